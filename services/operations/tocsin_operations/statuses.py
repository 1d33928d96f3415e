"""What units say of themselves: a status, a position, and silence."""

from datetime import datetime, timedelta
from typing import Any, Literal

from tocsin_common.events.operations import ReportQuestioned, UnitMoved, UnitOverdue
from tocsin_common.events.orders import UnitReported
from tocsin_common.geometry import position_of
from tocsin_common.operations import Overdue, Progress, UnitState
from tocsin_common.reports import UnitTimes
from tocsin_common.structure import Status
from tocsin_operations import agencies, dispatching, members, move_ups, notices, transports
from tocsin_operations.board import Board
from tocsin_operations.state import RuleError, Step

#: The steps of a run, in order, each with its field of `UnitTimes`.
RUN: dict[Status, str] = {
    "dispatched": "dispatched",
    "en-route": "en_route",
    "staging": "staging",
    "at-scene": "at_scene",
    "transporting": "transport",
    "at-hospital": "at_hospital",
}
_ORDER = tuple(RUN)


def set_status(
    board: Board,
    name: str,
    status: Status,
    step: Step,
    incident: str | None = None,
    strangers: bool = False,
    destination: str | None = None,
) -> bool:
    """Returns False if it is older than what is known, and so changes no status.

    With `incident`, a dormant unit joins it unpaged; with `strangers`, so does one that the roster
    lacks. Steps may be skipped, and the event names them.
    """
    unit = members.unit_or_stranger(board, name) if strangers else board.unit(name)
    destination = transports.destination(board.centre, status, destination)
    # Many senders give whole seconds.
    if unit.status_at and step.when < unit.status_at.replace(microsecond=0):
        _fill_in(board, unit, status, step)
        return False
    if incident and unit.incident not in (None, incident):
        members.check_unengaged(unit)
    if unit.transport_for and status in ("en-route", "staging", "at-scene"):
        _go_back(board, unit, step, incident)
        unit = board.units[unit.id]
    to = f" ({destination})" if destination else ""
    told = step.because(step.why or f"{unit.id} is {status.replace('-', ' ')}{to}")
    if status not in RUN:
        if unit.id in board.units:
            _stand_down(board, unit, status, told, step.why)
    elif unit.state != "dormant":
        _advance(board, unit, status, told, destination)
    elif not incident and move_ups.is_about_move_up(unit, status):
        move_ups.follow_status(board, unit, status, told)
    else:
        _set_out(board, unit, status, told, incident, destination)
    return True


def set_progress(
    board: Board,
    name: str,
    status: Progress | Literal["available"],
    step: Step,
    incident: str | None = None,
) -> None:
    """Of a responder who is at an incident without a unit."""
    responder = board.responder(name)
    id = responder.id
    if incident:
        members.check_at(responder, incident)
    if responder.aboard:
        detail = f"{id} comes and goes with {responder.aboard}: give the status of that unit"
        raise RuleError("state-machine", detail, id, responder.aboard)
    if responder.incident is None:
        raise RuleError("at-incident", f"{id} has not been sent to an incident", id)
    if status == "available":
        dispatching.release_responder(board, id, step)
        return
    if status == "en-route" and responder.state != "dispatched" and responder.progress != "staging":
        detail = f"{id} is already at the scene of {responder.incident}"
        raise RuleError("state-machine", detail, id, responder.incident)
    if status != responder.progress:
        step = step.because(step.why or f"{id} is {status.replace('-', ' ')}")
        arrived = status != "en-route" and responder.state == "dispatched"
        state = members.working_state(board, responder) if arrived else responder.state
        board.set_responder(id, step, progress=status, state=state)
        agencies.align(board, responder.incident, responder.agency, step)


