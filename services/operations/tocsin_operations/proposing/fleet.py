"""What the roster and the mutual-aid agreements say of each unit that could be proposed."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from statistics import median_low

from tocsin_common.centre import Centre
from tocsin_common.centre.operations import Agreement
from tocsin_common.centre.roster import Unit, term
from tocsin_common.centre.unit_types import types_filled, types_meant
from tocsin_common.geometry import Position, distance_m
from tocsin_common.operations import UnitState
from tocsin_common.travel import Trip, guessed_seconds
from tocsin_operations.proposing.first_due import FirstDueOrders
from tocsin_operations.proposing.nearness import Pool


@dataclass(frozen=True, slots=True)
class Equipment:
    fills: frozenset[str]
    tools: frozenset[str] = frozenset()


class Fleet:
    def __init__(self, centre: Centre) -> None:
        self.agencies = {each.id: each for each in centre.agencies}
        self.agreements = centre.mutual_aid
        #: Agencies whose units come by agreement alone.
        self.neighbours = {each.id for each in centre.agencies if each.neighbour}
        self.neighbours |= {each.agency for each in centre.mutual_aid}
        self.first_due = FirstDueOrders(centre)
        self.units = {each.id: each for each in centre.units}
        self.travel_limit_s = centre.operations.travel_limit.total_seconds()
        self._middle = _middle(centre)
        self._equipment = {each.id: _equipment(each) for each in centre.units}
        self._by_type: dict[str, list[str]] = {}
        self._by_tool: dict[str, list[str]] = {}
        self._pools: dict[tuple[frozenset[str], frozenset[str]], Pool] = {}
        self._in_force = lru_cache(maxsize=512)(self._agreements_for)
        self._rostered: set[tuple[str, str]] = set()
        self._crewed_by: dict[str, list[str]] = {}
        for unit in centre.units:
            for id in unit.crew:
                self._crewed_by.setdefault(id, []).append(unit.id)
        for id, equipment in self._equipment.items():
            for type_ in equipment.fills:
                self._by_type.setdefault(type_, []).append(id)
                self._rostered.add((self.units[id].agency, type_))
            for tool in equipment.tools:
                self._by_tool.setdefault(tool, []).append(id)

    def equipment(self, unit: UnitState) -> Equipment:
        return self._equipment.get(unit.id) or Equipment(types_meant(unit.type))

    def crewed_by(self, responder: str) -> list[str]:
        return self._crewed_by.get(responder, [])

    @property
    def types(self) -> Iterable[str]:
        return self._by_type.keys()

    def suitable(self, types: Iterable[str], tools: Iterable[str]) -> Iterable[str]:
        """The ids of the units that have any of these."""
        lists = [self._by_type.get(each, []) for each in types]
        lists += [self._by_tool.get(each, []) for each in tools]
        return dict.fromkeys(chain.from_iterable(lists))

    def nearest(
        self,
        units: Mapping[str, UnitState],
        types: Iterable[str],
        tools: Iterable[str],
        to: Position | None,
    ) -> Iterator[UnitState]:
        """The suitable ones of `units`, free or not."""
        key = frozenset(self._by_type.keys() & types), frozenset(self._by_tool.keys() & tools)
        if key not in self._pools:
            self._pools[key] = Pool(self.suitable(*key))
        pool = self._pools[key]
        if len(units) < len(pool.ids):
            # A few chosen ones would only spoil what the pool remembers.
            pool = Pool(units.keys() & pool.ids)
        return pool.nearest(units, to)

    def beyond_limit(self, trip: Trip | None) -> bool:
        return trip is not None and trip.seconds > self.travel_limit_s

    def outliers_last(self, units: Iterable[UnitState]) -> Iterator[UnitState]:
        """For an incident with no place: those far from the rest of the fleet come last."""
        outliers = []
        for unit in units:
            here, middle = unit.position, self._middle
            if here and middle and guessed_seconds(distance_m(here, middle)) > self.travel_limit_s:
                outliers.append(unit)
            else:
                yield unit
        yield from outliers

    def lists(self, agency: str, type_: str) -> bool:
        return (agency, type_) in self._rostered

    def in_force(self, levels: Mapping[str, int], asked: bool) -> Mapping[str, Agreement]:
        """Each neighbour's agreement for these alarm levels: of several, that for the highest.

        Once mutual aid is `asked` for in so many words, an agreement's level no longer bars it.
        """
        return self._in_force(tuple(levels.items()), asked)

    def _agreements_for(
        self, raised: tuple[tuple[str, int], ...], asked: bool
    ) -> dict[str, Agreement]:
        levels = dict(raised)
        found: dict[str, Agreement] = {}
        for each in sorted(self.agreements, key=lambda each: each.from_level):
            reached = max((levels.get(name, 0) for name in each.services or levels), default=0)
            if reached >= each.from_level or (reached and asked and each.agency not in found):
                found[each.agency] = each
        return found


def _middle(centre: Centre) -> Position | None:
    places = [each.position for each in centre.units if each.position]
    if not places:
        return None
    return median_low(lat for lat, _ in places), median_low(lon for _, lon in places)


def _equipment(unit: Unit) -> Equipment:
    return Equipment(types_filled(unit), frozenset(map(term, unit.tools)))
