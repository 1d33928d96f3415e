"""Compares what was accepted with what happened. It shares no code with the services."""

import asyncio
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from chaos.checker import alarms, attention, calls, dispatchers, plumbing, units
from chaos.checker.history import History, Upset
from chaos.checker.stores import read_stores
from chaos.checker.topics import Topics
from chaos.load import Record, Target
from chaos.load.provider import Call

__all__ = ["Finding", "Report", "Upset", "check"]

CHECKS: tuple[Callable[[History], Iterator[str]], ...] = (
    alarms.every_alarm_is_in_one_incident,
    alarms.every_bad_row_is_a_dead_letter,
    alarms.every_message_is_logged_once,
    alarms.every_command_is_decided_once,
    alarms.every_transfer_has_two_sides,
    dispatchers.every_open_incident_has_its_dispatchers,
    dispatchers.loads_add_up,
    units.no_unit_is_in_two_places,
    units.no_closed_incident_holds_a_unit,
    attention.nothing_unmet_is_forgotten,
    attention.every_need_is_true,
    calls.every_chain_ends,
    calls.every_needed_chain_starts,
    calls.every_call_is_made,
    calls.no_call_is_repeated_outside_the_window,
    plumbing.an_id_has_one_content,
    plumbing.nothing_waits,
    plumbing.intake_refuses_plainly,
    plumbing.the_console_shows_the_same,
)
#: Longer than any timer that could still mend a finding: a message waits 30 s for its incident.
_SETTLED_S = 35


class Finding(NamedTuple):
    check: str
    #: Names the ids.
    detail: str


class Report(NamedTuple):
    findings: list[Finding]
    #: How much was checked, such as {"alarms accepted": 1200}.
    counts: dict[str, int]


def judge(history: History) -> list[Finding]:
    return [
        Finding(each.__name__.replace("_", " "), detail)
        for each in CHECKS
        for detail in each(history)
    ]


async def check(
    target: Target,
    record: Record,
    provider_calls: Sequence[Call],
    upsets: Sequence[Upset],
    patience_s: float = 60,
) -> Report:
    """For a cluster that is whole again and without load.

    Work that is still under way shows as findings, so it looks again until there are none, or they
    have stood for a long time, or its patience ends.
    """
    deadline = time.monotonic() + patience_s
    report, since = Report([], {}), time.monotonic()
    async with Topics(target.kafka) as topics:
        while True:
            unread = await topics.unread()
            await topics.catch_up()
            late = time.monotonic() > deadline
            if late and unread and report.findings:
                return report  # A canary may be on its way, and would blur what was last seen.
            if late or not unread:
                stores = await read_stores(target.database)
                history = History(record, topics.events, stores, unread, provider_calls, upsets)
                history.attention = await attention.read_attention(target.environment)
                before, report = report, Report(judge(history), _counts(history))
                if report.findings != before.findings:
                    since = time.monotonic()
                if late or not report.findings or time.monotonic() - since > _SETTLED_S:
                    return report
            await asyncio.sleep(1)


def _counts(history: History) -> dict[str, int]:
    counts = Counter(f"{each.kind}s {each.fate}" for each in history.record.sent.values())
    events = [event["id"] for each in history.topics.values() for event in each]
    made = [len(each) for each in calls.taken_calls(history).values()]
    told = {
        "incidents": ("incidents", "incident.opened", "incident.split"),
        "assignments": ("assignments", "incident.assigned"),
        "transfers": ("incidents", "transfer.offered"),
        "dispatches": ("operations", "unit.dispatched"),
        "chains": ("escalations", "escalation.started"),
        "warnings": ("people", "people.warned"),
    }
    return (
        dict(sorted(counts.items()))
        | {"requests answered 503": history.record.statuses[503]}
        | {name: sum(1 for _ in history.events(*where)) for name, where in told.items()}
        | {"events": len(set(events)), "events published again": len(events) - len(set(events))}
        | {"calls": len(made), "calls repeated": sum(made) - len(made)}
    )
