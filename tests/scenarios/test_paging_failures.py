"""Known ways in which paging systems fail. Any unexpected call fails a test."""

import asyncio
from datetime import UTC, datetime, timedelta

import pytest

from tests.support.paging import GAS_RULE, brief, entry, incident, joined, opened
from tests.support.phones import ACKNOWLEDGES, hangs
from tests.support.rig import Rig
from tests.support.scene import counted, scene
from tocsin_common.events import Event
from tocsin_common.events import escalations as told
from tocsin_common.events.incidents import IncidentChanged
from tocsin_common.runtime.ledger import StaleError
from tocsin_notifier import service
from tocsin_notifier.channels import Report

__all__ = ["scene"]


class Voice:
    """A phone channel that reports what the test says, and leaves its calls with the phones."""

    def __init__(self):
        self.calls = []
        self.reports = asyncio.Queue()

    async def send(self, page):
        self.calls.append(page.contact)
        while report := await self.reports.get():
            yield report

    async def close(self):
        pass


@pytest.fixture
async def voice(scene, monkeypatch):
    """A chain whose default is a phone that is being dialled, and whose alternate is a webhook."""
    line, usual = Voice(), service.set_up_channels
    monkeypatch.setattr(service, "set_up_channels", lambda *given: usual(*given) | {"phone": line})
    rig = await scene.seed(entry(alternates=[scene.phones.line("alternate")]))
    await rig.give(opened())

    async def report(outcome):
        line.reports.put_nowait(Report(outcome))
        kinds = (told.AttemptProgressed, told.AttemptFailed)
        found = await rig.until(lambda: [e for e in rig.published(kinds) if e.outcome == outcome])
        return found[0]

    yield report
    line.reports.put_nowait(None)
    assert line.calls == ["tel:+17035550101"]


async def test_a_restart_forgets_no_waiting_step(scene):
    rig = await scene.seed()
    await rig.give(opened())
    await scene.expect("default")
    await rig.advance(10)
    await rig.restart()
    await scene.stays_quiet(9)
    await rig.advance(1)
    await scene.expect("alternate")


async def test_two_replicas_never_both_call(scene, settings):
    first = await scene.seed()
    alarm = Event.first("test", "county", opened(), first.now)
    await first.give(alarm)
    await scene.expect("default")
    async with Rig(service.Notifier, first.centre, settings) as second:
        assert await second.give(alarm) == []
        results = await asyncio.gather(
            first.advance(20), second.advance(20), return_exceptions=True
        )
        assert isinstance(results[0], StaleError)
        await scene.phones.expect("alternate")
        await second.until(lambda: second.published(told.AttemptProgressed))
    assert [each.attempt for each in first.published(told.AttemptStarted)] == [1]


async def test_a_step_with_nobody_on_duty_waits_out_no_delay(scene):
    line = scene.phones.line
    asleep = entry("days", line("days"), hours=["sun 09:00-10:00"], response_delay="5s")
    rig = await scene.seed(asleep, entry("always", line("always"), areas=["22222"]))
    await rig.give(opened())
    await scene.expect("always")
    events = await rig.give(opened(2, postal_code="99999"))
    assert isinstance(events[-1], told.NobodyReached)
    assert events[-1].loud


async def test_the_next_step_cuts_off_no_call_that_is_being_answered(scene, voice):
    await scene.rig.advance(19)
    await voice("answering")
    await scene.stays_quiet(59)
    await scene.rig.advance(1)
    await scene.expect("alternate")


async def test_voicemail_is_not_taken_for_a_person(scene, voice):
    await voice("answering")
    assert "voicemail" in (await voice("voicemail")).why
    await scene.expect("alternate")
    assert scene.rig.published(told.EscalationAcknowledged) == []


async def test_a_throttle_never_delays_an_urgent_call_unseen(scene, voice):
    before = counted("attempt_progress", channel="phone", outcome="throttled")
    assert (await voice("throttled")).loud
    assert counted("attempt_progress", channel="phone", outcome="throttled") == before + 1
    failed, _ = await scene.rig.advance(20)
    assert "rate limit" in failed.why
    await scene.expect("alternate")


@pytest.mark.parametrize(
    ("moment", "on_duty"),
    [
        ("2026-03-08T04:30", "nights"),
        ("2026-03-08T07:00", "nights"),
        ("2026-03-08T09:59", "nights"),
        ("2026-03-08T10:00", "days"),
        ("2026-11-01T10:59", "nights"),
        ("2026-11-01T11:00", "days"),
    ],
)
async def test_shifts_that_cross_midnight_keep_their_hour_when_clocks_change(
    scene, moment, on_duty
):
    line = scene.phones.line
    rig = await scene.seed(
        entry("days", line("days"), hours=["06:00-22:00"]),
        entry("nights", line("nights"), hours=["22:00-06:00"]),
    )
    rig.now = datetime.fromisoformat(moment).replace(tzinfo=UTC)
    await rig.give(opened(raised_at=rig.now))
    await scene.expect(on_duty)


async def test_one_dead_provider_holds_up_no_other_chain(scene):
    line = scene.phones.line
    rig = await scene.seed(
        entry("dead", line("dead", hangs), areas=["22222"]),
        entry("well", line("well", ACKNOWLEDGES), areas=["99999"]),
    )
    await rig.give(*(opened(number) for number in range(1, 121)))
    for _ in range(120):
        await scene.rings("dead")
    await rig.give(opened(200, postal_code="99999"))
    await scene.expect("well")
    assert rig.published(told.AttemptFailed) == []


async def test_twenty_merged_alarms_page_a_person_once(scene):
    rig = await scene.seed(notify=[GAS_RULE])
    await rig.give(opened(), *(joined() for _ in range(10)))
    await scene.acknowledge(await scene.expect("default"))
    await rig.give(*(joined(at=rig.now + timedelta(seconds=1)) for _ in range(10)))
    await scene.stays_quiet()


async def test_a_cancel_tells_the_dispatcher_once_that_the_chain_still_runs(scene):
    rig = await scene.seed()
    await rig.give(opened())
    await scene.expect("default")
    cancel = IncidentChanged(incident=incident(withdrawn=True), alarm=brief())
    (noted,) = await rig.give(cancel, cancel)
    assert (noted.reason, noted.loud) == ("alert-cancelled", True)
    await rig.advance(20)
    await scene.expect("alternate")
