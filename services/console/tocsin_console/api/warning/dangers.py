"""Dangers, and how many people are in their zones."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query
from pydantic import AwareDatetime, Field

from tocsin_common.api import ProblemError
from tocsin_common.dangers import Area, DangerType, Radius, Zone
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.dangers import ChangeDanger, Counts, DeclareDanger, EndDanger
from tocsin_common.model import AlarmStatus, Latitude, Longitude
from tocsin_console.api.guard import OwnCentre, Pool
from tocsin_console.api.incident.finding import STORABLE, Wish
from tocsin_console.api.incident.paging import Limit, Listed
from tocsin_console.api.operations.asking import Before, Id, Named
from tocsin_console.api.warning.asking import ANSWERS, Operator, page_by_cursor
from tocsin_console.model.incident_file import incident_named
from tocsin_console.model.incidents import View
from tocsin_console.model.warning.scene import DrawnDanger, counts_of, danger_named, dangers_of

routes = APIRouter(responses=ANSWERS)

_NOT_DETAILS = {"why", "name", "incident", "seen_revision", "based_on"}


class Details(Wish):
    name: str | None = Field(None, max_length=200, pattern=STORABLE)
    type: DangerType | None = None
    status: Literal["starting", "occurring"] | None = None
    lat: Latitude | None = None
    lon: Longitude | None = None
    outline: Area | None = Field(None, description="Polygons, each of rings of [lat, lon].")
    zones_m: dict[Zone, Radius] | None = Field(None, description="How far each zone reaches.")
    zone_areas: dict[Zone, Area] | None = Field(None, description="Zones as drawn.")
    direction_deg: float | None = Field(None, ge=0, le=360, description="Where it is heading.")
    speed_kmh: float | None = Field(None, ge=0, le=1000)
    at: AwareDatetime | None = Field(None, description="When it was there.")

    def given(self) -> View:
        return self.model_dump(mode="json", exclude_none=True, exclude=_NOT_DETAILS)


class Declaration(Details):
    incident: Id | None = Field(
        None, description="It gives what is left out: the type, and its position or alert's area."
    )
    alarm_status: AlarmStatus | None = Field(None, description="Anything but `actual` is a drill.")


class Change(Details):
    seen_revision: int | None = Field(
        None, ge=0, le=2**31, description="If it has changed since, it is refused."
    )


@routes.get("/dangers", response_model=Listed[DrawnDanger])
async def list_dangers(
    *,
    centre: OwnCentre,
    db: Pool,
    ended: Annotated[bool, Query(description="Those that are over.")] = False,
    limit: Limit = 100,
    after: Before = None,
) -> View:
    """The latest first. A moving one is where it last was, at `danger.at`."""
    return page_by_cursor(await dangers_of(db, centre.id, ended, after, limit + 1), limit)


@routes.get("/dangers/{danger}")
async def read_danger(danger: Named, centre: OwnCentre, db: Pool) -> DrawnDanger:
    if found := await danger_named(db, centre.id, danger):
        return found
    raise ProblemError(404, f"there is no danger {danger[:100]!r}")


@routes.post("/dangers")
async def declare_danger(wish: Declaration, desk: Operator, db: Pool) -> CommandDecided:
    """Everyone in its zones is warned at once. `result.danger` is its id."""
    if wish.incident is not None:
        found = await incident_named(db, wish.incident)
        if found is None or found[0] != desk.centre.id:
            raise ProblemError(404, f"there is no incident {wish.incident[:100]!r}")
    return await desk.command(DeclareDanger, wish, details=wish.given(), name=wish.name or "")


@routes.post("/dangers/{danger}/change")
async def change_danger(danger: Named, wish: Change, desk: Operator, db: Pool) -> CommandDecided:
    """What is left out stays as it is."""
    await read_danger(danger, desk.centre, db)
    return await desk.command(ChangeDanger, wish, danger=danger, details=wish.given())


@routes.post("/dangers/{danger}/end")
async def end_danger(
    danger: Named, desk: Operator, db: Pool, wish: Wish | None = None
) -> CommandDecided:
    """Everyone who was warned of it gets an all-clear."""
    await read_danger(danger, desk.centre, db)
    return await desk.command(EndDanger, wish, danger=danger)


@routes.get("/people/counts")
async def count_people(centre: OwnCentre, db: Pool) -> Counts:
    """For each danger and zone. It names nobody."""
    return await counts_of(db, centre.id)
