"""A logged line, as the router keeps it to tell what answers what."""

from dataclasses import dataclass, field
from datetime import datetime

from tocsin_common.events.radio import Traffic
from tocsin_common.model import MessageType


@dataclass(frozen=True, slots=True)
class Share:
    """What one line gave of what another asked for."""

    what: str
    party: str
    #: The serial of the line that gave it.
    line: int
    number: int = 1


@dataclass(slots=True)
class Call:
    """A message that can be answered. It is stored as it stands: add only optional fields."""

    incident: str
    id: str
    type: MessageType
    at: datetime
    sender: str | None
    text: str
    criticality: int
    channel: int
    traffic: Traffic
    drill: bool = False
    trace: str = ""
    serial: int = 0
    #: The serial of its latest transmission.
    transmission: int = 0
    answered: bool = False
    copied_by: list[str | None] = field(default_factory=list)
    due: datetime | None = None
    raises: int = 0
    #: Whether raising it is over, and it is left with the dispatcher.
    overdue: bool = False
    #: The incident that logged it, if that has since been merged into `incident`.
    merged_from: str | None = None
    shares: list[Share] = field(default_factory=list)
    #: Those whose word a dispatcher has ruled to be no answer to it.
    ruled_out: list[str] = field(default_factory=list)
    #: Whether it was answered by a COPY or a dispatcher's mark, and so whatever its shares.
    vouched: bool = False

    @property
    def logged_in(self) -> str:
        return self.merged_from or self.incident

    @property
    def waits(self) -> bool:
        return self.due is not None or self.overdue

    @property
    def asks(self) -> bool:
        return self.type in ("notification", "request") and self.traffic != "initial"
