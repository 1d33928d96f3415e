"""The units that are moved up, and whether the page of each order has reached its crew."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from pydantic import Field

from tocsin_common.centre import Centre
from tocsin_common.database import Readable
from tocsin_common.events.operations import move_up_subject
from tocsin_common.operations import MoveUp, UnitState
from tocsin_common.value import Value
from tocsin_console.model.operations.paging import OUTCOMES, Page

#: An order to return that reached nobody is shown for this long.
RETURN_SHOWN = timedelta(minutes=30)
_LATEST = """
    SELECT subject, type, at FROM unnest($1::text[]) subject, LATERAL (
        SELECT type, at FROM timeline WHERE incident = subject ORDER BY seq DESC LIMIT 1) latest
"""


class OrderedMove(Value):
    unit: str
    move_up: MoveUp | None = Field(description="None if it is ordered back to its own station.")
    page: Page | None = Field(description="None once the unit has set out.")


async def ordered_moves(
    db: Readable, centre: Centre, units: Sequence[UnitState], now: datetime
) -> list[OrderedMove]:
    paged = {each.id: move_up_subject(centre.id, each.id) for each in centre.units if each.contacts}
    latest = {row["subject"]: row for row in await db.fetch(_LATEST, list(paged.values()))}
    moves = []
    for unit in units:
        row = latest.get(paged.get(unit.id))
        since = unit.move_up.since if unit.move_up else now - RETURN_SHOWN
        page = OUTCOMES.get(row["type"], "paging") if row and row["at"] >= since else "paging"
        if unit.id not in paged:
            page = "no-contact"
        if unit.move_up and unit.move_up.stage != "ordered":
            moves.append(OrderedMove(unit=unit.id, move_up=unit.move_up, page=None))
        elif unit.move_up or page == "nobody-reached":
            moves.append(OrderedMove(unit=unit.id, move_up=unit.move_up, page=page))
    return moves
