"""Closing a road for everyone, for a time. The operations service owns closures."""

from datetime import timedelta
from typing import Annotated, Self

from pydantic import AwareDatetime, Field, StringConstraints, model_validator

from tocsin_common import topics
from tocsin_common.events.commands import Command
from tocsin_common.events.operations import OperationsEvent
from tocsin_common.model import Latitude, Longitude
from tocsin_common.travel import Closure
from tocsin_common.value import Value

LONGEST_CLOSURE = timedelta(days=366)

StreetName = Annotated[
    str,
    StringConstraints(
        strip_whitespace=True, min_length=1, max_length=200, pattern=r"^[^\x00-\x1f]*$"
    ),
]


class RoadPart(Value):
    """A road by its name, or the stretches at some positions."""

    road: StreetName | None = None
    between: tuple[StreetName, StreetName] | None = Field(
        None, description="Two streets that cross it. Without them, it is the whole road."
    )
    at: tuple[tuple[Latitude, Longitude], ...] = Field(
        (), max_length=200, description="Each stands for its stretch, from junction to junction."
    )

    @model_validator(mode="after")
    def _is_named_or_pointed_at(self) -> Self:
        if bool(self.road) == bool(self.at) or (self.between and not self.road):
            raise ValueError("give either the road's name, or positions on it")
        return self


class CloseRoad(Command):
    """The result has the `closure`. Closing the same stretches again changes its end and reason."""

    event_type = "road.close"
    topic = topics.OPERATIONS_COMMANDS

    part: RoadPart
    until: AwareDatetime

    @property
    def about(self) -> str | None:
        return self.part.road


class ChangeClosureEnd(Command):
    event_type = "road.change-end"
    topic = topics.OPERATIONS_COMMANDS

    closure: str
    until: AwareDatetime

    @property
    def about(self) -> str | None:
        return self.closure


class ReopenRoad(Command):
    event_type = "road.reopen"
    topic = topics.OPERATIONS_COMMANDS

    closure: str

    @property
    def about(self) -> str | None:
        return self.closure


class ClosureChanged(OperationsEvent):
    closure: Closure


class RoadClosed(ClosureChanged):
    """Also when a closure's end or reason changes."""

    event_type = "road.closed"


class RoadReopened(ClosureChanged):
    """By a dispatcher, or because its time is up."""

    event_type = "road.reopened"
