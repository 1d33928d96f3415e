"""Works out a centre's attention list once for all who ask."""

import asyncio
import time
from dataclasses import dataclass
from datetime import datetime, timedelta

from tocsin_common.centre import Centre
from tocsin_common.database import Db
from tocsin_common.runtime import Host
from tocsin_console.attention.listing import Row, attention_list
from tocsin_console.attention.loading import load_state
from tocsin_console.attention.state import State

#: While no event comes, a look is good for this long.
_GOOD_FOR = timedelta(seconds=1)
#: The rest between two looks, for each incident, so that a long board leaves time for other work.
_REST_S = 0.0002
_LONGEST_REST_S = 2.0


@dataclass(frozen=True)
class Look:
    at: datetime
    state: State
    rows: list[Row]


async def look_at(db: Db, centre: Centre, now: datetime) -> Look:
    async with db.transaction(isolation="repeatable_read", readonly=True):
        state = await load_state(db, centre.id, now)
    return Look(now, state, attention_list(state, centre, now))


class Lookout:
    """Whoever asks gets a look that includes every event which was stored before they asked."""

    def __init__(self, host: Host, centre: str) -> None:
        self._host, self._centre = host, centre
        self._last: Look | None = None
        self._seq = 0
        self._began = self._rested = 0.0
        self._looking = asyncio.Lock()

    def forget(self) -> None:
        """For a change of state that is on no timeline."""
        self._last = None

    async def look(self) -> Look:
        asked = time.monotonic()
        async with self._looking:
            if self._last and (self._began >= asked or await self._is_good(self._last)):
                return self._last
            await asyncio.sleep(max(0, self._rested - time.monotonic()))
            began, seq = time.monotonic(), await self._newest_event()
            async with self._host.pool().acquire() as db:
                look = await look_at(db, self._host.centres[self._centre], self._host.clock())
            self._last, self._began, self._seq = look, began, seq
            self._rested = time.monotonic() + min(_LONGEST_REST_S, _REST_S * len(look.state.cases))
            return look

    async def _is_good(self, look: Look) -> bool:
        age = max(self._host.clock() - look.at, timedelta(seconds=time.monotonic() - self._began))
        return age < _GOOD_FOR and self._seq == await self._newest_event()

    async def _newest_event(self) -> int:
        query = "SELECT max(seq) FROM timeline WHERE centre = $1"
        return await self._host.pool().fetchval(query, self._centre) or 0
