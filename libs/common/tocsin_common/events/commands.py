"""What all commands share, and the answer that each gets."""

from typing import Literal

from pydantic import Field, JsonValue

from tocsin_common import topics
from tocsin_common.events.envelope import Payload
from tocsin_common.value import Value


class AsSeen(Value):
    """One thing as the sender of a command saw it."""

    kind: Literal[
        "unit", "responder", "task", "command", "incident", "entry", "bulletin", "danger", "place"
    ]
    id: str = Field(max_length=1000, pattern=r"^[^\x00]+$", description="A command's incident.")
    state: dict[str, JsonValue] = Field(
        min_length=1, description="Its fields as they were read. Those that matter are compared."
    )


class Command(Payload):
    """A wish sent to the service that owns the thing. The runtime answers each with a decision."""

    by: str = Field(description="Who asks.")
    based_on: tuple[AsSeen, ...] = Field(
        (), description="What the sender saw. If that has changed, it is refused with the news."
    )

    @property
    def about(self) -> str | None:
        """The id of the thing that it would change, for the audit log."""
        others = (getattr(self, name, None) for name in ("escalation", "entry", "dispatcher"))
        return self.subject or next((each for each in others if isinstance(each, str)), None)


class CommandDecided(Payload):
    """`why` gives the reason for a refusal."""

    event_type = "command.decided"
    topic = topics.DECISIONS

    command: str = Field(description="The id of the command's event.")
    command_type: str
    by: str
    accepted: bool
    about: str | None = Field(None, description="The id of what the command was about.")
    effects: tuple[str, ...] = Field((), description="The ids of the events that it caused.")
    result: dict[str, JsonValue] = Field({}, description="Such as the id of a new incident.")
