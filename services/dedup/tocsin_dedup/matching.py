"""Which open incidents an alarm repeats, or nearly repeats, and the figures that say so."""

from collections.abc import Mapping, Sequence

from tocsin_common.callers import are_other_callers
from tocsin_common.geometry import distance_m
from tocsin_dedup.callers import is_elsewhere, place_named
from tocsin_dedup.cases import Case
from tocsin_dedup.clusters import ROUNDING_M
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_dedup.index import AlarmIndex, Found, Nearby, Spot
from tocsin_dedup.limits import Limits, creep_limit_m, figure, limits_between
from tocsin_dedup.match import Match
from tocsin_language.particulars import SILENT_CALL, difference, is_one_scene, kind_distance

#: A pager or a gateway that sends one page twice does so within this time.
_SENT_TWICE_S = 60
#: A search passes over no more incidents that lie close but are other emergencies.
MOST_PASSED = 32
#: An incident's flats, patients and kind are those of its first alarms and its latest.
_FIRST, _LATEST = 10, 20
_ELSEWHERE = "it is at another place"


class Inquiry:
    """Compares one alarm with those in the index. It holds only until the index changes."""

    def __init__(
        self,
        alarm: HeldAlarm,
        index: AlarmIndex,
        cases: Mapping[int, Case],
        alarms: Mapping[int, Sequence[HeldAlarm]],
    ) -> None:
        self.spot = Spot.of(alarm)
        self._alarm = alarm
        self._index = index
        self._cases = cases
        self._alarms = alarms
        self._differences: dict[int, str | None] = {}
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

    def matches(self, most: int) -> list[Match]:
        """The incidents that it may join: the closest in kind first, then its caller's own, then
        the closest in space and time."""
        found = {match.case.number: match for match in self._in_all_sets(most)}
        own = {each.case.number: each for each in self._own() if not self._why_not_own(each)}
        if len(matches := list((own | found).values())) > 1:
            matches.sort(key=lambda m: (self._kind(m), m.case.number not in own, _closeness(m)))
        if matches and not matches[0].by_caller and (closer := self._closer_kind(matches[0])):
            matches = [closer, *(each for each in matches if each.case is not closer.case)]
        return matches[:most]

    def won_on_kind(self, winner: Match, rival: Match) -> bool:
        return self._kind(winner) < self._kind(rival)

    def _in_all_sets(self, most: int, hasty: bool = True) -> list[Match]:
        """The incidents with an alarm in all three sets: under each keyword, the closest few.

        Which alarm of a crowd is the very closest matters only when there is a choice of incident.
        """
        best: dict[int, Match] = {}
        exact = True
        for keyword, limits, _, nearby in self._nearby:
            seen, taken = set[int](), 0
            while (
                taken < most
                and len(seen) - taken < MOST_PASSED
                and (found := nearby.closest(limits, seen, hasty))
            ):
                exact &= found.exact
                match = self._match(found, keyword, limits)
                number = match.case.number
                seen.add(number)
                if self._may_join(match):
                    taken += 1
                    if number not in best or match.gap < best[number].gap:
                        best[number] = match
        if len(best) > 1 and not exact:
            return self._in_all_sets(most, hasty=False)
        return list(best.values())

    def _may_join(self, match: Match) -> bool:
        if self._creep_m(match) is not None or match.verdict != "same":
            return False
        return not (self._is_other_silent_caller(match) or self._difference(match.case))

    def _closer_kind(self, best: Match) -> Match | None:
        """Rather than join a car fire, a house fire joins a house fire of up to twice the age."""
        if len(self._alarm.keywords) < 2 or not (kind := self._kind(best))[2]:
            return None
        closer = []
        for keyword, limits, _, nearby in self._nearby:
            longer = Limits(limits.metres, 2 * limits.seconds)
            if found := nearby.closest(longer, {best.case.number}):
                match = self._match(found, keyword, longer)
                if not self._kind(match)[2] and self._kind(match) < kind and self._may_join(match):
                    closer.append(match)
        return min(closer, key=lambda each: (self._kind(each), _closeness(each)), default=None)

    def _kind(self, match: Match) -> tuple[bool, int, bool]:
        ours, alarms = self._alarm.keywords, self._sample(match.case)
        theirs = {keyword for each in alarms for keyword in each.keywords} - {SILENT_CALL}
        if match.by_caller and theirs and theirs.isdisjoint(ours):
            # Chest pain, and then no breath: its own caller's emergency has grown worse.
            theirs = set(ours) if match.earlier.services[0] == self._alarm.services[0] else theirs
        return kind_distance(ours, theirs)

    def _own(self) -> list[Match]:
        """The incidents that its number has called about, within twice the centre's window."""
        return [
            Match(
                abs((self._alarm.at - earlier.at).total_seconds()) * self._index.pace,
                self._cases[earlier.incident],
                self._alarm,
                earlier,
                None,
                self._centre,
                by_caller=True,
            )
            for earlier in self._index.callers.earlier(self._alarm, 2 * self._centre.seconds)
        ]

    def _why_not_own(self, match: Match) -> str | None:
        alarm, case = self._alarm, match.case
        if is_elsewhere(alarm, match.earlier, case, self._centre.metres):
            return _ELSEWHERE
        if match.seconds > self._centre.seconds:
            return f"the limit is {figure(self._centre.seconds)} s"
        if not (alarm.position or place_named(alarm)):
            if any(keyword.endswith("-alarm") for keyword in alarm.keywords):
                return "an alarm company calls about many places, and this call names none"
            if _is_placed(case) and self._has_other_places(case):
                return "that number has called about several places, and this call names none"
        return self._difference(case)

    def _has_other_places(self, case: Case) -> bool:
        own = self._index.callers.earlier(self._alarm, self._centre.seconds)
        return any(e.incident != case.number and _is_placed(self._cases[e.incident]) for e in own)

    def _difference(self, case: Case) -> str | None:
        if case.number not in self._differences:
            self._differences[case.number] = why_apart(self._alarm, case, self._sample(case))
        return self._differences[case.number]

    def _is_other_silent_caller(self, match: Match) -> bool:
        """Hang-ups gather at one mast or one building, and have nothing else in common."""
        alarm = self._alarm
        if alarm.caller is None or SILENT_CALL not in alarm.keywords:
            return False
        silent = [each.caller for each in self._sample(match.case) if SILENT_CALL in each.keywords]
        if match.keyword not in (None, SILENT_CALL) or (alarm.caller and alarm.caller in silent):
            return False
        return any(are_other_callers(alarm.caller, each) for each in silent)

    def _sample(self, case: Case) -> Sequence[HeldAlarm]:
        return sample(self._alarms[case.number])

    def near_miss(self, skip: set[int]) -> Match | None:
        """Its caller's own incident, or else the closest that shares a keyword within twice the
        limits, or else one a few doors away, or else the closest in place and time alone."""
        for own in self._own():
            doubtful = own.case.is_silent or self._why_not_own(own) != _ELSEWHERE
            if doubtful and own.case.number not in skip:
                return own
        misses = []
        for keyword, limits, reach, nearby in self._nearby:
            if miss := self._closest(nearby, reach, skip, keyword, limits):
                misses.append(miss)
        if misses:
            return min(misses, key=_closeness)
        alarm, centre = self._alarm, self._centre
        seconds = centre.seconds if self.spot.address else _SENT_TWICE_S
        if neighbour := self._index.neighbours.closest(alarm, seconds, skip):
            miss = self._match(Found(neighbour, centre.metres, True), None, centre)
            if not self._is_other_silent_caller(miss):
                return miss
        anything = self._index.around(alarm.status, None, self.spot, centre, centre)
        return self._closest(anything, centre, skip, None, centre) if anything else None

    def _closest(
        self, nearby: Nearby, reach: Limits, skip: set[int], keyword: str | None, limits: Limits
    ) -> Match | None:
        """The same number and street in another town is no near miss."""
        for _ in range(MOST_PASSED):
            if not (found := nearby.closest(reach, skip)):
                break
            match = self._match(found, keyword, limits)
            if match.verdict != "different" and not self._is_other_silent_caller(match):
                return match
            skip = skip | {match.case.number}
        return None

    def why_missed(self, miss: Match) -> str:
        if miss.by_caller:
            return f"{miss}, but {self._why_not_own(miss) or 'it is no new alert'}"
        if miss.keyword and (parted := self._difference(miss.case)):
            return f"{miss}, but {parted}"
        if miss.keyword is None or miss.verdict != "same":
            return str(miss)
        if (metres := self._creep_m(miss)) is not None:
            most = figure(creep_limit_m(self._centre, miss.limits))
            return f"{miss}, but {figure(metres)} m from its first position (limit {most} m)"
        return f"{miss}, but the limits are {miss.limits}"

    def why_alone(self) -> str:
        if self._alarm.is_silent and self._alarm.caller is not None:
            return "no open incident has a recent call that is surely from the same phone"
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


def sample(alarms: Sequence[HeldAlarm]) -> Sequence[HeldAlarm]:
    return alarms if len(alarms) <= _FIRST + _LATEST else [*alarms[:_FIRST], *alarms[-_LATEST:]]


def why_apart(alarm: HeldAlarm, case: Case, others: Sequence[HeldAlarm]) -> str | None:
    """What shows it to be another emergency than the incident's other alarms tell of."""
    if is_one_scene(alarm.keywords, others[0].keywords):
        return None
    same_caller = bool(alarm.caller) and any(each.caller == alarm.caller for each in others)
    # Answers, or a dispatcher, may have made it more urgent than its alarms' words did.
    urgency = case.interview.urgency(case.urgency)
    earlier = [each.report()._replace(urgency=urgency) for each in others]
    found = difference(alarm.report(), earlier, same_caller)
    return found and f"it tells of {found}"


def _is_placed(case: Case) -> bool:
    return bool(case.position or case.address) and not case.is_silent


def _closeness(match: Match) -> tuple[float, int]:
    return (match.gap, match.case.number)
