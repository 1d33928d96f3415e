"""Publishers' columns and codes are read by their meaning."""

import pytest

from tests.support.gis import at, geojson, layer, line, point, read, square
from tocsin_map.features import Side
from tocsin_map.importing.importer import MapError

EAST = line((0, 0), (100, 0))


def street(tmp_path, cells, **options):
    file = geojson(tmp_path / "streets.geojson", [(EAST, cells)])
    (only,) = read(streets={"file": file, **options})[0].streets
    return only


@pytest.mark.parametrize(
    "headings",
    [
        "FromAddr_L ToAddr_L FromAddr_R ToAddr_R",
        "LFROMADD LTOADD RFROMADD RTOADD",
        "LFROMHN LTOHN RFROMHN RTOHN",
        "FROMLEFT TOLEFT FROMRIGHT TORIGHT",
        "L_F_ADD L_T_ADD R_F_ADD R_T_ADD",
        "LF_FADD LF_TOADD RT_FADD RT_TOADD",
        "FRADDL TOADDL FRADDR TOADDR",
        "l_low_hn l_high_hn r_low_hn r_high_hn",
        "LEFTADD1 LEFTADD2 RGTADD1 RGTADD2",
        "L_ADRS_FROM L_ADRS_TO R_ADRS_FROM R_ADRS_TO",
        "LEFT_FROM_ LEFT_TO_AD RIGHT_FROM RIGHT_TO_A",
        "LeftFromAd LeftToAddr RightFromA RightToAdd",
        "ADLF ADLT ADRF ADRT",
    ],
)
def test_ranges(tmp_path, headings):
    cells = dict(zip(headings.split(), (1, 99, 2, 98), strict=True))
    found = street(tmp_path, {"NAME": "Oak St"} | cells)
    assert (found.left, found.right) == (Side(1, 99), Side(2, 98))


@pytest.mark.parametrize(
    ("cells", "name"),
    [
        ({"St_PreDir": "North", "St_Name": "Oak", "St_PosTyp": "Street"}, "North Oak Street"),
        (
            {"St_PreTyp": "Avenue", "St_PreSep": "of the", "St_Name": "Arts", "St_PosDir": "West"},
            "Avenue of the Arts West",
        ),
        ({"PRD": "N", "RD": "OAK", "STS": "ST", "POD": ""}, "N OAK ST"),
        ({"FEDIRP": "E", "FENAME": "E", "FETYPE": "St"}, "E E St"),
        ({"STREET": "OAK", "ST_TYPE": "ST", "STREETNAME": "OAK ST"}, "OAK ST"),
        ({"FULLNAME": "N Oak Street", "PREDIR": "N", "TYPE": "ST"}, "N Oak Street"),
        ({"STREET": 4711, "NAME": "Oak St", "TYPE": "Collector"}, "Oak St"),
        ({"STREET_NAM": "Stone", "STREET_TYP": "St"}, "Stone St"),
    ],
)
def test_names(tmp_path, cells, name):
    assert street(tmp_path, cells).name == name


@pytest.mark.parametrize("typed", ["1,201", "1.201", "1 201", "1201.0", "1.201E+03", "\uff11201"])
def test_numbers_as_spreadsheets_write_them(tmp_path, typed):
    assert street(tmp_path, {"NAME": "Oak St", "L_FROM": typed, "L_TO": 1299}).left.first == 1201
    file = geojson(tmp_path / "points.geojson", [(point(0, 0), {"NUMBER": typed, "STREET": "Oak"})])
    assert read(addresses=file)[0].addresses[0].number == "1201"


def test_a_nena_centreline(tmp_path):
    cells = {
        **{"RCL_NGUID": "1@example.org", "St_Name": "Oak", "St_PosTyp": "Street"},
        **{"FromAddr_L": 0, "ToAddr_L": 98, "FromAddr_R": 1, "ToAddr_R": 9},
        **{"Parity_L": "E", "Parity_R": "B", "IncMuni_L": "Ayer", "IncMuni_R": "Unincorporated"},
        **{"PostCode_L": 1432, "OneWay": "TF", "SpeedLimit": 25, "RoadClass": "Secondary"},
    }
    found = street(tmp_path, cells)
    assert found.left == Side(2, 98, "Ayer", "01432")
    assert found.right == Side(1, 9, odd_and_even=True)
    assert (found.travel, found.speed_kmh, found.road_class) == ("backward", 40.2, "major")


@pytest.mark.parametrize(
    ("codes", "ways"),
    [
        (("FT", "TF", "B"), "forward backward both"),
        ((1, -1, 0), "forward backward both"),
        (("Y", "N", None), "forward both both"),
        (("F", "T", "B"), "forward backward both"),
        (("F", "T", "F"), "both forward both"),
        (("EB", "WB", ""), "forward backward both"),
    ],
)
def test_one_way_codes(tmp_path, codes, ways):
    rows = [
        (line((0, 50 * n), (100, 50 * n)), {"NAME": "Oak St", "ONE_WAY": code})
        for n, code in enumerate(codes)
    ]
    found, _ = read(streets=geojson(tmp_path / "streets.geojson", rows))
    assert [each.travel for each in found.streets] == ways.split()


