"""The roads that are closed, and travel around them."""

import asyncio
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_common.database import Readable
from tocsin_common.travel import Closure
from tocsin_map.roads import roads_of
from tocsin_map.travel import Travel


async def closures_in_force(db: Readable, centre: str, now: datetime) -> list[Closure]:
    """The first to end comes first. One ends on time even while operations is down."""
    rows = await db.fetch(
        "SELECT doc::text FROM road_closures WHERE centre = $1 AND NOT over AND until > $2"
        " ORDER BY until, id",
        centre,
        now,
    )
    return [Closure.model_validate_json(row["doc"]) for row in rows]


async def travel_of(db: Readable, centre: Centre, now: datetime) -> Travel:
    """The first call reads the centre's roads, in a thread."""
    if centre.map is None:
        return Travel()
    closures = await closures_in_force(db, centre.id, now)
    return await asyncio.to_thread(lambda: Travel(roads_of(centre), closures))
