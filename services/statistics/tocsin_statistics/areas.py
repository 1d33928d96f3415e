"""The area in which an incident is counted."""

import math
import re

from tocsin_common.model import Placed

#: For incidents that have no place, or whose area is one too many. It never surges.
ELSEWHERE = "elsewhere"

_KM_PER_DEGREE = 111.2
_ZIP_PLUS_FOUR = re.compile(r"(\d{5})-?\d{4}")


def area_of(place: Placed, cell_km: float) -> str:
    """Its postal code, or else the middle of its cell in a grid of nearly square cells."""
    code = re.sub(r"[^\w-]", "", place.postal_code or "").upper()[:16]
    if code.strip("0-_"):
        return longer[1] if (longer := _ZIP_PLUS_FOUR.fullmatch(code)) else code
    if place.position is None:
        return ELSEWHERE
    lat, lon = place.position
    height = cell_km / _KM_PER_DEGREE
    lat = _middle(lat, height)
    width = height / max(math.cos(math.radians(lat)), 0.05)
    return f"near {lat:.3f}, {_middle(lon, width):.3f}"


def _middle(degrees: float, step: float) -> float:
    return (degrees // step + 0.5) * step
