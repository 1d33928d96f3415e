"""Follows a fallen alarm level: withdraws what was asked for it, and tells who is spare."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime

from tocsin_common.events import Payload
from tocsin_common.events.operations import AidChanged, AidLowered
from tocsin_common.operations import AidAsk, UnitState
from tocsin_operations import agencies
from tocsin_operations.proposing.book import Book
from tocsin_operations.proposing.cards import Demand
from tocsin_operations.proposing.fleet import Fleet
from tocsin_operations.proposing.seating import Seating
from tocsin_operations.state import Step


def follow(book: Book, news: Sequence[Payload], now: datetime) -> None:
    """No unit is released: only the dispatcher can know that its crew has heard."""
    first: dict[tuple[str, str], AidChanged] = {}
    for each in news:
        if isinstance(each, AidChanged) and each.aid.ended:
            first.setdefault((each.aid.incident, each.aid.type), each)
    for (incident, service), ended in first.items():
        level = book.board.level(incident, service)
        if incident in book.board.incidents and level < ended.level_before:
            _lowered(book, ended, level, Step(now, ended.by, ended.why))


def _lowered(book: Book, ended: AidChanged, level: int, step: Step) -> None:
    board, incident, service = book.board, ended.aid.incident, ended.aid.type
    call, fleet = book.call(incident), book.proposer.fleet
    levels = dict(call.demand.levels) | {service: ended.level_before}
    before = book.proposer.cards.demand(board.incident(incident), levels)
    # Whoever has arrived keeps a place, and then whoever was sent first.
    sent = sorted(call.sent, key=lambda each: each.state in ("dispatched", "dormant"))
    surplus = _wanted(sent, before, fleet) - _wanted(sent, call.demand, fleet)
    spare = tuple(each.id for each in sent if each.id in surplus and each.state == "dispatched")
    # What a neighbour was asked for stands in `sent` as dormant units.
    promised = [each for each in sent if each.id in surplus and each.state == "dormant"]
    withdrawn = _withdraw(book, incident, promised, step)
    book.want_no_more_than(incident)
    told = [step.why, f"{service} is now at alarm level {level}"]
    if spare:
        told.append(f"still on the way, and no longer needed: {', '.join(spare)}")
    for ask in withdrawn:
        name = board.listed_agencies[ask.agency].name if ask.agency in fleet.neighbours else ""
        told.append(f"tell {name or ask.agency} not to send {ask.count} {ask.type}")
    board.events.append(
        AidLowered(
            incident=incident,
            service=service,
            level=level,
            level_before=ended.level_before,
            spare=spare,
            withdrawn=withdrawn,
            by=step.by,
            why="; ".join(filter(None, told)),
            loud=bool(spare or withdrawn),
        )
    )


def _wanted(units: Sequence[UnitState], demand: Demand, fleet: Fleet) -> set[str]:
    """Those that the run cards ask for. One that was sent beyond them is at no level."""
    seating = Seating(demand.units)
    wanted = [each for each in units if seating.seat(each.id, fleet.equipment(each).fills)]
    for tool in demand.tools:
        carriers = (each for each in (*wanted, *units) if tool in fleet.equipment(each).tools)
        if carrier := next(carriers, None):
            wanted.append(carrier)
    return {each.id for each in wanted}


def _withdraw(
    book: Book, incident: str, promised: Sequence[UnitState], step: Step
) -> tuple[AidAsk, ...]:
    if not promised:
        return ()
    board, standing = book.board, book.standings[incident]
    gone = Counter((each.agency or "", each.type) for each in promised)
    asked = Counter((ask.agency, ask.type) for ask in standing.asked for _ in range(ask.count))
    standing.asked = list(_asks(asked - gone))
    involved = {each.agency for each in (*board.units_at(incident), *board.responders_at(incident))}
    involved |= {ask.agency for ask in standing.asked}
    for id in sorted({agency for agency, _ in gone} - involved):
        part = board.scene(incident).agencies.get(id)
        if part and part.state == "dispatched":
            agencies.dismiss(board, part, step)
    return _asks(gone)


def _asks(counts: Counter[tuple[str, str]]) -> tuple[AidAsk, ...]:
    return tuple(AidAsk(agency=key[0], type=key[1], count=count) for key, count in counts.items())
