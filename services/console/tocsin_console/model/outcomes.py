"""What became of an alarm, a message or a command, for those who wait on it."""

from collections.abc import Collection, Sequence
from datetime import datetime

from tocsin_common.database import Readable
from tocsin_common.events.commands import CommandDecided
from tocsin_common.model import Alarm


async def settled_alarms(db: Readable, centre: str, keys: Sequence[str]) -> dict[str, bool]:
    """Those whose incident has been through the assigner, and whether it waits for a dispatcher."""
    rows = await db.fetch(
        """
        SELECT given.key, status = 'open' AND held.waits AS waits
        FROM unnest($2::text[]) given (key),
        LATERAL (SELECT incident FROM alarms
            WHERE centre = $1 AND key = given.key AND doc IS NOT NULL LIMIT 1) alarm,
        LATERAL (SELECT status, doc FROM incidents WHERE id = alarm.incident LIMIT 1) incident,
        LATERAL (SELECT array_agg(service) AS services, bool_or(dispatcher IS NULL) AS waits
            FROM assignments WHERE assignments.incident = alarm.incident) held
        WHERE status <> 'open'
            OR held.services @> ARRAY(SELECT json_array_elements_text(doc -> 'services'))
        """,
        centre,
        keys,
    )
    return {row["key"]: bool(row["waits"]) for row in rows}


async def imported_reports(db: Readable, centre: str, keys: Sequence[str]) -> list[Alarm]:
    """The alarms of those reports that show in full, with every message queued."""
    rows = await db.fetch(
        """
        SELECT doc FROM alarms WHERE centre = $1 AND key = ANY($2::text[]) AND doc IS NOT NULL
            AND EXISTS (SELECT FROM timeline
                WHERE incident = alarms.incident AND type = 'incident.closed')
            AND coalesce(json_array_length(doc #> '{incident_report,comments}'), 0) <= (
                SELECT count(*) FROM messages
                WHERE incident = alarms.incident AND queued AND named = alarms.key)
        """,
        centre,
        keys,
    )
    return [Alarm.model_validate_json(row["doc"]) for row in rows]


async def queued_messages(db: Readable, sent: Collection[tuple[str, str]]) -> set[tuple[str, str]]:
    """Of these pairs of id and incident, as their sender wrote them, those that are queued."""
    rows = await db.fetch(
        """
        SELECT given.* FROM unnest($1::text[], $2::text[]) given (id, named)
        WHERE EXISTS (SELECT FROM messages WHERE id = given.id AND queued AND named IS NOT NULL
            AND (given.named IN (named, incident) OR EXISTS (SELECT FROM alarms
                WHERE alarms.incident = messages.incident AND given.named IN (id, key))))
        """,
        [id for id, _ in sent],
        [named for _, named in sent],
    )
    return {(row["id"], row["named"]) for row in rows}


async def rejections(db: Readable, centre: str, since: datetime) -> dict[str, str]:
    """The reasons of the dead letters since then, by what they are about."""
    rows = await db.fetch(
        "SELECT about, doc ->> 'reason' AS reason FROM dead_letters"
        " WHERE centre = $1 AND at >= $2 AND about IS NOT NULL",
        centre,
        since,
    )
    return {row["about"]: row["reason"] for row in rows}


async def has_seen(db: Readable, events: Collection[str]) -> bool:
    """Whether the read model shows all of these events."""
    query = "SELECT count(*) FROM handled WHERE id = ANY($1::text[])"
    return bool(await db.fetchval(query, list(events)) == len(set(events)))


async def decision_on(db: Readable, command: str) -> CommandDecided | None:
    """The decision, once the read model also shows all that the command did."""
    doc = await db.fetchval("SELECT doc FROM decisions WHERE command = $1", command)
    if doc is None:
        return None
    decision = CommandDecided.model_validate_json(doc)
    return decision if await has_seen(db, decision.effects) else None
