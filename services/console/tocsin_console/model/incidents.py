"""Incidents, their timelines and who works on them, as the read model has them."""

from collections.abc import AsyncIterator
from datetime import datetime
from typing import Any, NamedTuple

from pydantic_core import from_json

from tocsin_common.database import Readable
from tocsin_console.model.incident_places import corner_key, sought_spelling

View = dict[str, Any]

_PAGE = 2000
_VIEW = """
    SELECT centre, number, doc,
        ARRAY(SELECT id FROM alarms WHERE incident = incidents.id ORDER BY at, seq) AS alarms,
        (SELECT json_object_agg(service, dispatcher) FROM assignments
            WHERE incident = incidents.id AND dispatcher IS NOT NULL) AS dispatchers
    FROM incidents
"""


async def list_incidents(db: Readable, only_open: bool = False) -> AsyncIterator[View]:
    """Each centre's incidents, oldest first."""
    query = f"""{_VIEW} WHERE (centre, number) > ($1, $2) AND (status = 'open' OR NOT $3)
        ORDER BY centre, number LIMIT {_PAGE}"""
    after = ("", 0)
    while rows := await db.fetch(query, *after, only_open):
        for row in rows:
            yield _view(row)
        after = (rows[-1]["centre"], rows[-1]["number"])


class Wanted(NamedTuple):
    """None asks nothing."""

    status: str | None
    service: str | None
    keyword: str | None
    dispatcher: str | None
    min_urgency: int | None
    drill: bool | None
    since: datetime | None
    until: datetime | None
    words: str | None


_CONDITIONS = {
    "before": "number < $",
    "status": "status = $",
    "service": "$ IN (SELECT json_array_elements_text(doc -> 'services'))",
    "keyword": "$ IN (SELECT json_array_elements_text(doc -> 'keywords'))",
    "dispatcher": "id IN (SELECT incident FROM assignments WHERE dispatcher = $)",
    "min_urgency": "(doc ->> 'urgency')::int >= $",
    "drill": "(doc ->> 'alarm_status' <> 'actual') = $",
    "since": "(doc ->> 'raised_at')::timestamptz >= $",
    "until": "(doc ->> 'raised_at')::timestamptz < $",
    # As it was typed, in the address reader's spelling, and as a corner in either order.
    "words": "(number::text = ($::text[])[1]"
    " OR strpos(lower(concat(doc ->> 'summary', ' ', doc ->> 'address')), lower(($)[1])) > 0"
    " OR strpos(concat(' ', spelling, ' '), ($)[2]) > 0 OR building = ($)[3])",
}


async def page_of_incidents(
    db: Readable, centre: str, wanted: Wanted, before: int | None, limit: int
) -> list[View]:
    """The newest first, from the number below `before`."""
    given = {k: v for k, v in (wanted._asdict() | {"before": before}).items() if v is not None}
    if (words := wanted.words) is not None:
        given["words"] = [words, sought_spelling(words), corner_key(words)]
    asked = (_CONDITIONS[name].replace("$", f"${n}") for n, name in enumerate(given, 3))
    where = " AND ".join(("centre = $1", *asked))
    query = f"{_VIEW} WHERE {where} ORDER BY number DESC LIMIT $2"
    return [_view(row) for row in await db.fetch(query, centre, limit, *given.values())]


async def find_incident(db: Readable, name: str) -> View:
    """By its id, its number or the id of one of its alarms. Raises LookupError."""
    ways = (
        "id = $1",
        "number::text = $1",
        "id IN (SELECT incident FROM alarms WHERE $1 IN (id, key))",
    )
    for way in ways:
        found = [_view(row) for row in await db.fetch(f"{_VIEW} WHERE {way} LIMIT 10", name)]
        if len(found) == 1:
            return found[0]
        if found:
            ids = ", ".join(each["id"] for each in found)
            raise LookupError(f"{name!r} fits several incidents; choose from {ids}")
    raise LookupError(f"there is no incident {name!r}")


async def timeline_of(db: Readable, incident: str) -> list[View]:
    """Its events in order, with those of its alarms and of the incidents merged into it."""
    rows = await db.fetch(
        """
        WITH RECURSIVE family AS (
            SELECT $1::text COLLATE "C" AS id
            UNION SELECT incidents.id FROM incidents JOIN family ON merged_into = family.id
        ), own AS (SELECT * FROM alarms WHERE incident = $1)
        (SELECT DISTINCT ON (event) at, seq, type, data FROM timeline
            WHERE incident = ANY(ARRAY(SELECT id FROM family)))
        UNION ALL SELECT timeline.at, timeline.seq, type, data
            FROM own JOIN timeline ON timeline.centre = own.centre AND timeline.alarm = own.key
        UNION ALL SELECT typed_at, seq, 'alarm.typed', json_build_object(
                'alarm', id, 'services', typing -> 'services', 'keywords', typing -> 'keywords',
                'urgency', typing -> 'urgency', 'flags', doc -> 'flags', 'why', typing -> 'why')
            FROM own WHERE typing IS NOT NULL
        ORDER BY at, seq
        """,
        incident,
    )
    return [from_json(row["data"]) | {"type": row["type"], "at": row["at"]} for row in rows]


async def loads_of(db: Readable, centre: str) -> dict[str, list[int]]:
    """The urgencies of each dispatcher's open incidents."""
    rows = await db.fetch(
        """
        SELECT dispatcher, array_agg(urgency) AS urgencies FROM (
            SELECT DISTINCT dispatcher, id, (doc ->> 'urgency')::int AS urgency
            FROM incidents JOIN assignments ON incident = id
            WHERE centre = $1 AND status = 'open' AND dispatcher IS NOT NULL) held
        GROUP BY dispatcher
        """,
        centre,
    )
    return {row["dispatcher"]: row["urgencies"] for row in rows}


async def duty_of(db: Readable, centre: str) -> dict[str, bool]:
    rows = await db.fetch("SELECT dispatcher, on_duty FROM duty WHERE centre = $1", centre)
    return {row["dispatcher"]: row["on_duty"] for row in rows}


def _view(row: Any) -> View:
    incident: View = from_json(row["doc"])
    held = from_json(row["dispatchers"] or "{}")
    dispatchers = {name: held[name] for name in incident["services"] if name in held}
    return incident | {"centre": row["centre"], "alarms": row["alarms"], "dispatchers": dispatchers}
