"""Incidents at empty seats, and those that nobody accepts."""

from datetime import timedelta

from tests.support.assigning import centre, incident, opened
from tests.support.attention import START, case_of, state_of, tell
from tocsin_assigner.board import Board
from tocsin_console.attention.listing import attention_list

CENTRE = centre("fire-1", "fire-2")


def at(seconds):
    return START + timedelta(seconds=seconds)


def held(urgency, rules=CENTRE, **changes):
    board, case = Board(rules), case_of(incident(1, urgency).model_copy(update=changes))
    follow(case, board.follow(opened(1, urgency), START))
    return board, case


def follow(case, outcome):
    for event in outcome.events:
        tell(case, event, outcome.now)
        case.posts[event.service] = event.dispatcher


def needs(case, seconds, seats, rules=CENTRE):
    state = state_of(case, attended_until={seat: at(until) for seat, until in seats.items()})
    rows = attention_list(state, rules, at(seconds))
    return {row.kind: row.since for row in rows if row.kind in ("unattended", "not-accepted")}


def test_a_centre_that_does_not_use_the_console_hears_nothing():
    assert needs(held(5)[1], 9000, {}) == {}
    assert needs(held(5)[1], 9000, {"a-removed-seat": 9999}) == {}


def test_an_incident_is_unattended_for_just_as_long_as_its_seat_is_empty():
    _, case = held(2)
    assert needs(case, 10, {"fire-2": 30}) == {"unattended": START}
    assert needs(case, 39, {"fire-1": 30}) == {}
    assert needs(case, 40, {"fire-1": 30}) == {"unattended": at(30)}
    assert needs(case, 9000, {"fire-1": 30}) == {"unattended": at(30)}
    assert needs(case, 9000, {"fire-1": 9030}) == {}


def test_only_a_real_urgent_incident_must_be_accepted_by_default_and_it_does_not_move():
    there = {"fire-1": 999}
    board, case = held(4)
    assert needs(case, 59, there) == {}
    assert needs(case, 60, there) == {"not-accepted": START}
    assert board.expire("c-1", at(60)).events == []
    follow(case, board.accept("c-1", "fire-1", at(61)))
    assert needs(case, 900, there) == {}
    assert needs(held(3)[1], 900, there) == {}
    assert needs(held(5, alarm_status="exercise")[1], 900, there) == {}


def test_with_accept_within_the_need_lasts_through_every_move():
    for rules in (
        centre("fire-1", "fire-2", accept_within="5s"),
        centre("fire-1", accept_within="5s"),
    ):
        board, case = held(1, rules)
        assert needs(case, 4, {}, rules) == {}
        for second in (5, 10, 15):
            follow(case, board.expire("c-1", at(second)))
            assert needs(case, second + 1, {}, rules) == {"not-accepted": START}
