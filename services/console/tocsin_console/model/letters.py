"""Dead letters, as the read model has them."""

from collections.abc import Collection
from datetime import datetime
from typing import Any, NamedTuple

from tocsin_common import topics
from tocsin_common.broker import Outgoing
from tocsin_common.database import Db, Readable
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.resending import Resent, ResentRecord

_FILED = """
    SELECT id, centre, dead_letters.at, service, resends.at, dismissals.at,
        coalesce(resends.by, dismissals.by), seq,
        ARRAY(SELECT DISTINCT incident FROM (
                SELECT centre, alarm FROM mendings WHERE mendings.letter = dead_letters.id
                UNION SELECT centre, about WHERE resends.at IS NOT NULL AND origin NOT LIKE '%.in'
            ) made JOIN alarms ON (alarms.centre, key) = (made.centre, alarm)
            WHERE incident IS NOT NULL ORDER BY 1 LIMIT 20),
        {doc} AS doc
    FROM dead_letters LEFT JOIN resends ON resends.letter = id
        LEFT JOIN dismissals ON dismissals.letter = id
"""
_WHOLE = _FILED.format(doc="doc")
#: A letter may keep megabytes of its record.
_BRIEF = _FILED.format(doc="(doc::jsonb - 'raw_base64')::text")
_SEEN_FROM = "CASE WHEN centre_known THEN centre = $1 ELSE $2 END"
_MOST_EARLIER = 20


class Filed(NamedTuple):
    id: str
    centre: str
    at: datetime
    service: str
    resent_at: datetime | None
    dismissed_at: datetime | None
    settled_by: str | None
    seq: int
    #: Those that its alarms are in, once it has been resent.
    incidents: list[str]
    letter: DeadLetter

    @property
    def is_open(self) -> bool:
        return not (self.resent_at or self.dismissed_at)

    def record(self, mended: bytes | None, centres: Collection[str] | None = None) -> Outgoing:
        """What a resend publishes, which intake keeps within `centres`.

        Raises ValueError if that would be a part of the record.
        """
        letter = self.letter
        if letter.truncated and mended is None:
            raise ValueError("only the start of that record was kept; give the whole")
        content = letter.original() if mended is None else mended
        record = (letter.origin, letter.resend_key(self.centre), content)
        if letter.origin not in topics.INBOUND:
            return Outgoing(*record)
        again = ResentRecord(*record)
        again.resent = Resent(
            letters=(*letter.earlier, self.id)[-_MOST_EARLIER:],
            first_arrival=letter.first_arrival or self.at,
            centres=None if centres is None else tuple(centres),
        )
        return again


async def list_letters(db: Readable, id_start: str = "") -> list[Filed]:
    """Oldest first."""
    rows = await db.fetch(f"{_WHOLE} WHERE starts_with(id, $1) ORDER BY seq", id_start)
    return [_filed(row) for row in rows]


async def page_of_letters(
    db: Readable, centre: str, *, strays: bool, settled: bool, before: int | None, limit: int
) -> list[Filed]:
    """Newest first, without their bytes. `strays` are those whose centre is unknown."""
    query = f"""{_BRIEF} WHERE {_SEEN_FROM} AND ($4::bigint IS NULL OR seq < $4)
        AND ($3 OR coalesce(resends.at, dismissals.at) IS NULL) ORDER BY seq DESC LIMIT $5"""
    return [_filed(row) for row in await db.fetch(query, centre, strays, settled, before, limit)]


async def find_letter(db: Readable, centre: str, id: str, *, strays: bool) -> Filed | None:
    rows = await db.fetch(f"{_WHOLE} WHERE {_SEEN_FROM} AND id = $3", centre, strays, id)
    return _filed(rows[0]) if rows else None


async def claim_letter(db: Db, id: str) -> bool:
    """Whether nobody else is at work on it. The claim lasts until the transaction ends."""
    query = "SELECT pg_try_advisory_xact_lock(hashtextextended('letter ' || $1, 0))"
    return bool(await db.fetchval(query, id))


def _filed(row: Any) -> Filed:
    return Filed._make((*row[:-1], DeadLetter.model_validate_json(row["doc"])))
