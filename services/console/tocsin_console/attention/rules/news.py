"""What happened once, and leaves no state to mend. Its condition: nobody has acknowledged it."""

from collections.abc import Iterator
from datetime import datetime

from pydantic_core import from_json

from tocsin_common.centre import Centre
from tocsin_console.attention.need import URGENT, Need
from tocsin_console.attention.state import Case, State, Told

#: The events whose subject has a state, which another rule judges.
_JUDGED_BY_STATE = frozenset(
    (
        "acceptance.overdue",
        "escalation.exhausted",
        "escalation.held",
        "escalation.progressed",
        "incident.assigned",
        "incident.waiting",
        "message.unanswered",
        "negotiation.changed",
        "negotiation.opened",
        "proposal.changed",
        "task.changed",
        "transfer.overdue",
        "transfer.received",
        "unit.overdue",
    )
)
_KINDS = {"incident.changed": "life-at-risk", "roll-call.changed": "unaccounted-for"}


def needs(state: State, _centre: Centre, _now: datetime) -> Iterator[Need]:
    for case in state.cases.values():
        for matters in case.told.values():
            for about, told in matters.items():
                is_news = told.loud and told.type not in _JUDGED_BY_STATE
                if is_news and not told.acknowledged and _still_matters(case, about, told):
                    kind = _KINDS.get(told.type) or told.type.replace(".", "-")
                    yield Need(case.id, kind, told.at, told.why, news=told.event)


def _still_matters(case: Case, about: str, told: Told) -> bool:
    """News also goes by itself when the state has overtaken it."""
    match told.type:
        case "transfer.crossed":
            return True
        case "roll-call.changed":
            return about != "overdue"
        case "unit.changed":
            back = any(each.id == about for each in case.units)
            return bool(case.incident.transferred_to) or (case.is_open and not back)
        case _ if not case.is_open:
            return False
        case "incident.changed" | "alarm.merged":
            return case.incident.urgency >= URGENT
        case "negotiation.unit-taken":
            return all(each.id != about for each in case.units)
        case "aid.lowered" if told.doc:
            lowered = from_json(told.doc)
            coming = {each.id for each in case.units if each.state == "dispatched"}
            return bool(lowered["withdrawn"] or coming.intersection(lowered["spare"]))
    return True
