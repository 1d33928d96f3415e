"""Finds the point of the road network at which a position joins it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from tocsin_common.geometry import Position
from tocsin_map.roads.network import Flags, Floats, Indexes, Network, flattened

#: How many pieces, those with the nearest middles, are measured exactly.
_PIECES_TRIED = 6
#: A position this near a motorway's line may be on it. It is, unless a street is nearly as near.
_ON_MOTORWAY_M = 20
#: From beside a motorway there is no way onto it, so any street within this reach comes first.
_BESIDE_MOTORWAY_M = 400


class Spots(NamedTuple):
    """By position: its stretch, the share of the stretch before it, and how far off it lies."""

    stretch: Indexes
    share: Floats
    gap_m: Floats


class Snapper:
    def __init__(self, network: Network) -> None:
        self._network = network
        usable, limited = network.connected, network.limited_access
        self._streets = _Pieces(network, usable & ~limited)
        self._motorways = _Pieces(network, usable & limited)
        self._cut_off = _Pieces(network, ~usable)

    def join(self, positions: Sequence[Position]) -> Spots:
        """Where a vehicle sets out or arrives: never on a cut-off part or a motorway overhead."""
        points = flattened(positions, self._network.origin)
        street = self._streets.nearest(points)
        motorway = self._motorways.nearest(points, among=street.gap_m > _ON_MOTORWAY_M)
        handicap = np.where(motorway.gap_m <= _ON_MOTORWAY_M, _ON_MOTORWAY_M, _BESIDE_MOTORWAY_M)
        return _either(street, motorway, motorway.gap_m + handicap < street.gap_m)

    def nearest(self, positions: Sequence[Position]) -> Spots:
        """The nearest road of any kind, as someone who points at the map means it."""
        points = flattened(positions, self._network.origin)
        best = self._streets.nearest(points)
        for pieces in (self._motorways, self._cut_off):
            other = pieces.nearest(points)
            best = _either(best, other, other.gap_m < best.gap_m)
        return best


def _either(usual: Spots, other: Spots, take_other: Flags) -> Spots:
    if not take_other.any():
        return usual
    return Spots(*(np.where(take_other, b, a) for a, b in zip(usual, other, strict=True)))


class _Pieces:
    """The straight pieces of some stretches. A piece goes by the index of its first point."""

    def __init__(self, network: Network, stretches: Flags) -> None:
        self._network = network
        begins = np.repeat(stretches, np.diff(network.starts))
        begins[network.starts[1:] - 1] = False
        self._pieces = np.flatnonzero(begins).astype("i4")
        middles = (network.points[self._pieces] + network.points[self._pieces + 1]) / 2
        self._tree = KDTree(middles, leafsize=24, balanced_tree=False)

    def nearest(self, points: Floats, among: Flags | None = None) -> Spots:
        """Points that are not `among` those wanted get an endless gap."""
        count, network = len(points), self._network
        spots = Spots(np.zeros(count, int), np.zeros(count), np.full(count, np.inf))
        wanted = np.arange(count) if among is None else np.flatnonzero(among)
        if not len(self._pieces) or not len(wanted):
            return spots
        _, found = self._tree.query(points[wanted], k=min(_PIECES_TRIED, len(self._pieces)))
        pieces = self._pieces[np.reshape(found, (len(wanted), -1))]
        begin = network.points[pieces]
        step, offset = network.points[pieces + 1] - begin, points[wanted, None] - begin
        along = ((offset * step).sum(2) / np.maximum((step * step).sum(2), 1e-9)).clip(0, 1)
        gaps = np.linalg.norm(offset - step * along[..., None], axis=2)
        best = np.arange(len(wanted)), gaps.argmin(1)
        piece, shares = pieces[best], network.shares
        spots.stretch[wanted] = np.searchsorted(network.starts, piece, "right") - 1
        spots.share[wanted] = shares[piece] + (shares[piece + 1] - shares[piece]) * along[best]
        spots.gap_m[wanted] = gaps[best]
        return spots
