"""Crews that are late, silent or missing from a roll call, and tasks that nobody works on."""

from collections.abc import Iterator
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_console.attention.need import Need
from tocsin_console.attention.state import Case, State


def needs(state: State, centre: Centre, now: datetime) -> Iterator[Need]:
    # A transport and a roll call outlive their incident.
    for case in state.cases.values():
        yield from _overdue(case)
        yield from _unaccounted_for(case, centre, now)
    for case in state.open:
        yield from _at_a_standstill(case)


def _overdue(case: Case) -> Iterator[Need]:
    for unit in (*case.units, *case.transporting):
        if unit.overdue:
            told = case.latest("unit.overdue", unit.id)
            late = "has not turned out" if unit.overdue == "turnout" else "has been silent too long"
            since = told.at if told else unit.heard_at or unit.since or case.opened_at
            yield Need(case.id, "unit-overdue", since, told.why if told else f"{unit.id} {late}")


def _unaccounted_for(case: Case, centre: Centre, now: datetime) -> Iterator[Need]:
    """A new roll call gives no more time to one who has failed to answer an earlier one."""
    call = case.roll_call
    if call is None or not call.unfinished:
        return
    asked = {id: call.first_asked.get(id, call.started_at) for id in call.missing}
    limit = centre.operations.roll_call
    late = {id: at for id, at in asked.items() if call.state == "overdue" or at + limit <= now}
    if late:
        why = f"No answer to the roll call from {', '.join(late)}."
        yield Need(case.id, "unaccounted-for", min(late.values()), why, len(late), urgent=True)


def _at_a_standstill(case: Case) -> Iterator[Need]:
    for task in case.tasks:
        if task.state == "suspended" and not (task.ended or task.units or task.responders):
            why = f"Nobody is left to work on {task.name}."
            yield Need(case.id, "task-changed", task.since or case.opened_at, why)
