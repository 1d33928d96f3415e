"""The promise, checked on a small service that keeps a tally."""

import asyncio
from datetime import timedelta

import pytest
from aiokafka.errors import KafkaError

from tests.support.rig import START, Rig
from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.database import SchemaTooNewError
from tocsin_common.events import Event
from tocsin_common.events.assignments import DutyChanged, SetDuty
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.runtime import Desk, RefusedError, Service
from tocsin_common.runtime.journal import migrate_service
from tocsin_common.runtime.ledger import StaleError

CENTRE = Centre(id="north")


class TallyDesk(Desk):
    async def load(self, turn):
        await turn.db.execute("CREATE TABLE IF NOT EXISTS tally (n int)")
        self.count = await turn.db.fetchval("SELECT coalesce(max(n), 0) FROM tally")

    async def handle(self, event, turn):
        word = event.data.dispatcher
        if word == "refuse":
            raise RefusedError("not today")
        self.count += 1
        if word == "crash":
            raise ZeroDivisionError
        if word == "later":
            turn.set_timer("reminder", turn.now + timedelta(seconds=10))
        turn.emit(DutyChanged(dispatcher=f"{word} {self.count}", on_duty=True))

    async def wake(self, key, turn):
        turn.emit(DutyChanged(dispatcher=key, on_duty=True))

    async def save(self, db):
        await db.execute("INSERT INTO tally VALUES ($1)", self.count)


class Tally(Service):
    name = "tally"
    topics = (topics.ASSIGNER_COMMANDS,)
    handles = (SetDuty,)

    def desk(self, centre):
        return TallyDesk()


def event(word):
    return Event.first("test", CENTRE.id, SetDuty(dispatcher=word, on_duty=True, by="test"), START)


def told(rig):
    return [each.dispatcher for each in rig.published(DutyChanged)]


@pytest.fixture
async def rig(settings):
    async with Rig(Tally, CENTRE, settings) as rig:
        yield rig


async def test_an_event_takes_effect_once_however_often_it_comes(rig):
    again = event("a")
    await rig.give(again, again)
    await rig.restart()
    await rig.give(again, event("b"))
    assert told(rig) == ["a 1", "b 2"]


async def test_an_event_that_breaks_its_handler_is_a_dead_letter_and_leaves_no_mark(rig):
    await rig.give(event("a"), event("crash"), event("b"))
    assert told(rig) == ["a 1", "b 2"]
    (letter,) = rig.published(DeadLetter)
    assert "ZeroDivisionError" in letter.reason
    assert Event.decode(letter.original()).data.dispatcher == "crash"


async def test_a_refused_command_is_answered_with_the_reason(rig):
    decision = await rig.command(event("refuse"))
    assert (decision.accepted, decision.why, rig.published(DeadLetter)) == (False, "not today", [])


async def test_what_was_committed_while_the_broker_was_down_is_published_afterwards(rig):
    async def down(_records):
        raise KafkaError

    rig.service.host.send, working = down, rig.service.host.send
    first = event("a")
    with pytest.raises(KafkaError):
        await rig.give(first)
    rig.service.host.send = working
    await rig.give(first, event("b"))
    assert told(rig) == ["a 1", "b 2"]


async def test_a_fault_of_the_database_is_retried_not_dead_lettered(rig):
    first = event("a")
    async with rig.pool.acquire() as db:
        await db.execute("ALTER TABLE handled RENAME TO away")
        with pytest.raises(Exception, match="handled"):
            await rig.give(first)
        await db.execute("ALTER TABLE away RENAME TO handled")
    await rig.give(first)
    assert (told(rig), rig.published(DeadLetter)) == (["a 1"], [])


async def test_a_stale_replica_decides_nothing_until_it_has_reloaded(rig, settings):
    async with Rig(Tally, CENTRE, settings) as other:
        await other.give(event("a"))
        await other.ledger.tidy()
    late = event("b")
    with pytest.raises(StaleError):
        await rig.give(late)
    await rig.give(late)
    assert told(rig) == ["b 2"]


async def test_replicas_that_share_a_centre_take_each_event_once(settings):
    shared = type("Shared", (Tally,), {"owns_centres": False, "__module__": __name__})
    async with Rig(shared, CENTRE, settings) as one, Rig(shared, CENTRE, settings) as other:
        events = [event(str(number)) for number in range(20)]

        async def offer(rig):
            for each in events:
                await rig.give(each)

        await asyncio.gather(offer(one), offer(other))
        assert sorted(int(each.split()[0]) for each in told(one) + told(other)) == list(range(20))


async def test_a_timer_survives_a_restart_and_fires_once(rig):
    await rig.give(event("later"))
    await rig.restart()
    assert await rig.advance(9) == []
    assert [each.dispatcher for each in await rig.advance(1)] == ["reminder"]
    await rig.restart()
    assert await rig.advance(60) == []


async def test_a_database_from_a_later_release_is_refused(rig):
    await rig.pool.execute("INSERT INTO migrations VALUES ('runtime', 999)")
    with pytest.raises(SchemaTooNewError):
        await migrate_service(rig.pool, Tally)


async def test_a_slow_batch_shows_postgresql_that_it_is_not_frozen(rig, monkeypatch):
    handle, last_statements = TallyDesk.handle, []

    async def slowly(desk, event, turn):
        query = "SELECT query FROM pg_stat_activity WHERE pid = $1"
        last_statements.append(await rig.pool.fetchval(query, turn.db.get_server_pid()))
        rig.now += timedelta(seconds=5 if event.data.dispatcher == "slow" else 0)
        await handle(desk, event, turn)

    monkeypatch.setattr(TallyDesk, "handle", slowly)
    await rig.give(event("quick"), event("slow"), event("last"))
    assert [each == "SELECT 1" for each in last_statements] == [False, False, True]
    assert told(rig) == ["quick 1", "slow 2", "last 3"]
