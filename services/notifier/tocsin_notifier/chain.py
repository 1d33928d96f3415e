"""A chain of calls as it is stored: one need of one incident, and the attempts made for it."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from tocsin_common.events import derive_id
from tocsin_common.events.escalations import EndReason, Outcome, StepKind
from tocsin_common.model import Incident, Placed
from tocsin_common.operations import Notice
from tocsin_common.roles import CarriedChain
from tocsin_notifier.directory import Need

ChainState = Literal["held", "drill", "refused", "running", "acknowledged", "exhausted"] | EndReason


@dataclass
class Attempt:
    number: int
    entry: str
    step: StepKind
    contact: str = field(repr=False)
    #: Kept, like the secret, so that a repeated send is the same to the letter.
    text: str = field(repr=False)
    secret: str = field(repr=False)
    started_at: datetime
    due: datetime
    link_expires: datetime
    #: `sending` until its channel has reported anything.
    state: Literal["sending"] | Outcome = "sending"

    @property
    def unsent(self) -> bool:
        return self.state in ("sending", "throttled")


@dataclass
class Callout:
    """One dispatch of someone on the roster."""

    kind: Literal["unit", "responder", "agency"]
    id: str
    at: datetime
    #: Those that an agency is asked for, or that a responder crews. When one sets out, it is over.
    units: list[str] = field(default_factory=list)
    #: They have set out, or are no longer wanted.
    over: bool = False
    #: Its incident had ended when it came, so it starts only if they are carried to another.
    awaits_merge: bool = False
    #: The wrong place, if it pages a correction. Setting out or arriving is no answer to that.
    corrects: Placed | None = None
    #: The order in words, if it pages a move-up or its end. Then there is no incident.
    move_up: str | None = None
    #: The new alerts, if it pages those to someone who was sent before.
    alerts: tuple[str, ...] = ()
    #: Why their call has changed or is over.
    notice: Notice | None = None
    #: It pages the notice alone, and no dispatch.
    only_notice: bool = False
    #: What a neighbour is asked for in words, by the ask's id, if its units are not named.
    wanted: dict[str, str] = field(default_factory=dict)

    @property
    def is_news(self) -> bool:
        """Only an acknowledgement shows that it was heard."""
        return bool(self.corrects or self.alerts or self.only_notice)

    @property
    def members(self) -> list[tuple[str, str]]:
        """The kind and id of each whose news can end it."""
        if self.move_up or (self.notice and self.notice.ends_the_call):
            return []
        return [(self.kind, self.id), *(("unit", unit) for unit in self.units)]

    def follows(self, unit: str) -> bool:
        """Whether it goes along when a merge or a split takes that unit to another incident."""
        if self.kind == "agency":
            return self.units == [unit] or (self.awaits_merge and unit in self.units)
        return self.kind == "unit"


@dataclass
class Chain:
    id: str
    incident: Incident
    need: Need
    trace: str
    state: ChainState = "held"
    attempts: list[Attempt] = field(default_factory=list)
    #: The roles that a message brought, which stand in for the directory.
    carried: CarriedChain | None = field(default=None, repr=False)
    #: Whether its sensitivity is that of the incident's own words, and so binds the other chains.
    marks_incident: bool = False
    #: Where the help is wanted, if a dispatcher named a place.
    place: Placed | None = None
    #: How many chains for this need had ended when a dispatcher started it.
    rerun: int = 0
    #: Set if it pages a dispatch, and then the roster stands in for the directory.
    callout: Callout | None = None
    #: The merged incidents that brought it, the latest merge last.
    came_with: tuple[str, ...] = ()

    @property
    def key(self) -> tuple[str, ...]:
        """Equal for two chains that would call the same people."""
        if self.callout is not None:
            return ("callout", self.id)
        if self.carried is None:
            return self.need.key
        return (*self.need.key, derive_id(self.carried.model_dump_json()))

    @property
    def where(self) -> Placed:
        return self.place or self.incident

    @property
    def current(self) -> Attempt | None:
        """The attempt on which the chain waits."""
        return self.attempts[-1] if self.state == "running" and self.attempts else None

    @property
    def takes_acknowledgements(self) -> bool:
        """It does for as long as somebody's coming is news to the dispatcher."""
        if self.callout is not None and self.callout.over:
            return False
        return self.state != "stopped" and self.incident.status == "open"

    def attempt(self, number: int) -> Attempt | None:
        return self.attempts[number - 1] if 1 <= number <= len(self.attempts) else None
