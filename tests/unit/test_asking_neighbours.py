"""What a neighbour is asked for counts toward the run cards only while it is really coming."""

import json

import pytest

from tests.support.watch import CENTRE, Watch, incident, logged, opened
from tocsin_common.centre import Centre
from tocsin_common.events import orders
from tocsin_common.events.asks import AnswerAsk, AskChanged, AskNeighbour
from tocsin_common.events.incidents import IncidentClosed, IncidentsMerged
from tocsin_common.events.negotiations import ChooseWayOut, StateNeed
from tocsin_common.events.operations import ProposalChanged

BORROWING = Centre.model_validate(
    {
        "id": "c",
        "agencies": [
            {"id": "ems", "name": "Ambulance"},
            {"id": "vale", "name": "Vale", "neighbour": True},
            {"id": "dale", "name": "Dale", "neighbour": True},
        ],
        "units": [{"id": "M5", "type": "ambulance", "agency": "ems", "out_of_service": True}],
        "run_cards": [{"service": "medical", "units": {"ambulance": 1}}],
        "mutual_aid": [{"agency": id, "units": {"ambulance": 3}} for id in ("vale", "dale")],
        "operations": {"bundled_cards": False},
    }
)
MEDICAL = (4, ("medical",))


class Night(Watch):
    def order(self, class_, /, **fields):
        return self.do(class_, incident="c-1", **fields)

    def answer(self, state, **fields):
        return self.order(AnswerAsk, ask=self.asks[-1].id, state=state, **fields)

    @property
    def asks(self):
        """As the events have told them."""
        return list({e.ask.id: e.ask for e in self.told if isinstance(e, AskChanged)}.values())

    @property
    def states(self):
        return [(each.agency, each.count, each.state) for each in self.asks]

    @property
    def proposal(self):
        return [each.proposal for each in self.told if isinstance(each, ProposalChanged)][-1]

    @property
    def lacks_units(self):
        """Unasked, and a dispatcher who asks is told the same."""
        is_open = self.proposal.state == "open"
        self.order(orders.ProposeUnits)
        assert is_open == ("has all that" not in (self.refusal or ""))
        return is_open


@pytest.fixture
def night():
    """No ambulance is free, and Vale is asked for one."""
    night = Night(BORROWING)
    night.give(opened(1, *MEDICAL))
    night.order(orders.ConfirmProposal)
    return night


@pytest.fixture
def fire():
    """The run cards are filled."""
    fire = Night(CENTRE)
    fire.give(opened(1))
    fire.order(orders.ConfirmProposal)
    return fire


def test_what_is_only_asked_does_not_count_and_is_not_asked_twice(night):
    assert night.states == [("vale", 1, "asked")]
    assert night.lacks_units
    assert night.proposal.asks == ()
    assert "Vale has yet to answer for 1 ambulance" in night.proposal.note


def test_an_own_unit_that_comes_free_is_proposed_while_there_is_no_answer(night):
    night.do(orders.SetUnitStatus, unit="M5", status="available")
    assert [each.unit for each in night.proposal.units] == ["M5"]


def test_it_counts_from_the_agreement_on_and_through_a_restart(night):
    for state in ("agreed", "on-its-way", "arrived"):
        night.answer(state)
        night.restart()
        assert (night.states, night.lacks_units) == ([("vale", 1, state)], False)


@pytest.mark.parametrize("state", ["agreed", "on-its-way"])
@pytest.mark.parametrize("ending", ["released", "aid ended", "declined", "ended"])
def test_it_stops_counting_once_it_is_not_coming(night, state, ending):
    night.answer(state)
    if ending == "released":
        night.order(orders.SetState, kind="agency", id="vale", state="dormant")
    elif ending == "aid ended":
        night.order(orders.EndAid, aid=next(iter(night.desk.board.scene("c-1").aids)))
    else:
        night.answer(ending)
    assert not night.asks[0].stands
    assert night.lacks_units
    assert "vale" not in night.desk.board.scene("c-1").agencies


def test_after_a_decline_the_next_neighbour_is_proposed(night):
    night.answer("declined")
    assert [each.agency for each in night.proposal.asks] == ["dale"]
    assert [way.agency for way in night.proposal.ways_out if way.agency] == ["dale"]


def test_a_listed_unit_takes_its_place_in_the_ask_and_leaves_no_ghost(fire):
    fire.order(AskNeighbour, neighbour="hill", unit_type="engine")
    fire.answer("agreed")
    fire.give(logged(incident(1), "E7 EN ROUTE"))
    (ask,) = fire.asks
    assert (ask.state, ask.units, ask.coming) == ("on-its-way", ("E7",), 0)
    fire.order(orders.ReleaseUnit, unit="E7")
    assert fire.states == [("hill", 1, "ended")]


