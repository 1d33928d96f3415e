"""What goes on which radio channel, and when."""

from pydantic import Field

from tocsin_common import topics
from tocsin_common.events.envelope import Payload
from tocsin_common.model import MessageType


class MessageQueued(Payload):
    event_type = "message.queued"
    topic = topics.RADIO

    incident: str
    message: str = Field(description="The sender's id.")
    message_type: MessageType
    channel: int
