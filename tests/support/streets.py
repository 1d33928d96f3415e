"""A small grid of streets for tests of travel, with a river that two bridges cross."""

import json
from dataclasses import replace

from tocsin_map.features import Street

#: Avenues run north, 500 m apart, and streets east. The river lies between B and C Avenue.
AVENUES = ("A Avenue", "B Avenue", "C Avenue", "D Avenue")
STREETS = ("First Street", "Second Street", "Third Street", "Fourth Street", "Fifth Street")
BRIDGES = ("First Street", "Fifth Street")
#: At a local street's 30 km/h.
BLOCK_S = 60


def at(east, north):
    """The position this many blocks from the corner of A Avenue and First Street."""
    return round(38.88 + north * 0.0044966, 7), round(-77.1 + east * 0.0057771, 7)


def river_town(**changes):
    """`changes` gives new fields to the streets whose name begins with a word, such as `First`."""
    streets = [
        Street(name, (at(east, north), at(east, north + 1)))
        for east, name in enumerate(AVENUES)
        for north in range(len(STREETS) - 1)
    ] + [
        Street(name, (at(east, north), at(east + 1, north)))
        for north, name in enumerate(STREETS)
        for east in range(len(AVENUES) - 1)
        if east != 1 or name in BRIDGES
    ]
    return [replace(each, **changes.get(each.name.split()[0], {})) for each in streets]


def write_streets(path, streets):
    """As GeoJSON. Returns the centre's `map` section."""
    features = [
        {
            "type": "Feature",
            "properties": {"name": each.name, "road_class": each.road_class},
            "geometry": {"type": "LineString", "coordinates": [p[::-1] for p in each.points]},
        }
        for each in streets
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return {"streets": str(path)}
