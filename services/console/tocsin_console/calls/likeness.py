"""Which open incidents a call may be about. A hint, wider than the rule by which alarms merge."""

from collections.abc import Collection, Iterable, Mapping

from pydantic import BaseModel

from tocsin_common.addresses import compare_addresses, read_address
from tocsin_common.callers import are_other_callers
from tocsin_common.centre.dedup import Dedup
from tocsin_common.geometry import distance_m
from tocsin_common.model import Alarm, Incident, Typing
from tocsin_language.particulars import Report, difference, is_silent, kind_distance

_LISTED = 5
_SPOT, _STREET = 4, 2


class Likeness(BaseModel):
    incident: Incident
    reasons: list[str]


def alike(
    alarm: Alarm,
    typing: Typing,
    open: Iterable[Incident],
    rules: Dedup,
    number: str | None = None,
    callers: Mapping[str, Collection[str | None]] | None = None,
) -> list[Likeness]:
    """The likeliest first. Drills are compared with drills alone.

    `number` is the call's `caller_number`, and `callers` those of each incident.
    """
    found = []
    for incident in open:
        if (incident.alarm_status == "actual") != (alarm.status == "actual"):
            continue
        theirs = (callers or {}).get(incident.id, ())
        same_caller = bool(number) and number in theirs
        shared = [each for each in typing.keywords if each in incident.keywords]
        metres, seconds = _reach(shared, typing, rules)
        apart = abs((alarm.at - incident.raised_at).total_seconds())
        recent = apart <= seconds
        closeness, reasons = _place(alarm, incident, metres)
        unplaced = not all(each.position or each.address for each in (alarm, incident))
        if same_caller:
            reasons.insert(0, "same number")
        elif is_silent(typing.keywords) and is_silent(incident.keywords):
            if closeness != _SPOT or any(are_other_callers(number, each) for each in theirs):
                continue
        elif not (
            closeness == _SPOT
            or (closeness == _STREET and (shared or recent))
            or (unplaced and shared and recent)
        ):
            continue
        reasons += [f"also {', '.join(shared)}"] if shared else []
        reasons += [f"{apart / 60:.0f} min apart"] if recent else []
        parted = _difference(alarm, typing, incident, same_caller)
        reasons += [f"but {parted}"] if parted else []
        score = closeness + 2 * bool(shared) + _SPOT * same_caller
        rank = (bool(parted), -score, kind_distance(typing.keywords, incident.keywords), apart)
        found.append((rank, Likeness(incident=incident, reasons=reasons)))
    return [each[1] for each in sorted(found, key=lambda each: each[0])[:_LISTED]]


def _difference(alarm: Alarm, typing: Typing, incident: Incident, same_caller: bool) -> str | None:
    words = ": ".join(filter(None, (alarm.type, alarm.text)))
    ours = Report(words, alarm.address, typing.keywords, typing.services, typing.urgency)
    theirs = Report(
        incident.summary, incident.address, incident.keywords, incident.services, incident.urgency
    )
    return difference(ours, [theirs], same_caller)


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
