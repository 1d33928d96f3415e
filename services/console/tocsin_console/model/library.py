"""Case studies. Each refers to its incident, whose words are read when someone searches."""

import re
from collections.abc import Collection
from datetime import datetime
from typing import Annotated

from pydantic import AfterValidator, BaseModel, Field, StringConstraints

from tocsin_common.database import Readable
from tocsin_common.value import Value
from tocsin_console.model.incident_places import sought_spelling


def _storable(text: str) -> str:
    if "\0" in text:
        raise ValueError("it holds a NUL character")
    return text


Words = Annotated[str, StringConstraints(strip_whitespace=True)]
Storable = AfterValidator(_storable)
Tag = Annotated[Words, StringConstraints(min_length=1, max_length=40, to_lower=True), Storable]


class Lessons(BaseModel):
    title: Annotated[Words, Field(min_length=1, max_length=200), Storable]
    lessons: Annotated[Words, Field(max_length=20_000), Storable] = ""
    tags: tuple[Tag, ...] = Field((), max_length=20)


class CaseStudy(Value):
    incident: str
    title: str
    lessons: str
    tags: list[str]
    kept_by: str
    kept_at: datetime
    summary: str = Field(description="The incident's, as it is now.")
    raised_at: datetime


class Shelf(Value):
    items: list[CaseStudy]
    next: str | None


_STUDIES = """
    SELECT study.*, doc ->> 'summary' AS summary, doc ->> 'raised_at' AS raised_at
    FROM case_studies AS study JOIN incidents ON id = incident
"""
_ALL_WORDS = """
    to_tsvector('english', left(concat_ws(' ',
        title, array_to_string(tags, ' '), lessons, id,
        doc ->> 'summary', doc ->> 'address', doc ->> 'keywords', doc ->> 'services',
        (SELECT string_agg(concat_ws(' ', alarms.doc ->> 'type', alarms.doc ->> 'text'), ' ')
            FROM alarms WHERE alarms.incident = study.incident),
        (WITH RECURSIVE family AS (
            SELECT study.incident AS id
            UNION SELECT part.id FROM incidents AS part JOIN family ON merged_into = family.id
        ) SELECT string_agg(messages.doc ->> 'text', ' ') FROM messages
            WHERE $5 AND messages.incident = ANY(ARRAY(SELECT id FROM family)))
    ), 150000))
"""


async def search(
    db: Readable, centre: str, words: str, *, after: int | None, limit: int, in_logs: bool
) -> Shelf:
    """The latest first. `words` is read as a search engine would, and any text will do."""
    # PostgreSQL refuses a long run of minus signs, each of which negates the next.
    words = re.sub(r"-[-\s!&|()<]*-", " ", words.replace("\0", " ")).strip()
    rows = await db.fetch(
        f"""{_STUDIES} WHERE study.centre = $1 AND ($2::bigint IS NULL OR study.seq < $2)
            AND ($4 = '' OR lower($4) = ANY(tags)
                OR {_ALL_WORDS} @@ websearch_to_tsquery('english', $4)
                OR strpos(concat(' ', spelling, ' '), $6) > 0)
        ORDER BY study.seq DESC LIMIT $3""",
        centre,
        after,
        limit + 1,
        words,
        in_logs,
        # A minus sign asks for the studies without that word.
        None if "-" in words else sought_spelling(words),
    )
    cursor = str(rows[limit - 1]["seq"]) if len(rows) > limit else None
    return Shelf(items=[CaseStudy(**row) for row in rows[:limit]], next=cursor)


async def study_of(db: Readable, incident: str) -> CaseStudy | None:
    row = await db.fetchrow(f"{_STUDIES} WHERE incident = $1", incident)
    return None if row is None else CaseStudy(**row)


async def status_of(db: Readable, centres: Collection[str], incident: str) -> str | None:
    """None unless the incident belongs to one of these centres."""
    query = "SELECT status FROM incidents WHERE id = $1 AND centre = ANY($2::text[])"
    return await db.fetchval(query, incident, list(centres)) if incident.isprintable() else None


async def keep(db: Readable, incident: str, lessons: Lessons, by: str, now: datetime) -> None:
    await db.execute(
        """
        INSERT INTO case_studies (incident, centre, title, lessons, tags, kept_by, kept_at)
        SELECT id, centre, $2, $3, $4, $5, $6 FROM incidents WHERE id = $1
        ON CONFLICT (incident) DO UPDATE
            SET title = $2, lessons = $3, tags = $4, kept_by = $5, kept_at = $6
        """,
        incident,
        lessons.title,
        lessons.lessons,
        list(dict.fromkeys(lessons.tags)),
        by,
        now,
    )


async def remove(db: Readable, incident: str) -> None:
    await db.execute("DELETE FROM case_studies WHERE incident = $1", incident)
