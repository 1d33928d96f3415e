"""A map's features as figures to draw: projected, joined, and each with the first zoom to show it.

A figure's x and y run from 0 to 1 across the Web Mercator square, from its north-west corner.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from tocsin_common.geometry import Position
from tocsin_map.features import Features, Shape, Street

_FURTHEST_LATITUDE = 85.05
#: For each class of road, the first zoom at which it is drawn, and the first at which it is named.
_ROADS = {
    "motorway": (0, 10),
    "major": (0, 12),
    "minor": (0, 12),
    "ramp": (12, 16),
    "local": (0, 14),
    "service": (14, 16),
    "path": (14, 16),
}
#: The least that is worth drawing, in pixels: a street's length, and the side of an area.
_SHORTEST_STREET, _SMALLEST_AREA, _SMALLEST_BUILDING, _SMALLEST_NAMED_AREA = 3, 3, 8, 45
#: A local street that is this many pixels long is named early.
_LONG_STREET = 130
#: From this zoom on, everything is drawn, however small.
_CLOSE = 16
_KEPT_IN_CAPITALS = re.compile(r"[NS][EW]|[NSEW]B|US|SR|CR|FM|MLK|JFK|II|III")


class Figure(NamedTuple):
    """A point, a line or a polygon. A one-way line runs the way that its traffic does."""

    kind: str
    shape: BaseGeometry
    zoom: int
    name: str = ""
    name_zoom: int = 0
    one_way: bool = False


def figures_of(features: Features) -> list[Figure]:
    numbers = {(each.number, each.street): each.position for each in features.addresses}
    return [
        *_streets(features.streets),
        *_shapes(features.shapes),
        *_points("number", 18, [(number, at) for (number, _), at in numbers.items()]),
        *_points("landmark", 17, [(each.name, each.position) for each in features.landmarks]),
        *_points("mile", 14, [(f"Mile {e.mile:g}", e.position) for e in features.mile_markers]),
    ]


def as_signed(name: str) -> str:
    """A name that its file has in capitals, as a street sign has it: `03RD ST` is `3rd St`."""

    def word(found: re.Match[str]) -> str:
        text = found[0]
        if _KEPT_IN_CAPITALS.fullmatch(text) or re.fullmatch(r"\d+[A-Z]?", text):
            return text
        return re.sub(r"^(Mc|O')(\w)", lambda m: m[1] + m[2].upper(), text.capitalize())

    name = re.sub(r"^0+(?=\d)|(?<=\w-) (?=\d)", "", name)
    return re.sub(r"[\w']+", word, name) if name.isupper() else name


def _projected(lon_lat: NDArray[Any]) -> NDArray[Any]:
    lat = np.radians(np.clip(lon_lat[:, 1], -_FURTHEST_LATITUDE, _FURTHEST_LATITUDE))
    return np.column_stack([lon_lat[:, 0] / 360 + 0.5, 0.5 - np.arcsinh(np.tan(lat)) / math.tau])


def _from_positions(positions: Sequence[Position]) -> NDArray[Any]:
    return _projected(np.array(positions, dtype=float).reshape(-1, 2)[:, ::-1])


def _zoom_to_span(size: float, pixels: float) -> int:
    return min(_CLOSE, math.ceil(math.log2(pixels / 256 / size))) if size > 0 else _CLOSE


def _streets(streets: Sequence[Street]) -> Iterator[Figure]:
    """A street's blocks are joined, as a name needs more room than one block gives."""
    blocks = defaultdict(list)
    for street in streets:
        if len(set(street.points)) > 1:
            points = street.points[::-1] if street.travel == "backward" else street.points
            blocks[street.road_class, street.name, street.travel != "both"].append(points)
    for (kind, name, one_way), lines in blocks.items():
        owners = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
        corners = _from_positions([point for line in lines for point in line])
        apart = shapely.multilinestrings(np.asarray(shapely.linestrings(corners, indices=owners)))
        signed = as_signed(name)
        for line in shapely.get_parts(shapely.line_merge(apart, directed=one_way)):
            zoom, name_zoom = _ROADS[kind]
            if kind == "local":
                zoom = min(12, _zoom_to_span(line.length, _SHORTEST_STREET))
                # Many files give no classes, and there the long streets are the ones to steer by.
                name_zoom = min(name_zoom, max(12, _zoom_to_span(line.length, _LONG_STREET)))
            yield Figure(kind, line, zoom, signed, name_zoom, one_way)


def _shapes(shapes: Sequence[Shape]) -> Iterator[Figure]:
    outlines = np.array([each.outline for each in shapes], dtype=object)
    whole, owners = shapely.get_parts(
        shapely.make_valid(shapely.transform(outlines, _projected)), return_index=True
    )
    # Mending a polygon can give a collection that itself holds several.
    parts, within = shapely.get_parts(whole, return_index=True)
    measures = shapely.get_dimensions(parts), np.sqrt(shapely.area(parts))
    for part, owner, dimensions, side in zip(parts, owners[within], *measures, strict=True):
        kind, name = shapes[owner].kind, as_signed(shapes[owner].name or "")
        if dimensions == 2 and kind != "railway":
            least = _SMALLEST_BUILDING if kind == "building" else _SMALLEST_AREA
            zoom = _zoom_to_span(side, least)
            yield Figure(kind, part, max(zoom, 14) if kind == "building" else zoom)
            if name and kind != "building":
                zoom = _zoom_to_span(side, _SMALLEST_NAMED_AREA)
                yield Figure(f"{kind}_name", part.point_on_surface(), zoom, name, zoom)
        elif dimensions == 1 and kind == "water":
            yield Figure("stream", part, 12, name, 14)
        elif dimensions == 1 and kind == "railway":
            yield Figure(kind, part, 12)


def _points(kind: str, zoom: int, named: Sequence[tuple[str, Position]]) -> Iterator[Figure]:
    spots = np.asarray(shapely.points(_from_positions([at for _, at in named])))
    for (name, _), spot in zip(named, spots, strict=True):
        yield Figure(kind, spot, zoom, as_signed(name) if kind == "landmark" else name, zoom)
