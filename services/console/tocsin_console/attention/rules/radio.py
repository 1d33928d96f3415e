"""Requests on the radio that have had no answer."""

from collections.abc import Iterator
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_console.attention.need import Need
from tocsin_console.attention.state import State


def needs(state: State, _centre: Centre, _now: datetime) -> Iterator[Need]:
    for case in state.open:
        for message, told in case.all_on("answer"):
            if told.type == "message.unanswered" and told.loud:
                words = case.unanswered_words.get(message)
                why = f"“{words}” Reach them another way." if words else told.why
                yield Need(case.id, "unanswered", told.since, why)
