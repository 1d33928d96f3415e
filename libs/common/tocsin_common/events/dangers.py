"""Dangers, places and counts, as the warner tells them, and its commands. Nothing is personal."""

from typing import Literal

from pydantic import AwareDatetime, Field, JsonValue

from tocsin_common import topics
from tocsin_common.centre.places import Place, PlaceStatus
from tocsin_common.dangers import Area, Danger, Zone
from tocsin_common.events.commands import Command
from tocsin_common.events.envelope import Payload
from tocsin_common.value import Value


class DangerState(Value):
    """A declared danger. Its id is the centre's id, `-D` and a number."""

    danger: Danger = Field(description="As it stood at `danger.at`.")
    name: str = ""
    origin: Literal["hand", "incident", "alert"] = "hand"
    incident: str | None = Field(None, description="It follows that incident through merges.")
    came_with: tuple[str, ...] = Field((), description="The merged incidents that it was of.")
    incident_closed: bool = Field(False, description="Someone should end the danger, or keep it.")
    revision: int = Field(1, description="Rises with each change, but not as it moves by itself.")
    declared_at: AwareDatetime
    changed_at: AwareDatetime
    ended_at: AwareDatetime | None = None

    @property
    def id(self) -> str:
        return self.danger.id


class ZoneCount(Value):
    """Survivors in one zone, without those in a worse zone of the same danger."""

    people: int = 0
    stuck: int = 0
    frail: int = 0
    safe: int = 0
    no_safe_place: int = 0


class Counts(Value):
    dangers: dict[str, dict[Zone, ZoneCount]] = Field({}, description="By the danger's id.")
    survivors: int = 0
    rescuers: int = 0
    unlocated: int = Field(0, description="Survivors with no position, who cannot be warned.")
    waiting: int = Field(0, description="People still to be judged after a change.")


class DangerEvent(Payload):
    """Carries the danger as it now stands."""

    topic = topics.WARNINGS

    state: DangerState
    zones: dict[Zone, Area] = Field({}, description="Each zone's outline, for a map.")
    by: str = ""

    @property
    def subject(self) -> str | None:
        return self.state.incident


class DangerDeclared(DangerEvent):
    event_type = "danger.declared"


class DangerChanged(DangerEvent):
    event_type = "danger.changed"


class DangerMoved(DangerEvent):
    """Time has carried it along its direction. `state.danger` is where it now is."""

    event_type = "danger.moved"

    @property
    def subject(self) -> None:
        return None


class DangerEnded(DangerEvent):
    event_type = "danger.ended"


class PlacesChanged(Payload):
    """Places that are new or have changed, each with its id. A long list takes several events."""

    event_type = "places.changed"
    topic = topics.WARNINGS

    places: tuple[Place, ...] = ()
    removed: tuple[str, ...] = ()
    by: str = ""


class PeopleCounted(Payload):
    """All of a centre's counts, at most once a second."""

    event_type = "people.counted"
    topic = topics.WARNINGS

    counts: Counts


class WarnerCommand(Command):
    topic = topics.WARNER_COMMANDS

    @property
    def about(self) -> str | None:
        named = (getattr(self, name, None) for name in ("danger", "place", "incident"))
        return next((each for each in named if isinstance(each, str)), None)


class DeclareDanger(WarnerCommand):
    """The decision's result has the new id, `danger`."""

    event_type = "danger.declare"

    details: dict[str, JsonValue] = Field(
        {}, description="Fields of a `Danger`, but for `id`. They go before the incident's."
    )
    name: str = Field("", max_length=200)
    incident: str | None = Field(
        None, description="An open one. It gives the type, drill status, and position or area."
    )


class ChangeDanger(WarnerCommand):
    """Sets the fields that are given. A moving danger goes on from where it has got to."""

    event_type = "danger.change"

    danger: str
    details: dict[str, JsonValue] = Field({}, description="Not `id` or `alarm_status`.")
    name: str | None = Field(None, max_length=200)
    seen_revision: int | None = Field(None, description="If it has changed since, it is refused.")


class EndDanger(WarnerCommand):
    """Everyone who was warned of it gets an all-clear."""

    event_type = "danger.end"

    danger: str


class PutPlaces(WarnerCommand):
    """Adds places, or replaces those with the same ids. The result counts them, as `places`."""

    event_type = "places.put"

    places: tuple[Place, ...] = Field(max_length=20_000)
    replace: bool = Field(False, description="Removes the others, but for the centre file's.")


class SetPlaceStatus(WarnerCommand):
    event_type = "place.set-status"

    place: str = Field(description="Its id, or its name if no other place has it.")
    status: PlaceStatus


class RemovePlace(WarnerCommand):
    event_type = "place.remove"

    place: str
