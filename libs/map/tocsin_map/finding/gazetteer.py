"""Reads the finder's tables. Only names are held in memory; all else is asked for when needed."""

import sqlite3
from array import array
from collections.abc import Callable
from functools import cached_property
from math import floor
from typing import Any, NamedTuple

from tocsin_common.geometry import Position
from tocsin_map.finding.lines import box_around
from tocsin_map.finding.spellings import shown
from tocsin_map.finding.tables import BANDS


class Locality(NamedTuple):
    town: str | None = None
    postal_code: str | None = None
    #: South, north, west and east.
    box: tuple[float, ...] = ()


class Range(NamedTuple):
    """The house numbers of one side of a stretch."""

    first: int
    last: int
    on_left: bool
    locality: Locality
    odd_and_even: bool

    @property
    def low(self) -> int:
        return min(self.first, self.last)

    @property
    def high(self) -> int:
        return max(self.first, self.last)

    def takes(self, number: int) -> bool:
        """Whether it is this side's kind of number: odd, even or either."""
        return self.odd_and_even or number % 2 in (self.first % 2, self.last % 2)


class Stretch(NamedTuple):
    street: int
    points: list[Position]
    ranges: list[Range]
    locality: Locality


class House(NamedTuple):
    street: int
    number: int
    label: str
    flat: str | None
    position: Position
    locality: Locality


class Gazetteer:
    def __init__(self, connection: Callable[[], sqlite3.Connection], source: str) -> None:
        self._connection = connection
        #: What a reason calls it, such as "the map".
        self.source = source

    def rows(self, query: str, *values: object) -> list[Any]:
        return self._connection().execute(query, values).fetchall()

    def rows_by_name(self, query: str, **values: object) -> list[Any]:
        return self._connection().execute(query, values).fetchall()

    @cached_property
    def names(self) -> dict[int, str]:
        return dict(self.rows("SELECT id, name FROM find_streets"))

    @cached_property
    def localities(self) -> dict[int, Locality]:
        rows = self.rows("SELECT * FROM find_localities")
        return {0: Locality()} | {
            id: Locality(town and shown(town), code, tuple(box)) for id, town, code, *box in rows
        }

    @cached_property
    def number_last(self) -> bool:
        """Whether numbers follow names here, as they do where few streets end in St or Rd."""
        query = "SELECT avg(type != '') FROM find_spellings WHERE kind = 0"
        return len(self.names) > 2 and bool(self.rows(query)[0][0] < 0.1)

    def house_address(self, number: object, street: int) -> str:
        name = self.names[street]
        return f"{name} {number}" if self.number_last else f"{number} {name}"

    def stretches(self, where: str, *values: object) -> list[Stretch]:
        found = []
        for _, street, packed, *sides, _, _ in self.rows(
            f"SELECT * FROM find_stretches WHERE {where}",
            *values,
        ):
            flat = array("d", packed)
            ranges = [
                Range(sides[at], sides[at + 1], at == 0, self.localities[sides[at + 2]], bool(both))
                for at, both in ((0, sides[6]), (3, sides[7]))
                if sides[at] is not None
            ]
            points = list(zip(flat[::2], flat[1::2], strict=True))
            found.append(Stretch(street, points, ranges, self.localities[sides[2] or sides[5]]))
        return found

    def stretches_near(self, position: Position, metres: float) -> list[Stretch]:
        boxes = (
            "SELECT id FROM find_boxes WHERE north >= ? AND south <= ? AND east >= ? AND west <= ?"
        )
        return self.stretches(f"id IN ({boxes})", *box_around(position, metres))

    def houses(self, where: str, *values: object) -> list[House]:
        rows = self.rows(f"SELECT * FROM find_houses WHERE {where}", *values)
        return [
            House(street, number, label, flat, (lat, lon), self.localities[locality])
            for street, number, label, flat, lat, lon, locality, _ in rows
        ]

    def houses_near(self, position: Position, metres: float) -> list[House]:
        south, north, west, east = box_around(position, metres)
        bands = ", ".join(map(str, range(floor(south * BANDS), floor(north * BANDS) + 1)))
        return self.houses(f"band IN ({bands}) AND lon BETWEEN ? AND ?", west, east)

    def ends(self, street: int) -> dict[Position, int]:
        """Where its stretches end, each with its locality's id."""
        rows = self.rows("SELECT lat, lon, locality FROM find_ends WHERE street = ?", street)
        return {(lat, lon): locality for lat, lon, locality in rows}

    def streets_at(self, end: Position) -> list[int]:
        rows = self.rows("SELECT street FROM find_ends WHERE lat = ? AND lon = ?", *end)
        return [street for (street,) in rows]
