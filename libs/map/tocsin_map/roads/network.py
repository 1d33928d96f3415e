"""The road network as flat arrays, and its place in the map file.

A stretch runs between two junctions. Its points are in metres east and north of `origin`.
"""

import sqlite3
from dataclasses import dataclass, fields
from functools import cached_property
from io import BytesIO
from math import cos, radians
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tocsin_common.geometry import EARTH_RADIUS_M, Position

Floats = NDArray[np.floating]
Indexes = NDArray[np.integer]
Flags = NDArray[np.bool_]

_METRES_A_DEGREE = radians(EARTH_RADIUS_M)


@dataclass(frozen=True)
class Network:
    #: The latitude and longitude of the map's middle.
    origin: Floats
    #: By stretch: the junctions at its first and last point.
    first: Indexes
    last: Indexes
    metres: Floats
    seconds: Floats
    #: Whether traffic may go from `first` to `last`, and the other way.
    forward: Flags
    backward: Flags
    #: A motorway or ramp, which has no doors and may pass overhead.
    limited_access: Flags
    #: Whether a vehicle can get both to it and away again, on a part of some size.
    connected: Flags
    #: Its index in `names`.
    name: Indexes
    #: Where its points begin in `points`. One more entry ends the last stretch.
    starts: Indexes
    #: By point: where it is, and the share of its stretch that lies before it.
    points: Floats
    shares: Floats
    #: The streets' names in UTF-8, one a line, each followed by its aliases after tabs.
    name_text: NDArray[np.uint8]

    @cached_property
    def junctions(self) -> int:
        return int(max(self.first.max(), self.last.max())) + 1

    @cached_property
    def names(self) -> list[list[str]]:
        return [line.split("\t") for line in self.name_text.tobytes().decode().split("\n")]

    def name_of(self, stretch: int) -> str:
        return self.names[int(self.name[stretch])][0]

    def line(self, stretch: int, start: float = 0, end: float = 1) -> list[Position]:
        """The part of a stretch between two shares of it, in that order."""
        span = slice(self.starts[stretch], self.starts[stretch + 1])
        shares, points = self.shares[span], self.points[span]
        inner = shares[(shares > min(start, end)) & (shares < max(start, end))]
        wanted = np.r_[start, inner if start <= end else inner[::-1], end]
        east, north = (np.interp(wanted, shares, points[:, axis]) for axis in (0, 1))
        lat = self.origin[0] + north / _METRES_A_DEGREE
        lon = _wrapped(self.origin[1] + east / _metres_east(self.origin))
        return list(zip(lat.round(6).tolist(), lon.round(6).tolist(), strict=True))

    def write(self, db: sqlite3.Connection) -> None:
        for field in fields(self):
            npy = BytesIO()
            np.save(npy, getattr(self, field.name))
            db.execute("INSERT INTO road_arrays VALUES (?, ?)", (field.name, npy.getvalue()))

    @classmethod
    def read(cls, db: sqlite3.Connection) -> Self:
        rows = db.execute("SELECT name, npy FROM road_arrays")
        return cls(**{name: np.load(BytesIO(npy)) for name, npy in rows})


def flattened(positions: ArrayLike, origin: Floats) -> Floats:
    """Metres east and north of `origin`: true to about 1% across a county."""
    lat, lon = np.asarray(positions, dtype=float).reshape(-1, 2).T
    east = _wrapped(lon - origin[1]) * _metres_east(origin)
    return np.column_stack((east, (lat - origin[0]) * _METRES_A_DEGREE))


def _metres_east(origin: Floats) -> float:
    return _METRES_A_DEGREE * cos(radians(origin[0]))


def _wrapped(degrees: Floats) -> Floats:
    return (degrees + 180) % 360 - 180
