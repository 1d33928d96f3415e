"""Move-ups, and an area's first-due order."""

import pytest

from tests.support.fireground import Ground, alarm, only
from tests.support.proposing import centre_of, fire, ids, unit
from tests.support.rig import START
from tocsin_common.events import orders
from tocsin_common.events.incidents import IncidentChanged, IncidentOpened
from tocsin_common.events.operations import ProposalChanged, UnitMovedUp
from tocsin_operations import roster
from tocsin_operations.proposing.book import Book

NEAR, MIDDLE, FAR = (
    unit("E1", 1, station="Near"),
    unit("E2", 2, station="Middle"),
    unit("E3", 5, station="Far"),
)
ONE_ENGINE = [{"service": "fire", "units": {"engine": 1}}]


class Town(Ground):
    """With proposals, which follow each step."""

    def __init__(self, *more, cards=ONE_ENGINE, **sections):
        self.now = START
        centre = centre_of(NEAR, MIDDLE, FAR, *more, cards=cards, **sections)
        self.board = roster.new_board(centre, START)
        self.book = Book(self.board)

    def tell(self, event):
        return self._followed([event, *super().tell(event)])

    def order(self, class_, /, **fields):
        return self._followed(super().order(class_, **fields))

    def _followed(self, news):
        self.book.react(news, self.now)
        return [*news, *self.board.drain()]

    def open(self, **fields):
        self.tell(IncidentOpened(incident=fire(**fields), alarm=alarm(1)))
        return self

    @property
    def proposal(self):
        return self.book.standings["c-1"].open

    def lat(self, id):
        return self.board.units[id].lat


def test_a_unit_counts_from_its_new_station_once_it_is_there_and_from_its_own_once_sent_back():
    town = Town().open()
    town.order(orders.SetUnitStatus, unit="E1", status="out-of-service")
    (told,) = only(UnitMovedUp, town.order(orders.MoveUpUnit, unit="E3", station="near"))
    assert told.why == "E3 is to move up to Near"
    assert told.unit.free
    town.report("E3", "en-route")
    assert (town.board.units["E3"].move_up.stage, ids(town.proposal)) == ("moving", ["E2"])
    town.order(orders.ReportMoveUp, unit="E3", stage="there")
    assert ids(town.proposal) == ["E3"]
    roster.take_up(town.board, {}, START)
    assert town.lat("E3") == NEAR["lat"]
    (told,) = only(UnitMovedUp, town.order(orders.EndMoveUp, unit="E3"))
    assert (told.ended.station, town.lat("E3"), ids(town.proposal)) == ("Near", FAR["lat"], ["E2"])


def test_a_unit_that_reports_positions_arrives_by_itself_and_is_not_carried_home():
    town = Town()
    town.order(orders.MoveUpUnit, unit="E3", station="Near")
    town.report("E3", lat=MIDDLE["lat"], lon=MIDDLE["lon"])
    assert town.board.units["E3"].move_up.stage == "ordered"
    town.report("E3", lat=NEAR["lat"] + 0.0005, lon=NEAR["lon"])
    assert town.report("E3", "at-scene") == []
    assert town.board.units["E3"].move_up.stage == "there"
    town.order(orders.EndMoveUp, unit="E3")
    assert town.lat("E3") == NEAR["lat"] + 0.0005


@pytest.mark.parametrize("how", ["dispatched", "out-of-service"])
def test_a_dispatch_or_a_breakdown_ends_a_move_up(how):
    town = Town().open()
    town.order(orders.MoveUpUnit, unit="E3", station="Near")
    town.report("E3", "at-scene")
    town.order(orders.SetUnitStatus, unit="E3", status=how, incident="c-1")
    assert town.board.units["E3"].move_up is None
    # From a page that is behind the times, which must not put it at the incident's scene.
    assert town.refusal(orders.ReportMoveUp, unit="E3", stage="there")[0] == "move-up"
    town.order(orders.SetUnitStatus, unit="E3", status="available")
    assert town.lat("E3") == FAR["lat"]


