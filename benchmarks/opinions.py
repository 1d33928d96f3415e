"""What the second reader costs live calls during an import, and how soon its opinions follow."""

import asyncio
import json
import os
import sys
import tempfile
import time
from datetime import datetime
from pathlib import Path
from statistics import median

import psutil

from tocsin_cli.second_reader import reader_report
from tocsin_cli.stack import LocalStack, running
from tocsin_common import topics
from tocsin_common.broker import Outgoing, Publisher, reading
from tocsin_common.events import Event
from tocsin_common.events.assignments import IncidentAssigned
from tocsin_common.events.incidents import IncidentChanged, IncidentOpened
from tocsin_common.events.readings import AlarmRead

_SERVICES = ("intake", "classifier", "dedup", "assigner")
_LIVE = 100
_EVERY_S = 0.1


def _call(topic: str, id: str, number: int) -> Outgoing:
    """Each has its own words, so that none is answered from a cache, and its own place."""
    text = f"the man in room {number} has gone a strange colour and I can't get a word out of him"
    place = {"lat": number // 300 / 10, "lon": number % 300 / 10 + 1}
    return Outgoing(topic, "example", json.dumps({"id": id, "text": text} | place).encode())


async def _send(stack: LocalStack, imported: int) -> None:
    async with Publisher(stack.settings) as publisher:
        log = [_call(topics.ALARMS_BULK_IN, f"old-{n}", _LIVE + n) for n in range(imported)]
        await publisher.send(log)
        for n in range(_LIVE):
            await publisher.send([_call(topics.ALARMS_IN, f"live-{n}", n)])
            await asyncio.sleep(_EVERY_S)


async def _measure(stack: LocalStack, imported: int, on: bool) -> None:
    came: dict[str, tuple[str, datetime]] = {}
    assigned: dict[str, datetime] = {}
    read: dict[str, datetime] = {}
    names = (topics.TYPED, topics.INCIDENTS, topics.ASSIGNMENTS)
    await _send(stack, imported)
    async with asyncio.timeout(300), reading(stack.settings, *names) as consumer:
        while len(came) < _LIVE or not all(
            incident in assigned and (key in read or not on) for key, (incident, _) in came.items()
        ):
            event = Event.decode((await consumer.getone()).value)
            match data := event.data:
                case IncidentOpened(alarm=alarm) if alarm.id.startswith("live-"):
                    came[alarm.key] = data.incident.id, alarm.received_at
                case IncidentAssigned():
                    assigned.setdefault(data.incident, event.time)
                case IncidentChanged(by_second_reader=True) if data.alarm:
                    read[data.alarm.key] = event.time
                case AlarmRead():
                    read[data.alarm] = event.time
    _show("to a dispatcher", [(assigned[id] - at).total_seconds() for id, at in came.values()])
    if on:
        _show("to the opinion", [(read[key] - at).total_seconds() for key, (_, at) in came.items()])
        (child,) = psutil.Process(stack.pid("classifier")).children()
        seconds, megabytes = sum(child.cpu_times()[:2]), child.memory_info().rss / 1e6
        print(f"  its process, with its start: {seconds:.1f} s of CPU, {megabytes:.0f} MB")


def _show(what: str, seconds: list[float]) -> None:
    p95 = sorted(seconds)[int(0.95 * len(seconds))]
    print(f"  {what}: median {median(seconds) * 1000:,.0f} ms, 95% within {p95 * 1000:,.0f} ms")


def main(imported: int = 5000) -> None:
    for on in (False, True):
        os.environ["TOCSIN_SECOND_READER"] = str(on)
        with (
            tempfile.TemporaryDirectory(prefix="tocsin-") as folder,
            running(Path(folder), services=_SERVICES) as stack,
        ):
            while (report := reader_report(stack.state))["state"] == "starting":
                time.sleep(0.5)
            if on and report["state"] != "reading":
                sys.exit(report["why"])
            print(
                f"Reader {'on' if on else 'off'}: {_LIVE} live calls beside {imported:,} imported"
            )
            asyncio.run(_measure(stack, imported, on))
