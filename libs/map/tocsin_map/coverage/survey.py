"""A centre's coverage at one moment, for each type of unit that it watches."""

from collections.abc import Iterator, Sequence

import shapely
from pydantic import JsonValue
from pydantic_core import from_json

from tocsin_common.centre import Centre
from tocsin_common.centre.roster import term
from tocsin_common.centre.stations import Stations, own_units
from tocsin_common.centre.unit_types import types_filled
from tocsin_common.operations import UnitState
from tocsin_map.coverage.findings import AreaCoverage, ProposedMoveUp, TypeCoverage
from tocsin_map.coverage.moving_up import Goal, Move, Standby, best_move
from tocsin_map.coverage.reach import Reach
from tocsin_map.features import Area
from tocsin_map.roads.driving import Roads

#: About 10 m.
_DRAWN_WITHIN_DEGREES = 0.0001


class Surveyor:
    """It remembers its searches, so keep it. It is for one thread at a time."""

    def __init__(self, centre: Centre, areas: Sequence[Area], roads: Roads | None) -> None:
        self._settings = centre.coverage
        self._stations = Stations(centre)
        self._own = set(own_units(centre))
        automatic = {each.agency for each in centre.mutual_aid if each.automatic}
        counted = [u for u in centre.units if u.id in self._own or u.agency in automatic]
        layers = list(dict.fromkeys(area.layer for area in areas))
        reaches: dict[str, Reach] = {}
        #: By type: where each unit that can fill it is stationed, and the ground that it covers.
        self._watched = {}
        for type_ in self._settings.within if layers else ():
            if homes := {u.id: u.position for u in counted if term(type_) in types_filled(u)}:
                layer = layer_for(type_, centre, layers)
                if layer not in reaches:
                    reaches[layer] = Reach([each for each in areas if each.layer == layer], roads)
                self._watched[type_] = homes, reaches[layer]

    def survey(
        self, free: Sequence[UnitState], closed: frozenset[int] = frozenset()
    ) -> list[TypeCoverage]:
        """`free` are the units that could be sent now."""
        return [self._of_type(type_, free, closed) for type_ in self._watched]

    def _of_type(
        self, type_: str, free: Sequence[UnitState], closed: frozenset[int]
    ) -> TypeCoverage:
        (homes, reach), settings = self._watched[type_], self._settings
        within_s = settings.within[type_].total_seconds()
        goal = Goal(within_s, settings.percent, settings.longest_move_up.total_seconds())
        units = {each.id: each for each in free if each.id in homes}
        positions = [each.position for each in units.values() if each.position]
        now = reach.sample.percent(reach.of(positions, within_s, closed).sum(axis=0) > 0)
        at_home = reach.of([each for each in homes.values() if each], within_s, frozenset())
        usual = reach.sample.percent(at_home.sum(axis=0) > 0)
        areas = [
            AreaCoverage(
                name=area.name,
                percent=percent,
                usual_percent=usually,
                covered=percent >= goal.percent,
                outline=None if percent >= goal.percent else _drawn(area),
            )
            for area, percent, usually in zip(
                reach.areas, now.tolist(), usual.tolist(), strict=True
            )
        ]
        move = best_move(reach, list(self._standing_by(units)), self._stations.own, goal, closed)
        return TypeCoverage(
            type=type_,
            within_s=within_s,
            free=len(units),
            unplaced=tuple(id for id, each in units.items() if each.position is None),
            areas=tuple(sorted(areas, key=lambda each: (each.covered, each.percent))),
            move_up=move and self._proposed(move, reach.areas),
        )

    def _standing_by(self, units: dict[str, UnitState]) -> Iterator[Standby]:
        """One that is moving up counts as there, so that no second is sent after it."""
        for id, unit in units.items():
            if unit.move_up and unit.move_up.stage != "there":
                yield Standby(id, unit.move_up.position, may_move=False)
            elif unit.position:
                yield Standby(id, unit.position, may_move=id in self._own)

    def _proposed(self, move: Move, areas: Sequence[Area]) -> ProposedMoveUp:
        changes = sorted(
            zip(areas, move.before.tolist(), move.after.tolist(), strict=True),
            key=lambda each: each[1] - each[2],
        )
        up = [f"{area.name} {old}% to {new}%" for area, old, new in changes if new > old]
        down = [f"{area.name} {old}% to {new}%" for area, old, new in changes[::-1] if new < old]
        cost = f"lowers {', '.join(down)}" if down else "lowers no area"
        enough = self._settings.percent
        if lost := [area.name for area, old, new in changes if new < enough <= old]:
            cost += f", which uncovers {', '.join(lost)}"
        return ProposedMoveUp(
            unit=move.unit,
            station=move.station.name,
            lat=move.station.position[0],
            lon=move.station.position[1],
            is_home=self._stations.homes.get(move.unit) == move.station,
            drive_s=round(move.drive_s),
            why=f"raises {', '.join(up)}; {cost}",
        )


def layer_for(type_: str, centre: Centre, layers: Sequence[str]) -> str:
    """The one that the centre names, or else one with the type in its name, or else the first."""
    named = {term(key): term(layer) for key, layer in centre.coverage.layers.items()}
    chosen = (each for each in layers if term(each) == named.get(term(type_)))
    words = ("patrol", "police", "beat") if term(type_) == "patrol" else (term(type_),)
    alike = (each for each in layers if any(word in term(each) for word in words))
    return next(chosen, None) or next(alike, layers[0])


def _drawn(area: Area) -> JsonValue:
    outline = shapely.transform(
        area.outline.simplify(_DRAWN_WITHIN_DEGREES), lambda xy: xy.round(5)
    )
    geometry: JsonValue = from_json(shapely.to_geojson(outline))
    return geometry
