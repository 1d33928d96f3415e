"""Intake's rule on repeated calls, in memory that does not grow with the log."""

from collections import deque

from tocsin_common.centre import Centre
from tocsin_common.model import Alarm
from tocsin_intake.repeats import RepeatedCalls

_RENEW_AFTER = 20_000


class Callers:
    """Takes alarms in time order, so those before the rule's window can be forgotten."""

    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._rule = RepeatedCalls(centre)
        self._recent: deque[Alarm] = deque()
        self._forgotten = 0

    def check(self, alarm: Alarm) -> Alarm:
        if alarm.caller is None:
            return alarm
        window = self._centre.intake.repeated_calls.window
        while self._recent and alarm.at - self._recent[0].at > window:
            self._recent.popleft()
            self._forgotten += 1
        if self._forgotten > max(_RENEW_AFTER, len(self._recent)):
            self._rule, self._forgotten = RepeatedCalls(self._centre), 0
            for each in self._recent:
                self._rule.check(each)
        self._recent.append(alarm)
        return self._rule.check(alarm)
