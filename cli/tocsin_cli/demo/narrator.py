"""Tells the events on the topics as they come, and counts them for the summary."""

import time
from collections import Counter, deque
from collections.abc import Iterator

from aiokafka import AIOKafkaConsumer
from rich.table import Table
from rich.text import Text

from tocsin_cli.output import out, plain, print_json
from tocsin_common import topics
from tocsin_common.events import Event, Payload
from tocsin_common.events.assignments import DutyChanged, IncidentAssigned
from tocsin_common.events.bulletins import BulletinApproved, BulletinDrafted, BulletinOutdated
from tocsin_common.events.dangers import DangerChanged, DangerDeclared, DangerEnded, PlacesChanged
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.events.escalations import AttemptProgressed, EscalationEvent
from tocsin_common.events.incidents import (
    AlarmMerged,
    IncidentChanged,
    IncidentClosed,
    IncidentOpened,
)
from tocsin_common.events.negotiations import Negotiation, NegotiationOpened, NegotiationSettled
from tocsin_common.events.operations import (
    AidChanged,
    CommandChanged,
    ProposalChanged,
    ReportQuestioned,
    TaskChanged,
    UnitChanged,
)
from tocsin_common.events.people import PeopleWarned, PersonalWarning
from tocsin_common.events.radio import ChannelAnnounced, MessageSent
from tocsin_common.events.roads import ClosureChanged

TOLD_TOPICS = (
    topics.INCIDENTS,
    topics.ASSIGNMENTS,
    topics.RADIO,
    topics.OPERATIONS,
    topics.ESCALATIONS,
    topics.WARNINGS,
    topics.PEOPLE,
    topics.DEAD_LETTERS,
)
_COLOURS = {
    "dedup": "red",
    "assigner": "green",
    "router": "blue",
    "notifier": "magenta",
    "operations": "cyan",
    "warner": "bright_red",
}


class Narrator:
    def __init__(self, as_json: bool) -> None:
        self.counts: Counter[str] = Counter()
        #: By incident, the units that were last proposed.
        self.proposed: dict[str, list[str]] = {}
        #: By incident, the latest that was opened about a unit in use.
        self.negotiations: dict[str, Negotiation] = {}
        #: By person, their latest.
        self.warned: dict[str, PersonalWarning] = {}
        #: What the crews have been paged.
        self.pages: deque[str] = deque(maxlen=10)
        self._busy: set[str] = set()
        self._as_json = as_json
        self._start = time.monotonic()

    async def follow(self, consumer: AIOKafkaConsumer) -> None:
        async for record in consumer:
            event = Event.decode(record.value)
            if isinstance(event.data, EscalationEvent) and event.data.role.startswith("unit "):
                continue  # The pager tells what a crew is paged.
            self.counts[event.data.event_type] += 1
            if line := _line(event.data) or _operations_line(event.data):
                self.tell(event.source, line)
            for line in (*self._ground_lines(event.data), *_warner_lines(event.data)):
                self.tell(event.source, line)
            self._remember(event.data)

    def _ground_lines(self, data: Payload) -> Iterator[str]:
        match data:
            case IncidentOpened(incident=incident):
                placed = (flag.detail for flag in incident.flags if flag.is_about_place)
                yield "; ".join((f"it is in {', '.join(incident.areas) or 'no area'}", *placed))
            case IncidentChanged(incident=incident, place_before=before) if before:
                yield f"{incident.id} is at {incident.address}, and not at {before.address}"
            case ProposalChanged(proposal=proposal) if proposal.state == "open":
                if [each.unit for each in proposal.units] != self.proposed.get(proposal.incident):
                    for each in proposal.units:
                        yield f"proposed for {proposal.incident}: {each.unit}, {each.why}"
            case UnitChanged(unit=unit) if unit.move_up:
                yield data.why
            case ClosureChanged():
                yield data.why

    def _remember(self, data: Payload) -> None:
        match data:
            case ProposalChanged():
                self.proposed[data.proposal.incident] = [each.unit for each in data.proposal.units]
            case NegotiationOpened(negotiation=opened) if opened.kind == "in-use":
                self.negotiations[opened.incident] = opened
            case PeopleWarned():
                self.warned.update({each.person: each for each in data.warnings})
            case UnitChanged(unit=unit):
                (self._busy.add if unit.incident else self._busy.discard)(unit.id)

    def hear_page(self, text: str) -> None:
        self.pages.append(text)
        self.tell("pager", text)

    def is_free(self, unit: str) -> bool:
        return unit not in self._busy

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


def _operations_line(data: Payload) -> str | None:
    match data:
        case UnitChanged(unit=unit) if unit.status != data.status_before:
            return f"{unit.id} is {unit.status.replace('-', ' ')} ({data.incident})"
        case CommandChanged(command=command) if command.commander:
            return f"{command.commander} commands {command.incident}"
        case TaskChanged(task=task) if task.state != data.before and task.units:
            return f"{task.name} is {task.state}: {', '.join(task.units)}"
        case NegotiationOpened(negotiation=opened):
            return f"{opened.cause}. Ways out: {'; '.join(way.label for way in opened.ways_out)}"
        case NegotiationSettled(negotiation=over):
            return f"{over.state}: {over.outcome}"
        case AidChanged() | ReportQuestioned():
            return data.why
    return None


def _warner_lines(data: Payload) -> Iterator[str]:
    match data:
        case DangerDeclared(state=state) | DangerChanged(state=state) | DangerEnded(state=state):
            danger = state.danger
            where = f" at {danger.lat:.3f}, {danger.lon:.3f}" if danger.position else ""
            pace = f", moving at {danger.speed_kmh:g} km/h" if danger.moving else ""
            yield f"{state.id}: {danger.type} {danger.status}{where}{pace}"
        case PlacesChanged():
            yield from (f"{each.name} is {each.status}" for each in data.places if not each.is_open)
        case PeopleWarned():
            yield from (f"to {each.person}: {each.text}" for each in data.warnings)
        case BulletinDrafted(bulletin=bulletin) if bulletin.draft:
            yield f"awaits approval: {bulletin.draft.notice.headline}"
        case BulletinApproved(bulletin=bulletin) if bulletin.notice:
            yield f"approved by {data.by}: {bulletin.notice.headline}"
        case BulletinOutdated():
            yield data.why
