"""Writes events into the read model. The order of events matters only within a topic."""

from pydantic_core import to_json

from tocsin_common import topics
from tocsin_common.database import Db
from tocsin_common.events import Event, Payload
from tocsin_common.events.arrivals import AlarmResent, AlarmTyped
from tocsin_common.events.assignments import (
    AssignmentDropped,
    DutyChanged,
    IncidentAssigned,
    IncidentWaiting,
)
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.dead_letters import (
    DeadLetter,
    DeadLetterDismissed,
    DeadLetterMended,
    DeadLetterResent,
)
from tocsin_common.events.directory import DirectoryChanged
from tocsin_common.events.escalations import EscalationMoved
from tocsin_common.events.incidents import (
    AlarmMerged,
    AlarmSplit,
    IncidentChanged,
    IncidentEvent,
    IncidentOpened,
    IncidentsMerged,
    MessageCorrected,
    MessageLogged,
    MessageMoved,
    ReportImported,
)
from tocsin_common.events.operations import (
    RelationsChanged,
    RosterAnnounced,
    UnitDispatched,
    UnitMoved,
)
from tocsin_common.events.radio import MessageQueued
from tocsin_common.events.statistics import SurgeEvent
from tocsin_common.model import AlarmBrief, Incident, Message, MessageTyping
from tocsin_common.reports import STAGES
from tocsin_common.runtime import Desk, Turn
from tocsin_console.live.currency import Progress
from tocsin_console.model.alarms import AlarmRows
from tocsin_console.model.batch import Rows
from tocsin_console.model.directory import DirectoryRows
from tocsin_console.model.facts import FactRows
from tocsin_console.model.incident_places import PLACE_COLUMNS, place_row
from tocsin_console.model.latest_events import LatestEventRows
from tocsin_console.model.moves import move_line, return_chain
from tocsin_console.model.operations.rows import OperationsRows
from tocsin_console.model.radio import RadioRows
from tocsin_console.model.readings import ReadingRows
from tocsin_console.model.surges import SurgeRows
from tocsin_console.model.warning.rows import WarningRows

_TEXT, _TIME, _JSON = "text", "timestamptz", "json"
_MESSAGE = {"id": _TEXT, "incident": _TEXT}
_NAMED_BY_ID = frozenset((Incident, AlarmBrief, Message))


