"""Which negotiations are about the same thing, what concerns each, and what a waiter is due."""

from collections.abc import Callable, Iterable

from tocsin_common.events.negotiations import Negotiation
from tocsin_common.events.operations import (
    OperationsEvent,
    ProposalChanged,
    RelationsChanged,
    ResponderChanged,
    RollCallChanged,
    RosterAnnounced,
    UnitChanged,
    UnitMoved,
)
from tocsin_common.operations import Member, UnitState
from tocsin_operations.negotiating import causes, offers, standing
from tocsin_operations.negotiating.supply import Supply


def same(a: Negotiation, b: Negotiation) -> bool:
    return a.incident == b.incident and _matter(a) == _matter(b)


def _matter(case: Negotiation) -> tuple[object, ...]:
    if case.unit:
        return (case.kind if case.replaces else "unit", case.unit)
    if case.kind == "training":
        return (case.kind, (case.role or "").casefold())
    if case.kind == "volunteers":
        return ("responder", case.responder)
    return (case.kind, () if case.kind == "category" else case.needs)


def matters(event: OperationsEvent) -> bool:
    if isinstance(event, ProposalChanged):
        return event.proposal.state == "confirmed" or bool(event.proposal.waived)
    return not isinstance(event, UnitMoved | RelationsChanged | RollCallChanged)


def concerns(supply: Supply, case: Negotiation, event: OperationsEvent) -> bool:
    """Whether the event could change the negotiation's cause or its ways out."""
    where = {event.incident, getattr(event, "incident_before", None)} - {None}
    if case.incident in where or isinstance(event, RosterAnnounced) or offers.about_a_person(case):
        return True
    if isinstance(event, ResponderChanged):
        # Whether they can be called out decides whether their units can be sent.
        return event.before == event.responder.state
    if not isinstance(event, UnitChanged):
        return False
    if event.unit.id == case.unit or any(each.taken_from in where for each in case.ways_out):
        return True
    return any(supply.meets(event.unit, each) for each in case.needs)


def covered(supply: Supply, draft: Negotiation, live: Iterable[Negotiation]) -> bool:
    """Whether a shortage is no more than the units that are being negotiated by name."""
    if draft.kind != "strength":
        return False
    need = draft.needs[0]
    named = (each for each in live if each.unit and not each.replaces)
    coming = sum(each.incident == draft.incident and need in each.needs for each in named)
    return supply.has(draft.incident, need) + coming >= (draft.count or 0)


def lets_go(supply: Supply, case: Negotiation, release: UnitChanged) -> bool:
    """Whether the incident has released a unit of the very type that it lacks."""
    if case.incident != release.incident_before or case.incident not in supply.board.incidents:
        return False
    lacks = case.kind in ("strength", "tool") and not case.too_many
    return lacks and supply.meets(release.unit, case.needs[0])


def by_name(case: Negotiation) -> bool:
    """Whether it asks for one particular unit."""
    return case.unit is not None and not case.replaces


def compete(supply: Supply, a: Negotiation, b: Negotiation) -> bool:
    """Whether what `a` waits for could be what `b` wants."""
    if offers.about_a_person(a) or offers.about_a_person(b) or (a.unit and b.unit):
        return _matter(a) == _matter(b)
    unit, other = supply.board.units.get(a.unit or b.unit or ""), b if a.unit else a
    return any(supply.meets(unit, each) for each in other.needs) if unit else a.needs == b.needs


def due(supply: Supply, case: Negotiation, may_have: Callable[[UnitState], bool]) -> Member | None:
    """What one who waits is to be given now, unless the need has passed."""
    named = case.kind in causes.KINDS.values()
    if not named and standing.why_over(supply, case):
        return None
    return offers.awaited(supply, case, may_have)
