"""Incidents that lack units, and requests for them that cannot be met."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_common.centre.unit_types import types_filled, types_meant
from tocsin_common.operations import Proposal
from tocsin_common.run_cards import RunCards
from tocsin_console.attention.need import Need
from tocsin_console.attention.state import Case, State


def needs(state: State, centre: Centre, now: datetime) -> Iterator[Need]:
    cards = RunCards(centre)
    fills = {each.id: types_filled(each) for each in centre.units}
    for case in state.open:
        for each in case.negotiations:
            if each.state == "open":
                yield Need(case.id, "negotiation", each.opened_at, each.cause)
        if not centre.units or case.incident.withdrawn:
            continue
        lack = _as_operations_tells(case) or _by_the_cards(case, cards, fills)
        patience = centre.attention.no_unit_after.get(case.incident.urgency)
        overdue = lack and patience is not None and now - lack.since >= patience
        if lack and overdue:
            yield lack
        if lack and (told := case.latest("proposal")):
            # A unit stands idle until the offer is answered, however long the call has been listed.
            if offered := case.proposal and ", ".join(case.proposal.offered):
                why = f"It is this call's turn for {offered}: confirm, or do without."
                yield Need(case.id, "proposal-changed", told.at, why)
            elif told.loud and not overdue:
                yield Need(case.id, "proposal-changed", told.at, told.why)


def _as_operations_tells(case: Case) -> Need | None:
    told, proposal = case.latest("proposal"), case.proposal
    if not (told and proposal and told.phase == "lacking" and proposal.state != "withdrawn"):
        return None
    # Operations may have heard of it late, and the caller has waited all the same.
    since = told.since if case.runs else min(told.since, case.opened_at)
    return Need(case.id, "needs-units", since, _offer(case, proposal))


def _offer(case: Case, proposal: Proposal) -> str:
    ready = proposal.units if proposal.state == "open" else ()
    short = {each.type: each.short for each in proposal.needs if each.short}
    parts = (
        "" if case.units else "No unit is on it.",
        ready and f"Proposed, and not sent: {', '.join(each.unit for each in ready)}.",
        short and f"None is free for {_in_words(short)}.",
    )
    return " ".join(each for each in parts if isinstance(each, str) and each) or proposal.note


def _by_the_cards(case: Case, cards: RunCards, fills: Mapping[str, frozenset[str]]) -> Need | None:
    """What the cards ask for beyond what operations has told of, which may be silent or down."""
    told = case.latest("proposal")
    if told and told.at >= case.changed_at:
        return None
    came = {run.unit: run.type for run in case.runs if run.arrived}
    came |= {each.id: each.type for each in case.units}
    had = Counter(each for id, type in came.items() for each in fills.get(id) or types_meant(type))
    if case.proposal:
        had |= Counter({each.type: each.count for each in case.proposal.needs})
    if not (lacking := Counter(cards.demand(case.incident).units) - had):
        return None
    why = f"It lacks {_in_words(lacking)}, and operations has proposed nothing for that."
    return Need(case.id, "needs-units", case.changed_at if told else case.opened_at, why)


def _in_words(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count} {type}" for type, count in counts.items())
