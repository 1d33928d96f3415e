"""The notifier on real PostgreSQL, calling real webhooks. Any unexpected call fails a test."""

from datetime import timedelta
from types import SimpleNamespace

import pytest
from aiokafka.errors import KafkaConnectionError
from prometheus_client import REGISTRY

from tests.support.paging import GAS_RULE, brief, entry, incident, joined, opened
from tests.support.phones import ACKNOWLEDGES, BROKEN, BUSY, DECLINES, SILENT, hangs
from tests.support.rig import START
from tests.support.scene import counted, scene
from tocsin_common.events import Event
from tocsin_common.events import escalations as told
from tocsin_common.events.incidents import (
    AlarmSplit,
    IncidentChanged,
    IncidentClosed,
    IncidentsMerged,
)

__all__ = ["scene"]

LONG_AGO = START - timedelta(minutes=61)


def merged(absorbed, into):
    return IncidentsMerged(incident=incident(into), absorbed=incident(absorbed, status="merged"))


async def test_a_call_goes_past_a_busy_default_and_a_silent_alternate(scene):
    busy = counted("attempts", channel="webhook", outcome="busy")
    done = counted("chains", outcome="acknowledged")
    rig = await scene.seed(scene.gas(BUSY, SILENT, ACKNOWLEDGES))
    await rig.give(opened())
    first = await scene.expect("default")
    await scene.expect("alternate")
    await scene.stays_quiet(19)
    await rig.advance(1)
    last = await scene.expect("complaint")
    await scene.stays_quiet()

    assert set(first.body) == {"escalation", "attempt", "step", "incident", "text", "ack_url"}
    assert "400 Mill St" in first.body["text"]
    assert [last.body[name] for name in ("attempt", "step", "incident")] == [
        3,
        "complaint",
        "county-1",
    ]
    assert "was busy; the alternate contact of gas" in last.body["text"]
    assert [each.event_type.split(".")[1] for each in rig.published(told.EscalationEvent)] == [
        "started", "attempted", "failed", "attempted", "progressed", "failed", "attempted",
        "acknowledged",
    ]  # fmt: skip
    assert counted("attempts", channel="webhook", outcome="busy") == busy + 1
    assert counted("chains", outcome="acknowledged") == done + 1


async def test_when_all_fail_the_dispatcher_is_told_and_a_late_answer_still_counts(scene):
    second = entry("next", scene.phones.line("next"), response_delay="15m")
    rig = await scene.seed(second, scene.gas(BROKEN, DECLINES, BUSY))
    await rig.give(opened())
    for line in ("default", "alternate", "complaint"):
        await scene.expect(line)
    call = await scene.expect("next")
    *_, nobody = await rig.advance(60)
    assert (type(nobody), nobody.loud, nobody.attempts) == (told.NobodyReached, True, 4)
    assert (await scene.acknowledge(call)).entry == "next"


async def test_a_late_acknowledgement_stops_the_chain_even_after_a_restart(scene):
    rig = await scene.seed()
    await rig.give(opened())
    first = await scene.expect("default")
    await rig.advance(20)
    await scene.expect("alternate")
    await rig.restart()
    taken = await scene.acknowledge(first)
    assert (taken.attempt, taken.late) == (1, True)
    await scene.stays_quiet()


async def test_a_channel_that_is_not_set_up_fails_at_once_and_visibly(scene):
    others = ["sip:duty@pbx.example", "sms:+17035550103", "mailto:duty@gas.example"]
    rig = await scene.seed(entry(alternates=others, complaint=scene.phones.line("complaint")))
    await rig.give(opened())
    failures = rig.published(told.AttemptFailed)
    assert [each.outcome for each in failures] == 4 * ["unavailable"]
    assert "the phone channel is not set up" in failures[0].why
    await scene.expect("complaint")


