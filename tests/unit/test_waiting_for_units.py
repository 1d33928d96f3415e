"""What an incident lacks is always told, and calls that wait are served in one line."""

from datetime import timedelta

import pytest

from tests.support.assigning import alarm
from tests.support.attention import START, case_of, state_of
from tests.support.watch import CENTRE, Watch, changed, incident, north, opened
from tocsin_common.centre import Centre
from tocsin_common.events import negotiations as talks
from tocsin_common.events import orders
from tocsin_common.events.incidents import AlarmSplit, IncidentClosed, IncidentsMerged
from tocsin_common.events.operations import ProposalChanged
from tocsin_console.attention.listing import attention_list
from tocsin_operations.proposing import choosing


def centre(*ambulances, **more):
    units = [(id, "ambulance") for id in ambulances] + [("E1", "engine")]
    return Centre.model_validate(
        {
            "id": "c",
            "agencies": CENTRE.agencies,
            "units": [
                {"id": id, "type": type_, "agency": "ems", **north(km)}
                for km, (id, type_) in enumerate(units, 1)
            ],
            "run_cards": CENTRE.run_cards,
            "operations": {"bundled_cards": False},
            **more,
        }
    )


class Night(Watch):
    """217, 218 and 219 are on their way to c-1, c-2 and c-3, of urgency 5, 2 and 5."""

    def __init__(self, **more):
        super().__init__(centre("217", "218", "219", **more))
        for number, urgency, unit in ((1, 5, "217"), (2, 2, "218"), (3, 5, "219")):
            self.call(number, urgency)
            self.send(f"c-{number}", unit)

    def call(self, number, urgency, **more):
        return self.give(opened(number, urgency, ("medical",), **more))

    def send(self, incident, unit):
        self.do(orders.DispatchUnit, incident=incident, unit=unit)
        return self.result.get("negotiation")

    def report(self, unit, *statuses):
        return self.give(*(orders.UnitReported(unit=unit, status=e, at=self.now) for e in statuses))

    def clear(self, unit):
        return self.report(unit, "at-scene", "available")

    def open(self):
        latest = {e.incident: e.proposal for e in self.told if isinstance(e, ProposalChanged)}
        return {id: each for id, each in latest.items() if each.state == "open"}

    def offers(self):
        return {id: [each.unit for each in it.units] for id, it in self.open().items()}

    def ways(self, incident):
        return [each.id for each in self.open()[incident].ways_out]

    def choose(self, incident, way):
        return self.do(talks.ChooseForShortage, incident=incident, way_out=way)

    def wait_for(self, incident, unit):
        self.do(talks.ChooseWayOut, negotiation=self.send(incident, unit), way_out="wait")

    def at(self, incident):
        return [each.id for each in self.desk.board.units_at(incident)]


@pytest.fixture
def night():
    return Night()


@pytest.mark.parametrize(
    "lose",
    [
        lambda night: night.do(orders.MoveUnit, incident="c-1", unit="218"),
        lambda night: night.do(orders.ReleaseUnit, unit="218"),
        lambda night: night.report("218", "en-route", "available"),
        lambda night: night.report("218", "out-of-service"),
        lambda night: night.report("218", "at-scene", "out-of-service"),
        lambda night: night.report("218", "at-scene", "transporting", "out-of-service"),
        lambda night: [
            night.report("218", "at-scene"),
            night.do(orders.MoveUnit, incident="c-1", unit="218"),
        ],
    ],
    ids=[
        "moved",
        "released",
        "turned back",
        "broken",
        "at scene",
        "with patient",
        "moved at scene",
    ],
)
def test_whatever_takes_a_unit_away_the_call_asks_again(night, lose):
    assert night.open() == {}
    night.advance(30)
    lose(night)
    proposal = night.open()["c-2"]
    assert (proposal.lacking, proposal.lacking_since) == ("1 ambulance", night.now)


@pytest.mark.parametrize("run", [["at-scene"], ["at-scene", "transporting", "at-hospital"]])
def test_a_call_whose_unit_did_its_work_asks_no_more_unless_a_dispatcher_does(night, run):
    night.report("218", *run, "available")
    night.restart()
    night.give(changed(2, 3, ("medical",)))
    assert night.open() == {}
    night.do(orders.ProposeUnits, incident="c-2")
    assert night.offers() == {"c-2": ["218"]}