def report(board: Board, word: UnitReported, now: datetime) -> None:
    """Nobody waits for the answer, so a status that breaks a rule goes to the dispatcher."""
    unit = board.unit(word.unit)
    step = Step(now, unit.id, at=word.at)
    fresh = unit.position_at is None or unit.position_at <= step.when
    if fresh and word.lat is not None and word.lon is not None and position_of(word.lat, word.lon):
        place = {"lat": word.lat, "lon": word.lon, "position_at": step.when}
        note(board, unit, place)
        board.events.append(UnitMoved(unit=unit.id, lat=word.lat, lon=word.lon, at=step.when))
    if word.status:
        try:
            set_status(board, unit.id, word.status, step)
        except RuleError as error:
            said = step.because(f"{unit.id} reports {word.status}")
            question(board, error, said, unit.incident or unit.transport_for)
    if word.lat is not None and fresh:
        move_ups.follow_position(board, board.units.get(unit.id, unit), step)


def question(
    board: Board, error: RuleError, step: Step, incident: str | None, message: str | None = None
) -> None:
    """Tells the dispatcher of what was said (`step.why`) and could not be followed."""
    board.events.append(
        ReportQuestioned(
            incident=incident,
            rule=error.rule,
            about=error.about,
            holder=error.holder,
            role=error.role,
            message=message,
            by=step.by,
            loud=True,
            why=f"{step.why}, but {error.detail}" if step.why else error.detail,
        )
    )


def heard(board: Board, name: str, step: Step) -> None:
    """Any word from the crew of a unit at an incident ends its silence."""
    unit = board.find_unit(name)
    if unit is None or unit.state == "dormant":
        return
    if unit.overdue == "silence":
        changes = {"heard_at": step.now, "overdue": None}
        board.set_unit(unit.id, step.because(f"{unit.id} is heard again"), changes)
    else:
        note(board, unit, {"heard_at": step.now})


def note(board: Board, unit: UnitState, changes: dict[str, Any]) -> None:
    """A change that needs no event of its own."""
    board.units[unit.id] = unit.model_copy(update=changes)
    board.unsaved.units.add(unit.id)


def due(board: Board, id: str) -> datetime | None:
    """When the unit will be flagged, unless it speaks."""
    unit = board.units.get(id)
    if unit is None or unit.state == "dormant" or unit.overdue or unit.heard_at is None:
        return None
    start = unit.heard_at
    if unit.status == "dispatched" and unit.since:
        start = unit.since
    return start + _patience(board, unit)[1]


def expire(board: Board, id: str, now: datetime) -> None:
    deadline = due(board, id)
    if deadline is None or deadline > now:
        return
    overdue, wait = _patience(board, board.units[id])
    what = "has not turned out in" if overdue == "turnout" else "has been silent for"
    step = Step(now, why=f"{id} {what} {wait.total_seconds():g} s")
    board.set_unit(id, step, {"overdue": overdue}, UnitOverdue, loud=True)


def _patience(board: Board, unit: UnitState) -> tuple[Overdue, timedelta]:
    limits = board.centre.operations
    if unit.status == "dispatched":
        return "turnout", limits.turnout
    return "silence", limits.silence


def _stand_down(board: Board, unit: UnitState, status: Status, step: Step, cause: str) -> None:
    """`released` ends a run; only `available` also brings a unit back into service."""
    out = status == "out-of-service" or (status == "released" and not unit.in_service)
    changes: dict[str, Any] = {
        "status": "out-of-service" if out else "available",
        "status_at": step.when,
        "in_service": not out,
        "note": (cause[:200] if status == "out-of-service" else "") or (unit.note if out else ""),
    }
    if out and unit.move_up:
        changes |= dispatching.homeward(board, unit)
    if status == "released" and unit.status == "transporting":
        dispatching.release(board, unit.id, step.because(cause))
    elif unit.transport_for:
        dispatching.end_transport(board, unit, step, **changes)
    elif unit.incident:
        # The log's "E4 CLEAR", or a crew's word from the hospital, is no news to that crew.
        theirs = status != "released" and (step.from_log or unit.status == "at-hospital")
        changes["notice"] = None if theirs else notices.released(board, unit, step.because(cause))
        turned_back = unit.state == "dispatched" and step.by == unit.id
        if turned_back:
            step = step.because(f"{step.why}, and never reached {unit.incident}")
        dispatching.release(board, unit.id, step, loud=out or turned_back, **changes)
    elif unit.notice and step.by == unit.id:
        board.set_unit(unit.id, step, changes | {"notice": None})
    elif (changes["in_service"], changes["note"]) != (unit.in_service, unit.note):
        board.set_unit(unit.id, step, changes)
    else:
        note(board, unit, changes)


