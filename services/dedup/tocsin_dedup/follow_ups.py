"""What a later call makes of an incident whose first calls said little."""

from typing import TYPE_CHECKING

from tocsin_common.addresses import read_address
from tocsin_dedup.places import is_same_address
from tocsin_language.particulars import THREAT_TO_LIFE

if TYPE_CHECKING:
    from tocsin_dedup.cases import Case
    from tocsin_dedup.held_alarms import HeldAlarm


def follow_up(case: "Case", alarm: "HeldAlarm") -> list[str]:
    """A silent or untyped incident takes the first real account. Returns what is new.

    No service is called off, as a crew may be on its way, and what a person set stands.
    """
    was_silent, news = case.is_silent, _take_address_in_words(case, alarm)
    if alarm.is_silent or not (was_silent or (alarm.keywords and not case.keywords)):
        return news
    if was_silent:
        news.append("the silent caller has now spoken")
        case.summary = alarm.summary
        if "keywords" not in case.set_by_hand:
            case.keywords = ()
        news += _move(case, alarm)
    elif case.urgency < THREAT_TO_LIFE or alarm.urgency >= case.urgency:
        case.put_first(alarm.summary)
    if alarm.keywords:
        case.unflag("untyped")
        if "services" not in case.set_by_hand:
            news += [f"also needs {each}" for each in alarm.services if each not in case.services]
            called = (each for each in case.services if each != "other")
            case.services = tuple(dict.fromkeys((*alarm.services, *called)))
    return news


def _take_address_in_words(case: "Case", alarm: "HeldAlarm") -> list[str]:
    """A text that only says where must not be left out of sight behind the first."""
    if not alarm.caller or any(each.position or each.address for each in (case, alarm)):
        return []
    case.address = alarm.spot_address
    return [f"address {case.address}"] if case.address else []


def _move(case: "Case", alarm: "HeldAlarm") -> list[str]:
    """From where the phone was to where the caller says, unless that is vaguer."""
    if case.correction or not (case.position or case.address):
        return []
    if not alarm.position and (
        not read_address(alarm.address).is_spot or is_same_address(alarm.address, case.address)
    ):
        return []
    before, after = case.place().placed(), alarm.place().placed()
    if after.position == before.position and after.address in (None, before.address):
        return []
    case.move_to(alarm.place())
    return [f"place from {before.place_in_words()} to {after.place_in_words()}"]
