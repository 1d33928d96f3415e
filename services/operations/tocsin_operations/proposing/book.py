"""Keeps each incident's proposal in step with the incident and the board."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from heapq import nlargest
from operator import attrgetter

from tocsin_common.events import Payload
from tocsin_common.events.incidents import IncidentEvent
from tocsin_common.events.operations import AidChanged, ProposalChanged, UnitChanged, UnitMovedUp
from tocsin_common.events.orders import DriveTimesFound
from tocsin_common.events.roads import ClosureChanged
from tocsin_common.geometry import Position
from tocsin_common.operations import Proposal, UnitState
from tocsin_map.travel import place_to_rank_from
from tocsin_operations import dispatching
from tocsin_operations.board import Board
from tocsin_operations.proposing.choosing import Call
from tocsin_operations.proposing.proposer import Proposer
from tocsin_operations.proposing.standing import Interests, Standing
from tocsin_operations.state import RuleError, Step

_DRIVE_TIMES_LAST = timedelta(seconds=30)
#: A road that closes or opens renews this many open proposals at most, the newest.
_MOST_REROUTED = 500


@dataclass(frozen=True)
class Question:
    """For OSRM."""

    incident: str
    number: int
    position: Position
    units: dict[str, Position]


class Book:
    """Its events go to the board's. `unsaved` and `questions` are for its owner to empty."""

    def __init__(self, board: Board) -> None:
        self.board = board
        self.proposer = Proposer(board.centre)
        self.standings: dict[str, Standing] = {}
        self.unsaved: set[str] = set()
        self.questions: list[Question] = []
        self._interests = Interests()

    def take_up(self, standings: dict[str, Standing], now: datetime) -> None:
        """A crash may have lost a question, and a new centre file a proposed unit."""
        self.standings = standings
        for id, standing in standings.items():
            if proposal := standing.open:
                self._interests.add(proposal)
                gone = any(each.unit not in self.board.listed_units for each in proposal.units)
                if standing.awaited or gone:
                    self.renew(id, Step(now))

    def react(self, news: Sequence[Payload], now: datetime) -> None:
        changed: dict[str, None] = {}
        outdated: dict[str, None] = {}
        for each in news:
            if isinstance(each, IncidentEvent):
                changed |= dict.fromkeys(incident.id for incident in each.incidents)
            elif isinstance(each, AidChanged):
                changed[each.aid.incident] = None
            elif isinstance(each, UnitChanged):
                outdated |= dict.fromkeys(self._concerned_by(each))
            elif isinstance(each, ClosureChanged):
                outdated |= dict.fromkeys(self._rerouted())
        for id in changed:
            self._follow(id, now)
        for id in outdated:
            if id in self.standings and self.standings[id].open:
                self.renew(id, Step(now))

    def call(self, incident: str) -> Call:
        board, case = self.board, self.board.incident(incident)
        aids = board.scenes[incident].aids.values() if incident in board.scenes else ()
        levels = {each.type: board.level(incident, each.type) for each in aids}
        sent, standing = board.units_at(incident), self.standings.get(incident)
        place, guessed_place = place_to_rank_from(case)
        return Call(
            self.proposer.cards.demand(case, levels),
            place,
            [*sent, *self._promised(standing, sent)] if standing and standing.asked else sent,
            any(each.mutual for each in aids),
            standing.drive_s if standing else {},
            self._can_go,
            guessed_place,
            self.proposer.fleet.first_due.of(case.areas, board.units),
            board.travel,
        )

    def renew(self, incident: str, step: Step, asked: bool = False) -> Proposal:
        """Unless it is `asked` for, nothing is told of a proposal that says nothing new."""
        standing = self.standings.setdefault(incident, Standing())
        position, standing.guessed_place = place_to_rank_from(self.board.incident(incident))
        fresh = standing.answered_at and step.now - standing.answered_at < _DRIVE_TIMES_LAST
        if position != standing.position or not fresh or self.board.travel.closed:
            standing.drive_s, standing.trouble, standing.answered_at = {}, "", None
        call, old = self.call(incident), standing.open
        standing.wanted, standing.position = _wanted(call), position
        standing.neighbours_asked, standing.awaited = call.neighbours_asked, False
        self.unsaved.add(incident)
        next_id = f"{incident}-proposal{standing.serial + 1}"
        new = self.proposer.propose(next_id, incident, call, self.board.units, step.now)
        if not (new.units or any(each.short for each in new.needs)):
            self._withdraw(standing, step.because("the run cards ask for nothing more"))
            return new.model_copy(update={"id": ""})
        if self.board.centre.operations.osrm and standing.answered_at is None:
            if self.board.travel.closed:
                standing.trouble = "ranked by the map: OSRM does not know of the closed roads"
            else:
                self._ask_osrm(standing, new, call)
        if old is None or _offer(old) != _offer(new):
            standing.serial, standing.earlier = standing.serial + 1, old
        else:
            new = new.model_copy(update={"id": f"{incident}-proposal{standing.serial}"})
        if standing.tasks_made or standing.trouble:
            tasks = tuple(each for each in new.tasks if each not in standing.tasks_made)
            note = "; ".join(filter(None, (new.note, standing.trouble)))
            new = new.model_copy(update={"tasks": tasks, "note": note})
        if asked or old is None or new != old.model_copy(update={"made_at": new.made_at}):
            # More for an incident that is under way comes when nobody is looking for it.
            loud = not asked and old is None and bool(call.sent)
            self.tell(new, step.because(step.why or _summary(new)), loud)
        return new

    def want_no_more_than(self, incident: str, call: Call) -> None:
        """So that a level which is called again is proposed again."""
        if standing := self.standings.get(incident):
            wanted = _wanted(call)
            standing.wanted = {
                each: min(count, wanted.get(each, 0)) for each, count in standing.wanted.items()
            }
            self.unsaved.add(incident)

    def take_drive_times(self, found: DriveTimesFound, now: datetime) -> None:
        standing = self.standings.get(found.incident)
        if standing and standing.open and standing.awaited and standing.question == found.question:
            standing.drive_s, standing.answered_at = found.seconds, now
            instead = "the map" if self.board.travel.roads else "distance"
            standing.trouble = found.trouble and f"ranked by {instead}: {found.trouble}"
            self.renew(found.incident, Step(now))

    def tell(self, proposal: Proposal, step: Step, loud: bool = False) -> None:
        standing = self.standings[proposal.incident]
        if standing.open:
            self._interests.remove(standing.open)
        standing.proposal = proposal
        if standing.open:
            self._interests.add(proposal)
        else:
            standing.earlier = None
        self.unsaved.add(proposal.incident)
        self.board.events.append(
            ProposalChanged(
                proposal=proposal, incident=proposal.incident, by=step.by, why=step.why, loud=loud
            )
        )

    def _follow(self, id: str, now: datetime) -> None:
        standing, incident = self.standings.get(id), self.board.incidents.get(id)
        if incident is None or incident.withdrawn:
            if standing:
                self._withdraw(standing, Step(now, why=f"{id} is over"))
                del self.standings[id]
                self.unsaved.add(id)
            return
        unasked = self.board.centre.operations.propose_unasked
        if standing is None:
            cards, has_scene = self.proposer.cards, id in self.board.scenes
            if unasked and (self.call(id).demand if has_scene else cards.demand(incident)):
                self.renew(id, Step(now))
            return
        call = self.call(id)
        wanted = _wanted(call)
        more = any(count > standing.wanted.get(each, 0) for each, count in wanted.items())
        left_short = standing.proposal and any(each.short for each in standing.proposal.needs)
        may_borrow = left_short and call.neighbours_asked > standing.neighbours_asked
        moved = (wanted, call.position) != (standing.wanted, standing.position)
        moved |= call.guessed_place != standing.guessed_place
        if (standing.open and (moved or id in self.board.scenes)) or (
            unasked and (more or may_borrow)
        ):
            self.renew(id, Step(now))

    def _concerned_by(self, change: UnitChanged) -> Iterator[str]:
        unit = self.board.units.get(change.unit.id, change.unit)
        if isinstance(change, UnitMovedUp) or unit.move_up:
            yield from self._rerouted()
        if unit.free:
            equipment = self.proposer.fleet.equipment(unit)
            yield from self._interests.short_of(equipment.fills | equipment.tools)
        else:
            yield from self._interests.naming(unit.id)
        if unit.incident and unit.incident != change.incident_before:
            yield unit.incident

    def _rerouted(self) -> list[str]:
        placed = (id for id, each in self.standings.items() if each.open and each.position)
        incidents = filter(None, map(self.board.incidents.get, placed))
        return [each.id for each in nlargest(_MOST_REROUTED, incidents, attrgetter("number"))]

    def _withdraw(self, standing: Standing, step: Step) -> None:
        if proposal := standing.open:
            self.tell(proposal.model_copy(update={"state": "withdrawn"}), step)

    def _ask_osrm(self, standing: Standing, proposal: Proposal, call: Call) -> None:
        if call.position and proposal.units:
            units = self.proposer.worth_routing(proposal, call, self.board.units)
            standing.question, standing.awaited = standing.question + 1, bool(units)
            if units:
                self.questions.append(
                    Question(proposal.incident, standing.question, call.position, units)
                )

    def _can_go(self, unit: UnitState) -> bool:
        try:
            dispatching.check_free(self.board, unit)
        except RuleError:
            return False
        return True

    def _promised(self, standing: Standing, sent: Sequence[UnitState]) -> Iterator[UnitState]:
        """What neighbours were asked for counts as sent, until unlisted units come in its place."""
        fills = (self.proposer.fleet.equipment(each).fills for each in sent if not each.listed)
        come = Counter(type_ for each in fills for type_ in each)
        asked = ((ask.agency, ask.type) for ask in standing.asked for _ in range(ask.count))
        for number, (agency, type_) in enumerate(asked):
            come[type_] -= 1
            if come[type_] < 0:
                yield UnitState(id=f"{agency}:{number}", agency=agency, type=type_, listed=False)


def _wanted(call: Call) -> dict[str, int]:
    return dict.fromkeys(call.demand.tools, 1) | dict(call.demand.units)


def _offer(proposal: Proposal) -> object:
    return {each.unit for each in proposal.units}, proposal.asks


def _summary(proposal: Proposal) -> str:
    units = ", ".join(each.unit for each in proposal.units)
    return "; ".join(filter(None, (f"{units or 'no unit'} proposed", proposal.note)))
