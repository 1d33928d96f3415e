"""Keeps the latest event on each matter of an incident, and who has seen what."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from tocsin_common.database import Db
from tocsin_common.events import Event, Payload, negotiations, operations, radio, transfers
from tocsin_common.events import escalations as chains
from tocsin_common.events.assignments import AssignmentEvent
from tocsin_common.events.redirections import CrewsRedirected
from tocsin_common.events.troubles import ReachedByHand, TroubleSeen
from tocsin_console.model.batch import Rows

_SAVE = """
    INSERT INTO latest_events AS old
        (incident, matter, about, centre, event, type, at, why, loud, phase, doc, since)
    SELECT * FROM unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[], $6::text[],
        $7::timestamptz[], $8::text[], $9::boolean[], $10::text[], $11::text[], $12::timestamptz[])
    ON CONFLICT (incident, matter, about) DO UPDATE SET
        (seq, event, type, at, why, loud, phase, doc) = (excluded.seq, excluded.event,
            excluded.type, excluded.at, excluded.why, excluded.loud, excluded.phase, excluded.doc),
        since = CASE WHEN old.phase = excluded.phase AND NOT $13 THEN old.since
            ELSE excluded.since END
"""


class Matter(NamedTuple):
    """What an event is the latest word on. Events in one `phase` share the first one's `since`."""

    name: str
    about: str = ""
    phase: str | None = None
    doc: str | None = None


def matters_of(data: Payload) -> Iterator[Matter]:
    match data:
        case AssignmentEvent():
            offer = data.model_dump_json(include={"accepted", "offered_at"})
            yield Matter("post", data.service, doc=offer)
        case operations.ProposalChanged(proposal=proposal):
            short = any(each.short for each in proposal.needs)
            lacking = proposal.state == "open" or (proposal.state == "confirmed" and short)
            yield Matter(
                "proposal", "", "lacking" if lacking else "met", proposal.model_dump_json()
            )
        case radio.MessageUnanswered():
            pass  # The table `radio` has those that are still open.
        case chains.EscalationRefused() | chains.EscalationNoted() if data.loud:
            yield Matter(data.event_type, data.role)
        case ReachedByHand():
            yield Matter("chain", data.role)
        case chains.EscalationEvent():
            yield from _of_chain(data)
        case transfers.TransferEvent() if not isinstance(data, transfers.TransferUpdated):
            yield Matter("transfer")
        case CrewsRedirected():
            yield Matter(data.event_type)
        case _ if getattr(data, "loud", False):
            yield Matter(data.event_type, _about(data), doc=_particulars(data))


def _of_chain(data: chains.EscalationEvent) -> Iterator[Matter]:
    """Whether someone is reached for the role, whether its calls are held, and its last call."""
    begun, ended = isinstance(data, chains.EscalationStarted), data.event_type == "escalation.ended"
    reason = getattr(data, "reason", None)
    exhausted = isinstance(data, chains.NobodyReached)
    reached = isinstance(data, chains.EscalationAcknowledged) or reason in ("answered", "released")
    if begun or exhausted or reached:
        yield Matter("chain", data.role)
    if begun or ended or isinstance(data, chains.EscalationHeld):
        yield Matter("hold", data.role, reason)
    if exhausted or ended or isinstance(data, chains.AttemptEvent):
        yield Matter("attempt", data.role)


def _about(data: Payload) -> str:
    match data:
        case operations.UnitChanged():
            return data.unit.id
        case operations.ResponderChanged():
            return data.responder.id
        case operations.ReportQuestioned():
            return f"{data.rule} {data.about or data.message}"
        case operations.TaskChanged():
            return data.task.id
        case operations.AidChanged():
            return data.aid.id
        case operations.AidLowered():
            return f"{data.service} {data.level_before}"
        case operations.RollCallChanged():
            return data.roll_call.state
        case negotiations.NegotiationEvent():
            return data.negotiation.id
        case negotiations.UnitTaken():
            return data.unit
    return ""


def _particulars(data: Payload) -> str | None:
    if isinstance(data, operations.AidLowered):
        return data.model_dump_json(include={"spare", "withdrawn"})
    return None


class LatestEventRows:
    def __init__(self) -> None:
        #: Each row of the batch, and whether its phase began within the batch.
        self._rows: dict[tuple[str, ...], tuple[tuple[Any, ...], bool]] = {}
        seen = dict.fromkeys(("incident", "trouble", "by"), "text") | {"at": "timestamptz"}
        self._seen = Rows("troubles_seen", seen, ["incident", "trouble"])

    def follow(self, event: Event) -> None:
        if isinstance(data := event.data, TroubleSeen):
            for each in (data.trouble, *data.acknowledged):
                self._seen.add(data.incident, each, data.by, event.time)
        elif (incident := data.subject) is not None:
            for matter in matters_of(data):
                self._keep(event, incident, matter)

    def _keep(self, event: Event, incident: str, matter: Matter) -> None:
        data, phase = event.data, matter.phase or event.id
        key = (incident, matter.name, _storable(matter.about)[:500])
        since, fresh = event.time, False
        if key in self._rows:
            (*_, phase_before, _, since_before), was_fresh = self._rows.pop(key)
            since, fresh = (since_before, was_fresh) if phase == phase_before else (since, True)
        told = (event.id, data.event_type, event.time, _storable(data.why))
        loud = bool(getattr(data, "loud", False))
        self._rows[key] = (*key, event.centre, *told, loud, phase, matter.doc, since), fresh

    async def save(self, db: Db) -> None:
        rows, self._rows = self._rows, {}
        for fresh in (False, True):
            if some := [row for row, began in rows.values() if began == fresh]:
                await db.execute(_SAVE, *zip(*some, strict=True), fresh)
        await self._seen.save(db)


def _storable(text: str) -> str:
    return text.replace("\0", "")
