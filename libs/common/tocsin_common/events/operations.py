"""What the operations service tells. Its commands are in `orders`.

An event carries the whole new state of what changed, so a reader needs no earlier one. `incident`
is where it happened: for a release, the incident that was left.
"""

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.envelope import Payload
from tocsin_common.model import Incident, Latitude, Longitude
from tocsin_common.operations import (
    AgencyState,
    AidAsk,
    AidState,
    CommandState,
    Link,
    MoveUp,
    Notice,
    Proposal,
    ResponderState,
    RollCall,
    State,
    TaskStage,
    TaskState,
    UnitState,
)
from tocsin_common.structure import Status
from tocsin_common.value import Value


class OperationsEvent(Payload):
    topic = topics.OPERATIONS

    incident: str | None = None
    by: str = ""
    loud: bool = Field(False, description="Whether a dispatcher must be alerted.")


class ListedAgency(Value):
    id: str
    name: str


class RosterAnnounced(OperationsEvent):
    """Some of the roster, which is new or has changed. A long one comes in several events."""

    event_type = "roster.announced"

    agencies: tuple[ListedAgency, ...] = ()
    units: tuple[UnitState, ...] = ()
    responders: tuple[ResponderState, ...] = ()
    removed_agencies: tuple[str, ...] = ()
    removed_units: tuple[str, ...] = ()
    removed_responders: tuple[str, ...] = ()


class Sending(OperationsEvent):
    """It may send someone out."""

    scene: Incident | None = Field(
        None, description="Set when they are newly dispatched there, or have a notice there."
    )
    notice: Notice | None = Field(None, description="Set when it is new, and should be paged.")


class UnitChanged(Sending):
    """A unit that is dormant and not `listed` is gone after this."""

    event_type = "unit.changed"

    unit: UnitState
    before: State
    status_before: Status
    incident_before: str | None = Field(None, description="Differs when it comes, goes or moves.")
    skipped: tuple[Status, ...] = Field((), description="Steps that nobody reported.")


class UnitDispatched(UnitChanged):
    """The unit is sent to an incident, and should be paged. One that went by itself is not."""

    event_type = "unit.dispatched"

    drill: bool = False
    summary: str = ""
    keywords: tuple[str, ...] = ()
    urgency: int | None = None
    address: str | None = None
    lat: Latitude | None = None
    lon: Longitude | None = None


class UnitOverdue(UnitChanged):
    """It did not turn out in time, or has been silent too long: see `unit.overdue`."""

    event_type = "unit.overdue"


class UnitMovedUp(UnitChanged):
    """The unit is ordered to another station or back to its own, and should be paged."""

    event_type = "unit.moved-up"

    ended: MoveUp | None = Field(None, description="Set if it is ordered back.")


def move_up_subject(centre: str, unit: str) -> str:
    """What stands for the incident in the pages of a unit's move-ups, and in their events."""
    return f"{centre}-move-up-{unit}"


class UnitMoved(OperationsEvent):
    """A new position. It is on no incident's timeline."""

    event_type = "unit.moved"

    unit: str
    lat: Latitude
    lon: Longitude
    at: AwareDatetime


class ReportQuestioned(OperationsEvent):
    """A unit's report, or a line of the log, broke a rule and was not followed."""

    event_type = "report.questioned"

    rule: str
    about: str | None = Field(None, description="The id of the unit or responder.")
    holder: str | None = None
    role: str | None = Field(None, description="The role or task for which training is lacking.")
    message: str | None = Field(None, description="The id of the line, if it was one.")


class ResponderChanged(Sending):
    """A responder who is dormant and not `listed` is gone after this."""

    event_type = "responder.changed"

    responder: ResponderState
    before: State
    called: bool = Field(False, description="They are sent, and should be paged.")
    incident_before: str | None = None


class AgencyChanged(Sending):
    event_type = "agency.changed"

    agency: AgencyState
    before: State
    called: bool = Field(False, description="It is asked to come, and is paged if a neighbour.")
    merged_from: str | None = Field(None, description="The incident whose part it now has too.")


class CommandChanged(OperationsEvent):
    """Command was taken, handed over or given up."""

    event_type = "command.changed"

    command: CommandState
    before: str | None = Field(None, description="Who had it.")


class TaskChanged(OperationsEvent):
    event_type = "task.changed"

    task: TaskState
    before: TaskStage | None = Field(None, description="None for a new task.")


class AidChanged(OperationsEvent):
    event_type = "aid.changed"

    aid: AidState
    level_before: int = Field(1, description="The incident's alarm level for this type.")


class AidLowered(OperationsEvent):
    """An alarm level has fallen. It releases no unit, and is loud if any is to be turned back."""

    event_type = "aid.lowered"

    service: str
    level: int
    level_before: int
    spare: tuple[str, ...] = Field((), description="Units on their way that are no longer needed.")
    withdrawn: tuple[AidAsk, ...] = Field((), description="What neighbours need no longer send.")


class RelationsChanged(OperationsEvent):
    """All that began and ended at `incident` in one step. The events before it tell the same in
    words, so it is not on the timeline."""

    event_type = "relations.changed"

    began: tuple[Link, ...] = ()
    ended: tuple[Link, ...] = ()

    @property
    def subject(self) -> None:
        return None


class RollCallChanged(OperationsEvent):
    event_type = "roll-call.changed"

    roll_call: RollCall


class ProposalChanged(OperationsEvent):
    event_type = "proposal.changed"

    proposal: Proposal
