"""Which areas the free units reach in time, and the move-ups that mend it."""

from typing import Literal

from fastapi import APIRouter, Request
from pydantic import Field

from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.orders import EndMoveUp, MoveUpUnit, ReportMoveUp
from tocsin_console.api.commanding import decide
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process, Staff
from tocsin_console.api.incident.finding import Wish
from tocsin_console.api.operations.asking import ORDERS, Id
from tocsin_console.api.operations.units import ToReport
from tocsin_console.model.operations.coverage import Coverage, CoverageWatch

routes = APIRouter()


class MoveUpWish(Wish):
    station: Id = Field(description="The name of a station or post.")
    unless_moved_up: bool = Field(False, description="Refuse it if the unit has moved up by now.")


class ReturnWish(Wish):
    station: Id | None = Field(None, description="If it is elsewhere by now, this is refused.")


class Progress(ReturnWish):
    stage: Literal["moving", "there"]


@routes.get("/coverage")
async def read_coverage(
    _: Staff, centre: OwnCentre, host: Process, db: Pool, request: Request
) -> Coverage:
    """For each type of unit that is watched: its areas, and the move-up that would cover most."""
    state = request.app.state
    watches: dict[str, CoverageWatch] = getattr(state, "coverage_watches", {})
    if centre.id not in watches:
        state.coverage_watches = watches = watches | {centre.id: CoverageWatch(centre)}
    return await watches[centre.id].coverage(db, host.clock())


@routes.post("/units/{unit:path}/move-up", responses=ORDERS)
async def move_up(
    actor: Dispatcher, asked: ToReport, wish: MoveUpWish, host: Process
) -> CommandDecided:
    """Pages a free unit to stand by at another station."""
    order = MoveUpUnit(**wish.model_dump(), unit=asked.unit.id, by=actor.name)
    return await decide(host, asked.centre.id, order)


@routes.post("/units/{unit:path}/move-up-stage", responses=ORDERS)
async def report_move_up(asked: ToReport, wish: Progress, host: Process) -> CommandDecided:
    """By a dispatcher or its own crew. The unit counts from the station once it is `there`."""
    order = ReportMoveUp(**wish.model_dump(), unit=asked.unit.id, by=asked.actor.name)
    return await decide(host, asked.centre.id, order)


@routes.post("/units/{unit:path}/return", responses=ORDERS)
async def end_move_up(
    actor: Dispatcher, asked: ToReport, host: Process, wish: ReturnWish | None = None
) -> CommandDecided:
    """Ends its move-up, and pages it back to its own station."""
    order = EndMoveUp(**(wish or ReturnWish()).model_dump(), unit=asked.unit.id, by=actor.name)
    return await decide(host, asked.centre.id, order)