def test_options_override_what_is_recognised(tmp_path):
    cells = {"NAME": "wrong", "VOIE": "Rue Haute", "SENS": "2", "SPEED": 50}
    options = {
        "columns": {"name": "voie", "one_way": "SENS"},
        "values": {"one_way": {"2": "backward"}},
        "defaults": {"town": "Ayer"},
        "speed_unit": "km/h",
    }
    found = street(tmp_path, cells, **options)
    assert (found.name, found.travel, found.speed_kmh) == ("Rue Haute", "backward", 50)
    assert found.left.town == "Ayer"


def test_what_is_no_street_is_skipped_and_says_why(tmp_path):
    kinds = [("S1400", "Built"), ("S1710", ""), ("H3010", ""), ("S1400", "PAPER"), ("S1400", "x")]
    rows = [
        (line((0, 50 * n), (100, 50 * n)), {"FULLNAME": f"Way {n}", "MTFCC": code, "STATUS": state})
        for n, (code, state) in enumerate(kinds)
    ]
    file = geojson(tmp_path / "edges.geojson", [*rows, (None, {"FULLNAME": "Lost St"})])
    found, report = read(streets={"file": file, "skip": {"status": "X"}})
    assert [each.road_class for each in found.streets] == ["local", "path"]
    assert {why: each["rows"] for why, each in report["files"][0]["skipped"].items()} == {
        "it is not a road": [3],
        "it is not built, or is gone": [4],
        "its status is 'x'": [5],
        "it has no position": [6],
    }


@pytest.mark.parametrize(
    "cells",
    [
        {"Add_Number": 12, "AddNum_Suf": "A", "St_Name": "Oak", "St_PosTyp": "St", "Unit": "4"},
        {"AddNo_Full": "12A", "Add_Number": 12, "StNam_Full": "Oak St", "Unit": "4"},
        {"NUMBER": "12A", "STREET": "Oak St", "UNIT": "4", "HASH": "9f"},
        {"ADDRNUM": "12A", "FULLNAME": "Oak St", "FULLADDR": "12A Oak St", "UNITID": "4"},
        {"ADDRESS": "12A", "STREET": "Oak St", "APT": "4"},
        {"SITE_ADDRESS": "12A Oak St Apt 4, Ayer MA"},
        {"address": "Oak St 12A", "flat": "4"},
    ],
)
def test_address_points(tmp_path, cells):
    file = geojson(tmp_path / "points.geojson", [(point(5, 5), cells)])
    (found,) = read(addresses=file)[0].addresses
    assert (found.number, found.street, found.flat) == ("12A", "Oak St", "4")
    assert found.position == at(5, 5)[::-1]


def test_areas_are_named_by_their_one_telling_column_and_their_parts_united(tmp_path):
    rows = [
        (square(100 * n, 0, 50), {"OBJECTID": n, "AGENCY": "FD", "CO": name, "AREA": n + 0.5})
        for n, name in enumerate(("E1", "E2", "E1"))
    ]
    found, _ = read(areas=geojson(tmp_path / "engines.geojson", rows))
    assert [(each.name, each.layer) for each in found.areas] == [
        ("E1", "engines"),
        ("E2", "engines"),
    ]
    assert found.areas[0].outline.contains(point(225, 25))


def test_aliases_and_mile_markers(tmp_path):
    streets = layer(tmp_path / "roads.shp", [(EAST, {"NAME": "King Blvd", "ALIAS": "Route 9"})])
    (tmp_path / "aliases.csv").write_text("street,alias\nKING BOULEVARD,MLK\nNo Such St,X\n")
    posts = geojson(tmp_path / "posts.geojson", [(point(5, 0), {"ROUTE": "I-9", "MILEPOST": 1.5})])
    found, report = read(streets=streets, aliases=tmp_path / "aliases.csv", mile_markers=posts)
    assert found.streets[0].aliases == ("Route 9", "MLK")
    assert [(each.road, each.mile) for each in found.mile_markers] == [("I-9", 1.5)]
    assert list(report["files"][-1]["skipped"]) == ["its street is not on the map"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, r"no column was recognised as `street`.* one of VOIE"),
        ({"columns": {"street": "VOYE"}}, "has no column 'VOYE'; did you mean 'VOIE'"),
        ({"columns": {"stret": "VOIE"}}, "no key 'stret' here; did you mean 'street'"),
    ],
)
def test_a_missing_column_is_named(tmp_path, options, cause):
    with pytest.raises(MapError, match=cause):
        street(tmp_path, {"VOIE": "Rue Haute"}, **options)
