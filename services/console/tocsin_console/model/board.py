"""A centre's open incidents with their troubles, and its roster."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from pydantic_core import from_json

from tocsin_common.centre import Centre
from tocsin_common.database import Readable
from tocsin_console.live.troubles import (
    ASSIGNER_SILENCE,
    CROSSED,
    UNACCOUNTED,
    UNIT_LOST,
    URGENT,
    Trouble,
    standing,
)
from tocsin_console.model.incident_places import sought_spelling
from tocsin_console.model.incidents import View, duty_of, loads_of

#: Beyond this many, half are the latest troubles, and the rest one's own and the most urgent.
MOST = 1000

# Whether `standing` will find a trouble that nobody has seen.
_STANDING = f"""
    (urgency >= {URGENT}
        AND coalesce(unplaced, fields.lat IS NULL AND coalesce(address, '') = ''))
    OR (flags @> '[{{"code": "untyped"}}]' AND 'untyped' <> ALL (seen))
    OR (possible_duplicate_of IS NOT NULL AND 'duplicate:' || possible_duplicate_of <> ALL (seen))
    OR (changed_at < $4 AND EXISTS (SELECT FROM unnest(services) service
        WHERE NOT coalesce(posts ? service, false) AND 'unassigned:' || service <> ALL (seen)))
"""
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
            WHERE ($3::text IS NULL OR incident = $3) AND (kind IN ('{CROSSED}', '{UNACCOUNTED}')
                OR kind = '{UNIT_LOST}' AND (SELECT doc ->> 'transferred_to' IS NOT NULL
                    FROM incidents WHERE id = incident))
    ), unseen AS (
        SELECT head, json_agg(json_build_array(event, kind, why, at) ORDER BY at) AS raised,
            max(at) AS raised_at
        FROM raised WHERE NOT EXISTS (SELECT FROM troubles_seen WHERE trouble = event)
        GROUP BY head
    ), heads AS (SELECT head FROM family UNION SELECT head FROM unseen
    ), whole AS MATERIALIZED (
        SELECT doc, number, status, changed_at, raised, posts, own, seen, urgency,
            greatest(raised_at, CASE WHEN status = 'open' AND ({_STANDING})
                THEN coalesce(changed_at, $4) END) AS troubled_at,
            $6::text[] = '{{}}' OR NOT EXISTS (
                SELECT FROM unnest($6, $8::text[]) AS asked (word, spelt)
                WHERE strpos(lower(concat_ws(' ',
                    number, summary, address, keywords, services, posts)), lower(word)) = 0
                    AND strpos(concat(' ', spelling, ' '), spelt) = 0
            ) AS fits
        FROM heads LEFT JOIN unseen USING (head),
            LATERAL (SELECT * FROM incidents WHERE id = head OFFSET 0) incidents,
            json_to_record(doc) AS fields (urgency int, summary text, address text, flags jsonb,
                keywords text[], services text[], possible_duplicate_of text, lat float8,
                unplaced boolean),
            LATERAL (SELECT jsonb_object_agg(service, dispatcher) AS posts,
                bool_or(dispatcher = $2) AS own FROM assignments WHERE incident = head) held,
            LATERAL (SELECT ARRAY(SELECT trouble FROM troubles_seen WHERE incident = head) AS seen
                OFFSET 0) marks
        WHERE centre = $1
    ), kept AS (
        SELECT * FROM whole WHERE fits AND (troubled_at IS NOT NULL OR NOT $5)
        ORDER BY troubled_at IS NULL
                OR row_number() OVER (ORDER BY troubled_at DESC NULLS LAST) > $7 / 2,
            own IS NOT TRUE, urgency DESC, troubled_at IS NULL, number DESC
        LIMIT $7
    )
    SELECT doc, changed_at, raised, posts, seen, counts.* FROM (
        SELECT count(*) FILTER (WHERE status = 'open') AS open, count(troubled_at) AS troubled,
            count(*) FILTER (WHERE fits AND (troubled_at IS NOT NULL OR NOT $5)) AS found
        FROM whole) counts LEFT JOIN kept ON true
"""


async def board_of(
    db: Readable,
    centre: str,
    seat: str,
    now: datetime,
    only: str | None = None,
    *,
    troubled: bool = False,
    words: Sequence[str] = (),
) -> tuple[list[View], View]:
    """The most urgent first and then the oldest; and how many are open, troubled and found."""
    silent_since = now - ASSIGNER_SILENCE
    words = [word for word in words if word not in ("&", "/")]  # A corner is written many ways.
    spelt = [sought_spelling(word) for word in words]
    rows = await db.fetch(_BOARD, centre, seat, only, silent_since, troubled, words, MOST, spelt)
    views = [_view(row, now) for row in rows if row["doc"]]
    views.sort(key=lambda view: (-view["urgency"], view["number"]))
    return views, {name: rows[0][name] for name in ("open", "troubled", "found")}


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
