"""Turns a map's streets into the arrays of its road network."""

from collections.abc import Iterable, Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from tocsin_common.geometry import Position
from tocsin_map.features import RoadClass, Street
from tocsin_map.roads.network import Flags, Floats, Indexes, Network, flattened

#: Where the map gives no speed. These are averages, with the time lost at junctions.
SPEEDS_KMH: dict[RoadClass, float] = {
    "motorway": 90,
    "ramp": 45,
    "major": 45,
    "minor": 38,
    "local": 30,
    "service": 15,
}
#: Points are added until none is farther than this from the next, so that the nearest piece of
#: road is among those with the nearest middles.
_LONGEST_PIECE_M = 60
#: A part that no road joins to the largest counts if it has this much road, as a real island has.
#: Smaller ones are car parks, or slips of the map's maker.
_SMALLEST_PART_M = 10_000


def network_of(all_streets: Iterable[Street]) -> Network | None:
    streets = [
        each for each in all_streets if each.road_class != "path" and len(set(each.points)) > 1
    ]
    if not streets:
        return None
    junctions: dict[Position, int] = {}
    first, last = (
        np.array([junctions.setdefault(each.points[end], len(junctions)) for each in streets], "i4")
        for end in (0, -1)
    )
    origin = np.quantile(np.array(list(junctions)), 0.5, axis=0, method="nearest")
    starts, points, shares, metres = _pieces(streets, origin)
    forward = np.array([each.travel != "backward" for each in streets])
    backward = np.array([each.travel != "forward" for each in streets])
    names: dict[str, int] = {}
    name = [names.setdefault(_names_of(each), len(names)) for each in streets]
    return Network(
        origin=origin,
        first=first,
        last=last,
        metres=metres.astype("f4"),
        seconds=(metres * 3.6 / np.array([_speed_kmh(each) for each in streets])).astype("f4"),
        forward=forward,
        backward=backward,
        limited_access=np.array([each.road_class in ("motorway", "ramp") for each in streets]),
        connected=_connected(first, last, forward, backward, metres),
        name=np.array(name, "i4"),
        starts=starts.astype("i4"),
        points=points.astype("f4"),
        shares=shares.astype("f4"),
        name_text=np.frombuffer("\n".join(names).encode(errors="replace"), np.uint8),
    )


def _speed_kmh(street: Street) -> float:
    given = street.speed_kmh
    return given if given and 0 < given < 300 else SPEEDS_KMH[street.road_class]


def _names_of(street: Street) -> str:
    return "\t".join(" ".join(each.split()) for each in (street.name, *street.aliases))


def _pieces(streets: Sequence[Street], origin: Floats) -> tuple[Indexes, Floats, Floats, Floats]:
    """Where each street's points start, the points, their shares, and each street's length."""
    given = flattened([point for each in streets for point in each.points], origin)
    ends = np.cumsum([len(each.points) for each in streets]) - 1
    steps = np.diff(given, axis=0, append=given[-1:])
    steps[ends] = 0
    parts = np.maximum(np.ceil(np.hypot(*steps.T) / _LONGEST_PIECE_M), 1).astype(int)
    begun = np.cumsum(parts) - parts
    source = np.repeat(np.arange(len(given)), parts)
    pieces = (steps / parts[:, None])[source]
    points = given[source] + pieces * (np.arange(len(source)) - begun[source])[:, None]
    starts = np.r_[0, begun[ends] + 1]
    lengths = np.hypot(*pieces.T)
    before = np.cumsum(lengths) - lengths
    metres = np.maximum(np.add.reduceat(lengths, starts[:-1]), 0.01)
    counts = np.diff(starts)
    shares = (before - np.repeat(before[starts[:-1]], counts)) / np.repeat(metres, counts)
    return starts, points, shares, metres


def _connected(
    first: Indexes, last: Indexes, forward: Flags, backward: Flags, metres: Floats
) -> Flags:
    tails, heads = np.r_[first[forward], last[backward]], np.r_[last[forward], first[backward]]
    size = int(max(first.max(), last.max())) + 1
    graph = csr_array((np.ones(len(tails)), (tails, heads)), shape=(size, size))
    count, part = connected_components(graph, connection="strong")
    within: Flags = part[first] == part[last]
    if not within.any():
        return ~within
    road = np.bincount(part[first], metres * within, count)
    large: Flags = road[part[first]] >= min(road.max(), _SMALLEST_PART_M)
    return within & large
