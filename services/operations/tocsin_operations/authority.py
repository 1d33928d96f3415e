"""Checks that the officer who gives an order commands all that it touches."""

from tocsin_common.events import orders
from tocsin_common.events.asks import AnswerAsk, AskNeighbour
from tocsin_common.operations import ENDS, Kind, Link
from tocsin_operations import command, relations, tasks
from tocsin_operations.board import Board


def check(board: Board, order: orders.Order) -> None:
    """An order without an officer is the dispatch centre's own, and needs no authority."""
    if not order.officer:
        return
    incident: str | None = getattr(order, "incident", None)
    for kind, name in _touched(board, order):
        heads: list[str | None] = []
        where = incident
        if kind == "unit" or kind == "responder":
            member = board.unit(name) if kind == "unit" else board.responder(name)
            name, where = member.id, member.incident or incident
            heads = command.heads_of(board, member)
        elif incident and kind == "task":
            task = tasks.find(board, incident, name)
            name, heads = task.id, [task.commander]
        elif incident and kind == "agency":
            heads = [board.agency(incident, name).commander]
        if where:
            command.check_authority(board, where, order.officer, name, heads)


def _touched(board: Board, order: orders.Order) -> list[tuple[Kind, str]]:
    """`command` stands for the incident as a whole, which only its commander commands."""
    match order:
        case orders.TakeCommand(incident=incident):
            holder = board.scene(incident).command.commander
            if holder is None or _rank(board, order.officer) > _rank(board, holder):
                return []
            return [("command", incident)]
        case orders.SetState():
            return [(order.kind, order.id)]
        case orders.CreateTask():
            people = (*order.responders, order.commander or order.officer or "")
            units: list[tuple[Kind, str]] = [("unit", each) for each in order.units]
            return units + [("responder", each) for each in people]
        case orders.Relate(relation=relation) if relation != "request":
            link = Link(relation=relation, source=order.source, target=order.target)
            link = relations.resolve(board, order.incident, link)
            ends = zip(ENDS[relation], (link.source, link.target), strict=True)
            return [
                ("responder" if kind == "command" else kind, id)
                for kind, id in ends
                if kind != "aid"
            ]
        case orders.EndAid() | orders.ConfirmProposal() | AnswerAsk():
            return [("command", order.incident)]
        case orders.RequestAid() | AskNeighbour():
            return []
    named: tuple[Kind, ...] = ("unit", "responder", "task")
    return [(kind, name) for kind in named if (name := getattr(order, kind, None))]


def _rank(board: Board, name: str | None) -> int:
    listed = board.listed_responders.get(board.responder(name or "").id)
    return listed.rank if listed else 0
