"""Which open incidents a call may be about. A hint, wider than the rule by which alarms merge."""

from collections.abc import Iterable

from pydantic import BaseModel

from tocsin_common.addresses import compare_addresses, read_address
from tocsin_common.centre.dedup import Dedup
from tocsin_common.geometry import distance_m
from tocsin_common.model import Alarm, Incident, Typing

_LISTED = 5
_SPOT, _STREET = 4, 2


class Likeness(BaseModel):
    incident: Incident
    reasons: list[str]


def alike(alarm: Alarm, typing: Typing, open: Iterable[Incident], rules: Dedup) -> list[Likeness]:
    """The likeliest first. Drills are compared with drills alone."""
    found = []
    for incident in open:
        if (incident.alarm_status == "actual") != (alarm.status == "actual"):
            continue
        shared = [each for each in typing.keywords if each in incident.keywords]
        metres, seconds = _reach(shared, typing, rules)
        apart = abs((alarm.at - incident.raised_at).total_seconds())
        recent = apart <= seconds
        closeness, reasons = _place(alarm, incident, metres)
        unplaced = not all(each.position or each.address for each in (alarm, incident))
        if (
            closeness == _SPOT
            or (closeness == _STREET and (shared or recent))
            or (unplaced and shared and recent)
        ):
            reasons += [f"also {', '.join(shared)}"] if shared else []
            reasons += [f"{apart / 60:.0f} min apart"] if recent else []
            score = closeness + 2 * bool(shared) + recent
            found.append((-score, apart, Likeness(incident=incident, reasons=reasons)))
    return [each[2] for each in sorted(found, key=lambda each: each[:2])[:_LISTED]]


def _reach(keywords: list[str], typing: Typing, rules: Dedup) -> tuple[float, float]:
    """Twice the widest limits that could apply, as for a possible duplicate."""
    metres, seconds = [rules.distance_m], [rules.window.total_seconds()]
    for keyword in keywords:
        if (bundled := typing.limits.get(keyword)) and bundled.wide_area:
            metres.append(bundled.distance_m or 0)
            seconds.append(bundled.window_s or 0)
        if own := rules.keywords.get(keyword):
            metres.append(own.distance_m or 0)
            seconds.append(own.window.total_seconds() if own.window else 0)
    return 2 * max(metres), 2 * max(seconds)


def _place(alarm: Alarm, incident: Incident, metres: float) -> tuple[int, list[str]]:
    if compare_addresses(alarm.address, incident.address) == "same":
        return _SPOT, ["same address"]
    here, there = alarm.position, incident.position
    if here and there and (distance := distance_m(here, there)) <= metres:
        return _SPOT, [f"{distance:.0f} m away"]
    if _streets(alarm.address) & _streets(incident.address):
        return _STREET, ["same street"]
    return 0, []


def _streets(address: str | None) -> set[str]:
    return set(read_address(address).streets)
