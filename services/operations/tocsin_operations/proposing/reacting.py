"""Finds the proposals that the news concerns, and offers each freed unit to the first in line."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import datetime
from heapq import nlargest
from operator import attrgetter
from typing import TYPE_CHECKING

from tocsin_common.events import Payload
from tocsin_common.events import operations as told
from tocsin_common.events.asks import AskChanged
from tocsin_common.events.incidents import AlarmSplit, IncidentEvent, IncidentsMerged
from tocsin_common.events.negotiations import NegotiationSettled
from tocsin_common.events.roads import ClosureChanged
from tocsin_map.travel import place_to_rank_from
from tocsin_operations.proposing import places
from tocsin_operations.state import Step

if TYPE_CHECKING:
    from tocsin_operations.proposing.book import Book

#: A road that closes or opens renews this many open proposals at most, the newest.
_MOST_REROUTED = 500
_WITH_A_PATIENT = ("transporting", "at-hospital")


def react(book: Book, news: Sequence[Payload], now: datetime) -> None:
    board = book.board
    changed = [id for each in news if isinstance(each, IncidentEvent) for id in _of(book, each)]
    changed += (each.aid.incident for each in news if isinstance(each, told.AidChanged))
    outdated = [id for each in news for id in _outdated_by(book, each, news)]
    book.to_offer += (id for each in news for id in _freed_by(book, each))
    for id in dict.fromkeys(changed):
        _follow(book, id, now)
    # Before the rest are renewed, or each of them would be proposed the same unit.
    offered = offer(book, now)
    for id in dict.fromkeys(outdated):
        if id in book.standings and id in board.incidents:
            book.renew(id, Step(now))
    offered |= offer(book, now)
    if offered or any(id in board.scenes for id in changed) or any(map(_changes_supply, news)):
        book.renew_ways_out(now)
    for each in news:
        if isinstance(each, NegotiationSettled):
            _do_without(book, each, now)


def offer(book: Book, now: datetime) -> bool:
    """Returns whether any unit was offered."""
    offered = False
    while book.to_offer:
        unit = book.board.units.get(book.to_offer.pop(0))
        first = book.first_for(unit) if unit and unit.free else None
        if unit and first and first != book.line.holders.get(unit.id):
            why = f"{unit.id} is free, and {first} is the first in line for it"
            book.renew(first, Step(now, why=why), offer=unit.id)
            offered = True
    return offered


def _of(book: Book, event: IncidentEvent) -> list[str]:
    if isinstance(event, IncidentsMerged):
        kept, absorbed = (book.standings.get(each.id) for each in (event.incident, event.absorbed))
        if kept and absorbed:
            places.merged(kept, absorbed, event.absorbed.id)
            book.unsaved.add(event.incident.id)
    elif isinstance(event, AlarmSplit) and event.undoes_merge:
        kept = book.standings.get(event.origin.id)
        if kept and (restored := places.unmerged(kept, event.incident.id)):
            book.standings[event.incident.id] = restored
            book.unsaved.update(each.id for each in event.incidents)
    # Those that are over come first, so that none is left in line while another is renewed.
    return sorted((each.id for each in event.incidents), key=book.board.incidents.__contains__)


def _follow(book: Book, id: str, now: datetime) -> None:
    standing, incident = book.standings.get(id), book.board.incidents.get(id)
    if incident is None or incident.withdrawn:
        if standing:
            book.withdraw(standing, Step(now, why=f"{id} is over"))
            del book.standings[id]
            book.unsaved.add(id)
        return
    unasked = book.board.centre.operations.propose_unasked
    if standing is None:
        if unasked and book.wanted(id):
            book.renew(id, Step(now))
    elif standing.open:
        basis = book.wanted(id), place_to_rank_from(incident), book.turn(id)
        was = standing.wanted, (standing.position, standing.guessed_place), book.line.turn_of(id)
        if basis != was or id in book.board.scenes:
            book.renew(id, Step(now))
    elif unasked and book.asks_for_more(id):
        book.renew(id, Step(now))


def _outdated_by(book: Book, event: Payload, news: Sequence[Payload]) -> Iterator[str]:
    match event:
        case told.UnitChanged():
            yield from _concerned_by(book, event, news)
        case told.AidChanged(aid=aid):
            if book.board.centre.operations.propose_unasked:
                yield aid.incident
        case AskChanged(ask=ask):
            yield ask.incident
        case AskChanged(ask=ask):
            yield ask.incident
        case told.ProposalChanged(proposal=proposal) if proposal.state == "confirmed":
            yield proposal.incident
        case told.ResponderChanged(responder=person) if not person.available:
            for id in book.proposer.fleet.crewed_by(person.id):
                yield from _lose(book, id)
        case ClosureChanged():
            yield from _rerouted(book)


def _concerned_by(book: Book, change: told.UnitChanged, news: Sequence[Payload]) -> Iterator[str]:
    unit, origin, target = change.unit, change.incident_before, change.unit.incident
    book.line.follow(change)
    latest = book.board.units.get(unit.id, unit)
    if isinstance(change, told.UnitMovedUp) or latest.move_up:
        yield from _rerouted(book)
    if not latest.free:
        yield from _lose(book, unit.id)
    if origin != target:
        if origin in book.standings:
            places.left(book.standings[origin], change, news)
            yield origin
        if target in book.standings:
            places.came(book.standings[target], unit, book.proposer.fleet)
            yield target


def _lose(book: Book, id: str) -> list[str]:
    unit = book.board.units.get(id)
    equipment = book.proposer.fleet.equipment(unit) if unit else None
    holder = [book.line.holders[id]] if id in book.line.holders else []
    return holder + book.line.lose(id, equipment.fills | equipment.tools if equipment else ())


def _freed_by(book: Book, event: Payload) -> Sequence[str]:
    match event:
        case told.UnitChanged(unit=unit):
            return [unit.id]
        case told.RosterAnnounced(units=units):
            return [each.id for each in units]
        case told.ResponderChanged(responder=person) if person.free:
            return book.proposer.fleet.crewed_by(person.id)
    return ()


def _changes_supply(event: Payload) -> bool:
    """Whether what could be sent or taken may be different now."""
    if isinstance(event, told.UnitChanged):
        unit = event.unit
        with_patient = unit.status in _WITH_A_PATIENT, event.status_before in _WITH_A_PATIENT
        return not unit.incident or unit.incident != event.incident_before or any(with_patient)
    return isinstance(event, told.RosterAnnounced)


def _do_without(book: Book, event: NegotiationSettled, now: datetime) -> None:
    """A number that is settled as lower than the run cards' is not asked for again."""
    case, standing = event.negotiation, book.standings.get(event.negotiation.incident)
    fewer = case.kind == "strength" and case.chosen and case.chosen.action in ("drop", "release")
    if fewer and standing and standing.open:
        places.waive(standing, case.needs)
        book.renew(case.incident, Step(now, event.by, event.why))
        offer(book, now)


def _rerouted(book: Book) -> list[str]:
    placed = (id for id, each in book.standings.items() if each.open and each.position)
    incidents = filter(None, map(book.board.incidents.get, placed))
    return [each.id for each in nlargest(_MOST_REROUTED, incidents, attrgetter("number"))]
