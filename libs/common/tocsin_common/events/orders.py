"""The commands that the operations service takes. Its events are in `operations`.

A refusal's `why` begins with the rule's name; its `result` has `rule`, and `holder` if someone
holds the thing.
"""

from typing import Literal

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.commands import Command
from tocsin_common.events.envelope import Payload
from tocsin_common.model import Latitude, Longitude
from tocsin_common.operations import Progress, RelationName, State, TaskStage
from tocsin_common.structure import Status


class UnitReported(Payload):
    """A unit's own word, as intake passes it on. Nobody waits for an answer."""

    event_type = "unit.reported"
    topic = topics.OPERATIONS_COMMANDS

    unit: str
    at: AwareDatetime
    status: Status | None = None
    lat: Latitude | None = None
    lon: Longitude | None = None


class Order(Command):
    topic = topics.OPERATIONS_COMMANDS

    officer: str | None = Field(
        None, description="The responder who gives it, and who commands only those under them."
    )

    @property
    def about(self) -> str | None:
        others = (getattr(self, name, None) for name in ("unit", "responder", "task"))
        return self.subject or next((each for each in others if isinstance(each, str)), None)


class IncidentOrder(Order):
    incident: str


class DispatchUnit(IncidentOrder):
    event_type = "unit.dispatch"

    unit: str


class ReleaseUnit(Order):
    event_type = "unit.release"

    unit: str
    incident: str | None = Field(None, description="If it is elsewhere by now, this is refused.")


class MoveUnit(IncidentOrder):
    """Takes a unit from the incident that holds it to `incident`, in one step."""

    event_type = "unit.move"

    unit: str
    origin: str | None = Field(None, description="If it is elsewhere by now, this is refused.")


class MoveUpUnit(Order):
    """Sends a free unit to stand by at another station, or at a post."""

    event_type = "unit.move-up"

    unit: str
    station: str
    unless_moved_up: bool = Field(False, description="Refuse it if the unit has moved up by now.")


class ReportMoveUp(Order):
    """How far a unit that was ordered to move up has come."""

    event_type = "unit.report-move-up"

    unit: str
    stage: Literal["moving", "there"]
    station: str | None = Field(None, description="If it is elsewhere by now, this is refused.")


class EndMoveUp(Order):
    event_type = "unit.end-move-up"

    unit: str
    station: str | None = Field(None, description="If it is elsewhere by now, this is refused.")


class SetUnitStatus(Order):
    """`out-of-service` takes it out, for the reason in `why`; `available` brings it back."""

    event_type = "unit.set-status"

    unit: str
    status: Status
    incident: str | None = Field(None, description="Needed only if the unit is at none yet.")
    from_crew: bool = Field(False, description="It counts as the unit's own word.")
    destination: str | None = Field(
        None, description="With `transporting` or `at-hospital`: a place's id, or any name."
    )


class SetResponderStatus(Order):
    """For one who was sent without a unit. `available` ends their call."""

    event_type = "responder.set-status"

    responder: str
    status: Progress | Literal["available"]
    incident: str | None = Field(None, description="If they are elsewhere by now, this is refused.")
    from_crew: bool = Field(False, description="It counts as the responder's own word.")


class DispatchResponder(IncidentOrder):
    event_type = "responder.dispatch"

    responder: str
    role: str | None = None


class ReleaseResponder(Order):
    event_type = "responder.release"

    responder: str
    incident: str | None = None


class SetAvailability(Order):
    """Whether a responder, such as a volunteer, can be called out."""

    event_type = "responder.set-availability"

    responder: str
    available: bool


class SetState(IncidentOrder):
    """One step of the state machine. `dormant` releases; for an agency, with all that it sent."""

    event_type = "state.set"

    kind: Literal["unit", "responder", "agency"]
    id: str
    state: State


class TakeCommand(IncidentOrder):
    """If someone else has command, it is refused unless `relieves` names them: a handover."""

    event_type = "command.take"

    commander: str
    relieves: str | None = None


class AssignRole(IncidentOrder):
    event_type = "role.assign"

    responder: str
    role: str | None = Field(description="None takes it away.")


class Relate(IncidentOrder):
    """Begins or ends one of the twelve relations: see `operations.ENDS`."""

    event_type = "relation.set"

    relation: RelationName
    source: str
    target: str
    holds: bool = True


class CreateTask(IncidentOrder):
    """The result has the id, as `task`."""

    event_type = "task.create"

    name: str
    commander: str | None = Field(None, description="Without it, whoever is in charge.")
    units: tuple[str, ...] = ()
    responders: tuple[str, ...] = ()


class MoveTask(IncidentOrder):
    event_type = "task.move"

    task: str
    state: TaskStage


class CancelTask(IncidentOrder):
    event_type = "task.cancel"

    task: str


class RequestAid(IncidentOrder):
    """The result has the id, as `aid`."""

    event_type = "aid.request"

    type: str | None = Field(None, description="Without it, the incident's leading service.")
    level: int | None = Field(None, description="Without it, the next alarm level.")
    mutual: bool = False
    responder: str | None = Field(None, description="Who asks for it.")


class EndAid(IncidentOrder):
    event_type = "aid.end"

    aid: str


class StartRollCall(IncidentOrder):
    event_type = "roll-call.start"


class AnswerRollCall(IncidentOrder):
    event_type = "roll-call.answer"

    member: str = Field(description="The id of a unit or responder.")


class AccountForCrew(IncidentOrder):
    """In place of an answer to the roll call. It needs `by`, and the reason in `why`."""

    event_type = "roll-call.account"

    member: str = Field(description="The id of a unit or responder.")


class ProposeUnits(IncidentOrder):
    event_type = "proposal.make"


class ConfirmProposal(IncidentOrder):
    event_type = "proposal.confirm"

    proposal: str | None = Field(None, description="The one that was shown; else the latest.")


class DriveTimesFound(Payload):
    """What OSRM said of the units near an incident. The service sends this to itself."""

    event_type = "proposal.drive-times"
    topic = topics.OPERATIONS_COMMANDS

    incident: str
    question: int = Field(description="Counts up for each incident. Only the last one is used.")
    seconds: dict[str, float | None] = Field({}, description="By unit. None: no road leads there.")
    trouble: str = Field("", description="Why there are none.")
