"""Chains of calls that reached nobody, are held or are delayed."""

from collections.abc import Iterator
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_console.attention.need import Need
from tocsin_console.attention.state import State


def needs(state: State, _centre: Centre, _now: datetime) -> Iterator[Need]:
    for case in state.open:
        for role, told in case.all_on("chain"):
            if told.type == "escalation.exhausted":
                yield Need(case.id, "nobody-reached", told.since, told.why, about=role)
        for _, told in case.all_on("hold"):
            if told.type == "escalation.held" and told.phase != "drill":
                yield Need(case.id, "held", told.since, told.why)
        for _, told in case.all_on("attempt"):
            if told.type == "escalation.progressed" and told.loud:
                yield Need(case.id, "throttled", told.since, told.why)
