"""Joins the asks of neighbours to the desk. They are stored with their incident's scene."""

from collections import defaultdict
from collections.abc import Sequence

from tocsin_common.centre.neighbours import neighbours_of
from tocsin_common.events import Event, Payload
from tocsin_common.events.asks import AnswerAsk, AskChanged, AskNeighbour
from tocsin_common.events.operations import AgencyChanged, UnitChanged, UnitDispatched
from tocsin_common.runtime import Turn
from tocsin_operations import authority
from tocsin_operations.asking import answers, following
from tocsin_operations.board import Board
from tocsin_operations.part import Part
from tocsin_operations.state import Step


class Asking(Part):
    def __init__(self, board: Board) -> None:
        self._board = board
        self._neighbours = neighbours_of(board.centre)

    def handle(self, event: Event, turn: Turn) -> bool:
        board, order = self._board, event.data
        if not isinstance(order, AskNeighbour | AnswerAsk):
            return False
        authority.check(board, order)
        step = Step(turn.now, order.by, order.why)
        if isinstance(order, AnswerAsk):
            answers.answer(board, order, step)
        else:
            wanted = order.neighbour, order.unit_type, order.count
            asker = order.responder or order.officer
            turn.result["ask"] = answers.ask(board, order.incident, *wanted, step, asker).id
        return True

    def react(self, news: Sequence[Payload], turn: Turn) -> None:
        board, step = self._board, Step(turn.now)
        if not self._neighbours and not any(isinstance(e, AskChanged) for e in news):
            return
        sent: dict[str | None, set[str]] = defaultdict(set)
        for each in news:
            if isinstance(each, UnitChanged):
                here, left = each.unit.incident, each.incident_before
                sent.setdefault(left, set())
                newly = isinstance(each, UnitDispatched) or left not in (None, here)
                sent[here] |= {each.unit.id} if newly else set()
            elif isinstance(each, AskChanged):
                sent.setdefault(each.ask.incident, set())
        for incident, units in sent.items():
            if incident and incident in board.scenes:
                following.follow_units(board, incident, units, step)
        for each in news:
            if isinstance(each, AskChanged) and each.incident in board.scenes:
                if not each.ask.stands:
                    following.dismiss_if_idle(board, each.ask.incident, each.ask.agency, step)
            elif isinstance(each, AgencyChanged) and each.incident in board.scenes:
                moved_on = each.agency.state != each.before and not each.merged_from
                if each.called or moved_on:
                    following.follow_agency(board, each.agency.incident, each.agency.id, step)
