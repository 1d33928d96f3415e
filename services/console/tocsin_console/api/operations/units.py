"""The unit board, and what is done to one unit wherever it is."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request
from pydantic import BaseModel, ConfigDict, Field

from tocsin_common.api import ProblemError
from tocsin_common.centre import Centre
from tocsin_common.events import Event
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.orders import ReleaseUnit, SetUnitStatus, UnitReported
from tocsin_common.geometry import position_of
from tocsin_common.model import SWAPPED_POSITION, Longitude
from tocsin_common.operations import State
from tocsin_common.structure import Status
from tocsin_console.access.actors import DISPATCH, Actor
from tocsin_console.access.crews import is_crew_of, visible_unit
from tocsin_console.api.commanding import decide
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process, Staff
from tocsin_console.api.incident.paging import Limit, Listed, Skip, part_of
from tocsin_console.api.operations.asking import (
    ORDERS,
    Before,
    Filter,
    Id,
    Many,
    Named,
    OrderWish,
    history_page,
)
from tocsin_console.model.incidents import View
from tocsin_console.model.operations.units import BoardUnit, Step, units_of
from tocsin_map.ground import ground_of

routes = APIRouter(prefix="/units")


class NewStatus(OrderWish):
    status: Status = Field(description="For `out-of-service`, give the reason in `why`.")
    incident: Id | None = Field(None, description="Needed only if the unit is at none yet.")
    destination: Id | None = Field(
        None, description="With `transporting` or `at-hospital`: a place's id, or any name."
    )


class Release(OrderWish):
    incident: Id | None = Field(None, description="If it is elsewhere by now, this is refused.")


class Whereabouts(BaseModel):
    model_config = ConfigDict(extra="forbid")

    lat: Longitude = Field(description="Over 90 only if the two are swapped.")
    lon: Longitude


@dataclass(frozen=True)
class Asked:
    actor: Actor
    centre: Centre
    unit: BoardUnit


async def _find(unit: Named, actor: Staff, centre: OwnCentre, host: Process, db: Pool) -> Asked:
    for found in await units_of(db, centre, host.clock(), unit):
        return Asked(actor, centre, found)
    raise ProblemError(404, f"there is no unit {unit!r}")


ToRead = Annotated[Asked, Depends(_find)]


async def _find_own(asked: ToRead, request: Request) -> Asked:
    request.state.centres = (asked.centre.id,)
    if asked.actor.role not in DISPATCH and not is_crew_of(asked.actor, asked.unit):
        raise ProblemError(403, f"only a dispatcher or its own crew speaks for {asked.unit.id}")
    return asked


ToReport = Annotated[Asked, Depends(_find_own)]


@routes.get("", response_model=Listed[BoardUnit])
async def list_units(
    *,
    actor: Staff,
    centre: OwnCentre,
    host: Process,
    db: Pool,
    state: State | None = None,
    type: Filter = None,
    agency: Filter = None,
    incident: Filter = None,
    free: Annotated[bool | None, Query(description="Dormant and in service.")] = None,
    limit: Many = 500,
    after: Skip = 0,
) -> View:
    """The unit board, in the order of the units' ids."""
    units = [
        visible_unit(actor, each)
        for each in await units_of(db, centre, host.clock(), incident=incident)
        if state in (None, each.state)
        and agency in (None, each.agency)
        and free in (None, each.free)
        and each.is_of(type)
    ]
    return part_of(units, limit, after)


@routes.get("/{unit:path}/history")
async def read_unit_history(
    unit: Named, actor: Staff, centre: OwnCentre, db: Pool, limit: Limit = 100, after: Before = None
) -> Listed[Step]:
    """The newest first. It outlasts the unit's place in the roster, and holds no positions."""
    return await history_page(db, actor, (centre.id, "unit", unit), limit, after)


@routes.get("/{unit:path}")
async def read_unit(asked: ToRead) -> BoardUnit:
    return visible_unit(asked.actor, asked.unit)


@routes.post("/{unit:path}/status", responses=ORDERS)
async def set_unit_status(asked: ToReport, wish: NewStatus, host: Process) -> CommandDecided:
    """By a dispatcher, or by the unit's own crew."""
    named = wish.officer or wish.incident not in (
        None,
        asked.unit.transport_for,
        asked.unit.incident,
    )
    from_crew = asked.actor.role not in DISPATCH
    if named and from_crew:
        raise ProblemError(403, "only a dispatcher names an officer, or sends a unit elsewhere")
    if from_crew and wish.status == "dispatched":
        raise ProblemError(403, "only a dispatcher dispatches a unit")
    order = SetUnitStatus(
        **wish.model_dump(), unit=asked.unit.id, by=asked.actor.name, from_crew=from_crew
    )
    return await decide(host, asked.centre.id, order)


@routes.post("/{unit:path}/position", status_code=202)
async def report_position(asked: ToReport, place: Whereabouts, host: Process) -> None:
    """Where it is now, by a dispatcher or its own crew. Answered once the broker has it."""
    if position_of(place.lat, place.lon) is None:
        raise ProblemError(422, "0,0 is what a device sends when it has no fix")
    (lat, lon), flag = ground_of(asked.centre).check((place.lat, place.lon))
    if abs(lat) > 90:
        raise ProblemError(422, "`lat` lies between -90 and 90")
    why = flag.detail if flag and flag.code == SWAPPED_POSITION else ""
    report = UnitReported(unit=asked.unit.id, at=host.clock(), lat=lat, lon=lon, why=why)
    await host.publish(Event.first("console", asked.centre.id, report, report.at))


@routes.post("/{unit:path}/release", responses=ORDERS)
async def release_unit(
    actor: Dispatcher, asked: ToReport, host: Process, wish: Release | None = None
) -> CommandDecided:
    order = ReleaseUnit(**(wish or Release()).model_dump(), unit=asked.unit.id, by=actor.name)
    return await decide(host, asked.centre.id, order)
