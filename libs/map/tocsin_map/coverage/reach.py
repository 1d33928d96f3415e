"""How much of each area can be reached in time from a position."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from tocsin_common.geometry import Position, distance_m
from tocsin_common.travel import guessed_seconds
from tocsin_map.coverage.sampling import sample_of
from tocsin_map.features import Area
from tocsin_map.roads.driving import Roads
from tocsin_map.roads.network import Flags, flattened

_MOST_REMEMBERED = 4000
_SEARCHED_AT_ONCE = 64


class Reach:
    """For one set of areas: by road, or else by straight line. It is for one thread at a time."""

    def __init__(self, areas: Sequence[Area], roads: Roads | None) -> None:
        self.areas = areas
        self.sample = sample_of(areas, roads.network if roads else None)
        self._roads = roads
        self._known: dict[tuple[Position, float, frozenset[int]], bytes] = {}

    def of(self, origins: Sequence[Position], limit_s: float, closed: frozenset[int]) -> Flags:
        """A row for each origin, and a column for each point of the sample. Most units stand
        still, so only a position that is new costs a search."""
        if len(self._known) > _MOST_REMEMBERED:
            self._known.clear()
        new = [
            each for each in dict.fromkeys(origins) if (each, limit_s, closed) not in self._known
        ]
        for start in range(0, len(new), _SEARCHED_AT_ONCE):
            some = new[start : start + _SEARCHED_AT_ONCE]
            for origin, row in zip(some, self._search(some, limit_s, closed), strict=True):
                self._known[origin, limit_s, closed] = np.packbits(row).tobytes()
        count = len(self.sample.points)
        packed = b"".join(self._known[each, limit_s, closed] for each in origins)
        rows = np.frombuffer(packed, np.uint8).reshape(len(origins), (count + 7) // 8)
        return np.unpackbits(rows, axis=1, count=count).view(bool)

    def seconds_to(
        self, target: Position, origins: Sequence[Position], closed: frozenset[int]
    ) -> list[float | None]:
        if self._roads:
            return self._roads.seconds_to(target, origins, closed)
        return [guessed_seconds(distance_m(each, target)) for each in origins]

    def _search(self, origins: list[Position], limit_s: float, closed: frozenset[int]) -> Flags:
        if self._roads:
            seconds = self._roads.seconds_between(origins, self.sample.points, limit_s, closed)
            return seconds <= limit_s
        points = np.array(self.sample.points)
        metres = [np.hypot(*flattened(points, np.array(each)).T) for each in origins]
        return np.array(metres) <= _metres_in(limit_s)


@lru_cache(maxsize=32)
def _metres_in(seconds: float) -> float:
    """The inverse of `guessed_seconds`."""
    metres = np.arange(0, 500_000, 250)
    return float(np.interp(seconds, [guessed_seconds(each) for each in metres.tolist()], metres))
