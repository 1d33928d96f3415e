"""Lines that bring units, responders and agencies to an incident, and let them go."""

from typing import cast

from tocsin_common.operations import AgencyState, Progress
from tocsin_common.structure import ElementKind, GeneralRelease, Status
from tocsin_operations import agencies, dispatching, members, notices, statuses, transports
from tocsin_operations.following.line import Line
from tocsin_operations.state import RuleError

_ALL_RELEASED = "all released"
_ON_THE_WAY = ("dispatched", "en-route")
_UNLISTED = "not in the roster"


def report(line: Line, name: str, kind: ElementKind, status: Status) -> None:
    if kind == "agency":
        _agency(line, name, status)
    elif line.board.find_unit(name) or (kind == "resource" and not line.board.find_responder(name)):
        _unit(line, name, status)
    else:
        _responder(line, name, status)


def imply(line: Line, name: str, status: Status) -> bool:
    """For one who must be at least this far to do what the line says. False if the line is late."""
    board = line.board
    unit, responder = board.find_unit(name), board.find_responder(name)
    member = unit or responder
    here = member is not None and member.incident == line.incident
    on_its_way = unit.status in _ON_THE_WAY if unit else member and member.state == "dispatched"
    staging = unit.status == "staging" if unit else responder and responder.progress == "staging"
    if not here or status == "staging" or (status == "at-scene" and (on_its_way or staging)):
        report(line, name, line.kind_of(name), status)
    member = board.find_unit(name) or board.find_responder(name)
    return member is not None and member.incident == line.incident


def release_all(line: Line, release: GeneralRelease) -> None:
    """An ambulance with a patient stays on its run. With nobody kept, the officers go too."""
    board, incident = line.board, line.incident
    if not line.is_news(_ALL_RELEASED):
        return
    for name in release.kept:
        member = board.find_unit(name) or board.find_responder(name)
        if member is None and line.kind_of(name) != "agency":
            raise RuleError("roster", f"{name}, who is to stay, is in no roster", name)
    for unit in board.units_at(incident):
        stays = unit.id in release.kept or unit.agency in release.kept
        if not stays and not unit.has_patient:
            _unit(line, unit.id, "released")
    if not release.kept:
        for responder in board.responders_at(incident):
            if not responder.aboard:
                _responder(line, responder.id, "released")
        line.remember(_ALL_RELEASED)


def _unit(line: Line, name: str, status: Status) -> None:
    board, unit = line.board, line.board.find_unit(name)
    on_a_run = unit is not None and unit.state != "dormant"
    if status in statuses.RUN and not on_a_run and _has_left(line, name):
        return
    if unit is None and status not in statuses.RUN:
        _check_known(line, name, status)
    step = line.noting(None if unit else _UNLISTED)
    hospital = transports.named_in(board.centre, status, line.text)
    changed = statuses.set_status(board, name, status, step, line.incident, True, hospital)
    if changed and status not in statuses.RUN and unit and not unit.listed:
        line.remember(f"left {name}")


def _responder(line: Line, name: str, status: Status) -> None:
    board = line.board
    responder = members.responder_or_stranger(board, name)
    if line.predates(responder.since):
        return
    if responder.incident not in (None, line.incident):
        members.check_unengaged(responder)
    if status not in statuses.RUN:
        if responder.incident:
            notice = notices.released(board, responder, line.step) if status == "released" else None
            dispatching.release_responder(board, responder.id, line.step, notice=notice)
            line.remember(f"left {name}")
        elif not responder.listed:
            _check_known(line, name, status)
        if responder.listed and status != "released":
            dispatching.set_availability(board, responder.id, status == "available", line.step)
        return
    if responder.incident is None:
        if _has_left(line, name):
            return
        step = line.noting(None if responder.listed else _UNLISTED)
        responder = dispatching.bring(board, line.incident, responder, step)
    setting_out = status == "en-route" and responder.state == "dispatched"
    if not responder.aboard and (setting_out or status in ("staging", "at-scene")):
        statuses.set_progress(board, responder.id, cast(Progress, status), line.step)
    elif status not in _ON_THE_WAY and responder.state == "dispatched":
        members.shift(board, responder, members.working_state(board, responder), line.step)


def _agency(line: Line, id: str, status: Status) -> None:
    """One that has units or responders here is as far on as they are."""
    board, incident = line.board, line.incident
    part = board.scene(incident).agencies.get(id) or AgencyState(id=id, incident=incident)
    if line.predates(part.since, line.last(f"left {id}")):
        return
    sent = [
        each
        for each in (*board.units_at(incident), *board.responders_at(incident))
        if each.agency == id
    ]
    if sent:
        for each in sent if status == "released" else ():
            if board.find_unit(each.id) or board.find_responder(each.id):
                report(line, each.id, "resource", status)
    elif status not in statuses.RUN:
        if part.state != "dormant":
            agencies.dismiss(board, part, line.step)
            line.remember(f"left {id}")
    else:
        if part.state == "dormant":
            part = board.set_agency(part, line.step, state="dispatched")
        if status not in _ON_THE_WAY and part.state == "dispatched":
            board.set_agency(part, line.step, state="cold")


def _has_left(line: Line, name: str) -> bool:
    """Whether a later line has already let this one go."""
    return line.predates(line.last(f"left {name}"), line.last(_ALL_RELEASED))


def _check_known(line: Line, name: str, status: Status) -> None:
    """Releasing one whom nobody knows may be a slip that leaves another held."""
    if (
        status == "released"
        and not line.last(f"left {name}")
        and line.board.units_at(line.incident)
    ):
        raise RuleError("roster", f"{name} is in no roster, and is not at {line.incident}", name)
    if line.incident in line.board.scenes:
        line.remember(f"left {name}")
