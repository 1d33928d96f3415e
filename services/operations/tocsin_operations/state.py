"""What the rules work with: a step, a scene, and a broken rule."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime

from tocsin_common.events.asks import NeighbourAsk
from tocsin_common.model import Incident
from tocsin_common.operations import (
    AgencyState,
    AidState,
    CommandState,
    RollCall,
    State,
    TaskStage,
    TaskState,
)
from tocsin_operations.brought import Brought

#: The state machine of units, responders and agencies.
NEXT_STATES: Mapping[State, tuple[State, ...]] = {
    "dormant": ("dispatched",),
    "dispatched": ("cold", "active", "dormant"),
    "cold": ("active", "dormant"),
    "active": ("cold", "dormant"),
}
NEXT_STAGES: Mapping[TaskStage, tuple[TaskStage, ...]] = {
    "dormant": ("queued", "approved"),
    "queued": ("approved",),
    "approved": ("active",),
    "active": ("suspended", "completed"),
    "suspended": ("active",),
    "completed": (),
}
AT_SCENE: tuple[State, ...] = ("cold", "active")


class RuleError(Exception):
    """Raised before anything changes.

    `rule` is a relation's name, or `one-incident`, `in-service`, `available`, `training`,
    `state-machine`, `chain-of-command`, `one-commander`, `at-incident`, `open-incident`, `roster`,
    `move-up`, `patient-aboard` or `well-formed`. `about` is the id of the thing, and `holder` of
    who or what has it.
    """

    def __init__(
        self,
        rule: str,
        detail: str,
        about: str | None = None,
        holder: str | None = None,
        role: str | None = None,
    ) -> None:
        super().__init__(f"{rule}: {detail}")
        self.rule = rule
        self.detail = detail
        self.about = about
        self.holder = holder
        #: The role or task for which training is lacking.
        self.role = role


@dataclass(frozen=True, slots=True)
class Step:
    """Who changes something, when and why."""

    now: datetime
    by: str = ""
    why: str = ""
    #: When it happened, if it is told of later.
    at: datetime | None = None
    #: Then `why` quotes a line, which not everyone may read.
    from_log: bool = False

    @property
    def when(self) -> datetime:
        return min(self.at or self.now, self.now)

    def because(self, why: str) -> "Step":
        return replace(self, why=why)


@dataclass(slots=True)
class Case:
    """An incident, and the key of the alarm that began it."""

    incident: Incident
    alarm: str | None = None


@dataclass(slots=True)
class Scene:
    """What operations has at one incident. What has ended is dropped: its history is in events."""

    incident: str
    command: CommandState
    #: Ids, in the order of their coming.
    units: list[str] = field(default_factory=list)
    responders: list[str] = field(default_factory=list)
    agencies: dict[str, AgencyState] = field(default_factory=dict)
    tasks: dict[str, TaskState] = field(default_factory=dict)
    aids: dict[str, AidState] = field(default_factory=dict)
    roll_call: RollCall | None = None
    serial: int = 0
    #: When the log last said each of the things by which a late or repeated line is known.
    logged: dict[str, datetime] = field(default_factory=dict)
    #: What neighbours were asked for, but for what has ended.
    asks: dict[str, NeighbourAsk] = field(default_factory=dict)
    #: What each incident that was merged into it brought, by that one's id.
    merges: dict[str, Brought] = field(default_factory=dict)

    def next_id(self, kind: str) -> str:
        self.serial += 1
        return f"{self.incident}-{kind}{self.serial}"

    def level(self, service: str | None = None) -> int:
        """The alarm level of one service, or the highest of any."""
        levels = (aid.level for aid in self.aids.values() if service in (None, aid.type))
        return max(levels, default=1)


def check_move(thing: str, now: str, wanted: str, allowed: tuple[str, ...]) -> None:
    if wanted not in allowed:
        ways = f"it can become {' or '.join(allowed)}" if allowed else "that is final"
        raise RuleError("state-machine", f"{thing} is {now}, and {ways}, not {wanted}", thing)


def check_words(what: str, text: str) -> str:
    """`text` with single spaces, if it is fit to be a name."""
    words = " ".join(text.split())
    if not 0 < len(words) <= 200 or not words.isprintable():
        raise RuleError("well-formed", f"{what} takes 1 to 200 printable characters")
    return words


def including(ids: tuple[str, ...], id: str) -> tuple[str, ...]:
    return ids if id in ids else (*ids, id)


def without(ids: tuple[str, ...], id: str) -> tuple[str, ...]:
    return tuple(each for each in ids if each != id)
