"""A centre's map: one read-only SQLite file, which every process shares."""

import fcntl
import hashlib
import json
import os
import sqlite3
import threading
import weakref
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from importlib import import_module
from pathlib import Path
from typing import Any

from tocsin_common.centre import Centre
from tocsin_common.geometry import Position
from tocsin_map import store
from tocsin_map.features import Features

#: Raise it when a table changes so that an older file can no longer be read.
FORMAT = 1

#: The modules whose `write(features, db)` adds their tables. They are loaded only to write.
WRITERS = [
    "tocsin_map.areas",
    "tocsin_map.drawing.tiles",
    "tocsin_map.finding.tables",
    "tocsin_map.roads",
]

#: South, west, north, east.
Bounds = tuple[float, float, float, float]


class MapFile:
    """Its pages lie once in the system's file cache, however many processes read it."""

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self._threads = threading.local()
        # The store removes no file that is locked so.
        held = os.open(self.path, os.O_RDONLY)
        weakref.finalize(self, os.close, held)
        fcntl.flock(held, fcntl.LOCK_SH)
        about = {key: json.loads(value) for key, value in self.db.execute("SELECT * FROM about")}
        self.format: int = about["format"]
        self.id: str = about["id"]
        self.bounds: Bounds = tuple(about["bounds"])
        self.credit: str = about["credit"]
        #: What the import read and skipped.
        self.report: dict[str, Any] = about["report"]

    @property
    def db(self) -> sqlite3.Connection:
        """This thread's connection."""
        if not hasattr(self._threads, "db"):
            address = f"{self.path.as_uri()}?mode=ro&immutable=1"
            self._threads.db = sqlite3.connect(address, uri=True, check_same_thread=False)
        db: sqlite3.Connection = self._threads.db
        return db


def write_map(
    features: Features,
    path: Path,
    report: Mapping[str, object] | None = None,
    on_writer: Callable[[str], None] = lambda _: None,
) -> MapFile:
    """The file appears whole or not at all."""
    draft = path.with_name(f"{path.name}.{os.getpid()}.draft")
    draft.unlink(missing_ok=True)
    try:
        with closing(sqlite3.connect(draft)) as db:
            db.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
            for name in WRITERS:
                on_writer(name)
                import_module(name).write(features, db)
            db.commit()
            with draft.open("rb") as written:
                digest = hashlib.file_digest(written, "sha256").hexdigest()
            about = {
                "format": FORMAT,
                "id": digest[:16],
                "bounds": _bounds(features),
                "credit": features.credit,
                "report": report or {},
            }
            db.execute("CREATE TABLE about (key TEXT PRIMARY KEY, value TEXT)")
            rows = ((key, json.dumps(value)) for key, value in about.items())
            db.executemany("INSERT INTO about VALUES (?, ?)", rows)
            db.commit()
        with draft.open("rb") as written:
            os.fsync(written.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    return MapFile(path)


def _bounds(features: Features) -> Bounds:
    positions = list(_positions(features))
    if not positions:
        for each in features.shapes:
            west, south, east, north = each.outline.bounds
            positions += [(south, west), (north, east)]
    lats = [lat for lat, _ in positions] or [0.0]
    lons = [lon for _, lon in positions] or [0.0]
    return min(lats), min(lons), max(lats), max(lons)


def _positions(features: Features) -> Iterator[Position]:
    for street in features.streets:
        yield from street.points
    for points in (features.addresses, features.landmarks, features.mile_markers):
        yield from (each.position for each in points)
    for area in features.areas:
        west, south, east, north = area.outline.bounds
        yield from ((south, west), (north, east))


def map_of(centre: Centre) -> MapFile | None:
    """The centre's map, imported now if it has not been. It is the same object at each call.

    If a file is at fault, this is the last good map, or None. `store.state_of` says why.
    """
    return store.state_of(centre).map if centre.map else None
