"""What needs attention, and marking it as seen."""

import asyncio
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request
from pydantic import BaseModel, Field

from tocsin_common.api import ProblemError
from tocsin_common.events import Event
from tocsin_common.events.troubles import TroubleSeen
from tocsin_console.access.actors import Actor
from tocsin_console.access.reading import reads_all
from tocsin_console.api.commanding import PATIENCE_S
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process, Staff
from tocsin_console.attention.listing import Row
from tocsin_console.attention.lookout import Look, Lookout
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
        stale=request.app.state.currency.stale(),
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
    event = Event.first("console", centre.id, seen, host.clock())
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


def readable(actor: Actor, rows: Iterable[Row]) -> list[Row]:
    if reads_all(actor):
        return [_for_one_centre(each) for each in rows] if actor.limits else list(rows)
    return [each.model_copy(update={"why": ""}) for each in rows if each.kind in _PLAIN]
