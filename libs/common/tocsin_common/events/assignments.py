"""Who works on what, as the assigner tells it, and the commands that the assigner takes."""

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.commands import Command
from tocsin_common.events.envelope import Payload
from tocsin_common.model import AlarmStatus, ServiceName


class AssignmentEvent(Payload):
    topic = topics.ASSIGNMENTS

    incident: str
    service: ServiceName


class IncidentAssigned(AssignmentEvent):
    event_type = "incident.assigned"

    dispatcher: str
    previous: str | None = None
    loads: dict[str, int] = Field({}, description="Each candidate's load before this choice.")
    accepted: bool = Field(False, description="They had accepted another part of the incident.")
    offered_at: AwareDatetime | None = Field(
        None, description="If it moved because nobody accepted it, when the first was asked to."
    )
    alarm_status: AlarmStatus = Field("actual", description="Anything but `actual` is a drill.")


class IncidentWaiting(AssignmentEvent):
    """Nobody is on duty to take it."""

    event_type = "incident.waiting"

    previous: str | None = None


class AssignmentDropped(AssignmentEvent):
    """An open incident no longer needs this service."""

    event_type = "assignment.dropped"


class IncidentAccepted(AssignmentEvent):
    event_type = "incident.accepted"

    dispatcher: str


class AcceptanceOverdue(AssignmentEvent):
    """It was not accepted in time, and stays where it is because nobody else is on duty."""

    event_type = "acceptance.overdue"

    dispatcher: str
    offered_at: AwareDatetime | None = Field(None, description="When the first was asked to.")


class ChoiceUnmet(Payload):
    """A further alarm named a dispatcher who cannot take the incident. Nothing changed."""

    event_type = "choice.unmet"
    topic = topics.ASSIGNMENTS

    incident: str
    dispatcher: str


class DutyChanged(Payload):
    event_type = "duty.changed"
    topic = topics.ASSIGNMENTS

    dispatcher: str
    on_duty: bool


class SeatAttended(Payload):
    """Someone has the console open at a seat. It is renewed while that holds, and is not answered.

    Each replaces the one before, so a time that has passed says that the seat is empty.
    """

    event_type = "seat.attended"
    topic = topics.ASSIGNER_COMMANDS

    dispatcher: str
    until: AwareDatetime


class SetDuty(Command):
    event_type = "duty.set"
    topic = topics.ASSIGNER_COMMANDS

    dispatcher: str
    on_duty: bool


class AcceptIncident(Command):
    event_type = "incident.accept"
    topic = topics.ASSIGNER_COMMANDS

    incident: str
    dispatcher: str


class TransferToColleague(Command):
    """Moves one service of an incident, or all that its holder has, to a dispatcher on duty.

    It takes effect at once, as `incident.assigned` events. A page sends the user's dispatcher id
    as `dispatcher`, and as `holder` whom it showed, so that the later of two transfers is refused.
    """

    event_type = "incident.transfer"
    topic = topics.ASSIGNER_COMMANDS

    incident: str
    to: str = Field(description="The colleague's id.")
    service: ServiceName | None = Field(None, description="Without it, all that the holder has.")
    dispatcher: str | None = Field(None, description="The sender's id, if they are a dispatcher.")
    holder: str | None = Field(
        None, description="Whose part moves: the sender's own or, for a supervisor, anyone's."
    )
    supervisor: bool = Field(
        False, description="The sender may move anyone's, whatever the centre file says."
    )
