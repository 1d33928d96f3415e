"""The finder on a small map, and intake's placing with it."""

import json
from datetime import UTC, datetime

import pytest

from tocsin_cli.commands.locate import locate
from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.events import derive_id
from tocsin_common.geometry import distance_m
from tocsin_intake.desk import digest_of, is_resend
from tocsin_intake.reading.json_rows import rows_of_document
from tocsin_intake.reading.reader import Reader
from tocsin_intake.reading.rows import Row
from tocsin_map.features import AddressPoint, Features, Landmark, MileMarker, Side, Street
from tocsin_map.finding import Finder
from tocsin_map.map_file import write_map


def at(east, north):
    """So many hundred metres from the corner of Mill St and 1st Ave."""
    return round(40 + north * 0.0009, 7), round(-75 + east * 0.001174, 7)


def street(name, north, blocks=4, west=0, town="Dover", code="11111", **more):
    """It runs east, with a hundred numbers to a block and the odd ones on its north side."""
    return [
        Street(
            name,
            (at(west + block, north), at(west + block + 1, north)),
            Side(100 * block + 1, 100 * block + 99, town, code),
            Side(100 * block + 2, 100 * block + 98, town, code),
            **more,
        )
        for block in range(blocks)
    ]


def avenue(name, east):
    return [Street(name, (at(east, north), at(east, north + 2))) for north in range(0, 12, 2)]


FEATURES = Features(
    streets=[
        *street("MILL ST", 0),
        *street("Rainier Ave S", 2),
        *street("Martin Luther King Jr Way", 4),
        *street("N Cedar St", 6),
        *street("S Cedar St", -20),
        *street("Spruce St", 8),
        *street("Spruce Ave", -30),
        *street("Lewis and Clark Trail", 10, aliases=("Explorers Road",)),
        *street("Church St", 12),
        *street("Church St", 12, west=90, town="Salem", code="22222"),
        *street("Lane St", -60),
        *street("Broadway", -40),
        *street("Broadway Ct", -50),
        *avenue("01ST AVE", 0),
        *avenue("02ND AVE", 1),
        *avenue("03RD AVE", 2),
        Street("Crescent Rd", (at(1, 0), at(2, -1), at(4, 0))),
        Street("Canal Rd", (at(0, -70), at(1, -70)), Side(1, 99, odd_and_even=True)),
        Street("Flyover Rd", (at(3.5, 1), at(3.5, 3))),
    ],
    addresses=[
        AddressPoint("120", "Mill Street", at(1.3, -0.4)),
        AddressPoint("10", "Quay Ln", at(20, 0)),
        AddressPoint("30", "Quay Ln", at(21, 0)),
        AddressPoint("13-15", "Yrjönkatu", at(30, 0)),
        AddressPoint("7", "Kluuvi", at(40, 0)),
    ],
    landmarks=[
        Landmark("Harborview Medical Center", at(50, 0)),
        Landmark("Garfield High School", at(60, 0)),
        Landmark("Corner Mart", at(70, 0)),
        Landmark("Corner Mart", at(80, 0)),
        Landmark("Mill Street", at(3, 0), kind="bus stop"),
    ],
    mile_markers=[MileMarker("Interstate 5", 165 + mile, at(-20, 16 * mile)) for mile in (0, 1)],
)
HOME = {"phone": "+17035550142", "address": "10 Quay Ln", "lat": at(20, 0)[0], "lon": at(20, 0)[1]}
CALLER = {"caller": {"phone": HOME["phone"]}}


@pytest.fixture(scope="module")
def small_map(tmp_path_factory):
    return write_map(FEATURES, tmp_path_factory.mktemp("finding") / "small.map")


@pytest.fixture(scope="module")
def finder(small_map):
    lat, lon = at(-9, -9)
    return Finder(
        Centre(id="c", sites=[{"name": "Fuel Depot 2", "lat": lat, "lon": lon}]), small_map
    )


