"""Text, times, numbers and names in the forms that every one of the standards accepts."""

import json
import re
from contextlib import suppress
from datetime import UTC, datetime, timedelta, tzinfo
from decimal import Decimal
from urllib.parse import quote

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SURROGATES = re.compile("[\ud800-\udfff]")


def xml_text(text: str) -> str:
    """With U+FFFD for each character that XML 1.0 cannot hold, even escaped."""
    return _NOT_XML.sub("\ufffd", text)


def json_text(value: object, indent: int | None = None) -> str:
    """With U+FFFD for each lone surrogate, which UTF-8 cannot hold."""
    return _SURROGATES.sub("\ufffd", json.dumps(value, ensure_ascii=False, indent=indent))


def timestamp(moment: datetime, zone: tzinfo) -> str:
    """In the zone if XML Schema can spell its offset (whole minutes, to 14 h), else in UTC."""
    with suppress(OverflowError):
        local = moment.astimezone(zone)
        offset = abs(local.utcoffset() or timedelta())
        if offset <= timedelta(hours=14) and not offset % timedelta(minutes=1):
            return local.isoformat()
    return moment.astimezone(UTC).isoformat()


def decimal(number: float) -> str:
    """Exact, and never with an exponent."""
    return format(Decimal(repr(number)), "f")


def urn(*parts: str) -> str:
    return ":".join(["urn:tocsin", *(quote(part, safe="", errors="replace") for part in parts)])
