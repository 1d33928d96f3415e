"""The directory entries that have been changed while it ran."""

import json

from tocsin_common.centre.entries import Marks, Written
from tocsin_common.database import Db


async def changes(db: Db, centre: str) -> list[tuple[str, Written | None, Written | None]]:
    """Each id, with the entry as the file had it at the last change, and as it became."""
    query = "SELECT id, filed, live FROM directory_changes WHERE centre = $1 ORDER BY seq"
    rows = await db.fetch(query, centre)
    return [
        (id, json.loads(filed or "null"), json.loads(live or "null")) for id, filed, live in rows
    ]


async def marks(db: Db, centre: str) -> dict[str, Marks]:
    query = "SELECT id, marks, highest_mark FROM directory_changes WHERE centre = $1"
    rows = await db.fetch(f"{query} AND marks IS NOT NULL", centre)
    return {id: Marks(tuple(numbers), highest) for id, numbers, highest in rows}


async def keep(
    db: Db, centre: str, id: str, filed: Written | None, live: Written | None, marks: Marks
) -> None:
    await db.execute(
        "INSERT INTO directory_changes (centre, id, filed, live, marks, highest_mark)"
        " VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT (centre, id) DO UPDATE"
        " SET (filed, live, marks, highest_mark) = ($3, $4, $5, $6)",
        centre,
        id,
        *(each and json.dumps(each) for each in (filed, live)),
        marks.numbers,
        marks.highest,
    )
