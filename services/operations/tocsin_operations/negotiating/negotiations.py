"""Follows commands and news into negotiations, carries out choices, and serves those who wait."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

from pydantic import JsonValue

from tocsin_common.events import Payload
from tocsin_common.events.incidents import AlarmSplit, IncidentEvent, IncidentsMerged
from tocsin_common.events.negotiations import (
    ChooseForShortage,
    ChooseWayOut,
    Negotiation,
    WayOut,
)
from tocsin_common.events.operations import (
    AidLowered,
    OperationsEvent,
    ProposalChanged,
    UnitChanged,
)
from tocsin_common.events.roads import ClosureChanged
from tocsin_common.model import Incident
from tocsin_common.operations import Member, UnitState
from tocsin_operations.negotiating import (
    causes,
    line,
    requests,
    settling,
    shortages,
    standing,
)
from tocsin_operations.negotiating.cases import Cases
from tocsin_operations.proposing.book import Book
from tocsin_operations.state import RuleError, Step, including

NegotiationCommand = ChooseWayOut | ChooseForShortage | requests.Request


class Negotiations(Cases):
    """Its events go to the board's. `react` must be given all that the board tells."""

    def __init__(self, book: Book, live: Iterable[Negotiation] = (), count: int = 0) -> None:
        super().__init__(book, live, count)
        #: What ways out have done since the last `react`, which is no cause for a negotiation.
        self._own: list[Payload] = []

    def obey(self, command: NegotiationCommand, now: datetime) -> dict[str, JsonValue]:
        """Returns what the sender should know, or raises RuleError."""
        step = Step(now, command.by, command.why)
        if isinstance(command, ChooseWayOut):
            case = self._choose(command, step)
            return {"negotiation": case.id, "state": case.state}
        if isinstance(command, ChooseForShortage):
            case = self._choose_for_shortage(command, step)
            return {"negotiation": case.id, "state": case.state}
        heard = requests.hear(self.supply, command, step)
        return self._brief(self._open(heard, step)) if isinstance(heard, Negotiation) else heard

    def refused(self, order: Payload, error: RuleError, now: datetime) -> dict[str, JsonValue]:
        """Opens the negotiation that a refusal calls for, if any, and returns its id."""
        incident, step = getattr(order, "incident", None), Step(now, getattr(order, "by", ""))
        if isinstance(incident, str):
            for draft in causes.of_refusal(self.supply, incident, error, step, order):
                return self._brief(self._open(draft, step))
        return {}

    def react(self, news: Sequence[Payload], now: datetime) -> None:
        """Opens what the news calls for; then serves, lapses and brings up to date."""
        own, self._own = self._own, []
        changes: list[OperationsEvent] = []
        for event in news:
            if isinstance(event, IncidentEvent):
                self._follow(event, now)
            elif isinstance(event, AidLowered):
                for case in standing.lessened(self.supply, list(self.live.values()), event):
                    self._refresh(case, Step(now, event.by, event.why))
            elif isinstance(event, OperationsEvent) and line.matters(event):
                changes.append(event)
                self._stale |= isinstance(event, ClosureChanged)
                self._notice(event, now, is_cause=all(event is not each for each in own))
        if self.live and (self._stale or changes):
            self._serve(
                Step(now),
                [e.unit.id for e in changes if isinstance(e, UnitChanged) and e.unit.free],
            )
            all_, self._stale = self._stale, False
            for case in list(self.live.values()):
                if all_ or any(line.concerns(self.supply, case, each) for each in changes):
                    self._refresh(case, Step(now))
        if self.live and any(isinstance(each, ProposalChanged) for each in news):
            self._renumber(Step(now))

    def _follow(self, event: IncidentEvent, now: datetime) -> None:
        held = [self._seen.pop(each.id) for each in event.incidents if each.id in self._seen]
        if not held:
            return
        board, step = self.board, Step(now)
        self._seen |= {
            each.id: board.incidents[each.id] for each in held if each.id in board.incidents
        }
        self._stale |= any(_basis(each) != _basis(self._seen.get(each.id)) for each in held)
        if isinstance(event, IncidentsMerged | AlarmSplit) and event.incident.id in board.incidents:
            self._carry(event, step)
        for before in held:
            if board.units_at(before.id):
                for draft in causes.of_change(self.supply, before, step):
                    self._open(draft, step)

    def _notice(self, event: OperationsEvent, now: datetime, is_cause: bool) -> None:
        if event.incident in self.board.scenes:
            self._seen.setdefault(event.incident, self.board.incidents[event.incident])
        if isinstance(event, UnitChanged):
            self.book.line.follow(event)
        if is_cause:
            step = Step(now, event.by)
            self._pass_over([event], step)
            self._met_by_others([event], step)
            if isinstance(event, ProposalChanged) and event.proposal.waived:
                self._do_without(event.proposal.incident, event.proposal.waived, step)
            for draft in causes.of_event(self.supply, event, step):
                if not line.covered(self.supply, draft, self.live.values()):
                    self._open(draft, step, restate=False)

    def _choose(self, choice: ChooseWayOut, step: Step) -> Negotiation:
        if choice.negotiation not in self.live:
            detail = f"there is no open negotiation {choice.negotiation[:100]!r}"
            raise RuleError("negotiation", f"{detail}; it may be settled already")
        case = self._refresh(self.live[choice.negotiation], step)
        way = next((each for each in case.ways_out if each.id == choice.way_out), None)
        if way is None:
            ways = ", ".join(each.id for each in case.ways_out)
            now = case.outcome or f"the ways out are now {ways}"
            raise RuleError(
                "negotiation", f"{choice.way_out[:100]!r} does not apply: {now}", case.id
            )
        settled = self._take(case, way, step)
        self._reopen_remainder(case, way, step)
        return settled

    def _choose_for_shortage(self, choice: ChooseForShortage, step: Step) -> Negotiation:
        """It is recorded as a negotiation. What it leaves unmet stays in the proposal."""
        id = self.board.incident(choice.incident).id
        kept = self.book.standings.get(id)
        proposal = self.book.renew(id, Step(step.now)) if kept and kept.open else None
        if not (proposal and proposal.id):
            raise RuleError("proposal", f"{id} lacks no unit", id)
        ways = shortages.with_drafts(self.supply, self.book, proposal, step)
        way, draft = ways.get(choice.way_out, (None, None))
        case = draft and self._open(draft, step, loud=False)
        if way is None or case is None:
            free = ", ".join(each.unit for each in proposal.units)
            now = (
                f"the ways out are now {', '.join(ways)}"
                if ways
                else f"{free or 'no unit'} is free"
            )
            raise RuleError("negotiation", f"{choice.way_out[:100]!r} does not apply: {now}", id)
        if way.action == "substitute" and case.state == "waiting":
            self._carry_out(case, way, step.because(step.why or way.label))
            return case
        return self._take(case, way, step)

    def _take(self, case: Negotiation, way: WayOut, step: Step) -> Negotiation:
        chosen: dict[str, Any] = {"chosen": way, "chosen_by": step.by}
        if way.action == "wait":
            self._stale = True
            if case.state == "waiting":
                return case
            waiting = case.model_copy(update=chosen | {"state": "waiting"})
            return self._refresh(waiting, step.because(step.why or way.label))
        step = step.because(step.why or f"{case.cause}: {way.label}")
        self._carry_out(case, way, step)
        return self._end(case, step, state="settled", outcome=way.label, **chosen)

    def _carry_out(self, case: Negotiation, way: WayOut, step: Step) -> None:
        told = len(self.board.events)
        settling.carry_out(self.supply, case, way, step)
        self._own += self.board.events[told:]
        self._pass_over(self.board.events[told:], Step(step.now, step.by))
        if case.unit is None:
            self._met_by_others(self.board.events[told:], Step(step.now, step.by))
        self._stale = True

    def _reopen_remainder(self, case: Negotiation, way: WayOut, step: Step) -> None:
        """What a way out leaves unmet is negotiated afresh."""
        partial = bool(way.units) or (case.kind == "tool" and way.action == "raise-alarm")
        if partial and case.kind in ("tool", "strength", "category"):
            afresh = {"state": "open", "chosen": None, "chosen_by": None, "opened_at": step.now}
            self._open(case.model_copy(update=afresh), step)

    def _serve(self, step: Step, freed: Sequence[str]) -> None:
        supply = self.supply
        for case in self._line():
            while case.id in self.live and (found := self._due(case, freed)) is not None:
                label = f"{found.id} became free, and is sent"
                units = (found.id,) if isinstance(found, UnitState) else ()
                if units and case.unit not in (None, found.id):
                    label += f" in place of {case.unit}"
                person = None if units else found.id
                way = WayOut(id="send", action="send", label=label, units=units, responder=person)
                told = Step(step.now, case.chosen_by or "", f"{case.incident} waited: {label}")
                try:
                    self._carry_out(case, way, told)
                except RuleError:
                    break  # It stays in line, and nothing has changed.
                if case.kind != "strength" or standing.why_over(supply, case):
                    self._end(case, told, loud=True, state="settled", outcome=label)

    def _due(self, case: Negotiation, freed: Sequence[str]) -> Member | None:
        """One who waits for a unit by name takes another if its run cards lack that one."""
        book, turn = self.book, self.book.turn(case.incident)

        def may_have(unit: UnitState) -> bool:
            first = book.first_for(unit)
            return not (first and first in self.board.incidents) or book.turn(first) >= turn

        if (found := line.due(self.supply, case, may_have)) or not line.by_name(case):
            return found
        units = (self.board.units[id] for id in freed if id in self.board.units)
        like = (each for each in units if self.supply.meets(each, case.needs[0]))
        own = (each for each in like if each.agency not in self.supply.fleet.neighbours)
        return next((each for each in own if book.first_for(each) == case.incident), None)

    def _met_by_others(self, news: Sequence[Payload], step: Step) -> None:
        """A unit that is asked for by name is not sent as well once another has its place."""
        for event in news:
            if not isinstance(event, UnitChanged) or event.incident_before:
                continue
            unit, incident = event.unit, event.unit.incident or ""
            named = [e for e in self.live.values() if e.incident == incident and line.by_name(e)]
            if incident not in self.board.incidents or any(e.unit == unit.id for e in named):
                continue
            alike = [each for each in named if self.supply.meets(unit, each.needs[0])]
            if alike and len(alike) > self.book.lacking(incident).get(alike[-1].needs[0], 0):
                why = f"{unit.id} was sent instead, so {alike[-1].unit} will not be"
                self._end(alike[-1], step, state="lapsed", outcome=why)

    def _do_without(self, incident: str, why: str, step: Step) -> None:
        for case in list(self.live.values()):
            wants_unit = line.by_name(case) or (case.kind == "strength" and not case.too_many)
            if case.incident == incident and wants_unit:
                self._end(case, step, state="lapsed", outcome=f"no more units are needed: {why}")

    def _pass_over(self, news: Sequence[Payload], step: Step) -> None:
        """A unit that an incident has just let go is not sent back to it unasked."""
        for event in news:
            if isinstance(event, UnitChanged) and event.unit.incident is None:
                for case in list(self.live.values()):
                    if line.lets_go(self.supply, case, event):
                        passed = including(case.passed_over, event.unit.id)
                        self._refresh(case.model_copy(update={"passed_over": passed}), step, False)

    def _carry(self, event: IncidentsMerged | AlarmSplit, step: Step) -> None:
        """Of two that a merge makes the same, one that waits stays, or else the earlier."""
        target, self._stale = event.incident.id, True
        for case in list(self.live.values()):
            if case.id not in self.live or not self._goes_along(case, event):
                continue
            moved = case.model_copy(update={"incident": target})
            if twin := next((each for each in self.live.values() if line.same(each, moved)), None):
                kept, gone = sorted((twin, moved), key=lambda n: (n.state != "waiting", n.number))
                self._end(gone, step, state="lapsed", outcome=f"it goes on as {kept.id}")
                if gone is moved:
                    continue
            self._refresh(moved, step.because(f"it has moved from {case.incident}"), lapse=False)

    def _goes_along(self, case: Negotiation, event: IncidentsMerged | AlarmSplit) -> bool:
        if isinstance(event, IncidentsMerged):
            return case.incident == event.absorbed.id
        if case.incident != event.origin.id:
            return False
        scene = self.board.scene(event.incident.id)
        if case.replaces:
            return case.unit in scene.units
        if case.task and case.task != case.role:
            return case.task in scene.tasks
        return case.alarm == event.alarm.key

    @staticmethod
    def _brief(case: Negotiation | None) -> dict[str, JsonValue]:
        return {"negotiation": case.id} if case else {}


def _basis(incident: Incident | None) -> object:
    """All of an incident that negotiations depend on."""
    names = ("urgency", "alarm_status", "services", "keywords", "lat", "lon", "candidates")
    return incident and [getattr(incident, name) for name in names]
