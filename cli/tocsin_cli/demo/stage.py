"""What the script can do: it acts as callers, crews and dispatchers would."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from uuid import uuid4

import httpx
from pydantic_core import to_json

from tocsin_cli.demo.narrator import Narrator
from tocsin_cli.link import Link
from tocsin_common import topics
from tocsin_common.broker import Outgoing
from tocsin_common.clock import wall_clock
from tocsin_common.events import Event, Payload
from tocsin_common.events.commands import Command, CommandDecided
from tocsin_common.model import alarm_key
from tocsin_console.model.operations.coverage import Coverage
from tocsin_console.model.outcomes import settled_alarms

CENTRE = "demo"
BY = "the demo"
_BEAT_S = 1.5
_PATIENCE_S = 30


class Stage:
    def __init__(
        self, link: Link, console: httpx.AsyncClient, narrator: Narrator, speed: float
    ) -> None:
        """`console` is signed in."""
        self._console = console
        self.link = link
        self.narrator = narrator
        self.beat_s = _BEAT_S / speed

    async def scene(self, title: str) -> None:
        await asyncio.sleep(self.beat_s)
        self.narrator.scene(title)

    async def call(self, text: str, address: str | None = None) -> str:
        """The map must place it. Returns the id of the alarm's incident."""
        id = uuid4().hex[:8]
        alarm = {"id": id, "source": "phone", "text": text, "address": address}
        self.narrator.tell("caller", f'"{text}"' + (f" ({address})" if address else ""))
        await self.publish(topics.ALARMS_IN, to_json(alarm))
        key = alarm_key("phone", id)
        await self.link.until(lambda db: settled_alarms(db, CENTRE, [key]), "an alarm")
        return str((await self.link.incident(key))["id"])

    async def radio(
        self, incident: str, sender: str, text: str, ahead: timedelta = timedelta()
    ) -> None:
        """`ahead` dates the message later than now, since the demo cannot wait for that."""
        message = {"incident": incident, "sender": sender, "text": text, "at": wall_clock() + ahead}
        await self.publish(topics.MESSAGES_IN, to_json(message))

    async def publish(self, topic: str, value: bytes) -> None:
        await self.link.publisher.send([Outgoing(topic, CENTRE, value)])
        await asyncio.sleep(self.beat_s)

    async def command(self, command: Command) -> CommandDecided:
        """It may be refused, since someone at the console can have been quicker."""
        decision = await self.link.decide(CENTRE, command)
        await asyncio.sleep(self.beat_s)
        return decision

    async def coverage(self) -> Coverage | None:
        """As the units page shows it. None if someone at the console has ended the session."""
        with suppress(httpx.HTTPError):
            reply = await self._console.get("/v1/coverage", timeout=_PATIENCE_S)
            return Coverage.model_validate_json(reply.raise_for_status().content)
        return None

    async def report(self, payload: Payload) -> None:
        await self.publish(
            payload.topic, Event.first("cli", CENTRE, payload, wall_clock()).encode()
        )

    def count(self, kind: type[Payload]) -> int:
        return self.narrator.counts[kind.event_type]

    async def until(self, condition: Callable[[], object]) -> None:
        """Or until it is plain that someone at the console has changed the story."""
        with suppress(TimeoutError):
            async with asyncio.timeout(_PATIENCE_S):
                while not condition():
                    await asyncio.sleep(0.05)
