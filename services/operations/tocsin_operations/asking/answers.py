"""Asks a neighbour for units, and records its answer."""

from tocsin_common.centre.neighbours import neighbours_of
from tocsin_common.centre.roster import term
from tocsin_common.centre.unit_types import types_meant
from tocsin_common.events.asks import AnswerAsk, NeighbourAsk
from tocsin_operations import agencies, aid, asks, dispatching
from tocsin_operations.board import Board
from tocsin_operations.state import RuleError, Step, check_words

MOST_UNITS = 100
_MOST_ASKS = 200


def ask(
    board: Board,
    incident: str,
    neighbour: str,
    type: str,
    count: int,
    step: Step,
    responder: str | None = None,
) -> NeighbourAsk:
    """The neighbour is paged if it can be. Nothing counts as coming until it has agreed."""
    id = board.agency(incident, neighbour).id
    if id not in neighbours_of(board.centre):
        known = ", ".join(sorted(neighbours_of(board.centre))) or "none"
        raise RuleError("roster", f"{id} is not a neighbour; the centre file names {known}", id)
    type = term(check_words("a type of unit", type))
    if not type or not 1 <= count <= MOST_UNITS:
        raise RuleError("well-formed", f"name a type of unit, and from 1 to {MOST_UNITS} of them")
    if len(asks.of(board, incident)) >= _MOST_ASKS:
        raise RuleError("well-formed", f"an incident holds at most {_MOST_ASKS} asks")
    asker = board.responder(responder).id if responder else None
    made = asks.add(board, incident, id, step, called=True, type=type, count=count)
    step = step.because(step.why or f"{asks.name_of(board, id)} is to be asked for {made.what}")
    if not agencies.call(board, incident, id, step).aid:
        service = _service(board, incident, made)
        request = aid.request(board, incident, step, service, mutual=True, responder=asker)
        aid.deliver(board, incident, id, request.id, step)
    return made


def answer(board: Board, order: AnswerAsk, step: Step) -> None:
    """Any state may follow any that stands, so that a slip of the hand can be put right."""
    old = board.scene(order.incident).asks.get(order.ask)
    if old is None:
        raise RuleError("at-incident", f"{order.incident} has no standing ask {order.ask[:100]!r}")
    name = asks.name_of(board, old.agency)
    now = f"the ask of {name} for {old.what} is {old.state.replace('-', ' ')}"
    if not old.stands:
        raise RuleError("state-machine", f"{now}; ask again if they can come after all", old.id)
    if order.was not in (None, old.state):
        raise RuleError("state-machine", f"{now} by now, and nothing was changed", old.id)
    if order.state in ("declined", "ended"):
        _call_off(board, old, order.state == "declined", step)
        return
    count, least = old.count if order.count is None else order.count, max(len(old.units), 1)
    if not least <= count <= old.count:
        detail = f"give a count from {least} to {old.count}; release a unit that is not coming"
        raise RuleError("well-formed", f"{detail}, or ask again for more", old.id)
    if (order.state, count) != (old.state, old.count):
        asks.change(board, old, step, state=order.state, count=count)
    if count < old.count:
        rest = {"type": old.type, "count": old.count - count, "asked_at": old.asked_at}
        asks.add(board, old.incident, old.agency, step, False, state="declined", **rest)


def _call_off(board: Board, old: NeighbourAsk, declined: bool, step: Step) -> None:
    """Units that have not set out are released. Those that have stay until they are."""
    waiting = [id for id in old.units if board.units[id].status == "dispatched"]
    if declined:
        asks.change(board, old, step, state="declined")
    else:
        unsent = 0 if old.state == "arrived" else old.unnamed + len(waiting)
        asks.change(board, old, step, unsent, state="ended")
    why = f"{asks.name_of(board, old.agency)} {'declines' if declined else 'is no longer asked'}"
    for id in waiting:
        dispatching.release(board, id, step.because(f"{id} is released: {why}"))


def _service(board: Board, incident: str, made: NeighbourAsk) -> str:
    """The service whose aid it is: of those that the neighbour gives, the one at the top level."""
    needed = board.incident(incident).services
    listed = board.listed_agencies[made.agency]
    suiting = [each for each in needed if each in listed.services] or needed
    if "medical" in suiting and "ambulance" in types_meant(made.type):
        return "medical"
    return max(suiting, key=lambda each: board.level(incident, each))
