"""The facts on whom a centre has called on: neighbours, and units that are to move up."""

from dataclasses import dataclass, field
from datetime import datetime

from tocsin_common.database import Readable
from tocsin_common.events.asks import NeighbourAsk
from tocsin_common.events.operations import move_up_subject
from tocsin_common.operations import AgencyState, AidState, UnitState
from tocsin_console.model.operations.paging import OUTCOMES, Latest, Page, latest_pages


@dataclass
class Reaching:
    """Of the open incidents, with what has ended at them."""

    asks: list[NeighbourAsk] = field(default_factory=list)
    aids: list[AidState] = field(default_factory=list)
    agencies: list[AgencyState] = field(default_factory=list)
    pages: Latest = field(default_factory=dict)
    #: The units that are moved up, or have ever been paged for it.
    movers: list[UnitState] = field(default_factory=list)
    #: The latest news of paging each for a move-up or its end.
    move_up_pages: dict[str, tuple[Page, datetime]] = field(default_factory=dict)


async def load_reaching(db: Readable, centre: str, incidents: list[str]) -> Reaching:
    found = Reaching()
    query = """SELECT kind, doc FROM elements
        WHERE incident = ANY($1) AND kind IN ('ask', 'aid', 'agency') ORDER BY seq"""
    rows = await db.fetch(query, incidents)
    found.asks = [NeighbourAsk.model_validate_json(doc) for kind, doc in rows if kind == "ask"]
    found.aids = [AidState.model_validate_json(doc) for kind, doc in rows if kind == "aid"]
    if found.aids:
        found.agencies = [AgencyState.model_validate_json(d) for k, d in rows if k == "agency"]
    found.pages = await latest_pages(db, (each.incident for each in found.asks if each.stands))
    for doc, type, at in await db.fetch(
        """SELECT doc, type, at FROM members LEFT JOIN LATERAL (
            SELECT type, at FROM timeline WHERE incident = $2 || id ORDER BY seq DESC LIMIT 1
        ) latest ON true
        WHERE centre = $1 AND kind = 'unit' AND NOT gone AND members.incident IS NULL
            AND (type IS NOT NULL OR doc ->> 'move_up' IS NOT NULL) ORDER BY id""",
        centre,
        move_up_subject(centre, ""),
    ):
        found.movers.append(unit := UnitState.model_validate_json(doc))
        if type:
            found.move_up_pages[unit.id] = (OUTCOMES.get(type, "paging"), at)
    return found