def _go_back(board: Board, unit: UnitState, step: Step, incident: str | None) -> None:
    """One that has left with a patient may come back for another, while the incident is open."""
    origin = unit.transport_for or ""
    if origin not in board.incidents or incident not in (None, origin):
        members.check_no_patient(unit)
    step = step.because(step.why or f"{unit.id} goes back to {origin}")
    back: dict[str, Any] = {"incident": origin, "transport_for": None, "notice": None}
    board.set_unit(unit.id, step, back)
    agencies.align(board, origin, unit.agency, step)
    for each in [each for each in board.responders.values() if each.aboard == unit.id]:
        board.set_responder(each.id, step, **back)
        agencies.align(board, origin, each.agency, step)


def _set_out(
    board: Board,
    unit: UnitState,
    status: Status,
    step: Step,
    incident: str | None,
    destination: str | None,
) -> None:
    if not unit.in_service:
        dispatching.check_free(board, unit)
    if incident is None:
        raise RuleError("at-incident", f"{unit.id} has not been sent to an incident", unit.id)
    unit = dispatching.join(board, incident, unit, step, paged=False)
    if status == "dispatched":
        _fill_in(board, unit, status, step)
    else:
        _advance(board, unit, status, step, destination)


def _advance(
    board: Board, unit: UnitState, status: Status, step: Step, destination: str | None
) -> None:
    """An ambulance may be diverted, or go back to the scene for another patient."""
    if status in (unit.status, "dispatched") and destination in (None, unit.destination):
        if status == unit.status != "dispatched":
            note(board, unit, {"status_at": step.when})
        heard(board, unit.id, step)
        return
    if (unit.status, status) == ("at-scene", "en-route"):
        detail = f"{unit.id} is already at the scene of {unit.incident}"
        raise RuleError("state-machine", detail, unit.id, unit.incident)
    times = unit.times or UnitTimes(unit=unit.id)
    start = _ORDER.index(unit.status) + 1 if times.dispatched or unit.status != "dispatched" else 0
    between = [each for each in _ORDER[start : _ORDER.index(status)] if each != "staging"]
    skipped = tuple(each for each in between if getattr(times, RUN[each]) is None)
    if skipped:
        step = step.because(f"{step.why} (never reported: {', '.join(skipped)})")
    times = transports.recorded(times, unit.status, status, destination, step.when)
    if getattr(times, RUN[status]) is None:
        times = times.model_copy(update={RUN[status]: step.when})
    changes: dict[str, Any] = {"status": status, "status_at": step.when, "times": times}
    changes |= {"heard_at": step.now, "overdue": None}
    if status != "en-route" and unit.incident:
        changes["state"] = members.working_state(board, unit.model_copy(update=changes))
    unit = board.set_unit(unit.id, step, changes, skipped=skipped)
    if unit.incident:
        agencies.align(board, unit.incident, unit.agency, step)
        members.align_crew(board, unit, step)


def _fill_in(board: Board, unit: UnitState, status: Status, step: Step) -> None:
    """A late report may still give the time of a step of this run."""
    times = unit.times
    if not (unit.state != "dormant" and times and status in RUN) or getattr(times, RUN[status]):
        return
    place = _ORDER.index(status)
    if place > _ORDER.index(unit.status):
        return
    earlier = [at for each in _ORDER[:place] if (at := getattr(times, RUN[each]))]
    later = [at for each in _ORDER[place:] if (at := getattr(times, RUN[each]))]
    if status != "dispatched" and not earlier:
        return
    if all(at <= step.when for at in earlier) and all(step.when <= at for at in later):
        times = times.model_copy(update={RUN[status]: step.when})
        times = transports.with_first_times(times)
        why = f"{unit.id} was {status.replace('-', ' ')} at {step.when:%H:%M:%S %Z}"
        board.set_unit(unit.id, step.because(why), {"times": times})
