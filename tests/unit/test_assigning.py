"""The rules of assigning, with no store."""

from collections import Counter
from datetime import timedelta
from itertools import pairwise

from tests.support.assigning import alarm, assigned, centre, changed, closed, incident, opened
from tests.support.rig import START
from tocsin_assigner.board import PORTION, Board
from tocsin_common.events.assignments import (
    AcceptanceOverdue,
    AssignmentDropped,
    ChoiceUnmet,
    IncidentWaiting,
)
from tocsin_common.events.incidents import AlarmMerged, AlarmSplit, IncidentsMerged

CHIEF = {"id": "chief", "supervisor": True, "on_duty": True}


def play(board, *events):
    return [each for event in events for each in board.follow(event, START).events]


def sign(board, dispatcher, on_duty):
    return board.set_duty(dispatcher, on_duty, "test", START).events


def loads(board):
    return {seat.id: seat.load for seat in board.seats.values()}


def repeat(number, choice):
    return AlarmMerged(
        incident=incident(number), alarm=alarm(choice), distance_m=0, seconds=0, shared_keywords=()
    )


def test_load_is_the_sum_of_urgencies_and_not_the_count():
    board = Board(centre("fire-1", "fire-2"))
    *_, last = play(board, opened(1, 5), opened(2, 1), opened(3, 1), opened(4, 1))
    assert last.why == "least-load: fire-2 has the lowest load (loads: fire-1 5, fire-2 2)"


def test_ties_go_to_fewer_incidents_then_the_longest_wait_then_the_id():
    board = Board(centre("fire-2", "fire-1"))
    events = play(board, opened(1, 1), opened(2, 2), opened(3, 1), opened(4, 1))
    events += play(board, *map(closed, (1, 2, 3, 4)), opened(5), closed(5), opened(6))
    ties = [(e.dispatcher, e.why.partition(" by ")[2][:15]) for e in events if "tie" in e.why]
    assert ties == [
        ("fire-1", "the id, since n"),
        ("fire-2", "fewer incidents"),
        ("fire-1", "the longer wait"),
        ("fire-2", "the longer wait"),
    ]


def test_free_first_takes_the_free_and_then_the_lowest_load():
    board = Board(centre("fire-1", "fire-2", logic="free-first"))
    _, second, third = play(board, opened(1, 1), opened(2, 5), opened(3))
    assert second.why.startswith("free-first: fire-2 is free")
    assert third.why.startswith("free-first: nobody is free, and fire-1 has the lowest load")


def test_random_is_even_never_repeats_and_replays_alike():
    def run(**options):
        board = Board(centre("fire-1", "fire-2", "fire-3", logic="random"), **options)
        return [each.dispatcher for each in play(board, *map(opened, range(600)))]

    picks = run()
    assert picks == run()
    assert min(Counter(picks).values()) > 170
    assert len(set(pairwise(picks))) == 6
    assert all(one != other for one, other in pairwise(picks))
    assert run(draw=lambda key, count: 0)[:3] == ["fire-1", "fire-2", "fire-1"]


def test_an_incident_counts_once_for_a_dispatcher_with_two_of_its_services():
    board = Board(centre({"id": "both", "services": ["police", "other"], "on_duty": True}))
    play(board, opened(1, 4, ("police", "other")))
    assert loads(board) == {"both": 4}
    (dropped,) = play(board, changed(1, 2, ("other",)))
    assert (type(dropped), dropped.service) == (AssignmentDropped, "police")
    assert loads(board) == {"both": 2}


def test_a_manual_choice_wins_its_own_service_or_else_the_leading_one():
    board = Board(centre("fire-1", "medical-1", "medical-2", "police-1"))
    play(board, opened(1, 3, ("fire", "medical"), "Medical-2"))
    play(board, opened(2, 3, ("fire", "medical"), "police-1"))
    assert board.dispatchers_of("c-1") == {"fire": "fire-1", "medical": "medical-2"}
    assert board.dispatchers_of("c-2") == {"fire": "police-1", "medical": "medical-1"}


def test_a_manual_choice_on_a_repeat_alarm_moves_the_incident_once():
    board = Board(centre("fire-1", "fire-2"))
    _, moved = play(board, opened(1), repeat(1, "fire-2"), repeat(1, "fire-2"), repeat(1, None))
    assert (moved.previous, loads(board)) == ("fire-1", {"fire-1": 0, "fire-2": 3})


