"""What goes on which radio channel, and when."""

from typing import Literal

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.envelope import Payload
from tocsin_common.model import Criticality, MessageType

Phase = Literal["early", "middle", "late"]
#: What moves from channel to channel as one: a type of message, less what has a channel of its own.
Traffic = Literal["initial", "police", "request", "notification", "response", "update"]


class RadioEvent(Payload):
    topic = topics.RADIO

    incident: str
    channel: int


class MessageQueued(RadioEvent):
    event_type = "message.queued"

    message: str = Field(description="The sender's id.")
    message_type: MessageType
    criticality: Criticality = 2
    phase: Phase | None = None
    age_s: float | None = Field(None, description="From the incident's first alarm to the message.")


class OnAir(RadioEvent):
    """An order to a radio gateway: send `text` on `channel` at `start`."""

    text: str = Field(description="With the drill mark and the incident's number, where due.")
    start: AwareDatetime
    airtime_s: float = Field(description="For how long the channel is kept for it.")
    wait_s: float = Field(description="From queueing to `start`.")
    drill: bool = False


class MessageSent(OnAir):
    event_type = "message.sent"

    message: str = Field(description="The sender's id.")
    message_type: MessageType
    criticality: Criticality
    sender: str | None = None
    cut: bool = Field(False, description="Whether the text was too long to be sent whole.")


class ChannelAnnounced(OnAir):
    """Tells those who listen on `channel` that traffic has left it."""

    event_type = "channel.announced"


class ChannelTaken(RadioEvent):
    """`channel` is now the incident's operations channel."""

    event_type = "channel.taken"

    shared: bool = False


class ChannelLent(RadioEvent):
    """`channel` carries the incident's early updates, until another incident needs it."""

    event_type = "channel.lent"


class ChannelReleased(RadioEvent):
    event_type = "channel.released"


class ChannelChanged(RadioEvent):
    """Traffic moves to `channel`. Its announcement now waits on `previous`."""

    event_type = "channel.changed"

    previous: int
    traffic: tuple[Traffic, ...]
