"""How near in space and time two alarms must be."""

from typing import NamedTuple

from tocsin_common.centre.dedup import Dedup
from tocsin_common.model import MergeLimits


class Limits(NamedTuple):
    """Both are inclusive."""

    metres: float
    seconds: float

    def __str__(self) -> str:
        return f"{figure(self.metres)} m and {figure(self.seconds)} s"


def figure(value: float) -> str:
    """To a tenth, so that a distance just over a limit does not read as the limit itself."""
    return f"{value:.1f}".removesuffix(".0")


def centre_limits(rules: Dedup) -> Limits:
    return Limits(rules.distance_m, rules.window.total_seconds())


def keyword_limits(rules: Dedup, keyword: str, bundled: MergeLimits | None) -> Limits:
    """What the centre sets for the keyword, else what comes with it, else the centre's limits."""
    metres, seconds = centre_limits(rules)
    if bundled is not None:
        if bundled.distance_m is not None and (bundled.wide_area or bundled.distance_m < metres):
            metres = bundled.distance_m
        if bundled.window_s is not None and (bundled.wide_area or bundled.window_s < seconds):
            seconds = bundled.window_s
    if (own := rules.keywords.get(keyword)) is not None:
        if own.distance_m is not None:
            metres = own.distance_m
        if own.window is not None:
            seconds = own.window.total_seconds()
    return Limits(metres, seconds)


def near_miss_limits(centre: Limits, keyword: Limits) -> Limits:
    return Limits(2 * max(centre.metres, keyword.metres), 2 * max(centre.seconds, keyword.seconds))


def creep_limit_m(centre: Limits, keyword: Limits) -> float:
    """How far from its first position an incident takes alarms."""
    return 3 * max(centre.metres, keyword.metres)
