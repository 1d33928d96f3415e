"""The alarms of open incidents, by status, keyword, place and time."""

from collections.abc import Container, Hashable, Iterator
from itertools import product
from typing import NamedTuple

from tocsin_common.addresses import building_key
from tocsin_dedup.callers import Callers
from tocsin_dedup.clusters import Cluster, Mark, Point, Search, point_of
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_dedup.limits import LimitBook, Limits
from tocsin_dedup.neighbours import Neighbours

#: Alarms that meet by address all stand here, so that they are 0 m apart.
_SAME_ADDRESS: Point = (0.0, 0.0, 0.0)
#: A cell is this many times the reach of a search, which then seldom has many cells to visit.
_CELL_REACHES = 6


class Spot(NamedTuple):
    """Where and when an alarm was raised, in the index's terms."""

    point: Point | None
    address: str | None
    time: float

    @classmethod
    def of(cls, alarm: HeldAlarm) -> "Spot":
        if alarm.withdrawn or alarm.on_offer:
            # A Cancel, Ack or Error reports nothing, so no other alarm repeats it.
            return cls(None, None, alarm.at.timestamp())
        point = point_of(alarm.position) if alarm.position else None
        return cls(point, _building_of(alarm), alarm.at.timestamp())


def _building_of(alarm: HeldAlarm) -> str | None:
    address = alarm.spot_address
    return building_key(address) if address else None


class Found(NamedTuple):
    alarm: HeldAlarm
    gap: float
    exact: bool


class Nearby(NamedTuple):
    """What the cells around a spot hold under one keyword."""

    spot: Spot
    by_position: list[Mark | Cluster]
    by_address: list[Mark | Cluster]
    pace: float

    def closest(self, limits: Limits, skip: Container[int], hasty: bool = False) -> Found | None:
        """The closest alarm within the limits, passing over these incidents."""
        search = Search(self.spot.time, limits, self.pace, skip, hasty)
        if self.spot.point and self.by_position:
            search.look(self.spot.point, self.by_position)
        if self.by_address:
            search.look(_SAME_ADDRESS, self.by_address)
        return Found(search.found.alarm, search.gap, search.exact) if search.found else None


