"""What matters about a unit, responder, task or command to an order that was based on it."""

from functools import partial

from tocsin_common.events.commands import AsSeen, Command
from tocsin_common.events.orders import AnswerRollCall, SetUnitStatus
from tocsin_common.operations import CommandState, ResponderState, TaskState, UnitState
from tocsin_common.runtime.stale_orders import AsItStands, Facts, refuse_if_changed
from tocsin_operations.board import Board
from tocsin_operations.statuses import RUN


def check(board: Board, order: Command) -> None:
    """Raises ChangedError, or RuleError for what does not exist. A roll call's answer passes."""
    if not isinstance(order, AnswerRollCall):
        refuse_if_changed(order.based_on, partial(_look_up, board, order))


def after_merge(order: Command, absorbed: str, holder: str) -> tuple[AsSeen, ...]:
    """The order's basis. Whoever was at an incident that has been merged is still at that call."""
    return tuple(
        each.model_copy(update={"state": each.state | {"incident": holder}})
        if each.state.get("incident") == absorbed
        else each
        for each in order.based_on
    )


def _look_up(board: Board, order: Command, seen: AsSeen) -> AsItStands | None:
    match seen.kind:
        case "unit":
            return _unit(board.unit(seen.id), seen, order)
        case "responder":
            responder = board.responder(seen.id)
            facts = responder.model_dump(include={"incident", "state", "available", "role"})
            if responder.incident and seen.state.get("state") in ("cold", "active"):
                del facts["state"]  # Whether they are busy at the scene follows from their tasks.
            return AsItStands(facts, partial(_responder_news, responder))
        case "task":
            tasks = (each.tasks[seen.id] for each in board.scenes.values() if seen.id in each.tasks)
            if (task := next(tasks, None)) is None:
                return AsItStands({"state": None}, lambda _: "the task has ended")
            facts = task.model_dump(mode="json", include={"state", "units", "responders"})
            return AsItStands(facts, partial(_task_news, task))
        case "command":
            command = board.scene(seen.id).command
            return AsItStands({"commander": command.commander}, lambda _: _command_news(command))
    return None


def _unit(unit: UnitState, seen: AsSeen, order: Command) -> AsItStands:
    facts = unit.model_dump(include={"incident", "in_service", "status"})
    if unit.transport_for and seen.state.get("incident") == unit.transport_for:
        facts["incident"] = unit.transport_for  # It is on the same trip.
    same_run = seen.state.get("incident") == facts["incident"]
    if same_run and (unit.state == "dormant" or _goes_on(unit, seen, order)):
        del facts["status"]
    return AsItStands(facts, partial(_unit_news, unit))


def _goes_on(unit: UnitState, seen: AsSeen, order: Command) -> bool:
    """Whether the unit has only come part of the way to the status that it is now given."""
    if not isinstance(order, SetUnitStatus):
        return False
    run, steps = list[object](RUN), [seen.state.get("status"), unit.status, order.status]
    return all(each in run for each in steps) and steps == sorted(steps, key=run.index)


def _unit_news(unit: UnitState, seen: Facts) -> str:
    who = f"{unit.id}'s crew" if unit.changed_by == unit.id else unit.changed_by
    status = unit.status.replace("-", " ")
    if unit.incident and unit.status == "dispatched":
        return _did(who, "sent", unit.id, f"to {unit.incident}")
    if unit.incident and "incident" in seen:
        return f"{unit.id} went to {unit.incident}, and " + _did(who, "marked", "it", status)
    if unit.transport_for:
        return f"{unit.id} is {status}, with a patient from {unit.transport_for}"
    if unit.incident:
        return _did(who, "marked", unit.id, status)
    if not unit.in_service:
        return _did(who, "marked", unit.id, "out of service")
    if seen.get("incident"):
        return _did(who, "released", unit.id, f"from {seen['incident']}")
    return _did(who, "put", unit.id, "back in service")


def _responder_news(responder: ResponderState, seen: Facts) -> str:
    who, id = responder.changed_by, responder.id
    if "incident" in seen and responder.incident:
        return _did(who, "sent", id, f"to {responder.incident}")
    if "incident" in seen:
        return _did(who, "released", id, f"from {seen['incident']}")
    if "available" in seen:
        return _did(who, "marked", id, "available" if responder.available else "away")
    if "role" in seen:
        return _did(who, "left", id, f"with the role {responder.role or 'none'}")
    return _did(who, "marked", id, "at the scene" if responder.state == "cold" else responder.state)


def _task_news(task: TaskState, seen: Facts) -> str:
    name = f"the task {task.name}"
    if "state" in seen:
        return _did(task.changed_by, "marked", name, task.state)
    crew = ", ".join((*task.units, *task.responders))
    return _did(task.changed_by, "left", name, f"with {crew or 'nobody'}")


def _command_news(command: CommandState) -> str:
    if command.commander is None:
        return _did(command.changed_by, "left", command.incident, "with nobody in charge")
    return _did(command.changed_by, "put", command.commander, f"in charge of {command.incident}")


def _did(who: str, verb: str, whom: str, rest: str) -> str:
    return f"{who} {verb} {whom} {rest}" if who else f"{whom} was {verb} {rest}"
