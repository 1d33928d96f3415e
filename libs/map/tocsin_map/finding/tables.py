"""Writes the tables in which streets, houses, corners and landmarks are looked up."""

import re
import sqlite3
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain
from math import floor

from tocsin_common.addresses.words import spell
from tocsin_common.geometry import Position
from tocsin_map.features import AddressPoint, Features, Landmark, MileMarker, Street
from tocsin_map.finding.spellings import number_label, shown, spell_name, spellings

#: Houses are found by position through bands of latitude, so many to a degree.
BANDS = 1000

_TABLES = """
CREATE TABLE find_streets (id INT, name TEXT, spelled TEXT);
CREATE TABLE find_spellings (key TEXT, street INT, type TEXT, before TEXT, after TEXT, kind INT);
CREATE TABLE find_localities (id INTEGER PRIMARY KEY, town TEXT, postal_code TEXT,
    south REAL, north REAL, west REAL, east REAL);
CREATE TABLE find_stretches (id INTEGER PRIMARY KEY, street INT, points BLOB,
    left_first INT, left_last INT, left_locality INT,
    right_first INT, right_last INT, right_locality INT,
    left_odd_and_even INT, right_odd_and_even INT, low INT, high INT);
CREATE VIRTUAL TABLE find_boxes USING rtree(id, south, north, west, east);
CREATE TABLE find_ends (street INT, lat REAL, lon REAL, locality INT,
    PRIMARY KEY (street, lat, lon)) WITHOUT ROWID;
CREATE TABLE find_houses (street INT, number INT, label TEXT, flat TEXT,
    lat REAL, lon REAL, locality INT, band INT);
CREATE TABLE find_landmarks (spelled TEXT, name TEXT, address TEXT, lat REAL, lon REAL);
CREATE TABLE find_markers (street INT, mile REAL, lat REAL, lon REAL);
"""
_INDEXES = (
    "find_streets (id)",
    "find_spellings (key)",
    "find_stretches (street, low)",
    "find_ends (lat, lon)",
    "find_houses (street, number)",
    "find_houses (band, lon)",
    "find_landmarks (spelled)",
    "find_markers (street, mile)",
)
_WIDEST_HOUSE = 20


def write(features: Features, db: sqlite3.Connection) -> None:
    writer = Writer(db)
    writer.add_streets(features.streets)
    writer.add_houses(features.addresses)
    writer.add_landmarks(features.landmarks)
    writer.add_markers(features.mile_markers)
    writer.finish()


