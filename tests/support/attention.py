"""States for the attention rules, made with no database."""

from datetime import UTC, datetime

from tests.support.assigning import centre
from tocsin_common.events.operations import ProposalChanged
from tocsin_console.attention.listing import attention_list
from tocsin_console.attention.state import Case, State, Told
from tocsin_console.model.latest_events import matters_of

START = datetime(2026, 3, 9, 12, tzinfo=UTC)


def case_of(incident, *payloads, **facts):
    """An incident that opened at START and has its dispatchers, after these events."""
    facts = {"posts": dict.fromkeys(incident.services, "ann")} | facts
    case = Case(incident, START, START, **facts)
    for each in payloads:
        tell(case, each)
    return case


def tell(case, data, at=START):
    for matter in matters_of(data):
        id, loud = f"{data.event_type} {matter.about} {at}", getattr(data, "loud", False)
        phase, before = matter.phase or id, case.latest(matter.name, matter.about)
        since = before.since if before and before.phase == phase else at
        told = Told(id, data.event_type, at, data.why, since, loud, phase, matter.doc)
        case.told.setdefault(matter.name, {})[matter.about] = told
    if isinstance(data, ProposalChanged):
        case.proposal = data.proposal


def state_of(*cases, **facts):
    return State({each.id: each for each in cases}, **facts)


def kinds_after(incident, *payloads):
    state = state_of(case_of(incident, *payloads))
    return [row.kind for row in attention_list(state, centre("fire-1"), START)]
