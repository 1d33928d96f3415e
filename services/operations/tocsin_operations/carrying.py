"""Carries units, and all that hangs on them, through a merge or a split, and tells their crews."""

from collections.abc import Collection
from datetime import datetime

from tocsin_common.operations import AgencyState, Member
from tocsin_operations import agencies, aid, asks, notices, roll_call, tasks
from tocsin_operations.board import Board
from tocsin_operations.state import Step


def merge(board: Board, origin: str, target: str, now: datetime) -> None:
    """Where both incidents have filled a place that is for one, the target's choice stands."""
    if origin not in board.scenes:
        return
    step = Step(now, why=f"{origin} was merged into {target}")
    old, new = board.touch(origin), board.touch(target)
    departures = {what: at for what, at in old.logged.items() if what.startswith("left ")}
    new.logged = departures | new.logged
    for each in list(old.aids.values()):
        taken = {id for id, agency in new.agencies.items() if agency.aid}
        answering = tuple(id for id in each.agencies if id not in taken)
        board.set_aid(each, step, incident=target, agencies=answering)
    for ask in asks.of(board, origin):
        asks.change(board, ask, step, incident=target)
    for task in list(old.tasks.values()):
        board.set_task(task, step, incident=target)
    _move(board, target, list(old.units), list(old.responders), step)
    for agency in list(old.agencies.values()):
        part = new.agencies.get(agency.id) or AgencyState(id=agency.id, incident=target)
        if part.state == "dormant":
            part = board.set_agency(part, step, state="dispatched")
        state = agency.state if part.state == "dispatched" else part.state
        director, answered = part.commander or agency.commander, part.aid or agency.aid
        board.set_agency(
            part, step, merged_from=origin, state=state, commander=director, aid=answered
        )
        board.set_agency(agency, step, state="dormant", commander=None, aid=None)
    for id in _agencies_at(board, target):
        agencies.align(board, target, id, step)
    if commander := old.command.commander:
        board.set_command(origin, None, step)
        if holder := new.command.commander:
            both = step.because(f"{step.why}: {holder} stays in charge, over {commander}")
            board.set_responder(commander, both, follows=holder)
            board.set_command(target, holder, both, loud=True)
        else:
            board.set_command(target, commander, step)
    roll_call.merge(board, origin, target, step)


def split(board: Board, origin: str, target: str, alarm: str, now: datetime) -> None:
    """Those who were sent for the alarm go with it, as do the tasks that only they work on."""
    if board.first_alarms.get(origin) == alarm:
        board.first_alarms[origin] = None
    units = [each.id for each in board.units_at(origin) if each.sent_for == alarm]
    people = [
        each.id
        for each in board.responders_at(origin)
        if (each.aboard in units if each.aboard else each.sent_for == alarm)
    ]
    if not units and not people:
        return
    step = Step(
        now, why=f"{target} was split from {origin}, with the alarm that they were sent for"
    )
    take_along(board, origin, target, units, people, step)


def take_along(
    board: Board, origin: str, target: str, units: list[str], people: list[str], step: Step
) -> None:
    """Moves these members, and parts their tasks, command and roll call from the others'."""
    board.touch(origin)
    board.touch(target)
    _part_tasks(board, origin, target, units, people, step)
    _part_command(board, origin, target, units, people, step)
    _move(board, target, units, people, step)
    for id in _agencies_at(board, target):
        agencies.align(board, origin, id, step)
        agencies.align(board, target, id, step)
        aid.credit_neighbour(board, target, id, step)
    roll_call.split(board, origin, target, (*units, *people), step)


def _part_command(
    board: Board,
    origin: str,
    target: str,
    units: Collection[str],
    people: Collection[str],
    step: Step,
) -> None:
    """Ends each relation that would reach from one incident into the other."""
    old = board.scene(origin)
    commander = old.command.commander
    if commander in people:
        board.set_command(origin, None, step, loud=len(old.units) > len(units))
        board.set_command(target, commander, step)
    for responder in board.responders_at(origin):
        if responder.follows and (responder.id in people) != (responder.follows in people):
            board.set_responder(responder.id, step, follows=None)
    for unit in board.units_at(origin):
        if unit.user and (unit.id in units) != (unit.user in people):
            board.set_unit(unit.id, step, {"user": None})
    for agency in list(old.agencies.values()):
        if agency.commander in people:
            board.set_agency(agency, step, commander=None)


def _part_tasks(
    board: Board,
    origin: str,
    target: str,
    units: Collection[str],
    people: Collection[str],
    step: Step,
) -> None:
    scene = board.scene(origin)
    for task in list(scene.tasks.values()):
        leaving: list[Member] = [board.units[id] for id in task.units if id in units]
        leaving += [board.responders[id] for id in task.responders if id in people]
        if leaving and len(leaving) == len(task.units) + len(task.responders):
            manager = task.commander if task.commander in people else None
            board.set_task(task, step, incident=target, commander=manager, agencies=(), aids=())
            continue
        if task.commander in people:
            board.set_task(task, step, commander=None)
        for member in leaving:
            tasks.take_off(board, scene.tasks[task.id], member, step, stays=True)


def _move(board: Board, target: str, units: list[str], people: list[str], step: Step) -> None:
    for id in units:
        notice = notices.carried(board, board.units[id], target, step)
        board.set_unit(id, step, {"incident": target, "notice": notice})
    for id in people:
        notice = notices.carried(board, board.responders[id], target, step)
        board.set_responder(id, step, incident=target, notice=notice)


def _agencies_at(board: Board, incident: str) -> list[str | None]:
    present = (*board.units_at(incident), *board.responders_at(incident))
    return list(dict.fromkeys(each.agency for each in present))
