"""One centre's unfinished negotiations: opens, restates and ends them, and tells of each change."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from tocsin_common.events.negotiations import (
    Negotiation,
    NegotiationChanged,
    NegotiationOpened,
    NegotiationSettled,
)
from tocsin_common.operations import PlaceInLine
from tocsin_operations.negotiating import (
    line,
    offers,
    standing,
)
from tocsin_operations.negotiating.supply import Supply
from tocsin_operations.proposing.book import Book
from tocsin_operations.state import Step


class Cases:
    def __init__(self, book: Book, live: Iterable[Negotiation] = (), count: int = 0) -> None:
        self.book = book
        self.board = board = book.board
        self.live = {each.id: each for each in sorted(live, key=lambda each: each.number)}
        #: How many the centre has ever had.
        self.count = count
        self.unsaved: set[str] = set()
        self._stale = bool(self.live)
        #: Each incident that has a scene or a negotiation, as it was last seen.
        involved = (*board.scenes, *(each.incident for each in self.live.values()))
        self._seen = {id: board.incidents[id] for id in involved if id in board.incidents}

    @cached_property
    def supply(self) -> Supply:
        return Supply(self.board)

    def _open(
        self, draft: Negotiation, step: Step, restate: bool = True, loud: bool = True
    ) -> Negotiation | None:
        """A repeat gives the one that is open already, with any new figures."""
        if known := next((each for each in self.live.values() if line.same(each, draft)), None):
            figures = _FIGURES.get(draft.kind, ()) if restate else ()
            if draft.kind == "access" and draft.road is None:
                figures = ()
            changes = {name: getattr(draft, name) for name in figures}
            if known.state == "waiting" and changes.get("count", known.count) != known.count:
                changes |= {"state": "open", "chosen": None, "chosen_by": None}
            return self._refresh(known.model_copy(update=changes), step)
        if standing.why_over(self.supply, draft):
            return None
        self.count += 1
        numbered = {"id": f"{self.board.centre.id}-n{self.count}", "number": self.count}
        case = self._current(draft.model_copy(update=numbered))
        self._keep(case)
        told = NegotiationOpened(negotiation=case, by=step.by, why=case.cause, loud=loud)
        self.board.events.append(told)
        return case

    def _line(self) -> list[Negotiation]:
        waiting = (each for each in self.live.values() if each.state == "waiting")
        going_on = (each for each in waiting if each.incident in self.board.incidents)
        return sorted(going_on, key=self._turn)

    def _turn(self, case: Negotiation) -> tuple[PlaceInLine, int]:
        return self.book.turn(case.incident), case.number

    def _current(self, case: Negotiation) -> Negotiation:
        case = standing.restated(self.supply, case)
        ways = offers.ways_out(self.supply, case, self._place(case, self._line()))
        return case.model_copy(update={"ways_out": ways})

    def _place(self, case: Negotiation, waiting: Sequence[Negotiation]) -> int:
        """Behind those who chose to wait, and the calls that lack such a unit."""
        turn = self._turn(case)
        ahead = (each for each in waiting if self._turn(each) < turn)
        rivals = [each.incident for each in ahead if line.compete(self.supply, each, case)]
        place = 1 + len(rivals)
        if case.needs and not offers.about_a_person(case):
            place += self.book.line.ahead_of(turn[0], case.needs[0], rivals)
        return min(place, offers.FAR_BACK)

    def _renumber(self, step: Step) -> None:
        waiting = self._line()
        for case in list(self.live.values()):
            told = next((each.place for each in case.ways_out if each.action == "wait"), None)
            if told and told != self._place(case, waiting):
                self._refresh(case, step)

    def _refresh(self, case: Negotiation, step: Step, lapse: bool = True) -> Negotiation:
        """Tells of it if it differs from what was last told."""
        if why := standing.why_over(self.supply, case):
            if lapse:
                return self._end(
                    case, step, why.endswith(standing.LEFT_UNDONE), state="lapsed", outcome=why
                )
        else:
            case = self._current(case)
        before = self.live[case.id]
        if case != before:
            self._keep(case)
            why = step.why or (case.cause if case.cause != before.cause else "its ways out changed")
            left = None if before.incident == case.incident else before.incident
            # One who waits for a unit by name must hear when another could go.
            others = set() if _substitutes(before) else _substitutes(case)
            loud = before.state == case.state == "waiting" and bool(others)
            if loud:
                why = f"{', '.join(sorted(others))} could go now, in place of {case.unit}"
            told = NegotiationChanged(
                negotiation=case,
                was=before.state,
                incident_before=left,
                by=step.by,
                why=why,
                loud=loud,
            )
            self.board.events.append(told)
        return case

    def _end(self, case: Negotiation, step: Step, loud: bool = False, **how: Any) -> Negotiation:
        over = case.model_copy(update=how | {"ways_out": (), "ended_at": step.now})
        self._keep(over)
        why = f"{case.cause}: {over.outcome}"
        told = NegotiationSettled(negotiation=over, was=case.state, by=step.by, why=why, loud=loud)
        self.board.events.append(told)
        return over

    def _keep(self, case: Negotiation) -> None:
        self.live[case.id] = case
        if case.over:
            del self.live[case.id]
            self._stale = True
        elif case.incident in self.board.incidents:
            self._seen.setdefault(case.incident, self.board.incidents[case.incident])
        self.unsaved.add(case.id)


#: What a repeat of each kind may bring up to date.
_FIGURES = {
    "strength": ("count", "too_many"),
    "tool": ("count",),
    "access": ("cause", "road", "detour_m"),
    "category": ("cause",),
}


def _substitutes(case: Negotiation) -> set[str]:
    return {id for way in case.ways_out if way.action == "substitute" for id in way.units}
