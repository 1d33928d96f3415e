"""What units say of themselves: a status, a position, and silence."""

from datetime import datetime, timedelta
from typing import Any

from tocsin_common.events.operations import ReportQuestioned, UnitMoved, UnitOverdue
from tocsin_common.events.orders import UnitReported
from tocsin_common.geometry import position_of
from tocsin_common.operations import Overdue, UnitState
from tocsin_common.reports import UnitTimes
from tocsin_common.structure import Status
from tocsin_operations import agencies, dispatching, members, move_ups, roll_call
from tocsin_operations.board import Board
from tocsin_operations.state import RuleError, Step

#: The steps of a run, in order, each with its field of `UnitTimes`.
RUN: dict[Status, str] = {
    "dispatched": "dispatched",
    "en-route": "en_route",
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
) -> bool:
    """Returns False if it is older than what is known, and so changes no status.

    With `incident`, a dormant unit joins it unpaged; with `strangers`, so does one that the roster
    lacks. Steps may be skipped, and the event names them.
    """
    unit = members.unit_or_stranger(board, name) if strangers else board.unit(name)
    # Many senders give whole seconds.
    if unit.status_at and step.when < unit.status_at.replace(microsecond=0):
        _fill_in(board, unit, status, step)
        return False
    if incident and unit.incident not in (None, incident):
        members.check_unengaged(unit)
    told = step.because(step.why or f"{unit.id} is {status.replace('-', ' ')}")
    if status not in RUN:
        if unit.id in board.units:
            _stand_down(board, unit, status, told, step.why)
    elif unit.incident:
        _advance(board, unit, status, told)
    elif not incident and move_ups.is_about_move_up(unit, status):
        move_ups.follow_status(board, unit, status, told)
    else:
        _set_out(board, unit, status, told, incident)
    return True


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
            question(board, error, step.because(f"{unit.id} reports {word.status}"), unit.incident)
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
    if unit is None or unit.incident is None:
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
    if unit is None or unit.incident is None or unit.overdue or unit.heard_at is None:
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
    if unit.incident:
        turned_back = unit.state == "dispatched" and step.by == unit.id
        if turned_back:
            step = step.because(f"{step.why}, and never reached {unit.incident}")
        dispatching.release(board, unit.id, step, loud=out or turned_back, **changes)
    elif (changes["in_service"], changes["note"]) != (unit.in_service, unit.note):
        board.set_unit(unit.id, step, changes)
    else:
        note(board, unit, changes)


def _set_out(
    board: Board, unit: UnitState, status: Status, step: Step, incident: str | None
) -> None:
    if not unit.in_service:
        dispatching.check_free(board, unit)
    if incident is None:
        raise RuleError("at-incident", f"{unit.id} has not been sent to an incident", unit.id)
    unit = dispatching.join(board, incident, unit, step, paged=False)
    if status == "dispatched":
        _fill_in(board, unit, status, step)
    else:
        _advance(board, unit, status, step)


def _advance(board: Board, unit: UnitState, status: Status, step: Step) -> None:
    """An ambulance may go back to the scene for another patient."""
    if status in (unit.status, "dispatched"):
        if status == unit.status != "dispatched":
            note(board, unit, {"status_at": step.when})
        heard(board, unit.id, step)
        return
    if (unit.status, status) == ("at-scene", "en-route"):
        detail = f"{unit.id} is already at the scene of {unit.incident}"
        raise RuleError("state-machine", detail, unit.id, unit.incident)
    times = unit.times or UnitTimes(unit=unit.id)
    start = _ORDER.index(unit.status) + 1 if times.dispatched or unit.status != "dispatched" else 0
    between = _ORDER[start : _ORDER.index(status)]
    skipped = tuple(each for each in between if getattr(times, RUN[each]) is None)
    if skipped:
        step = step.because(f"{step.why} (never reported: {', '.join(skipped)})")
    if getattr(times, RUN[status]) is None:
        times = times.model_copy(update={RUN[status]: step.when})
    changes: dict[str, Any] = {"status": status, "status_at": step.when, "times": times}
    changes |= {"heard_at": step.now, "overdue": None}
    if status != "en-route":
        changes["state"] = members.working_state(board, unit.model_copy(update=changes))
    unit = board.set_unit(unit.id, step, changes, skipped=skipped)
    incident = unit.incident or ""
    agencies.align(board, incident, unit.agency, step)
    members.align_crew(board, unit, step)
    if status != "at-scene":
        roll_call.excuse(board, incident, unit.id, step)


def _fill_in(board: Board, unit: UnitState, status: Status, step: Step) -> None:
    """A late report may still give the time of a step of this run."""
    times = unit.times
    if not (unit.incident and times and status in RUN) or getattr(times, RUN[status]):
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
        why = f"{unit.id} was {status.replace('-', ' ')} at {step.when:%H:%M:%S %Z}"
        board.set_unit(unit.id, step.because(why), {"times": times})
