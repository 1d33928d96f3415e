"""A centre's events in the order in which they were written.

One replica at a time writes for a centre, so a row never appears behind one that was already read.
"""

from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from pydantic_core import from_json

from tocsin_common.database import Readable
from tocsin_console.model.incidents import View

PAGE = 500


class Entry(NamedTuple):
    seq: int
    view: View


async def last_seq(db: Readable, centre: str) -> int:
    return int(await db.fetchval("SELECT max(seq) FROM timeline WHERE centre = $1", centre) or 0)


async def entries_after(db: Readable, centre: str, seq: int) -> list[Entry]:
    rows = await db.fetch(
        "SELECT seq, type, at, incident, data FROM timeline"
        f" WHERE centre = $1 AND seq > $2 ORDER BY seq LIMIT {PAGE}",
        centre,
        seq,
    )
    return _entries(rows)


async def typings_of(db: Readable, incidents: Collection[str]) -> list[Entry]:
    """The entries that say who may read the messages of these incidents."""
    rows = await db.fetch(
        "SELECT seq, type, at, incident, data FROM timeline WHERE incident = ANY($1::text[])"
        " AND type IN ('message.logged', 'message.corrected', 'message.moved')",
        list(incidents),
    )
    return _entries(rows)


def _entries(rows: Iterable[Any]) -> list[Entry]:
    return [
        Entry(seq, from_json(data) | {"seq": seq, "type": type, "at": at, "incident": incident})
        for seq, type, at, incident, data in rows
    ]