async def test_twenty_merged_alarms_and_two_rules_page_once(scene):
    rules = [GAS_RULE, GAS_RULE | {"when": "explosion"}]
    rig = await scene.seed(scene.gas(ACKNOWLEDGES), notify=rules)
    await rig.give(opened(), *[joined() for _ in range(10)])
    await scene.expect("default")
    await rig.restart()
    assert await rig.give(*[joined(keywords=["gas-leak", "explosion"]) for _ in range(10)]) == []


@pytest.mark.parametrize("news", [joined(), IncidentChanged(incident=incident(raised_at=LONG_AGO))])
async def test_a_keyword_that_comes_later_starts_the_chain(scene, news):
    rig = await scene.seed()
    assert await rig.give(opened(keywords=["odour"])) == []
    await rig.give(news)
    await scene.expect("default")


async def test_an_alarm_that_is_split_out_gets_a_chain_of_its_own(scene):
    rig = await scene.seed()
    await rig.give(opened())
    await scene.expect("default")
    await rig.give(AlarmSplit(incident=incident(2), origin=incident(1), alarm=brief()))
    assert (await scene.expect("default")).body["incident"] == "county-2"


async def test_a_chain_follows_its_incident_into_a_merge(scene):
    rig = await scene.seed()
    await rig.give(opened(1), opened(2, keywords=["fire"]))
    await scene.expect("default")
    await rig.give(merged(1, into=2))
    await rig.restart()
    await rig.give(joined(2))
    await rig.advance(20)
    assert (await scene.expect("alternate")).body["incident"] == "county-2"


async def test_merged_incidents_keep_one_chain_which_a_link_of_either_stops(scene):
    rig = await scene.seed()
    await rig.give(opened(1))
    await scene.expect("default")
    await rig.give(opened(2))
    second = await scene.expect("default")
    await rig.give(merged(2, into=1))
    await rig.advance(20)
    await scene.expect("alternate")
    assert (await scene.acknowledge(second)).incident == "county-1"
    await scene.stays_quiet()


async def test_an_undone_merge_takes_its_chain_back_and_pages_nobody_twice(scene):
    rig = await scene.seed()
    fire = incident(2, keywords=["fire"])
    await rig.give(opened(1), opened(2, keywords=["fire"]))
    await scene.expect("default")
    await rig.give(merged(1, into=2))
    await rig.restart()
    undone = AlarmSplit(incident=incident(1), origin=fire, alarm=brief(), restored=True)
    assert [type(each) for each in await rig.give(undone)] == [told.EscalationMoved]
    await rig.restart()
    await rig.advance(20)
    assert (await scene.expect("alternate")).body["incident"] == "county-1"


async def test_a_chain_that_a_merge_ended_as_a_double_runs_anew_when_that_is_undone(scene):
    rig = await scene.seed()
    for number in (1, 2):
        await rig.give(opened(number))
        await scene.expect("default")
    await rig.give(merged(2, into=1))
    await rig.give(
        AlarmSplit(incident=incident(2), origin=incident(1), alarm=brief(), restored=True)
    )
    assert (await scene.expect("default")).body["incident"] == "county-2"


async def test_a_more_sensitive_keyword_takes_the_chain_from_an_entry_that_is_not_cleared(scene):
    rules = [GAS_RULE, GAS_RULE | {"when": "bomb", "sensitivity": "secret"}]
    cleared = entry("cleared", scene.phones.line("cleared"), clearance="secret")
    rig = await scene.seed(scene.gas(), cleared, notify=rules)
    await rig.give(opened())
    await scene.expect("default")
    await rig.give(joined(keywords=["gas-leak", "bomb"]))
    await rig.advance(20)
    await scene.expect("cleared")


async def test_closing_ends_the_chain_and_its_links(scene):
    rig = await scene.seed()
    await rig.give(opened())
    call = await scene.expect("default")
    (ended,) = await rig.give(IncidentClosed(incident=incident(status="closed")))
    assert ended.reason == "closed"
    await rig.restart()
    assert (await scene.visit("POST", call.body["ack_url"])).status_code == 410
    await scene.stays_quiet()


