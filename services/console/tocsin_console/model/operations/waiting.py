"""The line of calls that wait for a unit."""

from datetime import datetime

from pydantic import Field

from tocsin_common.database import Db, Readable
from tocsin_common.model import Incident
from tocsin_common.operations import Proposal, turn_of
from tocsin_common.value import Value
from tocsin_console.model.batch import Rows


class WaitingCall(Value):
    place: int = Field(description="In the whole line; 1 is first.")
    incident: str
    number: int
    urgency: int
    drill: bool
    summary: str
    address: str | None
    since: datetime = Field(description="When it began to lack a unit.")
    lacking: str = Field(description="Such as `1 ambulance`.")
    offered: tuple[str, ...] = Field(description="Free units that wait for its confirmation.")


class WaitingRows:
    """Nearly every incident has a proposal and few ever wait, so only those get a row."""

    def __init__(self) -> None:
        columns = {"incident": "text", "centre": "text", "proposal": "json"}
        self._rows = Rows("waiting_calls", columns, ["incident"])
        self._served: set[str] = set()

    def follow(self, centre: str, proposal: Proposal) -> None:
        if proposal.waits or proposal.offered:
            self._served.discard(proposal.incident)
            self._rows.add(
                proposal.incident, centre, proposal.model_dump_json(exclude={"ways_out"})
            )
        else:
            self._served.add(proposal.incident)

    async def save(self, db: Db) -> None:
        await self._rows.save(db)
        served, self._served = list(self._served), set()
        if served:
            await db.execute("DELETE FROM waiting_calls WHERE incident = ANY($1::text[])", served)


async def waiting_calls(db: Readable, centre: str) -> list[WaitingCall]:
    """In the order in which operations serves them."""
    rows = await db.fetch(
        "SELECT doc, proposal FROM waiting_calls w JOIN incidents ON id = incident"
        " WHERE w.centre = $1 AND status = 'open'",
        centre,
    )
    line = [
        (Incident.model_validate_json(row["doc"]), Proposal.model_validate_json(row["proposal"]))
        for row in rows
    ]
    line.sort(key=lambda each: turn_of(each[0]))
    return [
        WaitingCall(
            place=place,
            incident=incident.id,
            number=incident.number,
            urgency=incident.urgency,
            drill=incident.alarm_status != "actual",
            summary=incident.summary,
            address=incident.address,
            since=proposal.lacking_since or proposal.made_at,
            lacking=proposal.lacking,
            offered=proposal.offered,
        )
        for place, (incident, proposal) in enumerate(line, 1)
    ]
