"""Tells, of the lines that share a point, which meet there and which pass above or below."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from tocsin_common.geometry import Position, bearing_deg
from tocsin_map.importing.streets import Line


class Visit(NamedTuple):
    """A line at one of its points."""

    line: Line
    line_index: int
    at: int
    #: 0 at its first point, 1 at its last, and None between.
    end: int | None
    #: Its points before and after.
    beside: frozenset[Position]


def is_grade_separated(line: Line, ramps: bool = False) -> bool:
    kind = line.street.road_class
    return line.is_raised or kind == "motorway" or (ramps and kind == "ramp" and not line.is_exit)


def decks(point: Position, visits: Sequence[Visit]) -> list[list[Visit]]:
    """The groups that meet, beginning with the one on the ground."""
    if _branches(visits) < 4:
        return [list(visits)]
    if all(visit.line.levels and visit.end is not None for visit in visits):
        return _by_stated_level(visits)
    ground: list[Visit] = []
    above: list[list[Visit]] = []
    for road in _roads(visits):
        is_apart = any(is_grade_separated(each.line, ramps=each.end is None) for each in road)
        if is_apart and _passes_through(point, road):
            above.append(road)
        else:
            ground += road
    ramps = [visit for visit in ground if visit.line.street.road_class in ("ramp", "motorway")]
    streets = [visit for visit in ground if visit not in ramps]
    if not above:
        return [ground]
    if _branches(streets) > 1:
        return [ground, *above]
    # What only ends here must lead somewhere, so it belongs to a road that passes.
    return [above[0] + ground, *above[1:]]


def _branches(visits: Sequence[Visit]) -> int:
    return len(frozenset().union(*(visit.beside for visit in visits)))


def _passes_through(point: Position, road: Sequence[Visit]) -> bool:
    """Two carriageways that end side by side, as at a tunnel's mouth, do not."""
    bearings = [bearing_deg(point, each) for visit in road for each in visit.beside]
    return any(90 < (one - other) % 360 < 270 for one, other in combinations(bearings, 2))


def _by_stated_level(visits: Sequence[Visit]) -> list[list[Visit]]:
    levels = defaultdict(list)
    for visit in visits:
        assert visit.line.levels is not None
        levels[visit.line.levels[visit.end or 0]].append(visit)
    # A line alone on its level would end in the air: the level is mistyped.
    if any(len(each) == 1 for each in levels.values()):
        return [list(visits)]
    return [levels[level] for level in sorted(levels)]


def _roads(visits: Sequence[Visit]) -> list[list[Visit]]:
    """Lines are one road if they run together, or if one ends where its namesake begins."""
    roads: list[list[Visit]] = []
    for visit in visits:
        same = [road for road in roads if any(_is_one_road(visit, other) for other in road)]
        roads = [road for road in roads if road not in same]
        roads.append([visit, *(other for road in same for other in road)])
    return roads


def _is_one_road(one: Visit, other: Visit) -> bool:
    if one.beside & other.beside:
        return True
    a, b = one.line, other.line
    alike = (a.street.name, a.street.road_class, a.is_raised) == (
        b.street.name,
        b.street.road_class,
        b.is_raised,
    )
    return alike and one.end is not None and other.end is not None
