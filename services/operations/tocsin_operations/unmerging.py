"""Gives an incident whose merge is undone what it brought and is still there."""

from datetime import datetime

from tocsin_common.events.incidents import AlarmSplit
from tocsin_common.operations import AgencyState
from tocsin_operations import agencies, aid, asks, carrying, redirecting
from tocsin_operations.board import Board
from tocsin_operations.brought import Brought
from tocsin_operations.state import Step


def remember(board: Board, absorbed: str, holder: str) -> None:
    """Call it before the merge."""
    if (old := board.scenes.get(absorbed)) is None:
        return
    new = board.touch(holder)
    new.merges[absorbed] = Brought(
        {each.id: each.sent_for for each in board.units_at(absorbed)},
        {each.id: each.sent_for for each in board.responders_at(absorbed)},
        {id: id in new.agencies for id in old.agencies},
        tuple(old.tasks),
        tuple(old.aids),
        tuple(old.asks),
        old.command.commander,
        board.first_alarms.get(absorbed),
        old.serial,
        old.merges,
    )


def undo(board: Board, event: AlarmSplit, now: datetime) -> None:
    """Those who were sent while the two were one stay. Nobody is dispatched again."""
    origin, target = event.origin.id, event.incident.id
    board.incidents[target], board.first_alarms[target] = event.incident, event.alarm.key
    if origin not in board.scenes or target not in board.scenes[origin].merges:
        return
    step = Step(now, why=f"the merge of {target} into {origin} was undone")
    brought, scene = board.touch(origin).merges.pop(target), board.touch(target)
    scene.serial, scene.merges = brought.serial, brought.earlier
    scene.logged = dict(board.scene(origin).logged)
    board.first_alarms[target] = brought.first_alarm or event.alarm.key
    units = [
        each.id
        for each in board.units_at(origin)
        if brought.units.get(each.id, "") == each.sent_for
    ]
    people = [
        each.id
        for each in board.responders_at(origin)
        if (
            each.aboard in units
            if each.aboard
            else brought.responders.get(each.id, "") == each.sent_for
        )
    ]
    _return_aid(board, origin, target, brought, step)
    for task in list(board.scene(origin).tasks.values()):
        if task.id in brought.tasks and not (task.units or task.responders):
            manager = task.commander if task.commander in people else None
            board.set_task(task, step, incident=target, commander=manager, agencies=(), aids=())
    carrying.take_along(board, origin, target, units, people, step)
    if brought.commander in people and not scene.command.commander:
        board.set_command(target, brought.commander, step)
    _settle_agencies(board, origin, brought, step)
    redirecting.redirect(board, board.incidents[origin], event.incident)


def _return_aid(board: Board, origin: str, target: str, brought: Brought, step: Step) -> None:
    """Its requests for aid go back, and each agency that it brought has a part in it again."""
    old = board.scene(origin)
    going = [id for id in brought.aids if id in old.aids]
    for task in list(old.tasks.values()):
        if set(task.aids) & set(going):
            board.set_task(task, step, aids=tuple(id for id in task.aids if id not in going))
    for id in going:
        answering = tuple(each for each in old.aids[id].agencies if each in brought.agencies)
        board.set_aid(old.aids[id], step, incident=target, agencies=answering, requested_by=())
    asked = [old.asks[id] for id in brought.asks if id in old.asks]
    for ask in asked:
        asks.change(board, ask, step, incident=target)
    for agency in list(old.agencies.values()):
        answers = agency.aid if agency.aid in going else None
        is_asked = answers or any(each.agency == agency.id for each in asked)
        if agency.id in brought.agencies and (is_asked or not _is_present(board, origin, agency)):
            part = {"incident": target, "state": "dormant", "commander": None}
            board.set_agency(agency.model_copy(update=part), step, state="dispatched", aid=answers)
        if answers:
            board.set_agency(agency, step, aid=None)


def _settle_agencies(board: Board, origin: str, brought: Brought, step: Step) -> None:
    for agency in list(board.scene(origin).agencies.values()):
        if _is_present(board, origin, agency):
            aid.credit_neighbour(board, origin, agency.id, step)
        elif brought.agencies.get(agency.id) is False and not asks.of(board, origin, agency.id):
            agencies.dismiss(board, agency, step)


def _is_present(board: Board, incident: str, agency: AgencyState) -> bool:
    members = (*board.units_at(incident), *board.responders_at(incident))
    return any(each.agency == agency.id for each in members)
