"""What is known of an incident's premises."""

from fastapi import APIRouter, Request

from tocsin_console.access.crews import is_crew_of
from tocsin_console.access.reading import reads_all
from tocsin_console.api.guard import Pool
from tocsin_console.api.incident.finding import NOT_FOUND, Found, ToRead
from tocsin_console.model.operations.units import responders_of, units_naming
from tocsin_console.model.premises import PremisesFile, premises_file

routes = APIRouter(responses=NOT_FOUND)


@routes.get("/{id}/premises")
async def read_premises(found: ToRead, request: Request, db: Pool) -> PremisesFile:
    """Notes, hazards and earlier incidents. Codes are given only while it is open, to dispatchers
    and to those who are sent there, and that is audited."""
    needed = found.incident.status == "open" and await _works_there(found, db)
    now = found.host.clock()
    file = await premises_file(db, found.centre, found.incident, now, with_access=needed)
    request.state.personal = any(each.access for each in file.notes)
    return file


async def _works_there(found: Found, db: Pool) -> bool:
    actor, centre, id = found.actor, found.centre, found.incident.id
    if actor.role != "responder":
        return reads_all(actor)
    units = await units_naming(db, centre, found.host.clock(), actor.seat)
    return any(each.incident == id and is_crew_of(actor, each) for each in units) or any(
        each.incident == id for each in await responders_of(db, centre, actor.seat)
    )
