"""Makes a network of lines: afterwards, streets that meet share an end point, and no others do."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import cos, radians
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from tocsin_common.geometry import Position, distance_m
from tocsin_map.features import Side, Street
from tocsin_map.importing.levels import Visit, decks, is_grade_separated
from tocsin_map.importing.ranges import share_out
from tocsin_map.importing.streets import Line

#: A loose end this near another street is joined to it.
SNAP_M = 3.0
#: Ends this near each other are one, even if neither is loose.
_SAME_M = 0.5
_M_PER_DEGREE = 111_195
#: Moves an upper deck about 30 cm off the point that it shares with the street below.
_NUDGE = 3e-6
_ROUTE_NUMBER = re.compile(r"\b(hwy|rte|route|highway|rd) \d+$", re.IGNORECASE)


@dataclass
class Joined:
    snapped_ends: int = 0
    split_lines: int = 0
    bridges: int = 0
    merged_duplicates: int = 0


def join(lines: Sequence[Line]) -> tuple[list[Street], Joined]:
    if not lines:
        return [], Joined()
    network = _Network(lines)
    network.gather_ends()
    network.snap_loose_ends()
    network.find_exits()
    network.join_crossings()
    network.part_decks()
    streets = list(network.pieces())
    merged = _without_duplicates(streets)
    network.joined.merged_duplicates = len(streets) - len(merged)
    return merged, network.joined


class _Network:
    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self.points = [list(line.street.points) for line in lines]
        self.joined = Joined()
        self._scale = np.array([1, cos(radians(self.points[0][0][0]))]) * _M_PER_DEGREE

    def _metres(self, points: Iterable[Position]) -> NDArray[Any]:
        return np.asarray(np.array(list(points)) * self._scale)

    def _shapes(self) -> NDArray[Any]:
        owners = np.repeat(np.arange(len(self.points)), list(map(len, self.points)))
        flat = self._metres(point for points in self.points for point in points)
        return np.asarray(shapely.linestrings(flat, indices=owners))

    def _position(self, point: shapely.Point) -> Position:
        lat, lon = (np.array([point.x, point.y]) / self._scale).round(7).tolist()
        return lat, lon

    def _ends(self) -> Counter[Position]:
        return Counter(points[end] for points in self.points for end in (0, -1))

    def _uses(self) -> Counter[Position]:
        return Counter(point for points in self.points for point in points)

    def gather_ends(self) -> None:
        ends = [end for end, _ in self._ends().most_common()]
        spots = np.asarray(shapely.points(self._metres(ends)))
        pairs = shapely.STRtree(spots).query(spots, "dwithin", _SAME_M)
        moves: dict[Position, Position] = {}
        for kept, moved in sorted(pairs[:, pairs[0] < pairs[1]].T.tolist()):
            moves.setdefault(ends[moved], moves.get(ends[kept], ends[kept]))
        self.joined.snapped_ends += len(moves)
        self.points = [[moves.get(each, each) for each in points] for points in self.points]

    def snap_loose_ends(self) -> None:
        uses, shapes = self._uses(), self._shapes()
        tree = shapely.STRtree(shapes)
        for index, points in enumerate(self.points):
            for end in (0, -1):
                if uses[points[end]] > 1:
                    continue
                spot = shapely.Point(self._metres([points[end]])[0])
                near = [
                    other
                    for other in tree.query(spot, "dwithin", SNAP_M).tolist()
                    if self._may_end_on(index, end, other)
                ]
                if near:
                    other = min(near, key=lambda each: shapes[each].distance(spot))
                    points[end] = self._point_on(other, spot, SNAP_M)
                    uses[points[end]] += 2
                    self.joined.snapped_ends += 1

    def _may_end_on(self, index: int, end: int, other: int) -> bool:
        points, others = self.points[index], self.points[other]
        if other == index or (points[-1 - end] in others and len(points) == 2):
            return False
        if min(distance_m(points[end], others[each]) for each in (0, -1)) <= SNAP_M:
            return True
        is_ramp = self.lines[index].street.road_class in ("ramp", "motorway")
        return is_ramp or not is_grade_separated(self.lines[other])

    def _point_on(self, index: int, spot: shapely.Point, reach_m: float) -> Position:
        """The line's end if that is within reach, else its nearest point, added if need be."""
        points = self.points[index]
        metres = self._metres(points)
        gaps = np.hypot(*(metres - (spot.x, spot.y)).T)
        end = 0 if gaps[0] <= gaps[-1] else -1
        if gaps[end] <= reach_m:
            return points[end]
        if gaps.min() <= reach_m:
            return points[int(gaps.argmin())]
        line = shapely.LineString(metres)
        along = line.project(spot)
        passed = np.hypot(*np.diff(metres, axis=0).T).cumsum()
        point = self._position(line.interpolate(along))
        points.insert(min(int(np.searchsorted(passed, along)) + 1, len(points) - 1), point)
        return point

    def find_exits(self) -> None:
        motorways = defaultdict(set)
        for line, points in zip(self.lines, self.points, strict=True):
            if line.street.road_class == "motorway":
                for point in points:
                    motorways[point].add(line.street.name)
        for line, points in zip(self.lines, self.points, strict=True):
            if line.street.road_class == "ramp":
                line.is_exit = bool(motorways[points[0]] & motorways[points[-1]])

    def join_crossings(self) -> None:
        """Where the publisher marks junctions with a point, lines that merely cross are bridges."""
        shapes = self._shapes()
        pairs = shapely.STRtree(shapes).query(shapes, "crosses")
        crossings = []
        for one, other in pairs[:, pairs[0] < pairs[1]].T.tolist():
            shared = set(self.points[one]).intersection(self.points[other])
            for spot in shapely.get_parts(shapes[one].intersection(shapes[other])):
                if spot.geom_type == "Point":
                    place = self._position(spot)
                    if not any(distance_m(place, each) <= SNAP_M for each in shared):
                        crossings.append((one, other, spot))
        level = [
            (one, other, spot)
            for one, other, spot in crossings
            if not any(is_grade_separated(self.lines[each], ramps=True) for each in (one, other))
        ]
        marked = sum(count >= 4 for count in self._branches().values())
        if len(level) <= marked:
            level = []
        self.joined.bridges += len(crossings) - len(level)
        for one, other, spot in level:
            point = self._point_on(one, spot, _SAME_M)
            twin = self._point_on(other, spot, _SAME_M)
            self.points[other] = [point if each == twin else each for each in self.points[other]]

    def _visits(self) -> dict[Position, list[Visit]]:
        """At each point that is used more than once."""
        uses = self._uses()
        visits = defaultdict(list)
        for index, points in enumerate(self.points):
            for at, point in enumerate(points):
                if uses[point] > 1:
                    beside = frozenset(points[max(at - 1, 0) : at + 2]) - {point}
                    end = 0 if at == 0 else 1 if at == len(points) - 1 else None
                    visits[point].append(Visit(self.lines[index], index, at, end, beside))
        return visits

    def _branches(self) -> dict[Position, int]:
        """How many ways lead from each shared point. Lines that run together count once."""
        return {
            point: len(frozenset().union(*(visit.beside for visit in visits)))
            for point, visits in self._visits().items()
        }

    def part_decks(self) -> None:
        for (lat, lon), visits in self._visits().items():
            for height, deck in enumerate(decks((lat, lon), visits)[1:], 1):
                self.joined.bridges += 1
                for visit in deck:
                    self.points[visit.line_index][visit.at] = (round(lat + height * _NUDGE, 7), lon)

    def pieces(self) -> Iterator[Street]:
        cuts = {point for point, count in self._branches().items() if count > 2} | set(self._ends())
        for line, points in zip(self.lines, self.points, strict=True):
            pieces = list(cut_at(points, cuts))
            self.joined.split_lines += len(pieces) > 1
            if pieces:
                yield from share_out(line.street, pieces)


