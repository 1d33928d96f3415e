"""What goes on which radio channel, and when."""

from typing import Literal

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.commands import Command
from tocsin_common.events.envelope import Payload
from tocsin_common.model import Criticality, MessageType
from tocsin_common.radio_talk import ChannelOrder

Phase = Literal["early", "middle", "late"]
#: What moves from channel to channel as one: `initial`, `police`, `function:` and a function's
#: name, or else the message's type.
Traffic = str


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
    historic: bool = Field(False, description="From an imported report, and so never sent.")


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
    """Tells those who listen on `channel` of a change, or of an order that was refused."""

    event_type = "channel.announced"


class ChannelTaken(RadioEvent):
    """`channel` is now the incident's operations channel."""

    event_type = "channel.taken"

    shared: bool = False
    function: str | None = Field(None, description="Set if it is for this function alone.")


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


class OrderChannel(Command):
    event_type = "channel.order"
    topic = topics.ROUTER_COMMANDS

    incident: str
    order: ChannelOrder


class OrderOutcome(RadioEvent):
    order: ChannelOrder
    by: str | None = None
    message: str | None = Field(None, description="The line that gave it, if a line did.")


class ChannelOrdered(OrderOutcome):
    """A commander's order is in force."""

    event_type = "channel.ordered"


class ChannelRefused(OrderOutcome):
    """A line gave an order that cannot be followed. The refusal is announced on `channel`."""

    event_type = "channel.refused"


class MessageLinked(RadioEvent):
    """`message` is a COPY of, or a response to, the one in `answers`, which was on `channel`."""

    event_type = "message.linked"

    message: str
    answers: str
    link: Literal["copy", "response"]
    basis: Literal["name", "recency"] = Field(
        description="`name` if it fits what was asked, or names its sender. Only a COPY may not."
    )
    after_s: float = Field(description="From the one message's time to the other's.")
    settles: bool = Field(True, description="False if `answers` still waits for an answer.")
    logged_in: str | None = Field(None, description="Where `answers` was logged, before any merge.")


class AnswerMissing(RadioEvent):
    message: str
    message_type: MessageType
    raises: int = Field(description="How often it has been raised.")
    said_at: AwareDatetime | None = Field(None, description="The message's own time.")
    logged_in: str | None = Field(None, description="Where it was logged, before any merge.")


class MessageRaised(AnswerMissing):
    """A notification or request has no answer yet, and is queued again."""

    event_type = "message.raised"


class MessageRepeated(OnAir):
    """Sends a raised message again."""

    event_type = "message.repeated"

    message: str
    criticality: Criticality


class MessageUnanswered(AnswerMissing):
    """Raising it brought no answer: the dispatcher has to act."""

    event_type = "message.unanswered"

    loud: bool = Field(True, description="False only for a drill.")


class MessageLapsed(AnswerMissing):
    """Its incident was closed or merged while it was still unanswered."""

    event_type = "message.lapsed"


class MarkAnswered(Command):
    """A dispatcher's word on whether a request or notification has its answer."""

    event_type = "message.mark"
    topic = topics.ROUTER_COMMANDS

    incident: str
    message: str = Field(description="The sender's id.")
    answered: bool = True
    logged_in: str | None = Field(None, description="Needed if merged lines share the id.")


class MessageMarked(RadioEvent):
    """A dispatcher's mark, or a corrected type, changed whether it waits for an answer."""

    event_type = "message.marked"

    message: str
    state: Literal["answered", "waiting", "asks-nothing"]
    by: str
    logged_in: str = Field(description="Where it was logged, before any merge.")
