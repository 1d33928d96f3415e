"""The ground that a centre covers, which tells a stray or swapped position from a good one."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import atan2, cos, degrees, radians, sin
from statistics import median_low

from tocsin_common.centre import Centre
from tocsin_common.geometry import Position, distance_m
from tocsin_common.model import FAR_POSITION, SWAPPED_POSITION, Flag
from tocsin_map.map_file import Bounds, map_of

#: A centre helps its neighbours, so a position this far beyond its bounds is not yet far.
MARGIN_M = 50_000
#: A station or place this far from the middle of the others may itself be mistyped.
_STRAY_M = 500_000


@dataclass(frozen=True, slots=True)
class Ground:
    #: None if the centre gives no position at all. Across the 180th meridian, east is over 180.
    bounds: Bounds | None

    def holds(self, position: Position) -> bool:
        """Whether it is on the globe and not far outside. Unknown ground holds all the globe."""
        on_globe = abs(position[0]) <= 90 and abs(position[1]) <= 180
        return on_globe and self.metres_outside(position) <= MARGIN_M

    def metres_outside(self, position: Position) -> float:
        if self.bounds is None:
            return 0
        south, west, north, east = self.bounds
        lat, lon = position[0], _beside(position[1], (west + east) / 2)
        nearest = min(max(lat, south), north), min(max(lon, west), east)
        return 0 if nearest == (lat, lon) else distance_m((lat, lon), nearest)

    def is_swapped(self, position: Position) -> bool:
        """Whether it lies here only if its latitude and longitude change places."""
        return self.bounds is not None and not self.holds(position) and self.holds(position[::-1])

    def check(self, position: Position) -> tuple[Position, Flag | None]:
        """The position to use, and a flag if it was turned round or lies far outside."""
        if self.bounds is None or self.holds(position):
            return position, None
        given = "{:.5f}, {:.5f}".format(*position)
        if self.is_swapped(position):
            detail = f"latitude and longitude came swapped, as {given}, and were turned round"
            return position[::-1], Flag(code=SWAPPED_POSITION, detail=detail)
        km = self.metres_outside(position) / 1000
        detail = f"{given} is {km:,.0f} km outside the centre's ground: check the place"
        return position, Flag(code=FAR_POSITION, detail=detail)


_GROUNDS: dict[int, tuple[Centre, Ground]] = {}


def ground_of(centre: Centre) -> Ground:
    """Worked out once. The centre is held with it, so that no other can take its identity."""
    if id(centre) not in _GROUNDS:
        _GROUNDS[id(centre)] = centre, Ground(_bounds(centre))
    return _GROUNDS[id(centre)][1]


def _bounds(centre: Centre) -> Bounds | None:
    """Its map's, or else those of its own stations, sites and places."""
    if (file := map_of(centre)) and any(file.bounds):
        return file.bounds
    neighbours = {agency.id for agency in centre.agencies if agency.neighbour}
    positions = [
        *(agency.position for agency in centre.agencies if not agency.neighbour),
        *(unit.position for unit in centre.units if unit.agency not in neighbours),
        *(site.position for site in centre.sites),
        *(place.position for place in centre.places),
    ]
    return _around([each for each in positions if each])


def _around(positions: Sequence[Position]) -> Bounds | None:
    if not positions:
        return None
    lats, lons = zip(*positions, strict=True)
    turns = [radians(lon) for lon in lons]
    meridian = atan2(median_low(map(sin, turns)), median_low(map(cos, turns)))
    between = median_low(lats), degrees(meridian)
    middle = min(positions, key=lambda each: distance_m(each, between))
    reach = max(_STRAY_M, 5 * median_low(distance_m(each, middle) for each in positions))
    kept = [each for each in positions if distance_m(each, middle) <= reach]
    lats, lons = zip(*((lat, _beside(lon, middle[1])) for lat, lon in kept), strict=True)
    shift = 360 if min(lons) < -180 else 0
    return min(lats), min(lons) + shift, max(lats), max(lons) + shift


def _beside(lon: float, middle: float) -> float:
    """The same meridian, written within half a turn of `middle`."""
    return lon + 360 * round((middle - lon) / 360)
