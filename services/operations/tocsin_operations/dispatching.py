"""Sends units and responders to incidents, and releases them."""

from typing import Any

from tocsin_common.events.operations import UnitDispatched
from tocsin_common.operations import Member, Notice, ResponderState, UnitState
from tocsin_common.reports import UnitTimes
from tocsin_operations import agencies, aid, members, notices, tasks
from tocsin_operations.board import Board
from tocsin_operations.state import RuleError, Step, check_words

_GONE: dict[str, Any] = {"state": "dormant", "incident": None, "sent_for": None}


def check_free(board: Board, unit: UnitState) -> None:
    members.check_unengaged(unit)
    _check_fit(unit)
    crew = [board.responders[id] for id in _listed_crew(board, unit)]
    if crew and not any(each.available for each in crew):
        names = ", ".join(each.id for each in crew)
        detail = f"none of the crew of {unit.id} ({names}) is available"
        raise RuleError("available", detail, unit.id, unit.agency)


def dispatch(board: Board, incident: str, name: str, step: Step) -> UnitState:
    """Sends a free unit, with those of its crew who are free, and has it paged."""
    board.incident(incident)
    unit = board.unit(name)
    check_free(board, unit)
    return join(board, incident, unit, step, paged=True)


def join(
    board: Board,
    incident: str,
    unit: UnitState,
    step: Step,
    paged: bool,
    notice: Notice | None = None,
) -> UnitState:
    """For a dormant unit. One that is not `paged` went by itself."""
    case = board.incident(incident)
    step = step.because(step.why or f"{unit.id} is sent to {incident}")
    crew = [each for id in _listed_crew(board, unit) if (each := board.responders[id]).free]
    changes = _arriving(board, incident) | {
        "status": "dispatched",
        "status_at": step.when,
        "heard_at": step.now,
        "move_up": None,
        "notice": notice,
        "user": crew[0].id if crew else None,
        "times": UnitTimes(unit=unit.id, dispatched=step.when if paged else None),
    }
    board.units.setdefault(unit.id, unit)
    if paged:
        page = case.model_dump(include={"summary", "keywords", "urgency", "address", "lat", "lon"})
        page["drill"] = case.alarm_status != "actual"
        unit = board.set_unit(unit.id, step, changes, UnitDispatched, **page)
    else:
        unit = board.set_unit(unit.id, step, changes)
    agencies.align(board, incident, unit.agency, step)
    for each in crew:
        bring(board, incident, each.model_copy(update={"aboard": unit.id}), step, paged, notice)
    aid.credit_neighbour(board, incident, unit.agency, step)
    return unit


def release(
    board: Board,
    name: str,
    step: Step,
    incident: str | None = None,
    loud: bool = False,
    **changes: Any,
) -> UnitState:
    """Its crew goes with it, except whoever is in charge of the incident.

    One with a patient leaves the incident but is not free, unless `changes` give it a status.
    """
    unit = board.unit(name)
    if unit.transport_for:
        members.check_no_patient(unit)
    if incident:
        members.check_at(unit, incident)
    if unit.incident is None:
        raise RuleError("at-incident", f"{unit.id} is at no incident", unit.id)
    incident, scene = unit.incident, board.scene(unit.incident)
    changes.setdefault("notice", notices.released(board, unit, step))
    step = step.because(step.why or f"{unit.id} is released")
    crew = members.crew_of(board, unit)
    if unit.task:
        tasks.take_off(board, scene.tasks[unit.task], unit, step, stays=False)
    leaving = _GONE | {"user": None, "task": None}
    going_on: dict[str, Any] = {}
    if unit.has_patient and "status" not in changes:
        going_on = {"state": "active", "transport_for": incident}
        changes["notice"] = notices.with_a_patient(changes["notice"])
        step = step.because(f"{step.why}; {unit.id} goes on with its patient")
    leaving |= going_on or _run_ended(board, unit, step)
    unit = board.set_unit(unit.id, step, leaving | changes, loud=loud)
    for each in crew:
        if each.id == scene.command.commander and each.listed:
            board.set_responder(each.id, step, aboard=None)
        else:
            along = going_on | {"aboard": unit.id} if going_on and each.listed else {}
            release_responder(board, each.id, step, notice=unit.notice, **along)
    agencies.align(board, incident, unit.agency, step)
    return unit


def end_transport(board: Board, unit: UnitState, step: Step, **changes: Any) -> None:
    """Frees a unit that had left its incident with a patient, and its crew."""
    ended: dict[str, Any] = {"state": "dormant", "transport_for": None, "notice": None}
    board.set_unit(unit.id, step, ended | _run_ended(board, unit, step) | changes)
    for each in [each for each in board.responders.values() if each.aboard == unit.id]:
        board.set_responder(each.id, step, aboard=None, **ended)


def _run_ended(board: Board, unit: UnitState, step: Step) -> dict[str, Any]:
    times = unit.times and unit.times.model_copy(update={"available": step.when})
    ended = {"status": "available", "status_at": step.when, "overdue": None, "times": times}
    return ended | homeward(board, unit)


def homeward(board: Board, unit: UnitState) -> dict[str, Any]:
    """The changes that end any move-up. Unless it reports positions, it counts from its station."""
    listed = board.listed_units.get(unit.id)
    at_home = {"lat": listed.lat, "lon": listed.lon} if listed and not unit.position_at else {}
    return {"move_up": None} | at_home


