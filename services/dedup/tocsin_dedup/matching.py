"""Which open incidents an alarm repeats, or nearly repeats, and the figures that say so."""

from collections.abc import Mapping
from typing import NamedTuple

from tocsin_common.addresses import building_key, compare_addresses
from tocsin_common.geometry import distance_m
from tocsin_dedup.cases import Case, HeldAlarm
from tocsin_dedup.clusters import ROUNDING_M
from tocsin_dedup.index import AlarmIndex, Found, Nearby, Spot
from tocsin_dedup.limits import Limits, creep_limit_m, figure, limits_between

#: A pager or a gateway that sends one page twice does so within this time.
_SENT_TWICE_S = 60


class Match(NamedTuple):
    """An incident, and one of its alarms that is close to `alarm`."""

    #: Metres and seconds as one figure, in which the centre's two limits weigh the same.
    gap: float
    case: Case
    alarm: HeldAlarm
    earlier: HeldAlarm
    #: The keyword that links them, if one does, and the limits for merging under it.
    keyword: str | None
    limits: Limits

    @property
    def metres(self) -> float:
        here, there = self.alarm.position, self.earlier.position
        return distance_m(here, there) if here and there else 0.0

    @property
    def seconds(self) -> float:
        return round(abs(self.alarm.at.timestamp() - self.earlier.at.timestamp()), 6)

    @property
    def shared_keywords(self) -> tuple[str, ...]:
        return tuple([each for each in self.alarm.keywords if each in self.earlier.keywords])

    @property
    def verdict(self) -> str:
        """`same` unless they meet by address alone, and a number, flat or town parts them."""
        if self.alarm.position and self.earlier.position:
            return "same"
        ours, theirs = self.alarm.spot_address, self.earlier.spot_address
        if not (ours and theirs and (building := building_key(ours))):
            return "unknown"
        fullest = self.case.address
        of_building = fullest != ours and building_key(fullest) == building
        if of_building and compare_addresses(ours, fullest) == "different":
            return "different"
        return "same" if ours == theirs else compare_addresses(ours, theirs)

    def __str__(self) -> str:
        if self.alarm.position and self.earlier.position:
            apart = f"{figure(self.metres)} m"
        elif (verdict := self.verdict) == "unknown":
            apart = "the same words"
        elif verdict == "same":
            apart = "0 m (the same address)"
        else:
            apart = f"nearly the same address ({self.earlier.spot_address})"
        shared = ", ".join(self.shared_keywords)
        return (
            f"{apart} and {figure(self.seconds)} s from alarm {self.earlier.id} of {self.case.id},"
            f" sharing {f'the keyword {shared}' if shared else 'no keyword'}"
        )


class Inquiry:
    """Compares one alarm with those in the index. It holds only until the index changes."""

    def __init__(self, alarm: HeldAlarm, index: AlarmIndex, cases: Mapping[int, Case]) -> None:
        self.spot = Spot.of(alarm)
        self._alarm = alarm
        self._index = index
        self._cases = cases
        self._centre = index.book.centre
        self._limits: dict[str, Limits] = {}
        #: Each keyword, the tighter limits of the two sides, the reach of a near miss, and alarms.
        self._nearby: list[tuple[str, Limits, Limits, Nearby]] = []
        for keyword in alarm.keywords:
            limits = self._limits[keyword] = index.book.of(keyword, alarm.limits)
            for theirs in index.limits_under(alarm.status, keyword):
                both, reach = limits_between(self._centre, limits, theirs)
                if nearby := index.around(alarm.status, keyword, self.spot, reach, theirs):
                    self._nearby.append((keyword, both, reach, nearby))

    def matches(self, most: int, hasty: bool = True) -> list[Match]:
        """The incidents with an alarm in all three sets, closest first.

        Which alarm of a crowd is the very closest matters only when there is a choice of incident.
        """
        best: dict[int, Match] = {}
        exact = True
        for keyword, limits, _, nearby in self._nearby:
            seen, taken = set[int](), 0
            while taken < most and (found := nearby.closest(limits, seen, hasty)):
                exact &= found.exact
                match = self._match(found, keyword, limits)
                number = match.case.number
                seen.add(number)
                if self._creep_m(match) is None and match.verdict == "same":
                    taken += 1
                    if number not in best or match.gap < best[number].gap:
                        best[number] = match
        if len(best) < 2:
            return list(best.values())
        if not exact:
            return self.matches(most, hasty=False)
        return sorted(best.values(), key=_closeness)[:most]

    def near_miss(self, skip: set[int]) -> Match | None:
        """The closest incident that shares a keyword within twice the limits, or else one a few
        doors away, or else the closest that matches in place and time alone."""
        misses = []
        for keyword, limits, reach, nearby in self._nearby:
            if miss := self._closest(nearby, reach, skip, keyword, limits):
                misses.append(miss)
        if misses:
            return min(misses, key=_closeness)
        alarm, centre = self._alarm, self._centre
        seconds = centre.seconds if self.spot.address else _SENT_TWICE_S
        if neighbour := self._index.neighbours.closest(alarm, seconds, skip):
            return self._match(Found(neighbour, centre.metres, True), None, centre)
        anything = self._index.around(alarm.status, None, self.spot, centre, centre)
        return self._closest(anything, centre, skip, None, centre) if anything else None

    def _closest(
        self, nearby: Nearby, reach: Limits, skip: set[int], keyword: str | None, limits: Limits
    ) -> Match | None:
        """The same number and street in another town is no near miss."""
        while found := nearby.closest(reach, skip):
            if (match := self._match(found, keyword, limits)).verdict != "different":
                return match
            skip = skip | {match.case.number}
        return None

    def why_missed(self, miss: Match) -> str:
        if miss.keyword is None or miss.verdict != "same":
            return str(miss)
        if (metres := self._creep_m(miss)) is not None:
            most = figure(creep_limit_m(self._centre, miss.limits))
            return f"{miss}, but {figure(metres)} m from its first position (limit {most} m)"
        return f"{miss}, but the limits are {miss.limits}"

    def why_alone(self) -> str:
        if not (self.spot.point or self.spot.address):
            return "it has no position, house number or corner to compare"
        if not self._limits:
            return f"it has no keyword, and no open incident has an alarm within {self._centre}"
        sought = " or ".join([f"{word} within {limits}" for word, limits in self._limits.items()])
        return f"no open incident has an alarm with the keyword {sought}"

    def _match(self, found: Found, keyword: str | None, limits: Limits) -> Match:
        earlier, gap, _ = found
        return Match(gap, self._cases[earlier.incident], self._alarm, earlier, keyword, limits)

    def _creep_m(self, match: Match) -> float | None:
        """The distance from the incident's first position, if it is too far."""
        if self._alarm.position and match.case.position:
            metres = distance_m(self._alarm.position, match.case.position)
            if metres > creep_limit_m(self._centre, match.limits) + ROUNDING_M:
                return metres
        return None


def _closeness(match: Match) -> tuple[float, int]:
    return (match.gap, match.case.number)
