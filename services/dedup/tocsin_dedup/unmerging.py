"""A dispatcher's merge, and its undoing."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from tocsin_common.events.incidents import AlarmSplit, IncidentsMerged
from tocsin_dedup.board import Board, NotPossibleError
from tocsin_dedup.cases import POSSIBLE_DUPLICATE, SEVERAL_MATCHES, Case
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_dedup.index import Spot
from tocsin_dedup.interview import Interview
from tocsin_dedup.merge_record import MergeRecord, Typed
from tocsin_dedup.places import is_one_correction

T = TypeVar("T")


class UnmergingBoard(Board):
    def merge_by_hand(self, incident: str, into: str, why: str) -> IncidentsMerged:
        """Merges, and notes what `unmerge` needs."""
        absorbed, holder = self._open(incident), self._open(into)
        alarms, before = list(self._alarms[absorbed.number]), _typed(holder)
        merged = self.merge(incident, into, why)
        absorbed.merge = MergeRecord(before, _typed(holder))
        for alarm in alarms:
            alarm.came_with += (absorbed.number,)
        return merged

    def brought_alone(self, incident: str, alarm: str) -> int | None:
        """The number of the merged incident of which this alarm is all that is left, if any."""
        alarms = self._alarms[self._open(incident).number]
        named = [each for each in alarms if each.key == alarm]
        named = named or [each for each in alarms if each.id == alarm]
        if len(alarms) == 1 or len(named) != 1 or not named[0].came_with:
            return None
        number = named[0].came_with[-1]
        return number if sum(number in each.came_with for each in alarms) == 1 else None

    def unmerge(self, absorbed: Case, why: str) -> list[AlarmSplit]:
        """Opens `absorbed`, as it was stored, again. One event for each alarm that goes back."""
        holder = self._open(absorbed.merged_into or "")
        if (record := absorbed.merge) is None:
            raise NotPossibleError(
                f"nothing was kept to undo the merge of {absorbed.id}, which an earlier release or"
                f" a rule made: split its alarms out of {holder.id}, and move its log lines"
            )
        alarms = self._alarms[holder.number]
        going = self._going_back(absorbed, alarms)
        if not going or len(going) == len(alarms):
            lacking = holder if going else absorbed
            raise NotPossibleError(
                f"{lacking.id} would be left with no alarm: its own have been split out since"
            )
        gone, first = set(going), alarms.index(going[0])
        later = [each for each in alarms[first:] if each not in gone]
        was_retyped = holder.keywords != record.after.keywords and "keywords" in holder.set_by_hand
        for alarm in self._let_go(holder):
            if alarm not in gone:
                if alarm.caller and not holder.correction:
                    alarm.go_home()
                self._place(alarm, holder, Spot.of(alarm))
        self._reopen(absorbed, holder, going, was_retyped)
        self._take_back(holder, absorbed, record, later)
        incident, origin = self._changed(absorbed), self._changed(holder)
        return [
            AlarmSplit(
                incident=incident,
                origin=origin,
                # What its sender asked for was done when it came, and is not done again.
                alarm=self._brief(alarm).model_copy(update={"dispatcher": None, "chain": None}),
                restored=True,
                further=alarm is not going[0],
                why=why if alarm is going[0] else f"alarm {alarm.id} goes back to {absorbed.id}",
            )
            for alarm in going
        ]

    def _going_back(self, absorbed: Case, alarms: Sequence[HeldAlarm]) -> list[HeldAlarm]:
        """Those that came with it, and the later versions of its alerts."""
        own = [each for each in alarms if absorbed.number in each.came_with]
        versions = set(self._references.later([each for each in own if each.version]))
        return [
            each
            for each in alarms
            if absorbed.number in each.came_with
            or (each in versions and each.rank > own[0].rank and not each.came_with)
        ]

    def _reopen(
        self, case: Case, holder: Case, alarms: Sequence[HeldAlarm], was_retyped: bool
    ) -> None:
        case.status, case.merged_into, case.merge, case.split_from = "open", None, None, holder.id
        self._cases[case.number], self._alarms[case.number] = case, []
        for alarm in alarms:
            alarm.came_with = alarm.came_with[:-1]
            alarm.go_home()
            self._place(alarm, case, Spot.of(alarm))
        if len(alarms) != case.alarm_count:
            case.recount(alarms)
        if was_retyped:
            found_by = {word for alarm in alarms for word in alarm.keywords}
            self._retype(case, [word for word in case.keywords if word not in found_by])
        if case.correction:
            self._gather(case)
        self._share_place(case)
        if case.possible_duplicate_of == holder.id:
            case.possible_duplicate_of = None
            case.unflag(POSSIBLE_DUPLICATE)
            case.unflag(SEVERAL_MATCHES)
        self._revise(case)

    def _take_back(
        self, holder: Case, absorbed: Case, record: MergeRecord, later: Sequence[HeldAlarm]
    ) -> None:
        """It keeps what dispatchers have set, and what `later` alarms have brought, since."""
        before, after = record.before, record.after
        holder.set_by_hand = tuple(
            name
            for name in holder.set_by_hand
            if name in before.set_by_hand
            or name not in after.set_by_hand
            or getattr(holder, name) != getattr(after, name)
        )
        services = (service for alarm in later for service in alarm.services)
        keywords = (word for alarm in later for word in alarm.keywords)
        holder.services = _less(holder.services, after.services, (*before.services, *services))
        holder.services = holder.services or before.services
        holder.keywords = _less(holder.keywords, after.keywords, (*before.keywords, *keywords))
        holder.keywords = holder.keywords or before.keywords
        if holder.urgency == after.urgency > before.urgency:
            reported = max([before.urgency, *(alarm.urgency for alarm in later)])
            holder.urgency = min(holder.urgency, reported)
        theirs = {answer.id for answer in absorbed.interview.answers}
        own = tuple(answer for answer in holder.interview.answers if answer.id not in theirs)
        holder.interview = Interview(own, holder.interview.findings)
        if is_one_correction(holder.correction, absorbed.correction):
            holder.correction = None
        holder.recount(self._alarms[holder.number])
        self._share_place(holder)
        self._revise(holder)


def _typed(case: Case) -> Typed:
    return Typed(case.services, case.keywords, case.urgency, case.set_by_hand)


def _less(now: tuple[T, ...], merged: tuple[T, ...], own: Iterable[T]) -> tuple[T, ...]:
    """Without those that only the merge brought."""
    brought = set(merged) - set(own)
    return tuple(each for each in now if each not in brought)
