"""Proposals and negotiations by road, the limit of travel, and closed roads."""

from datetime import timedelta

import pytest

from tests.support.streets import at, river_town, write_streets
from tests.support.watch import START, Watch, changed, opened
from tocsin_common.centre import Centre
from tocsin_common.events.negotiations import NegotiationOpened, StateNeed
from tocsin_common.events.operations import ProposalChanged
from tocsin_common.events.orders import ConfirmProposal, DispatchUnit
from tocsin_common.events.roads import (
    ChangeClosureEnd,
    CloseRoad,
    ReopenRoad,
    RoadPart,
    RoadReopened,
)
from tocsin_map.features import Street
from tocsin_map.roads import NoSuchRoadError, part_meant
from tocsin_map.roads.building import network_of
from tocsin_map.roads.closing import stretches_along
from tocsin_map.roads.driving import Roads

SOUTH_BRIDGE = RoadPart(road="First St", between=("B Ave", "C Avenue"))
NORTH_BRIDGE = RoadPart(at=[at(1.5, 4)])
#: 224 km north of the town.
FAR = (0, 448)


@pytest.fixture(scope="module")
def streets(tmp_path_factory):
    folder = tmp_path_factory.mktemp("streets")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TOCSIN_MAP_DIR", str(folder / "maps"))
        yield write_streets(folder / "streets.geojson", river_town())


def place(east, north):
    return dict(zip(("lat", "lon"), at(east, north), strict=True))


def watch_of(map_, type="engine", operations=None, **units):
    centre = {
        "id": "c",
        "agencies": [{"id": "fire", "name": "Fire"}],
        "units": [
            {"id": id, "type": type, "agency": "fire"} | place(*where)
            for id, where in units.items()
        ],
        "run_cards": [{"service": "fire", "units": {type: 1}}],
        "operations": operations or {},
    }
    return Watch(Centre.model_validate(centre | ({"map": map_} if map_ else {})))


def latest(watch, kind):
    return next(each for each in reversed(watch.told) if isinstance(each, kind))


def proposal(watch):
    return latest(watch, ProposalChanged).proposal


def proposed(watch):
    return [each.unit for each in proposal(watch).units]


def close(watch, part, hours=1):
    watch.do(CloseRoad, part=part, until=START + timedelta(hours=hours), why="flood")
    return watch.refusal or watch.result["closure"]


def test_the_unit_that_is_nearest_by_road_is_proposed(streets):
    mapped, plain = (watch_of(each, WEST=(1, 2), EAST=(3, 0)) for each in (streets, None))
    for watch in (mapped, plain):
        watch.give(opened(1, **place(2, 2)))
    assert (proposed(plain), proposal(plain).ranked_with) == (["WEST"], "straight-line")
    assert (proposed(mapped), proposal(mapped).ranked_with) == (["EAST"], "map")
    assert (
        proposal(mapped).units[0].why == "free engine, 3 min by road, 1.1 km away, at its station"
    )


def test_a_helicopter_needs_no_bridge(streets):
    watch = watch_of(streets, "helicopter", WEST=(1, 2), EAST=(3, 0))
    watch.give(opened(1, **place(2, 2)))
    assert proposed(watch) == ["WEST"]
    assert "by air" in proposal(watch).units[0].why


def test_a_unit_from_beyond_the_map_is_proposed_with_an_estimate_that_says_so(streets):
    watch = watch_of(streets, NEIGHBOUR=(-20, 0))
    watch.give(opened(1, **place(0, 1)))
    assert "about 14 min (partly off the map)" in proposal(watch).units[0].why


def test_ways_out_go_by_road_too(streets):
    watch = watch_of(streets, WEST=(1, 2), EAST=(3, 0), FAR=FAR)
    watch.give(opened(1, **place(2, 2)))
    watch.do(StateNeed, incident="c-1", unit_type="engine", count=1)
    ways = [each for each in latest(watch, NegotiationOpened).negotiation.ways_out if each.units]
    assert [(each.label, each.drive_s) for each in ways] == [
        ("Send EAST (1.1 km away, 3 min by road)", 180),
        ("Send WEST (500 m away, 5 min by road)", 300),
    ]


