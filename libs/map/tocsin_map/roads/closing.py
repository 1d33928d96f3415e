"""Finds the stretches that a dispatcher means to close, and those that a closure covers."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np
import shapely
from rapidfuzz import process
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.spatial import KDTree

from tocsin_common.addresses import normalise_address
from tocsin_common.events.roads import RoadPart
from tocsin_common.geometry import Position
from tocsin_map.roads import Lines, NoSuchRoadError
from tocsin_map.roads.driving import Roads
from tocsin_map.roads.network import Flags, Indexes, Network, flattened

#: How far from a road a dispatcher may point.
_POINTED_AT_M = 100
#: A street that passes over or under a road marks the road's junctions within this distance.
_PASSES_M = 250
#: How far a newer map may have moved a closed road.
_REDRAWN_M = 8
_ROUNDING_M = 0.2
#: Parts of one name that lie farther apart than this are different roads.
_BREAK_M = 500
#: A closure travels in one event.
_MOST_STRETCHES = 1000


def described(roads: Roads, part: RoadPart) -> tuple[str, Lines]:
    network = roads.network
    if part.road is None:
        stretches = _pointed_at(roads, part.at)
    elif part.between:
        try:
            stretches = _between(network, part.road, *part.between, loosely=False)
        except NoSuchRoadError:
            # `5th St` may be `E 5th St`, though another town has a plain `5th St`.
            stretches = _between(network, part.road, *part.between, loosely=True)
    else:
        stretches = _whole(network, part.road)
    if len(stretches) > _MOST_STRETCHES:
        raise NoSuchRoadError(f"that is over {_MOST_STRETCHES} stretches: close it in parts")
    words = _description(network, stretches)
    if part.road and " between " not in words:
        ends = f"between {' and '.join(part.between)}" if part.between else "from end to end"
        words = f"{_names(network, stretches)[0]} {ends}"
    return words, tuple(tuple(network.line(each)) for each in stretches.tolist())


def stretches_along(roads: Roads, lines: Sequence[Sequence[Position]]) -> frozenset[int]:
    """A closure keeps its lines, not its stretches, so that it outlives a new map."""
    network = roads.network
    closed = shapely.MultiLineString([flattened(each, network.origin).tolist() for each in lines])
    shapely.prepare(closed)
    west, south, east, north = closed.buffer(_REDRAWN_M).bounds
    x, y = network.points.T
    boxed = np.flatnonzero((x >= west) & (x <= east) & (y >= south) & (y <= north))
    near = boxed[shapely.dwithin(closed, shapely.points(network.points[boxed]), _REDRAWN_M)]
    exact, redrawn = [], []
    for stretch in np.unique(np.searchsorted(network.starts, near, "right") - 1).tolist():
        middle_half = flattened(network.line(stretch, 0.25, 0.75), network.origin)
        off_m = shapely.distance(closed, shapely.points(middle_half)).max()
        if off_m <= _ROUNDING_M:
            exact.append(stretch)
        elif off_m <= min(network.metres[stretch] / 5, _REDRAWN_M):
            redrawn.append(stretch)
    # On the map that it was drawn on, a road that runs close beside it stays open.
    same_map = network.metres[exact].sum() >= 0.98 * closed.length
    return frozenset(exact if same_map else exact + redrawn)


def _pointed_at(roads: Roads, positions: Sequence[Position]) -> Indexes:
    spots = roads.snapper.nearest(positions)
    for (lat, lon), gap in zip(positions, spots.gap_m, strict=True):
        if gap > _POINTED_AT_M:
            raise NoSuchRoadError(f"there is no road within {_POINTED_AT_M} m of {lat:g}, {lon:g}")
    return np.unique(spots.stretch)


@lru_cache(maxsize=65_536)
def _words(name: str) -> frozenset[str]:
    return frozenset(each.lstrip("0") for each in normalise_address(name).casefold().split())


def _spelt(network: Network, typed: str, in_full: bool) -> list[int]:
    """The names that have the typed words, and if not `in_full`, a suffix or direction more."""
    wanted, spare = _words(typed), 0 if in_full else 2
    return [
        index
        for index, names in enumerate(network.names)
        if wanted
        and any(
            wanted <= (words := _words(each)) and len(words - wanted) <= spare for each in names
        )
    ]


def _named(network: Network, typed: str, loosely: bool = False) -> Indexes:
    if found := _spelt(network, typed, not loosely) or _spelt(network, typed, False):
        return np.flatnonzero(np.isin(network.name, found))
    known = {names[0] for names in network.names}
    alike = process.extract(typed, sorted(known), processor=str.casefold, limit=3, score_cutoff=75)
    hint = f"; did you mean {' or '.join(name for name, _, _ in alike)}?" if alike else ""
    raise NoSuchRoadError(f"the map has no road {typed!r}{hint}")


def _whole(network: Network, road: str) -> Indexes:
    stretches = _named(network, road)
    names = _names(network, stretches)
    if not any(_words(each) == _words(road) for each in names):
        names = _names(network, _named(network, road, loosely=True))
        if len(names) > 1:
            raise NoSuchRoadError(f"{road!r} may be {' or '.join(names[:5])}: say which")
    points = network.points[_points_of(network, stretches)]
    if len(stretches) <= _MOST_STRETCHES:
        tree = KDTree(points)
        near = tree.sparse_distance_matrix(tree, _BREAK_M, output_type="coo_matrix")
        if connected_components(near, directed=False)[0] > 1:
            raise NoSuchRoadError(f"the map has {road} in several places: name two cross streets")
    return stretches


def _points_of(network: Network, stretches: Indexes) -> Flags:
    return np.repeat(np.isin(np.arange(len(network.name)), stretches), np.diff(network.starts))


def _between(network: Network, road: str, one: str, other: str, loosely: bool) -> Indexes:
    """Both carriageways, where the road has two."""
    own = _named(network, road, loosely)
    starts, ends = (_crossings(network, own, road, each, loosely) for each in (one, other))
    if np.intersect1d(starts, ends).size:
        raise NoSuchRoadError(f"{one} and {other} meet {road} at the same junction")
    first, last = network.first[own], network.last[own]
    graph = csr_array((network.metres[own], (first, last)), shape=(network.junctions,) * 2)
    paths: list[tuple[float, list[int]]] = []
    for sources, goals in ((starts, ends), (ends, starts)):
        metres, before, _ = dijkstra(
            graph, directed=False, indices=sources, min_only=True, return_predecessors=True
        )
        for goal in goals[np.isfinite(metres[goals])].tolist():
            path = [goal]
            while before[path[-1]] >= 0:
                path.append(int(before[path[-1]]))
            paths.append((float(metres[goal]), path))
    if not paths:
        raise NoSuchRoadError(
            f"{road} does not run unbroken from {one} to {other}: pick its stretches on the map"
        )
    longest = min(paths)[0] * 1.5 + 100
    passed = [junction for length, path in paths if length <= longest for junction in path]
    return own[np.isin(first, passed) & np.isin(last, passed)]


def _crossings(network: Network, own: Indexes, road: str, street: str, loosely: bool) -> Indexes:
    """The road's junctions with the street or, where it passes over or under, those nearest."""
    crossing = np.setdiff1d(_named(network, street, loosely), own)
    junctions = np.r_[network.first[own], network.last[own]]
    shared = np.intersect1d(junctions, np.r_[network.first[crossing], network.last[crossing]])
    if shared.size:
        return shared
    if crossing.size:
        points = _points_of(network, crossing)
        places = network.points[np.r_[network.starts[own], network.starts[own + 1] - 1]]
        gaps = np.asarray(KDTree(network.points[points]).query(places)[0])
        if gaps.min() <= _PASSES_M:
            return np.unique(junctions[gaps <= gaps.min() + 40])
    raise NoSuchRoadError(f"{street} does not meet {road}")


def _names(network: Network, stretches: Iterable[int]) -> list[str]:
    return list(dict.fromkeys(network.name_of(each) or "an unnamed road" for each in stretches))


def _description(network: Network, stretches: Indexes) -> str:
    """With its cross streets, if it is one unbroken part of one road."""
    names = _names(network, stretches)
    junctions, uses = np.unique(
        np.r_[network.first[stretches], network.last[stretches]], return_counts=True
    )
    if len(names) > 1 or (uses == 1).sum() != 2:
        more = f" and {len(names) - 3} more" if len(names) > 3 else ""
        return f"parts of {', '.join(names[:3])}{more}"
    crossing = []
    for end in junctions[uses == 1]:
        meeting = np.flatnonzero((network.first == end) | (network.last == end))
        crossing += [
            name for each in meeting.tolist() if (name := network.name_of(each)) not in ("", *names)
        ][:1]
    if len(set(crossing)) == 2:
        return f"{names[0]} between {crossing[0]} and {crossing[1]}"
    return f"{names[0]} near {crossing[0]}" if crossing else f"part of {names[0]}"
