"""Alarms through every service: the sustained rate, and the time from publish to assignment."""

import asyncio
import tempfile
import time
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

import uvloop
from aiokafka import AIOKafkaConsumer
from pydantic_core import from_json, to_json

from benchmarks.load import alarms, spread
from tocsin_cli.link import Link
from tocsin_cli.stack import running
from tocsin_common import topics
from tocsin_common.broker import Outgoing, reading
from tocsin_common.settings import Settings
from tocsin_console.model.outcomes import settled_alarms

FLOOD = 30_000
RATE = 140
PACED_S = 30


class Watcher:
    """Notes when a subscriber has seen both an alarm's incident and that incident's assignment."""

    def __init__(self) -> None:
        self._placed: dict[str, tuple[str, float]] = {}
        self._assigned: dict[str, float] = {}

    async def follow(self, consumer: AIOKafkaConsumer) -> None:
        while True:
            batches = await consumer.getmany(timeout_ms=1000)
            now = time.perf_counter()
            for event in (from_json(record.value) for each in batches.values() for record in each):
                if event["type"] == "incident.assigned":
                    self._assigned.setdefault(event["subject"], now)
                elif event["type"] in ("incident.opened", "alarm.merged"):
                    self._placed[event["data"]["alarm"]["id"]] = (event["subject"], now)

    async def assigned_at(self, id: str) -> float:
        async with asyncio.timeout(300):
            while id not in self._placed or self._placed[id][0] not in self._assigned:
                await asyncio.sleep(0.1)
        incident, placed_at = self._placed[id]
        return max(placed_at, self._assigned[incident])


def _record(alarm: dict[str, object], topic: str = topics.ALARMS_IN) -> Outgoing:
    return Outgoing(topic, "example", to_json(alarm))


async def flood(link: Link, watcher: Watcher, batch: list[dict[str, object]], topic: str) -> str:
    """Publishes all at once."""
    records = [_record(alarm, topic) for alarm in batch]
    start = time.perf_counter()
    await link.publisher.send(records, timeout=120)
    assigned = max([await watcher.assigned_at(str(alarm["id"])) for alarm in batch]) - start
    last = [f"phone:{batch[-1]['id']}"]
    await link.until(lambda db: settled_alarms(db, "example", last), "the last alarm")
    shown = time.perf_counter() - start
    return (
        f"{len(batch) / assigned:,.0f} a second to assignment, "
        f"{len(batch) / shown:,.0f} a second until the console shows them"
    )


async def paced(
    link: Link, watcher: Watcher, batch: Iterable[dict[str, object]], rate: float
) -> str:
    """Each alarm's time counts from when it was due, so a stall is not hidden."""
    due: dict[str, float] = {}
    start = time.perf_counter()
    async with asyncio.TaskGroup() as sends:
        for number, alarm in enumerate(batch):
            due[str(alarm["id"])] = at = start + number / rate
            await asyncio.sleep(at - time.perf_counter())
            sends.create_task(link.publisher.send([_record(alarm)]))
    return spread([await watcher.assigned_at(id) - at for id, at in due.items()])


async def measure(settings: Settings) -> None:
    def some(name: str, count: int) -> list[dict[str, object]]:
        return list(islice(alarms(name), count))

    watcher = Watcher()
    async with (
        Link(settings) as link,
        reading(settings, topics.INCIDENTS, topics.ASSIGNMENTS) as consumer,
    ):
        following = asyncio.create_task(watcher.follow(consumer))
        await paced(link, watcher, some("warm", 10 * RATE), RATE)
        result = await flood(link, watcher, some("flood", FLOOD), topics.ALARMS_IN)
        print(f"  {FLOOD:,} alarms at once: {result}", flush=True)
        result = await paced(link, watcher, some("paced", PACED_S * RATE), RATE)
        print(f"  {RATE} a second for {PACED_S} s, publish to assignment: {result}", flush=True)
        imported, live = await asyncio.gather(
            flood(link, watcher, some("bulk", FLOOD), topics.ALARMS_BULK_IN),
            paced(link, watcher, some("live", 100), 10),
        )
        print(f"  an import of {FLOOD:,}: {imported}\n  live alarms during it: {live}")
        following.cancel()


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="tocsin-") as folder, running(Path(folder)) as stack:
        uvloop.run(measure(stack.settings))
