"""The six elements of operations as they stand at one moment, and the relations between them."""

from datetime import datetime
from typing import Literal

from pydantic import AwareDatetime, Field

from tocsin_common.geometry import Position, position_of
from tocsin_common.model import Incident, Latitude, Longitude
from tocsin_common.reports import UnitTimes
from tocsin_common.structure import Status
from tocsin_common.travel import RankedWith
from tocsin_common.value import Value
from tocsin_common.ways_out import WayOut

#: Of a unit, responder or agency. `cold` is at the scene and idle.
State = Literal["dormant", "dispatched", "cold", "active"]
TaskStage = Literal["dormant", "queued", "approved", "active", "suspended", "completed"]
Overdue = Literal["turnout", "silence"]
#: What a responder who is sent alone can say of their way there.
Progress = Literal["en-route", "staging", "at-scene"]
WITH_A_PATIENT: tuple[Status, ...] = ("transporting", "at-hospital")
Kind = Literal["responder", "agency", "unit", "command", "task", "aid"]
RelationName = Literal[
    "utilize",
    "request",
    "deliver",
    "direct",
    "manage",
    "deploy",
    "belong",
    "provide",
    "act",
    "offer",
    "restrict",
    "follow",
]
#: What each relation leads from and to. The `command` end is the id of a responder who commands.
ENDS: dict[RelationName, tuple[Kind, Kind]] = {
    "utilize": ("responder", "unit"),
    "request": ("responder", "aid"),
    "deliver": ("agency", "aid"),
    "direct": ("command", "agency"),
    "manage": ("command", "task"),
    "deploy": ("task", "unit"),
    "belong": ("responder", "agency"),
    "provide": ("agency", "task"),
    "act": ("responder", "task"),
    "offer": ("agency", "unit"),
    "restrict": ("task", "aid"),
    "follow": ("responder", "command"),
}


class Link(Value):
    """One relation between two elements at an incident, by their ids."""

    relation: RelationName
    source: str
    target: str


class Notice(Value):
    """Why a crew's call is no longer what it was sent to."""

    kind: Literal["released", "closed", "moved", "merged", "cancelled"]
    incident: str = Field(description="The one that it was sent to.")
    at: AwareDatetime
    what: str = Field(description="What happened, and what the crew is to do. It quotes nobody.")
    reason: str = Field("", description="For the crew and the dispatchers alone.")
    drill: bool = False

    @property
    def ends_the_call(self) -> bool:
        return self.kind in ("released", "closed")

    def in_words(self) -> str:
        return f"{self.what}. Reason: {self.reason}" if self.reason else self.what


class Member(Value):
    """What units and responders share. Each is at one incident at most."""

    id: str
    agency: str | None = Field(None, description="None only for one that no roster ever listed.")
    listed: bool = Field(True, description="If not in the roster, it is forgotten once dormant.")
    state: State = "dormant"
    incident: str | None = None
    since: AwareDatetime | None = Field(None, description="When it entered this state.")
    sent_for: str | None = Field(None, description="The alarm that it follows through a split.")
    transport_for: str | None = Field(
        None, description="The incident that it has left with a patient. It is still `active`."
    )
    notice: Notice | None = None
    changed_by: str = Field("", description="Who last changed where or how it stands.")


class MoveUp(Value):
    """A free unit's order to stand by at a station that is not its own."""

    station: str
    lat: Latitude
    lon: Longitude
    since: AwareDatetime = Field(description="When it was ordered.")
    stage: Literal["ordered", "moving", "there"] = "ordered"

    @property
    def position(self) -> Position:
        return self.lat, self.lon


class UnitState(Member):
    type: str = ""
    status: Status = "available"
    status_at: AwareDatetime | None = None
    in_service: bool = True
    note: str = Field("", description="Why it is out of service.")
    user: str | None = Field(None, description="The responder who uses it.")
    task: str | None = None
    lat: Latitude | None = None
    lon: Longitude | None = None
    position_at: AwareDatetime | None = Field(None, description="None: it is the station's.")
    heard_at: AwareDatetime | None = Field(None, description="When the crew last gave word.")
    overdue: Overdue | None = None
    times: UnitTimes | None = Field(None, description="Of this run or, once released, the last.")
    move_up: MoveUp | None = None

    @property
    def position(self) -> Position | None:
        return position_of(self.lat, self.lon)

    @property
    def free(self) -> bool:
        return self.state == "dormant" and self.in_service and self.listed

    @property
    def has_patient(self) -> bool:
        return self.status in WITH_A_PATIENT

    @property
    def destination(self) -> str | None:
        trips = self.times.transports if self.times and self.has_patient else ()
        return trips[-1].destination if trips else None


class ResponderState(Member):
    designation: str | None = None
    team: str | None = None
    training: tuple[str, ...] = ()
    available: bool = Field(True, description="Whether they can be called out.")
    role: str | None = Field(None, description="At this incident, such as `safety officer`.")
    follows: str | None = Field(None, description="Their commander; None: who is in charge.")
    aboard: str | None = Field(None, description="The unit with which they come and go.")
    progress: Progress | None = Field(None, description="The last that they gave on this call.")

    @property
    def free(self) -> bool:
        return self.state == "dormant" and self.available and self.listed


