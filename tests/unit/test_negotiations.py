"""The eight negotiations, and the line of those who wait."""

import pytest

from tests.support.watch import Watch, alarm, changed, incident, logged, north, opened
from tocsin_common.events import negotiations as talks
from tocsin_common.events import orders
from tocsin_common.events.incidents import AlarmSplit, IncidentClosed, IncidentsMerged
from tocsin_common.events.operations import AgencyChanged


class Room(Watch):
    """c-1, c-2 and c-3 are fires at one place, of urgency 2, 4 and 4."""

    def __init__(self):
        super().__init__()
        self.give(opened(1, 2), opened(2, 4), opened(3, 4))

    def send(self, incident, *units):
        for unit in units:
            self.do(orders.DispatchUnit, incident=incident, unit=unit)
        return self.result.get("negotiation")

    def case(self, id="c-n1"):
        return self.cases()[id]

    def cases(self):
        told = (each for each in self.told if isinstance(each, talks.NegotiationEvent))
        return {each.negotiation.id: each.negotiation for each in told}

    def ways(self, id="c-n1"):
        return [each.id for each in self.case(id).ways_out]

    def choose(self, way, id="c-n1"):
        told = self.do(talks.ChooseWayOut, negotiation=id, way_out=way)
        assert self.refusal is None
        return told

    def at(self, incident):
        return [each.id for each in self.desk.board.units_at(incident)]

    def report(self, unit, status):
        return self.give(orders.UnitReported(unit=unit, status=status, at=self.now))


@pytest.fixture
def room():
    return Room()


def test_a_unit_in_use_is_negotiated_once_with_the_ways_that_apply(room):
    room.send("c-1", "E1")
    assert room.send("c-2", "E1") == room.send("c-2", "E1") == "c-n1"
    (told,) = [each for each in room.told if isinstance(each, talks.NegotiationEvent)]
    assert told.loud
    assert (room.case().kind, room.case().held_by) == ("in-use", "c-1")
    assert [(each.id, each.distance_m) for each in room.case().ways_out] == [
        *(("substitute:E2", 2000), ("substitute:E3", 3000), ("take:E1:c-1", 1000)),
        *(("ask-neighbour:E6", 12000), ("wait", None), ("drop", None)),
    ]
    room.choose("substitute:E2")
    case = room.case()
    assert (case.state, case.chosen.id, case.chosen_by) == ("settled", "substitute:E2", "ann")
    assert (room.at("c-1"), room.at("c-2")) == (["E1"], ["E2"])


def test_the_incident_that_loses_a_unit_is_told(room):
    room.send("c-1", "E1")
    room.send("c-2", "E1")
    (taken,) = [each for each in room.choose("take:E1:c-1") if isinstance(each, talks.UnitTaken)]
    assert (taken.subject, taken.unit, taken.taken_for, taken.loud) == ("c-1", "E1", "c-2", True)
    assert (room.at("c-1"), room.at("c-2")) == ([], ["E1"])


def test_nothing_is_taken_from_an_equal_from_a_patient_or_for_a_drill(room):
    room.give(opened(4, 5, alarm_status="exercise"))
    room.send("c-2", "E1")
    room.send("c-1", "M5")
    room.report("M5", "transporting")
    for asker, unit in (("c-3", "E1"), ("c-4", "E1"), ("c-2", "M5")):
        assert not [each for each in room.ways(room.send(asker, unit)) if "take" in each]
    room.give(changed(3, 5))
    assert "take:E1:c-2" in room.ways()


def test_a_stale_way_out_is_refused_with_those_that_now_apply(room):
    room.send("c-1", "E1")
    room.send("c-2", "E1")
    room.send("c-3", "E2")
    assert room.do(talks.ChooseWayOut, negotiation="c-n1", way_out="substitute:E2") == []
    assert "the ways out are now substitute:E3, take:E1:c-1" in room.refusal
    room.choose("drop")
    room.do(talks.ChooseWayOut, negotiation="c-n1", way_out="substitute:E3")
    assert "no open negotiation" in room.refusal
    assert room.at("c-2") == []


def test_those_who_wait_are_served_by_urgency_and_then_by_the_age_of_the_call(room):
    room.give(opened(4, 5))
    room.send("c-4", "E1")
    ids = [room.send(asker, "E1") for asker in ("c-1", "c-3", "c-2")]
    for id in reversed(ids):
        room.choose("wait", id)
    room.restart()
    assert [room.case(id).ways_out[-2].place for id in ids] == [3, 2, 1]
    for served in ("c-2", "c-3", "c-1"):
        room.report("E1", "available")
        assert room.at(served) == ["E1"]
    assert {(each.state, each.chosen.id) for each in room.cases().values()} == {("settled", "wait")}


