"""What the assigner remembers. `Case`, `Post` and `Duty` are stored as JSON documents."""

from dataclasses import dataclass, field
from datetime import datetime

from tocsin_common.events import Payload
from tocsin_common.model import AlarmStatus, ServiceName


class CannotError(Exception):
    """A wish that cannot be met. Nothing has changed."""


@dataclass(slots=True)
class Post:
    """One service of one incident: the place that a dispatcher fills."""

    #: When it was last assigned, or began to wait.
    since: datetime
    dispatcher: str | None = None
    accepted: bool = False
    accept_by: datetime | None = None
    #: Those who let `accept_by` pass in this round.
    lapsed: tuple[str, ...] = ()
    #: When the first of those who let it pass was asked.
    offered_at: datetime | None = None


@dataclass(slots=True)
class Case:
    """An open incident, as far as assigning it goes."""

    id: str
    number: int
    urgency: int
    posts: dict[ServiceName, Post] = field(default_factory=dict)
    #: When its first alarm reached Tocsin; kept only until it has had a dispatcher.
    received_at: datetime | None = None
    #: Who held each incident that was merged into it, for the case that this is undone.
    merged: dict[str, dict[ServiceName, str]] = field(default_factory=dict)
    alarm_status: AlarmStatus = "actual"

    @property
    def rank(self) -> tuple[bool, int, int]:
        """Real incidents come first, then the most urgent, then the oldest."""
        return self.alarm_status != "actual", -self.urgency, self.number

    @property
    def dispatchers(self) -> dict[ServiceName, str]:
        return {name: post.dispatcher for name, post in self.posts.items() if post.dispatcher}

    @property
    def accept_by(self) -> datetime | None:
        return min((post.accept_by for post in self.posts.values() if post.accept_by), default=None)


@dataclass(slots=True)
class Duty:
    on_duty: bool
    #: What the centre file last said, which tells an edit of the file from a mere restart.
    filed: bool
    #: The centre's count of assignments at this dispatcher's latest; 0 for none. A count orders
    #: assignments that share one instant, and no step of the clock can upset it.
    last_assignment: int = 0
    attended_until: datetime | None = None


@dataclass(slots=True)
class Seat:
    """A dispatcher, and the work that they hold."""

    id: str
    duty: Duty
    services: tuple[ServiceName, ...] = ()
    supervisor: bool = False
    load: int = 0
    incidents: set[str] = field(default_factory=set)

    def is_attended(self, now: datetime) -> bool:
        return self.duty.attended_until is not None and now < self.duty.attended_until

    def take(self, case: Case) -> None:
        if case.id not in self.incidents:
            self.incidents.add(case.id)
            self.load += case.urgency

    def give_up(self, case: Case) -> None:
        if case.id in self.incidents:
            self.incidents.remove(case.id)
            self.load -= case.urgency


@dataclass(slots=True)
class Outcome:
    """What one call to the board decided, and the ids of what it changed or removed."""

    now: datetime
    events: list[Payload] = field(default_factory=list)
    incidents: set[str] = field(default_factory=set)
    dispatchers: set[str] = field(default_factory=set)
    #: For each incident that got its first dispatcher, the seconds since its alarm arrived.
    delays: list[float] = field(default_factory=list)
