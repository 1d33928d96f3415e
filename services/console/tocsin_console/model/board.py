"""A centre's open incidents with their troubles, and its roster."""

from datetime import datetime
from typing import Any

from pydantic_core import from_json

from tocsin_common.centre import Centre
from tocsin_common.database import Readable
from tocsin_console.live.troubles import CROSSED, Trouble, standing
from tocsin_console.model.incidents import View, duty_of, loads_of

#: Beyond this many, those with an event's trouble, the reader's own and the most urgent are kept.
MOST = 1000

# A merged incident's troubles go to the one that absorbed it, but for those of its own posts.
_BOARD = f"""
    WITH RECURSIVE family (head, id) AS (
        SELECT id, id FROM incidents
            WHERE centre = $1 AND status = 'open' AND ($3::text IS NULL OR id = $3)
        UNION SELECT head, absorbed.id FROM family,
            LATERAL (SELECT id FROM incidents WHERE merged_into = family.id OFFSET 0) absorbed
    ), raised AS (
        SELECT head, event, kind, coalesce((
                SELECT '“' || left(doc ->> 'text', 200) || '” Reach them another way.' FROM messages
                WHERE kind = 'unanswered' AND messages.id = about AND incident = family.id
            ), why) AS why, at
            FROM family JOIN troubles ON incident = id
            WHERE head = id OR kind NOT IN ('unassigned', 'not-accepted')
        UNION SELECT incident, event, kind, why, at FROM troubles
            WHERE kind = '{CROSSED}' AND ($3::text IS NULL OR incident = $3)
    ), unseen AS (
        SELECT head, json_agg(json_build_array(event, kind, why, at) ORDER BY at) AS raised
        FROM raised WHERE NOT EXISTS (SELECT FROM troubles_seen WHERE trouble = event)
        GROUP BY head
    ), heads AS (SELECT head FROM family UNION SELECT head FROM unseen)
    SELECT doc, changed_at, raised, posts, count(*) FILTER (WHERE status = 'open') OVER () AS open,
        ARRAY(SELECT trouble FROM troubles_seen WHERE incident = head) AS seen
    FROM heads LEFT JOIN unseen USING (head),
        LATERAL (SELECT * FROM incidents WHERE id = head OFFSET 0) incidents,
        LATERAL (SELECT json_object_agg(service, dispatcher) AS posts,
            bool_or(dispatcher = $2) AS own FROM assignments WHERE incident = head) held
    WHERE centre = $1
    ORDER BY raised IS NULL, own IS NOT TRUE, (doc ->> 'urgency')::int DESC, number DESC
    LIMIT {MOST}
"""


async def board_of(
    db: Readable, centre: str, seat: str, now: datetime, only: str | None = None
) -> tuple[list[View], int]:
    """The most urgent first and then the oldest, and how many are open in all."""
    rows = await db.fetch(_BOARD, centre, seat, only)
    views = [_view(row, now) for row in rows]
    views.sort(key=lambda view: (-view["urgency"], view["number"]))
    return views, rows[0]["open"] if rows else 0


async def roster_of(db: Readable, centre: Centre) -> list[View]:
    on_duty, loads = await duty_of(db, centre.id), await loads_of(db, centre.id)
    return [
        {
            "id": each.id,
            "name": each.name,
            "services": each.services,
            "on_duty": on_duty.get(each.id, each.on_duty),
            "incidents": len(loads.get(each.id, ())),
            "load": sum(loads.get(each.id, ())),
        }
        for each in centre.dispatchers
    ]


def _view(row: Any, now: datetime) -> View:
    incident: View = from_json(row["doc"])
    posts = from_json(row["posts"] or "{}")
    troubles = [Trouble.of(*each) for each in from_json(row["raised"] or "[]")]
    if incident["status"] == "open":
        found = standing(incident, posts, row["changed_at"] or now, now)
        troubles += [each for each in found if each.id not in row["seen"]]
    dispatchers = {name: posts[name] for name in incident["services"] if posts.get(name)}
    return incident | {"dispatchers": dispatchers, "troubles": troubles}
