"""What a dispatcher has to look at: what raises a trouble, and what settles it. No I/O."""

from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from pydantic import BaseModel, Field

from tocsin_common import topics
from tocsin_common.events import Payload, negotiations, operations, radio, redirections, transfers
from tocsin_common.events import assignments as posts
from tocsin_common.events import escalations as chains
from tocsin_common.events.incidents import IncidentChanged

#: How long the assigner may say nothing of an incident before that counts as unassigned.
ASSIGNER_SILENCE = timedelta(seconds=10)
#: It outlasts its incident, which the crossing may have closed.
CROSSED = "transfer-crossed"
#: So does this: the incident ended before everyone had answered its roll call.
UNACCOUNTED = "unaccounted-for"
#: And this, if the incident went to another centre while the unit was out on it.
UNIT_LOST = "unit-changed"
#: Those that every role is shown.
PLAIN = ("unassigned", "untyped", "possible-duplicate", "unplaced")
#: From this urgency, an incident with no place is a trouble until it has one, seen or not.
URGENT = 4
UNPLACED = "unplaced"
LIFE_AT_RISK = "life-at-risk"

_TITLES = {
    "not-accepted": "Not accepted in time",
    UNPLACED: "No place",
    "alarm-merged": "More urgent now",
    "incident-changed": "More urgent now",
    "crews-redirected": "Tell the crews the new place",
    "crews-alerted": "Tell the crews of the danger",
    LIFE_AT_RISK: "Life may be at risk",
    "held": "Calls held",
    "throttled": "Calls delayed",
    "unanswered": "Message unanswered",
    "escalation-refused": "Calls refused",
    "escalation-noted": "Check the calls",
    "transfer-received": "Transfer waits for an answer",
    "negotiation": "Request cannot be met",
    "negotiation-unit-taken": "Unit taken away",
    "report-questioned": "Report not followed",
    "roll-call-changed": "Roll call unanswered",
    "proposal-changed": "Check the proposal",
    "aid-changed": "Aid requested",
    "aid-lowered": "No longer needed",
    UNIT_LOST: "Unit lost",
    "task-changed": "Task at a standstill",
    "command-changed": "Check who is in charge",
}
_TRANSFERS = tuple(
    kind.event_type.replace(".", "-") for kind in transfers.TransferEvent.__subclasses__()
)
#: How the assigner's reason says that it moved an incident on.
_LAPSED = " did not accept in "


class Trouble(BaseModel):
    id: str
    kind: str = Field(description="Such as `unassigned`, `untyped` or `nobody-reached`.")
    title: str
    why: str
    at: datetime

    @classmethod
    def of(cls, id: str, kind: str, why: str, at: datetime) -> "Trouble":
        title = _TITLES.get(kind) or kind.replace("-", " ").capitalize()
        return cls(id=id, kind=kind, title=title, why=why, at=at)


class Effect(NamedTuple):
    """An incident has one trouble at most of each kind `about` a service, role or message."""

    about: str = ""
    raises: str | None = None
    settles: tuple[str, ...] = ()


def effect_of(data: Payload) -> Effect:
    loud = data.event_type.replace(".", "-") if getattr(data, "loud", False) else None
    match data:
        case posts.AssignmentEvent():
            return _of_assignment(data, loud)
        case chains.EscalationEvent():
            return _of_chain(data, loud)
        case IncidentChanged(incident=incident):
            lowered = (LIFE_AT_RISK,) if incident.urgency < URGENT else ()
            return Effect(raises=loud and LIFE_AT_RISK, settles=lowered)
        case radio.MessageUnanswered():
            return Effect(data.message, loud and "unanswered")
        case radio.MessageLinked():
            return Effect(data.answers, settles=("unanswered",))
        case transfers.TransferEvent() if not isinstance(data, transfers.TransferUpdated):
            return Effect(raises=loud, settles=_TRANSFERS)
        case Payload(topic=topics.OPERATIONS):
            return _of_operations(data, loud)
    return Effect(raises=loud)


