"""Keeps each unit's times, one row for each time that it goes out."""

from pydantic_core import to_json

from tocsin_common.database import Db
from tocsin_common.events import Event
from tocsin_common.events.operations import UnitChanged
from tocsin_common.reports import STAGES

_COLUMNS = ("incident", "over", "type", "name", "staging", "transports", *STAGES)
_UPSERT = f"""
    INSERT INTO runs (centre, unit, {", ".join(_COLUMNS)})
    VALUES ({", ".join(f"${n}" for n in range(1, len(_COLUMNS) + 3))})
    ON CONFLICT (centre, unit) WHERE NOT over
    DO UPDATE SET {", ".join(f"{name} = excluded.{name}" for name in _COLUMNS)}
"""
_END = "UPDATE runs SET over = true WHERE centre = $1 AND unit = $2 AND NOT over"


async def follow_run(db: Db, event: Event, data: UnitChanged) -> None:
    """A run ends when the unit is dormant. A merge or a split carries it to another incident."""
    unit, times = data.unit, data.unit.times
    incident = unit.incident or data.incident_before or data.incident
    if incident is None or times is None:
        return
    stages = (getattr(times, stage) for stage in STAGES)
    run = (
        incident,
        False,
        unit.type,
        times.name,
        times.staging,
        to_json(times.transports).decode(),
    )
    await db.execute(_UPSERT, event.centre, unit.id, *run, *stages)
    if unit.state == "dormant":
        await db.execute(_END, event.centre, unit.id)
