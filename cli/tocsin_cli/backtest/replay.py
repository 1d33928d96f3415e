"""A whole backtest: read and type once, replay in time order, give the rows back in file order."""

import gc
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from pydantic_core import from_json, to_json

from tocsin_cli.backtest.log import Line, Log
from tocsin_cli.backtest.marks import Marks
from tocsin_cli.backtest.spool import Call, Spool
from tocsin_cli.backtest.staffing import Staffing
from tocsin_cli.backtest.trial import Trial, Verdict, longest_window
from tocsin_common.centre import Centre
from tocsin_common.centre.dedup import Dedup
from tocsin_language import Language


@dataclass
class Census:
    """Counts calls, not rows."""

    calls: int = 0
    marked: int = 0
    services: Counter[str] = field(default_factory=Counter)
    keywords: Counter[str] = field(default_factory=Counter)
    urgencies: Counter[int] = field(default_factory=Counter)
    flags: Counter[str] = field(default_factory=Counter)
    first: datetime | None = None
    last: datetime | None = None

    def count(self, call: Call, flags: Iterable[str]) -> None:
        self.calls += 1
        self.marked += call.marked
        self.services[call.typing.services[0]] += 1
        self.urgencies[call.typing.urgency] += 1
        for keyword in call.typing.keywords[:1]:
            self.keywords[keyword] += 1
        for flag in flags:
            self.flags[flag] += 1
        if call.timed:
            self.first, self.last = self.first or call.alarm.at, call.alarm.at


class Replay:
    """`read`, exhaust `run`, then `rows`. The first of `limits` gives the rows and the loads."""

    def __init__(
        self, centre: Centre, limits: Sequence[Dedup], idle: timedelta | None, marks: Marks | None
    ) -> None:
        self.centre = centre
        self.marks = marks
        self.spool = Spool()
        self.log = Log(Language(centre))
        self.census = Census()
        self.staffing = Staffing(centre)
        self.trials: list[Trial] = []
        self._limits = limits
        self._idle = idle

    def close(self) -> None:
        self.spool.close()

    def read(self, lines: Iterable[Line]) -> None:
        self.spool.fill(self.log.entries(lines))
        for rules in self._limits:
            centre = self.centre.model_copy(update={"dedup": rules})
            window = longest_window(rules, self.log.keywords)
            staffing = None if self.trials else self.staffing
            self.trials.append(Trial(centre, window, self._idle, staffing))

    def run(self, keep_rows: bool) -> Iterator[Call]:
        """Yields each call once it is handled."""
        leading, *others = self.trials
        for call in self.spool.calls(self.log.in_order):
            verdict = leading.take(call)
            for trial in others:
                trial.take(call)
            flags = [flag.code for flag in call.alarm.flags + call.typing.flags]
            flags = list(dict.fromkeys(flags if call.timed else [*flags, "no-time"]))
            self.census.count(call, flags)
            if keep_rows:
                self.spool.keep_result(call.row, _result(call, verdict, flags))
            yield call
        leading.close_idle(None)

    def rows(self) -> Iterator[dict[str, object]]:
        for row, error, call, result in self.spool.results():
            if error is not None:
                yield {"row": row, "error": error}
            elif row == call:
                yield {"row": row, **from_json(result)}
            else:
                yield {"row": row, **from_json(result), "merged": False, "same_call_as": call}


def _result(call: Call, verdict: Verdict, flags: list[str]) -> bytes:
    typing = call.typing
    typed = {"services": typing.services, "keywords": typing.keywords, "urgency": typing.urgency}
    return to_json({"id": call.alarm.id, **typed, **verdict._asdict(), "flags": flags})


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """A replay makes few cycles, and a dense log holds many objects for the collector to visit."""
    thresholds = gc.get_threshold()
    gc.set_threshold(100_000, 50, 100)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
