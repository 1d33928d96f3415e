"""The router on real PostgreSQL: restarts, repeats, a new plan and metrics."""

import pytest
from prometheus_client import REGISTRY

from tests.support.radio import end_of, incident, logged
from tests.support.rig import Rig
from tocsin_common.centre import Centre
from tocsin_common.events import Event
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.incidents import IncidentClosed, IncidentOpened, IncidentsMerged
from tocsin_common.events.radio import (
    MessageQueued,
    MessageRaised,
    MessageSent,
    MessageUnanswered,
    OnAir,
    OrderChannel,
)
from tocsin_common.model import AlarmBrief
from tocsin_common.radio_talk import ChannelOrder
from tocsin_common.runtime import Service
from tocsin_console.model.radio import radio_channels
from tocsin_console.service import Console
from tocsin_router.service import Router


@pytest.fixture
async def rig(settings):
    async with Rig(Router, Centre(id="c"), settings) as rig:
        yield rig


async def channel_of(rig, *args, **fields):
    return (await rig.give(logged(*args, **fields)))[-1].channel


async def rows(rig):
    tables = ("holdings", "transmissions", "timers", "calls")
    return [await rig.pool.fetchval(f"SELECT count(*) FROM {table}") for table in tables]


async def test_a_queue_carries_on_after_each_restart(rig):
    await rig.give(*[logged("update", 14, text=text) for text in "abc"])
    await rig.give(logged("update", 16, text="d"))
    for _ in range(10):
        await rig.advance(1)
        await rig.restart()
    orders = rig.published(OnAir)
    notice = "Incident 1: updates move to channel 2"
    assert [each.text.removeprefix("Incident 1: ") for each in orders[:3]] == list("abc")
    assert [(each.channel, each.text) for each in orders[3:]] == [(3, notice), (2, "d")]
    assert [each.start for each in orders[1:]] == [end_of(each) for each in orders[:-1]]


async def test_channels_stay_taken_and_lent_after_a_restart(rig):
    await rig.give(logged("update", of=1))
    await rig.restart()
    assert [await channel_of(rig, "response", of=number) for number in (2, 3, 1)] == [4, 3, 2]


async def test_a_message_delivered_twice_is_queued_and_sent_once(rig):
    event = Event.first("dedup", "c", logged("request"), rig.now)
    await rig.give(event)
    await rig.restart()
    await rig.give(event)
    await rig.advance(60)
    assert len(rig.published(MessageQueued)) == len(rig.published(MessageSent)) == 1


async def test_a_mayday_leads_the_batch_that_it_came_in(rig):
    await rig.give(logged("request"), logged("request", text="MAYDAY", criticality=5))
    assert [each.text for each in await rig.advance(0)] == ["MAYDAY"]


async def test_what_is_sent_carries_the_trace_of_its_own_message(rig):
    events = [Event.first("dedup", "c", logged("request"), rig.now) for _ in range(3)]
    await rig.give(*events)
    await rig.advance(60)
    sent = [event for event in rig.events if isinstance(event.data, MessageSent)]
    assert [event.trace for event in sent] == [event.trace for event in events]


async def test_closed_and_merged_incidents_leave_no_rows(rig):
    await rig.give(logged("update", of=1), logged("response", of=2, text="nul \0 é"))
    await rig.restart()
    await rig.give(IncidentsMerged(incident=incident(1), absorbed=incident(2, status="merged")))
    await rig.give(IncidentClosed(incident=incident(1, status="closed")))
    await rig.advance(60)
    assert len(rig.published(MessageSent)) == 2
    assert await rows(rig) == [0, 0, 0, 0]


async def test_an_incident_without_messages_causes_nothing(rig):
    assert await rig.give(IncidentClosed(incident=incident(status="closed"))) == []
    assert await rows(rig) == [0, 0, 0, 0]


async def test_a_channel_that_leaves_the_plan_is_drained_and_its_incident_moved(rig):
    await rig.give(logged("response", text="a"))
    await rig.restart(Centre(id="c", radio={"channels": {"operations": [7, 8]}}))
    await rig.give(logged("response", text="b"))
    orders = [(each.channel, each.text) for each in await rig.advance(60)]
    assert orders == [(2, "a"), (2, "Incident 1: responses move to channel 7"), (7, "b")]


async def test_depth_and_wait_are_metrics(rig):
    def sample(name):
        return REGISTRY.get_sample_value(f"tocsin_channel_{name}", {"centre": "c", "channel": "6"})

    waited = sample("wait_seconds_sum") or 0
    await rig.give(*[logged("request", text="x" * 15) for _ in range(5)])
    await rig.advance(2)
    rig.ledger.desk.observe(rig.now)
    assert sample("depth") == 3
    assert sample("wait_seconds_sum") - waited == pytest.approx(2)
    rig.ledger.release()
    assert sample("depth") is None


async def test_an_unanswered_request_is_raised_across_restarts(rig):
    await rig.give(logged("request"))
    for _ in range(5):
        await rig.restart()
        await rig.advance(59)
    assert [each.raises for each in rig.published(MessageRaised)] == [1, 2]
    assert len(rig.published(MessageUnanswered)) == len(rig.published(MessageSent)) == 1


async def test_a_command_names_a_channel_or_is_refused_with_the_reason(rig):
    alarm = AlarmBrief(key="phone:1", id="1", at=rig.now, received_at=rig.now)
    await rig.give(IncidentOpened(incident=incident(), alarm=alarm))
    for id, channel in [("c-1", 4), ("c-1", 9), ("c-2", 4)]:
        await rig.restart()
        await rig.give(OrderChannel(incident=id, order=ChannelOrder(channel=channel), by="C91"))
    accepted, unplanned, unknown = rig.published(CommandDecided)
    assert [each.accepted for each in (accepted, unplanned, unknown)] == [True, False, False]
    assert unplanned.why == "channel 9 is not in the plan; choose from 2, 3, 4"
    assert await channel_of(rig, "update") == 4


async def test_the_console_shows_holders_queues_and_what_has_no_answer(rig, settings, monkeypatch):
    monkeypatch.setattr(Console, "start", Service.start)  # Its tokens need Kafka.
    async with Rig(Console, Centre(id="c"), settings) as console:

        async def channels():
            await console.give(*rig.events)
            return {
                v["channel"]: v for v in await radio_channels(console.pool, Centre(id="c"), rig.now)
            }

        lines = [
            logged("update", text=text, criticality=c)
            for text, c in zip("abc", (2, 4, 3), strict=True)
        ]
        lines += [logged("request", text="REQ FOAM"), logged("request", historic=True)]
        await console.give(*lines)
        await rig.give(*lines)
        await rig.advance(1)
        three = (await channels())[3]
        assert (three["incidents"], three["on_air"]["text"], three["depth"]) == (["c-1"], "b", 2)
        assert [(each["text"], each["wait_s"]) for each in three["waiting"]] == [("c", 1), ("a", 1)]
        await rig.advance(200)
        views = await channels()
        assert not any(view["depth"] or view["on_air"] for view in views.values())
        assert [each["text"] for each in views[6]["unanswered"]] == ["REQ FOAM"]
        await rig.give(IncidentClosed(incident=incident(status="closed")))
        assert not any(v["unanswered"] or v["incidents"] for v in (await channels()).values())
