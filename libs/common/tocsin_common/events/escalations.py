"""Chains of calls, as the notifier tells them, and the commands that the notifier takes."""

from typing import Literal

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.commands import Command
from tocsin_common.events.envelope import Payload
from tocsin_common.model import Flag, Incident
from tocsin_common.roles import Sensitivity

StepKind = Literal["default", "alternate", "complaint"]
#: `unavailable` means that the contact's channel is not set up.
Failure = Literal["busy", "declined", "voicemail", "silent", "error", "unavailable"]
#: Signs of life, none of which is an acknowledgement. `throttled`: a rate limit or full lines
#: delay the send.
Progress = Literal["throttled", "delivered", "ringing", "answering"]
Outcome = Literal["acknowledged"] | Progress | Failure
#: The last two are for one who was dispatched, and has set out or is no longer wanted.
EndReason = Literal["closed", "merged", "stopped", "answered", "released"]


class EscalationEvent(Payload):
    topic = topics.ESCALATIONS

    incident: str
    escalation: str = Field(description="The chain's id.")
    role: str = Field(description="Who is wanted: a role, or else the tasks.")
    loud: bool = Field(False, description="Whether a dispatcher has to act on it.")


class EscalationStarted(EscalationEvent):
    event_type = "escalation.started"

    entries: tuple[str, ...] = Field(description="The entries that it will try, the best first.")
    left_out: dict[str, str] = Field({}, description="Why other entries of the role are not tried.")
    flags: tuple[Flag, ...] = ()


class EscalationHeld(EscalationEvent):
    """A rule matched, but nobody is paged. A dispatcher can release any chain but a `drill`."""

    event_type = "escalation.held"

    reason: Literal["stale", "drill", "expired", "withdrawn"]


class EscalationRefused(EscalationEvent):
    """A message brought a chain that the centre does not allow, in whole or in part."""

    event_type = "escalation.refused"

    loud: bool = True
    whole: bool = Field(description="False if the contacts that are allowed are still tried.")


class EscalationNoted(EscalationEvent):
    """The chain stays as it is, though it was ordered again or its alert was cancelled."""

    event_type = "escalation.noted"

    reason: Literal["ordered-again", "alert-cancelled"]


class AttemptEvent(EscalationEvent):
    attempt: int = Field(description="Counts from 1 within the chain.")
    entry: str
    step: StepKind
    channel: str
    contact: str = Field(description="Without what may be secret: of a webhook, only the host.")


class AttemptStarted(AttemptEvent):
    event_type = "escalation.attempted"

    due: AwareDatetime = Field(description="When silence moves the chain on.")
    repeated: bool = Field(False, description="Whether a restart cut off the first send.")


class AttemptProgressed(AttemptEvent):
    event_type = "escalation.progressed"

    outcome: Progress


class AttemptFailed(AttemptEvent):
    event_type = "escalation.failed"

    outcome: Failure


class EscalationAcknowledged(AttemptEvent):
    """A person took the call, which ends the chain."""

    event_type = "escalation.acknowledged"

    late: bool = Field(False, description="Whether the chain had moved on from this contact.")
    first: bool = Field(True, description="False if someone else had acknowledged before.")


class NobodyReached(EscalationEvent):
    """Every contact failed, or no entry matched."""

    event_type = "escalation.exhausted"

    loud: bool = True
    attempts: int


class EscalationEnded(EscalationEvent):
    """The chain is no longer needed."""

    event_type = "escalation.ended"

    reason: EndReason


class EscalationMoved(EscalationEvent):
    """The chain carries on for `incident`, into which its own was merged."""

    event_type = "escalation.moved"

    previous: str
    returned: bool = Field(False, description="A merge is undone, and it goes back to its own.")


class AttemptReported(Payload):
    """What a channel or an acknowledgement link found out, on its way to the chain's owner."""

    event_type = "escalation.reported"
    topic = topics.NOTIFIER_COMMANDS

    incident: str
    escalation: str
    attempt: int
    outcome: Outcome


class AttemptInterrupted(Payload):
    """A restart found this attempt unsent or overdue. The notifier sends this to itself, so that it
    acts only after the reports that were already on their way."""

    event_type = "escalation.interrupted"
    topic = topics.NOTIFIER_COMMANDS

    incident: str
    escalation: str
    attempt: int


class StartEscalation(Command):
    """Starts a chain by hand, for a query in plain words or for a role and tasks. The decision's
    result names the `escalation`."""

    event_type = "escalation.start"
    topic = topics.NOTIFIER_COMMANDS

    incident: Incident = Field(description="As the sender last saw it.")
    query: str = Field("", max_length=1000)
    role: str | None = Field(None, max_length=200)
    tasks: tuple[str, ...] = Field((), max_length=20)
    sensitivity: Sensitivity = "unclassified"


class EscalationCommand(Command):
    topic = topics.NOTIFIER_COMMANDS

    escalation: str


class ReleaseEscalation(EscalationCommand):
    """Starts a chain that was held because its alarm was old."""

    event_type = "escalation.release"


class StopEscalation(EscalationCommand):
    event_type = "escalation.stop"
