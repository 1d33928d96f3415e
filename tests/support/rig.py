"""Runs one service's handlers on real PostgreSQL, with a clock that the test moves."""

import asyncio
from datetime import UTC, datetime, timedelta

from tocsin_common.database import open_pool
from tocsin_common.events import Event
from tocsin_common.events.commands import CommandDecided
from tocsin_common.runtime import Host
from tocsin_common.runtime.journal import migrate_service
from tocsin_common.runtime.ledger import Ledger
from tocsin_common.runtime.records import Delivery

START = datetime(2026, 3, 10, 15, 0, tzinfo=UTC)


class Rig:
    """`async with Rig(Dedup, centre, settings) as rig`. What it publishes collects in `events`."""

    def __init__(self, service_class, centre, settings, now=START, url="http://127.0.0.1:1"):
        self.now = now
        self.centre = centre
        self.events = []
        #: More centres that the installation serves, by id. Set it before entering.
        self.neighbours = {}
        self._own = []
        self._class = service_class
        self._settings = settings
        self._url = url

    async def __aenter__(self):
        self.pool = await open_pool(self._settings, self._class.name)
        await migrate_service(self.pool, self._class)
        await self._start()
        return self

    async def __aexit__(self, *_):
        await self.service.stop()
        await self.pool.close()

    async def _start(self):
        centres = self.neighbours | {self.centre.id: self.centre}
        host = Host(
            self._settings, centres, lambda: self.now, self._collect, self._url, lambda: self.pool
        )
        self.service = self._class(host)
        await self.service.start()
        self.ledger = Ledger(self.service, self.centre)
        await self.ledger.claim()

    async def _collect(self, records):
        for record in records:
            event = Event.decode(record.value)
            self.events.append(event)
            if record.topic in self._class.topics and isinstance(event.data, self._class.handles):
                self._own.append(event)

    async def restart(self, centre=None):
        """Forgets all that is not in the database, and may bring a new centre file."""
        await self.ledger.tidy()
        await self.service.stop()
        self.ledger.release()
        self.centre = centre or self.centre
        await self._start()

    async def give(self, *items):
        """Delivers payloads or events as one batch, and returns the payloads that it caused."""
        before = len(self.events)
        events = [
            item if isinstance(item, Event) else Event.first("test", self.centre.id, item, self.now)
            for item in items
        ]
        await self.ledger.apply([Delivery(event) for event in events])
        return [event.data for event in self.events[before:]]

    async def command(self, command):
        """Delivers a command, and returns the decision."""
        (decision,) = [
            each for each in await self.give(command) if isinstance(each, CommandDecided)
        ]
        return decision

    async def advance(self, seconds):
        """Moves the clock, stopping at each timer, and returns the payloads that were caused."""
        before, end = len(self.events), self.now + timedelta(seconds=seconds)
        while (due := self.ledger.next_due()) is not None and due <= end:
            self.now = max(self.now, due)
            await self.ledger.fire_timers()
        self.now = end
        return [event.data for event in self.events[before:]]

    async def until(self, condition):
        """Delivers what the service publishes to its own topics, until `condition()` holds."""
        async with asyncio.timeout(30):
            while not (result := condition()):
                own, self._own = self._own, []
                await (self.give(*own) if own else asyncio.sleep(0.005))
        return result

    def published(self, kind):
        return [event.data for event in self.events if isinstance(event.data, kind)]
