"""What is the same whatever the seed: the water, the old grid, the main roads and the districts.

Points are metres east and north of 400 Mill St.
"""

from dataclasses import dataclass
from math import cos, radians, sin

import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import polygonize, substring

from tocsin_map.features import RoadClass

Xy = tuple[float, float]

LIMITS = shapely.box(-4000, -3600, 3200, 3800)
_GRID_TURN = radians(21)
_BLOCK_M, _STREETS_APART_M = 160, 110


@dataclass(frozen=True)
class Road:
    """A whole road. One that is `one_way` runs from its first point, as its numbers do."""

    name: str
    line: LineString
    road_class: RoadClass = "local"
    one_way: bool = False
    against_numbers: bool = False
    metres_per_number: float = 6
    alias: str = ""
    old_town: bool = False


def curve(*points: Xy) -> LineString:
    """A smooth line through these points: a Catmull-Rom spline."""
    padded = [complex(*each) for each in (points[0], *points, points[-1])]
    through = [padded[0]]
    for a, b, c, d in zip(padded, padded[1:], padded[2:], padded[3:], strict=False):
        steps = max(2, int(abs(c - b) / 40))
        for t in (step / steps for step in range(1, steps + 1)):
            bend = (2 * a - 5 * b + 4 * c - d) * t**2 + (3 * b - a - 3 * c + d) * t**3
            through.append(b + ((c - a) * t + bend) / 2)
    return LineString([(each.real, each.imag) for each in through])


def on_grid(across: float, along: float) -> Xy:
    """Streets east of Mill St, and blocks south of Foundry Ave."""
    u, v = across * _STREETS_APART_M, 25 + (4 - along) * _BLOCK_M
    return u * cos(_GRID_TURN) + v * sin(_GRID_TURN), v * cos(_GRID_TURN) - u * sin(_GRID_TURN)


def _blocks(west: float, north: float, east: float, south: float) -> Polygon:
    corners = ((west, north), (east, north), (east, south), (west, south))
    return Polygon([on_grid(*each) for each in corners])


def _blob(*points: Xy) -> Polygon:
    return Polygon(curve(*points, points[0]).coords).buffer(-90).buffer(90, quad_segs=4)


_RIVER = curve(
    (300, 3900), (650, 3000), (620, 2200), (1000, 1400), (1080, 400), (900, -400), (1060, -1250),
    (1300, -2000), (1620, -2700), (1600, -3700),
)  # fmt: skip
WATERS = {
    "Mill River": _RIVER.buffer(42, quad_segs=2).intersection(LIMITS),
    "Quarry Lake": _blob(
        (1720, -1450), (1950, -1280), (2230, -1380), (2260, -1680), (2020, -1860), (1800, -1720)
    ),
}
PARKS = {
    "Courthouse Square": _blocks(-2, 2, -1, 3).buffer(-9),
    "Veterans Park": _blocks(2, 7, 3, 9).buffer(-9),
    "Quarry Woods": _blob(
        (1600, -1350), (2050, -1130), (2440, -1400), (2300, -2000), (1750, -1950)
    ),
    "Ridge Meadows": _blob((-3900, -1500), (-3300, -1550), (-3000, -2500), (-3800, -2900)),
    "Highland Golf Course": _blob((-1500, 1900), (-900, 2150), (-700, 1650), (-1200, 1400)),
}
RAILWAY = curve((-4000, 1900), (-2400, 1650), (-900, 1200), (500, 1150), (1800, 1250), (3200, 1700))
OLD_TOWN = _blocks(-7, 0, 4, 11)
#: Where houses stand. The rest is fields.
SUBURBS = shapely.union_all(
    [
        Point(x, y).buffer(radius)
        for x, y, radius in (
            (-1300, 100, 1150), (-2600, -600, 800), (-1300, -1500, 850), (600, -1200, 500),
            (600, -2950, 650), (1700, 2200, 750), (1900, -300, 800), (-2600, 2900, 700),
            (0, 1700, 600), (-2100, 2200, 550), (-500, 2500, 480), (1800, 900, 600),
            (-2500, 1100, 450), (0, -1750, 550),
        )
    ]
)  # fmt: skip

