"""Working hours as a centre file writes them: `always`, or `mon-fri 07:00-22:00`."""

import re
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_SHIFT = re.compile(r"([a-z, -]*?)\s*(?:(\d\d?):([0-5]\d)\s*-\s*(\d\d?):([0-5]\d))?")
_DAY = timedelta(days=1)
_MEND = "write hours as `always`, or as days and 24-hour times, such as `mon-fri 07:00-22:00`"


class Shift(NamedTuple):
    """`days` are those on which it starts, Monday being 0. Both times count from that midnight."""

    days: frozenset[int]
    start: timedelta
    end: timedelta

    def covers(self, moment: datetime, zone: ZoneInfo) -> bool:
        """Where a clock change doubles or skips a time, a shift starts at the earlier reading and
        ends at the later one, so that neighbours overlap rather than leave a gap."""
        today = moment.astimezone(zone).date()
        return any(
            day.weekday() in self.days
            and min(_readings(day, self.start, zone)) <= moment
            and moment < max(_readings(day, self.end, zone))
            for day in (today, today - _DAY, today + _DAY)
        )


def _readings(day: date, since_midnight: timedelta, zone: ZoneInfo) -> list[datetime]:
    wall = datetime.combine(day, time(), zone) + since_midnight
    return [wall.replace(fold=fold).astimezone(UTC) for fold in (0, 1)]


@lru_cache(maxsize=1024)
def parse_shift(text: str) -> Shift:
    """Days alone mean the whole day, and times alone every day. An end that is not after the start
    lies on the next day."""
    found = _SHIFT.fullmatch(text.strip().lower().replace("\N{EN DASH}", "-"))
    if not found or not found[0]:
        raise ValueError(_MEND)
    days = _parse_days(found[1])
    if found[2] is None:
        return Shift(days, timedelta(), _DAY)
    start, end = (timedelta(hours=int(found[n]), minutes=int(found[n + 1])) for n in (2, 4))
    if start >= _DAY or end > _DAY:
        raise ValueError("write times from 00:00 to 24:00; a night is written as 22:00-06:00")
    return Shift(days, start, end if end > start else end + _DAY)


def _parse_days(text: str) -> frozenset[int]:
    if text in ("", "always", "daily"):
        return frozenset(range(7))
    days: set[int] = set()
    for part in text.split(","):
        first, dash, last = part.partition("-")
        start, end = _parse_day(first), _parse_day(last if dash else first)
        days.update((start + n) % 7 for n in range((end - start) % 7 + 1))
    return frozenset(days)


def _parse_day(text: str) -> int:
    name = text.strip()
    for number, day in enumerate(_DAYS):
        if len(name) >= 3 and day.startswith(name):
            return number
    raise ValueError(f"{name!r} is none of mon, tue, wed, thu, fri, sat and sun; {_MEND}")
