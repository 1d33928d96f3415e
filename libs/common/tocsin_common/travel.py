"""How long a unit takes to a place, how that is known, and the roads that are closed."""

from dataclasses import dataclass
from typing import Literal

from pydantic import AwareDatetime, Field

from tocsin_common.geometry import Position
from tocsin_common.value import Value

#: `road`: on the map's streets. `off-map`: partly a guess, since an end is far from them.
#: `closed-road`: only through a road that is closed. `no-road`: a guess, since none leads there.
#: `straight-line`: a guess from the distance, with no map or for a boat. `air`: a flight.
Basis = Literal["road", "off-map", "closed-road", "no-road", "straight-line", "air"]
#: What put units in their order. `nothing`: the incident has no place.
RankedWith = Literal["map", "osrm", "straight-line", "nothing"]

#: A straight line is covered at a town's pace for this far, and then at the open road's.
TOWN_M = 2000
TOWN_S_A_METRE = 3.6 / 25
COUNTRY_S_A_METRE = 3.6 / 60


@dataclass(frozen=True, slots=True)
class Trip:
    seconds: float
    basis: Basis = "road"

    @property
    def blocked(self) -> bool:
        return self.basis in ("closed-road", "no-road")

    def __str__(self) -> str:
        return _WORDS[self.basis].format(duration_words(self.seconds))


_WORDS: dict[Basis, str] = {
    "road": "{} by road",
    "off-map": "about {} (partly off the map)",
    "closed-road": "{} through a closed road",
    "no-road": "no road found",
    "straight-line": "about {} (from the straight line)",
    "air": "about {} by air",
}


class Closure(Value):
    """A part of a road that no unit is routed along, in either direction."""

    id: str
    road: str = Field(description="Such as `Mill St between 3rd Ave and 5th Ave`.")
    lines: tuple[tuple[Position, ...], ...] = Field(description="Latitude comes first.")
    since: AwareDatetime
    until: AwareDatetime
    why: str = ""
    by: str = ""


def guessed_seconds(metres: float) -> float:
    """The drive between two places this far apart, on roads that are not known."""
    return min(metres, TOWN_M) * TOWN_S_A_METRE + max(metres - TOWN_M, 0) * COUNTRY_S_A_METRE


def duration_words(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 2 * 3600 else f"{seconds / 3600:.0f} h"


def length_words(metres: float) -> str:
    return f"{round(metres, -1):.0f} m" if metres < 995 else f"{metres / 1000:.1f} km"
