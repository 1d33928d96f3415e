"""The times of one log: one order of day and month for all of it, and its clock changes."""

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta, tzinfo
from typing import Literal

from tocsin_intake.reading.options import Options
from tocsin_intake.reading.rows import UnreadableError
from tocsin_intake.reading.times import SHORT_DATE, at_clock, parse_time

Kind = Literal["moment", "date", "clock"]

_SERIAL = re.compile(r"[3-6]\d{4}(?:[.,]\d+)?")
_FRACTION = re.compile(r"0[.,]\d+")
_DUMMY_DATE = re.compile(r"^(?:1899-12-3.|1900-01-01|1970-01-01|12/3./1899)[T ]")
_HALF_DAY = re.compile(r"\d\s?[AP]\.?M", re.IGNORECASE)
_DAY_ZERO = datetime(1899, 12, 30)  # noqa: DTZ001
_FLAGS = "give --month-first or --day-first"
#: Countries that write the month first, or either way.
_NOT_DAY_FIRST = {None, "US", "CA", "PH", "PR", "GU", "ZA", "KE"}


def time_of(parts: Sequence[str], day_first: bool) -> datetime:
    """From one value, or from a date and a clock time. Raises ValueError."""
    if _SERIAL.fullmatch(parts[0]):
        time = _after_day_zero(parts[0])
    else:
        time = parse_time(parts[0], day_first)
    return at_clock(time, _clock(parts[1])) if len(parts) > 1 else time


def kind_of(text: str) -> Kind | None:
    for day_first in (False, True):
        try:
            time = time_of([text], day_first)
        except ValueError:
            continue
        return "moment" if time.hour or time.minute or time.second else "date"
    try:
        at_clock(_DAY_ZERO, _clock(text))
    except ValueError:
        return None
    return "clock"


def is_day_first(texts: Iterable[str], options: Options) -> tuple[bool, str | None]:
    """Reads on until the dates settle it. If they never do: the likelier order, and the doubt."""
    if options.day_first is not None:
        return options.day_first, None
    proofs: dict[bool, list[str]] = {True: [], False: []}
    doubtful: dict[tuple[int, int], str] = {}
    half_days = False
    for n, text in enumerate(texts):
        if (match := SHORT_DATE.match(text)) and match[2] != ".":
            first, second = int(match[1]), int(match[3])
            half_days = half_days or bool(_HALF_DAY.search(text))
            if 0 < min(first, second) <= 12 < max(first, second) <= 31:
                proofs[first > 12].append(text)
            elif first != second and max(first, second) <= 12:
                doubtful.setdefault((first, second), text)
        if n >= 1000 and (not doubtful or len(proofs[True]) + len(proofs[False]) >= 20):
            break
    fewer, more = sorted(proofs.values(), key=len)
    if doubtful and len(fewer) * 10 > len(more):
        raise UnreadableError(f"its dates run both ways, as {more[0]!r} and {fewer[0]!r}; {_FLAGS}")
    if more or not doubtful:
        return more is proofs[True] and bool(more), None
    example = next(iter(doubtful.values()))
    day_first = options.region not in _NOT_DAY_FIRST
    # One day in each of several months is more likely several days of one month.
    months, days = ({pair[n] for pair in doubtful} for n in (day_first, not day_first))
    customary = not half_days if day_first else half_days and options.region == "US"
    if customary and not (len(days) == 1 < len(months)):
        order, other = ("day", "month") if day_first else ("month", "day")
        options.note(
            f"{example!r} is read {order} first, as in {options.region}; see --{other}-first."
        )
        return day_first, None
    return day_first, f"the day and month of {example!r} are ambiguous; {_FLAGS}"


class ClockChanges:
    """Places the local times that a clock change repeats or skips, by the order of the rows."""

    def __init__(self, zone: tzinfo) -> None:
        self._zone = zone
        self._last: datetime | None = None
        self._rising = 0
        self._turned: datetime | None = None

    def place(self, local: datetime) -> tuple[datetime, str | None]:
        """The time, with a zone where the choice matters, and what a person should know of it."""
        last, self._last = self._last or local, local
        before = self._zone.utcoffset(local) or timedelta()
        after = self._zone.utcoffset(local.replace(fold=1)) or timedelta()
        if before == after:
            self._rising += (local > last) - (local < last)
            return local, None
        if before < after:
            time = local.replace(tzinfo=self._zone).astimezone(UTC).astimezone(self._zone)
            return time, f"a clock change skipped {local:%H:%M}; it is read as {time:%H:%M}"
        newest_first = self._rising < 0
        if (
            timedelta(minutes=20)
            < (local - last if newest_first else last - local)
            < before - after
        ):
            self._turned = local
        turned = self._turned is not None and self._turned.date() == local.date()
        fold = int(turned != newest_first)
        which = ("first", "second")[fold]
        doubt = f"a clock change repeated {local:%H:%M}; it is read as the {which}"
        return local.replace(tzinfo=self._zone, fold=fold), doubt


def _after_day_zero(days: str) -> datetime:
    return _DAY_ZERO + timedelta(seconds=round(float(days.replace(",", ".")) * 86400))


def _clock(text: str) -> str:
    if _FRACTION.fullmatch(text):
        return f"{_after_day_zero(text):%H:%M:%S}"
    if text.isdigit():
        return text.zfill(4 if len(text) <= 4 else 6)
    return _DUMMY_DATE.sub("", text)