async def test_an_incident_that_closes_in_the_batch_that_opens_it_pages_nobody(scene):
    rig = await scene.seed()
    await rig.give(opened(), IncidentClosed(incident=incident(status="closed")))
    await scene.stays_quiet()


async def test_an_old_alarm_asks_the_dispatcher_who_can_release_and_stop_the_chain(scene):
    rig = await scene.seed()
    (held,) = await rig.give(opened(raised_at=LONG_AGO), joined(at=LONG_AGO))
    assert (held.reason, held.loud) == ("stale", True)
    assert "61 min old" in held.why
    await scene.stays_quiet()
    release = told.ReleaseEscalation(escalation=held.escalation, by="fire-1")
    assert (await rig.command(release)).accepted
    await scene.expect("default")
    assert not (await rig.command(release)).accepted
    stop = told.StopEscalation(escalation=held.escalation, by="fire-1")
    assert (await rig.command(stop)).accepted
    await scene.stays_quiet()


async def test_a_recent_alarm_releases_a_held_chain(scene):
    rig = await scene.seed()
    await rig.give(opened(raised_at=LONG_AGO))
    await rig.give(joined(raised_at=LONG_AGO))
    await scene.expect("default")


@pytest.mark.parametrize("status", ["exercise", "test"])
async def test_a_drill_never_reaches_a_contact(scene, status):
    rig = await scene.seed()
    (held,) = await rig.give(opened(alarm_status=status), joined(alarm_status=status))
    assert (held.reason, held.loud) == ("drill", False)
    release = told.ReleaseEscalation(escalation=held.escalation, by="fire-1")
    assert not (await rig.command(release)).accepted
    await scene.stays_quiet()


async def test_a_restart_keeps_the_timer_and_does_not_repeat_a_delivered_call(scene):
    rig = await scene.seed()
    await rig.give(opened())
    await scene.expect("default")
    await rig.advance(12)
    await rig.restart()
    await scene.stays_quiet(7)
    await rig.advance(1)
    await scene.expect("alternate")


async def test_a_send_that_was_cut_off_is_repeated_with_the_same_key(scene):
    rig = await scene.seed(scene.gas(hangs))
    await rig.give(opened())
    first = await scene.rings("default")
    scene.phones.line("default", SILENT)
    rig.now += timedelta(seconds=30)
    await rig.restart()
    again = await scene.expect("default")
    assert again.body == first.body
    assert again.headers["Idempotency-Key"] == first.headers["Idempotency-Key"]
    assert [each.repeated for each in rig.published(told.AttemptStarted)] == [False, True]
    await scene.stays_quiet(19)
    await rig.advance(1)
    await scene.expect("alternate")


async def test_a_delivery_whose_report_is_still_on_the_topic_is_not_repeated(scene):
    rig = await scene.seed()
    await rig.give(opened())
    await scene.phones.expect("default")
    await rig.restart()
    assert rig.published(told.AttemptInterrupted)
    await rig.until(lambda: rig.published(told.AttemptProgressed))
    await rig.advance(20)
    await scene.expect("alternate")


async def test_reloading_the_centre_does_not_repeat_a_send_in_flight(scene):
    rig = await scene.seed(scene.gas(hangs))
    await rig.give(opened())
    await scene.rings("default")
    rig.ledger.release()
    await rig.ledger.claim()
    assert await rig.give(*rig.published(told.AttemptInterrupted)) == []
    await rig.advance(20)
    await scene.expect("alternate")


async def test_an_acknowledgement_from_the_downtime_comes_before_an_overdue_step(scene):
    rig = await scene.seed()
    await rig.give(opened())
    call = await scene.expect("default")
    await scene.visit("POST", call.body["ack_url"])
    rig.now += timedelta(minutes=5)
    await rig.restart()
    await rig.ledger.fire_timers()
    await rig.until(lambda: rig.published(told.EscalationAcknowledged))
    await scene.stays_quiet()


