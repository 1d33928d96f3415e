"""The console: keeps the read model of all that the other services tell. It decides nothing."""

import asyncio
from collections.abc import Sequence
from dataclasses import replace

import asyncpg
from pydantic_core import from_json, to_json
from starlette.applications import Starlette

from tocsin_common import topics
from tocsin_common.broker import TYPE_HEADER
from tocsin_common.centre import Centre
from tocsin_common.database import open_pool
from tocsin_common.events import Event, Payload
from tocsin_common.events.people import PeopleWarned
from tocsin_common.runtime import Desk, Host, Service
from tocsin_common.runtime.records import Record
from tocsin_common.tokens import TokenBook
from tocsin_console.access.decisions import AuditedProjection
from tocsin_console.access.retention import keep_erasing
from tocsin_console.api import console_api
from tocsin_console.attention.gauges import keep_gauges
from tocsin_console.attention.lookout import Lookout
from tocsin_console.canary import CanaryDesk
from tocsin_console.live.currency import Currency
from tocsin_console.model.incident_places import index_places
from tocsin_console.model.presence import keep_noting_running, note_running
from tocsin_language.reader_process import ReaderProcess


def _without_warnings(record: Record) -> Event:
    """What each person is told is not kept here, but a command waits for its events to be seen."""
    try:
        envelope = from_json(record.value or b"") | {"data": {"warnings": []}}
    except (ValueError, TypeError):
        return Event.decode(record.value)
    return Event.decode(to_json(envelope))


class Console(Service):
    name = "console"
    pace_s = 0.25
    niceness = 4
    topics = (
        topics.TYPED,
        topics.INCIDENTS,
        topics.ASSIGNMENTS,
        topics.RADIO,
        topics.ESCALATIONS,
        topics.DIRECTORY,
        topics.DEAD_LETTERS,
        topics.STATISTICS,
        topics.OPERATIONS,
        topics.WARNINGS,
        topics.PEOPLE,
        topics.DECISIONS,
    )
    handles = (Payload,)

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._book = TokenBook(host.settings)
        self._currency = Currency(host.settings, self.name, self.topics)
        self._reader = ReaderProcess(host.settings, host.centres, self.niceness)
        self._api_pool: asyncpg.Pool | None = None
        self._for_requests = replace(host, pool=self._pool_for_requests)
        self._lookouts = {id: Lookout(self._for_requests, id) for id in host.centres}
        self._noting: asyncio.Task[None] | None = None
        self._erasing: asyncio.Task[None] | None = None
        self._indexing: asyncio.Task[None] | None = None
        self._gauging: asyncio.Task[None] | None = None

    def desk(self, centre: Centre) -> Desk:
        read_model = AuditedProjection(self._currency.progress)
        return CanaryDesk(read_model, centre.id, self.host.settings.canary_every_s)

    async def decode(self, record: Record) -> Sequence[Event]:
        self._currency.progress.taken[record.topic, record.partition] = record.offset + 1
        if record.topic == topics.PEOPLE:
            await asyncio.sleep(0)  # Each holds up to a thousand people, and requests are waiting.
            if (TYPE_HEADER, PeopleWarned.event_type.encode()) in record.headers:
                return (_without_warnings(record),)
        return await super().decode(record)

    def app(self) -> Starlette:
        app = console_api(self._for_requests, self._book)
        app.state.lookouts = self._lookouts
        app.state.currency = self._currency
        app.state.second_reader = self._reader
        return app

    def _pool_for_requests(self) -> asyncpg.Pool:
        """Not the read model's own, so that no number of long reports can hold that up."""
        if self._api_pool is None:
            raise ConnectionError("the database has not been reached yet")
        return self._api_pool

    async def start(self) -> None:
        self._api_pool = self._api_pool or await open_pool(self.host.settings, self.name, size=10)
        await note_running(self._api_pool, self.host.clock())
        self._noting = self._noting or asyncio.create_task(keep_noting_running(self._for_requests))
        await self._book.start()
        self._reader.start()
        self._erasing = self._erasing or asyncio.create_task(keep_erasing(self.host))
        self._indexing = self._indexing or asyncio.create_task(index_places(self._api_pool))
        if self._gauging is None:
            self._gauging = asyncio.create_task(keep_gauges(self._for_requests, self._lookouts))

    async def stop(self) -> None:
        for task in filter(None, (self._noting, self._erasing, self._indexing, self._gauging)):
            task.cancel()
        await self._reader.stop()
        await self._currency.stop()
        await self._book.stop()
        if self._api_pool is not None:
            self._api_pool.terminate()
