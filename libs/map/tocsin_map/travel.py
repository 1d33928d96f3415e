"""How long units take to a place: by the map's roads, or else by the straight line.

Proposals, negotiations, an incident's surroundings and crews' pages all ask here.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from heapq import merge
from math import inf
from operator import attrgetter
from typing import TYPE_CHECKING, TypeVar

from tocsin_common.centre.roster import term
from tocsin_common.centre.unit_types import types_meant
from tocsin_common.geometry import Position, distance_m
from tocsin_common.model import Incident
from tocsin_common.operations import UnitState
from tocsin_common.travel import Basis, Closure, RankedWith, Trip, guessed_seconds

if TYPE_CHECKING:
    from tocsin_map.roads.driving import Roads, Route

U = TypeVar("U", bound=UnitState)

_AIRCRAFT = {"helicopter", "helo", "medevac", "aircraft", "air ambulance", "air tanker"}
_FLIGHT_S_A_METRE = 3.6 / 200


class Travel:
    """A centre's roads, if it has any, with the closures that are in force."""

    def __init__(self, roads: "Roads | None" = None, closures: Iterable[Closure] = ()) -> None:
        self.roads = roads
        self.closures = {each.id: each for each in closures}
        covered = (_stretches(roads, each.lines) for each in self.closures.values() if roads)
        self.closed: frozenset[int] = frozenset().union(*covered)

    def without(self, closure: str) -> "Travel":
        return Travel(self.roads, (each for id, each in self.closures.items() if id != closure))

    def to(self, place: Position | None, osrm: Mapping[str, float | None] | None = None) -> "Trips":
        return Trips(self, place, osrm or {})

    def route(self, unit: UnitState, place: Position | None) -> "Route | None":
        """None with no map or no position, and for a unit that does not drive."""
        if self.roads and place and unit.position and not _without_roads(unit.type):
            return self.roads.route(unit.position, place, self.closed)
        return None


class Trips:
    """To one place, at one moment. `osrm` has the seconds that OSRM gave for some units."""

    def __init__(
        self, travel: Travel, place: Position | None, osrm: Mapping[str, float | None]
    ) -> None:
        self.place = place
        self._travel = travel
        self._osrm = osrm
        self._known: dict[str, Trip] = {}

    @property
    def ranked_with(self) -> RankedWith:
        if self.place is None:
            return "nothing"
        return "osrm" if self._osrm else "map" if self._travel.roads else "straight-line"

    @property
    def by_road(self) -> bool:
        return self.ranked_with in ("map", "osrm")

    def of(self, unit: UnitState) -> Trip | None:
        """None if the unit or the place has no position."""
        trip = self._known.get(unit.id)
        if trip is None and self.place and (position := unit.position):
            roads = self._travel.roads
            if roads and not _without_roads(unit.type):
                (trip,) = roads.trips_to(self.place, [position], self._travel.closed)
            else:
                trip = _direct(unit, distance_m(position, self.place))
            self._known[unit.id] = trip
        if trip and unit.id in self._osrm and not _without_roads(unit.type):
            seconds = self._osrm[unit.id]
            return Trip(trip.seconds, "no-road") if seconds is None else Trip(seconds)
        return trip

    def metres(self, unit: UnitState) -> float | None:
        """In a straight line."""
        return distance_m(self.place, unit.position) if self.place and unit.position else None

    def quickest_first(self, nearest_first: Iterable[U]) -> Iterable[U]:
        """Takes units in the order of the straight line, which stands if there are no roads.

        Those with no position come after the others, and those with no open road last.
        """
        if self.place is None:
            return nearest_first
        roads = self._travel.roads
        units = self._by_time(roads, self.place, nearest_first) if roads else nearest_first
        return sorted(units, key=self._by_osrm) if self._osrm else units

    def sorted(self, units: Iterable[U]) -> Iterable[U]:
        """As `quickest_first`, for units in any order."""

        def straight(unit: U) -> tuple[float, str]:
            metres = self.metres(unit)
            return inf if metres is None else round(metres), unit.id

        order = attrgetter("id") if self._travel.roads else straight
        return self.quickest_first(sorted(units, key=order))

    def _by_osrm(self, unit: UnitState) -> tuple[int, float]:
        if unit.id not in self._osrm or not (trip := self.of(unit)):
            return 1, 0
        return (2, 0) if trip.blocked else (0, trip.seconds)

    def _by_time(self, roads: "Roads", place: Position, units: Iterable[U]) -> Iterator[U]:
        driving: list[U] = []
        origins, direct, unplaced, blocked = [], [], [], []
        for unit in units:
            if (position := unit.position) is None:
                unplaced.append(unit)
            elif _without_roads(unit.type):
                direct.append((_direct(unit, distance_m(position, place)), unit))
            else:
                driving.append(unit)
                origins.append(position)
        driven = roads.quickest_first(place, origins, self._travel.closed)
        timed: Iterable[tuple[Trip, U]] = ((trip, driving[index]) for index, trip in driven)
        if direct:
            timed = merge(timed, sorted(direct, key=_seconds), key=_seconds)
        for trip, unit in timed:
            self._known[unit.id] = trip
            if trip.blocked:
                blocked.append(unit)
            else:
                yield unit
        yield from unplaced
        yield from blocked


def place_to_rank_from(incident: Incident) -> tuple[Position | None, str | None]:
    """Its position or else its likeliest candidate place, with that candidate's address."""
    if incident.position or not incident.candidates:
        return incident.position, None
    best = incident.candidates[0]
    return (best.lat, best.lon), best.address


def _seconds(timed: tuple[Trip, object]) -> float:
    return timed[0].seconds


def _direct(unit: UnitState, metres: float) -> Trip:
    if _without_roads(unit.type) == "air":
        return Trip(metres * _FLIGHT_S_A_METRE, "air")
    return Trip(guessed_seconds(metres), "straight-line")


@lru_cache(maxsize=1024)
def _without_roads(unit_type: str) -> Basis | None:
    if term(unit_type) in _AIRCRAFT or "helicopter" in term(unit_type):
        return "air"
    return "straight-line" if "boat" in types_meant(unit_type) else None


@lru_cache(maxsize=1024)
def _stretches(roads: "Roads", lines: tuple[tuple[Position, ...], ...]) -> frozenset[int]:
    from tocsin_map.roads.closing import stretches_along

    return stretches_along(roads, lines)
