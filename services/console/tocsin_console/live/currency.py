"""Whether the read model is current, judged by how far its topics reach and how far it has read."""

import asyncio
import time
from collections.abc import Sequence

from aiokafka.errors import KafkaError

from tocsin_common.broker import admin_client, group_of, partitions_of, reading
from tocsin_common.database import Db
from tocsin_common.runtime.lag import Marks, Offsets
from tocsin_common.settings import Settings

#: Longer than another replica takes to commit what it has read.
FAR_BEHIND_S = 8.0
_CHECK_S = 2.0
_PATIENCE_S = 5.0
_IDLE_S = 30.0


class Lag:
    """Remembers since when the ends of the topics have been out of reach."""

    def __init__(self) -> None:
        self._marks = Marks()

    def judge(self, ends: Offsets, read: Offsets, now: float) -> str | None:
        reached = {partition: read.get(partition, 0) for partition in ends}
        behind = max(self._marks.waits(ends, reached, now).values(), default=0)
        if behind < FAR_BEHIND_S:
            return None
        gap = sum(max(0, end - reached[partition]) for partition, end in ends.items())
        return f"the console is at least {behind:.0f} s and {gap} events behind"


class Progress:
    """How far this replica has read, which its group's offsets show only later."""

    def __init__(self) -> None:
        self.taken: dict[tuple[str, int], int] = {}
        self.saved: dict[tuple[str, int], int] = {}

    async def save(self, _db: Db) -> None:
        self.saved |= self.taken


class Currency:
    """Checks only while someone asks."""

    def __init__(self, settings: Settings, service: str, topics: Sequence[str]) -> None:
        self.progress = Progress()
        self._settings = settings
        self._group = group_of(service)
        self._topics = topics
        self._cause: str | None = None
        self._asked = 0.0
        self._checking: asyncio.Task[None] | None = None

    def stale(self) -> str | None:
        """Why the read model may be out of date, as of the last check."""
        self._asked = time.monotonic()
        if self._checking is None or self._checking.done():
            self._checking = asyncio.create_task(self._keep_checking())
        return self._cause

    async def stop(self) -> None:
        if self._checking is not None:
            self._checking.cancel()
            await asyncio.wait([self._checking], timeout=1)

    def _is_wanted(self) -> bool:
        return time.monotonic() - self._asked < _IDLE_S

    async def _keep_checking(self) -> None:
        lag = Lag()
        while self._is_wanted():
            try:
                await self._check(lag)
            except (KafkaError, OSError):
                self._cause = "Kafka does not answer, so nothing new arrives"
                await asyncio.sleep(_CHECK_S)
        self._cause = None

    async def _check(self, lag: Lag) -> None:
        loop = asyncio.get_running_loop()
        async with (
            asyncio.timeout(2 * _PATIENCE_S) as limit,
            admin_client(self._settings) as admin,
            reading(self._settings) as consumer,
        ):
            partitions = await partitions_of(admin, self._topics)
            while self._is_wanted():
                ends = await consumer.end_offsets(partitions)
                read = await consumer.beginning_offsets(partitions)
                committed = await admin.list_consumer_group_offsets(self._group)
                for each in partitions:
                    by_group = committed[each].offset if each in committed else 0
                    read[each] = max(read[each], by_group, self.progress.saved.get(each, 0))
                self._cause = lag.judge(ends, read, time.monotonic())
                limit.reschedule(loop.time() + _CHECK_S + _PATIENCE_S)
                await asyncio.sleep(_CHECK_S)


async def catches_up(settings: Settings, service: str, topics: Sequence[str]) -> bool:
    """Whether the service soon has all that its topics hold now. For another process to ask."""
    try:
        async with (
            asyncio.timeout(FAR_BEHIND_S + _CHECK_S),
            admin_client(settings) as admin,
            reading(settings) as consumer,
        ):
            partitions = await partitions_of(admin, topics)
            ends = await consumer.end_offsets(partitions)
            starts = await consumer.beginning_offsets(partitions)
            while True:
                committed = await admin.list_consumer_group_offsets(group_of(service))
                read = starts | {each: max(at.offset, 0) for each, at in committed.items()}
                if all(max(read[each], starts[each]) >= end for each, end in ends.items()):
                    return True
                await asyncio.sleep(0.1)
    except (KafkaError, OSError):
        return False
