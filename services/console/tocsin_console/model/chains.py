"""Chains of calls as they stand, from the events on their incidents' timelines."""

from pydantic_core import from_json

from tocsin_common.database import Readable
from tocsin_console.model.incidents import View

_STATES = {
    "escalation.started": "running",
    "escalation.acknowledged": "acknowledged",
    "escalation.exhausted": "exhausted",
}


async def list_chains(db: Readable, incident: str | None = None) -> list[View]:
    """Those of one incident, or of all that are open; the oldest first."""
    rows = await db.fetch(
        """
        WITH RECURSIVE family AS (
            SELECT id FROM incidents WHERE id = $1 OR ($1 IS NULL AND status = 'open')
            UNION SELECT incidents.id FROM incidents JOIN family ON merged_into = family.id
        )
        SELECT centre, type, at, data FROM timeline JOIN family ON incident = family.id
        WHERE type LIKE 'escalation.%' ORDER BY seq
        """,
        incident,
    )
    chains: dict[str, View] = {}
    for row in rows:
        data = from_json(row["data"])
        new = {"id": data["escalation"], "centre": row["centre"], "state": "held", "attempts": 0}
        chain = chains.setdefault(data["escalation"], new | {"entry": None})
        chain |= {name: data[name] for name in ("incident", "role", "loud", "why")}
        chain["at"] = row["at"]
        chain["state"] = _state_after(row["type"], data) or chain["state"]
        if "attempt" in data:
            chain |= {"attempts": max(chain["attempts"], data["attempt"]), "entry": data["entry"]}
    return list(chains.values())


def _state_after(kind: str, data: View) -> str | None:
    if kind == "escalation.ended" or data.get("reason") == "drill":
        return str(data["reason"])
    return "refused" if data.get("whole") else _STATES.get(kind)
