"""Follows a fallen alarm level: withdraws what was asked for it, and tells who is spare."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime

from tocsin_common.events import Payload
from tocsin_common.events.asks import AskChanged
from tocsin_common.events.operations import AidChanged, AidLowered
from tocsin_common.operations import AidAsk, UnitState
from tocsin_operations import asks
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
            told = [e for e in news if isinstance(e, AskChanged) and e.incident == incident]
            gone: Counter[tuple[str, str]] = Counter()
            for change in told:
                gone[change.ask.agency, change.ask.type] += change.withdrawn
            _lowered(book, ended, level, gone, Step(now, ended.by, ended.why))


def _lowered(
    book: Book, ended: AidChanged, level: int, gone: Counter[tuple[str, str]], step: Step
) -> None:
    """`gone` counts what was withdrawn with the aid itself, by neighbour and type."""
    board, incident, service = book.board, ended.aid.incident, ended.aid.type
    call, fleet = book.call(incident), book.proposer.fleet
    levels = dict(call.demand.levels) | {service: ended.level_before}
    before = book.proposer.cards.demand(board.incident(incident), levels)
    # Whoever has arrived keeps a place, and then whoever was sent first.
    awaited = [each for each in asks.of(board, incident) if each.state == "asked"]
    sent = sorted(call.sent, key=lambda each: each.state in ("dispatched", "dormant"))
    sent += [unit for each in awaited for unit in asks.stand_ins(each)]
    surplus = _wanted(sent, before, fleet) - _wanted(sent, call.demand, fleet)
    spare = tuple(each.id for each in sent if each.id in surplus and each.state == "dispatched")
    for asked in asks.of(board, incident):
        count = sum(each.id in surplus for each in asks.stand_ins(asked))
        if count and asked.state != "arrived":
            asks.withdraw(board, asked, step, count)
            gone[asked.agency, asked.type] += count
    withdrawn = tuple(
        AidAsk(agency=agency, type=type, count=count)
        for (agency, type), count in gone.items()
        if count and type
    )
    book.want_no_more_than(incident)
    told = [step.why, f"{service} is now at alarm level {level}"]
    if spare:
        told.append(f"still on the way, and no longer needed: {', '.join(spare)}")
    for ask in withdrawn:
        told.append(f"tell {asks.name_of(board, ask.agency)} not to send {ask.count} {ask.type}")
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
