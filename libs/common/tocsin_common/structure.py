"""A message in its structured form: who tells whom what, and the things that it names."""

from typing import Literal

from pydantic import Field

from tocsin_common.value import Value

ElementKind = Literal["responder", "agency", "resource", "task", "information"]
Relation = Literal["Controls", "EmployedBy", "AffiliatedWith", "InvolvedIn"]
Access = Literal["dispatch", "responders", "all"]
Status = Literal[
    "dispatched",
    "en-route",
    "staging",
    "at-scene",
    "transporting",
    "at-hospital",
    "available",
    "released",
    "out-of-service",
]
TaskStep = Literal["assigned", "begun", "suspended", "done"]
ReaderRole = Literal["dispatcher", "responder", "anyone"]

#: The source or target of a message that names none. Bearing such a name gives no access.
STAND_INS = ANYONE, COMMANDER, DISPATCH, RESPONDER = "anyone", "commander", "dispatch", "responder"


class Element(Value):
    kind: ElementKind
    name: str = Field(description="Its one name, however the message spelt it.")
    words: str = Field("", description="The words that named it; none if it is implied.")


class Association(Value):
    relation: Relation
    source: str = Field(description="An element's name.")
    target: str = Field(description="An element's name.")


class StatusReport(Value):
    subject: str = Field(description="An element's name: for a rostered unit, its id.")
    kind: ElementKind = Field("resource", description="A unit is a `resource`.")
    status: Status
    words: str = ""


class Command(Value):
    commander: str = Field(description="An element's name.")
    relieves: str | None = Field(None, description="Who hands over, if the words say.")
    words: str = ""


class GeneralRelease(Value):
    """Every unit at the incident may go."""

    kept: tuple[str, ...] = Field((), description="The names of those who stay.")
    words: str = ""


class TaskReport(Value):
    task: str = Field(description="An element's name. `staging` is waiting at the scene.")
    step: TaskStep
    by: tuple[str, ...] = Field((), description="The names of those whose task it is.")
    words: str = ""


class Need(Value):
    """A request for a type of unit, a tool, or one unit by name."""

    what: str
    named: bool = Field(False, description="Whether `what` is one unit's name.")
    count: int = 1
    words: str = ""


class RollCallTalk(Value):
    called: bool = Field(False, description="Whether it asks all at the scene to answer.")
    accounted: tuple[str, ...] = Field((), description="The names of those who answer.")


class RoadReport(Value):
    road: str | None = Field(None, description="As written, if the words name it.")
    closed: bool = Field(True, description="False when it opens again.")
    words: str = ""


class AidRequest(Value):
    alarm_level: int | None = Field(None, description="3 for a third alarm.")
    mutual_aid: bool = False
    service: str | None = Field(None, description="`fire` or `medical`, if the words say.")
    words: str = ""


class AlarmLowering(Value):
    level: int = Field(description="The alarm level that stays: 1 if a second alarm is cancelled.")
    cancelled: int | None = Field(None, description="The highest level that the words cancel.")
    service: str | None = Field(None, description="`fire` or `medical`, if the words say.")
    words: str = ""


class NotifyOrder(Value):
    whom: str = Field(description="The words that name whom to notify, as written.")
    name: str | None = Field(None, description="The element that they name, if one is known.")
    kind: ElementKind | None = None
    words: str = ""


class Structure(Value):
    source: str
    target: str
    access: Access = Field(description="Who reads it besides its source, target and dispatchers.")
    keyword: str | None = None
    attributes: dict[str, str] = {}
    elements: tuple[Element, ...] = ()
    associations: tuple[Association, ...] = ()
    statuses: tuple[StatusReport, ...] = Field((), description="In the order of the text.")
    command: Command | None = Field(None, description="Who takes command.")
    command_ended: bool = Field(False, description="Nobody is in charge any longer.")
    aid: tuple[AidRequest, ...] = ()
    notify: tuple[NotifyOrder, ...] = Field((), description="Orders, not reports of telling.")
    release: GeneralRelease | None = None
    tasks: tuple[TaskReport, ...] = ()
    needs: tuple[Need, ...] = ()
    roll_call: RollCallTalk | None = None
    roads: tuple[RoadReport, ...] = ()
    lowerings: tuple[AlarmLowering, ...] = ()


def may_read(structure: Structure, reader: str | None, role: ReaderRole) -> bool:
    """`reader` is the reader's one name: the id of a responder, unit or agency."""
    if role == "dispatcher" or structure.access == "all":
        return True
    if role == "responder" and structure.access == "responders":
        return True
    parties = {structure.source.casefold(), structure.target.casefold()} - set(STAND_INS)
    return reader is not None and reader.casefold() in parties
