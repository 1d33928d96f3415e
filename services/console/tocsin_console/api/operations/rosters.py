"""Responders, agencies and protected sites. No contact is ever shown here."""

from typing import Literal

from fastapi import APIRouter, Request
from pydantic import BaseModel, Field

from tocsin_common.api import ProblemError
from tocsin_common.centre import Centre
from tocsin_common.centre.neighbours import neighbours_of
from tocsin_common.centre.places import Place, hospitals
from tocsin_common.centre.sites import Site
from tocsin_common.database import Readable
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.orders import ReleaseResponder, SetAvailability, SetResponderStatus
from tocsin_common.model import ServiceName
from tocsin_common.operations import Progress
from tocsin_console.access.actors import DISPATCH
from tocsin_console.api.commanding import decide
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process, Staff
from tocsin_console.api.incident.finding import Wish
from tocsin_console.api.incident.paging import Limit, Listed, Skip, part_of
from tocsin_console.api.operations.asking import ORDERS, Before, Id, Many, Named, history_page
from tocsin_console.api.operations.units import Release
from tocsin_console.model.incidents import View
from tocsin_console.model.operations.units import BoardResponder, Step, responders_of

routes = APIRouter()


class RosterAgency(BaseModel):
    id: str
    name: str
    services: tuple[ServiceName, ...]
    neighbour: bool = Field(description="Its units come only as mutual aid.")
    volunteer: bool
    has_contact: bool = Field(False, description="Whether Tocsin can page it.")
    lat: float | None
    lon: float | None


class Availability(Wish):
    available: bool


class ResponderStatus(Wish):
    status: Progress | Literal["available"]
    incident: Id | None = Field(None, description="If they are elsewhere by now, this is refused.")


@routes.get("/hospitals", response_model=Listed[Place])
async def list_hospitals(centre: OwnCentre, limit: Many = 500, after: Skip = 0) -> View:
    """The centre file's places of the kind `hospital`: where a transport may go."""
    return part_of(hospitals(centre.places), limit, after)


@routes.get("/agencies", response_model=Listed[RosterAgency])
async def list_agencies(centre: OwnCentre, limit: Many = 500, after: Skip = 0) -> View:
    shown, neighbours = set(RosterAgency.model_fields), neighbours_of(centre)
    listed = [
        each.model_dump(include=shown)
        | {"neighbour": each.id in neighbours, "has_contact": bool(each.contacts)}
        for each in centre.agencies
    ]
    return part_of(listed, limit, after)


@routes.get("/sites", response_model=Listed[Site])
async def list_sites(centre: OwnCentre, limit: Many = 500, after: Skip = 0) -> View:
    """The protected sites."""
    return part_of(centre.sites, limit, after)


@routes.get("/responders", response_model=Listed[BoardResponder])
async def list_responders(centre: OwnCentre, db: Pool, limit: Many = 500, after: Skip = 0) -> View:
    return part_of(await responders_of(db, centre), limit, after)


@routes.get("/responders/{responder:path}/history")
async def read_responder_history(
    *,
    responder: Named,
    actor: Staff,
    centre: OwnCentre,
    db: Pool,
    limit: Limit = 100,
    after: Before = None,
) -> Listed[Step]:
    """The newest first."""
    return await history_page(db, actor, (centre.id, "responder", responder), limit, after)


@routes.post("/responders/{responder:path}/availability", responses=ORDERS)
async def set_availability(
    *,
    responder: Named,
    wish: Availability,
    request: Request,
    actor: Staff,
    centre: OwnCentre,
    host: Process,
) -> CommandDecided:
    """Whether they can be called out. A dispatcher says it of anyone, a responder of themselves."""
    if actor.role not in DISPATCH and (actor.role, actor.seat) != ("responder", responder):
        raise ProblemError(403, f"only a dispatcher or {responder} says this")
    await _check(host.pool(), request, centre, responder)
    order = SetAvailability(**wish.model_dump(), responder=responder, by=actor.name)
    return await decide(host, centre.id, order)


@routes.post("/responders/{responder:path}/status", responses=ORDERS)
async def set_responder_status(
    *,
    responder: Named,
    wish: ResponderStatus,
    request: Request,
    actor: Staff,
    centre: OwnCentre,
    host: Process,
) -> CommandDecided:
    """Of one who was sent without a unit: by a dispatcher, or by the responder."""
    own = (actor.role, actor.seat) == ("responder", responder)
    if actor.role not in DISPATCH and not own:
        raise ProblemError(403, f"only a dispatcher or {responder} says this")
    await _check(host.pool(), request, centre, responder)
    given = wish.model_dump()
    order = SetResponderStatus(**given, responder=responder, by=actor.name, from_crew=own)
    return await decide(host, centre.id, order)


@routes.post("/responders/{responder:path}/release", responses=ORDERS)
async def release_responder(
    *,
    responder: Named,
    request: Request,
    actor: Dispatcher,
    centre: OwnCentre,
    host: Process,
    wish: Release | None = None,
) -> CommandDecided:
    await _check(host.pool(), request, centre, responder)
    order = ReleaseResponder(**(wish or Release()).model_dump(), responder=responder, by=actor.name)
    return await decide(host, centre.id, order)


async def _check(db: Readable, request: Request, centre: Centre, responder: str) -> None:
    request.state.centres = (centre.id,)
    if not await responders_of(db, centre, responder):
        raise ProblemError(404, f"there is no responder {responder!r}")
