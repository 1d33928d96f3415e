"""Roads cut into blocks at their junctions, and the numbered houses along each block."""

from cmath import exp, phase
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from random import Random

import shapely
from shapely import LineString, Point, Polygon
from shapely.ops import substring

from tocsin_cli.demo.town import plan
from tocsin_cli.demo.town.plan import Road, Xy

_TOUCHING_M = 1.5
_CORNER_M = 22


@dataclass(frozen=True)
class Block:
    """Even numbers are on its right, from `first` to `last`; the odd ones face them."""

    road: Road
    line: LineString
    first: int
    last: int

    @property
    def has_numbers(self) -> bool:
        return self.road.road_class not in ("motorway", "ramp") and self.last >= self.first


@dataclass(frozen=True)
class House:
    number: int
    street: str
    where: Xy
    outline: Polygon


def cut_into_blocks(roads: list[Road]) -> list[Block]:
    junctions = _junctions(roads)
    blocks = []
    for index, road in enumerate(roads):
        cuts = sorted((road.line.project(Point(each)), each) for each in junctions[index])
        for (start_m, start), (end_m, end) in pairwise(cuts):
            between = substring(road.line, start_m, end_m).coords[1:-1]
            first, last = (2 * round(m / road.metres_per_number / 2) for m in (start_m, end_m))
            line = LineString(LineString([start, *between, end]).simplify(0.4).coords)
            blocks.append(Block(road, line, max(first, 2), last - 2))
    return blocks


def _junctions(roads: list[Road]) -> dict[int, set[Xy]]:
    """Each road's ends and junctions. Only ramps join the highway: other roads pass over it."""
    known: defaultdict[tuple[int, int], list[Xy]] = defaultdict(list)

    def shared(x: float, y: float) -> Xy:
        """One pair of numbers for a junction, however many roads arrive at it."""
        column, row = int(x // 10), int(y // 10)
        around = (known[column + i, row + j] for i in (-1, 0, 1) for j in (-1, 0, 1))
        for each in (point for square in around for point in square):
            if abs(complex(*each) - complex(x, y)) < 6:
                return each
        known[column, row].append((x, y))
        return x, y

    lines = [road.line for road in roads]
    ends = [[Point(line.coords[0]), Point(line.coords[-1])] for line in lines]
    found = {index: {shared(end.x, end.y) for end in pair} for index, pair in enumerate(ends)}
    for a, b in shapely.STRtree(lines).query(lines, "dwithin", _TOUCHING_M).T.tolist():
        classes = {roads[a].road_class, roads[b].road_class}
        if a == b or ("motorway" in classes and "ramp" not in classes):
            continue
        meetings = [end for end in ends[a] if end.distance(lines[b]) < _TOUCHING_M]
        if "ramp" not in classes:
            meetings += shapely.get_parts(lines[a].intersection(lines[b])).tolist()
        for point in (each for each in meetings if isinstance(each, Point) and not each.is_empty):
            junction = shared(point.x, point.y)
            found[a].add(junction)
            found[b].add(junction)
    return found


def build_houses(blocks: list[Block], chance: Random) -> list[House]:
    """Those that would stand on a road, in water or on one another are left unbuilt."""
    settled = plan.SUBURBS.union(plan.OLD_TOWN)
    shapely.prepare(settled)
    wanted = [
        house
        for block in blocks
        if block.has_numbers
        for house in _plots(block, chance)
        if shapely.contains_xy(settled, *house.where) or chance.random() < 0.1
    ]
    outlines = shapely.STRtree([house.outline for house in wanted])
    taken = [*(block.line for block in blocks), *plan.WATERS.values(), *plan.PARKS.values()]
    unbuilt = set(outlines.query([*taken, plan.RAILWAY], "dwithin", 6)[1].tolist())
    for a, b in outlines.query(outlines.geometries, "intersects").T.tolist():
        if a < b and a not in unbuilt:
            unbuilt.add(b)
    return [house for index, house in enumerate(wanted) if index not in unbuilt]


def _plots(block: Block, chance: Random) -> Iterator[House]:
    frontage_m, width_m, depth_m = (29, 22, 20) if block.road.old_town else (42, 15, 11)
    usable_m = block.line.length - 2 * _CORNER_M
    pairs = (block.last - block.first) // 2
    count = min(int(usable_m / frontage_m), pairs)
    for plot in range(count + 1 if usable_m > 0 else 0):
        pair = round(plot * pairs / count) if count else 0
        along = _CORNER_M + usable_m * (plot / count if count else 0.5)
        ends = shapely.line_interpolate_point(block.line, [along, along + 3])
        here, ahead = (complex(x, y) for x, y in shapely.get_coordinates(ends).tolist())
        facing = exp(1j * phase(ahead - here))
        for odd, side in ((0, -1j), (1, 1j)):
            middle = here + facing * side * chance.uniform(20, 23)
            w, d = (size * chance.uniform(0.4, 0.55) for size in (width_m, depth_m))
            corners = (middle + facing * complex(*c) for c in ((w, d), (-w, d), (-w, -d), (w, -d)))
            outline = Polygon([(each.real, each.imag) for each in corners])
            number = block.first + 2 * pair + odd
            yield House(number, block.road.name, (middle.real, middle.imag), outline)
