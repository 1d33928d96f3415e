"""The line of calls that wait for a unit, and which proposals each unit concerns."""

from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator
from heapq import merge, nsmallest
from itertools import groupby

from tocsin_common.events.operations import UnitChanged
from tocsin_common.operations import PlaceInLine, Proposal

#: A unit that is taken or freed renews about this many proposals at most.
MOST_RENEWED = 20
#: Stands for any type or tool.
_ANY = ""


class Line:
    """An index of the open proposals. No question to it reads more than the head of a list."""

    def __init__(self) -> None:
        #: The incident to which each free unit has been offered.
        self.holders: dict[str, str] = {}
        #: The incident that has just released each free unit, and so has no claim on it.
        self.released_by: dict[str, str] = {}
        self._open: dict[str, tuple[PlaceInLine, Proposal]] = {}
        self._waiting: dict[str, list[tuple[PlaceInLine, str]]] = {}
        self._waits_for: dict[str, set[str]] = {}
        self._naming: dict[str, dict[str, None]] = {}

    def add(self, proposal: Proposal, turn: PlaceInLine) -> None:
        id = proposal.incident
        self._open[id] = turn, proposal
        self.holders |= dict.fromkeys(proposal.offered, id)
        for each in proposal.units:
            self._naming.setdefault(each.unit, {})[id] = None
        self._enter(id, (each.type for each in proposal.needs if each.short))

    def remove(self, id: str) -> None:
        if id not in self._open:
            return
        turn, proposal = self._open.pop(id)
        for each in proposal.units:
            self._naming.get(each.unit, {}).pop(id, None)
            if self.holders.get(each.unit) == id:
                del self.holders[each.unit]
        for name in self._waits_for.pop(id, ()):
            del self._waiting[name][bisect_left(self._waiting[name], (turn, id))]

    def follow(self, change: UnitChanged) -> None:
        if not change.unit.free:
            self.released_by.pop(change.unit.id, None)
        elif change.incident_before:
            self.released_by[change.unit.id] = change.incident_before

    def ahead_of(self, turn: PlaceInLine, name: str, besides: Iterable[str]) -> int:
        """How many calls wait for this type or tool before this turn, leaving out `besides`."""
        counted = sum(
            name in self._waits_for.get(id, ()) and self._open[id][0] < turn for id in set(besides)
        )
        return bisect_left(self._waiting.get(name, []), (turn, "")) - counted

    def turn_of(self, id: str) -> PlaceInLine | None:
        return self._open[id][0] if id in self._open else None

    def is_withheld(self, unit: str, incident: str, turn: PlaceInLine) -> bool:
        """Whether the unit has been offered to a call with a better claim than this one's."""
        holder = self.holders.get(unit, incident)
        if holder == incident:
            return False
        return self._open[holder][0] < turn or self.released_by.get(unit) == incident

    def waiting_for(self, names: Iterable[str]) -> Iterator[str]:
        """In their order. It must be read before the line changes."""
        lines = (self._waiting.get(each, ()) for each in names)
        return (id for (_, id), _ in groupby(merge(*lines)))

    def head(self) -> list[str]:
        return [id for _, id in self._waiting.get(_ANY, [])[:MOST_RENEWED]]

    def would_be_at_head(self, turn: PlaceInLine) -> bool:
        return bisect_left(self._waiting.get(_ANY, []), (turn, "")) < MOST_RENEWED

    def lose(self, unit: str, names: Iterable[str]) -> list[str]:
        """Of the proposals that name a unit which is gone, the first and the newest, to be renewed.

        The others wait for what it was, so that each is renewed when its turn comes.
        """
        naming = list(self._naming.pop(unit, ()))
        first = nsmallest(MOST_RENEWED, naming, key=lambda id: self._open[id][0])
        for id in naming[:-MOST_RENEWED]:
            self._enter(id, {each.type for each in self._open[id][1].needs}.intersection(names))
        return first + naming[-MOST_RENEWED:]

    def _enter(self, id: str, names: Iterable[str]) -> None:
        if new := set(names):
            known = self._waits_for.setdefault(id, set())
            for name in (new | {_ANY}) - known:
                insort(self._waiting.setdefault(name, []), (self._open[id][0], id))
                known.add(name)
