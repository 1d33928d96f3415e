"""The index of incidents by their place, and the earlier incidents that it finds."""

import asyncio
from datetime import datetime
from math import cos, radians

import asyncpg
import structlog
from pydantic import BaseModel, Field
from pydantic_core import from_json

from tocsin_common.addresses import read_address
from tocsin_common.addresses.words import spell
from tocsin_common.database import Readable
from tocsin_common.geometry import distance_m
from tocsin_common.logs import describe
from tocsin_common.model import Alarm, Incident, Placed
from tocsin_map.buildings import SAME_PREMISES_M, has_number, index_key, same_building

log = structlog.get_logger()

#: The columns of `incidents` that `place_row` fills.
PLACE_COLUMNS = {"building": "text", "spelling": "text", "lat": "float8", "lon": "float8"}

_LISTED = 10
_MOST_READ = 200
_BATCH = 200
_LONGEST_ADDRESS = 300
_METRES_A_DEGREE = 111_000
_AT_PLACE = f"""
    WITH found AS MATERIALIZED (
        SELECT id FROM incidents WHERE centre = $1 AND building = $2 AND building <> ''
        UNION SELECT id FROM incidents
            WHERE centre = $1 AND lat BETWEEN $3 AND $4 AND lon BETWEEN $5 AND $6
    )
    SELECT doc FROM found JOIN incidents USING (id)
    WHERE status <> 'merged' AND id <> $7 AND (doc ->> 'alarm_status' = 'actual') = $8
        AND (doc ->> 'raised_at')::timestamptz <= $9
    ORDER BY (doc ->> 'raised_at')::timestamptz DESC, number DESC LIMIT {_MOST_READ}
"""


class EarlierIncident(BaseModel):
    id: str
    raised_at: datetime
    status: str
    urgency: int
    keywords: tuple[str, ...]
    summary: str
    address: str | None
    distance_m: int | None = Field(description="Set if it was found by its position alone.")


class History(BaseModel):
    incidents: list[EarlierIncident] = Field(description=f"The latest {_LISTED}, latest first.")
    count: int = Field(description="How many were found.")
    more: bool = Field(description="Whether there may be more than `count`.")
    indexing: bool = Field(description="After an upgrade: older incidents are still being read.")


def place_row(place: Placed) -> tuple[str, str, float | None, float | None]:
    address = (place.address or "")[:_LONGEST_ADDRESS]
    lat, lon = place.position or (None, None)
    return index_key(address) or "", spell(address), lat, lon


def sought_spelling(words: str) -> str:
    """What to look for in `spelling` with a space at each end, so that `Road` finds `Rd`."""
    return f" {spell(words) or words} "


def corner_key(words: str) -> str | None:
    return index_key(words) if read_address(words).is_corner else None


async def history_at(db: Readable, centre: str, place: Alarm | Incident) -> History:
    """The other incidents there, up to its own time. Drills are the history of drills alone."""
    if isinstance(place, Incident):
        own, status, until = place.id, place.alarm_status, place.raised_at
    else:
        own, status, until = "", place.status, place.at
    asked = (centre, place_row(place)[0], *_box(place), own, status == "actual", until)
    rows = await db.fetch(_AT_PLACE, *asked)
    others = (Incident.model_validate_json(row["doc"]) for row in rows)
    found = [each for other in others if (each := _if_there(other, place))]
    unread = "SELECT EXISTS (SELECT FROM incidents WHERE centre = $1 AND building IS NULL)"
    return History(
        incidents=found[:_LISTED],
        count=len(found),
        more=len(rows) == _MOST_READ,
        indexing=await db.fetchval(unread, centre),
    )


def _box(place: Placed) -> tuple[float | None, ...]:
    if place.position is None:
        return (None,) * 4
    (lat, lon), up = place.position, SAME_PREMISES_M / _METRES_A_DEGREE
    across = up / max(cos(radians(lat)), 0.01)
    return lat - up, lat + up, lon - across, lon + across


def _if_there(other: Incident, place: Placed) -> EarlierIncident | None:
    here, there = place.position, other.position
    metres = round(distance_m(here, there)) if here and there else None
    if same_building(place, other, metres) != "no":
        return EarlierIncident(**vars(other), distance_m=None)
    are_neighbours = has_number(place.address) and has_number(other.address)
    if metres is None or metres > SAME_PREMISES_M or are_neighbours:
        return None
    return EarlierIncident(**vars(other), distance_m=metres)


async def index_places(pool: asyncpg.Pool) -> None:
    """Reads the places of the incidents that an earlier release stored, the latest first.

    It returns when none is left. Replicas may run it at once.
    """
    while True:
        try:
            if await _index_some(pool):
                await asyncio.sleep(0.02)
            elif await pool.fetchval(
                "SELECT EXISTS (SELECT FROM incidents WHERE building IS NULL)"
            ):
                await asyncio.sleep(1)
            else:
                return
        except Exception as error:
            log.warning("indexing incidents by place is put off", **describe(error))
            await asyncio.sleep(5)


async def _index_some(pool: asyncpg.Pool) -> int:
    async with pool.acquire() as db, db.transaction():
        rows = await db.fetch(
            "SELECT id, doc FROM incidents WHERE building IS NULL"
            f" ORDER BY centre DESC, number DESC LIMIT {_BATCH} FOR UPDATE SKIP LOCKED"
        )
        await db.executemany(
            "UPDATE incidents SET building = $2, spelling = $3, lat = $4, lon = $5 WHERE id = $1",
            [(id, *place_row(Placed.model_validate(from_json(doc)))) for id, doc in rows],
        )
    return len(rows)