def test_it_lapses_with_its_cause_or_its_incident(room):
    room.send("c-1", "E1")
    first, second = room.send("c-2", "E1"), room.send("c-3", "E1")
    room.choose("wait", second)
    room.give(IncidentClosed(incident=incident(3, status="closed")))
    assert (room.case(second).state, room.case(second).outcome) == ("lapsed", "c-3 is over")
    (lapsed,) = [
        each for each in room.report("E1", "available") if isinstance(each, talks.NegotiationEvent)
    ]
    assert (lapsed.negotiation.id, lapsed.negotiation.state, lapsed.loud) == (first, "lapsed", True)
    assert room.desk.board.units["E1"].free


@pytest.mark.parametrize(
    ("order", "fields", "filled"),
    [
        (orders.AssignRole, {"responder": "LT2", "role": "decon"}, lambda s, r: r.role == "decon"),
        (orders.TakeCommand, {"commander": "LT2"}, lambda s, r: s.command.commander == r.id),
        (
            orders.CreateTask,
            {"name": "decon", "responders": ["LT2"]},
            lambda s, r: [each.responders for each in s.tasks.values()] == [(r.id,)],
        ),
    ],
)
def test_a_role_that_needs_other_training_goes_to_one_who_has_it(room, order, fields, filled):
    room.send("c-2", "E2")
    room.do(order, incident="c-2", **fields)
    assert (room.case().kind, room.case().responder) == ("training", "LT2")
    assert {"substitute:C1", "ask-neighbour:C9"} <= set(room.ways())
    room.choose("substitute:C1")
    assert filled(room.desk.board.scene("c-2"), room.desk.board.responders["C1"])


def test_a_tool_of_a_higher_alarm_level_comes_with_that_level(room):
    assert room.do(talks.RequestTool, incident="c-2", tool="Foam")[0].negotiation.kind == "tool"
    assert room.ways() == ["raise-alarm:L4", "send:L4", "wait", "drop"]
    room.choose("raise-alarm:L4")
    assert (room.desk.board.level("c-2"), room.at("c-2")) == (3, ["L4"])
    assert list(room.cases()) == ["c-n1"]


def test_a_tool_within_the_level_is_sent_and_an_unknown_one_is_refused(room):
    room.do(talks.RequestTool, incident="c-2", tool="ladder")
    assert (room.result, room.cases()) == ({"unit": "L4"}, {})
    room.do(talks.RequestTool, incident="c-2", tool="crane")
    assert room.refusal == "roster: no unit or agreement provides 'crane'"


def test_a_neighbour_with_no_units_in_the_roster_is_asked_by_agreement(room):
    room.send("c-3", "L4")
    room.choose("ask-neighbour:vale:ladder", room.send("c-2", "L4"))
    (aid,) = room.desk.board.scene("c-2").aids.values()
    assert (aid.mutual, aid.agencies) == (True, ("vale",))
    case = room.send("c-2", "L4")
    assert not [way for each in room.cases().values() for way in each.ways_out if way.agency]
    room.do(orders.EndAid, incident="c-2", aid=aid.id)
    again = room.choose("ask-neighbour:vale:ladder", case)
    assert [e.agency.id for e in again if isinstance(e, AgencyChanged) and e.called] == ["vale"]


def test_a_neighbour_is_not_asked_for_more_than_it_agreed(room):
    room.send("c-1", "E1", "E2", "E3")
    room.choose("ask-neighbour:E6", room.send("c-2", "E1"))
    assert not [each for each in room.ways(room.send("c-2", "E2")) if "neighbour" in each]


@pytest.mark.parametrize("cause", ["timer", "report", "crew"])
def test_volunteers_who_do_not_come_are_replaced_and_not_sent_again(room, cause):
    room.send("c-2", "E3", "M5")
    if cause == "timer":
        room.advance(80)
    elif cause == "report":
        room.do(talks.ReportUnavailable, incident="c-2", unit="E3")
    else:
        room.do(orders.SetAvailability, responder="V3", available=False)
    room.choose("substitute:E1")
    assert room.at("c-2") == ["M5", "E1"]
    assert [each.kind for each in room.cases().values()] == ["volunteers"]
    assert room.send("c-3", "E3")


def test_volunteers_are_waited_for(room):
    room.do(orders.SetAvailability, responder="V3", available=False)
    room.choose("wait", room.send("c-2", "E3"))
    assert room.case().kind == "volunteers"
    room.do(orders.SetAvailability, responder="V3", available=True)
    assert room.at("c-2") == ["E3"]


