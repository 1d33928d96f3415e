"""Positions that lie far from the centre's ground, or came swapped."""

import json
from datetime import UTC, datetime

import pytest

from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_intake.reading.documents import rows_of_xml
from tocsin_intake.reading.json_rows import rows_of_document
from tocsin_intake.reading.reader import Reader
from tocsin_map.ground import ground_of
from tocsin_operations.roster import new_board
from tocsin_operations.stray_positions import StrayPositions

NOW = datetime(2026, 3, 10, 15, tzinfo=UTC)
EAST, WEST = (38.88, -77.1), (37.77, -122.42)


def centre_at(*stations):
    units = [
        {"id": f"E{n}", "type": "engine", "agency": "fire", "lat": lat, "lon": lon}
        for n, (lat, lon) in enumerate(stations, 1)
    ]
    return Centre(id="c", agencies=[{"id": "fire", "name": "Fire"}], units=units)


def read(centre, rows):
    reader = Reader({"c": centre}, topics.ALARMS_IN, "file", NOW)
    first = reader.read(*rows)
    assert reader.read(*rows_of_document(first.record(topics.ALARMS_IN).value)) == first
    return first.item, [flag.code for flag in first.item.flags]


def at(lat, lon, **more):
    return rows_of_document(
        json.dumps({"lat": lat, "lon": lon} | (more or {"text": "fire"})).encode()
    )


def cap(shapes):
    xml = (
        '<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>a</identifier>'
        "<sender>wx@county.example</sender><sent>2026-03-10T10:00:00-05:00</sent>"
        "<status>Actual</status><msgType>Alert</msgType><scope>Public</scope>"
        f"<info><event>Flood</event><area>{shapes}</area></info></alert>"
    )
    return rows_of_xml(xml.encode(), "en")


@pytest.mark.parametrize("town", [EAST, WEST, (51.5, -0.1), (-33.9, 151.2)])
def test_a_swapped_position_is_turned_round_and_a_far_one_is_kept_and_flagged(town):
    centre = centre_at(town)
    for given, position, flags in [
        (town, town, []),
        (town[::-1], town, ["swapped-position"]),
        ((town[0] + 2, town[1]), (town[0] + 2, town[1]), ["far-position"]),
        ((0, 0), None, []),
    ]:
        alarm, codes = read(centre, at(*given))
        assert (alarm.position, codes) == (position, flags)


def test_a_centre_with_no_ground_flags_nothing():
    alarm, codes = read(Centre(id="c"), at(-77.1, 38.88))
    assert (alarm.position, codes) == ((-77.1, 38.88), [])


@pytest.mark.parametrize(("lat", "lon"), [EAST, WEST])
def test_shapes_with_longitude_first_are_turned_round(lat, lon):
    ring = [
        (lat - 0.1, lon - 0.1),
        (lat - 0.1, lon + 0.1),
        (lat + 0.2, lon),
        (lat - 0.1, lon - 0.1),
    ]
    written = " ".join(f"{x},{y}" for y, x in ring)
    alarm, codes = read(centre_at((lat, lon)), cap(f"<polygon>{written}</polygon>"))
    assert (alarm.alert.polygons, codes) == ((tuple(ring),), ["swapped-position"])
    assert alarm.position == pytest.approx((lat, lon))
    alarm, codes = read(centre_at((lat, lon)), cap(f"<circle>{lon},{lat} 2</circle>"))
    assert (alarm.alert.circles[0].centre, codes) == ((lat, lon), ["swapped-position"])
    assert (alarm.position, alarm.extra.get("alert.longitude_first")) == ((lat, lon), None)


def test_a_shape_off_the_globe_that_is_not_here_either_way_stays_left_out():
    alarm, codes = read(centre_at(EAST), cap("<circle>95,1 2</circle>"))
    assert (alarm.position, alarm.alert.circles, codes) == (None, (), ["bad-area"])


def test_a_wide_area_that_covers_the_ground_is_not_far():
    _, codes = read(centre_at(EAST), cap("<polygon>36,-84 36,-76 40,-76 40,-84 36,-84</polygon>"))
    assert codes == []


def test_the_ground_crosses_the_180th_meridian_and_ignores_a_mistyped_station():
    ground = ground_of(centre_at((-16.8, 179.9), (-16.7, -179.9), (-16.9, 179.8), (16.8, 17.9)))
    assert [ground.holds(each) for each in [(-16.8, -179.7), (-16.8, 0), (16.8, 17.9)]] == [
        True,
        False,
        False,
    ]


def test_a_units_stray_position_is_told_once_a_spell():
    centre = centre_at(WEST)
    reader, board = Reader({"c": centre}, topics.UNITS_IN, "file", NOW), new_board(centre, NOW)
    strays, positions = StrayPositions(), []
    board.drain()
    for given in [WEST[::-1], WEST[::-1], EAST, EAST, WEST, EAST]:
        _, report = reader.read_unit(*at(*given, unit="E1"))
        strays.look_at(board, report)
        positions.append((report.lat, report.lon))
    assert positions == [WEST, WEST, EAST, EAST, WEST, EAST]
    assert [each.rule for each in board.drain()] == ["swapped-position", *["far-position"] * 2]
