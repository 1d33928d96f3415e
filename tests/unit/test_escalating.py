"""How a chain moves, with every channel set up and no I/O."""

from datetime import timedelta

import pytest

from tests.support.paging import centre_with, entry, incident
from tests.support.rig import START
from tocsin_notifier.chain import Chain
from tocsin_notifier.directory import Directory, Need
from tocsin_notifier.escalating import Escalating

FULL = entry(alternates=["tel:102", "tel:103"], complaint="tel:109")


def at(seconds):
    return START + timedelta(seconds=seconds)


def rules_for(*entries, **limits):
    centre = centre_with(*entries, **limits)
    return Escalating("County", Directory.of(centre), centre.escalation, {"phone"}, lambda: "s")


def started(rules, **fields):
    chain = Chain("c", incident(**fields), Need(role="gas technician"), "trace")
    return chain, rules.start(chain, "a rule", START)


def fail_all(rules, chain, outcome="busy"):
    while chain.current:
        rules.report(chain, chain.current.number, outcome, "", START)
    return [(each.entry, each.step) for each in chain.attempts]


@pytest.mark.parametrize("outcome", ["busy", "declined", "error", "voicemail"])
def test_failures_move_on_at_once_through_each_entry_in_turn(outcome):
    rules = rules_for(FULL, entry("next", response_delay="5m"))
    chain, _ = started(rules)
    assert fail_all(rules, chain, outcome) == [
        ("gas", "default"),
        ("gas", "alternate"),
        ("gas", "alternate"),
        ("gas", "complaint"),
        ("next", "default"),
    ]
    assert chain.state == "exhausted"


def test_max_attempts_skips_to_each_entrys_complaint_contact():
    rules = rules_for(FULL, FULL | {"id": "next"}, max_attempts=2)
    chain, _ = started(rules)
    assert [step for _, step in fail_all(rules, chain)] == 2 * ["default", "alternate", "complaint"]


@pytest.mark.parametrize(("delay", "wait"), [("20s", 20), ("15m", 60)])
def test_a_step_waits_for_the_response_delay_but_never_over_the_limit(delay, wait):
    _, (_, attempt) = started(rules_for(entry(response_delay=delay)))
    assert attempt.due == at(wait)


def test_an_unknown_area_keeps_the_entry_and_is_flagged():
    _, (start, _) = started(rules_for(entry(areas=["22201"])), postal_code=None)
    assert start.entries == ("gas",)
    assert [flag.code for flag in start.flags] == ["area-unknown"]


def test_with_nobody_on_duty_the_dispatcher_is_told_at_once():
    _, (_, nobody) = started(rules_for(entry(hours="sun")))
    assert (nobody.event_type, nobody.loud, nobody.attempts) == ("escalation.exhausted", True, 0)
    assert "outside its hours" in nobody.why


def test_an_entry_that_comes_on_duty_in_mid_chain_is_tried():
    rules = rules_for(entry(), entry("late", hours="11:01-19:00"))
    chain, _ = started(rules)
    rules.time_out(chain, at(60))
    assert chain.current.entry == "late"


def test_ringing_gains_no_time_but_a_call_that_is_being_answered_does_once():
    rules = rules_for(FULL)
    chain, _ = started(rules)
    rules.report(chain, 1, "ringing", "", at(1))
    assert chain.current.due == at(20)
    for outcome, second in (("answering", 19), ("ringing", 30), ("answering", 70)):
        rules.report(chain, 1, outcome, "", at(second))
    assert chain.current.due == at(79)


def test_a_late_failure_does_not_cost_the_next_contact_its_turn():
    rules = rules_for(FULL)
    chain, _ = started(rules)
    rules.time_out(chain, at(20))
    assert rules.report(chain, 1, "error", "", at(21)) == []
    assert chain.current.number == 2


def test_a_second_person_who_acknowledges_is_told_of_but_the_same_one_is_not():
    rules = rules_for(FULL)
    chain, _ = started(rules)
    rules.time_out(chain, at(20))
    told = [rules.report(chain, number, "acknowledged", "", at(25)) for number in (2, 2, 1, 9)]
    assert [[each.first for each in events] for events in told] == [[True], [], [False], []]
