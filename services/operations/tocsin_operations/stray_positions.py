"""Tells the dispatcher of a unit whose position comes swapped, or from far away."""

from tocsin_common.events.operations import ReportQuestioned
from tocsin_common.events.orders import UnitReported
from tocsin_common.geometry import position_of
from tocsin_common.model import SWAPPED_POSITION, Flag
from tocsin_map.ground import ground_of
from tocsin_operations.board import Board


class StrayPositions:
    """A tracker repeats its fault every few seconds, so each spell of it is told once."""

    def __init__(self) -> None:
        self._told: dict[str, str] = {}

    def look_at(self, board: Board, word: UnitReported) -> None:
        """Whoever turned the position round has said so in the report's `why`."""
        position, unit = position_of(word.lat, word.lon), board.find_unit(word.unit)
        if position is None or unit is None:
            return
        flag = ground_of(board.centre).check(position)[1]
        if flag is None and word.why:
            flag = Flag(code=SWAPPED_POSITION, detail=word.why)
        told = self._told.pop(unit.id, None)
        if flag is None:
            return
        self._told[unit.id] = flag.code
        if flag.code != told:
            board.events.append(
                ReportQuestioned(
                    incident=unit.incident,
                    rule=flag.code,
                    about=unit.id,
                    by=unit.id,
                    loud=flag.code != SWAPPED_POSITION,
                    why=f"the position of {unit.id}: {flag.detail}",
                )
            )
