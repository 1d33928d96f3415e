"""What stands out on the console's board."""

from pydantic import Field

from tocsin_common import topics
from tocsin_common.events.envelope import Payload


class TroubleSeen(Payload):
    """A dispatcher has seen it, so it no longer stands out. Nothing else has changed."""

    event_type = "trouble.seen"
    topic = topics.DECISIONS

    incident: str
    trouble: str = Field(description="Its id on the board.")
    by: str
