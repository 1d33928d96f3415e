"""The life of an incident, as dedup tells it, and the commands that dedup takes."""

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.answers import Answer
from tocsin_common.events.commands import Command
from tocsin_common.events.envelope import Payload
from tocsin_common.model import (
    AlarmBrief,
    Criticality,
    Incident,
    Longitude,
    Message,
    MessageType,
    MessageTyping,
    Placed,
    ServiceName,
    Urgency,
)
from tocsin_common.reports import UnitTimes
from tocsin_common.value import Value

MAX_ADDRESS = 300


class IncidentEvent(Payload):
    """Carries the incident as it now stands, so that a reader needs no earlier event."""

    topic = topics.INCIDENTS

    incident: Incident

    @property
    def incidents(self) -> tuple[Incident, ...]:
        """Every incident that this event changed."""
        return (self.incident,)


class IncidentOpened(IncidentEvent):
    event_type = "incident.opened"

    alarm: AlarmBrief


class AlarmMerged(IncidentEvent):
    event_type = "alarm.merged"

    alarm: AlarmBrief
    distance_m: float
    seconds: float
    shared_keywords: tuple[str, ...]
    news: tuple[str, ...] = Field((), description="What the alarm adds, for the dispatcher.")
    loud: bool = Field(False, description="It has raised the urgency to 4 or 5.")


class Correction(Value):
    """What a person set, in place of what the incident was typed as."""

    urgency: Urgency | None = None
    services: tuple[ServiceName, ...] | None = None


class IncidentChanged(IncidentEvent):
    event_type = "incident.changed"

    alarm: AlarmBrief | None = Field(None, description="The alarm that changed it, if one did.")
    place_before: Placed | None = Field(None, description="Set if a person corrected its place.")
    answered: tuple[Answer, ...] = Field((), description="The answers that changed it, if any did.")
    by_second_reader: bool = Field(
        False, description="It tells of that reader's opinion on `alarm`."
    )
    loud: bool = Field(False, description="That opinion, or an answer, made it a threat to life.")
    corrected: Correction | None = Field(None, description="Set if a person changed its typing.")


class IncidentsMerged(IncidentEvent):
    """A dispatcher merged `absorbed`, with all its alarms, into `incident`."""

    event_type = "incident.merged"

    absorbed: Incident

    @property
    def incidents(self) -> tuple[Incident, ...]:
        return (self.absorbed, self.incident)


class AlarmSplit(IncidentEvent):
    """A dispatcher took `alarm` out of `origin`; `incident` is the one that now holds it.

    That is a new one, unless a merge is undone. Then there is one event for each alarm that goes
    back, and all show both incidents as they are in the end.
    """

    event_type = "incident.split"

    origin: Incident
    alarm: AlarmBrief
    restored: bool = Field(False, description="`incident` was merged into `origin`, and is open.")
    further: bool = Field(False, description="An earlier event has told of the same undoing.")

    @property
    def undoes_merge(self) -> bool:
        """True of just one event for each merge that is undone."""
        return self.restored and not self.further

    @property
    def incidents(self) -> tuple[Incident, ...]:
        return (self.origin, self.incident)


class IncidentClosed(IncidentEvent):
    event_type = "incident.closed"

    closed_at: AwareDatetime | None = Field(None, description="An imported report's own time.")


class IncidentRecalled(Payload):
    """After a restore, tells a service that the archive lacked of an incident that is open."""

    event_type = "incident.recalled"
    topic = topics.INCIDENTS

    incident: Incident

    @property
    def subject(self) -> None:
        return None


class ReportImported(Payload):
    """What an incident's report says besides its alarm and its messages."""

    event_type = "report.imported"
    topic = topics.INCIDENTS

    incident: str
    units: tuple[UnitTimes, ...] = ()
    incident_comments: str | None = None
    other_lines: tuple[str, ...] = ()


class MessageLogged(Payload):
    """A message found its incident. It follows that incident's opening on the same topic, so no
    later service has to hold messages back."""

    event_type = "message.logged"
    topic = topics.INCIDENTS

    incident: Incident
    message: Message
    typing: MessageTyping


class MessageCorrected(Payload):
    """A dispatcher corrected a message's typing, or confirmed it. It is not sent again."""

    event_type = "message.corrected"
    topic = topics.INCIDENTS

    incident: str = Field(description="Where it was logged, which may since have been merged.")
    message: Message
    by: str
    before: MessageTyping
    after: MessageTyping


class MessageMoved(Payload):
    """A dispatcher moved a line from the log of `origin` to `incident`. It is not sent again."""

    event_type = "message.moved"
    topic = topics.INCIDENTS

    incident: Incident
    origin: str = Field(description="Where it was logged, which may since have been merged.")
    message: Message
    typing: MessageTyping
    by: str


class IncidentCommand(Command):
    topic = topics.DEDUP_COMMANDS

    incident: str


class CloseIncident(IncidentCommand):
    event_type = "incident.close"


class MergeIncident(IncidentCommand):
    event_type = "incident.merge"

    into: str


class UnmergeIncident(IncidentCommand):
    """Undoes the merge of `incident` into another."""

    event_type = "incident.unmerge"


class SplitAlarm(IncidentCommand):
    event_type = "alarm.split"

    alarm: str = Field(description="The alarm's key, or its sender's id if that is unique.")


class ChangeIncident(IncidentCommand):
    """Sets the fields that are given. An address or a position replaces the whole place."""

    event_type = "incident.change"

    urgency: Urgency | None = None
    services: tuple[ServiceName, ...] | None = Field(None, min_length=1)
    keywords: tuple[str, ...] | None = None
    add_services: tuple[ServiceName, ...] = Field((), description="Besides those that it has.")
    seen_services: tuple[ServiceName, ...] | None = Field(
        None, description="As the sender saw them. If they have changed since, it is refused."
    )
    seen_keywords: tuple[str, ...] | None = Field(None, description="Like `seen_services`.")
    address: str | None = Field(None, max_length=MAX_ADDRESS, description="Alone, it is looked up.")
    lat: Longitude | None = Field(None, description="Over 90 only if the two are swapped.")
    lon: Longitude | None = Field(None, description="A position alone gets its nearest address.")
    keep_unplaced: bool = Field(False, description="Takes an unsure address with no position.")
    seen_place: Placed | None = Field(None, description="Like `seen_services`.")


class CorrectMessage(IncidentCommand):
    """The incident may be a closed one."""

    event_type = "message.correct"

    message: str = Field(description="The sender's id.")
    type: MessageType
    kind: str | None = None
    criticality: Criticality | None = None


class MoveMessage(IncidentCommand):
    """Either incident may be a closed one."""

    event_type = "message.move"

    message: str = Field(description="The sender's id.")
    to: str
