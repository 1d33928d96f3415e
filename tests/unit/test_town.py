"""The made-up town, as the real importer reads it; and coverage on a real city's districts."""

import json
from pathlib import Path

import yaml
from typer.testing import CliRunner

from tests.support.rig import START
from tocsin_cli.demo.town import write_town
from tocsin_cli.main import build_app
from tocsin_common.centre import Centre
from tocsin_map.areas import areas_at, areas_of
from tocsin_map.coverage.survey import Surveyor
from tocsin_map.map_file import map_of
from tocsin_map.roads import roads_of
from tocsin_operations.roster import new_board


def survey(centre, out=()):
    free = [each for id, each in new_board(centre, START).units.items() if id not in out]
    return Surveyor(centre, areas_of(centre), roads_of(centre)).survey(free)


def uncovered(found):
    return [area.name for each in found for area in each.areas if not area.covered]


def test_one_seed_always_gives_the_same_town(town_file, tmp_path):
    for path in map(Path, write_town(tmp_path).values()):
        assert path.read_bytes() == (town_file.with_name("millford") / path.name).read_bytes()


def test_the_town_is_read_whole_and_its_stations_cover_it(town_centre):
    report = map_of(town_centre).report
    assert [each["skipped"] for each in report["files"] if each["skipped"]] == []
    assert report["roads"]["cut_off_km"] == 0
    assert areas_at(town_centre, (38.88, -77.1)) == ("Old Town",)
    assert uncovered(survey(town_centre)) == []


def test_check_warns_of_areas_units_and_stations_that_do_not_exist(town_file):
    centre = yaml.safe_load(town_file.read_text()) | {
        "run_cards": [{"service": "fire", "areas": ["old-town", "Westfeld"], "units": {}}],
        "first_due": [{"area": "Lakesid", "order": ["e4", "station 2", "E44"], "types": "boat"}],
        "coverage": {"within": {"engin": "4m"}, "layers": {"engine": "beats"}},
    }
    path = town_file.with_name("mistaken.yaml")
    path.write_text(yaml.safe_dump(centre))
    result = CliRunner().invoke(build_app("check"), ["check", str(path), "--json"])
    warnings = [json.dumps(each) for each in json.loads(result.stdout)["warnings"]]
    for name in ("Westfeld", "Lakesid", "E44", "boat", "engin", "beats"):
        assert sum(f" {name!r}, so" in each for each in warnings) == 1
    assert len(warnings) == 6
    assert any("did you mean 'Westfield'" in each for each in warnings)


def test_cambridges_west_is_uncovered_without_its_three_engines_and_one_move_mends_it(corpus):
    folder = corpus / "maps/cambridge"
    stations = json.loads((folder / "PUBLICSAFETY_FireStations.geojson").read_text())["features"]
    units = [
        {"id": name, "station": name, "type": "engine", "agency": "fire", "lat": lat, "lon": lon}
        for each in stations
        for name, (lon, lat) in [(each["properties"]["SITE_NAME"], each["geometry"]["coordinates"])]
    ]
    layers = [folder / f"PUBLICSAFETY_Fire{each}Districts.geojson" for each in ("Ladder", "Engine")]
    centre = Centre.model_validate(
        {
            "id": "cambridge",
            "agencies": [{"id": "fire", "name": "Fire"}],
            "units": units,
            "map": {"streets": folder / "TRANS_Centerlines.geojson", "areas": layers},
        }
    )
    assert uncovered(survey(centre)) == []
    found = survey(centre, [f"Fire Company {each}" for each in (4, 8, 9)])
    assert {"Engine 4", "Engine 9"} <= set(uncovered(found)) <= {"Engine 4", "Engine 8", "Engine 9"}
    assert found[0].move_up.station == "Fire Company 8"
