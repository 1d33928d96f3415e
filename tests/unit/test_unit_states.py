"""The state machine of units, responders and agencies; reports, timers and the roll call."""

from datetime import timedelta
from itertools import pairwise

import pytest

from tests.support.assigning import closed
from tests.support.fireground import Ground, only, opened
from tests.support.rig import START
from tocsin_common.events import operations as told
from tocsin_common.events import orders
from tocsin_operations import roll_call, statuses
from tocsin_operations.state import Step


@pytest.fixture
def ground():
    return Ground()


def test_a_unit_is_at_one_incident_and_the_refusal_names_it(ground):
    (sent,) = only(told.UnitDispatched, ground.order(orders.DispatchUnit, unit="engine 1"))
    assert (sent.unit.id, sent.before, sent.unit.state) == ("E1", "dormant", "dispatched")
    assert ground.refusal(orders.DispatchUnit, unit="E1", incident="c-2") == ("one-incident", "c-1")
    assert ground.refusal(orders.ReleaseUnit, unit="E1", incident="c-2") == ("at-incident", "c-1")
    assert ground.refusal(orders.DispatchUnit, unit="E9") == ("roster", None)
    assert ground.refusal(orders.DispatchUnit, unit="E2", incident="c-9")[0] == "open-incident"


@pytest.mark.parametrize(("kind", "id"), [("unit", "E1"), ("responder", "B1"), ("agency", "ems")])
def test_the_state_machine_allows_only_its_own_moves(ground, kind, id):
    history = []
    for wrong, right in [
        ("active", "dispatched"),
        ("dispatched", "cold"),
        ("dispatched", "active"),
        ("active", "cold"),
        ("cold", "dormant"),
    ]:
        assert ground.refusal(orders.SetState, kind=kind, id=id, state=wrong)[0] == "state-machine"
        events = ground.order(orders.SetState, kind=kind, id=id, state=right)
        history += [
            (each.before, getattr(each, kind).state) for each in events if hasattr(each, kind)
        ]
    states = ["dormant", "dispatched", "cold", "active", "cold", "dormant"]
    assert history == list(pairwise(states))


def test_an_agency_and_a_crew_come_and_go_with_their_unit(ground):
    ground.send("R3", "E1")
    ground.report("R3", "at-scene")
    assert ground.board.responders["LT3"].state == "cold"
    assert ground.board.agency("c-1", "fire").state == "cold"
    assert ("utilize", "LT3", "R3") in ground.links()
    ground.order(orders.SetState, kind="agency", id="fire", state="dormant")
    assert ground.board.responders["LT3"].free
    assert ground.board.units["E1"].free
    assert ground.links() == set()


def test_neither_a_unit_out_of_service_nor_an_absent_crew_is_sent(ground):
    ground.order(orders.SetUnitStatus, unit="E1", status="out-of-service", why="pump")
    ground.report("E1", "released")
    assert ground.refusal(orders.DispatchUnit, unit="E1") == ("in-service", "fire")
    assert ground.board.units["E1"].note == "pump"
    ground.report("E1", "available")
    ground.send("E1")
    ground.order(orders.SetAvailability, responder="LT3", available=False)
    assert ground.refusal(orders.DispatchUnit, unit="R3")[0] == "available"
    assert ground.refusal(orders.DispatchResponder, responder="LT3")[0] == "available"


def test_an_ambulance_run_is_timed(ground):
    ground.send("M4")
    states = []
    for status in ("en-route", "at-scene", "transporting", "at-hospital", "available"):
        ground.wait(60)
        ground.report("M4", status)
        states.append(ground.board.units["M4"].state)
    assert states == ["dispatched", "cold", "active", "active", "dormant"]
    times = ground.board.units["M4"].times.model_dump(
        exclude={"unit", "name", "staging", "transports"}
    )
    assert list(times.values()) == [START + timedelta(minutes=n) for n in range(6)]


