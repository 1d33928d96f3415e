"""Keeps an incident's asks in step with the units that come and go."""

from collections import defaultdict
from collections.abc import Collection

from tocsin_common.centre.neighbours import neighbours_of
from tocsin_common.centre.roster import term
from tocsin_common.centre.unit_types import types_filled
from tocsin_common.events.asks import AskState, NeighbourAsk
from tocsin_common.operations import UnitState
from tocsin_operations import agencies, asks
from tocsin_operations.board import Board
from tocsin_operations.state import AT_SCENE, Step

_PROGRESS: tuple[AskState, ...] = ("asked", "agreed", "on-its-way", "arrived")


def follow_units(board: Board, incident: str, sent: Collection[str], step: Step) -> None:
    """`sent` are units that have just been dispatched here. A neighbour's is only asked for."""
    here = {each.id: each for each in board.units_at(incident)}
    standing = [each for each in asks.of(board, incident) if each.stands]
    named = {id for each in standing for id in each.units}
    others = [each for each in here.values() if each.id not in named]
    updates = []
    for ask in standing:
        stay = [here[id] for id in ask.units if id in here]
        count = ask.count - len(ask.units) + len(stay)
        come = [each for each in others if _comes_for(board, each, ask)][: ask.unnamed]
        others = [each for each in others if each not in come]
        updates.append((ask, count, stay + come))
    unasked: dict[tuple[str, str], list[str]] = defaultdict(list)
    for unit in others:
        if (
            unit.id in sent
            and unit.status == "dispatched"
            and unit.agency in neighbours_of(board.centre)
        ):
            unasked[str(unit.agency), term(unit.type)].append(unit.id)
    for (agency, type), ids in unasked.items():
        asks.add(board, incident, agency, step, type=type, count=len(ids), units=tuple(ids))
    for ask, count, units in updates:
        _update(board, ask, count, units, step)


def follow_agency(board: Board, incident: str, id: str, step: Step) -> None:
    """For a neighbour that is called, or said to be at the scene, with no unit named."""
    part = board.scene(incident).agencies.get(id)
    if part is None or id not in neighbours_of(board.centre) or _has_members(board, incident, id):
        return
    standing = [each for each in asks.of(board, incident, id) if each.stands]
    if part.state == "dispatched" and not standing:
        asks.add(board, incident, id, step, type="", count=1)
    elif part.state in AT_SCENE:
        for each in (each for each in standing if each.state != "arrived"):
            asks.change(board, each, step, state="arrived")


def dismiss_if_idle(board: Board, incident: str, id: str, step: Step) -> None:
    part = board.scene(incident).agencies.get(id)
    wanted = any(each.stands for each in asks.of(board, incident, id))
    if part and not wanted and not _has_members(board, incident, id):
        agencies.dismiss(board, part, step.because(f"nothing more is coming from {id}"))


def _has_members(board: Board, incident: str, agency: str) -> bool:
    members = (*board.units_at(incident), *board.responders_at(incident))
    return any(each.agency == agency for each in members)


def _comes_for(board: Board, unit: UnitState, ask: NeighbourAsk) -> bool:
    listed = board.listed_units.get(unit.id)
    if listed is None or listed.agency != ask.agency:
        return False
    return not ask.type or ask.type in types_filled(listed)


def _update(
    board: Board, ask: NeighbourAsk, count: int, units: list[UnitState], step: Step
) -> None:
    if not count:
        asks.change(board, ask, step, state="ended")
        return
    state = ask.state
    if len(units) == count:
        state = max(state, min(map(_progress, units), key=_PROGRESS.index), key=_PROGRESS.index)
    ids = tuple(each.id for each in units)
    if (state, count, ids) != (ask.state, ask.count, ask.units):
        asks.change(board, ask, step, state=state, count=count, units=ids)


def _progress(unit: UnitState) -> AskState:
    if unit.state in AT_SCENE:
        return "arrived"
    return "asked" if unit.status == "dispatched" else "on-its-way"
