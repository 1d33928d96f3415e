"""What needs attention, and marking it as seen."""

import asyncio
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request
from pydantic import BaseModel, Field

from tocsin_common.api import ProblemError
from tocsin_common.events import Event, Payload
from tocsin_common.events.escalations import NobodyReached
from tocsin_common.events.troubles import ReachedByHand, TroubleSeen
from tocsin_common.runtime import Host
from tocsin_console.access.actors import Actor
from tocsin_console.access.reading import reads_all
from tocsin_console.api.commanding import PATIENCE_S
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process, Staff
from tocsin_console.attention.listing import Row
from tocsin_console.attention.lookout import Look, Lookout
from tocsin_console.live.currency import Currency
from tocsin_console.model.outcomes import has_seen

routes = APIRouter(tags=["board"])

#: The kinds that every role is shown.
_PLAIN = ("needs-units", "unassigned", "untyped", "possible-duplicate", "unplaced")
#: One acknowledgement ends this much news at most, so that its event stays small enough to send.
_MOST_ACKNOWLEDGED = 10_000


async def _look(request: Request, centre: OwnCentre) -> Look:
    lookout: Lookout = request.app.state.lookouts[centre.id]
    return await lookout.look()


Looking = Annotated[Look, Depends(_look)]


class AttentionList(BaseModel):
    items: list[Row] = Field(description="Real before drills, the urgent first, then the oldest.")
    total: int = Field(description="How many rows there are in all, drills aside.")
    for_supervisor: int = Field(description="How many of those have gone to the supervisor.")
    at: datetime = Field(description="When the list was worked out.")
    stale: str | None = Field(description="Why it may be out of date. If so, it proves nothing.")


class Sighting(BaseModel):
    incident: str | None = Field(None, max_length=200, pattern=r"^[^\x00]+$")
    trouble: str = Field(max_length=300, description="Its `id` on the board.")


class Reaching(BaseModel):
    incident: str = Field(max_length=200)
    role: str = Field(max_length=500)
    how: str = Field(min_length=1, max_length=500, pattern=r"^[^\x00]+$")


@routes.get("/attention")
async def list_attention(
    actor: Staff,
    request: Request,
    look: Looking,
    limit: Annotated[int, Query(ge=1, le=100_000)] = 1000,
) -> AttentionList:
    rows = readable(actor, look.rows)
    return AttentionList(
        items=rows[:limit],
        total=sum(not each.drill for each in rows),
        for_supervisor=sum(each.for_supervisor for each in rows),
        at=look.at,
        stale=staleness(request),
    )


@routes.post("/board/seen", status_code=204)
async def mark_seen(
    given: Sighting, actor: Dispatcher, centre: OwnCentre, host: Process, db: Pool, look: Looking
) -> None:
    """Silences a need for everyone, for a while, or acknowledges news up to the one named."""
    rows = (each for each in look.rows if each.incident == given.incident)
    row = next((e for e in rows if given.trouble == e.id or given.trouble in e.events), None)
    if row is None:
        raise ProblemError(404, "the board has no such trouble; it may have been dealt with")
    earlier = row.events[: row.events.index(given.trouble)] if row.news else ()
    seen = TroubleSeen(
        incident=given.incident or centre.id,
        trouble=given.trouble,
        acknowledged=earlier[:_MOST_ACKNOWLEDGED],
        by=actor.name,
        why=f"{actor.name} has {'acknowledged' if row.news else 'seen'}: {row.title.lower()}",
    )
    await _record(host, db, centre.id, seen)


@routes.post("/attention/reached", status_code=204)
async def mark_reached(
    given: Reaching, actor: Dispatcher, centre: OwnCentre, host: Process, db: Pool, look: Looking
) -> None:
    """Records that you have reached a role yourself, which ends its `nobody-reached`."""
    case = look.state.cases.get(given.incident)
    told = case.latest("chain", given.role) if case else None
    if told is None or told.type != NobodyReached.event_type:
        raise ProblemError(409, "no chain of calls for that role is left without an answer")
    why = f"{actor.name} has reached {given.role}: {given.how}"
    reached = ReachedByHand(incident=given.incident, role=given.role, by=actor.name, why=why)
    await _record(host, db, centre.id, reached)


async def _record(host: Host, db: Pool, centre: str, said: Payload) -> None:
    """Returns once the read model has it."""
    event = Event.first("console", centre, said, host.clock())
    await host.publish(event)
    with suppress(TimeoutError):
        async with asyncio.timeout(PATIENCE_S):
            while True:
                await asyncio.sleep(0.05)
                if await has_seen(db, [event.id]):
                    return
    raise ProblemError(504, f"the mark was sent, but does not show after {PATIENCE_S:g} s")


def _for_one_centre(row: Row) -> Row:
    why = row.why_for_one_centre or row.why
    return row if why == row.why else row.model_copy(update={"why": why})


def staleness(request: Request) -> str | None:
    currency: Currency | None = getattr(request.app.state, "currency", None)
    return currency.stale() if currency else "nothing checks that the console keeps up"


def readable(actor: Actor, rows: Iterable[Row]) -> list[Row]:
    if reads_all(actor):
        return [_for_one_centre(each) for each in rows] if actor.limits else list(rows)
    return [each.model_copy(update={"why": ""}) for each in rows if each.kind in _PLAIN]
