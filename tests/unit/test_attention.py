"""What needs attention follows from the state."""

from datetime import timedelta

import pytest
from pydantic import ValidationError

from tests.support.assigning import incident
from tests.support.attention import START, case_of, state_of, tell
from tocsin_common.centre import Centre
from tocsin_common.events.escalations import NobodyReached
from tocsin_common.events.operations import AidLowered, ProposalChanged, ReportQuestioned
from tocsin_common.events.troubles import ReachedByHand
from tocsin_common.model import Flag
from tocsin_common.operations import Need, Proposal, ProposedUnit, UnitState
from tocsin_console.attention.listing import attention_list
from tocsin_console.attention.state import Run, Sighting

ENGINE = UnitState(id="E1", type="engine", state="dispatched", incident="c-1")


def centre(**changes):
    cards = [{"service": "fire", "units": {"engine": 1}}, {"service": "police", "units": {}}]
    cards += [{"service": "fire", "keywords": ["fire"], "units": {"engine": 2}}]
    roster = {
        "agencies": [{"id": "fire", "name": "Fire"}],
        "units": [{"id": id, "agency": "fire", "type": "engine"} for id in ("E1", "E2")],
    }
    given = {"id": "c", "run_cards": cards, "operations": {"bundled_cards": False}}
    return Centre.model_validate(given | roster | changes)


def after(seconds):
    return START + timedelta(seconds=seconds)


def rows(seconds, *cases, **changes):
    return attention_list(state_of(*cases), centre(**changes), after(seconds))


def kinds(seconds, *cases, **changes):
    return [each.kind for each in rows(seconds, *cases, **changes)]


def case(urgency=5, number=1, **changes):
    fields = {"address": "1 Elm St", "unplaced": False} | changes
    return case_of(incident(number, urgency).model_copy(update=fields))


def proposal(state="open"):
    offer = Proposal(
        id="p",
        incident="c-1",
        state=state,
        made_at=START,
        needs=(Need(type="engine", count=1),),
        units=(ProposedUnit(unit="E1", type="engine", agency="fire"),),
    )
    return ProposalChanged(incident="c-1", proposal=offer)


@pytest.mark.parametrize(("urgency", "seconds"), [(5, 30), (4, 60), (3, 180), (2, 600), (1, 1800)])
@pytest.mark.parametrize("operations_speaks", [True, False])
def test_an_incident_with_no_unit_is_timed_by_its_urgency(urgency, seconds, operations_speaks):
    waiting = case(urgency)
    if operations_speaks:
        tell(waiting, proposal())
    assert kinds(seconds - 1, waiting) == []
    (row,) = rows(seconds, waiting)
    assert (row.kind, row.since, row.urgent) == ("needs-units", START, urgency >= 4)


def test_the_time_is_one_for_all_or_one_for_each_urgency_or_never():
    def listed(given):
        found = rows(10, case(5, 1), case(2, 2), attention={"no_unit_after": given})
        return [each.incident for each in found]

    assert listed("10s") == ["c-1", "c-2"]
    assert listed({2: "5s"}) == ["c-2"]
    assert listed({5: "never", 2: "5s"}) == ["c-2"]
    assert kinds(10**6, case(), attention={"no_unit_after": "never"}) == []
    for bad in (60, "soon", {6: "5s"}, {5: 5}):
        with pytest.raises(ValidationError):
            listed(bad)


def test_it_goes_when_units_are_sent_and_returns_when_they_are_taken_away():
    fire = case()
    tell(fire, proposal())
    tell(fire, proposal("confirmed"), after(40))
    fire.units, fire.runs = [ENGINE], [Run("E1", "engine", arrived=False)]
    assert kinds(100, fire) == []
    fire.units = []
    tell(fire, proposal(), after(100))
    tell(fire, proposal(), after(120))
    assert [(each.kind, each.since) for each in rows(130, fire)] == [("needs-units", after(100))]


