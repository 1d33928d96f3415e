"""The drawing's tables in the map file: writing them, and reading a tile or a layer of areas.

Both are kept as gzipped JSON, ready to send. Reading needs nothing but SQLite.
"""

import gzip
import json
import sqlite3
from collections import defaultdict
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tocsin_map.features import Area, Features

#: The zooms at which tiles are cut. Each is shown at the two zooms after it; the last, at all.
LEVELS = (5, 7, 9, 11, 13, 15)
#: The width of a tile in its own whole-number coordinates.
EXTENT = 8192
#: In degrees: about a metre.
_OUTLINE_TOLERANCE = 1e-5


def _packed(content: object) -> bytes:
    text = json.dumps(content, separators=(",", ":"), ensure_ascii=False)
    return gzip.compress(text.encode(errors="replace"), compresslevel=6, mtime=0)


_EMPTY = _packed({})


def write(features: "Features", db: sqlite3.Connection) -> None:
    # Only an import pays for NumPy and Shapely.
    from tocsin_map.drawing.cutting import cut
    from tocsin_map.drawing.figures import figures_of

    db.execute(
        "CREATE TABLE tiles (z INT, x INT, y INT, plain INT, content BLOB, UNIQUE (z, x, y))"
    )
    db.executemany(
        "INSERT INTO tiles VALUES (?, ?, ?, ?, ?)",
        ((*tile[:4], _packed(tile.content)) for tile in cut(figures_of(features))),
    )
    layers = defaultdict(list)
    for area in features.areas:
        layers[area.layer].append(_outline(area))
    db.execute("CREATE TABLE drawn_areas (layer TEXT UNIQUE, content BLOB)")
    db.executemany(
        "INSERT INTO drawn_areas VALUES (?, ?)",
        (
            (layer, _packed({"type": "FeatureCollection", "features": outlines}))
            for layer, outlines in layers.items()
        ),
    )


def _outline(area: "Area") -> dict[str, object]:
    import shapely

    simple = shapely.transform(area.outline.simplify(_OUTLINE_TOLERANCE), lambda xy: xy.round(6))
    return {
        "type": "Feature",
        "properties": {"name": area.name},
        "geometry": simple.__geo_interface__,
    }


def tile_at(db: sqlite3.Connection, z: int, x: int, y: int) -> bytes:
    """For each kind, a list of `[name, first zoom of the name, one way, x, y, dx, dy, ...]`."""
    for level in reversed([each for each in LEVELS if each <= z]):
        key = (level, x >> (z - level), y >> (z - level))
        row = db.execute("SELECT plain, content FROM tiles WHERE (z, x, y) = (?, ?, ?)", key)
        if found := row.fetchone():
            return bytes(found[1]) if level == z or found[0] else _EMPTY
    return _EMPTY


def area_layers(db: sqlite3.Connection) -> list[str]:
    return [layer for (layer,) in db.execute("SELECT layer FROM drawn_areas ORDER BY rowid")]


def outlines_of(db: sqlite3.Connection, layer: str) -> bytes | None:
    """A layer's areas as GeoJSON."""
    found = db.execute("SELECT content FROM drawn_areas WHERE layer = ?", (layer,)).fetchone()
    return bytes(found[0]) if found else None
