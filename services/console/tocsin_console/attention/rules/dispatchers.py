"""Incidents that no dispatcher has, that lie at an empty seat, or that nobody has accepted."""

from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta

from pydantic import BaseModel

from tocsin_common.centre import Centre
from tocsin_console.attention.need import URGENT, Need
from tocsin_console.attention.state import Case, State

#: How long the assigner may say nothing of an incident before that counts as unassigned.
ASSIGNER_SILENCE = timedelta(seconds=10)


class _Offer(BaseModel):
    """What the assigner last said of a post's acceptance."""

    accepted: bool = False
    #: Set once `accept_within` has passed.
    offered_at: datetime | None = None


def needs(state: State, centre: Centre, now: datetime) -> Iterator[Need]:
    # With none, the centre does not use the console, and nobody is expected at a seat.
    seats = {
        each.id: state.attended_until[each.id]
        for each in centre.dispatchers
        if each.id in state.attended_until
    }
    patience = centre.attention.not_accepted_after if seats else None
    for case in state.open:
        for service in case.incident.services:
            if case.posts.get(service) is None:
                yield from _unassigned(case, service, now)
                continue
            yield from _not_accepted(case, service, patience, now)
            if seats:
                yield from _unattended(case, service, seats, centre.attention.unattended_after, now)


def _unassigned(case: Case, service: str, now: datetime) -> Iterator[Need]:
    if service in case.posts:
        told = case.latest("post", service)
        why = (told and told.why) or f"Nobody is on duty for {service}."
        yield Need(case.id, "unassigned", told.since if told else case.opened_at, why)
        return
    since = case.changed_at if case.posts else case.opened_at
    if now - since > ASSIGNER_SILENCE:
        why = f"The assigner has given {service} to nobody. Check that it is running."
        yield Need(case.id, "unassigned", since, why)


def _unattended(
    case: Case, service: str, seats: Mapping[str, datetime], patience: timedelta, now: datetime
) -> Iterator[Need]:
    holder, told = case.posts[service] or "", case.latest("post", service)
    given = told.since if told else case.opened_at
    since = max(given, seats.get(holder, given))
    if now - since >= patience:
        why = f"Nobody is at {holder}, which holds {service}."
        yield Need(case.id, "unattended", since, why, about=holder, listed_at=since + patience)


def _not_accepted(
    case: Case, service: str, patience: timedelta | None, now: datetime
) -> Iterator[Need]:
    holder, told = case.posts[service], case.latest("post", service)
    if told is None or told.type == "incident.accepted":
        return
    offer = _Offer.model_validate_json(told.doc or "{}")
    if offer.accepted:
        return
    is_urgent = case.incident.urgency >= URGENT and case.incident.alarm_status == "actual"
    if offer.offered_at or told.type == "acceptance.overdue":
        yield Need(case.id, "not-accepted", offer.offered_at or told.since, told.why, about=holder)
    elif is_urgent and patience is not None and now - told.since >= patience:
        why, due = f"{holder} has not accepted {service}.", told.since + patience
        yield Need(case.id, "not-accepted", told.since, why, about=holder, listed_at=due)
