"""Where those who rang and said nothing live, which may be the only clue to where they are."""

from collections.abc import Iterable

from tocsin_common.database import Readable
from tocsin_console.model.incidents import View

_FLAGS = ("silent-call", "abandoned-call")


async def callers_addresses(db: Readable, incidents: Iterable[View]) -> dict[str, str]:
    """By incident, for those with a silent or abandoned call: that of the latest such caller."""
    ids = [each["id"] for each in incidents if any(f["code"] in _FLAGS for f in each["flags"])]
    if not ids:
        return {}
    rows = await db.fetch(
        """
        SELECT DISTINCT ON (incident) incident, doc -> 'caller' ->> 'address' FROM alarms
        WHERE incident = ANY($1::text[]) AND doc -> 'caller' ->> 'address' <> ''
            AND EXISTS (SELECT FROM json_array_elements(doc -> 'flags') flag
                WHERE flag ->> 'code' = ANY($2::text[]))
        ORDER BY incident, at DESC
        """,
        *(ids, _FLAGS),
    )
    return {row[0]: row[1] for row in rows}
