"""Times as senders write them."""

# A time here has no zone until `as_time` gives it one.
# ruff: noqa: DTZ001, DTZ007

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo

from dateutil import parser

from tocsin_intake.reading.values import as_text

#: A date whose day and month may stand either way round.
SHORT_DATE = re.compile(r"(?:[a-z]{3,9},? )?(\d\d?)([/.-]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d:])", re.I)

_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d[\d:.,+Z-]*)?|\d{8}T\d{4}[\d:.+Z-]*")
_YEAR_FIRST = re.compile(r"(\d{4})[/.-](\d\d?)[/.-](\d\d?)")
_COMPACT = re.compile(r"((?:19|20)\d\d)([01]\d)([0-3]\d) ?(?:([0-2]\d)(\d\d)(\d\d)?)?")
_EPOCH = re.compile(r"(?:/DATE\()?(\d{9,10}(?:[.,]\d+)?|\d{12,13}(?:\.0)?|\d{16}|\d{19})(?:\)/)?")
_CLOCK = re.compile(
    r"(\d\d?)(?:[:.H]?(\d\d)(?:[:.]?(\d\d)(?:[.,:](\d+))?)?)? ?(?:([AP])\.? ?M\.?)?"
    r" ?([A-Z]{1,4})? ?(?:([+-])(\d\d?):?(\d\d)?)?"
)
_MONTH = re.compile("JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC")
_NAMED_CLOCK = re.compile(r"(?<!\d)(?:\d\d?:\d\d|\d\d\.\d\d\.\d\d).*")
_HOURS = {"Z": 0, "UTC": 0, "GMT": 0, "BST": 1, "CET": 1, "CEST": 2, "EET": 2, "EEST": 3}
_HOURS |= {"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7}
_HOURS |= {"AKST": -9, "AKDT": -8, "HST": -10, "AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13}
_NEEDED = "write it as 2026-03-09T23:58:02-04:00"


def as_time(value: object, zone: tzinfo) -> datetime:
    """A time in any spelling that `parse_time` takes; in `zone` if it has none."""
    time = parse_time(as_text(value))
    if time.tzinfo:
        return time
    return time.replace(tzinfo=timezone(time.replace(tzinfo=zone).utcoffset() or timedelta()))


def parse_time(text: str, day_first: bool = False) -> datetime:
    """ISO 8601, a date in figures or words with a clock time, or a count since 1970.

    It has a zone only if the text gives one. Raises ValueError.
    """
    try:
        if _ISO.fullmatch(text):
            time = datetime.fromisoformat(text)
        else:
            time = _parse(" ".join(text[:100].upper().split()), day_first)
    except (ValueError, OverflowError):
        raise ValueError(_NEEDED) from None
    if not 1970 < time.year < 2200:
        raise ValueError("its year cannot be right")
    return time


def at_clock(day: datetime, clock: str) -> datetime:
    """That day at a time such as `23:53`, `2353` or `11:53:08 PM EST`. Raises ValueError."""
    match = _CLOCK.fullmatch(clock.upper())
    if not match or not (match[2] or match[5]):
        raise ValueError(_NEEDED)
    hours, minutes, seconds, fraction, half, name, sign, zone_hours, zone_minutes = match.groups()
    hour, zone = int(hours), None
    if half and hour <= 12:
        hour = hour % 12 + (12 if half == "P" else 0)
    if sign:
        offset = timedelta(hours=int(zone_hours), minutes=int(zone_minutes or 0))
        zone = timezone(-offset if sign == "-" else offset)
    elif name in _HOURS:
        zone = timezone(timedelta(hours=_HOURS[name]))
    elif name not in (None, "H", "HRS", "UHR"):
        raise ValueError(_NEEDED)
    minute, second = int(minutes or 0), int(seconds or 0)
    if (hour, minute, second) == (24, 0, 0):
        day, hour = day + timedelta(days=1), 0
    micro = int(fraction[:6].ljust(6, "0")) if fraction else 0
    return datetime(day.year, day.month, day.day, hour, minute, second, micro, zone)


def _parse(text: str, day_first: bool) -> datetime:
    if match := SHORT_DATE.match(text):
        month, day = (match[3], match[1]) if day_first or match[2] == "." else (match[1], match[3])
        if match[2] == "." and int(month) > 12:
            month, day = day, month
        year = int(match[4])
        year += 0 if year > 99 else 2000 if year < 70 else 1900
        date, clock = datetime(year, int(month), int(day)), text[match.end() :]
    elif match := _YEAR_FIRST.match(text):
        date, clock = datetime(int(match[1]), int(match[2]), int(match[3])), text[match.end() :]
    elif match := _COMPACT.fullmatch(text):
        return datetime.strptime("".join(match.groups("00")), "%Y%m%d%H%M%S")
    elif match := _EPOCH.fullmatch(text):
        number = float(match[1].replace(",", "."))
        while number >= 1e11:
            number /= 1000
        return datetime.fromtimestamp(number, UTC)
    elif _MONTH.search(text):
        date, clock = _date_in_words(text)
    else:
        raise ValueError(_NEEDED)
    clock = clock.removeprefix(" AT").lstrip(" T,@_:-")
    return at_clock(date, clock) if clock else date


def _date_in_words(text: str) -> tuple[datetime, str]:
    text = re.sub(r"(\d\d?:\d\d\S*(?: [A-Z]{3})?) (\d{4})$", r"\2 \1", text)
    clock = _NAMED_CLOCK.search(text)
    words = text[: clock.start()].rstrip(" :@,-") if clock else text
    if len(re.findall(r"\d+", words)) != 2:
        raise ValueError(_NEEDED)
    return parser.parse(words, ignoretz=True), clock[0] if clock else ""
