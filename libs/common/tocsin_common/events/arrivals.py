"""Alarms and messages on their way from intake, through the classifier, to dedup."""

from typing import Literal

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.envelope import Payload
from tocsin_common.model import Alarm, Message, MessageTyping, Typing


class AlarmAccepted(Payload):
    event_type = "alarm.accepted"
    topic = topics.ACCEPTED

    alarm: Alarm
    received_at: AwareDatetime
    bulk: bool = Field(False, description="It came in an import.")


class AlarmResent(Payload):
    """A known source and id came again with other content. It stays one alarm; both are kept."""

    event_type = "alarm.resent"
    topic = topics.TYPED

    alarm: Alarm = Field(description="The later copy.")


class AlarmTyped(Payload):
    event_type = "alarm.typed"
    topic = topics.TYPED

    alarm: Alarm
    received_at: AwareDatetime
    typing: Typing
    second_reading: Literal["live", "bulk"] | None = Field(
        None, description="Set if the second reader was asked for an opinion, by that lane."
    )


class MessageAccepted(Payload):
    event_type = "message.accepted"
    topic = topics.ACCEPTED

    message: Message


class MessageTyped(Payload):
    event_type = "message.typed"
    topic = topics.TYPED

    message: Message
    typing: MessageTyping
