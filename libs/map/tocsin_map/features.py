"""What a map holds once it is read, whatever the format and column names of its files.

Every position is (latitude, longitude) in WGS 84. Shapely shapes have longitude as x.
"""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from tocsin_common.geometry import Position

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

#: From the fastest to the slowest. A `path` has a name or is drawn, but no vehicle drives on it.
RoadClass = Literal["motorway", "ramp", "major", "minor", "local", "service", "path"]
#: The way that traffic may go, relative to the order of a street's points.
Travel = Literal["both", "forward", "backward"]
ShapeKind = Literal["water", "park", "building", "railway"]


@dataclass(frozen=True, slots=True)
class Side:
    """One side of a street. `first` is the house number at the street's first point."""

    first: int | None = None
    last: int | None = None
    town: str | None = None
    postal_code: str | None = None
    #: Whether it has every number between the two, not every other one.
    odd_and_even: bool = False


@dataclass(frozen=True, slots=True)
class Street:
    """A stretch of centreline. Two streets meet where they share an end point, and only there."""

    name: str
    points: tuple[Position, ...]
    left: Side = Side()
    right: Side = Side()
    road_class: RoadClass = "local"
    travel: Travel = "both"
    speed_kmh: float | None = None
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class AddressPoint:
    number: str
    street: str
    position: Position
    flat: str | None = None
    town: str | None = None
    postal_code: str | None = None


@dataclass(frozen=True, slots=True)
class Landmark:
    name: str
    position: Position
    kind: str | None = None
    address: str | None = None
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class MileMarker:
    road: str
    mile: float
    position: Position


@dataclass(frozen=True, slots=True)
class Area:
    """A response area. Areas of one `layer`, such as engine districts, divide the ground once."""

    name: str
    layer: str
    outline: "BaseGeometry"


@dataclass(frozen=True, slots=True)
class Shape:
    """Something that is only drawn."""

    kind: ShapeKind
    outline: "BaseGeometry"
    name: str | None = None


@dataclass(slots=True)
class Features:
    streets: list[Street] = field(default_factory=list)
    addresses: list[AddressPoint] = field(default_factory=list)
    landmarks: list[Landmark] = field(default_factory=list)
    mile_markers: list[MileMarker] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    shapes: list[Shape] = field(default_factory=list)
    #: What the publishers ask to have shown with the map.
    credit: str = ""