#: As (name, kind, where, other names).
LANDMARKS: tuple[tuple[str, str, Xy, str], ...] = (
    ("County Hospital", "hospital", (-1904, 1000), "the hospital"),
    ("Mill Street School", "school", (-235, -690), ""),
    ("Ridge Hall", "community hall", (-2856, -778), ""),
    ("County Courthouse", "courthouse", on_grid(-1.5, 2.5), ""),
    ("Millford Public Library", "library", on_grid(1.3, 5.5), "the library"),
    ("Millford Station", "railway station", (-880, 1160), "the train station"),
    ("Millers Grocery", "supermarket", on_grid(-3.5, 0.3), ""),
    ("Quarry Lake Boathouse", "boathouse", (1690, -1480), ""),
    ("Fire Station 4", "fire station", (433, 556), ""),
    ("Fire Station 2", "fire station", (-1039, -1000), ""),
    ("Fire Station 1", "fire station", (1039, -3002), ""),
    ("Fire Station 5", "fire station", (1723, 411), ""),
    ("Fire Station 6", "fire station", (-2770, 3113), ""),
)

_STREETS = (
    "Ash St", "Walnut St", "Spruce St", "Church St", "Oak St", "Court St", "Market St", "Mill St",
    "Bank St", "Chestnut St", "Tanner St", "Water St",
)  # fmt: skip
_AVENUES = (
    "Foundry Ave", "1st Ave", "2nd Ave", "3rd Ave", "4th Ave", "5th Ave",
    "Martin Luther King Jr Blvd", "7th Ave", "8th Ave", "9th Ave", "10th Ave", "11th Ave",
)  # fmt: skip
_THROUGH = {"Mill St", "Foundry Ave", "Martin Luther King Jr Blvd", "11th Ave"}
_WITH_NUMBERS, _AGAINST_NUMBERS = {"Market St", "2nd Ave"}, {"Bank St", "3rd Ave"}


def _old_grid() -> list[Road]:
    lines = [
        (name, [on_grid(across, 0), on_grid(across, 11)], _BLOCK_M)
        for across, name in enumerate(_STREETS, -7)
    ] + [
        (name, [on_grid(-7, along), on_grid(4, along)], _STREETS_APART_M)
        for along, name in enumerate(_AVENUES)
    ]
    return [
        Road(
            name,
            LineString(ends),
            "major" if name in _THROUGH else "local",
            one_way=name in _WITH_NUMBERS | _AGAINST_NUMBERS,
            against_numbers=name in _AGAINST_NUMBERS,
            metres_per_number=block_m / 100,
            alias="MLK Blvd" if "King" in name else "",
            old_town=True,
        )
        for name, ends, block_m in lines
    ]


