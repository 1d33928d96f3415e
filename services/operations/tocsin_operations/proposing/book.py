"""Keeps each incident's proposal in step with the incident and the board."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import islice

from tocsin_common.events import Payload
from tocsin_common.events.operations import ProposalChanged
from tocsin_common.events.orders import DriveTimesFound
from tocsin_common.geometry import Position, distance_m
from tocsin_common.operations import PlaceInLine, Proposal, UnitState, turn_of
from tocsin_common.travel import guessed_seconds
from tocsin_common.ways_out import WayOut
from tocsin_map.travel import place_to_rank_from
from tocsin_operations import asks, dispatching
from tocsin_operations.board import Board
from tocsin_operations.proposing import reacting
from tocsin_operations.proposing.cards import Demand
from tocsin_operations.proposing.choosing import Call, choose
from tocsin_operations.proposing.line import MOST_RENEWED, Line
from tocsin_operations.proposing.proposer import Proposer
from tocsin_operations.proposing.standing import Standing
from tocsin_operations.state import RuleError, Step

_DRIVE_TIMES_LAST = timedelta(seconds=30)
#: A freed unit passes over this many calls at most that are too far away for it.
_MOST_LOOKED_AT = 2000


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
        self.line = Line()
        #: The ids of units that may be free for the next in line.
        self.to_offer: list[str] = []
        #: Given by whoever can carry them out.
        self.ways_out: Callable[[Proposal], tuple[WayOut, ...]] = lambda _: ()

    def take_up(self, standings: dict[str, Standing], now: datetime) -> None:
        """A crash may have lost a question, and a new centre file a proposed unit."""
        self.standings = standings
        open_ = {id: each for id, each in standings.items() if id in self.board.incidents}
        for id, standing in open_.items():
            if proposal := standing.open:
                self.line.add(proposal, self.turn(id))
        for id, standing in open_.items():
            if proposal := standing.open:
                gone = any(each.unit not in self.board.listed_units for each in proposal.units)
                if standing.awaited or gone:
                    self.renew(id, Step(now))
        for id, standing in open_.items():
            if standing.asked:
                asks.take_up(self.board, id, standing.asked, Step(now))
                standing.asked = []
                self.renew(id, Step(now))

    def react(self, news: Sequence[Payload], now: datetime) -> None:
        reacting.react(self, news, now)

    def turn(self, incident: str) -> PlaceInLine:
        return turn_of(self.board.incidents[incident])

    def lacking(self, incident: str) -> dict[str, int]:
        """How many of the run cards' places have no unit, by type and tool."""
        needs = choose(self.call(incident), self.proposer.fleet, {}).needs
        return {each.type: each.lacking for each in needs}

    def first_for(self, unit: UnitState) -> str | None:
        """The first in line whose proposal would name this free unit."""
        if not self._can_go(unit):
            return None
        fleet, holder = self.proposer.fleet, self.line.holders.get(unit.id)
        equipment = fleet.equipment(unit)
        waiting = islice(self.line.waiting_for(equipment.fills | equipment.tools), _MOST_LOOKED_AT)
        near = (id for id in waiting if id in self.board.incidents and self._may_reach(unit, id))
        for id in islice(near, MOST_RENEWED):
            if id == self.line.released_by.get(unit.id):
                continue
            if id == holder or self.line.is_withheld(unit.id, id, self.turn(id)):
                break
            if any(
                e.unit.id == unit.id for e in choose(self.call(id), fleet, self.board.units).picks
            ):
                return id
        return holder

    def call(self, incident: str) -> Call:
        board, case = self.board, self.board.incident(incident)
        aids = board.scenes[incident].aids.values() if incident in board.scenes else ()
        levels = {each.type: board.level(incident, each.type) for each in aids}
        sent, standing = board.units_at(incident), self.standings.get(incident)
        place, guessed_place = place_to_rank_from(case)
        demand, turn = self.proposer.cards.demand(case, levels), turn_of(case)
        return Call(
            standing.less_waived(demand) if standing else demand,
            place,
            [*sent, *asks.coming(board, incident)],
            any(each.mutual for each in aids),
            standing.drive_s if standing else {},
            lambda unit: self._can_go(unit) and not self.line.is_withheld(unit.id, incident, turn),
            guessed_place,
            self.proposer.fleet.first_due.of(case.areas, board.units),
            board.travel,
            standing.done if standing else (),
            asks.of(board, incident),
        )

    def renew(
        self, incident: str, step: Step, asked: bool = False, offer: str | None = None
    ) -> Proposal:
        """Unless it is `asked` for, nothing is told of a proposal that says nothing new.

        `offer` is a unit that has come free, and for which it is the first in line.
        """
        standing = self.standings.setdefault(incident, Standing())
        position, standing.guessed_place = place_to_rank_from(self.board.incident(incident))
        fresh = standing.answered_at and step.now - standing.answered_at < _DRIVE_TIMES_LAST
        if position != standing.position or not fresh or self.board.travel.closed:
            standing.drive_s, standing.trouble, standing.answered_at = {}, "", None
        if self.asks_for_more(incident):
            standing.waived = {}
        call, old = self.call(incident), standing.open
        standing.wanted, standing.position = self.wanted(incident), position
        standing.urgency = self.board.incidents[incident].urgency
        standing.neighbours_asked, standing.awaited = call.neighbours_asked, False
        self.unsaved.add(incident)
        next_id = f"{incident}-proposal{standing.serial + 1}"
        new = self.proposer.propose(next_id, incident, call, self.board.units, step.now)
        if not (new.units or any(each.short for each in new.needs)):
            standing.lacking_since = None
            self.withdraw(standing, step.because(step.why or "the run cards ask for nothing more"))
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
        goes_on = standing.lacking_since is not None
        standing.lacking_since = standing.lacking_since or (old.made_at if old else step.now)
        new = self._with_its_place(new, asked or bool(old and old.ways_out))
        # Whoever is behind in line loses a unit that they were offered.
        losers = {e.unit: id for e in new.units if (id := self.line.holders.get(e.unit))}
        offered = tuple(each.unit for each in new.units if each.unit in (*losers, offer))
        new = new.model_copy(update={"offered": offered})
        moved_up = self.line.turn_of(incident) != self.turn(incident)
        if asked or old is None or (moved_up and new.waits) or _news(new) != _news(old):
            # A unit for a call that waits, or more for one under way, comes when nobody is looking.
            loud = not asked and (bool(offer) or (not (old or goes_on) and bool(call.sent)))
            self.tell(new, step.because(step.why or _summary(new)), loud)
        elif moved_up:
            self._file(standing, old)
        for loser in dict.fromkeys(id for id in losers.values() if id != incident):
            if loser in self.board.incidents:
                self.renew(loser, Step(step.now))
        return new

    def renew_ways_out(self, now: datetime) -> None:
        for id in self.line.head():
            proposal = self.standings[id].open
            if (
                proposal
                and proposal.waits
                and _ids(self.ways_out(proposal)) != _ids(proposal.ways_out)
            ):
                self.renew(id, Step(now))

    def wanted(self, incident: str) -> dict[str, int]:
        """All that the run cards ask for, waived or not."""
        board = self.board
        aids = board.scenes[incident].aids.values() if incident in board.scenes else ()
        levels = {each.type: board.level(incident, each.type) for each in aids}
        return _wanted(self.proposer.cards.demand(board.incident(incident), levels))

    def asks_for_more(self, incident: str) -> bool:
        """Than at the last proposal. What was waived is asked again if the call grows graver."""
        standing = self.standings[incident]
        if standing.waived and self.board.incidents[incident].urgency > (standing.urgency or 0):
            return True
        return any(n > standing.wanted.get(each, 0) for each, n in self.wanted(incident).items())

    def want_no_more_than(self, incident: str) -> None:
        """So that a level which is called again is proposed again."""
        if standing := self.standings.get(incident):
            wanted = self.wanted(incident)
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
        if proposal.state != "open":
            proposal = proposal.model_copy(update={"ways_out": (), "offered": ()})
        self._file(self.standings[proposal.incident], proposal)
        self.board.events.append(
            ProposalChanged(
                proposal=proposal, incident=proposal.incident, by=step.by, why=step.why, loud=loud
            )
        )

    def withdraw(self, standing: Standing, step: Step) -> None:
        if proposal := standing.open:
            self.tell(proposal.model_copy(update={"state": "withdrawn"}), step)

    def _file(self, standing: Standing, proposal: Proposal) -> None:
        self.line.remove(proposal.incident)
        self.to_offer += standing.open.offered if standing.open else ()
        standing.proposal = proposal
        if standing.open:
            self.line.add(proposal, self.turn(proposal.incident))
        else:
            standing.earlier = None
        self.unsaved.add(proposal.incident)

    def _with_its_place(self, proposal: Proposal, looked_at: bool) -> Proposal:
        """Far down a long line, ways out are worked out only for one who asks."""
        id = proposal.incident
        told: dict[str, object] = {"lacking_since": self.standings[id].lacking_since}
        if proposal.waits and (looked_at or self.line.would_be_at_head(self.turn(id))):
            told["ways_out"] = self.ways_out(proposal)
        return proposal.model_copy(update=told)

    def _may_reach(self, unit: UnitState, incident: str) -> bool:
        """A cheap and generous test, so that calls far away do not use up a unit's tries."""
        here, there = unit.position, self.standings[incident].position
        limit = 2 * self.proposer.fleet.travel_limit_s
        return not (here and there) or guessed_seconds(distance_m(here, there)) <= limit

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


def _wanted(demand: Demand) -> dict[str, int]:
    return dict.fromkeys(demand.tools, 1) | dict(demand.units)


def _ids(ways: Sequence[WayOut]) -> list[str]:
    return [each.id for each in ways]


def _news(proposal: Proposal) -> object:
    return vars(proposal) | {"made_at": None, "ways_out": _ids(proposal.ways_out)}


def _offer(proposal: Proposal) -> object:
    return {each.unit for each in proposal.units}, proposal.asks, proposal.lacking


def _summary(proposal: Proposal) -> str:
    units = ", ".join(each.unit for each in proposal.units)
    return "; ".join(filter(None, (f"{units or 'no unit'} proposed", proposal.note)))