@pytest.mark.parametrize(
    ("text", "where"),
    [
        ("120 Mill St", (1.3, -0.4)),
        ("251 Mill Street", (2.5, 0.1)),
        ("250 Mill St Apt 4B", (2.5, -0.1)),
        ("apartment 12, 250 Mill St, Dover, DE 11111", (2.5, -0.1)),
        ("250 Mill", (2.5, -0.1)),
        ("50 Canal Rd", (0.5, -69.9)),
        ("250 Mill St, side door", (2.5, -0.1)),
        ("two hundred fifty Mill St", (2.5, -0.1)),
        ("250 Rainier Ave", (2.5, 1.9)),
        ("250 Ranier Ave S", (2.5, 1.9)),
        ("250 Rainier Avenu S", (2.5, 1.9)),
        ("250 MLK Way", (2.5, 3.9)),
        ("250 Explorers Rd", (2.5, 9.9)),
        ("250 Lewis & Clark Trl", (2.5, 9.9)),
        ("250 Broadway", (2.5, -40.1)),
        ("250 Church St, Salem", (92.5, 11.9)),
        ("250 Church Salem", (92.5, 11.9)),
        ("250 Church St 11111", (2.5, 11.9)),
        ("250 Spruce cross 3rd Ave", (2.5, 7.9)),
        ("20 Quay Lane", (20.5, 0)),
        ("Yrjonkatu 15 A 3", (30, 0)),
        ("Kluuvi 7", (40, 0)),
        ("200 block of Mill St", (2.5, 0)),
        ("200 blokc of Mill St", (2.5, 0)),
        ("Mill Street and Third Avenue", (2, 0)),
        ("corner of 3rd and Mill", (2, 0)),
        ("3 AV/MILL ST", (2, 0)),
        ("Cedar @ 2nd", (1, 6)),
        ("Mill St between 2nd and 3rd", (1.5, 0)),
        ("Flyover Rd & Rainier", (3.5, 2)),
        ("Garfield High School", (60, 0)),
        ("in front of Harborview", (50, 0)),
        ("fuel depot 2", (-9, -9)),
        ("I-5 northbound at mile marker 165.5", (-20, 8)),
        ("my kitchen is on fire at 250 Spruce Street", (2.5, 7.9)),
        ("smoke at 250 Church St in Salem, please hurry", (92.5, 11.9)),
        ("a man fell outside Harborview and is bleeding", (50, 0)),
    ],
)
def test_a_place_is_found_as_callers_give_it(finder, text, where):
    found = finder.locate(text)
    assert found.position, found.why
    assert distance_m(found.position, at(*where)) < 12


@pytest.mark.parametrize(
    ("text", "why", "first"),
    [
        ("Mill St", "whole street", "Mill St, Dover"),
        ("Lewis and Clark Trail", "whole street", "Lewis and Clark Trail, Dover"),
        ("900 Mill St", "no number 900", "399 Mill St, Dover"),
        ("250 Cedar St", "fits both", "250 N Cedar St, Dover"),
        ("250 Spruce", "fits both", "250 Spruce St, Dover"),
        ("250 Church St", "fits both", "250 Church St, Dover"),
        ("250 Mill St, Norton", "not in the town", "250 Mill St, Dover"),
        ("250 Mill St 99999", "postal code", "250 Mill St, Dover"),
        ("250 Mill Ave", "only like", "250 Mill St, Dover"),
        ("250 Hill St", "only like", "250 Mill St, Dover"),
        ("250 Rainier Ave N", "only like", "250 Rainier Ave S, Dover"),
        ("250 Mill Grove", "start of a name", "250 Mill St, Dover"),
        ("Crescent Rd & Mill St", "more than one place", "Crescent Rd & Mill St"),
        ("Corner Mart", "more than one place", "Corner Mart"),
        ("Fuel Depot 3", "only like", "Fuel Depot 2"),
        ("I-5 MM 190", "no marker", "Interstate 5 at mile 166"),
        ("fire at 250 Mill St and at 20 Quay Ln", "name both", "250 Mill St, Dover"),
        ("she was taken to Harborview Medical Center", "happened", "Harborview Medical Center"),
        ("Mill St & Spruce St", "do not meet", None),
        ("debris in the 3 lane", "no such place", None),
        ("my 2 cats are stuck", "no such place", None),
    ],
)
def test_an_unsure_place_is_left_to_a_person(finder, text, why, first):
    found = finder.locate(text)
    assert found.position is None
    assert why in found.why
    assert next((each.address for each in found.candidates), None) == first


@pytest.mark.parametrize(
    ("where", "address"),
    [
        ((1.3, -0.45), "120 Mill St"),
        ((2.51, 2.15), "251 Rainier Ave S, Dover"),
        ((2.5, 1.85), "250 Rainier Ave S, Dover"),
        ((2.02, 4.05), "3rd Ave & Martin Luther King Jr Way"),
        ((0, 3), "1st Ave between Rainier Ave S and Martin Luther King Jr Way"),
        ((500, 500), None),
    ],
)
def test_a_position_has_its_nearest_address(finder, where, address):
    found = finder.address_at(at(*where))
    assert (found and found.address) == address


@pytest.mark.parametrize(
    ("typed", "first", "cross_streets"),
    [
        ("150 Rai", "150 Rainier Ave S, Dover", ("2nd Ave", "3rd Ave")),
        ("150 Spruce A", "150 Spruce Ave, Dover", ()),
        ("Rainier & 2", "Rainier Ave S & 2nd Ave, Dover", ()),
        ("Rainier &", "Rainier Ave S & 1st Ave, Dover", ()),
        ("garf", "Garfield High School", ()),
    ],
)
def test_an_address_is_completed_as_it_is_typed(finder, typed, first, cross_streets):
    best = finder.suggest(typed, 5)[0]
    assert (best.address, best.cross_streets) == (first, cross_streets)


@pytest.fixture
def mapped(small_map, monkeypatch):
    monkeypatch.setattr("tocsin_map.finding.finder.map_of", lambda centre: small_map)
    return Centre(id="c", intake={"callers": [HOME]})


