"""Dispatchers' corrections of urgency and services, as the rows that `tocsin learn` reads."""

from datetime import UTC
from typing import Any

from pydantic_core import from_json

from tocsin_common.database import Readable
from tocsin_console.csv_text import Row

TRAINING_COLUMNS = (
    "id",
    "at",
    "type",
    "text",
    "urgency",
    "services",
    "was_urgency",
    "was_services",
)

_CORRECTIONS = """
SELECT timeline.incident, timeline.data, alarms.at, alarms.doc, alarms.typing
FROM timeline
JOIN openings ON openings.incident = timeline.incident
JOIN alarms ON alarms.centre = timeline.centre AND alarms.key = openings.alarm
WHERE timeline.centre = $1 AND timeline.type = 'incident.changed' AND alarms.doc IS NOT NULL
ORDER BY timeline.seq
"""
_CENTRES = "SELECT DISTINCT centre FROM incidents ORDER BY centre"


async def centres_with_incidents(db: Readable) -> list[str]:
    return [row["centre"] for row in await db.fetch(_CENTRES)]


async def training_rows(db: Readable, centre: str) -> list[Row]:
    """One for each corrected incident but drills: its first alarm's words and its last correction.

    A field that nobody corrected is empty, so that Tocsin never learns from its own guess.
    """
    rows: dict[str, dict[str, Any]] = {}
    for incident, data, at, doc, typed in await db.fetch(_CORRECTIONS, centre):
        corrected, alarm, typing = (
            from_json(data).get("corrected"),
            from_json(doc),
            from_json(typed),
        )
        if not corrected or alarm["status"] != "actual":
            continue
        row = rows.setdefault(incident, {"id": incident, "at": at.astimezone(UTC).isoformat()})
        row |= {"type": alarm["type"], "text": alarm["text"], "was_urgency": typing["urgency"]}
        row["was_services"] = " ".join(typing["services"])
        if corrected["urgency"]:
            row["urgency"] = corrected["urgency"]
        if corrected["services"]:
            row["services"] = " ".join(corrected["services"])
    return [[row.get(name) for name in TRAINING_COLUMNS] for row in rows.values()]