@pytest.mark.parametrize("mapped", [True, False])
def test_a_unit_beyond_the_limit_is_left_out_but_can_be_sent_by_hand(streets, mapped):
    watch = watch_of(mapped and streets, FAR=FAR)
    watch.give(opened(1, **place(0, 0)))
    assert proposed(watch) == []
    assert proposal(watch).note == (
        "short of 1 engine; left out as beyond the travel limit of 2 h: FAR (224.0 km away)"
    )
    watch.do(DispatchUnit, incident="c-1", unit="FAR")
    assert watch.desk.board.units["FAR"].incident == "c-1"


def test_a_centre_sets_its_own_limit(streets):
    watch = watch_of(streets, operations={"travel_limit": "4m"}, WEST=(1, 2))
    watch.give(opened(1, **place(2, 2)))
    assert proposed(watch) == []


def test_with_no_position_the_order_is_not_called_nearness_and_outliers_come_last(streets):
    watch = watch_of(streets, A=FAR, B=(0, 0), C=(3, 3))
    watch.give(opened(1, lat=None, lon=None))
    assert (proposed(watch), proposal(watch).ranked_with) == (["B"], "nothing")
    assert "not ranked" in proposal(watch).note


def test_the_likeliest_candidate_stands_in_for_a_position_until_there_is_one(streets):
    watch = watch_of(streets, B=(0, 0), C=(3, 3))
    candidates = [{"address": "9 D Avenue"} | place(3, 2), {"address": "9 A Avenue"} | place(0, 2)]
    watch.give(opened(1, lat=None, lon=None, candidates=candidates))
    assert proposed(watch) == ["C"]
    assert "9 D Avenue, a guess" in proposal(watch).note
    watch.give(changed(1, **place(3, 2)))
    assert proposal(watch).note == ""


def test_open_proposals_follow_a_closure_which_outlives_a_restart_and_ends_by_itself(streets):
    watch = watch_of(streets, WEST=(1, 0), EAST=(3, 3))
    watch.give(opened(1, **place(2, 0)))
    assert close(watch, SOUTH_BRIDGE)["road"] == "First Street between B Avenue and C Avenue"
    assert proposed(watch) == ["EAST"]
    watch.restart()
    watch.give(opened(2, **place(2, 1)))
    assert proposed(watch) == ["EAST"]
    watch.advance(3600)
    assert latest(watch, RoadReopened).why.endswith("is open again: its time is up")
    assert proposed(watch) == ["WEST"]


def test_a_closure_can_be_lengthened_and_ended_early_but_only_once(streets):
    watch = watch_of(streets)
    id = close(watch, NORTH_BRIDGE)["id"]
    assert close(watch, NORTH_BRIDGE, hours=2)["id"] == id
    watch.do(ChangeClosureEnd, closure=id, until=START + timedelta(hours=3))
    assert watch.advance(2.5 * 3600) == []
    assert watch.do(ReopenRoad, closure=id)[0].closure.why == "flood"
    watch.do(ReopenRoad, closure=id)
    assert "may be over already" in watch.refusal
    assert watch.advance(3600) == []
    assert close(watch, NORTH_BRIDGE, hours=9)["id"] != id


def test_an_incident_that_closures_cut_off_still_gets_a_unit(streets):
    watch = watch_of(streets, WEST=(1, 0))
    close(watch, SOUTH_BRIDGE), close(watch, NORTH_BRIDGE)
    watch.give(opened(1, **place(2, 1)))
    assert "2 min through a closed road" in proposal(watch).units[0].why


def test_a_closure_that_holds_up_a_unit_on_its_way_offers_a_quicker_one(streets):
    watch = watch_of(streets, WEST=(1, 0), EAST=(3, 1))
    watch.give(opened(1, **place(2, 0)))
    watch.do(ConfirmProposal, incident="c-1")
    close(watch, SOUTH_BRIDGE)
    case = latest(watch, NegotiationOpened).negotiation
    assert "is closed: WEST is 500 m away, 9 min by road" in case.cause
    assert [each.id for each in case.ways_out] == ["substitute:EAST", "keep"]