def move(
    board: Board, incident: str, name: str, step: Step, origin: str | None = None
) -> UnitState:
    """Takes a unit from the incident that has it, if one does, and sends it to this one."""
    board.incident(incident)
    unit = board.unit(name)
    if origin:
        members.check_at(unit, origin)
    if unit.incident in (None, incident):
        return dispatch(board, incident, name, step)
    _check_fit(unit)
    members.check_no_patient(unit)
    notice = notices.moved(board, unit.incident or "", incident, step)
    step = step.because(step.why or f"{unit.id} is taken from {unit.incident} for {incident}")
    return join(board, incident, release(board, unit.id, step, notice=None), step, True, notice)


def dispatch_responder(
    board: Board, incident: str, name: str, step: Step, role: str | None = None
) -> ResponderState:
    board.incident(incident)
    responder = board.responder(name)
    members.check_unengaged(responder)
    if not responder.available:
        detail = f"{responder.id} is not available"
        raise RuleError("available", detail, responder.id, responder.agency)
    if role is not None:
        role = check_words("a role", role)
        members.check_training(board, responder, role)
    step = step.because(step.why or f"{responder.id} is sent to {incident}")
    return bring(board, incident, responder.model_copy(update={"role": role}), step, paged=True)


def bring(
    board: Board,
    incident: str,
    responder: ResponderState,
    step: Step,
    paged: bool = False,
    notice: Notice | None = None,
) -> ResponderState:
    """For a dormant responder, who follows their usual superior if that one is there."""
    members.check_no_patient(responder)
    listed = board.listed_responders.get(responder.id)
    superior = listed.superior if listed else None
    follows = superior if superior in board.scene(incident).responders else None
    board.responders[responder.id] = responder
    came = board.set_responder(
        responder.id,
        step,
        called=paged,
        follows=follows,
        notice=notice,
        **_arriving(board, incident),
    )
    agencies.align(board, incident, came.agency, step)
    return came


def release_responder(
    board: Board, name: str, step: Step, incident: str | None = None, **changes: Any
) -> None:
    responder = board.responder(name)
    if incident:
        members.check_at(responder, incident)
    if responder.incident is None:
        raise RuleError("at-incident", f"{responder.id} is at no incident", responder.id)
    changes.setdefault("notice", notices.released(board, responder, step))
    step = step.because(step.why or f"{responder.id} is released")
    unbind(board, responder, step)
    cleared: dict[str, Any] = dict.fromkeys(("role", "follows", "aboard", "progress"))
    board.set_responder(responder.id, step, **(_GONE | cleared | changes))
    agencies.align(board, responder.incident, responder.agency, step)


def unbind(board: Board, responder: ResponderState, step: Step) -> None:
    """Frees a scene of one who leaves it. What they commanded goes to their own commander."""
    scene, id = board.scene(responder.incident or ""), responder.id
    if scene.command.commander == id:
        others = bool(scene.units) or len(scene.responders) > 1
        why = f"{id} has left, and nobody is in charge"
        board.set_command(scene.incident, None, step.because(why), loud=others)
    pass_on(board, scene.incident, id, responder.follows or scene.command.commander, step)
    for unit in board.units_at(scene.incident):
        if unit.user == id:
            board.set_unit(unit.id, step, {"user": None})
    for task in list(scene.tasks.values()):
        if id in task.responders:
            tasks.take_off(board, task, responder, step, stays=False)


def pass_on(board: Board, incident: str, old: str, new: str | None, step: Step) -> None:
    """Gives `new` the followers, agencies and tasks of `old`."""
    scene = board.scene(incident)
    for follower in board.responders_at(incident):
        if follower.follows == old:
            board.set_responder(follower.id, step, follows=None if follower.id == new else new)
    for agency in list(scene.agencies.values()):
        if agency.commander == old:
            board.set_agency(agency, step, commander=new)
    for task in list(scene.tasks.values()):
        if task.commander == old:
            board.set_task(task, step, commander=new)


def release_agency(board: Board, incident: str, name: str, step: Step) -> None:
    """With all its units and responders, and all that it was asked for."""
    id = board.agency(incident, name).id
    step = step.because(step.why or f"{id} is released")
    for unit in board.units_at(incident):
        if unit.agency == id:
            release(board, unit.id, step)
    for responder in board.responders_at(incident):
        if responder.agency == id:
            release_responder(board, responder.id, step)
    agencies.dismiss(board, board.agency(incident, id), step)


def set_availability(board: Board, name: str, available: bool, step: Step) -> None:
    """One who is at an incident stays there."""
    responder = board.responder(name)
    if responder.available != available:
        why = step.why or f"{responder.id} is {'available' if available else 'not available'}"
        board.set_responder(responder.id, step.because(why), available=available)


def _check_fit(unit: UnitState) -> None:
    if not unit.in_service:
        detail = f"{unit.id} is out of service" + (f": {unit.note}" if unit.note else "")
        raise RuleError("in-service", detail, unit.id, unit.agency)
    if not unit.listed:
        raise RuleError("roster", f"{unit.id} is not in the roster", unit.id, unit.incident)


def _listed_crew(board: Board, unit: Member) -> list[str]:
    listed = board.listed_units.get(unit.id)
    return [id for id in dict.fromkeys(listed.crew) if id in board.responders] if listed else []


def _arriving(board: Board, incident: str) -> dict[str, Any]:
    alarm = board.first_alarms.get(incident)
    return {"state": "dispatched", "incident": incident, "sent_for": alarm}
