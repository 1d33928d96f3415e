"""The ways out that a proposal lists when no unit is free for one of its places."""

from collections.abc import Iterator
from itertools import islice

from tocsin_common.events.negotiations import Negotiation
from tocsin_common.operations import Proposal
from tocsin_common.ways_out import WayOut
from tocsin_operations.negotiating import causes, offers
from tocsin_operations.negotiating.supply import Supply
from tocsin_operations.proposing.book import Book
from tocsin_operations.proposing.cards import Demand
from tocsin_operations.proposing.choosing import Call, candidates
from tocsin_operations.state import Step

#: This many other types are offered, from among this many of the nearest free units.
_OTHER_TYPES, _LOOKED_AT = 2, 30


def ways_out(supply: Supply, book: Book, proposal: Proposal) -> tuple[WayOut, ...]:
    found = with_drafts(supply, book, proposal, Step(proposal.made_at))
    return tuple(way for way, _ in found.values())


def with_drafts(
    supply: Supply, book: Book, proposal: Proposal, step: Step
) -> dict[str, tuple[WayOut, Negotiation]]:
    """By its id, each way out with the negotiation that it would settle."""
    incident, found = proposal.incident, dict[str, tuple[WayOut, Negotiation]]()
    proposed = {each.unit for each in proposal.units}
    for need in (each for each in proposal.needs if each.short):
        count = supply.has(incident, need.type) + max(need.lacking, need.short)
        draft = causes.strength(supply, incident, need.type, count, step)
        ways = [
            _out_of_turn(way) if way.action == "send" else way
            for way in offers.for_units(supply, draft, need.type, need.short, "send")
            if proposed.isdisjoint(way.units)
        ]
        ways += _other_types(supply, book, proposal, need.type)
        if any(supply.within_limit(incident, supply.suitable(need.type))):
            label = f"Wait, and send the next free {need.type} in this call's turn"
            ways.append(WayOut(id=f"wait:{need.type}", action="wait", label=label))
        for way in ways:
            found.setdefault(way.id, (way, draft))
    return found


def _out_of_turn(way: WayOut) -> WayOut:
    """A free unit that is not proposed has been offered to a call ahead in line."""
    label = f"{way.label} out of turn: it is offered to a call ahead in line"
    return way.model_copy(update={"label": label})


def _other_types(supply: Supply, book: Book, proposal: Proposal, need: str) -> Iterator[WayOut]:
    """The nearest free unit of a type that the incident neither has nor is to get."""
    incident, fleet = proposal.incident, supply.fleet
    asked = {each.type for each in proposal.needs}
    has = asked.union(*(fleet.equipment(each).fills for each in supply.board.units_at(incident)))
    others = Demand({each: 1 for each in fleet.types if each not in has})
    call = Call(others, supply.trips(incident).place, travel=supply.board.travel)
    offered = 0
    for unit in islice(candidates(call, fleet, supply.board.units), _LOOKED_AT):
        fills = fleet.equipment(unit).fills
        if fills & has or unit.id in book.line.holders or supply.obstacle(unit):
            continue
        far = supply.how_far(incident, unit)
        yield WayOut(
            id=f"substitute:{unit.id}",
            action="substitute",
            label=f"Send {unit.id} ({unit.type}, {far}) meanwhile; the call still lacks its {need}",
            units=(unit.id,),
            distance_m=supply.distance(incident, unit),
            drive_s=supply.drive_s(incident, unit),
        )
        has, offered = has | fills, offered + 1
        if offered == _OTHER_TYPES:
            return
