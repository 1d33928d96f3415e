"""Lines become a network: streets that meet share an end, and bridges do not."""

import pytest
import shapely

from tests.support.gis import at, geojson, line, read


@pytest.fixture
def network(tmp_path):
    def joined(*rows):
        rows = [(shape, {"FULLNAME": name, **dict(*more)}) for shape, name, *more in rows]
        found, report = read(streets=geojson(tmp_path / "roads.geojson", rows))
        return found.streets, report["roads"]

    return joined


def meet(streets, one, other):
    def ends(name):
        return {each.points[end] for each in streets if each.name == name for end in (0, -1)}

    return bool(ends(one) & ends(other))


@pytest.mark.parametrize("middle", [[], [(100, 0)]], ids=["no vertex", "shared vertex"])
def test_a_long_line_is_split_and_its_numbers_shared_out(network, middle):
    ranges = {"LFROMADD": 1, "LTOADD": 399, "RFROMADD": 400, "RTOADD": 2}
    streets, roads = network(
        (line((0, 0), *middle, (400, 0)), "Long St", ranges),
        (line((100, -50), *middle, (100, 50)), "Cross St"),
    )
    sides = [(s.left.first, s.left.last, s.right.first, s.right.last) for s in streets[:2]]
    assert sides == [(1, 99, 400, 302), (101, 399, 300, 2)]
    assert meet(streets, "Long St", "Cross St")
    assert roads["cut_off_km"] == 0


@pytest.mark.parametrize("middle", [[], [(100, 0)]], ids=["no vertex", "shared vertex"])
@pytest.mark.parametrize(
    ("name", "cells"),
    [("Big Rd", {"MTFCC": "S1100"}), ("High St", {"BRIDGE": "Y"}), ("Mill Viaduct", {})],
)
def test_a_bridge_is_not_joined_to_what_passes_under(network, middle, name, cells):
    streets, roads = network(
        (line((0, 0), *middle, (400, 0)), name, cells),
        (line((100, -50), *middle, (100, 50)), "Low St"),
    )
    assert not meet(streets, name, "Low St")
    assert (roads["cut_off_km"], roads["largest_cut_off"][0]["streets"]) == (0.1, ["Low St"])


@pytest.mark.parametrize(
    ("upper", "lower"),
    [
        ({"MTFCC": "S1100"}, {"MTFCC": "S1400"}),
        ({"F_ZLEV": 1, "T_ZLEV": 1}, {"F_ZLEV": 0, "T_ZLEV": 0}),
    ],
)
def test_lines_that_were_split_at_an_overpass_go_on_but_do_not_meet(network, upper, lower):
    streets, roads = network(
        *((line((x, 0), (x + 200, 0)), "Top Rd", upper) for x in (-200, 0)),
        *((line((0, y), (0, y + 50)), "Low St", lower) for y in (-50, 0)),
    )
    assert not meet(streets, "Top Rd", "Low St")
    assert (roads["cut_off_pieces"], roads["cut_off_km"]) == (1, 0.1)


def test_a_ramp_joins_the_motorway_and_the_street(network):
    _, roads = network(
        (line((0, 0), (100, 0), (200, 0), (400, 0)), "I- 9", {"MTFCC": "S1100"}),
        (line((100, -50), (100, 0), (100, 40), (100, 90)), "Low St", {"MTFCC": "S1400"}),
        (line((200, 0), (100, 40)), "", {"MTFCC": "S1630"}),
    )
    assert (roads["cut_off_km"], roads["bridges"]) == (0, 1)


def test_a_ramp_off_the_motorway_and_on_again_meets_the_street_that_it_crosses(network):
    streets, _ = network(
        (line((-50, 0), (0, 0), (100, 0), (200, 0), (400, 0)), "I- 9", {"MTFCC": "S1100"}),
        (line((100, -50), (100, 0), (100, 40), (100, 90)), "Low St", {"MTFCC": "S1400"}),
        (line((0, 0), (100, 40), (200, 0)), "Exit", {"MTFCC": "S1630"}),
    )
    assert meet(streets, "Exit", "Low St")
    assert not meet(streets, "I- 9", "Low St")


def test_a_tunnel_whose_two_bores_end_together_is_joined_at_its_mouth(network):
    _, roads = network(
        *((line((0, 0), (100, y)), "Hill Tunnel") for y in (-5, 5)),
        *((line((0, y), (0, y + 50)), "Mouth St") for y in (-50, 0)),
    )
    assert roads["cut_off_km"] == 0


def test_where_junctions_are_marked_a_mere_crossing_is_a_bridge(network):
    streets, _ = network(
        *((line((0, 0), end), "Main St") for end in ((-100, 0), (100, 0))),
        *((line((0, 0), end), "Cross St") for end in ((0, -100), (0, 100))),
        (line((50, -50), (50, 50)), "High St"),
    )
    assert not meet(streets, "Main St", "High St")


@pytest.mark.parametrize(("gap", "joined"), [(2, True), (-2, True), (8, False)])
def test_an_end_that_nearly_meets_is_snapped(network, gap, joined):
    streets, _ = network(
        (line((0, 0), (200, 0)), "Main St"),
        (line((100, gap), (100, 80)), "Side St"),
        (line((200 + gap, 0.5), (300, 0)), "Next St"),
    )
    assert meet(streets, "Main St", "Side St") is joined
    assert meet(streets, "Main St", "Next St") is joined


def test_a_road_drawn_once_for_each_name_is_one_road(network):
    points = (0, 0), (50, 5), (100, 0)
    streets, _ = network((line(*points), "US Hwy 50"), (line(*points[::-1]), "River Rd"))
    assert [(each.name, each.aliases) for each in streets] == [("River Rd", ("US Hwy 50",))]


def test_a_line_in_parts_and_with_heights(network):
    parts = [[(*at(x, 0), 12.5), (*at(x + 100, 0), 14)] for x in (0, 150)]
    streets, _ = network((shapely.MultiLineString(parts), "Oak St", {"L_FROM": 1, "L_TO": 39}))
    assert [(each.left.first, each.left.last) for each in streets] == [(1, 19), (21, 39)]
    assert streets[0].points == (at(0, 0)[::-1], at(100, 0)[::-1])
