"""Joins the roads and their closures to the desk, the store and the timers."""

from tocsin_common.database import Db, Documents
from tocsin_common.events import Event
from tocsin_common.events.roads import ChangeClosureEnd, CloseRoad, ReopenRoad
from tocsin_common.runtime import Turn
from tocsin_common.travel import Closure
from tocsin_map.roads import roads_of
from tocsin_map.travel import Travel
from tocsin_operations.board import Board
from tocsin_operations.closing import closures
from tocsin_operations.part import Part
from tocsin_operations.state import Step

#: A timer's key, before the closure's id.
_ENDS = "closure:"
_COUNT = "closures"


class Closing(Part):
    """It must be loaded before the parts that rank units."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._closures = Documents("road_closures", Closure, board.centre.id)
        self._counts = Documents("road_closure_counts", int, board.centre.id)
        self._count = 0

    async def load(self, turn: Turn) -> None:
        kept = await self._closures.load(turn.db)
        self._count = (await self._counts.load(turn.db)).get(_COUNT, 0)
        self._board.travel = Travel(roads_of(self._board.centre), kept.values())

    def handle(self, event: Event, turn: Turn) -> bool:
        match event.data:
            case CloseRoad() as order:
                new_id = f"{self._board.centre.id}-road{self._count + 1}"
                step = Step(turn.now, order.by, order.why)
                closure = closures.close(self._board, new_id, order.part, order.until, step)
                self._count += closure.id == new_id
                self._counts.put(_COUNT, self._count)
                self._keep(closure, turn)
            case ChangeClosureEnd() as order:
                step = Step(turn.now, order.by, order.why)
                closure = closures.change_end(self._board, order.closure, order.until, step)
                self._keep(closure, turn)
            case ReopenRoad() as order:
                closure = self._reopen(order.closure, Step(turn.now, order.by, order.why), turn)
            case _:
                return False
        turn.result["closure"] = closure.model_dump(mode="json", exclude={"lines"})
        return True

    def wake(self, key: str, turn: Turn) -> None:
        id = key.removeprefix(_ENDS)
        if key.startswith(_ENDS) and id in self._board.travel.closures:
            self._reopen(id, Step(turn.now, why="its time is up"), turn)

    async def save(self, db: Db) -> None:
        await self._closures.save(db)
        await self._counts.save(db)

    def _keep(self, closure: Closure, turn: Turn) -> None:
        self._closures.put(closure.id, closure)
        turn.set_timer(_ENDS + closure.id, closure.until)

    def _reopen(self, id: str, step: Step, turn: Turn) -> Closure:
        closure = closures.reopen(self._board, id, step)
        self._closures.remove(id)
        turn.cancel_timer(_ENDS + id)
        return closure
