"""The messages that dispatchers have corrected, and those that wait for a look."""

from pydantic_core import from_json

from tocsin_common.database import Readable
from tocsin_console.model.incidents import View


async def list_corrections(db: Readable, incident: str | None = None) -> list[View]:
    """Oldest first: all, or those of the messages that one incident logged."""
    rows = await db.fetch(
        "SELECT centre, at, data FROM timeline WHERE type = 'message.corrected'"
        " AND ($1::text IS NULL OR incident = $1) ORDER BY seq",
        incident,
    )
    views = []
    for row in rows:
        data = from_json(row["data"])
        view = {name: data[name] for name in ("incident", "message", "text", "by", "why")}
        view |= {name: data["after"][name] for name in ("type", "kind", "criticality")}
        views.append(view | {"was": data["before"]["type"], "at": row["at"], "centre": row[0]})
    return views


async def doubtful_messages(db: Readable) -> list[View]:
    """Those that the classifier flagged and nobody has corrected or confirmed, oldest first."""
    rows = await db.fetch(
        "SELECT centre, incident, messages.id AS message, at, messages.doc, typing"
        " FROM messages JOIN incidents ON incidents.id = incident WHERE doubtful ORDER BY at, seq"
    )
    return [
        {name: row[name] for name in ("centre", "incident", "message", "at")}
        | {"text": from_json(row["doc"])["text"]}
        | from_json(row["typing"])
        for row in rows
    ]