class AgencyState(Value):
    """An agency's part in one incident. It may have a part in many."""

    id: str
    incident: str
    state: State = "dormant"
    since: AwareDatetime | None = None
    commander: str | None = Field(None, description="Who directs it.")
    aid: str | None = Field(None, description="The mutual aid that it answers.")


class CommandState(Value):
    """Who is in charge of an incident. The chain below is in each responder's `follows`."""

    incident: str
    commander: str | None = None
    since: AwareDatetime | None = None
    changed_by: str = ""


class TaskState(Value):
    id: str = Field(description="Unique in its centre. It stays the same through a merge.")
    incident: str
    name: str
    state: TaskStage = "dormant"
    since: AwareDatetime | None = None
    ended: bool = Field(False, description="It is completed, or was called off where it stood.")
    commander: str | None = Field(None, description="Who manages it.")
    units: tuple[str, ...] = ()
    responders: tuple[str, ...] = ()
    agencies: tuple[str, ...] = ()
    aids: tuple[str, ...] = Field((), description="The mutual aid that it restricts.")
    changed_by: str = ""


class AidState(Value):
    """Mutual aid of one type, at an alarm level."""

    id: str = Field(description="Unique in its centre. It stays the same through a merge.")
    incident: str
    type: str = Field(description="A service, such as `fire` or `medical`.")
    level: int = Field(description="3 for a third alarm.")
    mutual: bool = Field(False, description="Neighbours were asked for in so many words.")
    since: AwareDatetime | None = None
    ended: bool = False
    requested_by: tuple[str, ...] = Field((), description="Responders.")
    agencies: tuple[str, ...] = Field((), description="Those that deliver it.")


class AccountedFor(Value):
    """A person's word for a crew that has not answered."""

    member: str
    by: str
    why: str
    at: AwareDatetime


class RollCall(Value):
    """An incident's latest count of who is at the scene. It outlives the incident's close."""

    incident: str
    started_at: AwareDatetime
    state: Literal["running", "complete", "overdue", "ended"] = "running"
    answered: tuple[str, ...] = Field((), description="Ids of units and responders.")
    missing: tuple[str, ...] = ()
    accounted_for: tuple[AccountedFor, ...] = ()
    moved: tuple[str, ...] = Field((), description="A split took them to another roll call.")
    first_asked: dict[str, AwareDatetime] = Field(
        {}, description="For each of the missing whom an earlier roll call asked in vain."
    )

    @property
    def unfinished(self) -> bool:
        return self.state in ("running", "overdue")


class Need(Value):
    """A line of a run card, and how much of it a proposal leaves unmet."""

    type: str
    count: int
    short: int = 0
    lacking: int = Field(0, description="Places to which no unit is sent; `short` have none free.")


class ProposedUnit(Value):
    unit: str
    type: str
    agency: str
    distance_m: float | None = None
    drive_s: float | None = None
    mutual_aid: bool = False
    stale: bool = Field(False, description="Its position is an old one.")
    why: str = ""


class AidAsk(Value):
    """Units to ask of a neighbour who has agreed to send them, and will say which."""

    agency: str
    type: str
    count: int


class Proposal(Value):
    """The units that an incident's run cards still ask for. An incident has one at a time."""

    id: str
    incident: str
    state: Literal["open", "confirmed", "withdrawn"] = "open"
    made_at: AwareDatetime
    cards: tuple[str, ...] = ()
    level: int = 1
    needs: tuple[Need, ...] = ()
    units: tuple[ProposedUnit, ...] = ()
    asks: tuple[AidAsk, ...] = Field((), description="For some of what is short.")
    tasks: tuple[str, ...] = Field((), description="Confirming creates those that are missing.")
    ranked_by: Literal["distance", "drive-time"] = "distance"
    ranked_with: RankedWith | None = Field(
        None, description="`nothing`: the incident has no place, so the order means nothing."
    )
    note: str = Field("", description="Such as why drive times are missing.")
    lacking_since: AwareDatetime | None = Field(None, description="Without a break.")
    ways_out: tuple[WayOut, ...] = Field((), description="For what is short.")
    offered: tuple[str, ...] = Field(
        (), description="Those of `units` for which it was first in line. No call behind has them."
    )
    waived: str = Field("", description="A dispatcher's reason why no more units are needed.")

    @property
    def waits(self) -> bool:
        """Whether no unit is free for one of its places."""
        return self.state == "open" and any(each.short for each in self.needs)

    @property
    def lacking(self) -> str:
        """Such as `2 engine, 1 ladder`."""
        counts = ((max(each.lacking, each.short), each.type) for each in self.needs)
        return ", ".join(f"{count} {type_}" for count, type_ in counts if count)


#: A place in the line for units. The least comes first.
PlaceInLine = tuple[bool, int, datetime, int]


def turn_of(incident: Incident) -> PlaceInLine:
    """Real incidents before drills, then the more urgent, then the older."""
    return incident.alarm_status != "actual", -incident.urgency, incident.raised_at, incident.number