def test_orders_that_no_longer_fit_are_refused():
    town = Town(coverage={"posts": [{"name": "Mall", "lat": 38.7, "lon": -77}]}).open()
    town.send("E1")
    town.order(orders.MoveUpUnit, unit="E3", station="Mall")
    for order, fields, rule in (
        (orders.MoveUpUnit, {"unit": "E1", "station": "Far"}, "one-incident"),
        (orders.MoveUpUnit, {"unit": "E2", "station": "Moon"}, "roster"),
        (orders.MoveUpUnit, {"unit": "E2", "station": "Middle"}, "move-up"),
        (orders.MoveUpUnit, {"unit": "E3", "station": "Mall"}, "move-up"),
        (orders.MoveUpUnit, {"unit": "E3", "station": "Near", "unless_moved_up": True}, "move-up"),
        (orders.EndMoveUp, {"unit": "E3", "station": "Near"}, "move-up"),
        (orders.EndMoveUp, {"unit": "E2"}, "move-up"),
    ):
        assert town.refusal(order, **fields)[0] == rule


def test_the_first_due_order_comes_before_nearness_and_is_named():
    due = [{"area": "hill", "order": ["Far", "e2"]}]
    assert ids(Town(first_due=due).open(areas=["Dale"]).proposal) == ["E1"]
    town = Town(first_due=due).open(areas=["Hill"])
    for id, words in (("E3", "first due in Hill"), ("E2", "second due in Hill"), ("E1", "1.0 km")):
        (proposed,) = town.proposal.units
        assert proposed.unit == id
        assert words in proposed.why
        town.order(orders.SetUnitStatus, unit=id, status="out-of-service")


def test_a_unit_that_has_moved_up_takes_its_new_stations_place_and_gives_up_its_own():
    due = [{"area": "Hill", "order": ["E2", "Far"]}]
    town = Town(first_due=due).open(areas=["Hill"])
    town.order(orders.MoveUpUnit, unit="E2", station="Near")
    assert ids(town.proposal) == ["E3"]
    town.order(orders.SetUnitStatus, unit="E3", status="out-of-service")
    town.order(orders.MoveUpUnit, unit="E2", station="Far")
    town.order(orders.ReportMoveUp, unit="E2", stage="there")
    assert "second due in Hill" in town.proposal.units[0].why


def test_a_station_is_not_first_due_with_a_unit_that_is_far_from_it():
    town = Town(first_due=[{"area": "Hill", "order": ["Middle"]}])
    town.report("E2", lat=FAR["lat"], lon=FAR["lon"])
    assert ids(town.open(areas=["Hill"]).proposal) == ["E1"]


def test_each_type_can_have_its_own_order():
    due = [
        {"area": "Engine 3", "order": ["Far", "Near"], "types": "engine"},
        {"area": "Ladder 1", "order": ["Near", "Far"], "types": "ladder"},
    ]
    ladders = unit("L1", 1, "ladder", station="Near"), unit("L3", 5, "ladder", station="Far")
    cards = [{"service": "fire", "units": {"engine": 1, "ladder": 1}}]
    town = Town(*ladders, cards=cards, first_due=due).open(areas=["Ladder 1", "Engine 3"])
    assert sorted(ids(town.proposal)) == ["E3", "L1"]


def test_a_proposal_follows_a_change_of_urgency_or_area():
    cards = [
        *ONE_ENGINE,
        {"service": "fire", "from_urgency": 5, "units": {"engine": 2}},
        {"service": "fire", "areas": "Hill", "units": {"engine": 3}},
    ]
    town = Town(cards=cards).open()
    town.send("E1")
    assert town.proposal is None
    worse = fire().model_copy(update={"urgency": 5})
    (more,) = only(ProposalChanged, town.tell(IncidentChanged(incident=worse)))
    assert (ids(more.proposal), more.loud) == (["E2"], True)
    town.tell(IncidentChanged(incident=fire(areas=["Hill"])))
    assert (ids(town.proposal), town.proposal.cards) == (["E2", "E3"], ("fire in Hill",))
    town.tell(IncidentChanged(incident=fire()))
    assert town.proposal is None