def test_a_skipped_step_is_noted_and_a_late_report_only_gives_its_time(ground):
    ground.send("E1")
    ground.wait(300)
    (arrived,) = only(told.UnitChanged, ground.report("E1", "at-scene", lat=1, lon=2))
    assert arrived.skipped == ("en-route",)
    ground.report("E1", "en-route", ago=250, lat=3, lon=4)
    assert ground.report("E1", "available", ago=400) == []
    unit = ground.board.units["E1"]
    assert (unit.status, unit.lat, unit.lon) == ("at-scene", 1, 2)
    assert unit.times.en_route == START + timedelta(seconds=50)


def test_a_report_from_the_future_does_not_block_later_ones(ground):
    ground.report("E1", ago=-86400, lat=1, lon=1)
    (moved,) = ground.report("E1", lat=2, lon=2)
    assert (moved.lat, moved.subject) == (2, None)


def test_a_report_that_breaks_a_rule_goes_to_the_dispatcher(ground):
    ground.send("E1", arrive=True)
    (back,), (unsent,) = ground.report("E1", "en-route"), ground.report("E2", "at-scene")
    assert (back.rule, back.incident, back.loud) == ("state-machine", "c-1", True)
    assert (unsent.rule, unsent.about) == ("at-incident", "E2")


@pytest.mark.parametrize("status", ["available", "out-of-service"])
def test_a_unit_that_drops_out_on_its_way_alerts_the_dispatcher(ground, status):
    ground.send("E1")
    (left,) = only(told.UnitChanged, ground.report("E1", status))
    assert (left.loud, left.incident, left.unit.incident) == (True, "c-1", None)


def test_a_stranger_is_kept_only_while_at_the_incident(ground):
    statuses.set_status(ground.board, "t9", "at-scene", Step(START), "c-1", strangers=True)
    assert not only(told.UnitDispatched, ground.board.drain())
    assert ground.board.units["T9"].state == "cold"
    ground.order(orders.ReleaseUnit, unit="t9")
    assert "T9" not in ground.board.units


def test_turnout_and_silence_are_each_flagged_once(ground):
    def flags_after(seconds):
        ground.wait(seconds)
        statuses.expire(ground.board, "E1", ground.now)
        return [each.unit.overdue for each in ground.board.drain()]

    ground.send("E1")
    assert [flags_after(79), flags_after(1), flags_after(9999)] == [[], ["turnout"], []]
    ground.report("E1", "en-route")
    assert flags_after(1199) == []
    ground.report("E1", lat=1, lon=1)
    assert flags_after(1) == ["silence"]
    ground.report("E1", "en-route")
    assert ground.board.units["E1"].overdue is None


def test_a_roll_call_counts_those_at_the_scene_and_names_who_is_missing(ground):
    ground.send("E2")
    assert ground.refusal(orders.StartRollCall)[0] == "at-incident"
    ground.send("E1", "R3", "M4", arrive=True)
    (started,) = ground.order(orders.StartRollCall)
    assert started.roll_call.missing == ("E1", "R3", "M4")
    ground.order(orders.AnswerRollCall, member="e1")
    ground.order(orders.AnswerRollCall, member="M4")
    ground.wait(120)
    roll_call.expire(ground.board, "c-1", ground.now)
    (late,) = ground.board.drain()
    assert (late.loud, late.roll_call.state, late.roll_call.missing) == (True, "overdue", ("R3",))
    (done,) = ground.order(orders.AnswerRollCall, member="R3")
    assert done.roll_call.state == "complete"


def test_an_old_incident_among_many_still_gets_its_unit(ground):
    for number in range(3, 700):
        ground.tell(opened(number))
    assert ground.board.incident("c-2") == opened(2).incident
    ground.send("E1")
    ground.tell(closed(1))
    ground.tell(closed(3))
    assert ground.board.units["E1"].free
    assert len(ground.board.incidents) == 697
