"""Chooses the one move of one unit that brings the most ground within reach."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from tocsin_common.centre.stations import Station
from tocsin_common.geometry import Position
from tocsin_map.coverage.reach import Reach
from tocsin_map.roads.network import Flags, Floats, Indexes

#: A move is worth a crew's while if it adds this many percent to an area that is uncovered.
_LEAST_GAIN = 10
#: Of moves that gain at least this share of the best one's gain, the shortest is chosen.
_AS_GOOD = 0.9


@dataclass(frozen=True)
class Standby:
    """A free unit."""

    id: str
    position: Position
    may_move: bool = True


@dataclass(frozen=True)
class Goal:
    within_s: float
    percent: int
    longest_move_s: float


@dataclass(frozen=True)
class Move:
    unit: str
    station: Station
    drive_s: float
    #: The percent of each area that is reached without it, and with it.
    before: Indexes
    after: Indexes


def best_move(
    reach: Reach,
    units: Sequence[Standby],
    stations: Sequence[Station],
    goal: Goal,
    closed: frozenset[int] = frozenset(),
) -> Move | None:
    """It gains more street than it gives up, and leaves no more areas uncovered than before."""
    positions = [each.position for each in units]
    from_units = reach.of(positions, goal.within_s, closed)
    counts = from_units.sum(axis=0)
    before = reach.sample.percent(counts > 0)
    short = before < goal.percent
    if not (short.any() and units and stations):
        return None
    from_stations = reach.of([each.position for each in stations], goal.within_s, closed)
    drives = cache(lambda index: reach.seconds_to(stations[index].position, positions, closed))
    moves: list[Move] = []
    enough = 0.0
    for gain, unit, station in _by_gain(from_units, from_stations, reach.sample.weight):
        if gain < enough:
            break
        if not units[unit].may_move:
            continue
        drive_s = drives(station)[unit]
        if drive_s is None or drive_s > goal.longest_move_s:
            continue
        after = reach.sample.percent((counts - from_units[unit] > 0) | from_stations[station])
        worth_it = (after - before >= _LEAST_GAIN) | (after >= goal.percent)
        if worth_it[short].any() and (after < goal.percent).sum() <= short.sum():
            enough = enough or gain * _AS_GOOD
            moves.append(Move(units[unit].id, stations[station], drive_s, before, after))
    return min(moves, key=lambda each: each.drive_s, default=None)


def _by_gain(
    from_units: Flags, from_stations: Flags, weight: Floats
) -> Iterator[tuple[float, int, int]]:
    """The metres of street gained less those lost, the unit and the station; the best first."""
    counts = from_units.sum(axis=0)
    gained = from_stations[:, counts == 0] @ weight[counts == 0]
    alone = (row & (counts == 1) for row in from_units)
    net = np.array([gained - ~from_stations[:, only] @ weight[only] for only in alone])
    for index in np.argsort(-net, axis=None, kind="stable")[: (net > 0).sum()].tolist():
        unit, station = divmod(index, net.shape[1])
        yield float(net[unit, station]), unit, station
