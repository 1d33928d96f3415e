"""Which areas the free units reach in time, and which move-up is proposed."""

import pytest
import shapely

from tests.support.proposing import centre_of
from tests.support.rig import START
from tests.support.streets import at, river_town
from tocsin_common.operations import MoveUp
from tocsin_map.coverage.survey import Surveyor, layer_for
from tocsin_map.features import Area
from tocsin_map.roads.building import network_of
from tocsin_map.roads.driving import Roads
from tocsin_operations.roster import new_board

ROADS = Roads(network_of(river_town()))


def area(name, west, south, east, north):
    return Area(name, "districts", shapely.box(*at(west, south)[::-1], *at(east, north)[::-1]))


BANKS = [area("West", -0.1, -0.1, 1.1, 4.1), area("East", 1.9, -0.1, 3.1, 4.1)]


def engine(id, east, north, **more):
    lat, lon = at(east, north)
    return {"id": id, "type": "engine", "agency": "own", "lat": lat, "lon": lon, **more}


def survey(*units, out=(), changes=None, roads=ROADS, closed=frozenset(), within="185s", **more):
    coverage = {"within": {"engine": within}} | more.pop("coverage", {})
    centre = centre_of(*units, coverage=coverage, **more)
    states = new_board(centre, START).units
    free = [
        u.model_copy(update=(changes or {}).get(id)) for id, u in states.items() if id not in out
    ]
    (found,) = Surveyor(centre, BANKS, roads).survey(free, closed)
    return found


def percents(found):
    return {each.name: each.percent for each in found.areas}


WEST, EAST = engine("W1", 1, 2, station="West"), engine("E1", 2, 2, station="East")


def test_an_area_across_the_river_is_near_by_straight_line_but_not_by_road():
    assert percents(survey(WEST, EAST)) == {"West": 100, "East": 100}
    found = survey(WEST, EAST, out=["E1"])
    worst = found.areas[0]
    assert (worst.name, worst.covered, worst.usual_percent) == ("East", False, 100)
    assert worst.percent < 5
    assert shapely.geometry.shape(worst.outline).contains(shapely.Point(at(2.5, 2)[::-1]))
    assert 80 < percents(survey(WEST, EAST, out=["E1"], roads=None))["East"] < 100


def test_with_nothing_free_nothing_is_covered():
    found = survey(WEST, EAST, out=["W1", "E1"])
    assert (percents(found), found.free, found.move_up) == ({"West": 0, "East": 0}, 0, None)


def test_a_closed_bridge_uncovers_the_far_bank():
    network = ROADS.network
    bridges = frozenset(
        each
        for each in range(len(network.metres))
        if at(1.4, 0)[1] < network.line(each, 0.5, 0.5)[0][1] < at(1.6, 0)[1]
    )
    assert percents(survey(WEST, within="6m"))["East"] == 100
    shut = survey(WEST, within="6m", closed=bridges).areas[0]
    assert (shut.name, shut.percent, shut.usual_percent) == ("East", 0, 100)


def test_the_unit_that_is_missed_least_moves_up():
    spare = engine("W2", 0, 0, station="Corner")
    move = survey(WEST, EAST, spare, out=["E1"]).move_up
    assert (move.unit, move.station, move.is_home) == ("W2", "East", False)
    assert move.drive_s == pytest.approx(240, abs=5)
    assert move.why.endswith("to 100%; lowers no area")


def test_no_move_is_proposed_that_only_moves_the_gap_or_is_too_long():
    assert survey(WEST, EAST, out=["E1"]).move_up is None
    spare, brief = engine("W2", 0, 0), {"longest_move_up": "1m"}
    assert survey(WEST, EAST, spare, out=["E1"], coverage=brief).move_up is None


def test_a_unit_on_its_way_covers_nothing_there_yet_but_no_second_is_sent():
    going = {"move_up": MoveUp(station="East", lat=EAST["lat"], lon=EAST["lon"], since=START)}
    spares = engine("W2", 0, 0), engine("W3", 0, 4)
    found = survey(WEST, EAST, *spares, out=["E1"], changes={"W2": going})
    assert (found.areas[0].covered, found.move_up) == (False, None)


def test_a_neighbour_covers_only_by_automatic_aid_and_is_never_moved():
    theirs = EAST | {"agency": "west"}
    assert percents(survey(WEST, theirs))["East"] < 5
    aid = [{"agency": "west", "automatic": True}]
    assert percents(survey(WEST, theirs, mutual_aid=aid))["East"] == 100
    assert survey(WEST, theirs, theirs | {"id": "E2"}, out=["W1"], mutual_aid=aid).move_up is None


def test_a_unit_with_no_position_is_named_and_not_counted():
    found = survey({"id": "E9", "type": "pumper", "agency": "own"})
    assert (found.unplaced, percents(found)) == (("E9",), {"West": 0, "East": 0})


def test_each_type_is_judged_by_its_own_set_of_areas():
    layers = ["FireEngineDistricts", "FireLadderDistricts", "PoliceCarRoutes", "Rescue"]
    centre = centre_of(coverage={"layers": {"Ambulance": "rescue"}})
    types = ("engine", "ladder", "patrol", "ambulance", "boat")
    assert [layer_for(each, centre, layers) for each in types] == [*layers, layers[0]]
