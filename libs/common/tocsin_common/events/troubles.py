"""What stands out on the console's board."""

from pydantic import Field

from tocsin_common import topics
from tocsin_common.events.envelope import Payload


class TroubleSeen(Payload):
    """A dispatcher has seen a need, which silences it for a while, or has acknowledged news."""

    event_type = "trouble.seen"
    topic = topics.DECISIONS

    incident: str = Field(description="For a need that has none, the centre's id.")
    trouble: str = Field(description="Its id on the board.")
    by: str
    acknowledged: tuple[str, ...] = Field((), description="Earlier news that it also ends.")


class ReachedByHand(Payload):
    """A dispatcher has reached, in another way, a role that a chain of calls did not."""

    event_type = "role.reached"
    topic = topics.DECISIONS

    incident: str
    role: str
    by: str
