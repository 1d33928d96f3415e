"""Drive times and routes between positions.

`closed` is always a collection of stretches, as `closing.stretches_along` gives them.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from math import inf
from typing import NamedTuple

import numpy as np

from tocsin_common.geometry import Position, distance_m
from tocsin_common.travel import (
    COUNTRY_S_A_METRE,
    TOWN_M,
    TOWN_S_A_METRE,
    Trip,
    guessed_seconds,
)
from tocsin_map.roads.graph import CLOSED_COST, Graph
from tocsin_map.roads.network import Floats, Indexes, Network
from tocsin_map.roads.snapping import Snapper, Spots
from tocsin_map.roads.stations import Stations

#: A position that is farther than this from a road is off the map.
OFF_MAP_M = 300
#: This near a junction, a position is at the corner, whichever stretch happens to be nearest.
_CORNER_M = 20
#: A search widens by these steps, since the units that are wanted are mostly close by.
_SEARCHES_S = (300, 900, inf)
#: Units mostly stand still, so where they join the roads is remembered, for this many positions.
_MOST_REMEMBERED = 20_000


@dataclass(frozen=True, slots=True)
class Route:
    trip: Trip
    metres: float
    points: tuple[Position, ...]
    #: The names of the streets, in order.
    streets: tuple[str, ...] = ()


class _Ends(NamedTuple):
    """By position: its stretch's two junctions, and the time between it and each of them."""

    spots: Spots
    junctions: Indexes
    seconds: Floats


