"""Requests on the radio that have had no answer."""

from collections.abc import Iterator
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_console.attention.need import Need
from tocsin_console.attention.state import State


def needs(state: State, _centre: Centre, _now: datetime) -> Iterator[Need]:
    for case in state.open:
        for request in case.open_requests:
            # A sender's clock may run ahead.
            since = min(request.said_at, request.flagged_at)
            why = f"“{request.words}” Reach them another way."
            yield Need(case.id, "unanswered", since, why, listed_at=request.flagged_at)