class _Grid:
    """Cells of space and time, for searches that go no farther than `reach`."""

    def __init__(self, reach: Limits, pace: float) -> None:
        self.reach = reach
        self.cells: dict[Hashable, Mark | Cluster] = {}
        #: How many of its alarms have an address alone.
        self._unplaced = 0
        self._pace = pace
        self._metres = _CELL_REACHES * max(reach.metres, 1)
        self._seconds = _CELL_REACHES * max(reach.seconds, 1)

    def add(self, mark: Mark, address: str | None) -> None:
        key = self._key(mark, address)
        self._unplaced += mark.alarm.position is None
        held = self.cells.setdefault(key, mark)
        if held is not mark:
            if isinstance(held, Mark):
                held = self.cells[key] = Cluster(held)
            held.add(mark, self._pace)

    def remove(self, mark: Mark, address: str | None) -> None:
        key = self._key(mark, address)
        self._unplaced -= mark.alarm.position is None
        held = self.cells[key]
        if isinstance(held, Mark) or held.remove(mark, self._pace):
            del self.cells[key]

    def around(self, spot: Spot, reach: Limits) -> Nearby | None:
        cells, size = self.cells, self._metres
        slots = _span(spot.time, reach.seconds, self._seconds)
        by_position, by_address = [], []
        if spot.point:
            (x, y, z), metres = spot.point, reach.metres
            keys = product(
                _span(x, metres, size), _span(y, metres, size), _span(z, metres, size), slots
            )
            by_position = [cells[key] for key in map(hash, keys) if key in cells]
        # Two alarms that both have a position are as far apart as those say.
        if spot.address and (self._unplaced or not spot.point):
            unplaced = (True,) if spot.point else (True, False)
            addresses = product((spot.address,), unplaced, slots)
            by_address = [cells[key] for key in addresses if key in cells]
        if by_position or by_address:
            return Nearby(spot, by_position, by_address, self._pace)
        return None

    def widened(self, reach: Limits) -> "_Grid":
        wider = _Grid(Limits(*map(max, reach, self.reach)), self._pace)
        for held in self.cells.values():
            for mark in (held,) if isinstance(held, Mark) else held:
                by_address = mark.point is _SAME_ADDRESS
                wider.add(mark, _building_of(mark.alarm) if by_address else None)
        return wider

    def _key(self, mark: Mark, address: str | None) -> Hashable:
        slot = mark.first // self._seconds
        if address:
            return (address, mark.alarm.position is None, slot)
        (x, y, z), size = mark.point, self._metres
        # A hash takes less memory than its tuple. Cells that share one only share a cluster.
        return hash((x // size, y // size, z // size, slot))


def _span(middle: float, reach: float, cell: float) -> tuple[float, ...]:
    """The one or two cells along an axis that a search touches."""
    low, high = (middle - reach - 0.01) // cell, (middle + reach + 0.01) // cell
    return (low,) if low == high else (low, high)


class AlarmIndex:
    """Each alarm stands under each of its keywords, and under None for any keyword. Under one
    keyword, alarms that came with different limits for it stand apart.

    An alarm's incident, keywords and place must not change while it is in the index.
    """

    def __init__(self, book: LimitBook) -> None:
        self.book = book
        self.neighbours = Neighbours()
        self.callers = Callers()
        metres, seconds = book.centre
        self._twice = Limits(2 * metres, 2 * seconds)
        self.pace = max(metres, 1) / max(seconds, 1)
        self._grids: dict[tuple[str, str | None], dict[Limits, _Grid]] = {}

    def add(self, alarm: HeldAlarm, spot: Spot) -> None:
        self.neighbours.add(alarm)
        self.callers.add(alarm)
        if not (marks := _marks(alarm, spot)):
            return
        for keyword, own in self._shelves(alarm):
            grids = self._grids.setdefault((alarm.status, keyword), {})
            grid = grids.get(own)
            if grid is None:
                grid = grids[own] = _Grid(own if keyword is None else self._twice, self.pace)
            for mark, address in marks:
                grid.add(mark, address)

    def remove(self, alarm: HeldAlarm) -> None:
        self.neighbours.remove(alarm)
        self.callers.remove(alarm)
        if not (marks := _marks(alarm, Spot.of(alarm))):
            return
        for keyword, own in self._shelves(alarm):
            grids = self._grids[alarm.status, keyword]
            grid = grids[own]
            for mark, address in marks:
                grid.remove(mark, address)
            if not grid.cells:
                del grids[own]
            if not grids:
                del self._grids[alarm.status, keyword]

    def limits_under(self, status: str, keyword: str) -> list[Limits]:
        """The limits of the alarms under this keyword."""
        return list(self._grids.get((status, keyword), ()))

    def around(
        self, status: str, keyword: str | None, spot: Spot, reach: Limits, own: Limits
    ) -> Nearby | None:
        """Of the alarms whose limits are `own`, at least those within reach, or None if there are
        surely none."""
        grids = self._grids.get((status, keyword), {})
        grid = grids.get(own)
        if grid is None:
            return None
        if reach.metres > grid.reach.metres or reach.seconds > grid.reach.seconds:
            grid = grids[own] = grid.widened(reach)
        return grid.around(spot, reach)

    def _shelves(self, alarm: HeldAlarm) -> Iterator[tuple[str | None, Limits]]:
        yield None, self.book.centre
        for keyword in alarm.keywords:
            yield keyword, self.book.of(keyword, alarm.limits)


def _marks(alarm: HeldAlarm, spot: Spot) -> list[tuple[Mark, str | None]]:
    marks: list[tuple[Mark, str | None]] = []
    if spot.point:
        marks.append((Mark(alarm, spot.point, spot.time), None))
    if spot.address:
        marks.append((Mark(alarm, _SAME_ADDRESS, spot.time), spot.address))
    return marks
