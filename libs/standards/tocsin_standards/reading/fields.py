"""What the readers of all three standards need to fill in an alarm's fields."""

import re
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from hashlib import sha256
from typing import Any

from tocsin_common.model import alarm_key

Fields = dict[str, Any]

_MAX_SOURCE = 100
_MAX_ID = 500


def filled(fields: Mapping[str, object]) -> Fields:
    return {name: value for name, value in fields.items() if value not in (None, "", [], {})}


def flag(code: str, detail: str) -> Fields:
    return {"code": code, "detail": detail}


def digest(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()[:16]


def source_of(sender: str | None) -> str:
    """The sender, spelt as an alarm's source must be."""
    source = re.sub(r"[\s_:]+", "-", (sender or "").strip().lower()) or "unknown"
    return source if len(source) <= _MAX_SOURCE else f"{source[:80]}-{digest(source)}"


def id_of(identifier: str) -> str:
    """Short enough that intake keeps it as it is."""
    return identifier if len(identifier) <= _MAX_ID else f"{identifier[:100]}-{digest(identifier)}"


def key_of(sender: str | None, identifier: str) -> str:
    return alarm_key(source_of(sender), id_of(identifier.strip()))


def time_of(text: str | None) -> datetime | None:
    """From ISO 8601, or from RFC 822 as in RSS."""
    for read in (lambda each: datetime.fromisoformat(each.upper()), parsedate_to_datetime):
        try:
            return read(text or "")
        except (ValueError, OverflowError):
            continue
    return None


def sent_at(text: str | None) -> str | None:
    """What is no time is passed on as it stands, for intake to read or flag."""
    time = time_of(text)
    return time.isoformat() if time else text


def expiry(times: Iterable[str | None], sent: str | None, flags: list[Fields]) -> str | None:
    """The last, or None if any part never expires. One with no zone takes that of `sent`."""
    zone = (time.tzinfo if (time := time_of(sent)) else None) or UTC
    ends = []
    for text in times:
        if (end := time_of(text)) is None:
            if text:
                flags.append(flag("bad-field", f"the expiry {text[:50]!r} is no time"))
            return None
        ends.append(end if end.tzinfo else end.replace(tzinfo=zone))
    return max(ends).isoformat() if ends else None


def stated(parameters: Mapping[str, str]) -> Fields:
    """The fields that another Tocsin centre states outright."""
    names = ("source", "services", "urgency", "address", "postal_code", "at", "text")
    fields = filled({name: parameters.get(f"tocsin:{name}") for name in names})
    if "services" in fields:
        fields["services"] = comma_list(fields["services"])
    if fields.get("urgency") in tuple("12345"):
        fields["urgency"] = int(fields["urgency"])
    if (unstated := parameters.get("tocsin:unstated")) in ("type", "text"):
        fields[unstated] = None
    return fields


def comma_list(text: str) -> list[str]:
    return [part.strip() for part in text.split(",") if part.strip()]
