"""How long a unit takes to a place, and how that is known."""

from dataclasses import dataclass
from typing import Literal

#: `road`: on the map's streets. `off-map`: partly a guess, since an end is far from them.
#: `closed-road`: only through a road that is closed. `no-road`: a guess, since none leads there.
#: `straight-line`: a guess from the distance, with no map. `air`: a flight.
Basis = Literal["road", "off-map", "closed-road", "no-road", "straight-line", "air"]

#: A straight line is covered at a town's pace for this far, and then at the open road's.
TOWN_M = 2000
TOWN_S_A_METRE = 3.6 / 25
COUNTRY_S_A_METRE = 3.6 / 60


@dataclass(frozen=True, slots=True)
class Trip:
    seconds: float
    basis: Basis = "road"


def guessed_seconds(metres: float) -> float:
    """The drive between two places this far apart, on roads that are not known."""
    return min(metres, TOWN_M) * TOWN_S_A_METRE + max(metres - TOWN_M, 0) * COUNTRY_S_A_METRE
