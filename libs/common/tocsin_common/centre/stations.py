"""Where a centre's units stand: its stations, and the posts to which one can move up."""

from collections.abc import Iterable
from dataclasses import dataclass

from tocsin_common.centre.model import Centre
from tocsin_common.centre.roster import term
from tocsin_common.geometry import Position
from tocsin_common.operations import UnitState


@dataclass(frozen=True)
class Station:
    name: str
    position: Position


class Stations:
    """Units at one position share a station. One that nobody names is called after its unit."""

    def __init__(self, centre: Centre) -> None:
        named: dict[str, Station] = {}
        at: dict[Position, Station] = {}
        #: Each unit's own, by its id.
        self.homes: dict[str, Station] = {}
        for unit in sorted(centre.units, key=lambda each: not each.station):
            if unit.position:
                name = unit.station or f"{unit.id}'s station"
                there = None if unit.station else at.get(unit.position)
                station = there or named.setdefault(term(name), Station(name, unit.position))
                self.homes[unit.id] = station
                at.setdefault(unit.position, station)
        for post in centre.coverage.posts:
            named.setdefault(term(post.name), Station(post.name, (post.lat, post.lon)))
        self._named = named
        self._names = {each.id: each.station for each in centre.units if each.station}
        own = {self.homes[id] for id in own_units(centre) if id in self.homes}
        theirs = set(self.homes.values()) - own
        #: The posts, and the stations that are not only a neighbour's.
        self.own = [each for each in named.values() if each not in theirs]

    def find(self, name: str) -> Station | None:
        return self._named.get(term(name))

    def names(self) -> Iterable[str]:
        return dict.fromkeys((*(each.name for each in self._named.values()), *self._names.values()))

    def served_by(self, unit: UnitState) -> str | None:
        """The name of the station to which it has moved up, or else of its own."""
        if unit.move_up:
            return unit.move_up.station if unit.move_up.stage == "there" else None
        return self.homes[unit.id].name if unit.id in self.homes else self._names.get(unit.id)


def own_units(centre: Centre) -> list[str]:
    """The ids of those that do not come by agreement."""
    neighbours = {each.id for each in centre.agencies if each.neighbour}
    neighbours |= {each.agency for each in centre.mutual_aid}
    return [each.id for each in centre.units if each.agency not in neighbours]
