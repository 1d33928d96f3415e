"""Dead letters, as the read model has them."""

from datetime import datetime
from typing import NamedTuple

from tocsin_common.database import Readable
from tocsin_common.events.dead_letters import DeadLetter


class Filed(NamedTuple):
    id: str
    centre: str
    at: datetime
    service: str
    resent_at: datetime | None
    letter: DeadLetter


async def list_letters(db: Readable, id_start: str = "") -> list[Filed]:
    """Oldest first."""
    rows = await db.fetch(
        "SELECT id, centre, dead_letters.at, service, resends.at, doc"
        " FROM dead_letters LEFT JOIN resends ON letter = id"
        " WHERE starts_with(id, $1) ORDER BY seq",
        id_start,
    )
    return [Filed._make((*row[:5], DeadLetter.model_validate_json(row["doc"]))) for row in rows]