class Writer:
    """It holds only the names of streets and towns, so houses may come as a stream."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._streets: dict[str, tuple[int, str]] = {}
        self._localities: dict[tuple[str | None, str | None], tuple[int, list[float]]] = {}
        self._spell = cache(spell_name)
        db.executescript(_TABLES)

    def add_streets(self, streets: Sequence[Street]) -> None:
        self._adopt_aliases(streets)
        for each in streets:
            names = [each.name, *each.aliases]
            # An alias often holds for only a part of a street, as a route's number does.
            ids = [id for name in names if (id := self._street(name))]
            for id in dict.fromkeys(ids):
                self._add_stretch(id, each, drawn=id == ids[0])

    def _adopt_aliases(self, streets: Sequence[Street]) -> None:
        """An alias of most of one street, and of no other, is only another spelling of it."""
        lengths = Counter(self._spell(each.name) for each in streets)
        pairs = Counter(
            (self._spell(alias), self._spell(each.name))
            for each in streets
            for alias in each.aliases
        )
        owners = Counter(alias for alias, _ in pairs)
        for each in streets:
            self._street(each.name)
        for (alias, name), count in pairs.items():
            if alias and name and owners[alias] == 1 and 2 * count >= lengths[name]:
                self._streets.setdefault(alias, self._streets[name])

    def _add_stretch(self, street: int, stretch: Street, drawn: bool) -> None:
        points, sides = stretch.points, (stretch.left, stretch.right)
        numbers: list[int] = []
        ranges: list[int | None] = []
        for side in sides:
            first, last = side.first or side.last, side.last or side.first
            numbers += filter(None, (first, last))
            self._locality(side.town, side.postal_code, points[0])
            ranges += first, last, self._locality(side.town, side.postal_code, points[-1])
        ranges += (side.odd_and_even for side in sides)
        packed = array("d", chain.from_iterable(points)).tobytes()
        row = street, packed, *ranges, min(numbers, default=None), max(numbers, default=None)
        id = self._db.execute(
            f"INSERT INTO find_stretches VALUES (NULL{', ?' * 12})", row
        ).lastrowid
        if drawn and len(set(points)) > 1:
            lats, lons = zip(*points, strict=True)
            box = id, min(lats), max(lats), min(lons), max(lons)
            self._db.execute("INSERT INTO find_boxes VALUES (?, ?, ?, ?, ?)", box)
        ends = [(street, *end, ranges[2] or ranges[5]) for end in (points[0], points[-1])]
        self._db.executemany("INSERT OR IGNORE INTO find_ends VALUES (?, ?, ?, ?)", ends)

    def add_houses(self, houses: Iterable[AddressPoint]) -> None:
        rows = (row for house in houses for row in self._house_rows(house))
        self._db.executemany("INSERT INTO find_houses VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def _house_rows(self, house: AddressPoint) -> Iterator[tuple[object, ...]]:
        if not (street := self._street(house.street)):
            return
        locality = self._locality(house.town, house.postal_code, house.position)
        flat = house.flat and spell(house.flat).rpartition(" ")[2]
        where = flat, *house.position, locality, floor(house.position[0] * BANDS)
        for label in map(number_label, re.split("[,;]", house.number)):
            if found := re.match(r"([0-9]{1,7})(?:-([0-9]{1,7}))?", label):
                first, last = int(found[1]), int(found[2] or 0)
                # A building such as 13-15 answers to each of its numbers.
                wide = 0 < last - first <= _WIDEST_HOUSE and (last - first) % 2 == 0
                for number in range(first, last + 1, 2) if wide else (first,):
                    yield street, number, label, *where

    def add_landmarks(self, landmarks: Iterable[Landmark]) -> None:
        rows = (
            (spelled, each.name, each.address, *each.position)
            for each in landmarks
            for spelled in dict.fromkeys(map(spell_landmark, (each.name, *each.aliases)))
            if spelled
        )
        self._db.executemany("INSERT INTO find_landmarks VALUES (?, ?, ?, ?, ?)", rows)

    def add_markers(self, markers: Iterable[MileMarker]) -> None:
        rows = ((self._street(each.road), each.mile, *each.position) for each in markers)
        self._db.executemany("INSERT INTO find_markers VALUES (?, ?, ?, ?)", rows)

    def finish(self) -> None:
        streets = [(id, name, spelled) for spelled, (id, name) in self._streets.items()]
        self._db.executemany("INSERT INTO find_streets VALUES (?, ?, ?)", streets)
        rows = (
            (key, id, name.type, name.before, name.after, kind)
            for id, _, spelled in streets
            for key, name, kind in spellings(spelled)
        )
        self._db.executemany("INSERT INTO find_spellings VALUES (?, ?, ?, ?, ?, ?)", rows)
        localities = ((id, *names, *box) for names, (id, box) in self._localities.items())
        self._db.executemany("INSERT INTO find_localities VALUES (?, ?, ?, ?, ?, ?, ?)", localities)
        for number, index in enumerate(_INDEXES):
            self._db.execute(f"CREATE INDEX find_index_{number} ON {index}")

    def _street(self, name: str) -> int:
        """Its id, or 0 if it has no name."""
        if not (spelled := self._spell(name)):
            return 0
        if spelled not in self._streets:
            self._streets[spelled] = len(self._streets) + 1, shown(name)
        return self._streets[spelled][0]

    def _locality(self, town: str | None, code: str | None, at: Position) -> int:
        """Its id, or 0. It grows to hold the position."""
        if not town and not code:
            return 0
        lat, lon = at
        new = len(self._localities) + 1, [lat, lat, lon, lon]
        id, box = self._localities.setdefault((town, code), new)
        box[:] = min(box[0], lat), max(box[1], lat), min(box[2], lon), max(box[3], lon)
        return id


def spell_landmark(name: str) -> str:
    return spell(name).removeprefix("THE ")
