"""What a crew is told when its call is cancelled, closed or merged, or it is released or moved."""

from datetime import datetime

from tocsin_common.model import Incident
from tocsin_common.operations import Member, Notice
from tocsin_operations.board import Board
from tocsin_operations.state import Step

_LONGEST_REASON = 200


def released(board: Board, member: Member, step: Step) -> Notice | None:
    """None for one that says so itself."""
    if step.by == member.id or member.incident is None:
        return None
    what = f"You are released from {member.incident}" + (f" by {step.by}" if step.by else "")
    return _notice("released", board.incident(member.incident), what, _reason(step), step.now)


def closed(incident: Incident, what: str, reason: str, now: datetime) -> Notice:
    cancelled = " Its alarm was cancelled." if incident.withdrawn else ""
    return _notice("closed", incident, f"{what}.{cancelled} You are released", reason, now)


def with_a_patient(notice: Notice | None) -> Notice | None:
    if notice is None:
        return None
    return notice.model_copy(update={"what": f"{notice.what}, but finish your transport"})


def moved(board: Board, origin: str, target: str, step: Step) -> Notice:
    what = f"You are taken from {origin} for {target}" + (f" by {step.by}" if step.by else "")
    return _notice("moved", board.incident(origin), what, _reason(step), step.now)


def carried(board: Board, member: Member, target: str, step: Step) -> Notice:
    """Through a merge or a split, which `step.why` tells of."""
    scene = board.incident(target)
    notice = _notice("merged", scene, f"{step.why}. Your call is now {target}", "", step.now)
    return notice.model_copy(update={"incident": member.incident or target})


def tell_if_cancelled(board: Board, before: Incident, after: Incident, now: datetime) -> None:
    """Anyone can write a Cancel, so it releases nobody."""
    if before.withdrawn == after.withdrawn:
        return
    why = f"The alarm of {after.id} " + ("is cancelled" if after.withdrawn else "stands again")
    do = "by its sender. Go on until the dispatcher releases you"
    notice = _notice("cancelled", after, f"{why} {do}" if after.withdrawn else why, "", now)
    step = Step(now, why=why)
    for unit in board.units_at(after.id):
        board.set_unit(unit.id, step, {"notice": notice})
    for responder in board.responders_at(after.id):
        board.set_responder(responder.id, step, notice=notice)


def _reason(step: Step) -> str:
    """A line of the log has an access level of its own, so it is not passed on."""
    return "it says so in the log" if step.from_log else step.why


def _notice(kind: str, incident: Incident, what: str, reason: str, now: datetime) -> Notice:
    fields = {"kind": kind, "incident": incident.id, "at": now, "what": what}
    fields["reason"] = " ".join(reason.split())[:_LONGEST_REASON]
    return Notice.model_validate(fields | {"drill": incident.alarm_status != "actual"})
