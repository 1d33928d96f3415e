"""Brings the posts into line with incidents as they open, change, merge, split and close."""

from collections.abc import Mapping

from tocsin_assigner.posts import Posts
from tocsin_assigner.state import Case, Outcome, Seat
from tocsin_common.events.assignments import AssignmentDropped, ChoiceUnmet
from tocsin_common.events.incidents import AlarmSplit, IncidentEvent, IncidentOpened
from tocsin_common.model import AlarmBrief, Incident, ServiceName


def follow(event: IncidentEvent, cases: dict[str, Case], posts: Posts, outcome: Outcome) -> None:
    """Loads change first and new posts are filled last, so that a choice sees true loads."""
    known: Mapping[ServiceName, str] = {}
    known_from = ""
    merged: dict[str, dict[ServiceName, str]] = {}
    incidents = event.incidents
    for incident in incidents:
        if incident.status == "open":
            _update(incident, cases, posts, outcome)
        elif case := cases.pop(incident.id, None):
            posts.count_out(case)
            outcome.incidents.add(case.id)
            known, known_from = case.dispatchers, f"{case.id}, which was merged into this incident"
            merged = case.merged | {case.id: case.dispatchers}
    if merged and (holder := cases.get(event.incident.id)):
        holder.merged |= merged
        outcome.incidents.add(holder.id)
    if isinstance(event, AlarmSplit) and event.undoes_merge:
        origin, restored = cases[event.origin.id], cases[event.incident.id]
        known, known_from = (
            origin.merged.pop(restored.id, {}),
            f"{restored.id} before it was merged",
        )
        restored.merged = dict(origin.merged)
        outcome.incidents.add(origin.id)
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
                holder_then = known.get(service, "") if incident is event.incident else ""
                _staff(case, service, (holder_then, known_from), note, posts, outcome)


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
    held_before: tuple[str, str],
    note: str,
    posts: Posts,
    outcome: Outcome,
) -> None:
    """Through a merge, and its undoing, a service stays with the dispatcher who knows it."""
    holder, origin = held_before
    if posts.is_on_duty(holder) and not posts.is_deserted(holder, outcome.now):
        reason = f"{holder} held {service} for {origin}"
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