class Roads:
    """Usable from threads."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.snapper = Snapper(network)
        self._joined: dict[Position, tuple[int, float, float]] = {}
        self._graph = lru_cache(maxsize=3)(self._make_graph)
        self._search = lru_cache(maxsize=6)(self._run_search)
        self._stations = lru_cache(maxsize=1)(self._make_stations)
        self._graph(frozenset(), True)

    def quickest_first(
        self, target: Position, origins: Sequence[Position], closed: Collection[int] = ()
    ) -> Iterator[tuple[int, Trip]]:
        """Each origin's index with its trip, which may be a guess that says so. Those with no open
        road come last. The search goes no farther than the caller reads."""
        if not origins:
            return
        waiting = np.ones(len(origins), bool)
        for limit_s, costs, gaps in self._widening(target, origins, frozenset(closed)):
            off_map = gaps > OFF_MAP_M
            for index in np.flatnonzero(off_map & waiting).tolist():
                if (straight := distance_m(origins[index], target)) < gaps[index]:
                    # Both lie beyond the map, nearer to each other than to its roads.
                    costs[index] = guessed_seconds(straight)
            reached = np.flatnonzero(waiting & (costs <= limit_s))
            reached = reached[costs[reached].argsort(kind="stable")]
            waiting[reached] = False
            columns = reached.tolist(), costs[reached].tolist(), off_map[reached].tolist()
            for index, cost, is_off in zip(*columns, strict=True):
                if cost < CLOSED_COST:
                    yield index, Trip(cost, "off-map" if is_off else "road")
                elif cost < inf:
                    yield index, Trip(cost % CLOSED_COST, "closed-road")
                else:
                    yield (
                        index,
                        Trip(guessed_seconds(distance_m(origins[index], target)), "no-road"),
                    )
            if not waiting.any():
                return

    def trips_to(
        self, target: Position, origins: Sequence[Position], closed: Collection[int] = ()
    ) -> list[Trip]:
        trips = dict(self.quickest_first(target, origins, closed))
        return [trips[index] for index in range(len(origins))]

    def seconds_to(
        self, target: Position, origins: Sequence[Position], closed: Collection[int] = ()
    ) -> list[float | None]:
        """None where no open road leads there."""
        trips = self.trips_to(target, origins, closed)
        return [None if each.blocked else each.seconds for each in trips]

    def seconds_between(
        self,
        origins: Sequence[Position],
        targets: Sequence[Position],
        limit_s: float,
        closed: Collection[int] = (),
    ) -> Floats:
        """A row for each origin and a column for each target; endless beyond the limit."""
        shut, limit_s = frozenset(closed), min(limit_s, CLOSED_COST / 2)
        ends = self._ends(targets, shut, arriving=True)
        table = np.empty((len(origins), len(targets)))
        for row, origin in zip(table, origins, strict=True):
            row[:] = self._costs(origin, ends, shut, limit_s, arriving=False)[0]
        table[table > limit_s] = inf
        return table

    def route(self, origin: Position, target: Position, closed: Collection[int] = ()) -> Route:
        """Where no road is known, as for the whole of a `no-road` trip, the line is straight."""
        shut, network = frozenset(closed), self.network
        (trip,) = self.trips_to(target, [origin], shut)
        goal, costs, onward = self._search(target, shut, inf, True)
        start = self._ends([origin], shut, arriving=False)
        gap, straight = start.spots.gap_m[0] + goal.spots.gap_m[0], distance_m(origin, target)
        if trip.basis == "no-road" or (trip.basis == "off-map" and straight < gap):
            return Route(trip, straight, (origin, target))
        legs = self._legs(start, goal, costs, onward, self._graph(shut, True))
        points, metres = [origin], float(gap)
        streets: list[str] = []
        for stretch, begin, end in legs:
            points += network.line(stretch, begin, end)[len(points) > 1 :]
            length, name = abs(end - begin) * network.metres[stretch], network.name_of(stretch)
            metres += float(length)
            if name and length > _CORNER_M and name not in streets[-1:]:
                streets.append(name)
        return Route(trip, metres, (*points, target), tuple(streets))

    def _legs(
        self, start: _Ends, goal: _Ends, costs: Floats, onward: Indexes, graph: Graph
    ) -> list[tuple[int, float, float]]:
        """Each stretch of the way, with the shares of it at which the way enters and leaves."""
        stretch, share = int(start.spots.stretch[0]), float(start.spots.share[0])
        last_stretch, last_share = int(goal.spots.stretch[0]), float(goal.spots.share[0])
        by_end = costs[start.junctions[0]] + start.seconds[0]
        if self._along_one_stretch(goal, start, arriving=True)[0] <= by_end.min():
            return [(stretch, share, last_share)]
        end = int(by_end.argmin())
        legs, here = [(stretch, share, float(end))], int(start.junctions[0, end])
        while (following := int(onward[here])) != graph.start:
            stretch = graph.stretch_between(following, here)
            forward = bool(self.network.first[stretch] == here)
            legs.append((stretch, float(not forward), float(forward)))
            here = following
        entry = np.where(goal.junctions[0] == here, goal.seconds[0], inf).argmin()
        return [*legs, (last_stretch, float(entry), last_share)]

    def _widening(
        self, target: Position, origins: Sequence[Position], closed: frozenset[int]
    ) -> Iterator[tuple[float, Floats, Floats]]:
        """Ever wider limits, each with the costs that are right up to it, and the gaps."""
        ends, own = self._ends(origins, closed, False), self._ends([target], closed, True)
        known = self._stations(closed).costs(origins, own.junctions[0])
        if known is not None:
            yield inf, *self._door_to_door((known + own.seconds).min(axis=1), own, ends, True)
        else:
            for limit_s in _SEARCHES_S:
                yield limit_s, *self._costs(target, ends, closed, limit_s, arriving=True)

    def _costs(
        self, place: Position, others: _Ends, closed: frozenset[int], limit_s: float, arriving: bool
    ) -> tuple[Floats, Floats]:
        """Of `arriving` at the place from each other, or else of leaving it for each; and how
        many metres of each trip are off the roads."""
        own, costs, _ = self._search(place, closed, limit_s, arriving)
        on_road = (costs[others.junctions] + others.seconds).min(axis=1)
        return self._door_to_door(on_road, own, others, arriving)

    def _door_to_door(
        self, on_road: Floats, own: _Ends, others: _Ends, arriving: bool
    ) -> tuple[Floats, Floats]:
        """Rounded, so that equal trips are equal however they were added up."""
        on_road = np.minimum(on_road, self._along_one_stretch(own, others, arriving))
        gaps = others.spots.gap_m + own.spots.gap_m[0]
        in_town = np.minimum(gaps, TOWN_M)
        off_road = in_town * TOWN_S_A_METRE + (gaps - in_town) * COUNTRY_S_A_METRE
        return (on_road + off_road).round(1), gaps

    def _along_one_stretch(self, own: _Ends, others: _Ends, arriving: bool) -> Floats:
        network, stretch = self.network, own.spots.stretch[0]
        ahead = (own.spots.share[0] - others.spots.share) * (1 if arriving else -1)
        allowed = np.where(ahead > 0, network.forward[stretch], network.backward[stretch])
        allowed |= abs(ahead) * network.metres[stretch] < _CORNER_M
        seconds = abs(ahead) * network.seconds[stretch]
        return np.where(allowed & (others.spots.stretch == stretch), seconds, inf)

    def _ends(self, positions: Sequence[Position], closed: frozenset[int], arriving: bool) -> _Ends:
        """A closed stretch may be driven to reach a place on it, or to leave one; but a place at
        its corner is not on it."""
        network, spots = self.network, self._join(positions)
        stretch = spots.stretch
        shares = np.column_stack((spots.share, 1 - spots.share))
        ways = network.forward[stretch], network.backward[stretch]
        allowed = np.column_stack(ways if arriving else ways[::-1])
        at_corner = shares * network.metres[stretch, None] < _CORNER_M
        if closed:
            shut = np.isin(stretch, list(closed))
            allowed[shut] = ~at_corner[shut].any(axis=1, keepdims=True)
        seconds = np.where(allowed | at_corner, shares * network.seconds[stretch, None], inf)
        return _Ends(
            spots, np.column_stack((network.first[stretch], network.last[stretch])), seconds
        )

    def _join(self, positions: Sequence[Position]) -> Spots:
        if len(self._joined) > _MOST_REMEMBERED:
            self._joined = {}
        joined = self._joined
        if new := [each for each in positions if each not in joined]:
            found = zip(*(each.tolist() for each in self.snapper.join(new)), strict=True)
            joined.update(zip(new, found, strict=True))
        figures = np.fromiter(chain.from_iterable(map(joined.__getitem__, positions)), float)
        stretch, share, gap = figures.reshape(-1, 3).T
        return Spots(stretch.astype(int), share, gap)

    def _run_search(
        self, place: Position, closed: frozenset[int], limit_s: float, arriving: bool
    ) -> tuple[_Ends, Floats, Indexes]:
        own = self._ends([place], closed, arriving)
        graph = self._graph(closed, arriving)
        return own, *graph.search(own.junctions[0], own.seconds[0], limit_s)

    def _make_stations(self, closed: frozenset[int]) -> Stations:
        return Stations(
            self.network.junctions, lambda place: self._run_search(place, closed, inf, False)[1]
        )

    def _make_graph(self, closed: frozenset[int], arriving: bool) -> Graph:
        return Graph(self.network, closed, against_traffic=arriving)
