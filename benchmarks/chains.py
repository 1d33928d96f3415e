"""1,000 chains on a whole stack: the share of steps whose webhook is hit within 1 s of being due.

Each contact takes its page and stays silent, so a step is due when the one before has had its wait.
"""

import asyncio
import tempfile
import time
from datetime import datetime
from pathlib import Path

import uvloop
import yaml
from aiokafka import AIOKafkaConsumer
from pydantic_core import from_json, to_json

from benchmarks.load import spread
from tocsin_cli.stack import running
from tocsin_common import topics
from tocsin_common.broker import Outgoing, Publisher, reading
from tocsin_common.clock import wall_clock
from tocsin_common.events import Event
from tocsin_common.events.incidents import IncidentOpened
from tocsin_common.model import AlarmBrief, Incident
from tocsin_common.settings import Settings

CHAINS = 1000
STEPS = 3
WAIT_S = 3

Step = tuple[str, int]


class Line(asyncio.Protocol):
    """A webhook that does next to nothing, since it shares the processor with what it measures."""

    def __init__(self, hits: dict[Step, float]) -> None:
        self._hits = hits
        self._request = b""

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport: asyncio.Transport = transport  # type: ignore[assignment]

    def data_received(self, data: bytes) -> None:
        self._request += data
        if self._request.endswith(b"}"):
            page = from_json(self._request.partition(b"\r\n\r\n")[2])
            self._hits.setdefault((page["escalation"], page["attempt"]), time.time())
            self._transport.write(b"HTTP/1.1 204 No Content\r\nConnection: close\r\n\r\n")
            self._transport.close()


def _centre(url: str) -> dict[str, object]:
    contacts = [f"{url}/{step}" for step in range(STEPS)]
    entry = {"id": "gas", "role": "gas technician", "response_delay": f"{WAIT_S}s"}
    return {
        "id": "county",
        "dispatchers": [{"id": "desk", "services": ["fire", "police", "medical", "other"]}],
        "contacts": [entry | {"default": contacts[0], "alternates": contacts[1:]}],
        "notify": [{"when": "gas-leak", "role": "gas technician"}],
    }


def _alarm(number: int) -> Outgoing:
    """Far enough from every other to be an incident of its own."""
    place = {"lat": 30 + number // 100 / 10, "lon": -100 + number % 100 / 10}
    return Outgoing(topics.ALARMS_IN, "county", to_json({"text": "gas leak"} | place))


def _opening(number: int) -> Outgoing:
    """Straight to the notifier's topic, so that no earlier service spreads the chains out."""
    now, key = wall_clock(), f"phone:{number}"
    incident = Incident(
        id=f"county-{number}",
        number=number,
        services=("fire",),
        keywords=("gas-leak",),
        urgency=4,
        raised_at=now,
    )
    alarm = AlarmBrief(key=key, id=key, at=now, received_at=now)
    opened = IncidentOpened(incident=incident, alarm=alarm)
    return Outgoing.of(Event.first("benchmark", "county", opened, now))


async def _due_times(consumer: AIOKafkaConsumer) -> dict[Step, float]:
    """Of each step but the first, once all the chains have run out of contacts."""
    due, ended = {}, 0
    while ended < CHAINS:
        event = from_json((await consumer.getone()).value)
        ended += event["type"] == "escalation.exhausted"
        data = event["data"]
        if event["type"] == "escalation.attempted" and data["attempt"] < STEPS:
            at = datetime.fromisoformat(data["due"]).timestamp()
            due[data["escalation"], data["attempt"] + 1] = at
    return due


async def measure(settings: Settings, hits: dict[Step, float]) -> None:
    loads = {
        "alarms sent at once": map(_alarm, range(CHAINS)),
        "incidents opened at once": map(_opening, range(2 * CHAINS, 3 * CHAINS)),
    }
    async with Publisher(settings) as publisher, reading(settings, topics.ESCALATIONS) as consumer:
        for name, records in loads.items():
            hits.clear()
            await publisher.send(list(records))
            async with asyncio.timeout(90):
                while len(hits) < CHAINS * STEPS:
                    await asyncio.sleep(0.2)
                _report(name, await _due_times(consumer), hits)


def _report(name: str, due: dict[Step, float], hits: dict[Step, float]) -> None:
    late = [hits[step] - at for step, at in due.items()]
    firsts = [at for (_, attempt), at in due.items() if attempt == 2]
    print(
        f"  {CHAINS:,} chains from {name}, first due within "
        f"{max(firsts) - min(firsts):.1f} s of each other:\n"
        f"  {sum(each <= 1 for each in late) / len(late):.1%} of {len(late):,} steps started "
        f"within 1 s; {spread(late)}"
    )


def main() -> None:
    hits: dict[Step, float] = {}
    with (
        asyncio.Runner(loop_factory=uvloop.new_event_loop) as runner,
        tempfile.TemporaryDirectory(prefix="tocsin-") as folder,
    ):
        listen = runner.get_loop().create_server(lambda: Line(hits), "127.0.0.1", 0, backlog=4096)
        server = runner.run(listen)
        centre = Path(folder, "centre.yaml")
        url = f"http://127.0.0.1:{server.sockets[0].getsockname()[1]}"
        centre.write_text(yaml.safe_dump(_centre(url)))
        with running(Path(folder, "data"), [centre]) as stack:
            runner.run(measure(stack.settings, hits))
        server.close()
