"""The line of calls that wait for a unit, and what a dispatcher can do for one of them."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import Field

from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.negotiations import ChooseForShortage, NeedNoMore
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool
from tocsin_console.api.incident.finding import STORABLE, ToDispatch, Wish
from tocsin_console.api.incident.paging import Limit, Listed, Skip, part_of
from tocsin_console.api.operations.asking import ORDERS, Id
from tocsin_console.api.operations.negotiations import Choice
from tocsin_console.model.incidents import View
from tocsin_console.model.operations.waiting import WaitingCall, waiting_calls

routes = APIRouter(responses=ORDERS)


class Waiver(Wish):
    why: str = Field(min_length=1, max_length=500, pattern=STORABLE, description="The reason.")
    proposal: Id | None = Field(None, description="The one that you saw; else the latest.")


class Line(Listed[WaitingCall]):
    total: int = Field(description="How many wait in all.")


@routes.get("/waiting", response_model=Line)
async def list_waiting_calls(
    *,
    _: Dispatcher,
    centre: OwnCentre,
    db: Pool,
    incident: Annotated[str | None, Query(max_length=200, description="Only this one.")] = None,
    limit: Limit = 100,
    after: Skip = 0,
) -> View:
    """Real incidents before drills, then the more urgent, then the older."""
    line = await waiting_calls(db, centre.id)
    wanted = [each for each in line if incident in (None, each.incident)]
    return part_of(wanted, limit, after) | {"total": len(line)}


@routes.post("/incidents/{id}/proposal/choose")
async def choose_for_shortage(found: ToDispatch, wish: Choice) -> CommandDecided:
    """Takes one of the proposal's `ways_out`. Refused if it no longer applies."""
    return await found.command(ChooseForShortage, wish)


@routes.post("/incidents/{id}/proposal/waive")
async def need_no_more_units(found: ToDispatch, wish: Waiver) -> CommandDecided:
    """The incident does without what its run cards still ask for, and leaves the line."""
    return await found.command(NeedNoMore, wish)
