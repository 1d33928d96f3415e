"""Drive times and routes on the map's streets. Importing this package loads neither numpy nor
scipy, so a centre with no map never pays for them."""

import sqlite3
from functools import lru_cache
from typing import TYPE_CHECKING

from tocsin_common.centre import Centre
from tocsin_common.events.roads import RoadPart
from tocsin_common.geometry import Position

if TYPE_CHECKING:
    from tocsin_map.features import Features
    from tocsin_map.map_file import MapFile
    from tocsin_map.roads.driving import Roads


Lines = tuple[tuple[Position, ...], ...]


class NoSuchRoadError(ValueError):
    """Its text says what to mend."""


def roads_of(centre: Centre) -> "Roads | None":
    """None if the centre has no map, or its map has no street that a vehicle can use."""
    from tocsin_map.map_file import map_of

    map_file = map_of(centre)
    return roads_in(map_file) if map_file else None


@lru_cache(maxsize=16)
def roads_in(map_file: "MapFile") -> "Roads | None":
    if not map_file.db.execute("SELECT 1 FROM road_arrays LIMIT 1").fetchone():
        return None
    from tocsin_map.roads.driving import Roads
    from tocsin_map.roads.network import Network

    return Roads(Network.read(map_file.db))


def part_meant(roads: "Roads | None", part: RoadPart) -> tuple[str, Lines]:
    """The description and the lines of a part of a road, or NoSuchRoadError."""
    if roads is None:
        raise NoSuchRoadError("the centre has no map of its streets, so no road can be closed")
    from tocsin_map.roads.closing import described

    return described(roads, part)


def write(features: "Features", db: sqlite3.Connection) -> None:
    """Adds the road network to a map file."""
    from tocsin_map.roads.building import network_of

    db.execute("CREATE TABLE road_arrays (name TEXT PRIMARY KEY, npy BLOB NOT NULL)")
    if network := network_of(features.streets):
        network.write(db)
