"""Brings the posts into line with incidents as they open, change, merge, split and close."""

from collections.abc import Mapping

from tocsin_assigner.posts import Posts
from tocsin_assigner.state import Case, Outcome, Seat
from tocsin_common.events.assignments import AssignmentDropped, ChoiceUnmet
from tocsin_common.events.incidents import IncidentEvent, IncidentOpened
from tocsin_common.model import AlarmBrief, Incident, ServiceName


def follow(event: IncidentEvent, cases: dict[str, Case], posts: Posts, outcome: Outcome) -> None:
    """Loads change first and new posts are filled last, so that a choice sees true loads."""
    absorbed: dict[ServiceName, tuple[str, str]] = {}
    incidents = event.incidents
    for incident in incidents:
        if incident.status == "open":
            _update(incident, cases, posts, outcome)
        elif case := cases.pop(incident.id, None):
            posts.count_out(case)
            outcome.incidents.add(case.id)
            absorbed = {service: (who, case.id) for service, who in case.dispatchers.items()}
    for incident in incidents:
        if incident.status != "open":
            continue
        case, note = cases[incident.id], ""
        alarm: AlarmBrief | None = getattr(event, "alarm", None)
        if isinstance(event, IncidentOpened) and not case.posts:
            case.received_at = event.alarm.received_at
        if incident is event.incident and alarm and alarm.dispatcher:
            note = _grant(alarm.dispatcher, incident, case, posts, outcome)
        for service in incident.services:
            if service not in case.posts:
                _staff(case, service, absorbed, note, posts, outcome)


def _update(incident: Incident, cases: dict[str, Case], posts: Posts, outcome: Outcome) -> None:
    case = cases.get(incident.id)
    if case is None:
        cases[incident.id] = Case(
            incident.id, incident.number, incident.urgency, alarm_status=incident.alarm_status
        )
        return
    dropped = [service for service in case.posts if service not in incident.services]
    if not dropped and case.urgency == incident.urgency:
        return
    posts.count_out(case)
    case.urgency = incident.urgency
    for service in dropped:
        holder = case.posts.pop(service).dispatcher
        why = f"it no longer needs {service}" + (f", which {holder} held" if holder else "")
        outcome.events.append(AssignmentDropped(incident=case.id, service=service, why=why))
    posts.count_in(case)
    outcome.incidents.add(case.id)


def _staff(
    case: Case,
    service: ServiceName,
    absorbed: Mapping[ServiceName, tuple[str, str]],
    note: str,
    posts: Posts,
    outcome: Outcome,
) -> None:
    """A service that a merge brings along stays with the dispatcher who already knows it."""
    holder, origin = absorbed.get(service, ("", ""))
    if posts.is_on_duty(holder) and not posts.is_deserted(holder, outcome.now):
        reason = f"{holder} held {service} for {origin}, which was merged into this incident"
        posts.give(case, service, posts.name(posts.seats[holder], service, reason), note, outcome)
    else:
        posts.fill(case, service, note, outcome)


def _grant(wanted: str, incident: Incident, case: Case, posts: Posts, outcome: Outcome) -> str:
    """Carries out a manual choice. Returns what the logic's reasons must say if it cannot."""
    seat = _find(wanted.strip(), posts.seats)
    if seat is None or not seat.duty.on_duty:
        wanted = wanted[:100]
        trouble = "is off duty" if seat else "is no dispatcher of this centre"
        why = f"the manual choice {wanted!r} {trouble}"
        if all(service in case.posts for service in incident.services):
            why += ", so the dispatchers stay as they are"
            outcome.events.append(ChoiceUnmet(incident=case.id, dispatcher=wanted, why=why))
        return f"{why}; "
    own = [service for service in incident.services if service in seat.services]
    for service in own or incident.services[:1]:
        if case.dispatchers.get(service) != seat.id:
            reason = f"manual choice: the alarm names {seat.id}"
            if not own:
                reason += ", who serves none of its services and so takes the leading one"
            posts.give(case, service, posts.name(seat, service, reason), "", outcome)
    return ""


def _find(wanted: str, seats: Mapping[str, Seat]) -> Seat | None:
    alike = [seat for seat in seats.values() if seat.id.casefold() == wanted.casefold()]
    return alike[0] if len(alike) == 1 else seats.get(wanted)