def test_a_unit_that_breaks_down_or_is_out_for_maintenance_is_negotiated(room):
    room.send("c-1", "E1")
    room.do(orders.SetUnitStatus, unit="E1", status="out-of-service", why="pump")
    room.choose("wait", room.send("c-2", "E1"))
    assert [(each.kind, each.incident, each.cause) for each in room.cases().values()] == [
        ("maintenance", each, "E1 is out of service: pump") for each in ("c-1", "c-2")
    ]
    room.report("E1", "available")
    assert room.at("c-2") == ["E1"]
    assert (room.case().kind, room.case().held_by) == ("in-use", "c-2")


def test_a_closed_road_offers_only_units_that_are_now_nearer(room):
    room.send("c-2", "E1")
    room.do(talks.ReportClosedRoad, incident="c-2", unit="E1", road="Mill Bridge", detour_m=1500)
    assert (room.case().kind, room.ways()) == ("access", ["substitute:E2", "keep"])
    room.do(talks.ReportClosedRoad, incident="c-2", unit="E1", road="Mill Bridge", detour_m=20000)
    room.choose("ask-neighbour:E6")
    assert (room.at("c-2"), list(room.cases())) == (["E6"], ["c-n1"])


def test_distance_changes_who_should_come(room):
    room.send("c-2", "E1")
    room.give(changed(2, 4, **north(0.6)))
    assert room.cases() == {}
    room.give(changed(2, 4, **north(12)))
    assert (room.case().kind, room.ways()) == ("access", ["ask-neighbour:E6", "keep"])
    room.report("E1", "at-scene")
    assert room.case().state == "lapsed"
    room.send("c-3", "E7")
    assert room.ways("c-n2") == ["substitute:E2", "substitute:E3", "keep"]


def test_too_few_are_made_up_in_steps_and_too_many_are_released(room):
    room.send("c-3", "E3")
    room.do(talks.StateNeed, incident="c-2", unit_type="engine", count=3)
    assert room.case().cause == "too few: c-2 needs 3 engine, and has 0"
    room.choose("send:E1+E2")
    assert room.ways("c-n2") == ["ask-neighbour:E6", "raise-alarm:2", "wait", "drop"]
    room.choose("wait", "c-n2")
    room.report("E3", "available")
    assert (room.at("c-2"), room.case("c-n2").state) == (["E1", "E2", "E3"], "settled")
    room.report("E3", "at-scene")
    room.do(talks.StateNeed, incident="c-2", unit_type="engine", count=1)
    room.choose("release:E1+E2", "c-n3")
    assert room.at("c-2") == ["E3"]


def test_a_change_of_category_sends_what_is_lacking_and_releases_the_rest(room):
    room.give(changed(1, 2, ("medical",)))
    room.send("c-2", "E1", "E2")
    room.restart()
    room.give(changed(2, 4, ("medical",)), changed(2, 4, ("medical",)))
    assert [each.cause for each in room.cases().values()] == ["c-2 was fire, and is now medical"]
    assert room.ways() == ["send:M5", "release:E1+E2", "keep"]
    room.choose("send:M5")
    room.choose("release:E1+E2", "c-n2")
    assert room.at("c-2") == ["M5"]
    assert [each.state for each in room.cases().values()] == ["settled", "settled"]


def test_merge_and_split_carry_negotiations(room):
    room.send("c-1", "E1")
    first, second = room.send("c-2", "E1"), room.send("c-3", "E1")
    room.choose("wait", second)
    absorbed = incident(3, 4, status="merged", merged_into="c-2")
    room.give(IncidentsMerged(incident=incident(2, 4), absorbed=absorbed))
    assert room.case(first).outcome == f"it goes on as {second}"
    assert (room.case(second).incident, room.case(second).state) == ("c-2", "waiting")
    room.give(AlarmSplit(incident=incident(4, 4), origin=incident(2, 4), alarm=alarm(3)))
    room.report("E1", "available")
    assert room.at("c-4") == ["E1"]


def test_confirming_a_proposal_that_is_short_negotiates_the_rest(room):
    room.send("c-1", "E1", "E2")
    assert room.cases() == {}
    room.do(orders.ConfirmProposal, incident="c-2")
    assert room.case().cause == "too few: c-2 needs 2 engine, and has 1"
    room.choose("take:E1:c-1")
    assert room.at("c-2") == ["E3", "E1"]


def test_lines_of_the_log_open_negotiations_and_send_nobody(room):
    room.send("c-1", "E1")
    room.send("c-2", "E2")
    for text in ("E1 AT SCENE", "LT2 IN CHARGE", "NEED FOAM", "E2 MAIN ST CLOSED"):
        room.give(logged(incident(2, 4), text))
    assert [each.kind for each in room.cases().values()] == ["in-use", "training", "tool", "access"]
    assert room.at("c-2") == ["E2"]
