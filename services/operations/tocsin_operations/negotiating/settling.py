"""Carries out a way out, which has just been checked against the board."""

from tocsin_common.events.negotiations import Negotiation, UnitTaken, WayOut
from tocsin_operations import aid, command, dispatching, tasks
from tocsin_operations.asking import answers
from tocsin_operations.board import Board
from tocsin_operations.negotiating import causes
from tocsin_operations.negotiating.supply import Supply
from tocsin_operations.state import Step


def carry_out(supply: Supply, case: Negotiation, way: WayOut, step: Step) -> None:
    board, incident = supply.board, case.incident
    if way.action in ("keep", "drop", "wait"):
        return
    if way.action == "release":
        for id in way.units:
            dispatching.release(board, id, step)
        return
    if way.responder:
        _appoint(board, case, way, step)
    if way.level:
        aid.request(board, incident, step, level=way.level, responder=_asker(board, case))
    for id in way.units:
        dispatching.move(board, incident, id, step)
    if way.agency and (way.units or way.responder):
        _ask(board, case, way.agency, step)
    elif way.agency:
        wanted = way.unit_type or case.needs[0], way.count or 1
        answers.ask(board, incident, way.agency, *wanted, step, _asker(board, case))
    if way.taken_from:
        taken = way.responder or way.units[0]
        why = f"{taken} is taken from {way.taken_from} for {incident}, which comes first"
        told = {"taken_for": incident, "negotiation": case.id, "by": step.by, "why": why}
        board.events.append(
            UnitTaken.model_validate(told | {"incident": way.taken_from, "unit": taken})
        )
    if case.replaces:
        _stand_down(supply, case, step)


def _asker(board: Board, case: Negotiation) -> str | None:
    asker = board.responders.get(case.responder or "")
    return asker.id if asker and asker.listed and case.kind in ("tool", "strength") else None


def _ask(board: Board, case: Negotiation, agency: str, step: Step) -> None:
    """A neighbour that has sent a unit answers a request already."""
    if not board.agency(case.incident, agency).aid:
        asked = aid.request(board, case.incident, step, mutual=True, responder=_asker(board, case))
        aid.deliver(board, case.incident, agency, asked.id, step)


def _stand_down(supply: Supply, case: Negotiation, step: Step) -> None:
    """A unit without a crew must not be the next one proposed. If the roster does not show that
    its crew are away, it is out of service until it reports itself available."""
    unit = supply.board.units[case.unit or ""]
    if case.kind == "volunteers" and not causes.without_crew(supply, unit):
        out = {"status": "out-of-service", "in_service": False, "note": "no crew"}
        dispatching.release(supply.board, unit.id, step, None, False, **out)
    else:
        dispatching.release(supply.board, unit.id, step)


def _appoint(board: Board, case: Negotiation, way: WayOut, step: Step) -> None:
    incident, id, role = case.incident, way.responder or "", case.role
    scene = board.scene(incident)
    task = case.task and (scene.tasks.get(case.task) or tasks.named(board, incident, role or ""))
    if case.task and not task:
        tasks.check_room(board, incident)
    if way.taken_from:
        dispatching.release_responder(board, id, step)
    if board.responders[id].incident is None:
        dispatching.dispatch_responder(board, incident, id, step)
    if role is None or board.centre.operations.training_lacked(role, board.responders[id].training):
        return
    if task:
        tasks.act(board, incident, task.id, id, step)
    elif case.task:
        tasks.create(board, incident, role, step, responders=[id])
    elif role == command.COMMANDER and case.kind == "training":
        command.take(board, incident, id, step, scene.command.commander)
    else:
        command.assign_role(board, incident, id, role, step)
