"""How much of the road network a vehicle cannot reach from the rest."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from tocsin_common.geometry import Position
from tocsin_map.features import Street
from tocsin_map.importing.ranges import length_m

_LISTED = 5


def measure_reach(streets: Sequence[Street]) -> dict[str, Any] | None:
    """Cut off is what does not touch the longest network; the rest may be barred by one-ways."""
    roads = [street for street in streets if street.road_class != "path"]
    if not roads:
        return None
    nodes: dict[Position, int] = {}
    starts, ends = (
        np.array([nodes.setdefault(road.points[end], len(nodes)) for road in roads])
        for end in (0, -1)
    )
    km = np.array([length_m(road.points) for road in roads]) / 1000
    forward = np.array([road.travel != "backward" for road in roads])
    backward = np.array([road.travel != "forward" for road in roads])
    tails, heads = np.r_[starts[forward], ends[backward]], np.r_[ends[forward], starts[backward]]
    graph = coo_array((np.ones(len(tails)), (tails, heads)), shape=(len(nodes), len(nodes))).tocsr()
    piece_of = connected_components(graph, connection="weak")[1][starts]
    piece_km = np.bincount(piece_of, km)
    main, *islands = np.argsort(-piece_km)
    loops = connected_components(graph, connection="strong")[1]
    core = np.bincount(loops[starts], km * (piece_of == main)).argmax()
    barred = (piece_of == main) & ((loops[starts] != core) | (loops[ends] != core))
    cut_off = km[piece_of != main].sum()
    largest = []
    for island in islands[:_LISTED]:
        own = [roads[index] for index in np.flatnonzero(piece_of == island)]
        names = Counter(road.name for road in own if road.name)
        lat, lon = own[0].points[0]
        listed = [name for name, _ in names.most_common(3)]
        largest.append(
            {"km": round(piece_km[island], 2), "streets": listed, "lat": lat, "lon": lon}
        )
    return {
        "km": round(km.sum(), 2),
        "cut_off_km": round(cut_off, 2),
        "cut_off_share": round(cut_off / km.sum(), 4),
        "cut_off_pieces": len(islands),
        "largest_cut_off": largest,
        "one_way_barred_km": round(km[barred].sum(), 2),
    }
