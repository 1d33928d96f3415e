"""Carries out a command with the rule that it calls for."""

from datetime import datetime

from pydantic import JsonValue

from tocsin_common.events import orders
from tocsin_common.operations import Link, UnitState
from tocsin_operations import (
    agencies,
    aid,
    authority,
    command,
    dispatching,
    members,
    move_ups,
    relations,
    roll_call,
    statuses,
    tasks,
)
from tocsin_operations.board import Board
from tocsin_operations.state import NEXT_STATES, RuleError, Step, check_move


def obey(board: Board, order: orders.Order, now: datetime) -> dict[str, JsonValue]:
    """Returns what the sender should know, or raises RuleError. Proposals are not its work."""
    authority.check(board, order)
    step = Step(now, order.by, order.why)
    if isinstance(order, orders.AnswerRollCall | orders.AccountForCrew):
        pass  # A roll call outlives its incident.
    elif isinstance(order, orders.IncidentOrder):
        board.incident(order.incident)
    return _obey_for_units(board, order, step)


def _obey_for_units(board: Board, order: orders.Order, step: Step) -> dict[str, JsonValue]:
    match order:
        case orders.DispatchUnit():
            return _brief(dispatching.dispatch(board, order.incident, order.unit, step))
        case orders.MoveUnit():
            return _brief(dispatching.move(board, order.incident, order.unit, step, order.origin))
        case orders.ReleaseUnit():
            if (unit := board.unit(order.unit)).status == "at-hospital":
                if order.incident and order.incident != unit.transport_for:
                    members.check_at(unit, order.incident)
                statuses.set_status(board, unit.id, "released", step)
                return {"unit": unit.id, "state": "dormant", "incident": None}
            return _brief(dispatching.release(board, order.unit, step, order.incident))
        case orders.MoveUpUnit() | orders.ReportMoveUp() | orders.EndMoveUp():
            return _brief(_obey_for_move_ups(board, order, step))
        case orders.SetUnitStatus(status="dispatched", incident=str(incident)):
            return _brief(dispatching.dispatch(board, incident, order.unit, step))
        case orders.SetUnitStatus():
            step = Step(step.now, order.unit, step.why) if order.from_crew else step
            if not statuses.set_status(
                board, order.unit, order.status, step, order.incident, destination=order.destination
            ):
                raise RuleError("state-machine", f"{order.unit} has a newer status", order.unit)
        case _:
            return _obey_for_people(board, order, step)
    return {}


def _obey_for_move_ups(
    board: Board, order: orders.MoveUpUnit | orders.ReportMoveUp | orders.EndMoveUp, step: Step
) -> UnitState:
    match order:
        case orders.MoveUpUnit():
            return move_ups.order(board, order.unit, order.station, step, order.unless_moved_up)
        case orders.ReportMoveUp():
            return move_ups.advance(board, order.unit, order.stage, step, order.station)
        case orders.EndMoveUp():
            return move_ups.end(board, order.unit, step, order.station)


def _obey_for_people(board: Board, order: orders.Order, step: Step) -> dict[str, JsonValue]:
    match order:
        case orders.DispatchResponder():
            dispatching.dispatch_responder(board, order.incident, order.responder, step, order.role)
        case orders.ReleaseResponder():
            dispatching.release_responder(board, order.responder, step, order.incident)
        case orders.SetResponderStatus():
            step = Step(step.now, order.responder, step.why) if order.from_crew else step
            statuses.set_progress(board, order.responder, order.status, step, order.incident)
        case orders.SetAvailability():
            dispatching.set_availability(board, order.responder, order.available, step)
        case orders.SetState(kind="agency"):
            _set_agency_state(board, order, step)
        case orders.SetState():
            _set_member_state(board, order, step)
        case orders.TakeCommand():
            command.take(board, order.incident, order.commander, step, order.relieves)
        case orders.AssignRole():
            command.assign_role(board, order.incident, order.responder, order.role, step)
        case _:
            return _obey_for_scene(board, order, step)
    return {}


def _obey_for_scene(board: Board, order: orders.Order, step: Step) -> dict[str, JsonValue]:
    match order:
        case orders.Relate():
            link = Link(relation=order.relation, source=order.source, target=order.target)
            (relations.begin if order.holds else relations.end)(board, order.incident, link, step)
        case orders.CreateTask(incident=incident, name=name, units=units, responders=people):
            manager = order.commander or order.officer
            return {"task": tasks.create(board, incident, name, step, manager, units, people).id}
        case orders.MoveTask():
            tasks.move(board, order.incident, order.task, order.state, step)
        case orders.CancelTask():
            tasks.cancel(board, order.incident, order.task, step)
        case orders.RequestAid(incident=incident, type=type, level=level, mutual=mutual):
            asker = order.responder or order.officer
            asked = aid.request(board, incident, step, type, level, mutual, asker)
            return {"aid": asked.id, "level": asked.level}
        case orders.EndAid():
            aid.end(board, order.incident, order.aid, step)
        case orders.StartRollCall():
            roll_call.start(board, order.incident, step)
        case orders.AccountForCrew():
            roll_call.account_for(board, order.incident, order.member, step)
        case orders.AnswerRollCall():
            roll_call.answer(board, order.incident, order.member, step)
            if (unit := board.find_unit(order.member)) and unit.incident == order.incident:
                statuses.heard(board, unit.id, step)
        case _:
            raise RuleError("well-formed", f"{order.event_type} is not an order for the board")
    return {}


def _brief(unit: UnitState) -> dict[str, JsonValue]:
    return {"unit": unit.id, "state": unit.state, "incident": unit.incident}


def _set_member_state(board: Board, order: orders.SetState, step: Step) -> None:
    is_unit, incident = order.kind == "unit", order.incident
    member = board.unit(order.id) if is_unit else board.responder(order.id)
    if member.state != "dormant":
        members.check_at(member, incident)
    check_move(member.id, member.state, order.state, NEXT_STATES[member.state])
    if order.state == "dispatched":
        send = dispatching.dispatch if is_unit else dispatching.dispatch_responder
        send(board, incident, member.id, step)
    elif order.state == "dormant":
        (dispatching.release if is_unit else dispatching.release_responder)(board, member.id, step)
    else:
        step = step.because(step.why or f"{member.id} is {order.state}")
        if is_unit and member.state == "dispatched":
            statuses.set_status(board, member.id, "at-scene", step)
            member = board.units[member.id]
        members.shift(board, member, order.state, step)
        if is_unit:
            members.align_crew(board, board.units[member.id], step)


def _set_agency_state(board: Board, order: orders.SetState, step: Step) -> None:
    agency = board.agency(order.incident, order.id)
    check_move(agency.id, agency.state, order.state, NEXT_STATES[agency.state])
    step = step.because(step.why or f"{agency.id} is {order.state}")
    if order.state == "dormant":
        dispatching.release_agency(board, order.incident, agency.id, step)
    elif order.state == "dispatched":
        agencies.engage(board, order.incident, agency.id, step)
    else:
        board.set_agency(agency, step, state=order.state)
