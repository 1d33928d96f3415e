"""What a merge brought to a scene, kept so that it can be undone."""

from dataclasses import dataclass, field


@dataclass(slots=True)
class Brought:
    #: By id, each with the alarm that it was sent for, which a new dispatch changes.
    units: dict[str, str | None] = field(default_factory=dict)
    responders: dict[str, str | None] = field(default_factory=dict)
    #: By id, each with whether it had a part in the other incident too.
    agencies: dict[str, bool] = field(default_factory=dict)
    tasks: tuple[str, ...] = ()
    aids: tuple[str, ...] = ()
    asks: tuple[str, ...] = ()
    commander: str | None = None
    first_alarm: str | None = None
    #: So that the ids of its tasks and aids are not given out again.
    serial: int = 0
    #: What still earlier merges had brought to the merged incident, by their ids.
    earlier: "dict[str, Brought]" = field(default_factory=dict)
