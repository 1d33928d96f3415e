"""What is at work on an incident, and what lies around it."""

import asyncio

from fastapi import APIRouter

from tocsin_common.operations import RollCall
from tocsin_console.access.crews import visible_unit
from tocsin_console.access.reading import reads_all, visible_roll_call
from tocsin_console.api.guard import Pool
from tocsin_console.api.incident.finding import NOT_FOUND, ToRead
from tocsin_console.api.incident.paging import Limit
from tocsin_console.api.operations.asking import Filter
from tocsin_console.model.operations.closures import travel_of
from tocsin_console.model.operations.scene import Scene, scene_of
from tocsin_console.model.operations.surroundings import Surroundings, surroundings_of
from tocsin_console.model.operations.units import units_of

routes = APIRouter(prefix="/incidents/{id}", responses=NOT_FOUND)


@routes.get("/operations")
async def read_operations(found: ToRead, pool: Pool) -> Scene:
    """At one moment. Only dispatchers are shown its proposal and its negotiations."""
    async with pool.acquire() as db, db.transaction(isolation="repeatable_read", readonly=True):
        scene = await scene_of(db, found.centre, found.incident.id, found.host.clock())
    if reads_all(found.actor):
        return scene
    if scene.roll_call:
        call = RollCall(**visible_roll_call(found.actor, scene.roll_call.model_dump()))
        scene = scene.model_copy(update={"roll_call": call})
    units = [visible_unit(found.actor, each) for each in scene.units]
    return scene.model_copy(update={"units": units, "proposal": None, "negotiations": []})


@routes.get("/surroundings")
async def read_surroundings(
    found: ToRead, db: Pool, type: Filter = None, limit: Limit = 10
) -> Surroundings:
    """The protected sites near it, and the `limit` nearest free units, of one `type` or of any."""
    units = [
        visible_unit(found.actor, each)
        for each in await units_of(db, found.centre, found.host.clock())
        if each.is_of(type)
    ]
    travel = await travel_of(db, found.centre, found.host.clock())
    return await asyncio.to_thread(
        surroundings_of, found.centre, found.incident, units, limit, travel
    )
