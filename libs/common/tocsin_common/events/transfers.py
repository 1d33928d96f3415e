"""Handing an incident to another centre. Dedup owns it, on both sides.

Each command is sent to the centre of the `incident` that it names, and gives its reason in `why`.
An open incident's flags tell where its transfer stands, and their details say so in words:

- `transfer-sent`: it waits for the other centre's answer, and takes `WithdrawTransfer`.
- `transfer-received`: it waits for this centre's `AcceptTransfer` or `DeclineTransfer`.
- `transfer-overdue`, `transfer-declined`, `transfer-crossed`: the sender should look at it.

Once accepted, the sender's incident is closed with `transferred_to` set to the new one, whose
`transferred_from` points back.
"""

from typing import Literal

from pydantic import Field

from tocsin_common import topics
from tocsin_common.events.envelope import Payload
from tocsin_common.events.incidents import IncidentCommand, IncidentEvent
from tocsin_common.model import Alarm, Incident, Typing
from tocsin_common.value import Value

SENT = "transfer-sent"
RECEIVED = "transfer-received"
OVERDUE = "transfer-overdue"
DECLINED = "transfer-declined"
CROSSED = "transfer-crossed"
TRANSFER_FLAGS = (SENT, RECEIVED, OVERDUE, DECLINED, CROSSED)


class TransferToCentre(IncidentCommand):
    """Offers the whole incident to another centre of this installation."""

    event_type = "transfer.offer"

    to: str = Field(description="The other centre's id.")


class WithdrawTransfer(IncidentCommand):
    """For an incident flagged `transfer-sent`. An acceptance that is already on its way wins."""

    event_type = "transfer.withdraw"


class AcceptTransfer(IncidentCommand):
    """For an incident flagged `transfer-received`."""

    event_type = "transfer.accept"


class DeclineTransfer(IncidentCommand):
    """For an incident flagged `transfer-received`, which it closes. `why` is required."""

    event_type = "transfer.decline"


class TransferEvent(IncidentEvent):
    """A step of a transfer, as one of the two centres tells it of its own incident."""

    transfer: str = Field(description="The transfer's id, which is the same in both centres.")
    other_centre: str
    other_incident: str | None = None
    loud: bool = Field(False, description="Whether the incident's dispatchers must be alerted.")


class TransferOffered(TransferEvent):
    event_type = "transfer.offered"


class TransferReceived(TransferEvent):
    event_type = "transfer.received"


class TransferUpdated(TransferEvent):
    """The sender's incident changed before it was handed over, and the news was passed on."""

    event_type = "transfer.updated"


class TransferAccepted(TransferEvent):
    event_type = "transfer.accepted"


class TransferDeclined(TransferEvent):
    event_type = "transfer.declined"


class TransferWithdrawn(TransferEvent):
    event_type = "transfer.withdrawn"


class TransferOverdue(TransferEvent):
    """There was no answer in time. The offer stands, and the sender is still responsible."""

    event_type = "transfer.overdue"


class TransferCrossed(TransferEvent):
    """An acceptance and a withdrawal passed each other."""

    event_type = "transfer.crossed"


class Dispatch(Payload):
    """What one centre's dedup tells another's. The envelope names the centre that it is for."""

    topic = topics.DEDUP_COMMANDS

    transfer: str
    from_centre: str


class OfferedAlarm(Value):
    alarm: Alarm
    typing: Typing


class Offer(Dispatch):
    """The incident as it stands. It is sent again, with a higher revision, when it changes."""

    event_type = "handover.offered"

    revision: int
    incident: Incident
    alarms: tuple[OfferedAlarm, ...] = Field(min_length=1)


class Recall(Dispatch):
    event_type = "handover.recalled"


class Answer(Dispatch):
    event_type = "handover.answered"

    answer: Literal["received", "accepted", "declined", "released"]
    revision: int = Field(description="The latest revision of the offer that it answers.")
    incident: str | None = Field(description="The receiving centre's incident.")
