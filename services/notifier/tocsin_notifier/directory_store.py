"""The directory entries that differ from the centre file."""

import json

from tocsin_common.centre.entries import Written
from tocsin_common.database import Db


async def changes(db: Db, centre: str) -> list[tuple[str, Written | None, Written | None]]:
    """Each id, with the entry as the file had it at the last change, and as it became."""
    query = "SELECT id, filed, live FROM directory_changes WHERE centre = $1 ORDER BY seq"
    rows = await db.fetch(query, centre)
    return [
        (id, json.loads(filed or "null"), json.loads(live or "null")) for id, filed, live in rows
    ]


async def keep(db: Db, centre: str, id: str, filed: Written | None, live: Written | None) -> None:
    if filed == live:
        await db.execute("DELETE FROM directory_changes WHERE centre = $1 AND id = $2", centre, id)
        return
    await db.execute(
        "INSERT INTO directory_changes (centre, id, filed, live) VALUES ($1, $2, $3, $4)"
        " ON CONFLICT (centre, id) DO UPDATE SET filed = excluded.filed, live = excluded.live",
        centre,
        id,
        *(each and json.dumps(each) for each in (filed, live)),
    )
