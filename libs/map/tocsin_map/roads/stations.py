"""Remembers the time to every junction from places where units keep standing.

Once each unit's place has its table, ranking an ordinary fleet needs no search, which is most of
a proposal's cost in a burst of alarms.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from threading import Lock

import numpy as np

from tocsin_common.geometry import Position
from tocsin_map.roads.network import Floats, Indexes

_MOST_BYTES = 12_000_000
#: A table costs a whole search, which a unit that is on the move would never repay.
_ASKED_BEFORE_KEPT = 10
_MOST_COUNTED = 10_000


class Stations:
    """`search` gives each junction's cost from a position."""

    def __init__(self, junctions: int, search: Callable[[Position], Floats]) -> None:
        self._search = search
        self._room = _MOST_BYTES // (4 * junctions)
        #: The one that was used longest ago comes first.
        self._tables: dict[Position, Floats] = {}
        self._asked: Counter[Position] = Counter()
        self._lock = Lock()

    def costs(self, origins: Sequence[Position], junctions: Indexes) -> Floats | None:
        """A row for each origin, or None until all have tables. A call makes one table at most."""
        places = dict.fromkeys(origins)
        if len(places) > self._room:
            return None
        with self._lock:
            tables = self._tables
            for place in filter(tables.__contains__, places):
                tables[place] = tables.pop(place)
            if missing := [each for each in places if each not in tables]:
                self._learn(missing)
                return None
            return np.array([tables[each][junctions] for each in origins], float)

    def _learn(self, places: Sequence[Position]) -> None:
        if len(self._asked) > _MOST_COUNTED:
            self._asked.clear()
        self._asked.update(places)
        place = max(places, key=self._asked.__getitem__)
        if self._asked[place] >= _ASKED_BEFORE_KEPT:
            del self._asked[place]
            if len(self._tables) >= self._room:
                del self._tables[next(iter(self._tables))]
            self._tables[place] = self._search(place).astype("f4")
