"""Times as senders write them."""

import re
from datetime import UTC, datetime, tzinfo

from tocsin_intake.reading.values import as_text

_EPOCH = re.compile(r"\d{9,10}(?:\.\d+)?|\d{12,13}")
_US = re.compile(
    r"(\d\d?)/(\d\d?)/(\d{4}) +(\d\d?):(\d\d)(?::(\d\d))? *(?:([ap])m)?", re.IGNORECASE
)
_NEEDED = "write it as 2026-03-09T23:58:02-04:00"


def as_time(value: object, zone: tzinfo) -> datetime:
    """ISO 8601, month/day/year, or seconds or milliseconds since 1970; in `zone` if it has none."""
    try:
        time = _parse(as_text(value), zone)
    except (ValueError, OverflowError):
        raise ValueError(_NEEDED) from None
    if not 1970 < time.year < 2200:
        raise ValueError("its year cannot be right")
    return time


def _parse(text: str, zone: tzinfo) -> datetime:
    if _EPOCH.fullmatch(text):
        number = float(text)
        return datetime.fromtimestamp(number / 1000 if number >= 1e11 else number, UTC)
    if match := _US.fullmatch(text):
        month, day, year, hour, minute, second = (int(part or 0) for part in match.groups()[:6])
        if match[7]:
            hour = hour % 12 + (12 if match[7].lower() == "p" else 0)
        return datetime(year, month, day, hour, minute, second, tzinfo=zone)
    time = datetime.fromisoformat(text.upper())
    return time if time.tzinfo else time.replace(tzinfo=zone)
