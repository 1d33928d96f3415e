"""Closing a road for everyone, for a time."""

import asyncio
from datetime import datetime, timedelta
from typing import Self

from fastapi import APIRouter, Request
from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, model_validator

from tocsin_common.api import ProblemError
from tocsin_common.centre.directory import Wait
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.roads import ChangeClosureEnd, CloseRoad, ReopenRoad, RoadPart
from tocsin_common.travel import Closure
from tocsin_console.api.commanding import decide
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process, Staff
from tocsin_console.api.incident.finding import Wish
from tocsin_console.api.operations.asking import ORDERS, Named
from tocsin_console.model.operations.closures import closures_in_force
from tocsin_map.roads import Lines, NoSuchRoadError, part_meant, roads_of

routes = APIRouter(prefix="/road-closures")


class Ending(Wish):
    lasts: Wait | None = Field(None, description="Such as `2h`. Give this or `until`.")
    until: AwareDatetime | None = None

    @model_validator(mode="after")
    def _ends(self) -> Self:
        if (self.lasts is None) == (self.until is None):
            raise ValueError("say when it ends, with either `lasts` or `until`")
        return self

    def end(self, now: datetime) -> datetime:
        return self.until or now + (self.lasts or timedelta())


class Closing(Ending):
    part: RoadPart


class PartMeant(RoadPart):
    # FastAPI needs the model of a request's body to be built already.
    model_config = ConfigDict(defer_build=False)


class Preview(BaseModel):
    road: str
    lines: Lines


@routes.get("")
async def list_road_closures(_: Staff, centre: OwnCentre, host: Process, db: Pool) -> list[Closure]:
    """Those in force, the first to end first."""
    return await closures_in_force(db, centre.id, host.clock())


@routes.post("/preview")
async def preview_road_closure(part: PartMeant, _: Dispatcher, centre: OwnCentre) -> Preview:
    """What closing this part would close. It changes nothing."""
    try:
        road, lines = await asyncio.to_thread(lambda: part_meant(roads_of(centre), part))
    except NoSuchRoadError as error:
        raise ProblemError(422, str(error)) from None
    return Preview(road=road, lines=lines)


@routes.post("", responses=ORDERS)
async def close_road(
    wish: Closing, request: Request, actor: Dispatcher, centre: OwnCentre, host: Process
) -> CommandDecided:
    """Closing the same stretches again changes that closure's end and reason."""
    request.state.centres, request.state.about = (centre.id,), wish.part.road
    order = CloseRoad(part=wish.part, until=wish.end(host.clock()), why=wish.why, by=actor.name)
    return _audited(request, await decide(host, centre.id, order))


@routes.post("/{closure}/end", responses=ORDERS)
async def change_closure_end(
    *,
    closure: Named,
    wish: Ending,
    request: Request,
    actor: Dispatcher,
    centre: OwnCentre,
    host: Process,
) -> CommandDecided:
    request.state.centres = (centre.id,)
    until = wish.end(host.clock())
    order = ChangeClosureEnd(closure=closure, until=until, why=wish.why, by=actor.name)
    return _audited(request, await decide(host, centre.id, order))


@routes.post("/{closure}/reopen", responses=ORDERS)
async def reopen_road(
    *,
    closure: Named,
    wish: Wish,
    request: Request,
    actor: Dispatcher,
    centre: OwnCentre,
    host: Process,
) -> CommandDecided:
    request.state.centres = (centre.id,)
    order = ReopenRoad(closure=closure, why=wish.why, by=actor.name)
    return _audited(request, await decide(host, centre.id, order))


def _audited(request: Request, decision: CommandDecided) -> CommandDecided:
    if isinstance(closure := decision.result.get("closure"), dict):
        request.state.about = f"{closure['id']} {closure['road']}"
    return decision
