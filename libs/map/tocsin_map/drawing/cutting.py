"""Cuts figures into tiles, each simplified for the zooms at which it is shown."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from tocsin_map.drawing.figures import Figure
from tocsin_map.drawing.tiles import EXTENT, LEVELS

#: A tile holds this share of its width beyond each edge, so that wide strokes and names cross it.
_MARGIN = 1 / 16
#: In a tile's widths. It is under a pixel at the closest zoom that the tile is shown at.
_TOLERANCE, _CLOSEST_TOLERANCE = 0.5 / 1024, 0.5 / 4096

Box = tuple[float, float, float, float]


class Tile(NamedTuple):
    """A `plain` tile is all water or park, so it stands for every tile within it."""

    z: int
    x: int
    y: int
    plain: bool
    content: dict[str, list[list[Any]]]


class _Pieces(NamedTuple):
    shapes: NDArray[Any]
    #: The index of each shape's figure.
    owners: NDArray[Any]
    bounds: NDArray[Any]


def cut(figures: Sequence[Figure]) -> Iterator[Tile]:
    """Every tile that holds anything."""
    shapes = np.array([each.shape for each in figures], dtype=object)
    zooms = np.array([each.zoom for each in figures])

    def descend(around: _Pieces, z: int, x: int, y: int) -> Iterator[Tile]:
        size = 2.0**-z
        box = (
            (x - _MARGIN) * size,
            (y - _MARGIN) * size,
            (x + 1 + _MARGIN) * size,
            (y + 1 + _MARGIN) * size,
        )
        pieces = _clipped(around, box)
        if not len(pieces.shapes):
            return
        if z in LEVELS:
            last = z == LEVELS[-1]
            closest = 99 if last else z + 2
            shown = zooms[pieces.owners] <= closest
            full = (box[2] - box[0]) ** 2 * (1 - 1e-6)
            plain = bool(shown.all() and (shapely.area(pieces.shapes) >= full).all())
            tolerance = size * (_CLOSEST_TOLERANCE if last else _TOLERANCE)
            simple = shapely.simplify(pieces.shapes[shown], tolerance)
            content: dict[str, list[list[Any]]] = defaultdict(list)
            for owner, steps in _steps(simple, pieces.owners[shown], z, x, y):
                kind, _, _, name, name_zoom, one_way = figures[owner]
                name = name if name_zoom <= closest else ""
                content[kind].append([name, name_zoom if name else 0, int(one_way), *steps])
            if content:
                yield Tile(z, x, y, plain, content)
            if last or plain:
                return
        step = 2 if z in LEVELS else 1
        across = 2**step
        for right, down in product(range(across), repeat=2):
            yield from descend(pieces, z + step, x * across + right, y * across + down)

    if figures:
        yield from descend(_Pieces(shapes, np.arange(len(shapes)), shapely.bounds(shapes)), 0, 0, 0)


def _clipped(pieces: _Pieces, box: Box) -> _Pieces:
    low, high = pieces.bounds[:, :2], pieces.bounds[:, 2:]
    inside = (low >= box[:2]).all(axis=1) & (high <= box[2:]).all(axis=1)
    crossing = (high >= box[:2]).all(axis=1) & (low <= box[2:]).all(axis=1) & ~inside
    shapes, owners = pieces.shapes[crossing], pieces.owners[crossing]
    dimensions = shapely.get_dimensions(shapes)
    # The quick way keeps a line's direction, but can leave a polygon invalid.
    areas = dimensions == 2
    shapes[areas] = shapely.intersection(shapes[areas], shapely.box(*box))
    shapes[~areas] = shapely.clip_by_rect(shapes[~areas], *box)
    parts, of = shapely.get_parts(shapes, return_index=True)
    kept = (shapely.get_dimensions(parts) == dimensions[of]) & ~shapely.is_empty(parts)
    return _Pieces(
        np.concatenate([pieces.shapes[inside], parts[kept]]),
        np.concatenate([pieces.owners[inside], owners[of[kept]]]),
        np.concatenate([pieces.bounds[inside], shapely.bounds(parts[kept])]),
    )


def _steps(
    shapes: NDArray[Any], owners: NDArray[Any], z: int, x: int, y: int
) -> Iterator[tuple[int, list[int]]]:
    """Each point, line and ring as its first x and y in the tile, and then the steps from there."""
    areas = shapely.get_dimensions(shapes) == 2
    # Holes then run against their outer rings, so that one path can fill all of a kind.
    rings, of = shapely.get_rings(shapely.normalize(shapes[areas]), return_index=True)
    paths = np.concatenate([shapes[~areas], rings])
    owners = np.concatenate([owners[~areas], owners[areas][of]])
    corners = np.rint((shapely.get_coordinates(paths) * 2**z - (x, y)) * EXTENT).astype(int)
    counts = shapely.get_num_coordinates(paths)
    starts = np.cumsum(counts) - counts
    steps = np.diff(corners, axis=0, prepend=[[0, 0]])
    steps[starts] = corners[starts]
    flat = steps.ravel().tolist()
    for owner, start, count in zip(owners.tolist(), starts.tolist(), counts.tolist(), strict=True):
        yield owner, flat[2 * start : 2 * (start + count)]
