"""What a search gives, and the rule on when it is sure."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from tocsin_common.geometry import Position, distance_m
from tocsin_common.model import Candidate

MOST_CANDIDATES = 5
#: Matches this close to each other are one place.
SAME_PLACE_M = 100.0
#: A match that costs less than this more than the best fits as well as it does.
_AS_GOOD = 0.5


@dataclass(frozen=True, slots=True)
class Located:
    """`position` is None unless the finder is sure. `candidates` has the best first."""

    why: str
    position: Position | None = None
    address: str | None = None
    postal_code: str | None = None
    candidates: tuple[Candidate, ...] = ()
    #: Those of a caller's words that state the place, even if it cannot be found.
    said: str | None = None


@dataclass(frozen=True, slots=True)
class Suggestion:
    address: str
    position: Position
    cross_streets: tuple[str, ...] = ()
    postal_code: str | None = None
    #: False for a whole street, whose position is only its middle.
    is_spot: bool = True


@dataclass(frozen=True, slots=True)
class Match:
    """One place that the words may mean."""

    address: str
    position: Position
    why: str
    #: How much had to be assumed: 0 for the very words.
    cost: float = 0.0
    #: Why no alarm may be placed here, even if nothing else fits.
    doubt: str | None = None
    town: str | None = None
    postal_code: str | None = None
    #: How far another match may lie and still be the same place.
    reach_m: float = SAME_PLACE_M
    is_spot: bool = True

    def doubted(self, doubt: str | None, cost: float = 0.0) -> "Match":
        return replace(self, doubt=self.doubt or doubt, cost=self.cost + cost)

    @property
    def full_address(self) -> str:
        named = not self.town or self.town.casefold() in self.address.casefold().partition(",")[2]
        return self.address if named else f"{self.address}, {self.town}"


def ranked(matches: Iterable[Match]) -> list[Match]:
    """The best first, and each place once."""
    kept: list[Match] = []
    for match in sorted(matches, key=lambda each: (each.cost, each.doubt is not None)):
        if all(distance_m(each.position, match.position) > _reach(each, match) for each in kept):
            kept.append(match)
            if len(kept) == 4 * MOST_CANDIDATES:
                break
    return kept


def _reach(kept: Match, other: Match) -> float:
    """Places of different names are both shown, unless the first is sure to stand for both."""
    return kept.reach_m if kept.address == other.address or not kept.doubt else 15


def decide(matches: Iterable[Match], otherwise: str) -> Located:
    """Sure only if the best match has no doubt, and no other place fits as well."""
    places = ranked(matches)
    if not places:
        return Located(otherwise)
    best = places[0]
    candidates = tuple(
        Candidate(
            address=each.full_address, lat=_short(each.position[0]), lon=_short(each.position[1])
        )
        for each in places[:MOST_CANDIDATES]
    )
    rivals = [each for each in places[1:] if each.cost < best.cost + _AS_GOOD]
    if best.doubt:
        return Located(best.doubt, candidates=candidates)
    if rivals:
        apart = f"{distance_m(best.position, rivals[0].position):,.0f} m"
        why = f"it fits both {best.full_address} and {rivals[0].full_address}, {apart} apart"
        if best.full_address == rivals[0].full_address:
            why = f"{best.full_address} is in more than one place, {apart} apart"
        return Located(why, candidates=candidates)
    first = candidates[0]
    return Located(best.why, (first.lat, first.lon), first.address, best.postal_code, candidates)


def _short(degrees: float) -> float:
    return round(degrees, 7)