class Projection(Desk):
    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._incidents = Rows(
            "incidents",
            {"id": _TEXT, "centre": _TEXT, "number": "bigint", "status": _TEXT}
            | {"merged_into": _TEXT, "doc": _JSON, "changed_at": _TIME, "opened_at": _TIME}
            | PLACE_COLUMNS,
            ["id"],
            first=["opened_at"],
        )
        self._alarms = AlarmRows()
        self._assignments = Rows(
            "assignments",
            {"incident": _TEXT, "service": _TEXT, "dispatcher": _TEXT},
            ["incident", "service"],
        )
        self._duty = Rows(
            "duty",
            {"centre": _TEXT, "dispatcher": _TEXT, "on_duty": "boolean"},
            ["centre", "dispatcher"],
        )
        self._logged = Rows(
            "messages",
            _MESSAGE
            | {"named": _TEXT, "at": _TIME, "doc": _JSON, "typing": _JSON}
            | {"doubtful": "boolean"},
            list(_MESSAGE),
        )
        self._units = Rows(
            "unit_times",
            {"incident": _TEXT, "run": "integer", "unit": _TEXT, "name": _TEXT}
            | dict.fromkeys(STAGES, _TIME),
            ["incident", "run"],
        )
        self._queued = Rows("messages", _MESSAGE | {"queued": "boolean"}, list(_MESSAGE))
        self._timeline = Rows(
            "timeline",
            {"centre": _TEXT, "event": _TEXT, "incident": _TEXT, "alarm": _TEXT}
            | {"at": _TIME, "type": _TEXT, "data": _JSON},
        )
        self._letters = Rows(
            "dead_letters",
            {"id": _TEXT, "centre": _TEXT, "at": _TIME, "service": _TEXT}
            | {"about": _TEXT, "doc": _JSON, "origin": _TEXT}
            | {"centre_known": "boolean", "first_arrival": _TIME},
            ["id"],
        )
        mending = dict.fromkeys(("letter", "centre", "alarm"), _TEXT)
        self._mendings = Rows("mendings", mending | {"at": _TIME}, list(mending))
        self._resends = Rows("resends", {"letter": _TEXT, "at": _TIME, "by": _TEXT}, ["letter"])
        self._latest = LatestEventRows()
        self._dismissals = Rows(
            "dismissals", {"letter": _TEXT, "at": _TIME, "by": _TEXT}, ["letter"]
        )
        self._radio = RadioRows()
        self._directory = DirectoryRows()
        self._facts = FactRows()
        self._readings = ReadingRows()
        self._surges = SurgeRows()
        self._operations = OperationsRows()
        self._warning = WarningRows()
        self._decisions = Rows(
            "decisions", {"command": _TEXT, "at": _TIME, "doc": _JSON}, ["command"]
        )

    async def handle(self, event: Event, turn: Turn) -> None:
        data = event.data
        self._readings.follow(event)
        if isinstance(data, AlarmTyped):
            self._alarms.note_typing(event.centre, data, event.time)
            self._facts.note_typing(event.centre, data)
        elif isinstance(data, IncidentEvent):
            await self._change_incidents(event, data, turn.db)
            self._facts.follow(event.centre, data)
            self._latest.follow(event)
        else:
            self._latest.follow(event)
            await self._follow_by_topic(event, turn.db)

    async def _follow_by_topic(self, event: Event, db: Db) -> None:
        match event.data.topic:
            case topics.OPERATIONS:
                await self._follow_operations(event, db)
            case topics.WARNINGS | topics.PEOPLE:
                await self._follow_warner(event, db)
            case _ if (incident := event.data.subject) is not None:
                self._radio.follow(event)
                self._note(event, incident)
                if isinstance(event.data, MessageMoved):
                    self._note(event, event.data.origin)
                await self._follow(event.data, db)
            case _:
                self._follow_centre(event)

    def _follow_centre(self, event: Event) -> None:
        """Takes the events that are on no incident's timeline."""
        self._directory.follow(event)
        self._surges.follow(event)
        match data := event.data:
            case AlarmResent():
                self._note(event, None, data.alarm.key)
            case DutyChanged():
                self._duty.add(event.centre, data.dispatcher, data.on_duty)
                self._note(event, None)
            case DirectoryChanged() | SurgeEvent():
                self._note(event, None)
            case DeadLetter():
                letter = (event.id, event.centre, event.time, event.source, data.about)
                facts = (data.origin, data.centre_known, data.first_arrival)
                self._letters.add(*letter, data.model_dump_json(), *facts)
                self._note(event, None)
            case DeadLetterResent():
                self._resends.add(data.letter, event.time, data.by)
                self._note(event, None)
            case DeadLetterMended():
                for id in data.letters:
                    self._mendings.add(id, event.centre, data.alarm_key, event.time)
                self._note(event, None)
            case DeadLetterDismissed():
                self._dismissals.add(data.letter, event.time, data.by)
                self._note(event, None)
            case CommandDecided():
                self._decisions.add(data.command, event.time, data.model_dump_json())

    async def save(self, db: Db) -> None:
        for rows in vars(self).values():
            await rows.save(db)

    async def _change_incidents(self, event: Event, data: IncidentEvent, db: Db) -> None:
        for each in data.incidents:
            row = (each.id, event.centre, each.number, each.status, each.merged_into)
            doc = to_json(each).decode()
            self._incidents.add(*row, doc, event.time, event.time, *place_row(each))
            self._note(event, each.id)
        if isinstance(data, IncidentOpened | AlarmMerged | AlarmSplit):
            self._alarms.place(event.centre, data.alarm, data.incident.id)
        elif isinstance(data, IncidentsMerged):
            await self._alarms.move(db, data.absorbed.id, data.incident.id)

    async def _follow_operations(self, event: Event, db: Db) -> None:
        await self._operations.follow(event, db)
        if not isinstance(event.data, UnitMoved | RelationsChanged):
            self._note(event, event.data.subject)

    async def _follow_warner(self, event: Event, db: Db) -> None:
        if entry := await self._warning.follow(event, db):
            row = (event.centre, event.id, event.data.subject, None, event.time)
            self._timeline.add(*row, event.data.event_type, to_json(entry).decode())

    async def _follow(self, data: Payload, db: Db) -> None:
        match data:
            case IncidentAssigned():
                self._assignments.add(data.incident, data.service, data.dispatcher)
            case IncidentWaiting():
                self._assignments.add(data.incident, data.service, None)
            case AssignmentDropped():
                await self._assignments.save(db)
                query = "DELETE FROM assignments WHERE incident = $1 AND service = $2"
                await db.execute(query, data.incident, data.service)
            case MessageLogged(message=message):
                self._log(data.incident.id, message, data.typing)
            case MessageCorrected():
                self._log(data.incident, data.message, data.after)
            case MessageMoved():
                await self._logged.save(db)
                await self._queued.save(db)
                await move_line(db, data)
            case EscalationMoved(returned=True):
                await self._timeline.save(db)
                await self._latest.save(db)
                await return_chain(db, data)
            case ReportImported():
                for run, each in enumerate(data.units, 1):
                    times = (getattr(each, stage) for stage in STAGES)
                    self._units.add(data.incident, run, each.unit, each.name, *times)
            case MessageQueued():
                self._queued.add(data.message, data.incident, True)

    def _log(self, incident: str, message: Message, typing: MessageTyping) -> None:
        row = (message.id, incident, message.incident, message.at, message.model_dump_json())
        doubtful = any(flag.code == "doubtful" for flag in typing.flags)
        self._logged.add(*row, typing.model_dump_json(), doubtful)

    def _note(self, event: Event, incident: str | None, alarm: str | None = None) -> None:
        data = to_json(_details(event.data)).decode()
        kind = event.data.event_type
        self._timeline.add(event.centre, event.id, incident, alarm, event.time, kind, data)


def _details(payload: Payload) -> dict[str, object]:
    """Its fields, with incidents, alarms and messages named by their ids."""
    if isinstance(payload, DeadLetter):  # Its reason may quote the record, which not all may read.
        return {"origin": payload.origin, "why": "a record was rejected"}
    if isinstance(payload, RosterAnnounced):
        return {"why": payload.why}
    details: dict[str, object] = {}
    for name, value in vars(payload).items():
        details[name] = value.id if type(value) in _NAMED_BY_ID else value
        if type(value) is Message:
            details |= {"text": value.text, "sender": value.sender, "said_at": value.at}
            details |= {"flags": value.flags}
    if isinstance(payload, AlarmResent):
        details |= {"alarm": payload.alarm.id, "copy": payload.alarm}
    if isinstance(payload, IncidentChanged) and payload.place_before:
        details["place"] = payload.incident.place()
    if isinstance(payload, DirectoryChanged):
        del details["listing"]
    if isinstance(payload, UnitDispatched):  # They are for the page, and the incident has them.
        for name in ("summary", "address", "lat", "lon"):
            del details[name]
    return details
