"""Shortest paths between junctions, in one direction, with some stretches closed."""

from threading import Lock

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from tocsin_map.roads.network import Floats, Indexes, Network

#: What a closed stretch costs beyond its time. No drive takes this long, so a path uses closed
#: stretches only if it must, and then the fewest; the remainder of its cost is its time.
CLOSED_COST = 1e7
#: Stands for an arc that does not exist, where the graph needs a number.
NO_WAY = 1e15


class Graph:
    """It has one junction more than the network: the start of a search, which lies on a stretch
    and is joined to that stretch's two ends."""

    def __init__(self, network: Network, closed: frozenset[int], against_traffic: bool) -> None:
        forward, backward = np.flatnonzero(network.forward), np.flatnonzero(network.backward)
        stretches = np.r_[forward, backward]
        tails = np.r_[network.first[forward], network.last[backward]]
        heads = np.r_[network.last[forward], network.first[backward]]
        if against_traffic:
            tails, heads = heads, tails
        costs = network.seconds.astype(float)
        costs[list(closed)] += CLOSED_COST
        # Of several stretches between two junctions, only the cheapest can matter.
        pairs = tails.astype("i8") * network.junctions + heads
        order = np.lexsort((costs[stretches], pairs))
        order = order[np.r_[True, np.diff(pairs[order]) != 0]]
        self.start = network.junctions
        self._stretches = stretches[order].astype("i4")
        rows = np.r_[np.searchsorted(tails[order], np.arange(self.start + 1)), len(order) + 2]
        arcs = np.r_[costs[self._stretches], 1, 1], np.r_[heads[order], 0, 1].astype("i4")
        self._matrix = csr_array((*arcs, rows.astype("i4")), shape=(self.start + 1,) * 2)
        self._lock = Lock()

    def search(self, ends: Indexes, costs: Floats, limit: float) -> tuple[Floats, Indexes]:
        """Each junction's cost, endless beyond the limit, and the junction before it."""
        with self._lock:
            self._matrix.indices[-2:] = ends
            self._matrix.data[-2:] = np.clip(costs, 1e-6, NO_WAY)
            reached, before = dijkstra(
                self._matrix,
                indices=[self.start],
                limit=min(limit, NO_WAY / 2),
                return_predecessors=True,
            )
        return reached[0], before[0]

    def stretch_between(self, tail: int, head: int) -> int:
        begin, end = self._matrix.indptr[tail : tail + 2]
        return int(self._stretches[begin + np.searchsorted(self._matrix.indices[begin:end], head)])
