"""A centre as it stands, as plain data. `loading` fills it, and the rules read it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from tocsin_common.events.negotiations import Negotiation
from tocsin_common.model import Incident
from tocsin_common.operations import Proposal, RollCall, TaskState, UnitState
from tocsin_console.attention.reaching import Reaching


class Told(NamedTuple):
    """The latest event on one matter. `since` is when the matter entered its `phase`."""

    event: str
    type: str
    at: datetime
    why: str
    since: datetime
    loud: bool = False
    phase: str = ""
    doc: str | None = None
    acknowledged: bool = False


class Run(NamedTuple):
    """A unit that was sent to an incident, and may have left it since."""

    unit: str
    type: str
    arrived: bool


class Sighting(NamedTuple):
    by: str
    at: datetime


class OpenRequest(NamedTuple):
    said_at: datetime
    flagged_at: datetime
    words: str


class Rejections(NamedTuple):
    """Like dead letters that are neither resent nor dismissed, with the latest one's content."""

    origin: str
    service: str
    of_messages: bool
    centre_known: bool
    letters: int
    first_at: datetime
    last_at: datetime
    reason: str
    record: str


@dataclass
class Case:
    """An incident with all that belongs to it, and to those that were merged into it."""

    incident: Incident
    opened_at: datetime
    changed_at: datetime
    #: Its address as the address reader spells it.
    spelling: str = ""
    #: Each service's dispatcher, of those that the assigner has spoken of. None: it waits.
    posts: dict[str, str | None] = field(default_factory=dict)
    #: By matter, and then by what it is about: `told["chain"]["gas technician"]`.
    told: dict[str, dict[str, Told]] = field(default_factory=dict)
    #: By the kind of need.
    seen: dict[str, Sighting] = field(default_factory=dict)

    proposal: Proposal | None = None
    units: list[UnitState] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    #: Those that are not over.
    negotiations: list[Negotiation] = field(default_factory=list)
    tasks: list[TaskState] = field(default_factory=list)
    roll_call: RollCall | None = None
    #: Units that have left it with a patient.
    transporting: list[UnitState] = field(default_factory=list)

    #: Those that raising has not got an answer to, or that a dispatcher says have none.
    open_requests: list[OpenRequest] = field(default_factory=list)

    @property
    def id(self) -> str:
        return self.incident.id

    @property
    def is_open(self) -> bool:
        return self.incident.status == "open"

    def latest(self, matter: str, about: str = "") -> Told | None:
        return self.told.get(matter, {}).get(about)

    def all_on(self, matter: str) -> Iterator[tuple[str, Told]]:
        return iter(self.told.get(matter, {}).items())


@dataclass
class State:
    #: The open incidents, and those that are over but may have left something unsettled.
    cases: dict[str, Case] = field(default_factory=dict)
    #: The open incident that each merged one is now part of.
    merged_into: dict[str, str] = field(default_factory=dict)
    #: Who has seen the needs that belong to no incident, by their kind.
    seen: dict[str, Sighting] = field(default_factory=dict)
    #: When each seat that anyone has lately been at became empty, or will unless they stay.
    attended_until: dict[str, datetime] = field(default_factory=dict)
    reaching: Reaching = field(default_factory=Reaching)
    #: The centre's own, and those whose centre is unknown.
    rejections: list[Rejections] = field(default_factory=list)

    @property
    def open(self) -> Iterator[Case]:
        return (each for each in self.cases.values() if each.is_open)

    def case_of(self, incident: str) -> Case | None:
        return self.cases.get(self.merged_into.get(incident, incident))
