"""The suburbs' streets, which grow from the main roads until they meet something."""

from cmath import exp, phase, pi
from collections import defaultdict, deque
from collections.abc import Iterator
from itertools import product
from random import Random

import shapely
from shapely import LineString

from tocsin_cli.demo.town import plan
from tocsin_cli.demo.town.plan import Road

_STEP_M = 22
_ROOM_M = 78
_NAMES = """
Acorn Alder Amber Aspen Badger Balsam Barley Beacon Beech Birch Bluebell Bramble Briar Buckeye
Cardinal Catalpa Cedar Cherry Cider Clover Cobble Copper Cricket Cypress Daffodil Dogwood Dove
Falcon Fern Finch Flint Foxglove Garnet Ginger Granite Harvest Hawthorn Hazel Heather Hemlock Heron
Hickory Holly Indigo Iris Jasmine Juniper Kestrel Lantern Larch Laurel Lilac Linden Locust Magnolia
Mallard Maple Marigold Mulberry Myrtle Nutmeg Osprey Otter Paddock Partridge Pebble Persimmon
Pheasant Plover Poplar Primrose Quail Raven Redbud Robin Rosemary Saddle Saffron Sassafras Sequoia
Sorrel Sparrow Sumac Sycamore Tamarack Thistle Thrush Timber Trillium Tulip Violet Warbler Willow
Wisteria Wren Yarrow
"""
_SECOND_WORDS = (
    "Hill",
    "Creek",
    "Glen",
    "Hollow",
    "View",
    "Field",
    "Brook",
    "Gate",
    "Run",
    "Knoll",
)


class _Ground:
    """Points along every road, in squares, so that those near a place are quickly found."""

    def __init__(self) -> None:
        self._squares: defaultdict[tuple[int, int], list[complex]] = defaultdict(list)

    def add(self, line: LineString) -> None:
        for x, y in line.segmentize(_STEP_M).coords:
            self._squares[int(x // _ROOM_M), int(y // _ROOM_M)].append(complex(x, y))

    def nearest(self, here: complex, room_m: float) -> complex | None:
        column, row = int(here.real // _ROOM_M), int(here.imag // _ROOM_M)
        near = [
            point
            for square in product(range(column - 1, column + 2), range(row - 1, row + 2))
            for point in self._squares.get(square, ())
            if abs(point - here) < room_m
        ]
        return min(near, key=lambda point: abs(point - here), default=None)


def grow_suburbs(planned: list[Road], chance: Random) -> list[Road]:
    ground, names, grown = _Ground(), _names(chance), []
    barred = [
        plan.OLD_TOWN,
        plan.RAILWAY,
        plan.HIGHWAY.buffer(110),
        *plan.WATERS.values(),
        *plan.PARKS.values(),
        *(shapely.Point(where).buffer(20) for _, _, where, _ in plan.LANDMARKS),
    ]
    land = plan.SUBURBS.difference(shapely.union_all(barred).buffer(35, quad_segs=2))
    shapely.prepare(land)
    for road in planned:
        ground.add(road.line)
    parents = deque((road.line, 900.0) for road in planned if not road.one_way)
    while parents:
        parent, longest_m = parents.popleft()
        for start, heading in _turnings(parent, chance):
            length_m = longest_m * chance.uniform(0.5, 1)
            points, joins = _grow(start, heading, length_m, ground, land, chance)
            if len(points) > 4:
                line = LineString([(each.real, each.imag) for each in points])
                endings = ("Dr", "Rd", "Way") if joins or len(points) > 14 else ("Ct", "Pl", "Ln")
                grown.append(Road(f"{next(names)} {chance.choice(endings)}", line))
                ground.add(line)
                parents.append((line, max(220, longest_m * 0.6)))
    return grown


def _names(chance: Random) -> Iterator[str]:
    words = _NAMES.split()
    yield from chance.sample(words, len(words))
    pairs = [" ".join(each) for each in product(words, _SECOND_WORDS)]
    yield from chance.sample(pairs, len(pairs))


def _turnings(line: LineString, chance: Random) -> Iterator[tuple[complex, float]]:
    """Where side streets may leave the line, and their headings."""
    along = chance.uniform(80, 130)
    while along < line.length - 50:
        here, ahead = (complex(*line.interpolate(along + more).coords[0]) for more in (0, 5))
        for turn in (pi / 2, -pi / 2):
            if chance.random() < 0.75:
                yield here, phase(ahead - here) + turn
        along += chance.uniform(120, 200)


def _grow(
    start: complex,
    heading: float,
    length_m: float,
    ground: _Ground,
    land: shapely.Geometry,
    chance: Random,
) -> tuple[list[complex], bool]:
    """The street's points, and whether it ends on another street."""
    points, bend = [start], chance.gauss(0, 0.04)
    while (so_far_m := len(points) * _STEP_M) < length_m:
        here = points[-1] + _STEP_M * exp(1j * heading)
        if len(points) > 2 and not shapely.contains_xy(land, here.real, here.imag):
            break
        if (met := ground.nearest(here, min(_ROOM_M, so_far_m * 0.8))) is not None:
            ahead = abs(phase((met - here) / exp(1j * heading))) < 0.9
            if ahead and len(points) > 4 and chance.random() < 0.7:
                return [*points, here, met], True
            break
        points.append(here)
        bend = max(-0.11, min(0.11, bend + chance.gauss(0, 0.025)))
        heading += bend
    return points, False
