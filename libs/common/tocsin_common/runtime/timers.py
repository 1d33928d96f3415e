"""One centre's timers: rows in the database, mirrored in a heap."""

import heapq
from datetime import datetime
from typing import NamedTuple

from tocsin_common.database import Db


class Timer(NamedTuple):
    due: datetime
    key: str
    trace: str


class Timers:
    def __init__(self, centre: str) -> None:
        self._centre = centre
        self._live: dict[str, Timer] = {}
        self._heap: list[Timer] = []
        self._changed: set[str] = set()

    async def load(self, db: Db) -> None:
        rows = await db.fetch("SELECT due, key, trace FROM timers WHERE centre = $1", self._centre)
        self._live = {row["key"]: Timer(*row) for row in rows}
        self._heap = sorted(self._live.values())

    def set(self, key: str, due: datetime, trace: str) -> None:
        if key in self._live and self._live[key].due == due:
            return
        self._live[key] = timer = Timer(due, key, trace)
        self._changed.add(key)
        heapq.heappush(self._heap, timer)
        if len(self._heap) > 2 * len(self._live) + 1000:
            self._heap = sorted(self._live.values())

    def cancel(self, key: str) -> None:
        if self._live.pop(key, None):
            self._changed.add(key)

    def next_due(self) -> datetime | None:
        while self._heap and self._live.get(self._heap[0].key) is not self._heap[0]:
            heapq.heappop(self._heap)
        return self._heap[0].due if self._heap else None

    def pop_due(self, now: datetime) -> Timer | None:
        due = self.next_due()
        if due is None or due > now:
            return None
        timer = heapq.heappop(self._heap)
        self.cancel(timer.key)
        return timer

    async def save(self, db: Db) -> None:
        changed, self._changed = self._changed, set()
        if not changed:
            return
        kept = [self._live[key] for key in changed if key in self._live]
        await db.execute(
            "WITH gone AS (DELETE FROM timers WHERE centre = $1 AND key = ANY($2::text[]))"
            " INSERT INTO timers"
            " SELECT $1, * FROM unnest($3::text[], $4::timestamptz[], $5::text[])"
            " ON CONFLICT (centre, key) DO UPDATE SET due = excluded.due, trace = excluded.trace",
            self._centre,
            [key for key in changed if key not in self._live],
            [timer.key for timer in kept],
            [timer.due for timer in kept],
            [timer.trace for timer in kept],
        )
