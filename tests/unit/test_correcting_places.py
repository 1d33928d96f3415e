"""What follows from a corrected place: on dedup's board, and for the crews that were sent."""

import re
from dataclasses import replace

import pytest

from tests.support import fireground
from tests.support.alarms import NOON, TOWN, travel, typed_alarm
from tests.support.assigning import incident
from tests.support.exporting import house_fire
from tests.unit.test_merging import codes
from tocsin_common.alerts import Alert, Circle
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import IncidentChanged
from tocsin_common.events.redirections import CrewsRedirected
from tocsin_common.model import Candidate, Flag, PlaceCorrection
from tocsin_dedup.places import Place
from tocsin_dedup.relocating import RelocatingBoard
from tocsin_operations import dispatching, lifecycle
from tocsin_operations.roster import new_board
from tocsin_operations.state import Step
from tocsin_standards.writing import WRITERS

RIGHT = travel(TOWN, 5000)


class Shift(RelocatingBoard):
    def alarm(self, *args, **fields):
        typed = typed_alarm(*args, **fields)
        return self.take(typed.alarm, typed.typing, typed.received_at)[0].incident

    def correct(self, id, position=RIGHT, address="9 Elm St"):
        return self.correct_place(id, Place(position, address), "ann", "changed by ann", NOON)


@pytest.fixture
def shift():
    return Shift(Centre(id="c"))


def test_later_alarms_join_at_the_new_place_and_not_at_the_old(shift):
    far = Flag(code="far-position", detail="far")
    shift.alarm(address="4 Mill St", postal_code="22222", flags=(far,))
    (event,) = shift.correct("c-1")
    assert "place from 4 Mill St (38.88000, -77.10000) to 9 Elm St (38.92497" in event.why
    assert (event.incident.postal_code, event.incident.flags) == (None, ())
    joined = shift.alarm(5100, address="1 Elm St", flags=(far,))
    assert (joined.id, joined.position, joined.address, joined.flags) == (
        "c-1",
        RIGHT,
        "9 Elm St",
        (),
    )
    assert shift.alarm(None, address="9 Elm Street").id == "c-1"
    at_old = shift.alarm(address="4 Mill St")
    assert (at_old.id, at_old.possible_duplicate_of) == ("c-2", None)


def test_the_duplicate_flags_follow_the_place(shift):
    shift.alarm()
    assert shift.alarm(400).possible_duplicate_of == "c-1"
    shift.alarm(5020, -7200)
    moved, freed = shift.correct("c-1")
    assert (moved.incident.possible_duplicate_of, codes(moved.incident)) == (
        "c-3",
        ["possible-duplicate"],
    )
    assert (freed.incident.id, freed.incident.possible_duplicate_of) == ("c-2", None)
    (back,) = shift.correct("c-1", travel(TOWN, -9000))
    assert (back.incident.possible_duplicate_of, back.incident.flags) == (None, ())


def test_a_split_alarm_goes_back_to_its_own_place_and_the_correction_stays(shift):
    shift.alarm(id="a")
    shift.alarm(200, id="b")
    shift.correct("c-1")
    split = shift.split("c-1", "a", "")
    assert (split.origin.position, split.incident.position) == (RIGHT, travel(TOWN, 0))
    assert [shift.alarm(north).id for north in (0, 5000)] == ["c-2", "c-1"]


def test_a_confirmed_place_wins_a_merge_and_a_split_undoes_that(shift):
    shift.alarm(id="a")
    shift.alarm(5400, id="b")
    shift.correct("c-1")
    assert shift.merge("c-1", "c-2", "").incident.position == RIGHT
    split = shift.split("c-2", "a", "")
    assert (split.origin.position, split.origin.place_correction) == (travel(TOWN, 5400), None)
    assert (split.incident.position, split.incident.place_correction.by) == (RIGHT, "ann")


def test_an_alerts_update_does_not_undo_a_correction(shift):
    shift.alarm(id="a", alert=Alert())
    shift.correct("c-1")
    updated = shift.alarm(100, alert=Alert(kind="update", references=("phone:a",)))
    assert (updated.id, updated.position) == ("c-1", RIGHT)


def test_an_address_with_no_position_takes_one_only_from_the_same_address(shift):
    shift.alarm(address="4 Mill St")
    shift.correct("c-1", None)
    shift.alarm(9000, address="1 Hill Rd")
    assert shift.merge("c-2", "c-1", "").incident.position is None
    assert shift.alarm(5000, address="9 Elm St").position == RIGHT


@pytest.mark.parametrize(
    ("address", "has_table", "unplaced"),
    [
        (None, False, True),
        ("Mill St", False, True),
        ("4 Mill St", False, False),
        ("4 Mill St", True, True),
    ],
)
def test_a_good_address_will_do_unless_it_should_have_been_found(
    tmp_path, address, has_table, unplaced
):
    (table := tmp_path / "addresses.csv").write_text("address,lat,lon\n1 Hill Rd,38.8,-77.1\n")
    shift = Shift(Centre(id="c", intake={"addresses_file": table} if has_table else {}))
    assert shift.alarm(None, address=address).unplaced == unplaced


def test_candidates_stand_until_there_is_a_position(shift):
    candidates = (Candidate(address="4 N Mill St", lat=38.8, lon=-77.1),)
    unsure = shift.alarm(None, address="4 Mill St", candidates=candidates)
    assert (unsure.candidates, unsure.unplaced) == (candidates, True)
    placed = shift.alarm(address="4 Mill St")
    assert (placed.id, placed.candidates, placed.unplaced) == ("c-1", (), False)


def test_an_export_leaves_out_an_alerts_shape_of_the_wrong_place():
    circles = [Circle(centre=TOWN, radius_m=500), Circle(centre=TOWN, radius_m=9000)]
    correction = PlaceCorrection(at=NOON, by="ann", before={})
    dossier = house_fire(lat=38.92, place_correction=correction)
    alarm = dossier.alarms[0].model_copy(update={"alert": Alert(circles=circles)})
    written = WRITERS["cap"].write(replace(dossier, alarms=(alarm,))).decode()
    assert re.findall("<circle>(.*?)<", written) == ["38.92,-77.1 0", "38.88,-77.1 9.0"]


def test_crews_are_told_of_a_real_move_and_the_dispatcher_of_those_with_no_contact():
    units = [each | {"contact": "tel:+17035550101"} for each in fireground.UNITS[:1]]
    board = new_board(fireground.centre(units + fireground.UNITS[1:]), NOON)

    def told(north, address):
        lat, lon = travel(TOWN, north)
        correction = PlaceCorrection(at=NOON, by="ann", before={})
        place = {"lat": lat, "lon": lon, "address": address, "place_correction": correction}
        lifecycle.follow(
            board, IncidentChanged(incident=incident(1).model_copy(update=place)), NOON
        )
        return [each for each in board.drain() if isinstance(each, CrewsRedirected)]

    assert told(0, "4 Mill St") == []
    for unit in ("E1", "E2"):
        dispatching.dispatch(board, "c-1", unit, Step(NOON))
    assert told(10, "4 Mill St") == []
    (news,) = told(5000, "9 Elm St")
    assert (news.units, news.scene.address, news.place_before.address) == (
        ("E1", "E2"),
        "9 Elm St",
        "4 Mill St",
    )
    assert news.loud
    assert "tell E2 by radio" in news.why
