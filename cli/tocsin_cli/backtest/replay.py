"""A whole backtest: read and type once, replay in time order, give the rows back in file order."""

import gc
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import chain
from pathlib import Path

from pydantic_core import from_json, to_json

from tocsin_cli.backtest.callers import Callers
from tocsin_cli.backtest.log import Line, Log
from tocsin_cli.backtest.marks import Marks
from tocsin_cli.backtest.sidecar import GC_THRESHOLDS, Sidecar, batches
from tocsin_cli.backtest.spool import Call, Entry, Spool
from tocsin_cli.backtest.staffing import Staffing
from tocsin_cli.backtest.trial import Trial, Trials, Verdict, longest_window
from tocsin_cli.backtest.typist import Keywords, Typist
from tocsin_common.centre import Centre
from tocsin_common.centre.dedup import Dedup
from tocsin_language.questions.questionnaire import Questionnaire

_READERS_SHARE = 0.25


@dataclass
class Census:
    """Counts calls, not rows."""

    calls: int = 0
    marked: int = 0
    #: By the second reader.
    raised: int = 0
    services: Counter[str] = field(default_factory=Counter)
    keywords: Counter[str] = field(default_factory=Counter)
    urgencies: Counter[int] = field(default_factory=Counter)
    flags: Counter[str] = field(default_factory=Counter)
    first: datetime | None = None
    last: datetime | None = None

    def count(self, call: Call, flags: Iterable[str]) -> None:
        self.calls += 1
        self.marked += call.marked
        self.raised += call.raised is not None
        typing = call.final_typing
        self.services[typing.services[0]] += 1
        self.urgencies[typing.urgency] += 1
        for keyword in typing.keywords[:1]:
            self.keywords[keyword] += 1
        for flag in flags:
            self.flags[flag] += 1
        if call.timed:
            self.first, self.last = self.first or call.alarm.at, call.alarm.at


class Replay:
    """`read`, exhaust `run`, then `rows`. The first of `limits` gives the rows and the loads."""

    def __init__(
        self,
        centre: Centre,
        limits: Sequence[Dedup],
        idle: timedelta | None,
        marks: Marks | None,
        model: Path | None = None,
    ) -> None:
        #: The second reader's, unless it has none.
        self.model = model
        self.centre = centre
        self.marks = marks
        self.spool = Spool()
        self.log = Log()
        self.census = Census()
        self.staffing = Staffing(centre)
        self.trials: list[Trial] = []
        self._limits = limits
        self._idle = idle
        self._keywords: Keywords = set()
        self._callers = Callers(centre)
        self._sidecar = Sidecar()

    def close(self) -> None:
        self._sidecar.close()
        self.spool.close()

    def read(self, lines: Iterable[Line]) -> None:
        self.spool.fill(self._typed(self.log.entries(lines)))
        for rules in self._limits:
            centre = self.centre.model_copy(update={"dedup": rules})
            window = longest_window(rules, self._keywords)
            self.trials.append(Trial(centre, window, self._idle, tells=not self.trials))

    def run(self, keep_rows: bool) -> Iterator[int]:
        """Yields the number of calls in each batch, once it is handled."""
        theirs, ours = self.trials[::2], self.trials[1::2]
        calls = chain(batches(self.spool.calls(self.log.in_order)), [[]])
        for batch, (verdicts, last, scores) in self._sidecar.map(Trials(theirs), calls):
            for call, (verdict, events) in zip(map(Call.of, batch), verdicts, strict=True):
                for told in events:
                    self.staffing.follow(told)
                self._record(call, verdict, keep_rows)
                for trial in ours:
                    trial.take(call)
            for told in last:
                self.staffing.follow(told)
            for trial, score in zip(theirs, scores, strict=True):
                trial.score = score
            yield len(batch)

    def rows(self) -> Iterator[dict[str, object]]:
        for row, error, call, result in self.spool.results():
            if error is not None:
                yield {"row": row, "error": error}
            elif row == call:
                yield {"row": row, **from_json(result)}
            else:
                yield {"row": row, **from_json(result), "merged": False, "same_call_as": call}

    def _typed(self, entries: Iterable[Entry]) -> Iterator[tuple[Entry, str | None]]:
        """Typing takes longer than reading, so the process that reads types a share too."""
        typist, kept = Typist(self.centre, self.model), deque[list[Entry]]()

        def given() -> Iterator[list[Entry]]:
            for batch in batches(entries):
                share = int(len(batch) * _READERS_SHARE)
                kept.append(batch[:share])
                yield batch[share:]

        for theirs, (typings, keywords) in self._sidecar.map(typist, given()):
            ours = kept.popleft()
            our_typings, our_keywords = typist(ours)
            self._keywords |= keywords | our_keywords
            yield from zip(ours + theirs, our_typings + typings, strict=True)

    def _record(self, call: Call, verdict: Verdict, keep_row: bool) -> None:
        alarm = self._callers.check(call.alarm) if call.timed else call.alarm
        typing = call.final_typing
        if alarm.answers:
            book = Questionnaire(self.centre.questions)
            typing = book.with_answers(typing, book.answers(alarm.answers, alarm.source, alarm.at))
        flags = [flag.code for flag in alarm.flags + typing.flags]
        flags = list(dict.fromkeys(flags if call.timed else [*flags, "no-time"]))
        self.census.count(call, flags)
        if keep_row:
            result = {
                "id": alarm.id,
                "services": typing.services,
                "keywords": typing.keywords,
                "urgency": typing.urgency,
                "language": typing.language,
                "incident": verdict.incident,
                "merged": verdict.merged,
                "possible_duplicate_of": verdict.possible_duplicate_of,
                "dispatchers": self.staffing.board.dispatchers_of(verdict.incident or ""),
                "flags": flags,
                "why": verdict.why,
                "second_reader": call.raised and call.raised.why,
            }
            self.spool.keep_result(call.row, to_json(result))


@contextmanager
def seldom_collecting() -> Iterator[None]:
    thresholds = gc.get_threshold()
    gc.set_threshold(*GC_THRESHOLDS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