def test_work_that_was_done_counts_after_a_merge_until_that_is_undone(night):
    night.clear("218")
    night.call(4, 2)
    absorbed = incident(2, 2, ("medical",), status="merged", merged_into="c-4")
    night.give(IncidentsMerged(incident=incident(4, 2, ("medical",)), absorbed=absorbed))
    assert night.open() == {}
    night.restart()
    restored, holder = (incident(number, 2, ("medical",)) for number in (2, 4))
    night.give(AlarmSplit(incident=restored, origin=holder, alarm=alarm(), restored=True))
    assert list(night.open()) == ["c-4"]


def test_a_call_that_lost_its_unit_is_offered_the_next(night):
    night.call(4, 5)
    night.choose("c-4", "take:218:c-2")
    assert (night.at("c-4"), night.offers()) == (["218"], {"c-2": []})
    (offer,) = (e for e in night.clear("217") if isinstance(e, ProposalChanged))
    assert (night.offers(), offer.loud) == ({"c-2": ["217"]}, True)


def test_a_freed_unit_is_offered_to_the_first_alone_and_then_to_the_next(night):
    night.call(4, 5, alarm_status="exercise")
    for number, urgency in ((5, 2), (6, 4), (7, 4)):
        night.call(number, urgency)
    night.clear("217")
    night.restart()
    night.call(8, 3)
    for first in ("c-6", "c-7", "c-8", "c-5", "c-4"):
        assert {id: units for id, units in night.offers().items() if units} == {first: ["217"]}
        night.give(IncidentClosed(incident=incident(int(first[2:]), status="closed")))


def test_the_offer_follows_urgency_and_a_dispatcher_may_overrule_it(night):
    night.call(4, 3)
    night.clear("217")
    night.call(5, 4)
    assert night.offers() == {"c-4": [], "c-5": ["217"]}
    night.give(changed(5, 2, ("medical",)))
    assert night.offers() == {"c-4": ["217"], "c-5": []}
    assert "out of turn" in night.open()["c-5"].ways_out[0].label
    night.choose("c-5", "send:217")
    assert (night.at("c-5"), night.offers()) == (["217"], {"c-4": []})


def test_an_offer_needs_attention_even_if_the_call_is_listed_already(night):
    night.call(4, 5)
    night.clear("217")
    told = [e for e in night.told if isinstance(e, ProposalChanged) and e.incident == "c-4"]
    state = state_of(case_of(incident(4, 5, ("medical",)), *told))
    rows = attention_list(state, night.centre, START + timedelta(hours=1))
    whys = {each.kind: each.why for each in rows}
    assert "needs-units" in whys
    assert "turn for 217" in whys["proposal-changed"]


def test_a_call_has_no_claim_on_a_unit_that_it_has_released(night):
    night.call(4, 2)
    night.do(orders.ReleaseUnit, unit="217")
    assert night.offers() == {"c-1": [], "c-4": ["217"]}


def test_with_no_free_unit_the_proposal_lists_the_ways_out():
    night = Night(mutual_aid=[{"agency": "vale", "units": {"ambulance": 1}, "from_level": 2}])
    night.call(4, 4)
    ways = ["take:218:c-2", "ask-neighbour:vale:ambulance", "substitute:E1", "wait:ambulance"]
    assert night.ways("c-4") == ways
    night.report("218", "transporting")
    assert night.ways("c-4") == ways[1:]
    night.choose("c-4", ways[0])
    assert f"the ways out are now {ways[1]}" in night.refusal
    night.choose("c-4", "wait:ambulance")
    night.choose("c-4", "substitute:E1")
    assert (night.at("c-4"), night.open()["c-4"].lacking) == (["E1"], "1 ambulance")
    night.clear("219")
    assert (night.at("c-4"), night.open()) == (["E1", "219"], {})


def test_choosing_to_wait_does_not_pass_a_graver_call(night):
    night.call(4, 2)
    night.choose("c-4", "wait:ambulance")
    night.call(5, 5)
    *_, told = (each for each in night.told if isinstance(each, talks.NegotiationEvent))
    assert "as number 2 in line" in told.negotiation.ways_out[-2].label
    night.clear("217")
    assert (night.at("c-4"), night.offers()) == ([], {"c-4": [], "c-5": ["217"]})
    night.do(talks.NeedNoMore, incident="c-5", why="taken to hospital by car")
    assert (night.at("c-4"), night.open()) == (["217"], {})