def cut_at(points: Sequence[Position], cuts: set[Position]) -> Iterator[tuple[Position, ...]]:
    piece = [points[0]]
    for point in points[1:]:
        if point != piece[-1]:
            piece.append(point)
            if point in cuts:
                yield tuple(piece)
                piece = [point]
    if len(piece) > 1:
        yield tuple(piece)


def _without_duplicates(streets: Sequence[Street]) -> list[Street]:
    """TIGER draws a road once for each of its names. A line with its own house numbers stays."""
    alike = defaultdict(list)
    for street in streets:
        alike[min(street.points, street.points[::-1])].append(street)
    kept = []
    for group in alike.values():
        main, *others = sorted(group, key=_precedence) if len(group) > 1 else group
        names = list(main.aliases)
        for other in others:
            if _adds_to(other, main):
                kept.append(other)
            else:
                names += (other.name, *other.aliases)
        aliases = tuple(name for name in dict.fromkeys(names) if name and name != main.name)
        kept.append(replace(main, aliases=aliases) if others else main)
    return kept


def _numbers(street: Street) -> set[Side]:
    return {side for side in (street.left, street.right) if side.first}


def _precedence(street: Street) -> tuple[bool, ...]:
    is_number = bool(_ROUTE_NUMBER.search(street.name))
    return not _numbers(street), street.road_class == "path", not street.name, is_number


def _adds_to(other: Street, main: Street) -> bool:
    same_way = (other.travel == main.travel) == (other.points == main.points)
    return not _numbers(other) <= _numbers(main) or (main.travel != "both" and not same_way)