def test_a_late_proposal_does_not_start_the_wait_anew():
    fire = case()
    tell(fire, proposal(), after(300))
    assert [each.since for each in rows(301, fire)] == [START]


def test_an_incident_that_grows_while_operations_is_silent_needs_units():
    fire = case(keywords=("fire",))
    tell(fire, proposal("confirmed"))
    fire.units, fire.changed_at = [ENGINE], after(60)
    (row,) = rows(90, fire)
    assert row.why.startswith("It lacks 1 engine")


def test_no_roster_no_card_or_a_withdrawn_alert_makes_no_noise():
    assert kinds(10**6, case(), units=[], agencies=[], run_cards=[]) == []
    assert kinds(10**6, case(services=("police",))) == []
    assert kinds(10**6, case(withdrawn=True)) == []


def test_seen_silences_an_urgent_need_until_it_sounds_again_and_goes_to_the_supervisor():
    fire = case()
    assert rows(30, fire)[0].sounded_at == START
    fire.seen["needs-units"] = Sighting("ann", after(40))
    (quiet,), (again,) = rows(149, fire), rows(160, fire)
    assert (quiet.seen_by, quiet.sounded_at, quiet.for_supervisor) == ("ann", None, False)
    assert (again.sounded_at, again.for_supervisor) == (after(160), True)


def test_a_slight_need_that_was_seen_stays_listed_and_silent():
    slight = case(2)
    slight.seen["needs-units"] = Sighting("ann", after(700))
    (row,) = rows(10**5, slight)
    assert (row.sounded_at, row.for_supervisor) == (None, False)


def test_a_drill_never_sounds_and_comes_last():
    real, drill = rows(10**4, case(5, 1, alarm_status="exercise"), case(1, 2))
    assert (real.incident, drill.incident) == ("c-2", "c-1")
    assert (drill.sounded_at, drill.urgent, drill.for_supervisor) == (None, False, False)


def test_like_needs_are_one_row_and_news_ends_when_it_is_acknowledged():
    fire = case()
    for n in range(3981):
        tell(
            fire, ReportQuestioned(incident="c-1", rule="r", message=str(n), loud=True, why=str(n))
        )
    (row,) = rows(0, fire)
    assert (row.count, row.news, row.why) == (3981, True, "3980 · 3979 · 3978")
    for about, told in fire.all_on("report.questioned"):
        fire.told["report.questioned"][about] = told._replace(acknowledged=True)
    assert kinds(0, fire) == []


def test_a_lowered_alarm_stands_out_while_a_spare_unit_is_on_its_way():
    fire = case()
    lowered = {"service": "fire", "level": 1, "level_before": 2, "spare": ("E1",)}
    tell(fire, AidLowered(incident="c-1", loud=True, **lowered))
    fire.units = [ENGINE]
    assert kinds(0, fire) == ["aid-lowered"]
    fire.units = []
    assert kinds(0, fire) == []


def test_nobody_reached_outlasts_seen_but_not_a_call_by_hand():
    fire = case()
    tell(fire, NobodyReached(incident="c-1", escalation="e", role="gas", attempts=2))
    fire.seen["nobody-reached"] = Sighting("ann", after(1))
    assert [(each.kind, each.about) for each in rows(2, fire)] == [("nobody-reached", ("gas",))]
    tell(fire, ReachedByHand(incident="c-1", role="gas", by="ann"))
    assert kinds(2, fire) == []


def test_untyped_and_possible_duplicate_go_when_they_are_no_longer_true():
    flags = (Flag(code="untyped", detail="No known words."),)
    assert kinds(0, case(flags=flags)) == ["untyped"]
    assert kinds(0, case(flags=flags, keywords=("fire",))) == []
    twin = case(possible_duplicate_of="c-2")
    assert kinds(0, twin, case(number=2)) == ["possible-duplicate"]
    for status in ("closed", "merged"):
        assert kinds(0, twin, case(number=2, status=status)) == []
