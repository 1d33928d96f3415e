"""Requests that could not be met in full, their causes, and the choice of a way out."""

from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import Field

from tocsin_common.api import ProblemError
from tocsin_common.events import negotiations as talks
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.negotiations import Negotiation
from tocsin_console.api.commanding import decide
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process
from tocsin_console.api.incident.finding import STORABLE, ToDispatch, Wish
from tocsin_console.api.incident.paging import Limit, Listed, part_of
from tocsin_console.api.operations.asking import ORDERS, Before, Id
from tocsin_console.model.incidents import View
from tocsin_console.model.operations.negotiations import (
    negotiation_named,
    open_negotiations,
    past_negotiations,
)

routes = APIRouter(responses=ORDERS)


class Choice(Wish):
    way_out: str = Field(min_length=1, max_length=2000, pattern=STORABLE, description="Its `id`.")


class ToolWanted(Wish):
    tool: Id = Field(description="A tool, or a type of unit.")
    responder: Id | None = Field(None, description="Who needs it.")


class NoCrew(Wish):
    unit: Id


class ClosedRoad(Wish):
    unit: Id = Field(description="The one that is held up.")
    road: Id | None = None
    detour_m: float | None = Field(None, ge=0, le=1_000_000, description="How much farther it is.")


class Strength(Wish):
    unit_type: Id
    count: int = Field(ge=0, le=100, description="How many the incident needs in all.")


@routes.get("/negotiations", response_model=Listed[Negotiation])
async def list_negotiations(
    *,
    _: Dispatcher,
    centre: OwnCentre,
    db: Pool,
    over: Annotated[bool, Query(description="Those that are over, the latest first.")] = False,
    drills: Annotated[bool, Query(description="With the open ones of drills, last.")] = True,
    limit: Limit = 100,
    after: Before = None,
) -> View:
    """Those that need a choice, then those that wait, each by urgency and then in order."""
    if not over:
        return part_of(await open_negotiations(db, centre.id, drills), limit, after or 0)
    found = await past_negotiations(db, centre.id, after, limit + 1)
    last = str(found[limit - 1].number) if len(found) > limit else None
    return {"items": found[:limit], "next": last}


@routes.get("/negotiations/{negotiation}")
async def read_negotiation(
    negotiation: str, _: Dispatcher, centre: OwnCentre, db: Pool
) -> Negotiation:
    if found := await negotiation_named(db, centre.id, negotiation):
        return found
    raise ProblemError(404, f"there is no negotiation {negotiation[:100]!r}")


@routes.post("/negotiations/{negotiation}/choose")
async def choose_way_out(
    *,
    negotiation: str,
    wish: Choice,
    request: Request,
    actor: Dispatcher,
    centre: OwnCentre,
    host: Process,
) -> CommandDecided:
    """Refused if that way out no longer applies; the negotiation then shows those that do."""
    request.state.centres = (centre.id,)
    found = await read_negotiation(negotiation, actor, centre, host.pool())
    choice = talks.ChooseWayOut(**wish.model_dump(), negotiation=found.id, by=actor.name)
    return await decide(host, centre.id, choice)


@routes.post("/incidents/{id}/tools")
async def request_tool(found: ToDispatch, wish: ToolWanted) -> CommandDecided:
    """One that belongs to a higher alarm level is negotiated."""
    return await found.command(talks.RequestTool, wish)


@routes.post("/incidents/{id}/unavailable")
async def report_unavailable(found: ToDispatch, wish: NoCrew) -> CommandDecided:
    """A unit that was sent cannot be crewed."""
    return await found.command(talks.ReportUnavailable, wish)


@routes.post("/incidents/{id}/closed-road")
async def report_closed_road(found: ToDispatch, wish: ClosedRoad) -> CommandDecided:
    """A unit is held up on its way, so that another may get there first."""
    return await found.command(talks.ReportClosedRoad, wish)


@routes.post("/incidents/{id}/needs")
async def state_need(found: ToDispatch, wish: Strength) -> CommandDecided:
    """Too few or too many at the scene is negotiated."""
    return await found.command(talks.StateNeed, wish)
