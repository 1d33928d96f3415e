"""A map is imported once, and a bad file leaves the last good one in use."""

import json
import zipfile

import pytest
from prometheus_client import REGISTRY
from typer.testing import CliRunner

from tests.support.gis import at, geojson, layer, line, square
from tocsin_cli.backup import centre_files
from tocsin_cli.commands.run import open_maps
from tocsin_cli.main import build_app
from tocsin_common.centre import intake, kept, load_centre
from tocsin_common.settings import Settings
from tocsin_map import store
from tocsin_map.areas import areas_at
from tocsin_map.finding import finder_of
from tocsin_map.map_file import map_of


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setenv("TOCSIN_MAP_DIR", str(tmp_path / "maps"))
    roads = [
        (line((0, 0), (300, 0)), {"NAME": "Oak St"}),
        (line((0, 90), (100, 90)), {"NAME": "Far St"}),
    ]
    layer(tmp_path / "roads.shp", roads, "EPSG:2249")
    geojson(tmp_path / "beats.geojson", [(square(0, 0, 100), {"BEAT": "North"})])
    path = tmp_path / "centre.yaml"
    path.write_text("id: t\nmap:\n  streets: roads.shp\n  areas: beats.geojson\n")
    return path


def tocsin(*words):
    return CliRunner().invoke(build_app(words[0]), list(map(str, words)))


def test_a_map_is_imported_once_and_outlasts_a_bad_file(file):
    first = tocsin("check", file)
    assert first.exit_code == 0
    assert "Reading roads.shp" in first.stderr
    assert "columns  street: NAME" in first.stdout
    assert "0.1 km (25.0%) are cut off" in first.stdout
    again = tocsin("check", file, "--json")
    assert again.stderr == ""
    good = json.loads(again.stdout)["map"]
    assert (good["holds"]["streets"], good["roads"]["cut_off_share"]) == (2, pytest.approx(0.25))

    file.with_name("roads.shp").unlink()
    refused = tocsin("check", file, "--json")
    verdict = json.loads(refused.stdout)
    assert (refused.exit_code, verdict["ok"], verdict["map"]["last_good"]) == (1, False, True)
    assert [(each["line"], each["key"]) for each in verdict["faults"]] == [(3, "map.streets[0]")]

    centre = load_centre(file)
    open_maps([centre], Settings())
    assert REGISTRY.get_sample_value("tocsin_map_faulty", {"centre": "t"}) == 1
    assert "roads.shp cannot be read" in store.state_of(centre).trouble
    assert map_of(centre).id == good["id"]
    inside, on_the_border, outside = (at(east, 50)[::-1] for east in (50, 105, 200))
    assert areas_at(centre, inside) == areas_at(centre, on_the_border) == ("North",)
    assert areas_at(centre, outside) == ()


def test_a_service_does_not_wait_for_a_slow_import(file):
    hurried = store.prepare(load_centre(file), patience_s=0)
    assert hurried.map is None
    assert "still being imported" in hurried.trouble
    done = tocsin("map", "import", "--centre", file)
    assert done.exit_code == 0
    assert store.prepare(load_centre(file), patience_s=0).trouble is None


def test_a_backup_holds_a_shapefile_whole_and_does_without_a_missing_file(file, tmp_path):
    file.with_name("beats.geojson").unlink()
    with zipfile.ZipFile(tmp_path / "backup.zip", "w") as archive:
        centre_files.pack(archive, file, load_centre(file))
        names = {name.rpartition("/")[2] for name in archive.namelist()}
    assert names == {
        "centre.yaml",
        *(f"roads.{end}" for end in ("shp", "shx", "dbf", "prj", "cpg")),
    }


def test_a_large_address_table_is_read_once_for_each_content(file, monkeypatch):
    monkeypatch.setattr(kept, "_LARGE", 0)
    file.write_text("id: t\nintake: {addresses_file: table.csv}\n")

    def latitude():
        return finder_of(load_centre(file)).locate("7 Oak Street").position[0]

    for lat in (42.1, 42.2):
        file.with_name("table.csv").write_text(f"address,lat,lon\n7 Oak St,{lat},-71\n")
        assert latitude() == lat
    monkeypatch.setattr(intake, "read_table", lambda *_: pytest.fail("it was read again"))
    assert latitude() == 42.2
