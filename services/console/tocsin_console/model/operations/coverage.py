"""Coverage as it stands. It is worked out in a thread, once for all who ask."""

import asyncio
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from tocsin_common.centre import Centre
from tocsin_common.centre.stations import Stations
from tocsin_common.database import Readable
from tocsin_common.operations import UnitState
from tocsin_common.value import Value
from tocsin_console.model.operations.closures import travel_of
from tocsin_console.model.operations.move_ups import OrderedMove, ordered_moves
from tocsin_console.model.operations.units import responders_of, units_of
from tocsin_map.areas import areas_of
from tocsin_map.coverage.findings import TypeCoverage
from tocsin_map.travel import Travel

if TYPE_CHECKING:
    from tocsin_map.coverage.survey import Surveyor

#: While units only drive about, a survey stands for this long.
_POSITIONS_LAST = timedelta(seconds=5)


class Coverage(Value):
    basis: Literal["road", "straight-line", "no-areas"]
    percent: int = Field(description="How much of an area must be reached for it to be covered.")
    types: list[TypeCoverage]
    moves: list[OrderedMove]
    stations: list[str] = Field(description="Those to which a unit can move up, and the posts.")


class CoverageWatch:
    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._stations = [each.name for each in Stations(centre).own]
        self._surveyor: Surveyor | None = None
        self._one_at_a_time = asyncio.Lock()
        self._basis = "no-areas"
        self._types: list[TypeCoverage] = []
        #: When the last survey was made, and from what.
        self._made_at: datetime | None = None
        self._standing: object = None
        self._positions: object = None

    async def coverage(self, db: Readable, now: datetime) -> Coverage:
        centre = self._centre
        units = await units_of(db, centre, now)
        away = {each.id for each in await responders_of(db, centre) if not each.available}
        free = [each for each in units if each.free and not (each.crew and away >= set(each.crew))]
        travel = await travel_of(db, centre, now)
        # A viewer who leaves must not free the surveyor while its thread still runs.
        types = await asyncio.shield(self._types_for(free, travel, now))
        return Coverage(
            basis=self._basis,
            percent=centre.coverage.percent,
            types=types,
            moves=await ordered_moves(db, centre, units, now),
            stations=self._stations,
        )

    async def _types_for(
        self, free: Sequence[UnitState], travel: Travel, now: datetime
    ) -> list[TypeCoverage]:
        standing = [(each.id, each.move_up) for each in free], travel.closed
        positions = [each.position for each in free]
        async with self._one_at_a_time:
            recent = self._made_at is not None and now - self._made_at < _POSITIONS_LAST
            if standing != self._standing or not (recent or positions == self._positions):
                self._types = await asyncio.to_thread(self._survey, free, travel)
                self._made_at, self._standing, self._positions = now, standing, positions
            return self._types

    def _survey(self, free: Sequence[UnitState], travel: Travel) -> list[TypeCoverage]:
        if not (areas := areas_of(self._centre)):
            return []
        from tocsin_map.coverage.survey import Surveyor  # It loads numpy and scipy.

        self._surveyor = self._surveyor or Surveyor(self._centre, areas, travel.roads)
        self._basis = "road" if travel.roads else "straight-line"
        return self._surveyor.survey(free, travel.closed)
