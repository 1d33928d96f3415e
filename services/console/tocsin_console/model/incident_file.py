"""One incident in depth: its posts, alarms, log and timeline, a stretch at a time.

Each item of a stretch has a `cursor`: a list of whole numbers, after which the next one begins.
"""

from collections.abc import Sequence
from typing import Any

from pydantic_core import from_json

from tocsin_common.database import Readable
from tocsin_common.model import Incident
from tocsin_console.model.incidents import View

Cursor = Sequence[int] | None

_FAMILY = """
    WITH RECURSIVE family AS (
        SELECT $1::text COLLATE "C" AS id
        UNION SELECT incidents.id FROM incidents JOIN family ON merged_into = family.id
    )"""
_IN_FAMILY = "incident = ANY(ARRAY(SELECT id FROM family))"
_MICROS = "(extract(epoch FROM at) * 1000000)::bigint"
_MESSAGES = f"""{_FAMILY}, stretch AS (
        SELECT * FROM (
            SELECT ARRAY[{_MICROS}, seq] AS cursor, id, incident, doubtful, answer, doc, typing,
                coalesce(first_logged_in, incident) AS aired_in
            FROM messages WHERE {_IN_FAMILY} AND doc IS NOT NULL
        ) own WHERE $2::bigint[] IS NULL OR cursor < $2 ORDER BY cursor DESC LIMIT $3
    ), channels AS (
        SELECT DISTINCT ON (1, 2) incident AS aired_in, data ->> 'message' AS id,
            (data ->> 'channel')::bigint AS channel
        FROM timeline WHERE incident = ANY(ARRAY(SELECT DISTINCT aired_in FROM stretch))
            AND type IN ('message.queued', 'message.sent')
        ORDER BY 1, 2, seq DESC
    )
    SELECT * FROM stretch LEFT JOIN channels USING (aired_in, id) ORDER BY cursor DESC
"""
_TIMELINE = f"""{_FAMILY}, own AS (SELECT * FROM alarms WHERE incident = $1)
    SELECT * FROM (SELECT ARRAY[{_MICROS}, origin, seq] AS cursor, at, type, data FROM (
        (SELECT DISTINCT ON (event) at, 1 AS origin, seq, type, data FROM timeline
            WHERE {_IN_FAMILY} AND ($4 OR type <> ALL($5::text[])) ORDER BY event, seq)
        UNION ALL SELECT timeline.at, 1, timeline.seq, type, data
            FROM own JOIN timeline ON timeline.centre = own.centre AND timeline.alarm = own.key
        UNION ALL SELECT typed_at, 0, seq, 'alarm.typed', json_build_object(
                'alarm', id, 'services', typing -> 'services', 'keywords', typing -> 'keywords',
                'urgency', typing -> 'urgency', 'why', typing -> 'why')
            FROM own WHERE typing IS NOT NULL
    ) whole) entries WHERE $2::bigint[] IS NULL OR cursor < $2 ORDER BY cursor DESC LIMIT $3
"""
#: The routine of the log and the radio.
_TRAFFIC = (
    "message.logged",
    "message.queued",
    "message.sent",
    "message.linked",
    "message.raised",
    "message.repeated",
    "channel.announced",
    "channel.lent",
)


async def incident_named(db: Readable, id: str) -> tuple[str, Incident] | None:
    """Its centre's id, and the incident."""
    query = "SELECT centre, doc FROM incidents WHERE id = $1"
    row = await db.fetchrow(query, id) if id.isprintable() else None
    return None if row is None else (row["centre"], Incident.model_validate_json(row["doc"]))


async def open_incidents(db: Readable, centre: str) -> list[Incident]:
    rows = await db.fetch("SELECT doc FROM incidents WHERE centre = $1 AND status = 'open'", centre)
    return [Incident.model_validate_json(row["doc"]) for row in rows]


async def holder_of(db: Readable, incident: Incident) -> Incident:
    """The incident that holds it after every merge, which may be itself."""
    while incident.merged_into and (found := await incident_named(db, incident.merged_into)):
        incident = found[1]
    return incident


async def absorbed_by(db: Readable, id: str) -> list[str]:
    rows = await db.fetch(f"{_FAMILY} SELECT id FROM family WHERE id <> $1 ORDER BY id", id)
    return [row["id"] for row in rows]


