"""Writes the operations service's events into the read model."""

from pydantic_core import to_json

from tocsin_common.database import Db
from tocsin_common.events import Event
from tocsin_common.events import operations as told
from tocsin_common.events.asks import AskChanged
from tocsin_common.events.negotiations import NegotiationEvent
from tocsin_common.events.roads import ClosureChanged, RoadReopened
from tocsin_common.operations import Link, ResponderState, UnitState
from tocsin_common.value import Value
from tocsin_console.model.batch import Rows
from tocsin_console.model.operations.runs import follow_run
from tocsin_console.model.operations.waiting import WaitingRows

_TEXT, _JSON = "text", "json"
_MEMBER = {"centre": _TEXT, "kind": _TEXT, "id": _TEXT}
_UNIT = {"centre": _TEXT, "unit": _TEXT}
_GIVEN_LINKS = "unnest($3::text[], $4::text[], $5::text[])"


class OperationsRows:
    def __init__(self) -> None:
        member = {"incident": _TEXT, "gone": "boolean", "doc": _JSON}
        self._members = Rows("members", _MEMBER | member, list(_MEMBER))
        position = {"lat": "float8", "lon": "float8", "at": "timestamptz"}
        self._positions = Rows("positions", _UNIT | position, list(_UNIT), renewed=["seq"])
        self._questions = Rows("questions", _UNIT | {"why": _TEXT}, list(_UNIT))
        self._history = Rows("member_history", _MEMBER | {"doc": _JSON})
        self._elements = Rows(
            "elements",
            dict.fromkeys(("centre", "kind", "key", "incident"), _TEXT) | {"doc": _JSON},
            ["centre", "kind", "key"],
        )
        self._negotiations = Rows(
            "negotiations",
            {"centre": _TEXT, "id": _TEXT, "number": "bigint", "incident": _TEXT}
            | {"over": "boolean", "doc": _JSON},
            ["centre", "id"],
        )
        self._waiting = WaitingRows()
        self._closures = Rows(
            "road_closures",
            {"centre": _TEXT, "id": _TEXT, "over": "boolean", "until": "timestamptz", "doc": _JSON},
            ["centre", "id"],
        )

    async def follow(self, event: Event, db: Db) -> None:
        centre = event.centre
        match data := event.data:
            case told.ProposalChanged():
                # Nearly every incident has one, so it is otherwise stored only on the timeline.
                self._waiting.follow(centre, data.proposal)
            case told.UnitMoved():
                self._positions.add(centre, data.unit, data.lat, data.lon, data.at)
            case told.RosterAnnounced():
                self._announce(centre, data)
            case told.UnitChanged(unit=unit):
                self._change(event, data, unit)
                self._questions.add(centre, unit.id, None)
                await follow_run(db, event, data)
            case told.ResponderChanged():
                self._change(event, data, data.responder)
            case told.ReportQuestioned(about=str(about)) if about.isprintable():
                self._questions.add(centre, about[:500], data.why.replace("\0", ""))
                self._recall(event, data, "unit", about[:500])
            case told.RelationsChanged():
                await _relate(db, event, data)
            case ClosureChanged(closure=closure):
                over, doc = isinstance(data, RoadReopened), closure.model_dump_json()
                self._closures.add(centre, closure.id, over, closure.until, doc)
            case NegotiationEvent(negotiation=each):
                row = (centre, each.id, each.number, each.incident, each.over)
                self._negotiations.add(*row, each.model_dump_json())
            case _:
                self._follow_element(centre, data)

    async def save(self, db: Db) -> None:
        for rows in vars(self).values():
            await rows.save(db)

    def _follow_element(self, centre: str, data: object) -> None:
        match data:
            case told.AgencyChanged(agency=agency):
                key = f"{agency.incident} {agency.id}"
                self._keep(centre, "agency", key, agency.incident, agency)
            case told.CommandChanged(command=command):
                self._keep(centre, "command", command.incident, command.incident, command)
            case told.TaskChanged(task=task):
                self._keep(centre, "task", task.id, task.incident, task)
            case told.AidChanged(aid=aid):
                self._keep(centre, "aid", aid.id, aid.incident, aid)
            case AskChanged(ask=ask):
                self._keep(centre, "ask", ask.id, ask.incident, ask)
            case told.RollCallChanged(roll_call=call):
                self._keep(centre, "roll_call", call.incident, call.incident, call)

    def _keep(self, centre: str, kind: str, key: str, incident: str, element: Value) -> None:
        self._elements.add(centre, kind, key, incident, element.model_dump_json())

    def _announce(self, centre: str, data: told.RosterAnnounced) -> None:
        for kind, ids in (("unit", data.removed_units), ("responder", data.removed_responders)):
            for id in ids:
                self._members.add(centre, kind, id, None, True, "{}")
        for unit in data.units:
            self._stand(centre, unit)
        for responder in data.responders:
            self._stand(centre, responder)

    def _stand(self, centre: str, member: UnitState | ResponderState) -> None:
        gone = member.state == "dormant" and not member.listed
        row = (centre, _kind(member), member.id, member.incident, gone)
        self._members.add(*row, member.model_dump_json())
        if isinstance(member, UnitState):
            self._positions.add(centre, member.id, member.lat, member.lon, member.position_at)

    def _change(
        self,
        event: Event,
        data: told.UnitChanged | told.ResponderChanged,
        member: UnitState | ResponderState,
    ) -> None:
        self._stand(event.centre, member)
        for incident in filter(None, {member.incident, data.incident_before}):
            left = member.model_copy(update={"state": "dormant", "incident": None})
            there = member if incident == member.incident else left
            self._keep(event.centre, _kind(member), f"{incident} {member.id}", incident, there)
        step = member.model_dump(include={"state", "status", "task", "role", "overdue"})
        step |= data.model_dump(include={"before", "status_before", "skipped"})
        self._recall(event, data, _kind(member), member.id, **step)

    def _recall(
        self, event: Event, data: told.OperationsEvent, kind: str, id: str, **step: object
    ) -> None:
        step |= data.model_dump(include={"incident", "by", "why"})
        doc = to_json(step | {"type": data.event_type, "at": event.time}).decode()
        self._history.add(event.centre, kind, id, doc)


def _kind(member: UnitState | ResponderState) -> str:
    return "unit" if isinstance(member, UnitState) else "responder"


async def _relate(db: Db, event: Event, data: told.RelationsChanged) -> None:
    async def run(statement: str, links: tuple[Link, ...]) -> None:
        if links and data.incident:
            columns = zip(*((e.relation, e.source, e.target) for e in links), strict=True)
            await db.execute(statement, data.incident, event.time, *columns)

    await run(
        "UPDATE links SET ended = $2 WHERE incident = $1 AND ended IS NULL"
        f" AND (relation, source, target) IN (SELECT * FROM {_GIVEN_LINKS})",
        data.ended,
    )
    await run(
        "INSERT INTO links (incident, began, relation, source, target)"
        f" SELECT $1::text, $2::timestamptz, * FROM {_GIVEN_LINKS}",
        data.began,
    )
