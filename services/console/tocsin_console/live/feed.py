"""A centre's newest events, read once for all who listen."""

import asyncio
import time
from bisect import bisect_right
from collections.abc import Callable

import asyncpg

from tocsin_console.model.stream import PAGE, Entry, entries_after

POLL_S = 0.15
_KEPT = 2 * PAGE


class Feed:
    """It has no task of its own: whoever asks first, once a poll is due, reads for the rest."""

    def __init__(self, pool: Callable[[], asyncpg.Pool], centre: str) -> None:
        self._pool = pool
        self._centre = centre
        #: Every entry after `_floor`, as of the last poll.
        self._recent: list[Entry] = []
        self._floor = 0
        self._polled = float("-inf")
        self._catching_up = False
        self._polling = asyncio.Lock()

    async def after(self, seq: int) -> list[Entry]:
        """The next entries, if there are any."""
        async with self._polling:
            rested = time.monotonic() - self._polled
            if rested > 20 * POLL_S:  # Nobody was listening.
                self._recent, self._floor = [], seq
            if rested >= POLL_S:
                await self._poll(seq)
        if seq < self._floor:
            return await entries_after(self._pool(), self._centre, seq)
        start = bisect_right(self._recent, seq, key=lambda entry: entry.seq)
        return self._recent[start : start + PAGE]

    async def _poll(self, seq: int) -> None:
        last = self._recent[-1].seq if self._recent else self._floor
        if self._catching_up and seq > last:  # That must not hold back those who are live.
            self._recent, self._floor, last = [], seq, seq
        new = await entries_after(self._pool(), self._centre, last)
        self._recent += new
        if len(self._recent) > _KEPT:
            self._floor = self._recent[-_KEPT - 1].seq
            del self._recent[:-_KEPT]
        self._catching_up = len(new) == PAGE
        self._polled = time.monotonic() - (POLL_S if self._catching_up else 0)
