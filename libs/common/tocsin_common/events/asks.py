"""What a neighbour is asked for, and what has come of it."""

from typing import Literal

from pydantic import AwareDatetime, Field

from tocsin_common.events.operations import Sending
from tocsin_common.events.orders import IncidentOrder
from tocsin_common.value import Value

#: `ended`: it is no longer wanted, or all that came for it has been released.
AskState = Literal["asked", "agreed", "on-its-way", "arrived", "declined", "ended"]
Answer = Literal["agreed", "on-its-way", "arrived", "declined", "ended"]
COMING: tuple[AskState, ...] = ("agreed", "on-its-way", "arrived")


class NeighbourAsk(Value):
    """Units of one type, asked of one neighbour. No page changes its state, even if it is
    acknowledged: only a recorded answer does, or the status of the units themselves."""

    id: str = Field(description="Unique in its centre. It stays the same through a merge.")
    incident: str
    agency: str
    type: str = Field(description="Empty if the agency was called with no unit named.")
    count: int
    units: tuple[str, ...] = Field((), description="Those of `count` that are on the board.")
    state: AskState = "asked"
    asked_at: AwareDatetime
    since: AwareDatetime = Field(description="When it entered this state.")

    @property
    def stands(self) -> bool:
        return self.state not in ("declined", "ended")

    @property
    def unnamed(self) -> int:
        """How many of them are not on the board."""
        return self.count - len(self.units) if self.stands else 0

    @property
    def coming(self) -> int:
        """How many count toward the run cards, besides the units on the board."""
        return self.unnamed if self.type and self.state in COMING else 0

    @property
    def what(self) -> str:
        named = f" ({', '.join(self.units)})" if self.units else ""
        return f"{self.count} {self.type}{named}" if self.type else f"help{named}"


class AskChanged(Sending):
    event_type = "ask.changed"

    ask: NeighbourAsk
    before: AskState | None = Field(None, description="None for a new one.")
    called: bool = Field(False, description="The neighbour should be paged for it.")
    withdrawn: int = Field(0, description="How many the neighbour need no longer send.")


class AskNeighbour(IncidentOrder):
    """Whatever the run cards ask for. The result has the id, as `ask`."""

    event_type = "ask.make"

    neighbour: str = Field(description="An agency's id or alias.")
    unit_type: str
    count: int = 1
    responder: str | None = Field(None, description="Who asks for it.")


class AnswerAsk(IncidentOrder):
    """Records what the neighbour said or did. `ended` withdraws the ask."""

    event_type = "ask.answer"

    ask: str
    state: Answer
    count: int | None = Field(None, description="If it sends fewer. The rest is declined.")
    was: AskState | None = Field(None, description="It is refused if the state is another by now.")