async def test_an_outcome_outlasts_an_outage_of_the_broker(scene):
    rig = await scene.seed(scene.gas(ACKNOWLEDGES))
    host, send, outages = rig.service.host, rig.service.host.send, [KafkaConnectionError()]

    async def flaky(records):
        if outages and records[0].type == told.AttemptReported.event_type:
            raise outages.pop()
        await send(records)

    host.send = flaky
    await rig.give(opened())
    await scene.expect("default")
    assert not outages
    assert rig.published(told.EscalationAcknowledged)


async def test_a_dead_endpoint_holds_up_no_other_chain(scene):
    vet = entry("vet", scene.phones.line("vet", ACKNOWLEDGES), role="vet")
    rules = [GAS_RULE, {"when": "animal", "role": "vet"}]
    rig = await scene.seed(scene.gas(hangs), vet, notify=rules)
    await rig.give(*map(opened, range(120)))
    for _ in range(120):
        await scene.rings("default")
    await rig.give(opened(200, keywords=["animal"]))
    await scene.expect("vet")
    assert rig.published(told.AttemptFailed) == []


async def test_only_a_post_to_a_true_and_fresh_link_acknowledges(scene):
    rig = await scene.seed(entry(default=scene.phones.line("default")), link_lifetime="10m")
    await rig.give(opened())
    url = (await scene.expect("default")).body["ack_url"]
    assert "<button>" in (await scene.visit("GET", url)).text
    for wrong in (url[:-1], url[:-32], url + "é", url[:-64] + 64 * "0"):
        assert (await scene.visit("POST", wrong)).status_code == 404
    await rig.advance(601)
    assert (await scene.visit("POST", url)).status_code == 410
    assert [each.outcome for each in rig.published(told.AttemptReported)] == ["delivered"]


async def test_a_contact_can_decline_by_its_link(scene):
    rig = await scene.seed()
    await rig.give(opened())
    call = await scene.expect("default")
    await scene.visit("POST", call.body["ack_url"], json={"acknowledged": False})
    await scene.expect("alternate")


async def test_credentials_go_to_their_own_contact_and_nowhere_else(scene, capfd):
    secret = scene.phones.line("hunter2", BROKEN).replace("//", "//tocsin:hunter2@") + "?k=hunter2"
    rig = await scene.seed(entry(default=secret, complaint=scene.phones.line("complaint")))
    await rig.give(opened())
    assert (await scene.expect("hunter2")).headers["Authorization"].startswith("Basic ")
    complaint = await scene.expect("complaint")
    await scene.acknowledge(complaint)
    seen = f"{[each.encode() for each in rig.events]}{capfd.readouterr()}{[*REGISTRY.collect()]}"
    assert "hunter2" not in seen + complaint.body["text"]
    assert complaint.body["ack_url"][-32:] not in seen


async def test_only_alarms_that_match_no_rule_are_passed_over_unread(scene):
    rig = await scene.seed()
    closed = IncidentClosed(incident=incident(keywords=["fire"], status="closed"))
    for data, wanted in ((opened(), 1), (closed, 1), (opened(keywords=["fire"]), 0)):
        record = SimpleNamespace(value=Event.first("test", "county", data, START).encode())
        assert len(await rig.service.decode(record)) == wanted


@pytest.mark.parametrize(
    ("lapse", "reason"), [({"expires": START}, "expired"), ({"withdrawn": True}, "withdrawn")]
)
async def test_a_lapsed_alert_pages_nobody_until_a_report_in_force_joins_it(scene, lapse, reason):
    rig = await scene.seed()
    lapsed = joined().model_copy(update={"alarm": brief().model_copy(update=lapse)})
    (held,) = await rig.give(opened(**lapse), lapsed)
    assert held.reason == reason
    await scene.stays_quiet()
    await rig.give(joined())
    await scene.expect("default")
