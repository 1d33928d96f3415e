"""What is kept of each incident's proposals, and of the places that need no unit any more."""

from dataclasses import dataclass, field, replace
from datetime import datetime

from tocsin_common.geometry import Position
from tocsin_common.operations import AidAsk, Proposal, UnitState
from tocsin_operations.proposing.cards import Demand


@dataclass(slots=True)
class Standing:
    #: What the last proposal was made from: counts by type and tool, and the place.
    wanted: dict[str, int] = field(default_factory=dict)
    position: Position | None = None
    guessed_place: str | None = None
    neighbours_asked: bool = False
    proposal: Proposal | None = None
    #: The open one that it replaced, which a dispatcher may still have in view.
    earlier: Proposal | None = None
    serial: int = 0
    #: What confirming has done, and must not do again.
    tasks_made: list[str] = field(default_factory=list)
    #: Only as earlier releases stored it. It is moved to the scene's asks when it is loaded.
    asked: list[AidAsk] = field(default_factory=list)
    #: The number of the last question to OSRM, and its answer if it has come.
    question: int = 0
    awaited: bool = False
    drive_s: dict[str, float | None] = field(default_factory=dict)
    trouble: str = ""
    answered_at: datetime | None = None
    #: Units that came, did their work and cleared. They keep their places.
    done: list[UnitState] = field(default_factory=list)
    #: Those of `done` that each merged incident brought, by its id.
    done_for: dict[str, list[UnitState]] = field(default_factory=dict)
    #: How many places of each type or tool a dispatcher has chosen to leave empty.
    waived: dict[str, int] = field(default_factory=dict)
    #: The incident's, when the last proposal was made or waived.
    urgency: int | None = None
    lacking_since: datetime | None = None

    def less_waived(self, demand: Demand) -> Demand:
        if not self.waived:
            return demand
        left = {each: count - self.waived.get(each, 0) for each, count in demand.units.items()}
        tools = tuple(each for each in demand.tools if not self.waived.get(each))
        return replace(demand, units={each: n for each, n in left.items() if n > 0}, tools=tools)

    @property
    def open(self) -> Proposal | None:
        return self.proposal if self.proposal and self.proposal.state == "open" else None
