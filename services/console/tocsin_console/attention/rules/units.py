"""Incidents that lack units, and requests for them that cannot be met."""

from collections.abc import Iterator
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_console.attention.need import Need
from tocsin_console.attention.state import Case, State


def needs(state: State, centre: Centre, now: datetime) -> Iterator[Need]:
    for case in state.open:
        yield from _lacking(case, centre, now)
        for each in case.negotiations:
            if each.state == "open":
                yield Need(case.id, "negotiation", each.opened_at, each.cause)


def _lacking(case: Case, centre: Centre, now: datetime) -> Iterator[Need]:
    told, proposal = case.latest("proposal"), case.proposal
    if not (told and proposal and told.phase == "lacking" and proposal.state != "withdrawn"):
        return
    if centre.units and now - told.since >= centre.attention.no_unit_after[case.incident.urgency]:
        yield Need(case.id, "needs-units", told.since, told.why)
    elif told.loud and proposal.state == "open":
        yield Need(case.id, "proposal-changed", told.at, told.why)
