"""Which of the records that were in flight belong in an archive."""

from collections.abc import Mapping
from typing import NoReturn

import asyncpg

from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.clock import wall_clock
from tocsin_common.events import Event
from tocsin_common.events.envelope import UnreadableEventError
from tocsin_common.events.tokens import TokenChanged
from tocsin_common.runtime import Host
from tocsin_common.runtime.records import Record
from tocsin_common.settings import Settings
from tocsin_intake.service import Intake


class HalfHandledError(Exception):
    """The snapshot came between two rows of one inbound record."""


class Sieve:
    """An event keeps its id, so a service knows it again and a spare copy does no harm.

    An inbound record has its ids from its offset, which is another after a restore. So it is kept
    only if intake had not handled it, and intake's own reader says which ids to look for.
    """

    def __init__(
        self,
        settings: Settings,
        centres: Mapping[str, Centre],
        snapshot: asyncpg.Connection,
        only: str | None,
    ) -> None:
        self._intake = Intake(Host(settings, centres, wall_clock, _unused, "", _unused))
        self._snapshot = snapshot
        self._only = only

    async def keeps(self, record: Record) -> bool:
        if record.topic in topics.INBOUND:
            return await self._awaits_intake(record)
        if self._only is None:
            return True
        try:
            event = Event.decode(record.value)
        except UnreadableEventError:
            return False
        if event.centre:
            return event.centre == self._only
        token = event.data
        return isinstance(token, TokenChanged) and (token.revoked or token.covers(self._only))

    async def _awaits_intake(self, record: Record) -> bool:
        try:
            events = await self._intake.decode(record)
        except Exception:  # Intake makes a dead letter of it, for whatever cause.
            return True
        ids = [event.id for event in events if self._only in (None, event.centre)]
        handled = 0
        if await self._snapshot.fetchval("SELECT to_regclass('intake.handled')"):
            query = "SELECT count(*) FROM intake.handled WHERE id = ANY($1::text[])"
            handled = await self._snapshot.fetchval(query, ids)
        if 0 < handled < len(ids):
            raise HalfHandledError
        return handled < len(ids)


def _unused(*_: object) -> NoReturn:
    raise RuntimeError("reading a record needs neither Kafka nor the database")
