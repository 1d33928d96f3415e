"""Crews that are late, silent or missing from a roll call, and tasks that nobody works on."""

from collections.abc import Iterator
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_console.attention.need import Need
from tocsin_console.attention.state import Case, State


def needs(state: State, _centre: Centre, _now: datetime) -> Iterator[Need]:
    for case in state.open:
        yield from _overdue(case)
        yield from _missing(case)
        yield from _at_a_standstill(case)


def _overdue(case: Case) -> Iterator[Need]:
    for unit in case.units:
        if unit.overdue:
            told = case.latest("unit.overdue", unit.id)
            late = "has not turned out" if unit.overdue == "turnout" else "has been silent too long"
            since = told.at if told else unit.heard_at or unit.since or case.opened_at
            yield Need(case.id, "unit-overdue", since, told.why if told else f"{unit.id} {late}")


def _missing(case: Case) -> Iterator[Need]:
    if (call := case.roll_call) and call.state == "overdue":
        why = f"No answer from {', '.join(call.missing)}."
        yield Need(case.id, "roll-call-changed", call.started_at, why, urgent=True)


def _at_a_standstill(case: Case) -> Iterator[Need]:
    for task in case.tasks:
        if task.state == "suspended" and not (task.ended or task.units or task.responders):
            why = f"Nobody is left to work on {task.name}."
            yield Need(case.id, "task-changed", task.since or case.opened_at, why)
