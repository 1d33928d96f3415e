"""Alarms that no position can compare, but whose addresses or words nearly agree."""

from collections.abc import Container
from itertools import islice

from tocsin_common.addresses import compare_addresses, read_address
from tocsin_common.addresses.streets import street_name
from tocsin_dedup.held_alarms import HeldAlarm

#: Of the alarms on one street, only this many of the latest are compared.
_LATEST = 200
#: Fewer words, such as "house fire", are those of many emergencies.
_TELLING_WORDS = 4


class Neighbours:
    """An alarm stands under each street of its address or, with no spot at all, its words."""

    def __init__(self) -> None:
        self._under: dict[str, dict[HeldAlarm, None]] = {}

    def add(self, alarm: HeldAlarm) -> None:
        for key in _keys(alarm):
            self._under.setdefault(f"{alarm.position is None:d}{key}", {})[alarm] = None

    def remove(self, alarm: HeldAlarm) -> None:
        for key in _keys(alarm):
            alarms = self._under[key := f"{alarm.position is None:d}{key}"]
            del alarms[alarm]
            if not alarms:
                del self._under[key]

    def closest(self, alarm: HeldAlarm, seconds: float, skip: Container[int]) -> HeldAlarm | None:
        """The closest in time that shares a keyword, passing over these incidents."""

        def apart(other: HeldAlarm) -> float:
            return abs((alarm.at - other.at).total_seconds())

        # Two alarms that both have a position are as far apart as those say.
        shelves = [f"{unplaced}{key}" for key in _keys(alarm) for unplaced in "10"]
        found = (
            other
            for shelf in (shelves[::2] if alarm.position else shelves)
            for other in islice(reversed(self._under.get(shelf, {})), _LATEST)
            if other.status == alarm.status
            and other.incident not in skip
            and apart(other) <= seconds
            and _agree(alarm, other)
        )
        return min(found, key=apart, default=None)


def _keys(alarm: HeldAlarm) -> set[str]:
    if alarm.withdrawn or alarm.on_offer:
        return set()
    if alarm.spot_address and (address := read_address(alarm.spot_address)).is_spot:
        return {f"street {street_name(street).core}" for street in address.streets}
    if alarm.position is None and len(alarm.summary.split()) >= _TELLING_WORDS:
        return {f"words {alarm.source} {alarm.address} {alarm.summary}"}
    return set()


def _agree(one: HeldAlarm, other: HeldAlarm) -> bool:
    if one.spot_address and other.spot_address and read_address(one.spot_address).is_spot:
        near = compare_addresses(one.spot_address, other.spot_address) in ("near", "same")
        return near and not set(one.keywords).isdisjoint(other.keywords)
    return True
