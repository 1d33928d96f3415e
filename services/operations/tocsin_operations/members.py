"""Checks on units and responders that several rules share, and their moves between states."""

from tocsin_common.operations import Member, ResponderState, State, UnitState
from tocsin_operations import agencies
from tocsin_operations.board import Board
from tocsin_operations.state import RuleError, Step, check_words


def check_at(member: Member, incident: str) -> None:
    if member.incident != incident:
        where = f"is at {member.incident}" if member.incident else "is at no incident"
        detail = f"{member.id} {where}, not at {incident[:100]}"
        raise RuleError("at-incident", detail, member.id, member.incident)


def check_no_patient(member: Member) -> None:
    if member.transport_for or (isinstance(member, UnitState) and member.has_patient):
        source = member.transport_for or member.incident
        detail = f"{member.id} has a patient from {source}, until it is available"
        raise RuleError("patient-aboard", detail, member.id, source)


def check_unengaged(member: Member) -> None:
    if member.transport_for:
        check_no_patient(member)
    if member.incident:
        user = getattr(member, "user", None)
        detail = f"{member.id} is already {member.state} at {member.incident}"
        detail += f", used by {user}" if user else ""
        raise RuleError("one-incident", detail, member.id, member.incident)


def check_training(board: Board, responder: ResponderState, role_or_task: str) -> None:
    """Nothing is known of the training of someone whom the roster lacks."""
    lacked = board.centre.operations.training_lacked(role_or_task, responder.training)
    if lacked and responder.listed:
        detail = f"{role_or_task} needs {', '.join(lacked)}, which {responder.id} lacks"
        raise RuleError("training", detail, responder.id, role=role_or_task)


def unit_or_stranger(board: Board, name: str) -> UnitState:
    """A stranger, whom the roster lacks, is on the board only once it joins an incident."""
    return board.find_unit(name) or UnitState(id=_call_sign(name), listed=False)


def responder_or_stranger(board: Board, name: str) -> ResponderState:
    """A unit's name stands for whoever uses it, or else for its officer, whose name is unknown."""
    if responder := board.find_responder(name):
        return responder
    if unit := board.find_unit(name):
        known = board.responders.get(unit.user or unit.id)
        return known or ResponderState(id=unit.id, agency=unit.agency, listed=False, aboard=unit.id)
    return ResponderState(id=_call_sign(name), listed=False)


def crew_of(board: Board, unit: UnitState) -> list[ResponderState]:
    return [each for each in board.responders_at(unit.incident or "") if each.aboard == unit.id]


def shift(board: Board, member: Member, state: State, step: Step) -> None:
    """Puts one that is at an incident in `cold` or `active`."""
    if member.state == state or member.incident is None:
        return
    if isinstance(member, UnitState):
        board.set_unit(member.id, step, {"state": state})
    else:
        board.set_responder(member.id, step, state=state)
    agencies.align(board, member.incident, member.agency, step)


def working_state(board: Board, member: Member) -> State:
    """For one that has arrived: `active` in an active task or with a patient, else `cold`."""
    tasks = board.scene(member.incident or "").tasks.values()
    active = [task for task in tasks if task.state == "active"]
    if isinstance(member, UnitState):
        busy = member.has_patient or any(member.id in task.units for task in active)
    else:
        unit = board.units.get(getattr(member, "aboard", None) or "")
        busy = any(member.id in task.responders for task in active)
        busy = busy or (unit is not None and unit.state == "active")
        busy = busy or board.scene(member.incident or "").command.commander == member.id
    return "active" if busy else "cold"


def align_crew(board: Board, unit: UnitState, step: Step) -> None:
    if unit.state != "dispatched":
        for each in crew_of(board, unit):
            shift(board, each, working_state(board, each), step)


def _call_sign(name: str) -> str:
    return check_words("a call sign", name).upper()