def test_an_unusable_choice_is_explained():
    board = Board(centre("fire-1", {"id": "fire-2"}))
    first, second = play(board, opened(1, choice="fire-2"), repeat(1, "fire-9"))
    assert first.dispatcher == "fire-1"
    assert first.why.startswith("the manual choice 'fire-2' is off duty; least-load")
    assert isinstance(second, ChoiceUnmet)
    assert "'fire-9' is no dispatcher" in second.why


def test_a_supervisor_covers_then_anyone_and_then_it_waits():
    board = Board(centre("police-1", CHIEF))
    assert assigned(play(board, opened(1))) == [("c-1", "chief")]
    assert assigned(sign(board, "chief", False)) == [("c-1", "police-1")]
    _, waiting = sign(board, "police-1", False)
    assert (type(waiting), waiting.previous) == (IncidentWaiting, "police-1")


def test_signing_on_takes_the_waiting_most_urgent_first():
    board = Board(centre({"id": "x"}))
    play(board, opened(1, 2), opened(2, 4), opened(3, 2), opened(4, 1), opened(5, 5))
    play(board, changed(4, 5), closed(5))
    assert [id for id, _ in assigned(sign(board, "x", True))] == ["c-4", "c-2", "c-1", "c-3"]
    assert board.waiting_since() is None


def test_an_incident_that_turns_urgent_goes_first_in_a_long_hand_over():
    board = Board(centre({"id": "x"}))
    play(board, *(opened(n, 1) for n in range(PORTION + 9)))
    sign(board, "x", True)
    play(board, changed(PORTION + 8, 5))
    rest = assigned(board.hand_on(START).events)
    assert (rest[0], len(rest)) == ((f"c-{PORTION + 8}", "x"), 9)


def test_a_merge_frees_one_load_and_keeps_the_dispatcher_of_an_added_service():
    board = Board(centre("fire-1", "fire-2", "medical-1", "medical-2"))
    play(board, opened(1, 2), opened(2, 5, ("fire", "medical"), "medical-2"))
    survivor, absorbed = incident(1, 5, ("fire", "medical")), incident(2, status="merged")
    play(board, opened(3, 1, ("medical",), "medical-2"))
    play(board, IncidentsMerged(incident=survivor, absorbed=absorbed))
    assert loads(board) == {"fire-1": 5, "fire-2": 0, "medical-1": 0, "medical-2": 6}


def test_a_split_lightens_the_origin_before_the_new_incident_is_assigned():
    board = Board(centre("fire-1", "fire-2"))
    play(board, opened(1, 5), opened(2, 3))
    (event,) = play(
        board, AlarmSplit(incident=incident(3, 5), origin=incident(1, 1), alarm=alarm())
    )
    assert (event.dispatcher, event.loads) == ("fire-1", {"fire-1": 1, "fire-2": 3})


def test_an_unaccepted_incident_goes_round_everyone_before_it_comes_back():
    board = Board(centre("fire-1", "fire-2", "police-1", CHIEF, accept_within="1m"))
    play(board, opened(1))
    moves = [board.expire("c-1", START + timedelta(minutes=n)).events for n in range(6)]
    assert [[each.dispatcher for each in events] for events in moves] == [
        [],
        ["fire-2"],
        ["chief"],
        ["police-1"],
        ["fire-1"],
        ["fire-2"],
    ]


def test_a_lone_dispatcher_keeps_an_overdue_incident_until_another_signs_on():
    board = Board(centre("fire-1", {"id": "x"}, accept_within="1m"))
    play(board, opened(1))
    (overdue,) = board.expire("c-1", START + timedelta(minutes=1)).events
    assert isinstance(overdue, AcceptanceOverdue)
    assert board.expire("c-1", START + timedelta(minutes=2)).events == []
    sign(board, "x", True)
    assert assigned(board.expire("c-1", START + timedelta(minutes=3)).events) == [("c-1", "x")]


def test_accepting_stops_the_time_for_that_dispatcher_alone():
    board = Board(centre("fire-1", "medical-1", "medical-2", accept_within="1m"))
    play(board, opened(1, 3, ("fire", "medical")))
    assert len(board.accept("c-1", "fire-1", START).events) == 1
    assert board.accept("c-1", "fire-1", START).events == []
    board.expire("c-1", START + timedelta(minutes=1))
    assert board.dispatchers_of("c-1") == {"fire": "fire-1", "medical": "medical-2"}