def _of_operations(data: Payload, loud: str | None) -> Effect:
    effect = Effect(raises=loud)
    match data:
        case operations.UnitChanged(unit=unit):
            effect = Effect(unit.id, loud, () if unit.overdue else ("unit-overdue",))
        case operations.ResponderChanged():
            effect = Effect(data.responder.id, loud)
        case operations.ReportQuestioned():
            effect = Effect(f"{data.rule} {data.about or data.message}", loud)
        case operations.RollCallChanged(roll_call=call) if call.state != "overdue":
            effect = Effect(raises=loud and UNACCOUNTED, settles=("roll-call-changed",))
        case redirections.CrewsRedirected():
            effect = Effect(raises=loud, settles=("crews-redirected",))
        case operations.ProposalChanged():
            effect = Effect(raises=loud, settles=("proposal-changed",))
        case operations.AidChanged(aid=aid):
            effect = Effect(aid.id, loud, ("aid-changed",) if aid.ended else ())
        case operations.AidLowered():
            effect = Effect(f"{data.service} {data.level_before}", loud)
        case negotiations.NegotiationEvent(negotiation=one) if one.state == "open":
            effect = Effect(one.id, loud and "negotiation")
        case negotiations.NegotiationEvent(negotiation=one):
            effect = Effect(one.id, loud, ("negotiation",))
        case negotiations.UnitTaken():
            effect = Effect(data.unit, loud)
    return effect


def _of_assignment(data: posts.AssignmentEvent, loud: str | None) -> Effect:
    raises = loud
    if isinstance(data, posts.IncidentWaiting):
        raises = "unassigned"
    elif isinstance(data, posts.AcceptanceOverdue) or _LAPSED in data.why:
        raises = "not-accepted"
    return Effect(data.service, raises, ("unassigned", "not-accepted"))


def _of_chain(data: chains.EscalationEvent, loud: str | None) -> Effect:
    match data:
        case chains.NobodyReached():
            return Effect(data.role, "nobody-reached", ("throttled",))
        case chains.EscalationHeld():
            return Effect(data.role, None if data.reason == "drill" else "held")
        case chains.EscalationStarted():
            return Effect(data.role, loud, ("held", "nobody-reached"))
        case chains.EscalationAcknowledged():
            return Effect(data.role, loud, ("nobody-reached", "throttled"))
        case chains.EscalationEnded(reason="answered" | "released"):
            return Effect(data.role, loud, ("held", "nobody-reached", "throttled"))
        case chains.EscalationEnded():
            return Effect(data.role, loud, ("held", "throttled"))
        case chains.AttemptProgressed(outcome="throttled"):
            return Effect(data.role, loud and "throttled")
        case chains.AttemptEvent():
            return Effect(data.role, loud, ("throttled",))
    return Effect(data.role, loud)


def standing(
    incident: Mapping[str, Any], posts: Mapping[str, str | None], changed: datetime, now: datetime
) -> Iterator[Trouble]:
    """Those that an open incident's own state shows. `posts` is all that the assigner has said."""
    # An incident that an earlier release stored does not say whether it is unplaced.
    unplaced = incident.get("unplaced", incident.get("lat") is None and not incident.get("address"))
    if unplaced and incident["urgency"] >= URGENT:
        why = "Its address is not on the map." if incident["address"] else "Ask where it is."
        if candidates := incident.get("candidates"):
            why = f"It may be {' or '.join(each['address'] for each in candidates[:3])}."
        yield Trouble.of(UNPLACED, UNPLACED, why, changed)
    for flag in incident["flags"]:
        if flag["code"] == "untyped":
            yield Trouble.of("untyped", "untyped", flag["detail"], changed)
            break
    if other := incident["possible_duplicate_of"]:
        yield Trouble.of(f"duplicate:{other}", "possible-duplicate", f"It may be {other}.", changed)
    for service in incident["services"] if now - changed > ASSIGNER_SILENCE else ():
        if service not in posts:
            why = f"The assigner has given {service} to nobody. Check that it is running."
            yield Trouble.of(f"unassigned:{service}", "unassigned", why, changed)