def _main_roads() -> list[Road]:
    at = on_grid
    courses: tuple[tuple[str, RoadClass, tuple[Xy, ...]], ...] = (
        ("Route 9", "major", ((-2500, -3600), (-2683, -2001), (-2830, -800), (-2650, 600),
                              (-2500, 1900), (-2750, 3090), (-2900, 3800))),
        ("Elm St", "major", (at(-7, 11), (-1800, -1310), (-2683, -2001))),
        ("Westfield Rd", "major", (at(-7, 6), (-1700, 0), (-2780, -200), (-4000, -100))),
        ("Hospital Dr", "major", (at(-7, 0), (-1100, 900), (-1900, 940), (-2650, 600))),
        ("Station Rd", "major", (at(0, 0), (150, 1400), (-200, 2300), (-1400, 2800),
                                 (-2750, 3090))),
        ("Old Bridge Rd", "major", (at(4, 0), (1080, 420), (1700, 380), (2400, 500), (3200, 400))),
        ("Southgate Pike", "major", (at(0, 11), (-100, -1900), (450, -2600), (1020, -3020),
                                     (1200, -3600))),
        ("Quarry Ave", "major", ((-100, -1900), (600, -2050), (1300, -2080), (2200, -2150),
                                 (2600, -1500), (2350, -500), (2400, 500))),
        ("Canal Rd", "minor", ((760, -1660), (850, -1223), (720, -600), at(4, 6))),
        ("Lock St", "minor", (at(4, 11), (450, -1450), (760, -1660), (600, -2050))),
        ("Hillcrest Rd", "minor", ((1700, 380), (1750, 1300), (1500, 2300), (1700, 3100),
                                   (2000, 3800))),
        ("Orchard Ln", "local", ((1500, 2300), (1750, 2380), (2050, 2300), (2300, 2450))),
        ("Ridge Rd", "minor", ((-2830, -800), (-2100, -700), (-1300, -620), at(-7, 9))),
        ("Fairground Rd", "minor", ((-1800, -1310), (-1500, -1900), (-800, -2100), (-100, -1900))),
        ("Lakeside Dr", "minor", ((1700, 380), (1550, -400), (1500, -1200), (1550, -2110))),
    )  # fmt: skip
    return [Road(name, curve(*points), road_class) for name, road_class, points in courses]


HIGHWAY_NAME = "Interstate 470"
HIGHWAY = curve((-4000, -3150), (-2600, -2900), (-900, -2650), (500, -2400), (1800, -2480),
                (3200, -2900))  # fmt: skip
FIRST_MILE = 12


def _beside(line: LineString, left_m: float) -> LineString:
    return LineString(shapely.get_coordinates(line.offset_curve(left_m)))


def _highway(crossing: list[Road]) -> list[Road]:
    """Two carriageways, and a diamond of four ramps at each road that crosses them."""
    ways = [_beside(HIGHWAY, -14), _beside(HIGHWAY, 14).reverse()]
    roads = [Road(HIGHWAY_NAME, way, "motorway", one_way=True, alias="I-470") for way in ways]
    for way in ways:
        beside = _beside(way, -95)
        for road in (each for each in crossing if each.line.crosses(way)):
            top = beside.intersection(road.line).centroid
            middle = way.project(top)
            for reach in (-380, 380):
                foot = way.interpolate(middle + reach)
                bend = substring(beside, 0, beside.project(top) + reach / 3).coords[-1]
                ramp = curve((foot.x, foot.y), (bend[0], bend[1]), (top.x, top.y))
                roads.append(Road("", ramp if reach < 0 else ramp.reverse(), "ramp", one_way=True))
    return roads


def planned_roads() -> list[Road]:
    main = _main_roads()
    return [*_old_grid(), *main, *_highway(main)]


#: A point in each, its town and its postal code.
_DISTRICTS = {
    "Old Town": ((0, 0), "Millford", "22222"),
    "Highlands": ((-2500, 3000), "Millford", "22221"),
    "Westfield": ((-2800, -700), "Westfield", "22223"),
    "Southgate": ((600, -3000), "Millford", "22222"),
    "Orchard Hills": ((1700, 2300), "Millford", "22224"),
    "Lakeside": ((2000, -800), "Millford", "22224"),
}


@dataclass(frozen=True)
class District:
    name: str
    outline: BaseGeometry
    town: str
    postal_code: str


def districts() -> list[District]:
    """The river and the railway are borders, as they are in most towns."""
    west = LineString([(-1300, 1450), (-1350, 0), (-1400, -1700), (-1400, -3700)])
    south = LineString([(-1450, -1750), (0, -1700), (1300, -1850)])
    borders = shapely.union_all([LIMITS.exterior, _RIVER, RAILWAY, west, south])
    pieces = list(polygonize(borders))
    return [
        District(name, next(each for each in pieces if each.contains(Point(inside))), town, code)
        for name, (inside, town, code) in _DISTRICTS.items()
    ]
