"""Incidents that no dispatcher has, or has accepted."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from tocsin_common.centre import Centre
from tocsin_console.attention.need import Need
from tocsin_console.attention.state import Case, State

#: How long the assigner may say nothing of an incident before that counts as unassigned.
ASSIGNER_SILENCE = timedelta(seconds=10)
#: How the assigner's reason says that it moved an incident on.
_LAPSED = " did not accept in "


def needs(state: State, _centre: Centre, now: datetime) -> Iterator[Need]:
    for case in state.open:
        for service in case.incident.services:
            yield from _of_post(case, service, now)


def _of_post(case: Case, service: str, now: datetime) -> Iterator[Need]:
    told = case.latest("post", service)
    if service not in case.posts:
        since = case.changed_at if case.posts else case.opened_at
        if now - since > ASSIGNER_SILENCE:
            why = f"The assigner has given {service} to nobody. Check that it is running."
            yield Need(case.id, "unassigned", since, why)
    elif case.posts[service] is None:
        why = (told and told.why) or f"Nobody is on duty for {service}."
        yield Need(case.id, "unassigned", told.since if told else case.opened_at, why)
    elif told and (told.type == "acceptance.overdue" or _LAPSED in told.why):
        yield Need(case.id, "not-accepted", told.since, told.why)
