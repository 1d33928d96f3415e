"""Where Tocsin has not reached a neighbour or a unit, the dispatcher is told to call."""

from datetime import timedelta

import pytest

from tests.support.attention import START, case_of, state_of
from tests.support.watch import incident
from tocsin_common.centre import Centre
from tocsin_common.events.asks import NeighbourAsk
from tocsin_common.operations import AidState, MoveUp, UnitState
from tocsin_console.attention.listing import attention_list
from tocsin_console.attention.reaching import Reaching

AGENCIES = [
    {"id": "vale", "name": "Vale", "neighbour": True},
    {"id": "hill", "name": "Hill", "neighbour": True, "contact": "tel:+17035550144"},
]
CENTRE = Centre.model_validate({"id": "c", "agencies": AGENCIES})
AID = AidState(id="aid", incident="c-1", type="fire", level=1, mutual=True, since=START)


def ask(agency="vale", state="asked"):
    wanted = {"type": "ambulance", "count": 2, "asked_at": START, "since": START}
    return NeighbourAsk(id="ask", incident="c-1", agency=agency, state=state, **wanted)


def calls(seconds=0, centre=CENTRE, **facts):
    state = state_of(case_of(incident(1)), reaching=Reaching(**facts))
    rows = attention_list(state, centre, START + timedelta(seconds=seconds))
    return [row.why for row in rows if row.kind in ("call-neighbour", "call-unit")]


def paged(page, at=START):
    return {"asks": [ask("hill")], "pages": {("c-1", "agency hill"): (page, at)}}


def test_with_no_contact_the_need_says_at_once_whom_to_call_and_for_what():
    (why,) = calls(asks=[ask()])
    assert why.startswith("Call Vale for 2 ambulance, and record the answer: it has no contact")


def test_a_page_that_reached_nobody_needs_a_call_but_an_earlier_one_does_not():
    assert "reached nobody" in calls(**paged("nobody-reached"))[0]
    assert calls(**paged("nobody-reached", START - timedelta(minutes=1))) == []


@pytest.mark.parametrize("page", ["paging", "acknowledged"])
def test_no_page_is_an_answer(page):
    assert calls(119, **paged(page)) == []
    assert calls(120, **paged(page))[0].startswith("Call Hill for 2 ambulance")


@pytest.mark.parametrize("state", ["on-its-way", "arrived", "declined", "ended"])
def test_a_recorded_answer_ends_the_need(state):
    assert calls(3600, asks=[ask(state=state)]) == []


def test_what_is_agreed_must_set_out():
    assert calls(299, asks=[ask(state="agreed")]) == []
    assert "not known to be on its way" in calls(300, asks=[ask(state="agreed")])[0]


def test_mutual_aid_that_asks_nobody_is_not_silent():
    assert "no neighbour is being asked" in calls(aids=[AID])[0]
    assert calls(aids=[AID], asks=[ask(state="declined")])
    assert calls(aids=[AID], asks=[ask(state="ended")]) == []
    assert calls(aids=[AID.model_copy(update={"ended": True})]) == []
    assert calls(aids=[AID], centre=Centre(id="c")) == []


def test_a_move_up_that_nobody_has_heard_of_needs_a_call():
    def mover(stage):
        order = stage and MoveUp(station="Station 2", lat=40, lon=-75, since=START, stage=stage)
        return {"movers": [UnitState(id="E4", move_up=order)]}

    lost = {"move_up_pages": {"E4": ("nobody-reached", START)}}
    assert calls(**mover("ordered"), **lost) == [
        "Call E4 to move up to Station 2: the page reached nobody"
    ]
    assert calls(**mover("moving"), **lost) == calls(79, **mover("ordered")) == []
    assert "nothing shows that it has heard" in calls(80, **mover("ordered"))[0]
    assert calls(80, **mover("ordered"), move_up_pages={"E4": ("acknowledged", START)}) == []
    assert "return to its station" in calls(**mover(None), **lost)[0]
