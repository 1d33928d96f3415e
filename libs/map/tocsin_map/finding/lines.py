"""Measures along a stretch of street, on a plane: a stretch is short."""

from collections.abc import Sequence
from itertools import pairwise
from math import cos, hypot, inf, radians
from typing import NamedTuple

from tocsin_common.geometry import Position

METRES_A_DEGREE = 111_195.0

Line = Sequence[Position]


class Foot(NamedTuple):
    """The point of a line that is nearest to a position."""

    distance_m: float
    position: Position
    share: float
    on_left: bool


def _metres(origin: Position, to: Position) -> tuple[float, float]:
    """East and north."""
    east = (to[1] - origin[1]) * METRES_A_DEGREE * cos(radians(origin[0]))
    return east, (to[0] - origin[0]) * METRES_A_DEGREE


def between(a: Position, b: Position, share: float) -> Position:
    return a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share


def along(line: Line, share: float, left_m: float = 0.0) -> Position:
    """The position at that share of its length, and so far to its left, or right if negative."""
    steps = [(a, b, _metres(a, b)) for a, b in pairwise(line) if a != b]
    rest = share * sum(hypot(*step) for _, _, step in steps)
    for a, b, (east, north) in steps:
        length = hypot(east, north)
        if length and rest <= length + 1e-6:
            lat, lon = between(a, b, rest / length)
            aside = left_m / length / METRES_A_DEGREE
            return lat + east * aside, lon - north * aside / cos(radians(lat))
        rest -= length
    return line[-1]


def foot(line: Line, position: Position) -> Foot:
    best, walked = (inf, line[0], 0.0, False), 0.0
    for a, b in pairwise(line):
        (east, north), (x, y) = _metres(a, b), _metres(a, position)
        length = hypot(east, north)
        share = min(max((x * east + y * north) / length**2, 0), 1) if length else 0
        distance = hypot(x - east * share, y - north * share)
        if distance < best[0]:
            best = distance, between(a, b, share), walked + share * length, east * y > north * x
        walked += length
    return Foot(best[0], best[1], best[2] / walked if walked else 0, best[3])


def closest(one: Line, other: Line) -> tuple[float, Position]:
    """How near two lines come, and where. They may cross."""
    for a, b in pairwise(one):
        for c, d in pairwise(other):
            if turn := (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]):
                here = ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / turn
                there = ((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / turn
                if 0 <= here <= 1 and 0 <= there <= 1:
                    return 0, between(a, b, here)
    feet = [foot(line, ends[at]) for line, ends in ((one, other), (other, one)) for at in (0, -1)]
    return min(feet)[:2]


def box_around(position: Position, metres: float) -> tuple[float, float, float, float]:
    """South, north, west and east."""
    lat, lon = position
    up = metres / METRES_A_DEGREE
    across = up / max(cos(radians(lat)), 0.01)
    return lat - up, lat + up, lon - across, lon + across
