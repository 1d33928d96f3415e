"""Alarms that were rejected, and so are no incident."""

import html
import re
from collections.abc import Iterator
from datetime import datetime

from pydantic_core import from_json

from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_console.attention.need import Need
from tocsin_console.attention.state import Rejections, State

#: Until dedup has taken it, an alarm is on its way to an incident.
_ON_THE_WAY = {
    (topics.ACCEPTED, "classifier"),
    (topics.TYPED, "dedup"),
}
_WORDS = 200
_TELLING_FIELDS = ("text", "type", "address")
_TELLING_TAGS = re.compile(r"<(?:\w+:)?(?:headline|description|areaDesc)>([^<]+)")
_NOT_YOURS = "It names no centre, so tell someone who has all centres to read it."


def needs(state: State, _centre: Centre, _now: datetime) -> Iterator[Need]:
    for each in filter(_are_alarms, state.rejections):
        yield Need(
            incident=None,
            kind="rejected-alarm",
            since=each.first_at,
            why=f"“{_words(each.record)}” made no incident: {each.reason[:_WORDS]}",
            count=each.letters,
            # Nobody knows how urgent it is.
            urgent=True,
            listed_at=each.last_at,
            why_for_one_centre=None if each.centre_known else _NOT_YOURS,
        )


def _are_alarms(letters: Rejections) -> bool:
    if letters.origin in (topics.ALARMS_IN, topics.ALARMS_BULK_IN):
        return True
    return (letters.origin, letters.service) in _ON_THE_WAY and not letters.of_messages


def _words(record: str) -> str:
    """What it says, as far as that can be made out; else its start."""
    try:
        fields = from_json(record, allow_partial="trailing-strings")
    except ValueError:
        fields = None
    for wrapper in ("data", "alarm"):
        if isinstance(fields, dict) and isinstance(fields.get(wrapper), dict):
            fields = fields[wrapper]
    if isinstance(fields, dict):
        said = [str(fields[name]) for name in _TELLING_FIELDS if fields.get(name)]
    else:
        said = [html.unescape(each) for each in _TELLING_TAGS.findall(record)]
    return " ".join((", ".join(said) or record).replace("\0", "").split())[:_WORDS]