def read(centre, fields):
    reader = Reader({"c": centre}, topics.ALARMS_IN, "file", datetime(2026, 3, 10, tzinfo=UTC))
    first = reader.read(Row(1, b"", {"text": "fire"} | fields))
    (again,) = rows_of_document(first.record(topics.ALARMS_IN).value)
    assert reader.read(again) == first
    return first.item


@pytest.mark.parametrize(
    ("fields", "address", "flag"),
    [
        ({"address": "120 mill"}, "120 mill", "placed-by-address"),
        ({"text": "fire at 120 Mill Street"}, "120 Mill St", "placed-by-words"),
        ({"text": "fire at 120 Mill St", "address": "Mill St"}, "Mill St", "placed-by-words"),
        (CALLER | {"text": "fire at 120 Mill St"}, "120 Mill St", "placed-by-words"),
        (
            {"lat": at(1.3, -0.4)[0], "lon": at(1.3, -0.4)[1]},
            "120 Mill St",
            "address-from-position",
        ),
    ],
)
def test_intake_places_an_alarm_and_says_how(mapped, fields, address, flag):
    alarm = read(mapped, fields)
    assert (alarm.position, alarm.address) == (at(1.3, -0.4), address)
    assert [each.code for each in alarm.flags] == [flag]


@pytest.mark.parametrize(
    ("fields", "candidates"),
    [
        ({"address": "250 Spruce"}, ["250 Spruce St, Dover", "250 Spruce Ave, Dover"]),
        (CALLER | {"text": "crash on Mill St"}, ["Mill St, Dover", "Mill Street", "10 Quay Ln"]),
        (CALLER | {"text": "fire at 9 Unmapped Rd"}, ["10 Quay Ln"]),
    ],
)
def test_an_unsure_alarm_keeps_its_candidates(mapped, fields, candidates):
    alarm = read(mapped, fields)
    assert (alarm.position, [each.address for each in alarm.candidates]) == (None, candidates)
    assert [each.code for each in alarm.flags] == ["ambiguous-place"]


@pytest.mark.parametrize("text", ["my 2 year old fell in the kitchen", "fire at 10 Quay Lane"])
def test_a_caller_who_names_no_other_place_is_at_home(mapped, text):
    assert [each.code for each in read(mapped, CALLER | {"text": text}).flags] == [
        "placed-by-caller"
    ]


def earlier_digest(alarm):
    """As the first release made it, of an alarm with whatever its tables had filled in."""
    fields = {"at", "flags", "extra", "place_as_sent"}
    return derive_id(alarm.model_dump_json(exclude=fields, exclude_defaults=True))


@pytest.mark.parametrize(
    "fields",
    [
        {"address": "120 Mill St"},
        {"address": "250 Spruce"},
        {"text": "fire at 120 Mill St"},
        {"address": "120 Mill St", "lat": 0, "lon": 0},
        {"lat": 40.0, "lon": -75.0},
    ],
)
def test_a_map_does_not_make_a_resent_alarm_look_new(small_map, monkeypatch, fields):
    before = read(Centre(id="c"), fields)
    monkeypatch.setattr("tocsin_map.finding.finder.map_of", lambda centre: small_map)
    after = read(Centre(id="c"), fields)
    assert after != before
    assert digest_of(after) == digest_of(before) == earlier_digest(before)


def test_an_alarm_that_was_once_placed_at_home_is_known_again(mapped):
    fields = CALLER | {"text": "fire at 120 Mill St"}
    at_home = read(mapped, CALLER).model_copy(update={"text": fields["text"]})
    assert is_resend(read(mapped, fields), earlier_digest(at_home), mapped)
    assert not is_resend(
        read(mapped, fields | {"lat": 40, "lon": -75}), earlier_digest(at_home), mapped
    )


def test_a_failed_search_loses_no_alarm(mapped, monkeypatch):
    monkeypatch.setattr(Finder, "locate", lambda *_, **__: 1 / 0)
    assert [each.code for each in read(mapped, {"address": "1 Mill St"}).flags] == ["unplaced"]


def test_locate_prints_a_row_for_every_line(tmp_path, capsys):
    centre = {"id": "c", "intake": {"addresses": [{"address": "5 Oak Rd", "lat": 3, "lon": 4}]}}
    (tmp_path / "centre.yaml").write_text(json.dumps(centre))
    (tmp_path / "places.txt").write_text("5 Oak Road\n\nOak Rd\n")
    locate(str(tmp_path / "places.txt"), tmp_path / "centre.yaml", as_json=True)
    rows = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [(row["text"], row["lat"]) for row in rows] == [
        ("5 Oak Road", 3),
        ("", None),
        ("Oak Rd", None),
    ]
    assert list(rows[0]) == ["text", "lat", "lon", "address", "areas", "why", "candidates"]
    assert rows[2]["candidates"] == [{"address": "Oak Rd", "lat": 3, "lon": 4}]


def test_a_town_that_the_map_cannot_check_is_not_passed_off_as_checked(finder):
    assert "town was not checked" in finder.locate("10 Quay Ln, Norton").why
    assert "town" not in finder.locate("10 Quay Ln").why
    assert "town" not in finder.locate("250 Mill St, Dover").why
