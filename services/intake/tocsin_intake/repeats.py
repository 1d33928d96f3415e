"""The rule on many calls from one number."""

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_common.events import derive_id
from tocsin_common.model import Alarm, Flag
from tocsin_common.numbers import number_key

REPEATED_CALLS = "repeated-calls"


class RepeatedCalls:
    """Counts a centre's calls by when they were made, in whatever order they come."""

    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._limit = centre.intake.repeated_calls
        self._times: dict[str, list[datetime]] = defaultdict(list)
        self._counted: set[str] = set()

    def caller_of(self, alarm: Alarm) -> str | None:
        """A digest that stands for its number. Drills are counted apart from real calls."""
        number = number_key(alarm.caller.phone if alarm.caller else None, self._centre.region)
        return number and derive_id(self._centre.id, alarm.status == "actual", number)

    def remember(self, caller: str, times: Iterable[datetime]) -> None:
        self._times[caller] = sorted([*self._times[caller], *times])

    def check(self, alarm: Alarm) -> Alarm:
        """Counts the alarm, once, and returns it with a flag if it is one of many."""
        caller = self.caller_of(alarm)
        return self.check_call(alarm, caller) if caller else alarm

    def check_call(self, alarm: Alarm, caller: str) -> Alarm:
        """The same, for an alarm whose `caller_of` is known."""
        times, window = self._times[caller], self._limit.window
        if (key := alarm.key) not in self._counted:
            self._counted.add(key)
            insort(times, alarm.at)
        if len(times) < self._limit.count:
            return alarm
        first, last = bisect_left(times, alarm.at - window), bisect_right(times, alarm.at)
        # A late call may lie in the middle of a run, so each window that holds it is tried.
        count = max(
            bisect_right(times, start + window) - bisect_left(times, start)
            for start in (times[first], *times[max(first, last - self._limit.count) : last])
        )
        if count < self._limit.count or any(flag.code == REPEATED_CALLS for flag in alarm.flags):
            return alarm
        detail = f"{count} calls came from this number within {window.total_seconds() / 60:g} min"
        flag = Flag(code=REPEATED_CALLS, detail=detail)
        return alarm.model_copy(update={"flags": (*alarm.flags, flag)})
