"""Brings the board into line with the centre file, and announces what that changes."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, TypeVar

from tocsin_common.centre import Centre
from tocsin_common.centre.roster import Unit
from tocsin_common.events.operations import ListedAgency, RosterAnnounced
from tocsin_common.operations import Member, ResponderState, UnitState
from tocsin_operations import agencies
from tocsin_operations.board import Board
from tocsin_operations.state import Step

M = TypeVar("M", bound=Member)
_PER_EVENT = 250


def new_board(centre: Centre, now: datetime) -> Board:
    """A board with the centre's roster, all dormant, and no events waiting."""
    board = Board(centre)
    take_up(board, {}, now)
    board.drain()
    return board


def take_up(board: Board, announced: Mapping[str, str], now: datetime) -> None:
    """`announced` has the name of each agency as it was last told.

    One that leaves the roster while at an incident stays there until it is released.
    """
    for scene in list(board.scenes):
        board.touch(scene)
    units = {id: _unit(each, board.units.get(id)) for id, each in board.listed_units.items()}
    responders = {
        id: board.responders.get(id, ResponderState(id=id)).model_copy(
            update={"listed": True} | _fields(each, "agency", "designation", "team", "training")
        )
        for id, each in board.listed_responders.items()
    }
    engaged = _engaged(board)
    listed = board.listed_agencies
    news: dict[str, list[Any]] = {
        "agencies": [
            ListedAgency(id=id, name=each.name)
            for id, each in listed.items()
            if announced.get(id) != each.name
        ],
        "removed_agencies": [id for id in announced if id not in listed],
    }
    news["units"], news["removed_units"] = _replace(board.units, units, board.unsaved.units)
    news["responders"], news["removed_responders"] = _replace(
        board.responders, responders, board.unsaved.responders
    )
    step = Step(now, why="the centre file's roster is new or has changed")
    for start in range(0, max(map(len, news.values())), _PER_EVENT):
        portion = {key: all_[start : start + _PER_EVENT] for key, all_ in news.items()}
        board.events.append(RosterAnnounced.model_validate(portion | {"why": step.why}))
    for incident, agency in sorted(engaged ^ _engaged(board)):
        agencies.align(board, incident, agency, step)


def _unit(listed: Unit, known: UnitState | None) -> UnitState:
    unit = known or UnitState(id=listed.id)
    changes = {"listed": True} | _fields(listed, "type", "agency")
    if unit.position_at is None and unit.move_up is None:
        changes |= _fields(listed, "lat", "lon")
    # The file says how it starts; once someone has given a status, that stands.
    if unit.status_at is None:
        status = "out-of-service" if listed.out_of_service else "available"
        changes |= {"in_service": not listed.out_of_service, "status": status}
    return unit.model_copy(update=changes)


def _fields(section: object, *names: str) -> dict[str, Any]:
    return {name: getattr(section, name) for name in names}


def _engaged(board: Board) -> set[tuple[str, str]]:
    members = (*board.units.values(), *board.responders.values())
    return {(each.incident, each.agency) for each in members if each.incident and each.agency}


def _replace(
    known: dict[str, M], listed: dict[str, M], unsaved: set[str]
) -> tuple[list[M], list[str]]:
    """Returns those that changed, and the ids of those that are gone."""
    wanted = listed | {
        id: each.model_copy(update={"listed": False})
        for id, each in known.items()
        if id not in listed and each.state != "dormant"
    }
    changed = [each for id, each in wanted.items() if known.get(id) != each]
    gone = [id for id in known if id not in wanted]
    known.clear()
    known.update(wanted)
    unsaved.update(gone, (each.id for each in changed))
    return changed, gone
