"""A responder who is sent alone has statuses, and a crew is told why its call has changed."""

import pytest

from tests.support.assigning import closed, incident
from tests.support.fireground import Ground, merged, only
from tocsin_common.events import operations as told
from tocsin_common.events import orders
from tocsin_common.events.incidents import IncidentChanged


@pytest.fixture
def ground():
    ground = Ground()
    ground.send("R3", "B2")
    return ground


def notices(events):
    return [each.notice.in_words() for each in only(told.Sending, events) if each.notice]


def test_a_responder_who_is_sent_alone_gives_their_own_statuses(ground):
    seen = []
    for status in ("en-route", "staging", "at-scene", "available"):
        ground.order(orders.SetResponderStatus, responder="B2", status=status, from_crew=True)
        own = ground.board.responders["B2"]
        seen.append((own.state, own.progress))
    assert seen[:3] == [("dispatched", "en-route"), ("cold", "staging"), ("cold", "at-scene")]
    assert (own.free, own.notice) == (True, None)
    aboard = ground.refusal(orders.SetResponderStatus, responder="LT3", status="at-scene")
    assert aboard == ("state-machine", "R3")


def test_a_close_tells_everyone_its_reason(ground):
    events = ground.tell(closed(1).model_copy(update={"why": "a false alarm"}))
    assert notices(events) == ["c-1 is closed. You are released. Reason: a false alarm"] * 3


def test_a_release_says_who_and_why_until_the_crew_gives_its_status(ground):
    events = ground.order(orders.ReleaseUnit, unit="R3", why="E1 is nearer")
    assert notices(events) == ["You are released from c-1 by ann. Reason: E1 is nearer"] * 2
    ground.report("R3", "available")
    assert ground.board.units["R3"].notice is None


def test_a_crew_is_not_told_of_its_own_word(ground):
    assert notices(ground.report("R3", "available")) == []


def test_a_move_is_told_with_the_new_dispatch(ground):
    events = ground.order(orders.MoveUnit, unit="R3", incident="c-2", why="child trapped")
    words = "You are taken from c-1 for c-2 by ann. Reason: child trapped"
    assert notices(only(told.UnitDispatched, events)) == [words]
    assert notices(events) == [words] * 2


def test_a_merge_gives_the_new_number(ground):
    words = "c-1 was merged into c-2. Your call is now c-2"
    assert notices(ground.tell(merged(1, into=2))) == [words] * 3


def test_a_cancelled_alarm_is_told_and_releases_nobody(ground):
    cancelled = IncidentChanged(incident=incident(1).model_copy(update={"withdrawn": True}))
    assert "cancelled by its sender" in notices(ground.tell(cancelled))[0]
    assert ground.board.units["R3"].incident == "c-1"
    again = notices(ground.tell(IncidentChanged(incident=incident(1))))
    assert again == ["The alarm of c-1 stands again"] * 3
