"""Reads an OpenStreetMap extract."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

import osmium
import shapely
from shapely.geometry.base import BaseGeometry

from tocsin_common.geometry import Position
from tocsin_map.features import (
    AddressPoint,
    Area,
    Features,
    Landmark,
    MileMarker,
    RoadClass,
    Shape,
    ShapeKind,
    Street,
    Travel,
)
from tocsin_map.importing.codes import speed_kmh
from tocsin_map.importing.junctions import cut_at
from tocsin_map.importing.report import BadFileError, Reading

CREDIT = "© OpenStreetMap contributors"
#: What the key `osm` takes. Response areas are a centre's own; `areas` takes town boundaries.
EVERYTHING = frozenset(
    {"streets", "addresses", "landmarks", "mile_markers", "water", "parks", "buildings", "railways"}
)

Tags = Mapping[str, str]

_CLASSES: dict[str, RoadClass] = {
    "motorway": "motorway",
    **dict.fromkeys(("motorway_link", "trunk_link"), "ramp"),
    **dict.fromkeys(("trunk", "primary", "primary_link", "secondary", "secondary_link"), "major"),
    **dict.fromkeys(("tertiary", "tertiary_link"), "minor"),
    **dict.fromkeys(("residential", "unclassified", "road", "busway"), "local"),
    **dict.fromkeys(("service", "living_street", "track"), "service"),
    **dict.fromkeys(("pedestrian", "footway", "cycleway", "path", "steps", "bridleway"), "path"),
}
_LANDMARKS = (
    *("amenity", "shop", "tourism", "leisure", "healthcare", "office", "historic", "aeroway"),
    *("railway", "place", "natural", "man_made", "landuse", "building"),
)
_KEYS = (*_LANDMARKS, "highway", "waterway", "boundary", "addr:housenumber")
_OTHER_NAMES = re.compile(r"(alt|old|short|loc|official)_name|name:[a-z]{2}")
_PARKS = {"park", "garden", "playground", "nature_reserve", "recreation_ground", "golf_course"}
_GREEN = {"forest", "wood", "cemetery", "meadow", "village_green", "recreation_ground"}
_SHAPE_KEYS = {"water": "water", "park": "parks", "building": "buildings", "railway": "railways"}


def is_osm(path: Path) -> bool:
    return path.name.lower().endswith((".pbf", ".osm", ".osm.bz2", ".osm.gz"))


def read_osm(path: Path, wanted: Collection[str], reading: Reading) -> Features:
    extract = _Extract(wanted, reading)
    try:
        objects = osmium.FileProcessor(path).with_locations()
        if set(wanted) != {"streets"}:
            objects = objects.with_areas()
        for each in objects.with_filter(osmium.filter.KeyFilter(*_KEYS)):
            extract.take(each)
    except RuntimeError as error:
        cause = f"it is damaged, cut short or no OpenStreetMap extract ({error}); fetch it again"
        raise BadFileError(cause) from None
    reading.crs = "WGS 84"
    return extract.finish()


class _Extract:
    def __init__(self, wanted: Collection[str], reading: Reading) -> None:
        self._wanted, self._reading = wanted, reading
        self._found = Features(credit=CREDIT)
        self._addresses: dict[tuple[object, ...], AddressPoint] = {}
        self._wkb = osmium.geom.WKBFactory()

    def take(self, item: Any) -> None:
        tags = dict(item.tags)
        self._reading.rows += not item.is_area()
        if item.is_node() and item.location.valid():
            self._place(item.id, tags, (item.location.lat, item.location.lon))
        elif item.is_way():
            self._way(item, tags)
        elif item.is_area():
            try:
                outline = shapely.from_wkb(self._wkb.create_multipolygon(item))
            except RuntimeError:
                self._reading.skip(item.orig_id(), "its outline is broken", faulty=False)
                return
            spot = outline.representative_point()
            self._place(item.orig_id(), tags, (round(spot.y, 7), round(spot.x, 7)))
            self._shape(_surface_kind(tags), outline, tags)
            if "areas" in self._wanted and "boundary" in tags and "name" in tags:
                layer = f"{tags['boundary']} {tags.get('admin_level', '')}".strip()
                self._found.areas.append(Area(tags["name"], layer, outline))

    def _way(self, way: Any, tags: Tags) -> None:
        if kind := _line_kind(tags):
            for points in _runs(way):
                self._shape(kind, shapely.LineString([each[::-1] for each in points]), tags)
        if "highway" not in tags or "streets" not in self._wanted:
            return
        road_class = _CLASSES.get(tags["highway"])
        if road_class is None or tags.get("area") == "yes":
            self._reading.skip(way.id, "it is not a road, or is not built", faulty=False)
        elif road_class == "path" and tags.get("footway") in ("sidewalk", "crossing"):
            self._reading.skip(way.id, "it is a pavement or a crossing", faulty=False)
        elif runs := list(_runs(way)):
            self._found.streets += (_street(tags, road_class, points) for points in runs)
        else:
            self._reading.skip(way.id, "its points are outside the extract", faulty=False)

    def _shape(self, kind: ShapeKind | None, outline: BaseGeometry, tags: Tags) -> None:
        if kind and _SHAPE_KEYS[kind] in self._wanted:
            self._found.shapes.append(Shape(kind, outline, tags.get("name")))

    def _place(self, id: int, tags: Tags, position: Position) -> None:
        numbers, street = (
            tags.get("addr:housenumber"),
            tags.get("addr:street", tags.get("addr:place")),
        )
        if numbers and "addresses" in self._wanted:
            if street:
                self._address(numbers, street, tags, position)
            else:
                self._reading.skip(id, "its house number has no street", faulty=False)
        key = next((key for key in _LANDMARKS if key in tags), None)
        if key and "name" in tags and "landmarks" in self._wanted:
            kind = key if tags[key] == "yes" else tags[key]
            address = f"{numbers} {street}" if numbers and street else None
            landmark = Landmark(tags["name"], position, kind, address, _other_names(tags))
            self._found.landmarks.append(landmark)
        if tags.get("highway") == "milestone" and "mile_markers" in self._wanted:
            mile = re.match(r"\d+(\.\d+)?", tags.get("distance", ""))
            if mile and "ref" in tags:
                self._found.mile_markers.append(MileMarker(tags["ref"], float(mile[0]), position))
            else:
                self._reading.skip(id, "the milestone lacks its road or distance", faulty=False)

    def _address(self, numbers: str, street: str, tags: Tags, position: Position) -> None:
        """Every shop in a building repeats its address; one within a few hundred metres is kept."""
        flat, town, code = (tags.get(f"addr:{key}") for key in ("unit", "city", "postcode"))
        for number in filter(None, map(str.strip, re.split("[;,]", numbers))):
            key = (number.lower(), street, flat, round(position[0], 2), round(position[1], 2))
            if key not in self._addresses or "name" not in tags:
                self._addresses[key] = AddressPoint(number, street, position, flat, town, code)

    def finish(self) -> Features:
        """Ways meet where they share a node; a bridge shares none with what is below."""
        ways = self._found.streets
        uses = Counter(point for way in ways for point in way.points)
        cuts = {point for point, count in uses.items() if count > 1}
        streets = [replace(way, points=each) for way in ways for each in cut_at(way.points, cuts)]
        return replace(self._found, streets=streets, addresses=list(self._addresses.values()))


def _runs(way: Any) -> Iterator[tuple[Position, ...]]:
    """The stretches whose nodes are in the extract."""
    places = [(node.lat, node.lon) if node.location.valid() else None for node in way.nodes]
    for _, run in groupby(places, key=bool):
        if len(points := tuple(filter(None, run))) > 1:
            yield points


def _street(tags: Tags, road_class: RoadClass, points: tuple[Position, ...]) -> Street:
    refs = [each.strip() for each in tags.get("ref", "").split(";") if each.strip()]
    name = tags.get("name") or next(iter(refs), "")
    aliases = tuple(each for each in (*_other_names(tags), *refs) if each != name)
    if road_class == "path" and tags.get("emergency") in ("yes", "designated"):
        road_class = "service"
    speed = speed_kmh(tags.get("maxspeed", ""), in_mph=False)
    return Street(
        name, points, road_class=road_class, travel=_travel(tags), speed_kmh=speed, aliases=aliases
    )


def _travel(tags: Tags) -> Travel:
    implied = tags["highway"] == "motorway" or tags.get("junction") in ("roundabout", "circular")
    one_way = tags.get("oneway", "yes" if implied else "no")
    return (
        "forward" if one_way in ("yes", "true", "1") else "backward" if one_way == "-1" else "both"
    )


def _other_names(tags: Tags) -> tuple[str, ...]:
    listed = (value for key, value in tags.items() if _OTHER_NAMES.fullmatch(key))
    names = dict.fromkeys(each.strip() for value in listed for each in value.split(";"))
    return tuple(name for name in names if name and name != tags.get("name"))


def _line_kind(tags: Tags) -> ShapeKind | None:
    if tags.get("tunnel", "no") != "no":
        return None
    if tags.get("waterway") in ("river", "stream", "canal") or tags.get("natural") == "coastline":
        return "water"
    return "railway" if tags.get("railway") in ("rail", "light_rail", "narrow_gauge") else None


def _surface_kind(tags: Tags) -> ShapeKind | None:
    if tags.get("building", "no") != "no":
        return "building"
    if tags.get("natural") == "water" or tags.get("waterway") in ("riverbank", "dock"):
        return "water"
    if tags.get("landuse") in ("reservoir", "basin"):
        return "water"
    is_green = tags.get("landuse") in _GREEN or tags.get("natural") in _GREEN
    return "park" if is_green or tags.get("leisure") in _PARKS else None
