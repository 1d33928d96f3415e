"""Mutual aid: who asks for which alarm level, and which agencies answer."""

from typing import get_args

from tocsin_common.model import ServiceName
from tocsin_common.operations import AidState
from tocsin_operations import agencies, asks
from tocsin_operations.board import Board
from tocsin_operations.state import RuleError, Step, including, without

HIGHEST_LEVEL = 20


def find(board: Board, incident: str, id: str) -> AidState:
    if aid := board.scene(incident).aids.get(id):
        return aid
    raise RuleError("at-incident", f"{incident} has no standing request for aid {id[:100]!r}")


def request(
    board: Board,
    incident: str,
    step: Step,
    type: str | None = None,
    level: int | None = None,
    mutual: bool = False,
    responder: str | None = None,
) -> AidState:
    """Without a level it asks for the next one or, if `mutual`, for neighbours at this one.
    Asking again for the same type and level adds to the first request."""
    type = type or board.incident(incident).services[0]
    if type not in get_args(ServiceName):
        raise RuleError("well-formed", f"aid is for one of {', '.join(get_args(ServiceName))}")
    scene = board.scene(incident)
    level = scene.level(type) + (not mutual) if level is None else level
    if not 1 <= level <= HIGHEST_LEVEL:
        raise RuleError("well-formed", f"an alarm level is from 1 to {HIGHEST_LEVEL}")
    askers: tuple[str, ...] = (board.responder(responder).id,) if responder else ()
    step = step.because(step.why or f"{type} aid is requested at alarm level {level}")
    for aid in scene.aids.values():
        if (aid.type, aid.level) == (type, level):
            askers = tuple(dict.fromkeys(aid.requested_by + askers))
            if (askers, mutual or aid.mutual) == (aid.requested_by, aid.mutual):
                return aid
            return board.set_aid(aid, step, requested_by=askers, mutual=mutual or aid.mutual)
    id = board.touch(incident).next_id("aid")
    aid = AidState(id=id, incident=incident, type=type, level=level, since=step.when)
    return board.set_aid(aid, step, mutual=mutual, requested_by=askers)


def deliver(board: Board, incident: str, agency: str, aid: str, step: Step) -> None:
    wanted, part = find(board, incident, aid), board.agency(incident, agency)
    if part.aid == wanted.id:
        return
    if part.aid:
        detail = f"an agency answers one aid, and {part.id} answers {part.aid}"
        raise RuleError("deliver", detail, part.id, part.aid)
    board.set_agency(agencies.engage(board, incident, part.id, step), step, aid=wanted.id)
    board.set_aid(wanted, step, agencies=including(wanted.agencies, part.id))


def credit_neighbour(board: Board, incident: str, agency: str | None, step: Step) -> None:
    """A neighbour that sends a unit answers the highest request that suits it, or a new one."""
    listed = board.listed_agencies.get(agency or "")
    if not listed or not listed.neighbour or board.agency(incident, listed.id).aid:
        return
    step = step.because(f"{listed.id} comes as mutual aid")
    needed = board.incident(incident).services
    types = listed.services or needed
    suiting = [each for each in board.scene(incident).aids.values() if each.type in types]
    aid = max(suiting, key=lambda each: each.level, default=None)
    if aid is None:
        type = next((each for each in needed if each in types), types[0])
        aid = request(board, incident, step, type, mutual=True)
    deliver(board, incident, listed.id, aid.id, step)


def end(board: Board, incident: str, id: str, step: Step) -> None:
    """What its agencies have yet to send is withdrawn. Units that came stay until released."""
    aid = find(board, incident, id)
    step = step.because(step.why or _ended(aid))
    for ask in asks.of(board, incident):
        if ask.agency in aid.agencies and ask.state != "arrived":
            asks.withdraw(board, ask, step)
    _end(board, incident, id, step)


def _ended(aid: AidState) -> str:
    return f"the {aid.type} aid at alarm level {aid.level} is ended"


def _end(board: Board, incident: str, id: str, step: Step) -> None:
    aid, scene = find(board, incident, id), board.scene(incident)
    step = step.because(step.why or _ended(aid))
    for agency in aid.agencies:
        board.set_agency(scene.agencies[agency], step, aid=None)
    for task in list(scene.tasks.values()):
        if id in task.aids:
            board.set_task(task, step, aids=without(task.aids, id))
    board.set_aid(aid, step, ended=True)


def lower(
    board: Board, incident: str, type: str, level: int, step: Step, mutual: bool = False
) -> None:
    """Ends the aid above `level`. With `mutual`, neighbours stay asked at that level.
    Which of their units are still wanted is for the run cards to say: see `lowering`."""
    above = [
        each
        for each in board.scene(incident).aids.values()
        if each.type == type and each.level > level
    ]
    # The level that stays may have been passed over on the way up.
    if above and (level > 1 or mutual):
        request(board, incident, step, type, level, mutual)
    for each in sorted(above, key=lambda each: each.level):
        _end(board, incident, each.id, step)