def test_one_who_waits_for_219_gets_217_and_not_both(night):
    night.call(4, 4)
    night.wait_for("c-4", "219")
    night.clear("217")
    assert night.at("c-4") == ["217"]
    night.clear("219")
    assert night.at("c-4") == ["217"]


@pytest.mark.parametrize("how", ["by name", "by the proposal"])
def test_219_is_not_sent_as_well_as_one_that_a_dispatcher_sent(night, how):
    night.clear("217")
    night.call(4, 4)
    night.wait_for("c-4", "219")
    if how == "by name":
        night.send("c-4", "217")
    else:
        night.do(orders.ConfirmProposal, incident="c-4")
    night.clear("219")
    assert night.at("c-4") == ["217"]


def test_one_who_waits_for_an_extra_unit_hears_of_another(night):
    night.wait_for("c-1", "219")
    (told,) = (e for e in night.clear("218") if getattr(e, "loud", False))
    assert (told.why, night.at("c-1")) == ("218 could go now, in place of 219", ["217"])


def test_a_unit_that_is_still_needed_is_still_waited_for():
    watch = Watch()
    watch.give(opened(1), opened(2))
    for id, unit in (("c-1", "E1"), ("c-2", "E1"), ("c-2", "E2")):
        watch.do(orders.DispatchUnit, incident=id, unit=unit)
    watch.do(talks.ChooseWayOut, negotiation="c-n1", way_out="wait")
    watch.do(orders.ReleaseUnit, unit="E1")
    assert watch.desk.board.scene("c-2").units == ["E2", "E1"]


def test_confirming_a_shortage_does_not_end_it(night):
    night.call(4, 4)
    since = night.now
    night.advance(20)
    night.do(orders.ConfirmProposal, incident="c-4")
    assert (night.open()["c-4"].waits, night.open()["c-4"].lacking_since) == (True, since)


def test_no_more_units_takes_a_reason_ends_the_wait_and_holds_until_the_call_is_graver(night):
    night.call(4, 2)
    night.wait_for("c-4", "219")
    night.do(talks.NeedNoMore, incident="c-4", why=" ")
    assert "give the reason" in night.refusal
    told, *_ = night.do(talks.NeedNoMore, incident="c-4", why="advice by phone")
    assert (told.by, told.why) == ("ann", "does without 1 ambulance: advice by phone")
    night.restart()
    night.clear("219")
    night.give(changed(4, 2, ("medical",), summary="still the same"))
    assert (night.at("c-4"), night.open()) == ([], {})
    night.give(changed(4, 5, ("medical",)))
    assert night.offers() == {"c-4": ["219"]}


def test_a_unit_that_is_sent_after_all_is_missed_if_it_goes(night):
    night.call(4, 2)
    night.do(talks.NeedNoMore, incident="c-4", why="advice by phone")
    night.clear("219")
    night.send("c-4", "219")
    night.report("219", "out-of-service")
    assert night.offers() == {"c-4": []}


def test_a_lack_that_was_not_shown_is_not_waived(night):
    night.call(4, 2)
    shown = night.open()["c-4"].id
    night.give(changed(4, 2, ("medical", "fire")))
    night.do(talks.NeedNoMore, incident="c-4", proposal=shown, why="advice by phone")
    assert "now lacks" in night.refusal


def test_a_freed_unit_costs_the_same_however_many_wait(monkeypatch):
    def work(calls):
        night, made = Night(), []
        for number in range(4, calls):
            night.call(number, 1, km=300 if number < calls / 2 else 0)
        with monkeypatch.context() as patch:
            seating = choosing.Seating
            patch.setattr(choosing, "Seating", lambda units: made.append(1) or seating(units))
            night.clear("217")
        assert [id for id, units in night.offers().items() if units] == [f"c-{calls // 2}"]
        return len(made)

    assert work(60) == work(200)


def test_a_surge_ahead_of_a_waiter_stops_renewing_it_once_it_is_far_back():
    night = Night()
    night.call(4, 3)
    night.send("c-4", "217")
    told = [each for number in range(5, 65) for each in night.call(number, 5)]
    renewed = [each for each in told if isinstance(each, talks.NegotiationChanged)]
    assert len(renewed) == 20
    (wait,) = (each for each in renewed[-1].negotiation.ways_out if each.action == "wait")
    assert (wait.place, wait.label.endswith("as number 21 in line or later")) == (21, True)
