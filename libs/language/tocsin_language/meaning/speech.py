"""Tells a person's own words from an agency's name for a type of call."""

import re

from tocsin_common.model import Alarm
from tocsin_language.words import shorten

_WORD = re.compile(r"[^\W\d_]+")
#: Few call types have these, and few callers do without them.
_PERSONAL = frozenset(
    """i im ive me my we our us you your he hes him his she shes her they theyre them their it its
    theres is are was were has have had can cant wont isnt just got please pls the
    someone somebody mom mum dad husband wife son daughter brother sister grandma grandpa friend
    baby kid kids boy girl guy man lady male female
    yo mi mis nos el ella ellos la las lo los le se un una hay esta está estoy estamos que tiene
    tengo alguien""".split()  # noqa: SIM905
)
_LONGEST_TYPE = 7


def _words(text: str) -> list[str]:
    return _WORD.findall(shorten(text).lower())


def is_speech(text: str) -> bool:
    words = _words(text)
    return len(words) > _LONGEST_TYPE or not _PERSONAL.isdisjoint(words)


def is_plainly_a_call_type(text: str) -> bool:
    """Such as `FALL VICTIM` or `Traffic Collision`."""
    return not is_speech(text) and not any(word.islower() for word in shorten(text).split())


def said(alarm: Alarm) -> str:
    """The words to read, if any. A CAP alert is an official's notice, and not a caller's words."""
    if alarm.incident_report or (alarm.alert and alarm.alert.severity):
        return ""
    type_ = alarm.type if alarm.type and is_speech(alarm.type) else None
    text = "\n".join(filter(None, [type_, alarm.text]))
    return text if _words(text) else ""
