"""One replay of a log at one pair of limits, and its score."""

from collections import OrderedDict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

from tocsin_cli.backtest.spool import Call, StoredCall
from tocsin_common.centre import Centre
from tocsin_common.centre.dedup import Dedup
from tocsin_common.events.incidents import IncidentEvent, IncidentOpened, IncidentsMerged
from tocsin_common.model import MergeLimits
from tocsin_dedup.limits import keyword_limits
from tocsin_dedup.raising import RaisingBoard

USUAL_IDLE = timedelta(hours=2)

#: An event as the assigner gets it: its kind, its JSON, and its time in seconds since the epoch.
Told = tuple[type[IncidentEvent], str, float]


def longest_window(rules: Dedup, keywords: Iterable[tuple[str, MergeLimits | None]]) -> timedelta:
    own = (timedelta(seconds=keyword_limits(rules, *each).seconds) for each in keywords)
    return max([rules.window, *own])


class Verdict(NamedTuple):
    """What became of a call, as things stood when it came."""

    incident: str | None
    merged: bool
    possible_duplicate_of: str | None
    why: str


@dataclass(slots=True)
class Score:
    incidents: int = 0
    merges: int = 0
    near_misses: int = 0
    marked_merged: int = 0
    marked_flagged: int = 0
    #: These two also count a marked call that opened the incident to which a later one was tied.
    marked_linked: int = 0
    marked_caught: int = 0


class Trial:
    """Takes calls in time order. One that `tells` adds its events to `told`."""

    def __init__(
        self, centre: Centre, window: timedelta, idle: timedelta | None, tells: bool
    ) -> None:
        self.rules = centre.dedup
        self.longest_window = window
        # A near miss reaches back twice as far as a merge.
        self.idle = max(USUAL_IDLE, 2 * window) if idle is None else idle
        self.score = Score()
        self._board = RaisingBoard(centre)
        self._tells = tells
        self.told: list[Told] = []
        #: The time of each open incident's latest alarm, the longest idle first.
        self._open: OrderedDict[str, datetime] = OrderedDict()
        self._untimed: str | None = None
        #: Incidents opened by a marked call that is not yet counted as linked, or as caught.
        self._unlinked: set[str | None] = set()
        self._uncaught: set[str | None] = set()

    def take(self, call: Call) -> Verdict:
        """A call with no time meets no other: it comes last, and all is closed before it."""
        alarm = call.alarm
        self.close_idle(alarm.at if call.timed else None)
        events = self._board.take(alarm, call.typing, alarm.at)
        parted: list[IncidentEvent] = []
        if events and (raised := call.raised):
            parted = self._board.reconsider(alarm.key, raised)
            events += parted
            changed = self._board.take_opinion(alarm.key, call.typing, raised, raised.why)
            events += [changed] if changed else []
        for event in events:
            self._tell(event, alarm.at)
            if isinstance(event, IncidentsMerged):
                del self._open[event.absorbed.id]
        if not events:
            return Verdict(None, False, None, "it belongs to no open incident")
        first = (parted or events)[0]
        incident, opened = first.incident, bool(parted) or isinstance(first, IncidentOpened)
        verdict = Verdict(
            incident.id,
            not opened,
            incident.possible_duplicate_of if opened else None,
            first.why if call.timed else "it has no usable time, so it is compared with no other",
        )
        self._count(verdict, call.marked)
        self._untimed = None if call.timed else incident.id
        self._open[incident.id] = alarm.at
        self._open.move_to_end(incident.id)
        return verdict

    def close_idle(self, now: datetime | None) -> None:
        """Closes what has been idle for longer than allowed by `now`; with None, everything."""
        while self._open:
            incident = next(iter(self._open))
            latest = self._open[incident]
            if now is not None and now - latest <= self.idle:
                return
            del self._open[incident]
            # A call with no time weighs on nobody's mean load.
            end = latest if incident == self._untimed else latest + self.idle
            self._tell(self._board.close(incident, "idle"), end)

    def _tell(self, event: IncidentEvent, now: datetime) -> None:
        if self._tells:
            self.told.append((type(event), event.model_dump_json(), now.timestamp()))

    def _count(self, verdict: Verdict, marked: bool) -> None:
        score = self.score
        if verdict.merged:
            score.merges += 1
            score.marked_merged += marked
            score.marked_linked += marked + _take_out(self._unlinked, verdict.incident)
            score.marked_caught += marked + _take_out(self._uncaught, verdict.incident)
            return
        score.incidents += 1
        if verdict.possible_duplicate_of:
            score.near_misses += 1
            score.marked_flagged += marked
            score.marked_caught += marked + _take_out(self._uncaught, verdict.possible_duplicate_of)
        elif marked:
            self._uncaught.add(verdict.incident)
        if marked:
            self._unlinked.add(verdict.incident)


def _take_out(incidents: set[str | None], incident: str | None) -> bool:
    found = incident in incidents
    incidents.discard(incident)
    return found


class Trials:
    """Runs several trials over each batch of calls. An empty batch ends the log."""

    def __init__(self, trials: Sequence[Trial]) -> None:
        self._trials = trials

    def __call__(
        self, batch: Sequence[StoredCall]
    ) -> tuple[list[tuple[Verdict, list[Told]]], list[Told], list[Score]]:
        """The first trial's verdict and events for each call, its last events, and all scores."""
        leading, *others = self._trials
        verdicts = []
        for call in map(Call.of, batch):
            verdicts.append((leading.take(call), leading.told))
            leading.told = []
            for trial in others:
                trial.take(call)
        if not batch:
            leading.close_idle(None)
        return verdicts, leading.told[:], [trial.score for trial in self._trials]
