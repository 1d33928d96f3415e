"""Every format and projection gives the same map, and a bad file names its cause."""

import zipfile

import pytest

from tests.support.gis import at, geojson, layer, line, point, projected, read, square
from tocsin_common.geometry import distance_m
from tocsin_map.importing.importer import MapError

FEET = "EPSG:2249"
ROADS = [(line((0, 0), (100, 50)), {"NAME": "Peña St"})]
HOUSES = [(point(50, 20), {"NUMBER": 7, "STREET": "Peña St"})]
LON, LAT = at(50, 20)
X, Y = projected(point(50, 20), FEET).coords[0]


def is_the_road(found):
    (only,) = found.streets
    return only.name == "Peña St" and distance_m(only.points[1], at(100, 50)[::-1]) < 0.1


def is_the_house(found):
    (only,) = found.addresses
    near = distance_m(only.position, (LAT, LON)) < 0.1
    return near and (only.number, only.street) == ("7", "Peña St")


@pytest.mark.parametrize("crs", [FEET, "EPSG:3857", "EPSG:26919"])
def test_a_zipped_shapefile_in_any_projection(tmp_path, crs):
    layer(tmp_path / "roads.shp", ROADS, crs)
    with zipfile.ZipFile(tmp_path / "gis.zip", "w") as archive:
        for part in tmp_path.glob("roads.*"):
            if part.suffix != ".cpg":
                archive.write(part, f"export/{part.name}")
    assert is_the_road(read(streets=tmp_path / "gis.zip")[0])


def test_a_missing_projection_is_asked_for_or_taken_from_the_other_files(tmp_path):
    roads = layer(tmp_path / "roads.shp", ROADS, FEET)
    roads.with_suffix(".prj").unlink()
    with pytest.raises(MapError, match=r"roads\.shp: .*not degrees.*give `crs`"):
        read(streets=roads)
    assert is_the_road(read(streets={"file": roads, "crs": FEET})[0])
    found, report = read(streets=roads, addresses=layer(tmp_path / "points.shp", HOUSES, FEET))
    assert is_the_road(found)
    assert "names no projection" in report["files"][1]["warnings"][0]


def test_each_key_finds_its_layer_of_a_geopackage(tmp_path):
    file = tmp_path / "county.gpkg"
    layer(file, [(line((0, 9), (9, 9)), {"NAME": "Old Line"})], FEET, "Railroads")
    layer(file, ROADS, FEET, "RoadCenterlines")
    layer(file, HOUSES, FEET, "SiteStructureAddressPoints")
    for name in ("Parcels", "Fire", "Police"):
        layer(file, [(square(0, 0, 99), {"DsplayName": f"{name} 1"})], FEET, name)
    found, _ = read(streets=file, addresses=file, areas=file)
    assert is_the_road(found)
    assert is_the_house(found)
    assert [each.name for each in found.areas] == ["Fire 1", "Police 1"]
    assert read(areas={"file": file, "layer": "parcels"})[0].areas[0].name == "Parcels 1"
    with pytest.raises(MapError, match="several layers; name one under `layer`: Railroads"):
        read(parks=file)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (f"LON,LAT,NUMBER,STREET\n{LON},{LAT},7,Peña St", {}),
        (f"Points\n\nx;y;address\r\n{LON};{LAT};7 Peña St\r\n;;\r\n".replace(".", ","), {}),
        (f"the_geom\taddress\nPOINT Z ({LON} {LAT} 3)\t7 Peña St", {}),
        (f'address,location\n7 Peña St,"({LAT}, {LON})"', {}),
        (f"X,Y,address\n{X},{Y},7 Peña St", {"crs": FEET}),
        (f"X,Y,address\n{LAT},{LON},7 Peña St", {}),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_csv(tmp_path, text, options, encoding):
    (tmp_path / "points.csv").write_bytes(text.encode(encoding))
    roads = geojson(tmp_path / "roads.geojson", ROADS)
    found, _ = read(streets=roads, addresses={"file": tmp_path / "points.csv", **options})
    assert is_the_house(found)


def test_rows_with_no_believable_position_are_skipped(tmp_path):
    rows = [f"{LAT},{LON},{n} Oak St" for n in range(1, 9)] + ["0,0,9 Oak St", "3,4,10 Oak St"]
    (tmp_path / "points.csv").write_text("\n".join(["lat,lon,address", *rows]))
    found, report = read(addresses=tmp_path / "points.csv")
    assert len(found.addresses) == 8
    assert [each["rows"] for each in report["files"][0]["skipped"].values()] == [[9], [10]]


