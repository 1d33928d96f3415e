"""From a rejected alarm to the attention list, and from its mending to its incident."""

import json
from datetime import timedelta
from types import SimpleNamespace

import pytest

from tests.integration.test_intake import CENTRES, Front
from tests.support.rig import START, Rig
from tocsin_common import topics
from tocsin_common.events import Event
from tocsin_common.events.dead_letters import DeadLetter, DeadLetterDismissed, DeadLetterResent
from tocsin_common.runtime import Service
from tocsin_console.access.actors import Actor
from tocsin_console.api.attention import readable
from tocsin_console.attention.lookout import look_at
from tocsin_console.model.letters import list_letters
from tocsin_console.service import Console
from tocsin_intake.service import Intake

BAD = {"id": "a-1", "words": "man not breathing"}


@pytest.fixture
async def console(settings, monkeypatch):
    monkeypatch.setattr(Console, "start", Service.start)  # Its tokens need Kafka.
    async with Rig(Console, CENTRES["south"], settings) as rig:
        yield rig


async def rows_for(console, centre, role="dispatcher", limited=True):
    async with console.pool.acquire() as db:
        look = await look_at(db, CENTRES[centre], console.now)
    return readable(Actor("ann", role, CENTRES, "ann", limits=(centre,) * limited), look.rows)


async def posted(front, record):
    await front.post(json.dumps(record).encode())
    return Event.decode(front.sent[-1].value)


async def through_intake(front, record):
    place = {"topic": record.topic, "partition": 0, "offset": 0, "timestamp": 0}
    sent = {"key": record.key.encode(), "value": record.value, "headers": record.headers}
    return await Intake(front.host).decode(SimpleNamespace(**place, **sent))


async def test_a_bad_alarm_shows_to_its_tokens_centre_until_it_is_settled(console):
    front = Front()
    letters = [await posted(front, BAD) for _ in range(40)]
    await console.give(*letters, DeadLetter.of(b"{}", "a log line", topics.MESSAGES_IN))
    (row,) = await rows_for(console, "south")
    assert (row.kind, row.count, row.since, row.urgent) == ("rejected-alarm", 40, START, True)
    assert "man not breathing" in row.why
    assert await rows_for(console, "north") == await rows_for(console, "south", "responder") == []

    await console.give(*[DeadLetterDismissed(letter=each.id, by="ann") for each in letters[1:]])
    assert [row.count for row in await rows_for(console, "south")] == [1]
    await console.give(DeadLetterResent(letter=letters[0].id, by="ann"))
    assert await rows_for(console, "south") == []


async def test_an_alarm_of_no_centre_shows_to_all_and_its_words_to_those_who_have_all(console):
    letter = DeadLetter.of(b'{"text": "house fire"}', "`centre` is needed", topics.ALARMS_IN)
    await console.give(letter.model_copy(update={"centre_known": False}))
    for centre in CENTRES:
        (local,), (everywhere,) = [await rows_for(console, centre, limited=n) for n in (1, 0)]
        assert "house fire" not in local.model_dump_json()
        assert everywhere.why.startswith("“house fire”")


async def test_a_twice_mended_alarm_counts_from_its_first_arrival_and_stays_in_its_centre(console):
    front = Front()
    await console.give(first := await posted(front, {"centre": "north", "text": "fire"}))
    (filed,) = await list_letters(console.pool)
    front.now += timedelta(minutes=5)
    (again,) = await through_intake(front, filed.record(None, ["south"]))
    assert (again.centre, type(again.data)) == ("south", DeadLetter)
    await console.give(again, DeadLetterResent(letter=first.id, by="ann"))
    assert [(row.since, row.at) for row in await rows_for(console, "south")] == [(START, front.now)]

    front.now += timedelta(minutes=5)
    (filed,) = await list_letters(console.pool, again.id)
    accepted, mended = await through_intake(front, filed.record(b'{"text": "fire"}', ["south"]))
    assert (accepted.data.received_at, accepted.data.alarm.at) == (START, START)
    assert (mended.data.letters, mended.data.alarm_key) == (
        (first.id, again.id),
        accepted.data.alarm.key,
    )
