"""The alarms of open incidents, by the number that they came from."""

from itertools import islice

from tocsin_common.addresses import compare_addresses, normalise_address, read_address
from tocsin_common.addresses.in_text import SCENE, mentions
from tocsin_common.geometry import distance_m
from tocsin_dedup.cases import Case
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_language.particulars import is_other_house

#: Of one number's alarms, only this many of the latest are compared.
_LATEST = 50
#: A call with no words is often placed at the mast that carried it.
_MAST_M = 5000


class Callers:
    def __init__(self) -> None:
        self._from: dict[tuple[str, str], dict[HeldAlarm, None]] = {}

    def add(self, alarm: HeldAlarm) -> None:
        if key := _key(alarm):
            self._from.setdefault(key, {})[alarm] = None

    def remove(self, alarm: HeldAlarm) -> None:
        if key := _key(alarm):
            del self._from[key][alarm]
            if not self._from[key]:
                del self._from[key]

    def earlier(self, alarm: HeldAlarm, seconds: float) -> list[HeldAlarm]:
        """Of each incident, the alarm from its number that is closest in time, closest first."""

        def apart(other: HeldAlarm) -> float:
            return abs((alarm.at - other.at).total_seconds())

        if not (key := _key(alarm)):
            return []
        closest: dict[int, HeldAlarm] = {}
        for other in sorted(islice(reversed(self._from.get(key, {})), _LATEST), key=apart):
            if apart(other) <= seconds:
                closest.setdefault(other.incident, other)
        return list(closest.values())


def _key(alarm: HeldAlarm) -> tuple[str, str] | None:
    return (alarm.status, alarm.caller) if alarm.caller and not alarm.withdrawn else None


def place_named(alarm: HeldAlarm) -> str | None:
    """Its address, or else any street that its words name."""
    if alarm.position or alarm.spot_address:
        return alarm.stated_address
    said = mentions(alarm.words or alarm.summary)
    return next((each.text for each in said if each.role == SCENE and not each.doubtful), None)


def is_elsewhere(alarm: HeldAlarm, earlier: HeldAlarm, case: Case, metres: float) -> bool:
    """Whether the caller of `earlier`, or another on that line, now speaks of another place."""
    ours, theirs = place_named(alarm), place_named(earlier)
    wordless = alarm.is_silent or case.is_silent
    if case.is_silent and not alarm.is_silent:
        # Where a silent call came from says little of where help is needed.
        ours = None
    if is_other_house(ours, theirs) and not (alarm.is_silent and not case.is_silent):
        return True
    if alarm.position and case.position:
        return distance_m(alarm.position, case.position) > (_MAST_M if wordless else metres)
    if not (ours and theirs) or normalise_address(ours) == normalise_address(theirs):
        return False
    if (likeness := compare_addresses(ours, theirs)) != "unknown":
        return likeness == "different"
    here, there = read_address(ours).streets, read_address(theirs).streets
    return set(here).isdisjoint(there)
