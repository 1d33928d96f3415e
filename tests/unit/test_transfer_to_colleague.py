import pytest

from tests.support.assigning import centre, opened
from tests.support.rig import START
from tocsin_assigner.board import Board
from tocsin_assigner.state import CannotError
from tocsin_common.events.assignments import TransferToColleague


@pytest.fixture
def board():
    both = {"id": "ann", "services": ["fire", "medical"], "on_duty": True}
    chief = {"id": "chief", "supervisor": True, "on_duty": True}
    board = Board(centre(both, "police-1", "traffic-1", chief, {"id": "away"}, accept_within="30s"))
    board.follow(opened(1, 4, ("fire", "medical", "police")), START)
    return board


def move(board, **fields):
    usual = {"incident": "c-1", "to": "traffic-1", "dispatcher": "ann", "by": "ann"}
    return board.transfer(TransferToColleague(**usual | fields), START).events


def loads(board):
    return {seat.id: seat.load for seat in board.seats.values() if seat.load}


def test_all_that_the_sender_holds_moves_with_its_load(board):
    events = move(board, why="my break")
    assert [(e.service, e.previous) for e in events] == [("fire", "ann"), ("medical", "ann")]
    assert events[0].why.startswith("transferred from ann to traffic-1 by ann: my break")
    assert loads(board) == {"police-1": 4, "traffic-1": 4}


def test_one_service_moves_alone_and_must_be_accepted_anew(board):
    board.accept("c-1", "ann", START)
    move(board, service="medical")
    assert loads(board) == {"ann": 4, "police-1": 4, "traffic-1": 4}
    assert board.cases["c-1"].posts["medical"].accept_by > START


@pytest.mark.parametrize("sender", [{}, {"dispatcher": "chief", "holder": "ann"}])
def test_the_later_of_two_transfers_is_told_who_has_it(board, sender):
    move(board, service="fire")
    with pytest.raises(CannotError, match=r"not with ann, but with traffic-1 \(fire\)"):
        move(board, service="fire", to="police-1", **sender)


@pytest.mark.parametrize(
    "sender", [{"dispatcher": "chief"}, {"dispatcher": None, "supervisor": True}]
)
def test_a_supervisor_moves_anyones(board, sender):
    move(board, service="police", **sender)
    assert loads(board) == {"ann": 4, "traffic-1": 4}


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"to": "nobody"}, "no dispatcher 'nobody'"),
        ({"to": "away"}, "away is off duty"),
        ({"to": "ann"}, "ann already holds fire, medical"),
        ({"incident": "c-9"}, "no open incident"),
        ({"service": "traffic"}, "does not need traffic"),
        ({"service": "police"}, "not with ann"),
        ({"holder": "police-1"}, "only a supervisor"),
        ({"dispatcher": None}, "only a supervisor"),
    ],
)
def test_a_refusal_gives_the_reason_and_moves_nothing(board, fields, reason):
    with pytest.raises(CannotError, match=reason):
        move(board, **fields)
    assert loads(board) == {"ann": 4, "police-1": 4}