def cut_short(path):
    path.write_bytes(path.read_bytes()[:-20])


@pytest.mark.parametrize(
    ("name", "spoil", "cause"),
    [
        ("r.geojson", cut_short, "damaged or cut short"),
        ("r.shp", cut_short, "cut short"),
        ("r.shp", lambda path: cut_short(path.with_suffix(".dbf")), "cut short"),
        ("r.shp", lambda path: path.with_suffix(".dbf").unlink(), "r.dbf is missing"),
        ("r.gpkg", lambda path: path.write_text("<html>Sign in</html>"), "damaged"),
        ("r.gpkg", lambda path: path.write_text(""), "it is empty"),
        ("r.gpkg", lambda path: path.unlink(), "cannot be read: No such file"),
        ("r.geojson", lambda path: geojson(path, []), "holds no streets"),
        ("r.geojson", lambda path: geojson(path, HOUSES), r"it is not a line \(1\)"),
    ],
)
def test_a_bad_file_names_its_cause(tmp_path, name, spoil, cause):
    spoil(layer(tmp_path / name, ROADS))
    with pytest.raises(MapError, match=f"{name}: .*{cause}"):
        read(streets=tmp_path / name)


@pytest.fixture
def extract(tmp_path):
    import osmium
    from osmium.osm.mutable import Node, Way

    spots = [(0, 0), (100, 0), (200, 0), (100, 90), (150, -50), (150, 50), (9, 9), (9, 20), (20, 9)]
    house = {"addr:housenumber": "3", "addr:street": "Main St", "building": "school"}
    ways = [
        ([1, 2, 3], {"highway": "primary", "name": "Main St", "ref": "B 9", "maxspeed": "30 mph"}),
        ([2, 4, 99], {"highway": "residential", "name": "Side St", "oneway": "-1"}),
        ([5, 6], {"highway": "motorway", "ref": "A 1", "bridge": "yes"}),
        ([1, 4], {"highway": "proposed"}),
        ([7, 8, 9, 7], house | {"name": "North School"}),
    ]
    with osmium.SimpleWriter(tmp_path / "town.osm.pbf") as writer:
        for id, spot in enumerate(spots, 1):
            writer.add_node(Node(id=id, location=at(*spot)))
        for id, (nodes, tags) in enumerate(ways, 1):
            writer.add_way(Way(id=id, nodes=nodes, tags=tags))
    return tmp_path / "town.osm.pbf"


def test_an_openstreetmap_extract_gives_everything(extract):
    found, report = read(osm=extract)
    assert [(s.name, s.road_class, s.travel, s.speed_kmh, s.aliases) for s in found.streets] == [
        *[("Main St", "major", "both", 48.3, ("B 9",))] * 2,
        ("Side St", "local", "backward", None, ()),
        ("A 1", "motorway", "forward", None, ()),
    ]
    assert [(each.number, each.street) for each in found.addresses] == [("3", "Main St")]
    assert [(each.name, each.address) for each in found.landmarks] == [
        ("North School", "3 Main St")
    ]
    assert [each.kind for each in found.shapes] == ["building"]
    assert report["roads"]["largest_cut_off"][0]["streets"] == ["A 1"]
    assert "OpenStreetMap" in found.credit


def test_under_another_key_an_extract_gives_only_that(extract):
    found, _ = read(addresses=extract)
    assert (len(found.addresses), found.streets, found.shapes) == (1, [], [])
    cut_short(extract)
    with pytest.raises(MapError, match="cut short"):
        read(streets=extract)


def test_real_centrelines_and_areas(corpus):
    city = corpus / "maps/cambridge"
    found, report = read(
        streets=city / "TRANS_Centerlines.geojson",
        areas=city / "PUBLICSAFETY_PoliceCarRoutes.geojson",
    )
    assert "1R" in {each.name for each in found.areas}
    block = next(s for s in found.streets if s.name == "Brookline St" and s.left.first == 230)
    assert (block.right, block.travel) == (type(block.right)(225, 239, None, "02139"), "backward")
    assert report["roads"]["cut_off_share"] < 0.001
