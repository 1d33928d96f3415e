"""What a call-taker needs from the read model: what is open, and what became of a call."""

from typing import Literal

from pydantic import BaseModel, Field

from tocsin_common.callers import caller_number
from tocsin_common.centre import Centre
from tocsin_common.database import Readable
from tocsin_common.model import Incident
from tocsin_console.model.outcomes import settled_alarms


class Outcome(BaseModel):
    state: Literal["pending", "rejected", "waiting", "handled"] = Field(
        description="`pending` also answers for an id that was never sent."
        " `waiting` means that a service of its incident has no dispatcher."
    )
    incident: Incident | None = None
    dispatchers: dict[str, str | None] = Field({}, description="By service.")
    reason: str | None = Field(None, description="Why it was rejected.")
    changed: bool = Field(
        False, description="It came again with other content, which is on the timeline alone."
    )


async def open_incidents(db: Readable, centre: str) -> list[Incident]:
    rows = await db.fetch("SELECT doc FROM incidents WHERE centre = $1 AND status = 'open'", centre)
    return [Incident.model_validate_json(row["doc"]) for row in rows]


async def open_callers(db: Readable, centre: Centre) -> dict[str, set[str | None]]:
    """The `caller_number` of each open incident's latest calls that gave one."""
    rows = await db.fetch(
        """
        SELECT incidents.id, calls.* FROM incidents, LATERAL (
            SELECT doc ->> 'source' AS source, doc -> 'caller' ->> 'phone' AS phone FROM alarms
            WHERE incident = incidents.id ORDER BY seq DESC LIMIT 50) AS calls
        WHERE centre = $1 AND status = 'open' AND phone IS NOT NULL
        """,
        centre.id,
    )
    callers: dict[str, set[str | None]] = {}
    for incident, source, phone in rows:
        callers.setdefault(incident, set()).add(caller_number(centre, source, phone))
    return callers


async def outcome_of(db: Readable, centre: str, key: str) -> Outcome:
    waits = (await settled_alarms(db, centre, [key])).get(key)
    if waits is None:
        reason = await db.fetchval(
            "SELECT doc ->> 'reason' FROM dead_letters WHERE centre = $1 AND about = $2"
            " AND id NOT IN (SELECT letter FROM resends) LIMIT 1",
            centre,
            key,
        )
        return Outcome(state="rejected" if reason else "pending", reason=reason)
    (row,) = await db.fetch(
        """
        SELECT incidents.doc, ARRAY(SELECT ARRAY[service, dispatcher] FROM assignments
                WHERE incident = incidents.id) AS held,
            EXISTS (SELECT FROM timeline
                WHERE centre = $1 AND alarm = $2 AND type = 'alarm.resent') AS changed
        FROM alarms JOIN incidents ON incidents.id = incident WHERE alarms.centre = $1 AND key = $2
        """,
        centre,
        key,
    )
    return Outcome(
        state="waiting" if waits else "handled",
        incident=Incident.model_validate_json(row["doc"]),
        dispatchers=dict(row["held"]),
        changed=row["changed"],
    )
