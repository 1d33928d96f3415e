"""A centre's negotiations."""

from tocsin_common.database import Readable
from tocsin_common.events.negotiations import Negotiation


async def open_negotiations(db: Readable, centre: str, drills: bool = True) -> list[Negotiation]:
    """Real before drills, those that need a choice before those that wait, then by urgency."""
    rows = await db.fetch(
        "SELECT doc, EXISTS (SELECT FROM incidents"
        " WHERE id = incident AND incidents.doc ->> 'alarm_status' <> 'actual')"
        " FROM negotiations WHERE centre = $1 AND NOT over",
        centre,
    )
    found = [(drill, Negotiation.model_validate_json(doc)) for doc, drill in rows]
    found.sort(key=lambda row: (row[0], row[1].state != "open", -row[1].urgency, row[1].number))
    return [each for drill, each in found if drills or not drill]


async def past_negotiations(
    db: Readable, centre: str, before: int | None = None, most: int = 100
) -> list[Negotiation]:
    """Those that are over, the latest first, from the number below `before`."""
    rows = await db.fetch(
        "SELECT doc FROM negotiations WHERE centre = $1 AND over"
        " AND ($2::bigint IS NULL OR number < $2) ORDER BY number DESC LIMIT $3",
        *(centre, before, most),
    )
    return [Negotiation.model_validate_json(row["doc"]) for row in rows]


async def negotiations_at(db: Readable, *incidents: str) -> list[Negotiation]:
    """Open or over, in the order of asking."""
    query = "SELECT doc FROM negotiations WHERE incident = ANY($1::text[]) ORDER BY number"
    return [Negotiation.model_validate_json(row["doc"]) for row in await db.fetch(query, incidents)]


async def negotiation_named(db: Readable, centre: str, id: str) -> Negotiation | None:
    query = "SELECT doc FROM negotiations WHERE centre = $1 AND id = $2"
    doc = await db.fetchval(query, centre, id) if id.isprintable() else None
    return None if doc is None else Negotiation.model_validate_json(doc)