def test_an_answer_from_a_stale_page_is_refused(night):
    night.answer("on-its-way", was="asked")
    night.answer("declined", was="asked")
    assert "is on its way by now" in night.refusal
    assert night.states == [("vale", 1, "on-its-way")]


def test_an_ask_goes_along_in_a_merge_and_ends_with_the_incident(night):
    night.answer("agreed")
    night.give(opened(2, *MEDICAL))
    gone = incident(1, *MEDICAL, status="merged", merged_into="c-2")
    night.give(IncidentsMerged(incident=incident(2, *MEDICAL), absorbed=gone, by="ann"))
    assert [(each.incident, each.state) for each in night.asks] == [("c-2", "agreed")]
    told = night.give(IncidentClosed(incident=incident(2, *MEDICAL, status="closed"), by="ann"))
    (ended,) = (each for each in told if isinstance(each, AskChanged))
    assert ended.why.endswith("tell Vale not to send 1 ambulance")


def test_what_an_earlier_release_stored_as_asked_awaits_an_answer(night):
    def rewrite(table, change):
        live, doc = night._shelf.tables[table]["c-1"]
        night._shelf.tables[table]["c-1"] = live, json.dumps(json.loads(doc) | change)

    rewrite("scenes", {"asks": {}})
    rewrite("proposals", {"asked": [{"agency": "vale", "type": "ambulance", "count": 1}]})
    night.restart()
    night.restart()
    (ask,) = night.desk.board.scene("c-1").asks.values()
    assert (ask.agency, ask.what, ask.state) == ("vale", "1 ambulance", "asked")


def test_a_neighbour_can_be_asked_with_the_cards_filled_and_send_fewer(fire):
    told = fire.order(AskNeighbour, neighbour="VALE", unit_type="Tanker", count=3)
    (made,) = (each for each in told if isinstance(each, AskChanged))
    assert (made.called, made.ask.what, fire.result["ask"]) == (True, "3 tanker", made.ask.id)
    fire.answer("agreed", count=1)
    assert fire.states == [("vale", 1, "agreed"), ("vale", 2, "declined")]


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"neighbour": "ems"}, "ems is not a neighbour; the centre file names hill, vale"),
        ({"neighbour": "moor"}, "there is no agency"),
        ({"unit_type": " - "}, "name a type of unit"),
        ({"count": 0}, "from 1 to 100"),
        ({"responder": "nobody"}, "there is no responder"),
    ],
)
def test_an_ask_that_would_ask_nobody_is_refused(fire, wrong, cause):
    fire.order(AskNeighbour, **{"neighbour": "vale", "unit_type": "ladder"} | wrong)
    assert cause in fire.refusal
    assert fire.asks == []


def test_a_neighbours_listed_unit_is_only_asked_for_until_it_sets_out(fire):
    fire.order(orders.DispatchUnit, unit="E6")
    assert [(each.what, each.state) for each in fire.asks] == [("1 engine (E6)", "asked")]
    for status, state in (("en-route", "on-its-way"), ("at-scene", "arrived")):
        fire.do(orders.SetUnitStatus, unit="E6", status=status)
        assert fire.states == [("hill", 1, state)]


def test_a_declined_unit_is_released_and_not_proposed_again(fire):
    fire.order(orders.RequestAid)
    fire.order(orders.ConfirmProposal)
    fire.answer("declined")
    assert fire.desk.board.units["E6"].free
    assert fire.lacks_units
    assert fire.proposal.units == ()


def test_releasing_one_unit_does_not_drop_what_else_is_asked(fire):
    fire.order(orders.DispatchUnit, unit="E6")
    fire.order(AskNeighbour, neighbour="hill", unit_type="tanker")
    fire.order(orders.ReleaseUnit, unit="E6")
    assert fire.states == [("hill", 1, "ended"), ("hill", 1, "asked")]


def test_a_neighbour_that_is_called_for_nothing_in_particular_must_answer_too(fire):
    fire.order(orders.SetState, kind="agency", id="vale", state="dispatched")
    assert [(each.what, each.state) for each in fire.asks] == [("help", "asked")]


def test_a_negotiations_way_out_asks_for_what_it_says(fire):
    fire.order(StateNeed, unit_type="ladder", count=2)
    fire.do(ChooseWayOut, negotiation="c-n1", way_out="ask-neighbour:vale:ladder")
    assert [(each.what, each.state) for each in fire.asks] == [("1 ladder", "asked")]
