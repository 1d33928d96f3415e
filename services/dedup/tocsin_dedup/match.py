"""An alarm beside an earlier one, and the figures that say how close they are."""

from typing import NamedTuple

from tocsin_common.addresses import building_key, compare_addresses
from tocsin_common.geometry import distance_m
from tocsin_dedup.cases import Case
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_dedup.limits import Limits, figure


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
    #: Set if `earlier` came from the same number, which then links them.
    by_caller: bool = False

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
        if self.by_caller:
            apart = "the same number"
        elif self.alarm.position and self.earlier.position:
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
