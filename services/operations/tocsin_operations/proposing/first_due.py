"""An area's first-due order, which comes before nearness."""

from collections.abc import Iterator, Mapping, Sequence

from tocsin_common.centre import Centre
from tocsin_common.centre.areas import FirstDue
from tocsin_common.centre.roster import term
from tocsin_common.centre.stations import Stations
from tocsin_common.centre.unit_types import types_filled
from tocsin_common.geometry import distance_m
from tocsin_common.operations import UnitState

#: A unit that reports a position farther than this from its station is not at it.
_AT_STATION_M = 1000
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")


class FirstDueOrders:
    def __init__(self, centre: Centre) -> None:
        self._orders: dict[str, list[FirstDue]] = {}
        for each in centre.first_due:
            self._orders.setdefault(term(each.area), []).append(each)
        self._stations = Stations(centre)
        self._fills = {each.id: types_filled(each) for each in centre.units}
        self._ids = {term(name): u.id for u in centre.units for name in u.aliases}
        self._ids |= {term(each.id): each.id for each in centre.units}

    def of(self, areas: Sequence[str], units: Mapping[str, UnitState]) -> dict[str, str]:
        """Units' ids, the first first, each with the words for its reason."""
        orders = [(area, each) for area in areas for each in self._orders.get(term(area), ())]
        if not orders:
            return {}
        stationed = self._by_station(units)
        due = [
            (place, id, f"{_ordinal(place)} due in {area}")
            for area, order in orders
            for place, name in enumerate(order.order)
            for id in self._named(name, units, stationed)
            if not order.types or self._fills[id] & set(map(term, order.types))
        ]
        reasons: dict[str, str] = {}
        for _, id, words in sorted(due, key=lambda each: each[0]):
            reasons.setdefault(id, words)
        return reasons

    def _named(
        self, name: str, units: Mapping[str, UnitState], stationed: Mapping[str, list[str]]
    ) -> Iterator[str]:
        """A unit that has moved up gives up its own place, and takes that of its new station."""
        if (id := self._ids.get(term(name))) and id in units and not units[id].move_up:
            yield id
        yield from stationed.get(term(name), ())

    def _by_station(self, units: Mapping[str, UnitState]) -> dict[str, list[str]]:
        stationed: dict[str, list[str]] = {}
        for id in self._fills:
            unit = units.get(id)
            if unit and (name := self._stations.served_by(unit)) and self._is_at(unit, name):
                stationed.setdefault(term(name), []).append(id)
        return stationed

    def _is_at(self, unit: UnitState, name: str) -> bool:
        if unit.position_at and unit.position and (station := self._stations.find(name)):
            return distance_m(unit.position, station.position) <= _AT_STATION_M
        return True


def _ordinal(place: int) -> str:
    return _ORDINALS[place] if place < len(_ORDINALS) else f"number {place + 1}"
