"""Consumer lag. It has a task and a connection of its own, so it goes on while handlers are stuck
and never stands between a record and its handler."""

import asyncio
import time
from collections import Counter, deque
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress

from aiokafka import TopicPartition
from aiokafka.errors import KafkaError

from tocsin_common import metrics
from tocsin_common.broker import reading
from tocsin_common.settings import Settings

Offsets = Mapping[TopicPartition, int]

_EVERY_S = 3
_PATIENCE_S = 5
_MOST_MARKS = 1200


class Marks:
    """Where partitions ended at earlier times, for as long as the reader has not got there."""

    def __init__(self) -> None:
        self._marks: dict[TopicPartition, deque[tuple[int, float]]] = {}

    def waits(self, ends: Offsets, reached: Offsets, now: float) -> dict[str, float]:
        """By topic, how long the oldest unfinished record is known to have been there."""
        self._marks = {each: self._marks.get(each, deque()) for each in reached}
        waits: dict[str, float] = {}
        for partition, marks in self._marks.items():
            if len(marks) < _MOST_MARKS and (not marks or marks[-1][0] < ends[partition]):
                marks.append((ends[partition], now))
            while marks and marks[0][0] <= reached[partition]:
                marks.popleft()
            wait = now - marks[0][1] if marks else 0
            waits[partition.topic] = max(wait, waits.get(partition.topic, 0))
        return waits


async def measure_lag(settings: Settings, progress: Callable[[], Awaitable[Offsets]]) -> None:
    """Runs until cancelled. `progress` gives the first unfinished offset of each own partition."""
    marks = Marks()
    while True:
        with suppress(KafkaError, OSError):
            async with reading(settings, isolation_level="read_committed") as consumer:
                while True:
                    async with asyncio.timeout(_PATIENCE_S):
                        reached = await progress()
                        ends = await consumer.end_offsets(list(reached)) if reached else {}
                    _show(ends, reached, marks.waits(ends, reached, time.monotonic()))
                    await asyncio.sleep(_EVERY_S)
        # No figure is better than an old one.
        _show({}, {}, {})
        await asyncio.sleep(_EVERY_S)


def _show(ends: Offsets, reached: Offsets, waits: Mapping[str, float]) -> None:
    behind: Counter[str] = Counter()
    for partition, offset in reached.items():
        behind[partition.topic] += max(0, ends[partition] - offset)
    metrics.LAG.clear()
    metrics.LAG_AGE.clear()
    for topic, wait in waits.items():
        metrics.LAG.labels(topic).set(behind[topic])
        metrics.LAG_AGE.labels(topic).set(wait)
