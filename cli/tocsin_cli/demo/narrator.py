"""Tells the events on the topics as they come, and counts them for the summary."""

import time
from collections import Counter

from aiokafka import AIOKafkaConsumer
from rich.table import Table
from rich.text import Text

from tocsin_cli.output import out, plain, print_json
from tocsin_common import topics
from tocsin_common.events import Event, Payload
from tocsin_common.events.assignments import DutyChanged, IncidentAssigned
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.events.escalations import AttemptProgressed, EscalationEvent
from tocsin_common.events.incidents import AlarmMerged, IncidentClosed, IncidentOpened
from tocsin_common.events.radio import ChannelAnnounced, MessageSent

TOLD_TOPICS = (
    topics.INCIDENTS,
    topics.ASSIGNMENTS,
    topics.RADIO,
    topics.ESCALATIONS,
    topics.DEAD_LETTERS,
)
_COLOURS = {"dedup": "red", "assigner": "green", "router": "blue", "notifier": "magenta"}


class Narrator:
    def __init__(self, as_json: bool) -> None:
        self.counts: Counter[str] = Counter()
        self._as_json = as_json
        self._start = time.monotonic()

    async def follow(self, consumer: AIOKafkaConsumer) -> None:
        async for record in consumer:
            event = Event.decode(record.value)
            self.counts[event.data.event_type] += 1
            if line := _line(event.data):
                self.tell(event.source, line)

    def scene(self, title: str) -> None:
        if not self._as_json:
            out.print(f"\n{title}", style="bold")

    def tell(self, who: str, line: str) -> None:
        seconds = time.monotonic() - self._start
        if self._as_json:
            print_json({"second": round(seconds, 1), "who": who, "text": line})
            return
        if not out.is_terminal:
            print(f"{seconds:3.0f}s {who:10} {plain(line)}", flush=True)
            return
        row = Table.grid(padding=(0, 1))
        row.add_column(width=4, justify="right", style="dim")
        row.add_column(width=10, style=_COLOURS.get(who, "yellow"))
        row.add_column(overflow="fold")
        row.add_row(f"{seconds:.0f}s", who, Text(plain(line)))
        out.print(row)


def _line(data: Payload) -> str | None:
    match data:
        case IncidentOpened(incident=incident):
            needs = " and ".join(incident.services)
            what = ", ".join(incident.keywords)
            return f"{incident.id} opens: {what}; needs {needs}; urgency {incident.urgency}"
        case AlarmMerged():
            return f"same as {data.incident.id}: {data.why}"
        case IncidentClosed():
            return f"{data.incident.id} is closed"
        case IncidentAssigned():
            return f"{data.incident} goes to {data.dispatcher}: {data.why}"
        case DutyChanged():
            return f"{data.dispatcher} is {'on' if data.on_duty else 'off'} duty"
        case MessageSent():
            return f"channel {data.channel}, {data.message_type}: {data.text}"
        case ChannelAnnounced():
            return f"channel {data.channel}, announcement: {data.text}"
        case DeadLetter():
            return f"kept as a dead letter: {data.reason}"
        case EscalationEvent() if not isinstance(data, AttemptProgressed):
            return data.why
    return None
