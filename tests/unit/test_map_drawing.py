"""The tiles that the console draws a centre's map from."""

import gzip
import json
import math
import sqlite3
from itertools import accumulate

import pytest
import shapely

from tocsin_map.drawing.figures import as_signed
from tocsin_map.drawing.tiles import EXTENT, area_layers, outlines_of, tile_at, write
from tocsin_map.features import AddressPoint, Area, Features, Shape, Street

LAT, LON = 38.8805, -77.1075


def drawn(**features):
    db = sqlite3.connect(":memory:")
    write(Features(**features), db)
    return db


def in_tiles(z, lat, lon):
    down = (1 - math.log(math.tan(math.radians(45 + lat / 2))) / math.pi) / 2
    return (lon + 180) / 360 * 2**z, down * 2**z


def tile(db, z, lat=LAT, lon=LON):
    x, y = in_tiles(z, lat, lon)
    return json.loads(gzip.decompress(tile_at(db, z, int(x), int(y))))


def corners(figure):
    return list(zip(accumulate(figure[3::2]), accumulate(figure[4::2]), strict=True))


def eastwards(name, start, end, **more):
    return Street(name, ((LAT, LON + start), (LAT, LON + end)), **more)


def test_blocks_are_joined_into_one_named_line_in_its_true_place():
    db = drawn(streets=[eastwards("MILL ST", 0, 0.001), eastwards("MILL ST", 0.002, 0.001)])
    (street,) = tile(db, 15)["local"]
    assert street[0] == "Mill St"
    ends = [in_tiles(15, LAT, lon) for lon in (LON, LON + 0.002)]
    assert sorted(corners(street)) == [tuple(round(n % 1 * EXTENT) for n in end) for end in ends]


@pytest.mark.parametrize(("travel", "way"), [("forward", 1), ("backward", -1)])
def test_a_one_way_street_runs_with_its_traffic_in_every_tile_that_it_crosses(travel, way):
    db = drawn(streets=[eastwards("Bank St", -0.05, 0.05, travel=travel)])
    for lon in (LON - 0.04, LON, LON + 0.04):
        (street,) = tile(db, 15, lon=lon)["local"]
        assert street[2] == 1
        assert street[5] * way > EXTENT


def test_small_things_and_their_names_wait_for_closer_zooms():
    db = drawn(
        streets=[
            eastwards("I-470", 0, 0.02, road_class="motorway"),
            eastwards("Mill St", 0, 0.002),
            eastwards("Back Aly", 0, 0.002, road_class="service"),
        ],
        addresses=[AddressPoint("12", "Mill St", (LAT, LON), flat) for flat in "AB"],
        shapes=[Shape("building", shapely.Point(LON, LAT).buffer(0.00005))],
    )

    def names(z):
        return {kind: [each[0] for each in figures] for kind, figures in tile(db, z).items()}

    assert names(7) == {"motorway": [""]}
    assert names(11) == {"motorway": ["I-470"], "local": [""]}
    assert names(13) == {"motorway": ["I-470"], "local": ["Mill St"], "service": [""]}
    assert names(15) == names(13) | {"service": ["Back Aly"], "building": [""], "number": ["12"]}


def test_open_water_takes_few_tiles_and_an_island_stays_dry():
    island = shapely.Point(LON, LAT).buffer(0.001)
    db = drawn(shapes=[Shape("water", shapely.Point(LON, LAT).buffer(0.3) - island)])
    (sea,) = tile(db, 15, lon=LON + 0.15)["water"]
    assert shapely.Polygon(corners(sea)).contains(shapely.box(0, 0, EXTENT, EXTENT))
    assert {shapely.LinearRing(corners(e)).is_ccw for e in tile(db, 15)["water"]} == {True, False}
    assert tile(db, 15, lon=LON + 0.5) == {}
    # The sea lies on about 3,000 tiles of the closest zoom.
    assert db.execute("SELECT count(*) FROM tiles").fetchone()[0] < 1000


def test_faulty_shapes_are_drawn_as_far_as_they_can_be():
    bow = [(LON, LAT), (LON + 0.03, LAT + 0.001), (LON + 0.03, LAT), (LON, LAT + 0.001)]
    odd = [shapely.Polygon(bow), shapely.Polygon(), shapely.Point(LON, LAT)]
    db = drawn(
        streets=[eastwards("Dot St", 0, 0), Street("Pole Rd", ((90, 0), (89.9, 0.01)))],
        shapes=[Shape("park", each) for each in odd],
    )
    assert set(tile(db, 15)) == {"park"}
    assert tile(drawn(), 15) == {}


def test_areas_are_kept_by_layer():
    square = shapely.box(LON, LAT, LON + 0.01, LAT + 0.01)
    db = drawn(areas=[Area("E1", "engines", square), Area("Car 2", "police", square)])
    assert area_layers(db) == ["engines", "police"]
    (area,) = json.loads(gzip.decompress(outlines_of(db, "police")))["features"]
    assert area["properties"] == {"name": "Car 2"}
    assert shapely.geometry.shape(area["geometry"]).equals_exact(square, 1e-6, normalize=True)
    assert outlines_of(db, "ladders") is None


@pytest.mark.parametrize(
    ("filed", "signed"),
    [
        ("03RD ST", "3rd St"),
        ("O'FARRELL ST", "O'Farrell St"),
        ("MCALLISTER ST NW", "McAllister St NW"),
        ("US HWY 1A", "US Hwy 1A"),
        ("I- 71", "I-71"),
        ("I-280 SOUTHBOUND", "I-280 Southbound"),
        ("Yrjö-Koskisen katu", "Yrjö-Koskisen katu"),
    ],
)
def test_names_read_as_on_a_street_sign(filed, signed):
    assert as_signed(filed) == signed
