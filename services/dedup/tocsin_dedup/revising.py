"""What an incident is once each of its alerts is replaced by its latest version."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from tocsin_dedup.cases import CANCELLED, EXPIRED, MAX_KEYWORDS, RESENT, UNKNOWN_REFERENCE, Case
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_dedup.opinions import heed_opinions
from tocsin_dedup.references import References


class Thread(NamedTuple):
    """One report as its sender now has it."""

    latest: HeldAlarm
    cancel: HeldAlarm | None


def revise(
    case: Case, alarms: Sequence[HeldAlarm], references: References, cause: HeldAlarm | None
) -> list[str]:
    """Returns what is new. The order in which the versions arrived makes no difference."""
    before = replace(case)
    threads = _threads(alarms, references)
    reports = [each.latest for each in threads if not each.latest.withdrawn]
    _restate(case, reports or [each.latest for each in threads])
    heed_opinions(case, reports)
    live = [each.latest for each in threads if not (each.cancel or each.latest.withdrawn)]
    ends = [each.expires for each in live if each.expires]
    case.withdrawn, case.expires = not live, max(ends) if live and len(ends) == len(live) else None
    _flag(case, alarms, threads, cause)
    news = _news(before, case)
    if cause and cause.kind != "alert":
        news.append(f"the {cause.kind} says: {cause.summary}")
    return news


def _threads(alarms: Sequence[HeldAlarm], references: References) -> list[Thread]:
    threads: list[Thread] = []
    seen: set[HeldAlarm] = set()
    for alarm in sorted(alarms, key=lambda each: each.kind != "alert"):
        if alarm in seen:
            continue
        family = references.later([alarm])
        if alarm.kind != "alert":
            family = references.later([*references.earlier(alarm), alarm])
        seen.update(family)
        versions = [each for each in family if not each.withdrawn] or family[:1]
        latest, *updates = sorted(versions, key=lambda each: (each.kind != "alert", each.at))
        for update in updates:
            latest = _updated(latest, update)
        cancel = next((each for each in family if each.kind == "cancel"), None)
        threads.append(Thread(latest, cancel))
    return threads


def _updated(old: HeldAlarm, new: HeldAlarm) -> HeldAlarm:
    """What the update leaves unsaid still holds."""
    stated = new.version and new.version.states_urgency
    place = new if new.position or new.address else old
    return replace(
        new,
        urgency=new.urgency if stated else max(old.urgency, new.urgency),
        opinion=new.opinion if stated else new.opinion or old.opinion,
        keywords=new.keywords or old.keywords,
        services=new.services if new.keywords or new.services != ("other",) else old.services,
        position=new.position or (old.position if new.address in (None, old.address) else None),
        address=place.address,
        postal_code=place.postal_code,
        candidates=place.candidates,
        flags=place.flags,
        correction=place.correction,
    )


def _restate(case: Case, reports: Sequence[HeldAlarm]) -> None:
    """No service is called off, and what a dispatcher has set is never lowered or taken away."""
    urgency = max(each.urgency for each in reports)
    case.urgency = max(urgency, case.urgency) if "urgency" in case.set_by_hand else urgency
    keywords = [word for each in reports for word in each.keywords]
    kept = case.keywords if "keywords" in case.set_by_hand else ()
    case.keywords = tuple(dict.fromkeys((*kept, *keywords)))[:MAX_KEYWORDS]
    services = [service for each in reports for service in each.services]
    by_hand = "services" in case.set_by_hand
    called = [each for each in case.services if by_hand or each != "other" or each in services]
    case.services = tuple(dict.fromkeys((*called, *services)))
    case.summary = reports[0].summary
    if case.correction:
        return
    leading = next((each for each in reports if each.position), reports[0])
    case.move_to(leading.place())
    case.address = next((each.address for each in reports if each.address), None)
    case.postal_code = next((each.postal_code for each in reports if each.postal_code), None)


def _flag(
    case: Case, alarms: Sequence[HeldAlarm], threads: Sequence[Thread], cause: HeldAlarm | None
) -> None:
    if any(each.kind == "alert" for each in alarms):
        # What a bare Cancel lacked, such as a type, the original has now supplied.
        lacked = {flag.code for each in alarms if each.withdrawn for flag in each.flags}
        lacked -= {flag.code for each in alarms if not each.withdrawn for flag in each.flags}
        for code in (UNKNOWN_REFERENCE, *(lacked - {RESENT})):
            case.unflag(code)
    if cause and not cause.withdrawn:
        case.take_flags(cause)
    if cause and cause.kind == "error":
        case.flag("alert-error", f"{cause.source} reports an error: {cause.summary}")
    if cancel := next((each.cancel for each in threads if each.cancel), None):
        detail = f"{cancel.source} cancelled its alert; close the incident if it is over"
        case.flag(CANCELLED, f"{detail}: {cancel.summary}")
    if case.expires and case.expires <= max(each.received_at for each in alarms):
        case.flag(EXPIRED, f"the alert expired at {case.expires.isoformat()}")
    else:
        case.unflag(EXPIRED)


def _news(old: Case, new: Case) -> list[str]:
    news = []
    if old.urgency != new.urgency:
        way = "rises" if new.urgency > old.urgency else "falls"
        news.append(f"urgency {way} from {old.urgency} to {new.urgency}")
    news += [f"also needs {each}" for each in new.services if each not in old.services]
    news += [f"new keyword {each}" for each in new.keywords if each not in old.keywords]
    news += [f"no longer {each}" for each in old.keywords if each not in new.keywords]
    if new.position and new.position != old.position:
        news.append("position {:.5f}, {:.5f}".format(*new.position))
    if new.address and new.address != old.address:
        news.append(f"address {new.address}")
    if new.summary != old.summary:
        news.append("new text")
    codes = {flag.code for flag in old.flags}
    return news + [f"flagged {flag.code}" for flag in new.flags if flag.code not in codes]
