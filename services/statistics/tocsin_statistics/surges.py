"""When a surge starts, and when it ends."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta
from statistics import fmean
from typing import get_args

from tocsin_common.centre import Centre
from tocsin_common.centre.surges import Surges
from tocsin_common.events import derive_id
from tocsin_common.events.statistics import SurgeEnded, SurgeEvent, SurgeStarted
from tocsin_common.model import ServiceName
from tocsin_statistics.areas import ELSEWHERE
from tocsin_statistics.counts import Cells, Counts, minute_of

_HOUR = timedelta(hours=1)
_TYPES = get_args(ServiceName)


def poisson_tail(count: int, mean: float) -> float:
    """The chance of `count` or more, where that is above the mean."""
    term = math.exp(count * math.log(mean) - mean - math.lgamma(count + 1))
    total = 0.0
    while term > total * 1e-12:
        total += term
        count += 1
        term *= mean / count
    return total


def usual_count(area: str, past: Mapping[int, Cells], window: timedelta, now: datetime) -> float:
    """The area's mean for a window: over all hours, or at this time of day if that is higher.

    One incident is added, so that an area that has had none does not have a rate of zero.
    """
    hourly = {hour: sum(cells[area, each] for each in _TYPES) for hour, cells in past.items()}
    rate = (sum(hourly.values()) + 1) / len(hourly)
    hour_now = minute_of(now - window / 2) // 60
    alike = [
        count
        for hour, count in hourly.items()
        if hour_now - hour >= 23 and (hour_now - hour) % 24 in (23, 0, 1)
    ]
    return max(rate, fmean(alike) if alike else 0) * (window / _HOUR)


def is_surge(count: int, usual: float, rules: Surges) -> bool:
    enough = count >= max(rules.minimum, rules.factor * usual)
    return enough and poisson_tail(count, usual) <= rules.chance


def changes(
    centre: Centre, counts: Counts, running: Mapping[str, SurgeEvent], now: datetime
) -> Iterator[SurgeEvent]:
    """The surges that start or end now. `running` holds those that have started, by area."""
    rules, window, past = centre.surges, counts.in_window(now), counts.past(now)
    for area, surge in running.items():
        by_type = window.get(area, Counter())
        usual = usual_count(area, past, rules.window, now) if past else surge.usual
        # Half as many again would have to be no surge, so that one at the limit does not flicker.
        if not is_surge(math.ceil(1.5 * by_type.total()), usual, rules):
            figures = {"count": by_type.total(), "usual": usual, "by_type": dict(by_type)}
            why = f"back to {_in_words(by_type, usual, rules)}"
            yield SurgeEnded(**(dict(surge) | figures | {"why": why}))
    if len(past) * _HOUR < rules.learning:
        return
    for area, by_type in window.items():
        count = by_type.total()
        if count < rules.minimum or area in running or area == ELSEWHERE:
            continue
        usual = usual_count(area, past, rules.window, now)
        if is_surge(count, usual, rules):
            odds = round(1 / max(poisson_tail(count, usual), 1e-9))
            yield SurgeStarted(
                surge=derive_id("surge", centre.id, area, counts.earliest_minute(area, now)),
                area=area,
                started_at=now,
                window_s=rules.window.total_seconds(),
                count=count,
                usual=usual,
                by_type=dict(by_type),
                why=f"{_in_words(by_type, usual, rules)} (from {len(past)} hours);"
                f" the chance of so many is at most 1 in {odds:,}",
            )


def _in_words(by_type: Counter[ServiceName], usual: float, rules: Surges) -> str:
    count, minutes = by_type.total(), rules.window // timedelta(minutes=1)
    types = ", ".join(f"{number} {name}" for name, number in by_type.most_common())
    incidents = f"{count} incident{'' if count == 1 else 's'}" + (f" ({types})" if types else "")
    return f"{incidents} in {minutes} min, where {usual:.{1 if usual >= 1 else 2}f} is usual"
