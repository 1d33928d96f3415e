"""Points that stand for each area: along its streets or, where it has none, all over it."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, radians, sqrt

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from tocsin_common.geometry import EARTH_RADIUS_M, Position
from tocsin_map.features import Area
from tocsin_map.roads.network import Flags, Floats, Indexes, Network, flattened

_MOST_POINTS = 5000
_POINTS_AN_AREA = (12, 250)
_CLOSEST_M = 25
_MOST_ALONG_STREETS = 200_000


@dataclass(frozen=True)
class Sample:
    points: list[Position]
    #: By point: the index of its area, and the metres of street that it stands for.
    area: Indexes
    weight: Floats

    def percent(self, reached: Flags) -> Indexes:
        """By area. It is rounded down, so that 100 means all of it."""
        share = np.bincount(self.area, self.weight * reached) / np.bincount(self.area, self.weight)
        return np.floor(share * 100 + 1e-6).astype(int)


def sample_of(areas: Sequence[Area], network: Network | None) -> Sample:
    fewest, most = _POINTS_AN_AREA
    wanted = min(most, max(fewest, _MOST_POINTS // len(areas)))
    streets = _StreetPoints(network) if network else None
    found = [
        (streets and streets.within(area.outline, wanted)) or _all_over(area.outline, wanted)
        for area in areas
    ]
    counts = [len(points) for points, _ in found]
    return Sample(
        [point for points, _ in found for point in points],
        np.repeat(np.arange(len(areas)), counts),
        np.repeat([metres / len(points) for points, metres in found], counts),
    )


class _StreetPoints:
    """Evenly spaced along the streets that have doors. Those that are cut off from the rest are
    faults of the map, which `tocsin check` reports."""

    def __init__(self, network: Network) -> None:
        self._network = network
        ends = np.cumsum(
            network.metres * (network.connected & ~network.limited_access), dtype=float
        )
        self._apart_m = max(_CLOSEST_M, ends[-1] / _MOST_ALONG_STREETS)
        along = np.arange(self._apart_m / 2, ends[-1], self._apart_m)
        self._stretch = np.searchsorted(ends, along)
        self._share = np.clip(
            1 - (ends[self._stretch] - along) / network.metres[self._stretch], 0, 1
        )
        of_point = np.repeat(np.arange(len(ends)), np.diff(network.starts))
        wanted, known = 2 * self._stretch + self._share, 2.0 * of_point + network.shares
        self._x, self._y = (np.interp(wanted, known, network.points[:, axis]) for axis in (0, 1))

    def within(self, outline: BaseGeometry, wanted: int) -> tuple[list[Position], float] | None:
        """About that many, and the length of all the streets there."""
        network = self._network
        flat = shapely.transform(
            outline, lambda xy: flattened(xy[:, ::-1], network.origin).astype(np.float64)
        )
        west, south, east, north = flat.bounds
        x, y = self._x, self._y
        near = np.flatnonzero((x >= west) & (x <= east) & (y >= south) & (y <= north))
        inside = near[shapely.contains_xy(flat, x[near], y[near])]
        if not len(inside):
            return None
        chosen = inside[np.linspace(0, len(inside) - 1, min(wanted, len(inside))).astype(int)]
        places = zip(self._stretch[chosen].tolist(), self._share[chosen].tolist(), strict=True)
        points = [network.line(stretch, share, share)[0] for stretch, share in places]
        return points, len(inside) * self._apart_m


def _all_over(outline: BaseGeometry, wanted: int) -> tuple[list[Position], float]:
    """A grid of about that many. The ground counts as if it had a street every kilometre."""
    west, south, east, north = outline.bounds
    step = max(sqrt(outline.area / wanted), (east - west) / 300, (north - south) / 300, 1e-7)
    x, y = np.meshgrid(
        np.arange(west + step / 2, east, step), np.arange(south + step / 2, north, step)
    )
    inside, middle = shapely.contains_xy(outline, x, y), outline.representative_point()
    points = list(zip(y[inside].tolist(), x[inside].tolist(), strict=True))
    square_m = outline.area * radians(EARTH_RADIUS_M) ** 2 * cos(radians(middle.y))
    return points or [(middle.y, middle.x)], max(square_m / 1000, 1)
