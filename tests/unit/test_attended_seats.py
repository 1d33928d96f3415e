"""The assigner prefers the seats that someone is at."""

from datetime import timedelta

import pytest

from tests.support.assigning import assigned, centre, incident, opened
from tests.support.rig import START
from tocsin_assigner.board import Board
from tocsin_assigner.state import CannotError
from tocsin_common.events.assignments import TransferToColleague
from tocsin_common.events.incidents import IncidentChanged, IncidentsMerged

CHIEF = {"id": "chief", "supervisor": True, "on_duty": True}
SOON = START + timedelta(seconds=30)


def attended(*seats, also=(), **rules):
    board = Board(centre("fire-1", "fire-2", "medical-1", *also, **rules))
    for seat in seats:
        board.attend(seat, SOON, START)
    return board


@pytest.mark.parametrize("logic", ["least-load", "free-first", "random"])
def test_an_attended_seat_takes_all_whatever_its_load(logic):
    board = attended("fire-2", logic=logic)
    events = [board.follow(opened(number), START).events[0] for number in range(5)]
    assert {each.dispatcher for each in events} == {"fire-2"}
    assert events[-1].why.startswith("nobody is at fire-1, so an attended seat takes it; ")


@pytest.mark.parametrize("board", [attended(), attended("fire-2"), attended("a-stranger")])
def test_with_nobody_anywhere_the_logic_alone_decides(board):
    plain = attended()
    for number in range(4):
        assert board.follow(opened(number), SOON) == plain.follow(opened(number), SOON)


def test_a_service_with_only_empty_seats_goes_to_a_supervisor_who_is_there_or_stays_its_own():
    medical = opened(1, services=("medical",))
    (given,) = attended("fire-1", "chief", also=[CHIEF]).follow(medical, START).events
    assert given.dispatcher == "chief"
    (given,) = attended("fire-1", also=[CHIEF]).follow(medical, START).events
    assert given.dispatcher == "medical-1"
    assert "so it goes to an empty seat" in given.why


def test_someone_who_is_there_but_off_duty_gets_nothing():
    board = attended("fire-2")
    board.set_duty("fire-2", False, "test", START)
    assert assigned(board.follow(opened(1), START).events) == [("c-1", "fire-1")]


def test_a_merge_does_not_leave_a_service_at_an_empty_seat():
    board = attended("fire-2")
    board.follow(opened(1, services=("medical",)), START)
    board.follow(opened(2, choice="fire-1"), START)
    merged = IncidentsMerged(
        incident=incident(1, services=("medical", "fire")), absorbed=incident(2, status="merged")
    )
    assert assigned(board.follow(merged, START).events) == [("c-1", "fire-2")]


def test_anyone_may_take_from_an_empty_seat_but_not_from_an_attended_one():
    board = attended("fire-1", "fire-2")
    board.follow(opened(1, services=("fire", "medical")), START)

    def take(holder, to="fire-2"):
        wish = TransferToColleague(incident="c-1", to=to, dispatcher="fire-2", holder=holder, by="")
        return assigned(board.transfer(wish, START).events)

    for refused in (("fire-1",), ("medical-1", "fire-1")):
        with pytest.raises(CannotError, match="only a supervisor"):
            take(*refused)
    assert take("medical-1") == [("c-1", "fire-2")]


def test_moving_on_keeps_the_time_at_which_the_first_was_asked():
    board = attended(accept_within="30s")
    assert board.follow(opened(1), START).events[0].offered_at is None
    for turn in (1, 2, 3):
        (moved,) = board.expire("c-1", START + turn * (SOON - START)).events
        assert moved.offered_at == START


def test_a_drill_is_handed_on_after_real_incidents():
    board = Board(centre("fire-1"))
    board.set_duty("fire-1", False, "test", START)
    drill = incident(1, 5).model_copy(update={"alarm_status": "exercise"})
    board.follow(IncidentChanged(incident=drill), START)
    board.follow(opened(2, 1), START)
    _, *given = board.set_duty("fire-1", True, "test", START).events
    assert [(e.incident, e.alarm_status) for e in given] == [("c-2", "actual"), ("c-1", "exercise")]
