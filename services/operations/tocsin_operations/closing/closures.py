"""Closes and reopens roads. Those that are closed are in the board's `travel`."""

from datetime import datetime

from tocsin_common.events.roads import LONGEST_CLOSURE, RoadClosed, RoadPart, RoadReopened
from tocsin_common.travel import Closure, duration_words
from tocsin_map.roads import NoSuchRoadError, part_meant
from tocsin_map.travel import Travel
from tocsin_operations.board import Board
from tocsin_operations.state import RuleError, Step


def close(board: Board, new_id: str, part: RoadPart, until: datetime, step: Step) -> Closure:
    """If just these stretches are closed already, that closure gets the new end and reason."""
    travel = board.travel
    try:
        road, lines = part_meant(travel.roads, part)
    except NoSuchRoadError as error:
        raise RuleError("closure", str(error)) from None
    closure = Closure(
        id=new_id, road=road, lines=lines, since=step.now, until=until, why=step.why, by=step.by
    )
    if same := next((each for each in travel.closures.values() if each.lines == lines), None):
        return change_end(board, same.id, until, step)
    return _enforce(board, closure, step)


def change_end(board: Board, id: str, until: datetime, step: Step) -> Closure:
    closure = _in_force(board, id)
    changes = {"until": until, "why": step.why or closure.why, "by": step.by}
    return _enforce(board, closure.model_copy(update=changes), step)


def reopen(board: Board, id: str, step: Step) -> Closure:
    closure = _in_force(board, id)
    board.travel = board.travel.without(id)
    why = ": ".join(filter(None, (f"{closure.road} is open again", step.why)))
    board.events.append(RoadReopened(closure=closure, by=step.by, why=why))
    return closure


def _in_force(board: Board, id: str) -> Closure:
    if id not in board.travel.closures:
        raise RuleError("closure", f"there is no closure {id[:100]!r}; it may be over already")
    return board.travel.closures[id]


def _enforce(board: Board, closure: Closure, step: Step) -> Closure:
    lasts, travel = closure.until - step.now, board.travel
    if closure.until <= step.now:
        raise RuleError("closure", "its end has already passed")
    if lasts > LONGEST_CLOSURE:
        raise RuleError("closure", "a road can be closed for a year at most")
    board.travel = Travel(travel.roads, (travel.closures | {closure.id: closure}).values())
    told = f"{closure.road} is closed for {duration_words(lasts.total_seconds())}"
    why = f"{told}: {closure.why}" if closure.why else told
    board.events.append(RoadClosed(closure=closure, by=step.by, why=why))
    return closure
