"""A request that cannot be met in full: its cause, its ways out, and which one was taken."""

from typing import Annotated, Literal

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.commands import Command
from tocsin_common.events.envelope import Payload
from tocsin_common.model import Urgency
from tocsin_common.value import Value
from tocsin_common.ways_out import Action as Action
from tocsin_common.ways_out import WayOut as WayOut

NegotiationKind = Literal[
    "in-use", "training", "tool", "volunteers", "maintenance", "access", "strength", "category"
]
NegotiationState = Literal["open", "waiting", "settled", "lapsed"]
Name = Annotated[str, Field(min_length=1, max_length=200)]


class Negotiation(Value):
    """`open` needs a choice. `waiting` is in line, and may still be settled another way."""

    id: str
    number: int = Field(description="Counts up within a centre, so it gives the order of asking.")
    kind: NegotiationKind
    state: NegotiationState = "open"
    incident: str
    urgency: Urgency = Field(description="The incident's.")
    cause: str = Field(description="Why the request cannot be met, for a dispatcher to read.")
    asked_by: str = ""
    opened_at: AwareDatetime
    unit: str | None = Field(None, description="The one that was asked for, or is held up.")
    responder: str | None = None
    agency: str | None = None
    task: str | None = None
    role: str | None = Field(None, description="What the responder was to be.")
    needs: tuple[str, ...] = Field((), description="The unit types, tool or training wanted.")
    count: int | None = Field(None, description="How many units are wanted at the incident.")
    too_many: bool = Field(False, description="The incident has more than `count`.")
    held_by: str | None = Field(None, description="The incident that has the unit.")
    replaces: bool = Field(False, description="`unit` was sent, and another would go instead.")
    relieves: str | None = Field(None, description="Who was in charge when command was asked for.")
    road: str | None = Field(None, description="The one that is closed.")
    detour_m: float | None = None
    passed_over: tuple[str, ...] = Field((), description="Units since released from the incident.")
    alarm: str | None = Field(None, description="The key of the alarm that it follows in a split.")
    ways_out: tuple[WayOut, ...] = Field((), description="The best first. Empty once it is over.")
    chosen: WayOut | None = None
    chosen_by: str | None = None
    outcome: str | None = Field(None, description="What was done, or why it lapsed.")
    ended_at: AwareDatetime | None = None

    @property
    def over(self) -> bool:
        return self.state in {"settled", "lapsed"}


class NegotiationEvent(Payload):
    """Carries the whole negotiation as it now stands."""

    topic = topics.OPERATIONS

    negotiation: Negotiation
    was: NegotiationState | None = None
    by: str = ""
    loud: bool = Field(False, description="Whether it needs a dispatcher.")

    @property
    def subject(self) -> str:
        return self.negotiation.incident


class NegotiationOpened(NegotiationEvent):
    event_type = "negotiation.opened"


class NegotiationChanged(NegotiationEvent):
    """Its ways out, its place in line or its incident changed, or it was chosen to wait."""

    event_type = "negotiation.changed"

    incident_before: str | None = Field(None, description="Set if a merge or split moved it.")


class NegotiationSettled(NegotiationEvent):
    """It is over: `settled` by a way out, or `lapsed` with its cause or its incident."""

    event_type = "negotiation.settled"


class UnitTaken(Payload):
    """Tells `incident` that it has lost a unit to a more urgent one."""

    event_type = "negotiation.unit-taken"
    topic = topics.OPERATIONS

    incident: str
    unit: str
    taken_for: str
    negotiation: str
    by: str = ""
    loud: bool = True


class ChooseWayOut(Command):
    """Refused if that way out no longer applies; the negotiation then shows those that do."""

    event_type = "negotiation.choose"
    topic = topics.OPERATIONS_COMMANDS

    negotiation: Name
    way_out: str = Field(min_length=1, max_length=2000, description="The id of one of its ways.")

    @property
    def about(self) -> str:
        return self.negotiation


class ChooseForShortage(Command):
    """Takes one of the ways out that an incident's proposal lists, if it still applies."""

    event_type = "proposal.choose"
    topic = topics.OPERATIONS_COMMANDS

    incident: Name
    way_out: str = Field(min_length=1, max_length=2000, description="The id of one of its ways.")


class NeedNoMore(Command):
    """The incident does without what its run cards still ask for. `why` must give the reason."""

    event_type = "proposal.waive"
    topic = topics.OPERATIONS_COMMANDS

    incident: Name
    proposal: Name | None = Field(None, description="Refused if more is lacking than in this one.")


class RequestTool(Command):
    """Asks for a tool or a type of unit. One beyond the incident's alarm level is negotiated."""

    event_type = "negotiation.request-tool"
    topic = topics.OPERATIONS_COMMANDS

    incident: Name
    tool: Name
    responder: Name | None = Field(None, description="Who needs it.")
    count: int = Field(1, ge=1, le=100, description="How many more. Several are negotiated.")
    send: bool = Field(True, description="If not, a free unit is offered and a dispatcher chooses.")


class ReportUnavailable(Command):
    """A unit that was sent cannot be crewed, because its volunteers are not available."""

    event_type = "negotiation.report-unavailable"
    topic = topics.OPERATIONS_COMMANDS

    incident: Name
    unit: Name


class ReportClosedRoad(Command):
    """A unit on its way is held up, so that another may get there first."""

    event_type = "negotiation.report-closed-road"
    topic = topics.OPERATIONS_COMMANDS

    incident: Name
    unit: Name
    road: Name | None = None
    detour_m: float | None = Field(None, ge=0, le=1_000_000, description="How much farther it is.")


class StateNeed(Command):
    """The commander says how many units of a type the incident needs in all."""

    event_type = "negotiation.state-need"
    topic = topics.OPERATIONS_COMMANDS

    incident: Name
    unit_type: Name
    count: int = Field(ge=0, le=100)
