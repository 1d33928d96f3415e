"""Polygons and circles as CAP and GML write them, and a point that lies within them."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tocsin_common.geometry import Position
from tocsin_standards.reading.fields import Fields, filled, flag
from tocsin_standards.reading.tree import (
    Element,
    children,
    content,
    name_of,
    outermost,
    pairs,
    text,
    within,
)

if TYPE_CHECKING:
    from shapely import Polygon

_GML_SHAPES = ("polygon", "point", "circle", "circlebycenterpoint", "ellipse")
#: Mending a ring takes time for each crossing, and a longer one can have millions.
_MOST_MENDED = 100
_METRES = {"km": 1000, "kilometer": 1000, "kilometers": 1000, "9036": 1000, "mi": 1609.344}

#: The member of an alert's fields that holds the shapes which are on the globe only if read
#: longitude first, and a position in them. Whoever knows the centre's ground may take them.
LONGITUDE_FIRST = "longitude_first"
OFF_THE_GLOBE = "a point is off the globe; latitude comes first"


@dataclass
class Area:
    """Everything that an alert covers. A shape that cannot be read is flagged."""

    flags: list[Fields]
    polygons: dict[tuple[Position, ...], None] = field(default_factory=dict)
    circles: dict[tuple[Position, float], None] = field(default_factory=dict)
    geocodes: dict[tuple[str, str], None] = field(default_factory=dict)
    longitude_first: "Area | None" = None

    def add_cap(self, area: Element) -> None:
        """From the children of a CAP area, an EDXL-DE 1.0 target area or a feed's entry."""
        self.geocodes |= dict.fromkeys(pairs(area, "geocode"))
        for shape in children(area, "polygon", "circle", "point"):
            if written := content(shape):
                self._add(name_of(shape), written, 1000)

    def add_gml(self, parent: Element) -> None:
        for shape in outermost(parent, *_GML_SHAPES):
            ring = next(within(shape, "exterior"), shape)
            places = [content(each).split() for each in outermost(ring, "pos", "poslist")]
            if not places:
                continue
            if name_of(shape) == "polygon":
                # A `pos` may end in a height, and so may each point of a list in EPSG 4979.
                if len(places) == 1 and shape.get("srsName", "").endswith("4979"):
                    places = [places[0][i : i + 3] for i in range(0, len(places[0]), 3)]
                points = places if len(places) == 1 else [place[:2] for place in places]
                self._add("polygon", " ".join(" ".join(point) for point in points), 1)
            else:
                unit = next((each.get("uom", "") for each in children(shape, "radius")), "")
                radius = text(shape, "radius", "semimajoraxis") or "0"
                metres = _METRES.get(unit.rpartition(":")[2].lower(), 1)
                self._add("circle", " ".join([*places[0][:2], radius]), metres)

    def position(self) -> Fields:
        """An exact point, else one within the largest polygon, else the centre of a circle."""
        points = [centre for centre, radius in self.circles if radius == 0]
        if not points and self.polygons:
            points = [_inside(max(self.polygons, key=lambda ring: _shape(ring).area))]
        points = points or [centre for centre, _ in self.circles]
        return {"lat": points[0][0], "lon": points[0][1]} if points else {}

    def shapes(self) -> Fields:
        turned = self.longitude_first
        return filled(
            {
                "polygons": [[list(point) for point in ring] for ring in self.polygons],
                "circles": [{"centre": list(at), "radius_m": m} for at, m in self.circles],
                "geocodes": [{"scheme": name, "value": value} for name, value in self.geocodes],
                LONGITUDE_FIRST: turned.shapes() | turned.position() if turned else None,
            }
        )

    def _add(self, kind: str, written: str, unit_m: float) -> None:
        try:
            self._read(kind, written, unit_m, 1)
        except ValueError as error:
            self.flags.append(
                flag("bad-area", f"the {kind} {written[:60]!r} was left out: {error}")
            )
            with suppress(ValueError):
                turned = self.longitude_first or Area([])
                turned._read(kind, written, unit_m, -1)
                self.longitude_first = turned

    def _read(self, kind: str, written: str, unit_m: float, order: int) -> None:
        """`order` is 1 for latitude first, and -1 for longitude first."""
        numbers = _numbers(written)
        if kind == "polygon":
            if len(points := _positions(numbers, order)) < 3:
                raise ValueError("it has under three points")
            self.polygons |= dict.fromkeys(_rings(points) if "(" in written else [points])
        else:
            if len(numbers) not in (2, 3) or (radius := sum(numbers[2:])) < 0:
                raise ValueError("it needs a latitude, a longitude and a radius")
            self.circles[_positions(numbers[:2], order)[0], round(radius * unit_m, 3)] = None


def _numbers(written: str) -> list[float]:
    """Mends a line broken after a minus sign, and drops heights and brackets."""
    written = re.sub(r"-\s+", "-", re.sub("[()]", "", written))
    groups = written.split()
    if len(groups) > 2 and all(group.strip(",").count(",") == 2 for group in groups):
        written = " ".join(group.rpartition(",")[0] for group in groups)
    try:
        numbers = [float(part) for part in written.replace(",", " ").split()]
    except ValueError:
        numbers = [math.nan]
    if not all(abs(number) < 1e9 for number in numbers):
        raise ValueError("it must hold only numbers")
    return numbers


def _positions(numbers: list[float], order: int) -> tuple[Position, ...]:
    if len(numbers) % 2:
        raise ValueError("a latitude has no longitude")
    lats, lons = (numbers[::2], numbers[1::2])[::order]
    points = tuple(zip(lats, lons, strict=True))
    if not all(abs(lat) <= 90 and abs(lon) <= 360 for lat, lon in points):
        raise ValueError(OFF_THE_GLOBE)
    return tuple((lat, _wrapped(lon)) for lat, lon in points)


def _rings(points: tuple[Position, ...]) -> list[tuple[Position, ...]]:
    """Some senders run several rings together, with the brackets of WKT left between them."""
    rings, start = [], 0
    for end, point in enumerate(points):
        if end - start >= 2 and (point == points[start] or end == len(points) - 1):
            rings.append(points[start : end + 1])
            start = end + 1
    return rings


def _wrapped(lon: float) -> float:
    return lon if abs(lon) <= 180 else (lon + 180) % 360 - 180


def _shape(ring: tuple[Position, ...]) -> "Polygon":
    """Each side goes the short way round, which may be across the date line."""
    # With numpy it takes 14 MB, and most processes never read a polygon.
    from shapely import Polygon

    points = [ring[0]]
    for lat, lon in ring[1:]:
        points.append((lat, points[-1][1] + _wrapped(lon - points[-1][1])))
    return Polygon([*points, points[0]])


def _inside(ring: tuple[Position, ...]) -> Position:
    from shapely import contains_xy, make_valid

    shape = make_valid(_shape(ring)) if len(ring) <= _MOST_MENDED else _shape(ring)
    point = shape.centroid
    if point.is_empty or not contains_xy(shape, point.x, point.y):
        point = shape.representative_point()
    return ring[0] if point.is_empty else (round(point.x, 7), round(_wrapped(point.y), 7))
