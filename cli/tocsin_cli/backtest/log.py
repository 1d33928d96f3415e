"""Types each row of a log once, and notes what the replay needs to know of the whole."""

from collections.abc import Iterable, Iterator
from math import inf
from typing import NamedTuple

from tocsin_cli.backtest.spool import Entry
from tocsin_common.model import Alarm, MergeLimits
from tocsin_language import Language

_ERRORS_KEPT = 5
_WORDINGS_KEPT = 20_000
#: Calls that differ in these alone get the same typing.
_NOT_WORDING = {"id", "at", "lat", "lon", "address", "postal_code", "caller", "flags", "extra"}


class Line(NamedTuple):
    """A data row: its alarm, or why it has none."""

    row: int
    alarm: Alarm | str
    timed: bool = True
    marked: bool = False


class Log:
    def __init__(self, language: Language) -> None:
        self.rows = 0
        self.rejected = 0
        self.first_errors: list[tuple[int, str]] = []
        self.in_order = True
        #: Each keyword that occurs, with the limits that come with it.
        self.keywords: set[tuple[str, MergeLimits | None]] = set()
        self._language = language
        self._typings: dict[str, str] = {}

    def entries(self, lines: Iterable[Line]) -> Iterator[Entry]:
        latest = -inf
        for row, alarm, timed, marked in lines:
            self.rows += 1
            if isinstance(alarm, str):
                yield self._reject(row, alarm)
                continue
            at = alarm.at.timestamp() if timed else inf
            if timed:
                self.in_order &= at >= latest
                latest = at
            stored = alarm.model_dump_json(exclude={"extra"}, exclude_none=True)
            yield Entry(row, alarm.key, alarm.id, at, marked, None, stored, self._typing(alarm))

    def _reject(self, row: int, reason: str) -> Entry:
        reason = reason.encode(errors="replace").decode()
        self.rejected += 1
        if len(self.first_errors) < _ERRORS_KEPT:
            self.first_errors.append((row, reason))
        return Entry(row, error=reason)

    def _typing(self, alarm: Alarm) -> str:
        wording = alarm.model_dump_json(exclude=_NOT_WORDING, exclude_none=True)
        if (stored := self._typings.get(wording)) is None:
            typing = self._language.type_alarm(alarm)
            self.keywords.update((each, typing.limits.get(each)) for each in typing.keywords)
            stored = typing.model_dump_json(exclude={"why"}, exclude_defaults=True)
            if len(self._typings) >= _WORDINGS_KEPT:
                self._typings.clear()
            if len(wording) < 1000:
                self._typings[wording] = stored
        return stored
