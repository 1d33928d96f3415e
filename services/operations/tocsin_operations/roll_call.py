"""A count of who is at the scene. A unit answers for its crew.

Only an answer, or a named person's reason, takes anyone off the list of the missing.
"""

from collections.abc import Collection
from datetime import datetime

from tocsin_common.operations import AccountedFor, RollCall
from tocsin_operations.board import Board
from tocsin_operations.state import AT_SCENE, RuleError, Step, including, without


def at_scene(board: Board, incident: str) -> tuple[str, ...]:
    units = [each.id for each in board.units_at(incident) if each.status in ("staging", "at-scene")]
    people = board.responders_at(incident)
    alone = [each.id for each in people if each.state in AT_SCENE and not each.aboard]
    return tuple(dict.fromkeys(units + alone))


def unfinished(board: Board, incident: str) -> RollCall | None:
    scene = board.scenes.get(incident)
    call = board.roll_calls.get(incident) or (scene.roll_call if scene else None)
    return call if call and call.unfinished else None


def start(board: Board, incident: str, step: Step) -> None:
    """It takes over those whom an unfinished one lacks, with the time that they have had."""
    present = at_scene(board, board.incident(incident).id)
    call = RollCall(incident=incident, started_at=step.now, missing=present)
    if earlier := unfinished(board, incident):
        call = _taking_over(call, earlier, earlier.missing)
    if not call.missing:
        raise RuleError("at-incident", f"nobody is at the scene of {incident} to be counted")
    board.set_roll_call(call, step.because(step.why or f"roll call of {', '.join(call.missing)}"))


def answer(board: Board, incident: str, name: str, step: Step) -> None:
    call, id = _asked(board, incident, name)
    if id not in call.answered:
        others = tuple(each for each in call.accounted_for if each.member != id)
        heard = {"answered": including(call.answered, id), "accounted_for": others}
        why = step.why or f"{id} answered the roll call"
        _strike(board, call.model_copy(update=heard), id, step.because(why))


def account_for(board: Board, incident: str, name: str, step: Step) -> None:
    call, id = _asked(board, incident, name)
    why = " ".join(step.why.split())
    if not (why and step.by.strip()):
        raise RuleError("well-formed", f"say who accounts for {id}, and how they know it is safe")
    if id not in call.missing:
        raise RuleError("at-incident", f"the roll call at {incident} does not lack {id}", id)
    word = AccountedFor(member=id, by=step.by, why=why, at=step.now)
    call = call.model_copy(update={"accounted_for": (*call.accounted_for, word)})
    _strike(board, call, id, step.because(f"{step.by} accounts for {id}: {why}"))


def merge(board: Board, origin: str, target: str, step: Step) -> None:
    if call := unfinished(board, origin):
        board.set_roll_call(call.model_copy(update={"state": "ended"}), step)
        _go_on_counting(board, target, call, call.missing, step)


def split(board: Board, origin: str, target: str, members: Collection[str], step: Step) -> None:
    call = unfinished(board, origin)
    if call and (leaving := tuple(id for id in call.missing if id in members)):
        left = call.model_copy(update={"moved": (*call.moved, *leaving)})
        board.set_roll_call(_without(left, leaving), step)
        _go_on_counting(board, target, call, leaving, step)


def outlive(board: Board, incident: str, step: Step) -> None:
    """For an incident that is ending. Whoever has yet to answer is overdue at once."""
    if call := unfinished(board, incident):
        call = call.model_copy(update={"state": "overdue"})
        why = f"{step.why}, with no answer from {', '.join(call.missing)}"
        board.set_roll_call(call, step.because(why), loud=True)
        board.roll_calls[incident] = call


def resume(board: Board, incident: str, now: datetime) -> None:
    """For an incident that may have been closed before."""
    if call := board.roll_calls.get(incident):
        board.set_roll_call(call, Step(now, why=f"{incident} is open again"))


def due(board: Board, incident: str) -> datetime | None:
    scene = board.scenes.get(incident)
    if scene and scene.roll_call and scene.roll_call.state == "running":
        return scene.roll_call.started_at + board.centre.operations.roll_call
    return None


def expire(board: Board, incident: str, now: datetime) -> None:
    deadline = due(board, incident)
    if deadline and deadline <= now and (call := unfinished(board, incident)):
        step = Step(now, why=f"no answer to the roll call from {', '.join(call.missing)}")
        board.set_roll_call(call.model_copy(update={"state": "overdue"}), step, loud=True)


def _asked(board: Board, incident: str, name: str) -> tuple[RollCall, str]:
    """The roll call, and the id of one that it lacks or that is at the incident."""
    call = unfinished(board, incident)
    if call is None:
        raise RuleError("at-incident", f"no roll call is under way at {incident[:100]}")
    found = [each for each in (board.find_unit(name), board.find_responder(name)) if each]
    names = (name, *(each.id for each in found), name.strip().upper())
    ids = [each for each in names if each in call.missing]
    ids += [each.id for each in found if each.incident == incident or each.id in call.answered]
    if not ids:
        raise RuleError("at-incident", f"{name[:100]!r} is not at {incident}")
    return call, ids[0]


def _strike(board: Board, call: RollCall, id: str, step: Step) -> None:
    board.set_roll_call(
        _without(call.model_copy(update={"moved": without(call.moved, id)}), (id,)), step
    )


def _without(call: RollCall, ids: Collection[str]) -> RollCall:
    missing = tuple(id for id in call.missing if id not in ids)
    asked = {id: at for id, at in call.first_asked.items() if id in missing}
    state = call.state if missing else "complete"
    return call.model_copy(update={"missing": missing, "first_asked": asked, "state": state})


def _go_on_counting(
    board: Board, target: str, call: RollCall, missing: tuple[str, ...], step: Step
) -> None:
    fresh = RollCall(incident=target, started_at=call.started_at, state=call.state)
    board.set_roll_call(_taking_over(unfinished(board, target) or fresh, call, missing), step)


def _taking_over(call: RollCall, other: RollCall, ids: tuple[str, ...]) -> RollCall:
    """`call`, lacking those `ids` that `other` has asked in vain."""
    asked = dict(call.first_asked)
    for id in ids:
        since = other.first_asked.get(id, other.started_at)
        asked[id] = min(since, asked.get(id, call.started_at) if id in call.missing else since)
    changes = {
        "missing": tuple(dict.fromkeys(call.missing + ids)),
        "first_asked": asked,
        "answered": tuple(id for id in call.answered if id not in ids),
        "accounted_for": tuple(each for each in call.accounted_for if each.member not in ids),
        "moved": tuple(id for id in call.moved if id not in ids),
    }
    return call.model_copy(update=changes)
