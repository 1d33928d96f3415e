"""One replay of a log at one pair of limits, and its score."""

from collections import OrderedDict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

from tocsin_cli.backtest.spool import Call
from tocsin_cli.backtest.staffing import Staffing
from tocsin_common.centre import Centre
from tocsin_common.centre.dedup import Dedup
from tocsin_common.events.incidents import IncidentOpened
from tocsin_common.model import MergeLimits, ServiceName
from tocsin_dedup.board import Board
from tocsin_dedup.limits import keyword_limits

USUAL_IDLE = timedelta(hours=2)


def longest_window(rules: Dedup, keywords: Iterable[tuple[str, MergeLimits | None]]) -> timedelta:
    own = (timedelta(seconds=keyword_limits(rules, *each).seconds) for each in keywords)
    return max([rules.window, *own])


class Verdict(NamedTuple):
    """What became of a call, as things stood when it came."""

    incident: str | None
    merged: bool
    possible_duplicate_of: str | None
    dispatchers: dict[ServiceName, str]
    why: str


@dataclass(slots=True)
class Score:
    incidents: int = 0
    merges: int = 0
    near_misses: int = 0
    marked_merged: int = 0
    marked_flagged: int = 0


class Trial:
    """Takes calls in time order. Without `staffing` it only merges, which is quicker."""

    def __init__(
        self, centre: Centre, window: timedelta, idle: timedelta | None, staffing: Staffing | None
    ) -> None:
        self.rules = centre.dedup
        self.longest_window = window
        # A near miss reaches back twice as far as a merge.
        self.idle = max(USUAL_IDLE, 2 * window) if idle is None else idle
        self.score = Score()
        self._board = Board(centre)
        self._staffing = staffing
        #: The time of each open incident's latest alarm, the longest idle first.
        self._open: OrderedDict[str, datetime] = OrderedDict()

    def take(self, call: Call) -> Verdict:
        """A call with no time meets no other: it comes when all is closed, and closes at once."""
        alarm = call.alarm
        self.close_idle(alarm.at if call.timed else None)
        events = self._board.take(alarm, call.typing, alarm.at)
        if self._staffing:
            for event in events:
                self._staffing.follow(event, alarm.at)
        if not events:
            return Verdict(None, False, None, {}, "it belongs to no open incident")
        first, incident = events[0], events[0].incident
        opened = isinstance(first, IncidentOpened)
        verdict = Verdict(
            incident.id,
            not opened,
            incident.possible_duplicate_of if opened else None,
            self._staffing.board.dispatchers_of(incident.id) if self._staffing else {},
            first.why if call.timed else "it has no usable time, so it is compared with no other",
        )
        self._count(verdict, call.marked)
        if call.timed:
            self._open[incident.id] = alarm.at
            self._open.move_to_end(incident.id)
        else:
            self._close(incident.id, alarm.at)
        return verdict

    def close_idle(self, now: datetime | None) -> None:
        """Closes what has been idle for longer than allowed by `now`; with None, everything."""
        while self._open:
            incident = next(iter(self._open))
            latest = self._open[incident]
            if now is not None and now - latest <= self.idle:
                return
            del self._open[incident]
            self._close(incident, latest + self.idle)

    def _close(self, incident: str, now: datetime) -> None:
        closed = self._board.close(incident, "idle")
        if self._staffing:
            self._staffing.follow(closed, now)

    def _count(self, verdict: Verdict, marked: bool) -> None:
        score = self.score
        if verdict.merged:
            score.merges += 1
            score.marked_merged += marked
            return
        score.incidents += 1
        if verdict.possible_duplicate_of:
            score.near_misses += 1
            score.marked_flagged += marked
