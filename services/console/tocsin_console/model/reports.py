"""The parts of an incident's report that its dossier lacks."""

from datetime import datetime

from pydantic import Field
from pydantic_core import from_json

from tocsin_common.database import Readable
from tocsin_common.reports import STAGES, UnitTimes
from tocsin_common.value import Value
from tocsin_standards.writing import Dossier

_TIMES = f"unit, name, {', '.join(STAGES)}"
#: Those of imported reports, and those that Tocsin followed itself.
_RUNS = f"""
    SELECT incident, run AS seq, {_TIMES}, NULL::timestamptz AS staging, '[]' AS transports
    FROM unit_times WHERE incident = ANY($1::text[])
    UNION ALL SELECT '', seq, {_TIMES}, staging, transports::text
    FROM runs WHERE incident = ANY($1::text[])
"""


class KeyTimes(Value):
    """Each is the first of its kind, or None if it was not recorded."""

    raised: datetime
    received: datetime | None
    assigned: datetime | None = Field(description="To a dispatcher.")
    accepted: datetime | None
    unit_dispatched: datetime | None
    unit_at_scene: datetime | None
    ended: datetime | None = Field(description="Closed, or merged into another.")


async def unit_times_of(db: Readable, dossier: Dossier) -> list[UnitTimes]:
    query = f"{_RUNS} ORDER BY incident, seq"
    rows = await db.fetch(query, [dossier.incident.id, *dossier.absorbed])
    return [UnitTimes(**{**row, "transports": from_json(row["transports"])}) for row in rows]


async def key_times_of(db: Readable, dossier: Dossier) -> KeyTimes:
    (row,) = await db.fetch(
        f"""
        SELECT * FROM
            (SELECT min(received_at) AS received FROM alarms WHERE incident = ANY($1::text[])) a,
            (SELECT min(at) FILTER (WHERE type = 'incident.assigned') AS assigned,
                min(at) FILTER (WHERE type = 'incident.accepted') AS accepted
                FROM timeline WHERE incident = ANY($1::text[])) t,
            (SELECT min(dispatched) AS unit_dispatched, min(at_scene) AS unit_at_scene
                FROM ({_RUNS}) runs) u
        """,
        [dossier.incident.id, *dossier.absorbed],
    )
    times = KeyTimes(raised=dossier.incident.raised_at, ended=dossier.ended_at, **row)
    # The time of an import is no time in the life of its incident.
    reports = [alarm.incident_report for alarm in dossier.alarms if alarm.incident_report]
    if reports:
        return times.model_copy(update={"received": None, "ended": reports[0].closed_at})
    return times
