"""The second reader's events in the classifier, dedup and the console, without its model."""

import subprocess
import sys
from datetime import timedelta

import pytest

from tests.support.rig import START, Rig
from tocsin_classifier.second_reading import SecondReading
from tocsin_classifier.service import Classifier
from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.events import Event
from tocsin_common.events.arrivals import AlarmAccepted, AlarmTyped
from tocsin_common.events.incidents import CloseIncident, IncidentOpened
from tocsin_common.events.readings import AlarmRead, OpinionGiven, ReaderReported, ReadingWanted
from tocsin_common.model import Alarm, AlarmBrief, Incident, Typing
from tocsin_console.model.readings import reader_health, unread
from tocsin_console.service import Console
from tocsin_dedup.service import Dedup

CENTRE = Centre(id="c")
ALARM = Alarm(id="a", source="phone", at=START, text="something is wrong with him")
RULES = {"alarm": ALARM, "received_at": START, "typing": Typing(services=["other"], urgency=3)}
TYPED = AlarmTyped(**RULES, second_reading="live")
OPINION = OpinionGiven(**RULES, raised=Typing(services=["medical"], urgency=5), why="a likeness")


@pytest.fixture
def switched_on(settings, tmp_path):
    return settings.model_copy(update={"second_reader": True, "model_dir": tmp_path})


async def test_imports_and_old_alarms_queue_apart_from_live_calls(switched_on):
    stated = ALARM.model_copy(update={"urgency": 2})
    async with Rig(Classifier, CENTRE, switched_on) as rig:
        await rig.give(
            AlarmAccepted(alarm=ALARM, received_at=START),
            AlarmAccepted(alarm=ALARM, received_at=START, bulk=True),
            AlarmAccepted(alarm=ALARM, received_at=START + timedelta(days=1)),
            AlarmAccepted(alarm=stated, received_at=START),
        )
    lanes = [each.second_reading for each in rig.published(AlarmTyped)]
    assert lanes == ["live", "bulk", "bulk", None]
    queues = [each.topic for each in rig.published(ReadingWanted)]
    assert queues == [topics.READINGS, topics.READINGS_BULK, topics.READINGS_BULK]


async def test_with_no_model_a_request_is_answered_and_the_cause_is_told(switched_on):
    async with Rig(SecondReading, CENTRE, switched_on) as rig:
        await rig.give(ReadingWanted(**RULES))
        await rig.until(lambda: "missing" in str(rig.published(ReaderReported)))
    (read,) = rig.published(AlarmRead)
    assert (read.alarm, "model.onnx is missing" in read.why) == (ALARM.key, True)
    assert rig.published(ReaderReported)[-1].state == "unavailable"


@pytest.mark.parametrize("order", [(TYPED, OPINION), (OPINION, TYPED)])
async def test_an_opinion_takes_effect_once_in_either_order_and_across_restarts(settings, order):
    events = [Event.first("test", "c", each, START) for each in order]
    async with Rig(Dedup, CENTRE, settings) as rig:
        for event in [*events, *events]:
            await rig.give(event)
            await rig.restart()
    told = [(each.data.event_type, each.data.incident.urgency) for each in rig.events]
    assert told == [("incident.opened", 3), ("incident.changed", 5)]


async def test_an_opinion_on_a_closed_incident_goes_to_its_timeline(settings):
    async with Rig(Dedup, CENTRE, settings) as rig:
        await rig.give(TYPED, CloseIncident(incident="c-1", by="someone"))
        (late,) = await rig.give(OPINION)
    assert (late.event_type, late.subject) == ("alarm.read", "c-1")
    assert late.why == "it would be urgency 5, but it had ended; a likeness"


@pytest.mark.parametrize("overtaking", [False, True])
async def test_a_reader_is_behind_while_an_open_call_waits_for_it(
    settings, monkeypatch, overtaking
):
    monkeypatch.delattr(Console, "start")  # It would read the tokens from Kafka.
    opened = IncidentOpened(
        incident=Incident(id="c-1", number=1, services=["other"], urgency=3, raised_at=START),
        alarm=AlarmBrief(key=ALARM.key, id="a", at=START, received_at=START),
    )
    read, later = AlarmRead(alarm=ALARM.key), START + timedelta(seconds=11)
    async with Rig(Console, CENTRE, settings) as rig:
        await rig.give(ReaderReported(state="reading"), opened, read if overtaking else TYPED)
        assert (await reader_health(rig.pool, "c", START)).state == "reading"
        state = (await reader_health(rig.pool, "c", later)).state
        assert state == ("reading" if overtaking else "behind")
        await rig.give(TYPED if overtaking else read)
        assert (await reader_health(rig.pool, "c", later)).state == "reading"
        assert await unread(rig.pool, "c", [ALARM.key]) == set()
        assert await rig.pool.fetchval("SELECT count(*) FROM readings") == 0


def test_no_service_loads_the_model_s_runtime_itself():
    code = "import sys, tocsin_classifier.service, tocsin_console.service; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"onnxruntime", "tokenizers", "huggingface_hub"}.isdisjoint(loaded)
