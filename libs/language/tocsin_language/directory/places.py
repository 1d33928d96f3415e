"""The place in a query: a postal code, or a position."""

import re
from collections.abc import Iterable

from tocsin_common.model import Placed

_POSITION = re.compile(r"(?<![\w.])(-?\d{1,2}\.\d+)\s*[, ]\s*(-?\d{1,3}\.\d+)")
_LABEL = r"\b(?:zip|postal|post)[ -]?(?:code)?\b[ :#]*"
_LETTERED = r"[a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2}|[a-z]\d[a-z] ?\d[a-z]\d"
_ZIP = r"\d{5}(?:-\d{4})?"
_STREET = r"(?: \w+){1,3} (?:st|street|ave|avenue|rd|road|blvd|dr|drive|ln|lane|way|hwy)\b"


def split_place(text: str, areas: Iterable[str]) -> tuple[str, Placed]:
    """The text without its place, and the place. `areas` are the directory's postal codes."""
    lat = lon = None
    if (found := _POSITION.search(text)) and abs(float(found[1])) <= 90 >= abs(float(found[2])) / 2:
        lat, lon, text = float(found[1]), float(found[2]), text.replace(found[0], " ")
    listed = "|".join(map(re.escape, sorted(areas, key=len, reverse=True))) or _ZIP
    for pattern in (
        rf"{_LABEL}({_ZIP}|{_LETTERED}|{listed}|[a-z]*\d[a-z\d-]*)\b",
        rf"\b({_ZIP}|{_LETTERED}|{listed})\b(?!{_STREET})",
        r"\bin (\d{4,6})\W*$",
    ):
        if found := re.search(pattern, text, re.IGNORECASE):
            place = Placed(lat=lat, lon=lon, postal_code=found[1].upper())
            return text.replace(found[0], " "), place
    return text, Placed(lat=lat, lon=lon)