def test_osrm_is_set_aside_while_a_road_is_closed(streets):
    watch = watch_of(streets, operations={"osrm": "http://127.0.0.1:9"}, WEST=(1, 0))
    close(watch, SOUTH_BRIDGE)
    watch.give(opened(1, **place(2, 0)))
    assert proposal(watch).note == "ranked by the map: OSRM does not know of the closed roads"


def test_a_closure_needs_a_map_and_an_end_to_come(streets):
    assert "has no map" in close(watch_of(None), SOUTH_BRIDGE)
    assert "already passed" in close(watch_of(streets), SOUTH_BRIDGE, hours=-1)
    assert "a year at most" in close(watch_of(streets), SOUTH_BRIDGE, hours=9000)


@pytest.mark.parametrize(
    ("part", "words", "stretches"),
    [
        ({"road": "b ave"}, "B Avenue between First Street and Fifth Street", 4),
        (
            {"road": "B Ave", "between": ("Fourth", "Second")},
            "B Avenue between Second Street and Fourth Street",
            2,
        ),
        ({"at": [at(0.02, 0.5), at(0, 0.6)]}, "A Avenue between First Street and Second Street", 1),
        ({"at": [at(0, 0.5), at(0.5, 0)]}, "parts of A Avenue, First Street", 2),
    ],
)
def test_a_part_of_a_road_is_named_or_pointed_at(part, words, stretches):
    roads = Roads(network_of(river_town()))
    road, lines = part_meant(roads, RoadPart(**part))
    assert (road, len(stretches_along(roads, lines))) == (words, stretches)


@pytest.mark.parametrize(
    ("part", "fault"),
    [
        ({"road": "Frist Street"}, "did you mean First Street"),
        ({"road": "Street"}, "say which"),
        ({"road": "A Ave", "between": ("First St", "D Ave")}, "D Ave does not meet A Ave"),
        ({"road": "A Ave", "between": ("First St", "First St")}, "the same junction"),
        ({"road": "Third St", "between": ("A Ave", "D Ave")}, "does not run unbroken"),
        ({"at": [at(1.5, 2)]}, "no road within 100 m"),
    ],
)
def test_a_part_that_is_not_clear_is_refused_with_the_cause(part, fault):
    with pytest.raises(NoSuchRoadError, match=fault):
        part_meant(Roads(network_of(river_town())), RoadPart(**part))


def test_a_closure_holds_on_a_new_map_that_splits_its_road_differently():
    _, lines = part_meant(Roads(network_of(river_town())), SOUTH_BRIDGE)
    others = [each for each in river_town() if each.points != (at(1, 0), at(2, 0))]
    middle = at(1.5, 0.004)
    halves = [Street("Bridge", (at(1, 0), middle)), Street("Bridge", (middle, at(2, 0)))]
    assert stretches_along(Roads(network_of(halves + others)), lines) == {0, 1}


def test_a_road_that_runs_close_beside_a_closed_one_stays_open():
    beside = Street("Tow Lane", (at(1, 0.01), at(2, 0.01)))
    roads = Roads(network_of([beside, *river_town()]))
    (closed,) = stretches_along(roads, part_meant(roads, SOUTH_BRIDGE)[1])
    assert roads.network.name_of(closed) == "First Street"


def test_cross_streets_tell_apart_roads_of_one_name():
    elsewhere = [Street(name, (at(9, n), at(10, n))) for n, name in enumerate(("Oak St", "A Ave"))]
    roads = Roads(network_of(river_town(Second={"name": "E Oak St"}) + elsewhere))
    road, _ = part_meant(roads, RoadPart(road="A Ave", between=("First St", "Oak St")))
    assert road == "A Avenue between First Street and E Oak St"
    with pytest.raises(NoSuchRoadError, match="in several places"):
        part_meant(roads, RoadPart(road="A Ave"))
