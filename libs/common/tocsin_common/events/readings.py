"""An alarm's way to the second reader and back, beside its way to a dispatcher.

Each request ends in an `alarm.read`, or in an `incident.changed` that has `by_second_reader`.
"""

from typing import Literal

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.envelope import Payload
from tocsin_common.model import Alarm, Typing

ReaderState = Literal["starting", "reading", "unavailable", "off"]


class ReadingWanted(Payload):
    event_type = "reading.wanted"
    topic = topics.READINGS

    alarm: Alarm = Field(description="Without its attachments.")
    received_at: AwareDatetime
    typing: Typing = Field(description="That of the rules.")


class BulkReadingWanted(ReadingWanted):
    """For an imported or an old alarm."""

    event_type = "reading.wanted.bulk"
    topic = topics.READINGS_BULK


class OpinionGiven(Payload):
    """The second reader raises an alarm's typing. It holds the alarm, which it may overtake."""

    event_type = "opinion.given"
    topic = topics.TYPED

    alarm: Alarm = Field(description="Without its attachments.")
    received_at: AwareDatetime
    typing: Typing = Field(description="That of the rules.")
    raised: Typing


class AlarmRead(Payload):
    """The second reader is done with an alarm, and no incident has changed."""

    event_type = "alarm.read"
    topic = topics.TYPED

    alarm: str = Field(description="Its key.")
    incident: str | None = Field(None, description="Set if an opinion came after it had ended.")


class ReaderReported(Payload):
    """How a centre's second reader is doing, told at each start and each change."""

    event_type = "reader.reported"
    topic = topics.TYPED

    state: ReaderState
