"""The record of what neighbours were asked for. `asking` has the rules that work on it."""

from collections.abc import Iterable, Iterator
from typing import Any

from tocsin_common.events.asks import AskChanged, NeighbourAsk
from tocsin_common.operations import AidAsk, State, UnitState
from tocsin_operations.board import Board
from tocsin_operations.state import Step

_NEWS = {
    "asked": "{name} is to be asked for {what}",
    "agreed": "{name} has agreed to send {what}",
    "on-its-way": "{what} from {name}: on its way",
    "arrived": "{what} from {name}: at the scene",
    "declined": "{name} will not send {what}",
    "ended": "{what} from {name}: no longer counted on",
}


def of(board: Board, incident: str, agency: str | None = None) -> list[NeighbourAsk]:
    """Those that stand, and those that were declined, the oldest first."""
    scene = board.scenes.get(incident)
    return [each for each in scene.asks.values() if agency in (None, each.agency)] if scene else []


def coming(board: Board, incident: str) -> list[UnitState]:
    """Stand-ins for the units that count toward the run cards, though they are not on the board."""
    return [unit for ask in of(board, incident) if ask.coming for unit in stand_ins(ask)]


def stand_ins(ask: NeighbourAsk) -> Iterator[UnitState]:
    state: State = "cold" if ask.state == "arrived" else "dormant"
    for number in range(ask.unnamed if ask.type else 0):
        id = f"{ask.id}:{number}"
        yield UnitState(id=id, agency=ask.agency, type=ask.type, state=state, listed=False)


def name_of(board: Board, agency: str) -> str:
    listed = board.listed_agencies.get(agency)
    return listed.name if listed else agency


def add(
    board: Board, incident: str, agency: str, step: Step, called: bool = False, **fields: Any
) -> NeighbourAsk:
    id = board.touch(incident).next_id("ask")
    times = {"asked_at": step.when, "since": step.when}
    ask = NeighbourAsk(id=id, incident=incident, agency=agency, **times | fields)
    return _tell(
        board, ask, step, called=called, scene=board.incident(incident) if called else None
    )


def take_up(board: Board, incident: str, stored: Iterable[AidAsk], step: Step) -> None:
    """What an earlier release asked for. It kept no answer, and did not forget what had ended."""
    for each in stored:
        part = board.scene(incident).agencies.get(each.agency)
        if part and part.aid:
            add(board, incident, part.id, step, type=each.type, count=each.count)


def change(
    board: Board, old: NeighbourAsk, step: Step, withdrawn: int = 0, **changes: Any
) -> NeighbourAsk:
    new = old.model_copy(update=changes)
    if new.state != old.state:
        new = new.model_copy(update={"since": step.when})
    if new.incident != old.incident:
        del board.touch(old.incident).asks[old.id]
    return _tell(board, new, step, before=old.state, withdrawn=withdrawn)


def withdraw(board: Board, ask: NeighbourAsk, step: Step, count: int | None = None) -> None:
    """Takes back `count` of the units that are not on the board, or all of them."""
    count = ask.unnamed if count is None else count
    if not count:
        return
    unsent = 0 if ask.state == "arrived" else count
    if unsent:
        what = f"{count} {ask.type}" if ask.type else "help"
        told = f"tell {name_of(board, ask.agency)} not to send {what}"
        step = step.because("; ".join(filter(None, (step.why, told))))
    rest: dict[str, Any] = {"count": ask.count - count} if count < ask.count else {"state": "ended"}
    change(board, ask, step, unsent, **rest)


def _tell(board: Board, ask: NeighbourAsk, step: Step, **told: Any) -> NeighbourAsk:
    kept = board.touch(ask.incident).asks
    kept[ask.id] = ask
    if ask.state == "ended":
        del kept[ask.id]
    why = step.why or _NEWS[ask.state].format(name=name_of(board, ask.agency), what=ask.what)
    board.events.append(AskChanged(ask=ask, incident=ask.incident, by=step.by, why=why, **told))
    return ask
