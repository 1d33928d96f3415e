"""Brings a layer's shapes to WGS 84, and finds those that cannot be right."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyproj
import shapely
from numpy.typing import NDArray

from tocsin_map.importing.report import BadFileError, Reading

Shapes = NDArray[Any]

#: A layer this far from the others, or a shape this far from its layer's bulk, is a mistake.
_FAR_DEGREES = 2.0


class NoProjectionError(BadFileError):
    """Another of the centre's files may yet supply it."""


@dataclass
class Ground:
    """The projection of each layer read so far, and where it lies: west, south, east, north."""

    layers: list[tuple[pyproj.CRS, NDArray[Any]]] = field(default_factory=list)

    def holds(self, point: NDArray[Any], margin: float) -> bool:
        return any(
            bool(np.all(box[:2] - margin <= point) and np.all(point <= box[2:] + margin))
            for _, box in self.layers
        )

    def add(self, box: NDArray[Any], crs: pyproj.CRS | None = None) -> None:
        self.layers.append((crs or pyproj.CRS(4326), box))


def to_wgs84(shapes: Shapes, stated: str | None, ground: Ground, reading: Reading) -> Shapes:
    """A shape with no believable position becomes None, and is noted as skipped."""
    corners = shapely.bounds(shapes)[:, :2]
    placed = np.asarray(np.isfinite(corners).all(axis=1) & corners.all(axis=1))
    for row in np.flatnonzero(~placed):
        reading.skip(int(row) + 1, "it has no position")
    shapes = shapes.copy()
    shapes[~placed] = None
    if not placed.any():
        return shapes
    middle = np.median(corners[placed], axis=0)
    crs = _crs(stated, middle, ground, reading)
    reading.crs = crs.name
    if crs.is_geographic and _is_swapped(middle, ground):
        reading.warnings.append("its latitudes and longitudes are swapped, and were turned round")
        shapes = shapely.transform(shapes, lambda points: points[:, ::-1])
    transformer = pyproj.Transformer.from_crs(crs, 4326, always_xy=True)
    shapes = shapely.transform(
        shapes, lambda points: np.column_stack(transformer.transform(*points.T)).round(7)
    )
    return _without_strays(shapes, placed, crs, ground, reading)


def _crs(stated: str | None, middle: NDArray[Any], ground: Ground, reading: Reading) -> pyproj.CRS:
    try:
        crs = pyproj.CRS(stated) if stated else None
    except pyproj.exceptions.CRSError:
        mend = "give `crs` as a code such as EPSG:2249"
        raise BadFileError(f"the projection {stated!r:.60} is not known; {mend}") from None
    in_degrees = np.abs(middle).max() <= 180
    if crs and (crs.is_projected or (crs.is_geographic and in_degrees)):
        return crs
    if in_degrees:
        return pyproj.CRS(4326)
    for other, _ in ground.layers:
        point = pyproj.Transformer.from_crs(other, 4326, always_xy=True).transform(*middle)
        if other.is_projected and ground.holds(np.array(point), 0.01):
            reading.warnings.append(
                f"it names no projection, and fits that of the other files, {other.name}; "
                "give `crs` to be sure"
            )
            return other
    raise NoProjectionError(
        f"its positions, such as {middle[0]:.0f}, {middle[1]:.0f}, are not degrees, and it names "
        "no projection for them; put its .prj beside it, or give `crs`, such as EPSG:2249"
    )


def _is_swapped(middle: NDArray[Any], ground: Ground) -> bool:
    if abs(middle[1]) > 90:
        return bool(abs(middle[0]) <= 90)
    return not ground.holds(middle, _FAR_DEGREES) and ground.holds(middle[::-1], 0.1)


def _without_strays(
    shapes: Shapes, placed: NDArray[Any], crs: pyproj.CRS, ground: Ground, reading: Reading
) -> Shapes:
    boxes = shapely.bounds(shapes)
    sound = (np.abs(boxes) <= (180, 90, 180, 90)).all(axis=1)
    if not sound.any():
        raise BadFileError(f"its positions do not fit {crs.name}; give the right `crs`")
    low, high = (np.percentile(boxes[sound], each, axis=0, method="nearest") for each in (20, 80))
    reach = _FAR_DEGREES + 5 * (high - low).max()
    sound &= ((boxes >= low - reach) & (boxes <= high + reach)).all(axis=1)
    for row in np.flatnonzero(placed & ~sound):
        reading.skip(int(row) + 1, "it lies far from all the others")
    box = np.concatenate([boxes[sound, :2].min(axis=0), boxes[sound, 2:].max(axis=0)])
    middle = (box[:2] + box[2:]) / 2
    if ground.layers and not ground.holds(middle, _FAR_DEGREES + (box[2:] - box[:2]).max() / 2):
        reading.warnings.append(
            f"it lies around {middle[1]:.2f}, {middle[0]:.2f}, far from the map's other files; "
            "check that it is the right file, and its `crs`"
        )
    ground.add(box, crs)
    shapes[~sound] = None
    return shapes
