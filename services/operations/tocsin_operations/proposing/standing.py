"""What is kept of each incident's proposals, and which open ones a unit concerns."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from itertools import islice

from tocsin_common.geometry import Position
from tocsin_common.operations import AidAsk, Proposal

#: A unit that is taken or freed renews at most this many proposals, the newest. Older ones are
#: put right when they are confirmed or asked for.
MOST_RENEWED = 20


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
    asked: list[AidAsk] = field(default_factory=list)
    #: The number of the last question to OSRM, and its answer if it has come.
    question: int = 0
    awaited: bool = False
    drive_s: dict[str, float | None] = field(default_factory=dict)
    trouble: str = ""
    answered_at: datetime | None = None

    @property
    def open(self) -> Proposal | None:
        return self.proposal if self.proposal and self.proposal.state == "open" else None


class Interests:
    """The incidents whose open proposal names a unit, or is short of a type or tool."""

    def __init__(self) -> None:
        self._incidents: dict[tuple[str, str], dict[str, None]] = {}

    def add(self, proposal: Proposal) -> None:
        for key in _keys(proposal):
            self._incidents.setdefault(key, {})[proposal.incident] = None

    def remove(self, proposal: Proposal) -> None:
        for key in _keys(proposal):
            self._incidents.get(key, {}).pop(proposal.incident, None)

    def naming(self, unit: str) -> list[str]:
        return self._newest(("unit", unit))

    def short_of(self, names: Iterable[str]) -> list[str]:
        return [id for name in sorted(names) for id in self._newest(("short", name))]

    def _newest(self, key: tuple[str, str]) -> list[str]:
        return list(islice(reversed(self._incidents.get(key, {})), MOST_RENEWED))


def _keys(proposal: Proposal) -> Iterator[tuple[str, str]]:
    yield from (("unit", each.unit) for each in proposal.units)
    yield from (("short", each.type) for each in proposal.needs if each.short)
