"""Whom a chain tries next."""

from datetime import datetime
from typing import NamedTuple

from tocsin_common.centre.directory import Entry
from tocsin_common.events.escalations import StepKind
from tocsin_notifier.chain import Attempt, Chain
from tocsin_notifier.directory import Directory, uncleared


class Step(NamedTuple):
    entry: Entry
    kind: StepKind
    contact: str
    #: The earlier attempts at this entry.
    failed: list[Attempt]
    why: str


def next_step(
    chain: Chain, directory: Directory, max_attempts: int | None, now: datetime
) -> Step | None:
    """The rest of the entry in hand, and then the best entry that has not been tried.

    Entries are ranked afresh each time, since hours, the place and the directory can all change
    while a chain runs.
    """
    failed = [each for each in chain.attempts if each.entry == chain.attempts[-1].entry]
    # As it was staffed when it was taken in hand, so that a handover skips no contact.
    entry = directory.entry_at(failed[0].entry, failed[0].started_at) if failed else None
    if (
        entry
        and not uncleared(entry, chain.need)
        and (step := _within(entry, failed, max_attempts))
    ):
        return step
    tried = {each.entry for each in chain.attempts}
    for entry, relevance, _ in directory.rank(chain.need, chain.where, now).kept:
        if entry.id not in tried:
            why = f"the {'next ' if tried else ''}best entry, with relevance {relevance:g}"
            return Step(entry, "default", entry.default, [], why)
    return None


def _within(entry: Entry, failed: list[Attempt], max_attempts: int | None) -> Step | None:
    count = len(failed)
    if failed[-1].step == "complaint":
        return None
    # By contact rather than by position, since the entry may have been edited meanwhile.
    left = [entry.default, *entry.alternates]
    for each in failed:
        if each.contact in left:
            left.remove(each.contact)
    if not left:
        why = f"its other contacts failed, {count} in all"
    elif max_attempts is not None and count >= max_attempts:
        why = f"max_attempts is {max_attempts}, so {len(left)} more are skipped"
    else:
        why = f"alternate {count} of {count + len(left) - 1}"
        return Step(entry, "alternate", left[0], failed, why)
    return Step(entry, "complaint", entry.complaint, failed, why) if entry.complaint else None
