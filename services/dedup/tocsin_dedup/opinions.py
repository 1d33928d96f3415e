"""What the second reader's opinions do to an incident.

An opinion is kept apart from its alarm's own typing, and takes no part in matching: which alarms
merge does not depend on how soon it came.
"""

from collections.abc import Sequence

from tocsin_dedup.cases import MAX_KEYWORDS, Case
from tocsin_dedup.held_alarms import HeldAlarm


def heed_opinions(case: Case, alarms: Sequence[HeldAlarm]) -> list[str]:
    """Raises the incident to the opinions on its alarms, and returns what is new."""
    news = []
    for alarm in alarms:
        if (opinion := alarm.opinion) is None:
            continue
        corrected = set(case.set_by_hand) & set(alarm.corrected)
        if opinion.urgency > case.urgency and "urgency" not in corrected:
            news.append(f"urgency rises from {case.urgency} to {opinion.urgency}")
            case.lead_with(alarm.summary, opinion.urgency)
            case.urgency = opinion.urgency
        if opinion.services and "services" not in corrected:
            news += [f"also needs {each}" for each in opinion.services if each not in case.services]
            services = dict.fromkeys((*case.services, *opinion.services))
            if "services" not in case.set_by_hand and not any(map(_needs_other, alarms)):
                services.pop("other", None)
            case.services = tuple(services)
        for keyword in () if "keywords" in corrected else opinion.keywords:
            if keyword not in case.keywords and len(case.keywords) < MAX_KEYWORDS:
                news.append(f"new keyword {keyword}")
                case.keywords += (keyword,)
    return news


def _needs_other(alarm: HeldAlarm) -> bool:
    """`other` only holds the place of a service until one is known."""
    return "other" in alarm.services and not (alarm.opinion and alarm.opinion.services)
