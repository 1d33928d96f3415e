"""Drive times on a grid whose answers can be counted in blocks."""

from math import inf
from random import Random

import pytest

from tests.support.streets import BLOCK_S, at, river_town
from tocsin_map.features import Street
from tocsin_map.roads.building import network_of
from tocsin_map.roads.driving import Roads


def roads_from(streets):
    return Roads(network_of(streets))


def blocks(count):
    return pytest.approx(count * BLOCK_S, abs=2)


def stretches(roads, *places):
    return roads.snapper.nearest([at(*each) for each in places]).stretch.tolist()


def test_a_unit_across_the_river_goes_round_by_the_bridge():
    roads = roads_from(river_town())
    assert roads.seconds_to(at(2, 2), [at(1, 2), at(3, 0)]) == [blocks(5), blocks(3)]


def test_a_position_joins_its_stretch_and_not_the_nearest_junction():
    roads = roads_from(river_town())
    assert roads.seconds_to(at(0, 0.4), [at(0, 0.6), at(0, 1.3)]) == [blocks(0.2), blocks(0.9)]


def test_a_one_way_street_is_driven_one_way():
    roads = roads_from(river_town(A={"travel": "forward"}))
    assert roads.seconds_to(at(0, 1.6), [at(0, 1.4)]) == [blocks(0.2)]
    assert roads.seconds_to(at(0, 1.4), [at(0, 1.6)]) == [blocks(3.8)]


def test_a_corner_of_a_one_way_street_is_reached_from_any_side():
    roads = roads_from(river_town(A={"travel": "forward"}))
    assert roads.seconds_to(at(0, 1.99), [at(1, 2)]) == [blocks(1)]


def test_a_given_speed_counts_before_that_of_the_class():
    by_class = roads_from(river_town(A={"road_class": "major"}))
    given = roads_from(river_town(A={"road_class": "major", "speed_kmh": 60}))
    assert by_class.seconds_to(at(0, 3), [at(0, 0)]) == [blocks(2)]
    assert given.seconds_to(at(0, 3), [at(0, 0)]) == [blocks(1.5)]


def test_nothing_drives_on_a_footbridge_or_starts_on_a_cut_off_road():
    footbridge = Street("Footbridge", (at(1, 2), at(2, 2)), road_class="path")
    car_park = Street("Car Park", (at(0.9, 1.9), at(0.9, 1.7)))
    roads = roads_from([*river_town(), footbridge, car_park])
    (trip,) = roads.trips_to(at(2, 2), [at(0.9, 1.8)])
    assert (trip.basis, trip.seconds) == ("road", blocks(4.8 + 0.12))


def test_a_motorway_is_joined_only_by_what_is_on_it_and_on_no_street():
    motorway = Street("M1", (at(0, 0), at(3, 4)), road_class="motorway")
    roads = roads_from([*river_town(), motorway])
    under, beside, on = at(1.005, 4 / 3 + 0.007), at(1.35, 2), at(1.5, 2)
    joined = roads.snapper.join([under, beside, on]).stretch
    assert [roads.network.name_of(each) for each in joined] == ["B Avenue", "B Avenue", "M1"]


def test_a_unit_beyond_the_map_gets_an_estimate_that_says_so():
    roads = roads_from(river_town())
    (trip,) = roads.trips_to(at(0, 1), [at(-20, 0)])
    assert trip.basis == "off-map"
    assert 10 * 60 < trip.seconds < 20 * 60


def test_two_places_beyond_the_map_are_not_joined_by_way_of_it():
    roads = roads_from(river_town())
    route = roads.route(at(-20, 0), at(-20, 1))
    assert (route.trip.basis, route.points) == ("off-map", (at(-20, 0), at(-20, 1)))
    assert route.trip.seconds < 2 * BLOCK_S


def test_an_island_with_roads_of_its_own_has_no_road_to_the_mainland():
    island = Street("Island Road", (at(10, 0), at(10, 25)))
    roads = roads_from([*river_town(), island])
    ashore, there = roads.trips_to(at(10, 1), [at(3, 1), at(10, 3)])
    assert (ashore.basis, there.basis, there.seconds) == ("no-road", "road", blocks(2))


def test_a_closed_bridge_is_gone_round_even_to_its_own_foot():
    roads = roads_from(river_town())
    bridge = stretches(roads, (1.5, 0))
    assert roads.seconds_to(at(2, 1), [at(1, 0)], bridge) == [blocks(8)]
    assert roads.seconds_to(at(1.99, 0), [at(0, 0)], bridge) == [blocks(10)]


def test_a_place_on_a_closed_stretch_is_reached_from_both_ends():
    roads = roads_from(river_town())
    bridge = stretches(roads, (1.5, 0))
    assert roads.seconds_to(at(1.5, 0), [at(0, 0), at(3, 0)], bridge) == [blocks(1.5)] * 2


def test_a_place_that_closures_cut_off_is_reached_through_the_fewest_and_says_so():
    roads = roads_from(river_town())
    bridges = stretches(roads, (1.5, 0), (1.5, 4))
    (trip,) = roads.trips_to(at(2, 1), [at(1, 0)], bridges)
    assert (trip.basis, trip.seconds) == ("closed-road", blocks(2))
    assert roads.seconds_to(at(2, 1), [at(1, 0)], bridges) == [None]


def test_a_route_follows_the_streets_and_names_them():
    route = roads_from(river_town()).route(at(1, 1.5), at(2, 0.5))
    assert route.streets == ("B Avenue", "First Street", "C Avenue")
    assert (route.metres, route.trip.seconds) == (pytest.approx(1500, abs=5), blocks(3))
    assert any(each == pytest.approx(at(2, 0), abs=1e-5) for each in route.points)


def test_a_table_of_times_ends_at_its_limit():
    roads = roads_from(river_town(A={"travel": "forward"}))
    table = roads.seconds_between([at(0, 1), at(3, 4)], [at(0, 2), at(3, 3)], 2 * BLOCK_S)
    assert table.tolist() == [[blocks(1), inf], [inf, blocks(1)]]


def test_trips_are_the_same_once_their_stations_are_remembered():
    streets, dice = river_town(A={"travel": "forward"}, Third={"travel": "backward"}), Random(1)
    stations = [at(dice.uniform(0, 3), dice.uniform(0, 4)) for _ in range(8)]
    roads = roads_from(streets)
    closed = stretches(roads, (1.5, 0), (2, 2.5))
    for _ in range(40):
        place = at(dice.uniform(-1, 4), dice.uniform(0, 4))
        searched = roads_from(streets).seconds_to(place, stations, closed)
        assert roads.seconds_to(place, stations, closed) == pytest.approx(searched, abs=0.11)
