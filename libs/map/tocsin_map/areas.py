"""Response areas: which of them hold a position."""

import sqlite3
from functools import lru_cache

from tocsin_common.centre import Centre
from tocsin_common.geometry import Position
from tocsin_map.features import Area, Features
from tocsin_map.map_file import MapFile, map_of

#: About 30 m. Borders often run down the middle of a street, and some leave gaps.
_NEAR_DEGREES = 0.0003


def write(features: Features, db: sqlite3.Connection) -> None:
    db.execute("CREATE TABLE areas (name TEXT, layer TEXT, outline BLOB)")
    rows = ((area.name, area.layer, area.outline.wkb) for area in features.areas)
    db.executemany("INSERT INTO areas VALUES (?, ?, ?)", rows)


class Areas:
    def __init__(self, file: MapFile) -> None:
        self.all: list[Area] = []
        if rows := file.db.execute("SELECT * FROM areas ORDER BY rowid").fetchall():
            import shapely

            self.all = [Area(name, layer, shapely.from_wkb(wkb)) for name, layer, wkb in rows]
            self._tree = shapely.STRtree([area.outline for area in self.all])

    def at(self, position: Position) -> list[Area]:
        """Those that hold the position. Of a layer that has none, the nearest within 30 m."""
        if not self.all:
            return []
        import shapely

        point = shapely.Point(position[1], position[0])
        box = point.buffer(_NEAR_DEGREES, quad_segs=1)
        near = sorted(map(int, self._tree.query(box)))
        gaps = {index: self.all[index].outline.distance(point) for index in near}
        found = [index for index in near if gaps[index] == 0]
        for index in sorted(near, key=gaps.__getitem__):
            layers = {self.all[each].layer for each in found}
            if gaps[index] <= _NEAR_DEGREES and self.all[index].layer not in layers:
                found.append(index)
        return [self.all[index] for index in sorted(found)]


_areas_in = lru_cache(maxsize=64)(Areas)


def areas_of(centre: Centre) -> list[Area]:
    file = map_of(centre)
    return _areas_in(file).all if file else []


def areas_at(centre: Centre, position: Position | None) -> tuple[str, ...]:
    """The names of the areas that hold the position, in the order of the centre's files."""
    file = map_of(centre)
    if file is None or position is None:
        return ()
    return tuple(dict.fromkeys(area.name for area in _areas_in(file).at(position)))