async def posts_of(db: Readable, incident: Incident) -> list[View]:
    rows = await db.fetch(
        """
        SELECT DISTINCT ON (1) data ->> 'service' AS service, data ->> 'dispatcher' AS dispatcher,
            type = 'incident.accepted' OR coalesce((data ->> 'accepted')::boolean, false)
                AS accepted
        FROM timeline WHERE incident = $1 AND type IN
            ('incident.assigned', 'incident.accepted', 'incident.waiting', 'assignment.dropped')
        ORDER BY 1, seq DESC
        """,
        incident.id,
    )
    posts = {row["service"]: dict(row) for row in rows}
    return [posts.get(service, {"service": service}) for service in incident.services]


async def alarms_after(db: Readable, incident: str, after: Cursor, most: int) -> list[View]:
    """The oldest first."""
    rows = await db.fetch(
        f"""
        SELECT * FROM (
            SELECT ARRAY[{_MICROS}, seq] AS cursor, key, doc, typing
            FROM alarms WHERE incident = $1 AND doc IS NOT NULL
        ) own WHERE $2::bigint[] IS NULL OR cursor > $2 ORDER BY cursor LIMIT $3
        """,
        incident,
        after,
        most,
    )
    return [_with_typing(row, "key") for row in rows]


async def alarm_of(db: Readable, centre: str, incident: str, key: str) -> View | None:
    query = "SELECT doc FROM alarms WHERE centre = $1 AND key = $2 AND incident = $3"
    doc = await db.fetchval(query, centre, key, incident)
    return None if doc is None else dict(from_json(doc))


async def messages_before(db: Readable, incident: str, before: Cursor, most: int) -> list[View]:
    """The newest first, with those of the incidents merged into it."""
    rows = await db.fetch(_MESSAGES, incident, before, most)
    return [_with_typing(row, "incident", "doubtful", "channel", "answer") for row in rows]


async def logged_in(db: Readable, message: str) -> str | None:
    """The incident that logged a message whose id is unique."""
    query = "SELECT incident FROM messages WHERE id = $1 AND doc IS NOT NULL"
    incident: str | None = await db.fetchval(query, message)
    return incident


async def entries_before(
    db: Readable, incident: str, before: Cursor, most: int, *, traffic: bool
) -> list[View]:
    """The timeline, the newest first, with that of its alarms and of the incidents it absorbed."""
    rows = await db.fetch(_TIMELINE, incident, before, most, traffic, _TRAFFIC)
    return [_entry(row) | {"cursor": row["cursor"]} for row in rows]


async def typing_entries(db: Readable, incident: str, messages: Sequence[str]) -> list[View]:
    """The entries that give these messages their access levels, the oldest first."""
    rows = await db.fetch(
        f"""{_FAMILY} SELECT at, type, data FROM timeline WHERE {_IN_FAMILY}
            AND type IN ('message.logged', 'message.corrected', 'message.moved')
            AND data ->> 'message' = ANY($2::text[]) ORDER BY seq""",
        incident,
        messages,
    )
    return [_entry(row) for row in rows]


async def attempts_of(db: Readable, incident: str) -> dict[str, list[View]]:
    """By chain and in order, each with the time of its start and its latest outcome."""
    rows = await db.fetch(
        f"""{_FAMILY} SELECT at, type, data FROM timeline WHERE {_IN_FAMILY}
            AND type LIKE 'escalation.%' AND data -> 'attempt' IS NOT NULL ORDER BY seq""",
        incident,
    )
    chains: dict[str, dict[int, View]] = {}
    for entry in map(_entry, rows):
        if entry["type"] == "escalation.acknowledged":
            entry["outcome"] = "acknowledged"
        attempt = chains.setdefault(entry["escalation"], {}).setdefault(entry["attempt"], entry)
        if attempt.get("outcome") != "acknowledged":
            attempt["outcome"] = entry.get("outcome")
    return {chain: list(attempts.values()) for chain, attempts in chains.items()}


def _with_typing(row: Any, *columns: str) -> View:
    rest = {name: row[name] for name in ("cursor", *columns)}
    return {**from_json(row["doc"]), "typing": from_json(row["typing"]), **rest}


def _entry(row: Any) -> View:
    return {**from_json(row["data"]), "type": row["type"], "at": row["at"]}
