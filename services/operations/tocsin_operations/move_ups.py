"""Move-ups: a free unit stands by at another station, to cover for those that are out."""

from typing import Any, Literal

from tocsin_common.centre.faults import suggest
from tocsin_common.centre.stations import Stations
from tocsin_common.events.operations import UnitMovedUp
from tocsin_common.geometry import distance_m
from tocsin_common.operations import MoveUp, UnitState
from tocsin_common.structure import Status
from tocsin_operations import dispatching
from tocsin_operations.board import Board
from tocsin_operations.state import RuleError, Step

#: A unit that reports a position this near the station has arrived.
_ARRIVED_M = 150


def order(board: Board, name: str, to: str, step: Step, unless_moved_up: bool = False) -> UnitState:
    """It counts from where it was until it has arrived, and can be dispatched all the while."""
    stations = Stations(board.centre)
    unit, station = board.unit(name), stations.find(to)
    if station is None:
        mend = suggest(to, stations.names(), "add it under coverage.posts")
        raise RuleError("roster", f"there is no station or post {to[:100]!r}; {mend}")
    dispatching.check_free(board, unit)
    if unit.move_up and (unit.move_up.station == station.name or unless_moved_up):
        raise RuleError(
            "move-up", f"{unit.id} is already moved up to {unit.move_up.station}", unit.id
        )
    if station == stations.homes.get(unit.id):
        raise RuleError("move-up", f"{station.name} is {unit.id}'s own station", unit.id)
    lat, lon = station.position
    move_up = MoveUp(station=station.name, lat=lat, lon=lon, since=step.when)
    why = "; ".join(filter(None, (f"{unit.id} is to move up to {station.name}", step.why)))
    return board.set_unit(unit.id, step.because(why), {"move_up": move_up}, UnitMovedUp)


def end(board: Board, name: str, step: Step, station: str | None = None) -> UnitState:
    unit = board.unit(name)
    ended = _moved_up(unit, station)
    why = "; ".join(filter(None, (f"{unit.id} is to return from {ended.station}", step.why)))
    changes = dispatching.homeward(board, unit)
    return board.set_unit(unit.id, step.because(why), changes, UnitMovedUp, ended=ended)


def is_about_move_up(unit: UnitState, status: Status) -> bool:
    """`at-scene` may come after the position that has already told of its arrival."""
    if unit.move_up is None:
        return False
    return status == "at-scene" or (status == "en-route" and unit.move_up.stage != "there")


def follow_status(board: Board, unit: UnitState, status: Status, step: Step) -> None:
    advance(board, unit.id, "moving" if status == "en-route" else "there", step)


def follow_position(board: Board, unit: UnitState, step: Step) -> None:
    if unit.move_up and _is_there(unit, unit.move_up):
        advance(board, unit.id, "there", step)


def advance(
    board: Board,
    name: str,
    stage: Literal["moving", "there"],
    step: Step,
    station: str | None = None,
) -> UnitState:
    """One that has arrived stays so, whatever word comes late."""
    unit = board.unit(name)
    move_up = _moved_up(unit, station)
    if move_up.stage in (stage, "there"):
        return unit
    changes: dict[str, Any] = {"move_up": move_up.model_copy(update={"stage": stage})}
    if stage == "there" and not _is_there(unit, move_up):
        changes |= {"lat": move_up.lat, "lon": move_up.lon, "position_at": None}
    doing = "stands by at" if stage == "there" else "is on its way to"
    return board.set_unit(unit.id, step.because(f"{unit.id} {doing} {move_up.station}"), changes)


def _is_there(unit: UnitState, move_up: MoveUp) -> bool:
    position = unit.position
    return position is not None and distance_m(position, move_up.position) <= _ARRIVED_M


def _moved_up(unit: UnitState, station: str | None = None) -> MoveUp:
    """`station` is where a dispatcher's page, which may be behind the times, shows it."""
    if unit.move_up is None:
        raise RuleError("move-up", f"{unit.id} is not moved up", unit.id)
    if station and station != unit.move_up.station:
        raise RuleError("move-up", f"{unit.id} is now moved up to {unit.move_up.station}", unit.id)
    return unit.move_up
