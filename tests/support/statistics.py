"""Incidents as the statistics service reads them."""

import itertools
from datetime import timedelta

from tocsin_common.events import Event
from tocsin_common.events.incidents import IncidentOpened
from tocsin_common.model import AlarmBrief, Incident

_numbers = itertools.count(1)


def opened(at, postal_code="22030", *, centre="c", told_at=None, **fields):
    number = next(_numbers)
    fields = {"services": ("fire",), "postal_code": postal_code, "raised_at": at} | fields
    incident = Incident(id=f"{centre}-{number}", number=number, urgency=3, **fields)
    alarm = AlarmBrief(key=f"phone:{number}", id=str(number), at=at, received_at=at)
    return Event.first(
        "dedup", centre, IncidentOpened(incident=incident, alarm=alarm), told_at or at
    )


def usual_days(now, days=2, hourly=1, **fields):
    """So many incidents an hour, until two hours ago."""
    hours = range(24 * days + 1, 1, -1)
    return [opened(now - timedelta(hours=ago), **fields) for ago in hours for _ in range(hourly)]
