"""What is unsettled about an incident itself: its place, its type, its twin, its transfer."""

from collections.abc import Iterator
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_common.events import transfers
from tocsin_console.attention.need import URGENT, Need
from tocsin_console.attention.state import Case, State


def needs(state: State, _centre: Centre, _now: datetime) -> Iterator[Need]:
    for case in state.open:
        yield from _unplaced(case)
        flags = {each.code: each.detail for each in case.incident.flags}
        if "untyped" in flags and not case.incident.keywords:
            yield Need(case.id, "untyped", case.opened_at, flags["untyped"])
        other = state.case_of(case.incident.possible_duplicate_of or "")
        if other and other.is_open and other.id == case.incident.possible_duplicate_of:
            why = f"It may be {other.id}."
            yield Need(case.id, "possible-duplicate", case.opened_at, why, about=other.id)
        for code in (transfers.RECEIVED, transfers.OVERDUE):
            if code in flags:
                told = case.latest("transfer")
                yield Need(case.id, code, told.at if told else case.opened_at, flags[code])


def _unplaced(case: Case) -> Iterator[Need]:
    incident = case.incident
    unplaced = incident.unplaced
    if "unplaced" not in incident.model_fields_set:  # An earlier release stored it.
        unplaced = incident.lat is None and not incident.address
    if unplaced and incident.urgency >= URGENT:
        why = "Its address is not on the map." if incident.address else "Ask where it is."
        if incident.candidates:
            why = f"It may be {' or '.join(each.address for each in incident.candidates[:3])}."
        yield Need(case.id, "unplaced", case.opened_at, why)
