"""Who could meet a need, and how far away they are."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from tocsin_common.centre.operations import Agreement
from tocsin_common.centre.roster import term
from tocsin_common.centre.unit_types import types_meant
from tocsin_common.events.negotiations import Negotiation
from tocsin_common.operations import Member, ResponderState, UnitState
from tocsin_common.travel import length_words
from tocsin_map.travel import Trips, place_to_rank_from
from tocsin_operations import asks, dispatching
from tocsin_operations.board import Board
from tocsin_operations.proposing.cards import Demand, RunCards
from tocsin_operations.proposing.choosing import Call, candidates
from tocsin_operations.proposing.fleet import Fleet
from tocsin_operations.proposing.seating import Seating
from tocsin_operations.state import RuleError

ON_ITS_WAY = ("dispatched", "en-route")
WITH_A_PATIENT = ("transporting", "at-hospital")


class Supply:
    """Reads the board, and never changes it. A `need` is the term for a unit type or a tool."""

    def __init__(self, board: Board) -> None:
        self.board = board
        self.fleet = Fleet(board.centre)
        self.cards = RunCards(board.centre)

    def meets(self, unit: UnitState, need: str) -> bool:
        equipment = self.fleet.equipment(unit)
        return need in equipment.fills or need in equipment.tools

    def need_filled_by(self, unit: UnitState) -> str:
        """A `pumper` is replaced by any engine, but a `quint`, which is two things, by a quint."""
        usual = types_meant(unit.type) - {term(unit.type)}
        return next(iter(usual)) if len(usual) == 1 else term(unit.type)

    def present(self, incident: str, need: str) -> list[UnitState]:
        return [each for each in self.board.units_at(incident) if self.meets(each, need)]

    def has(self, incident: str, need: str) -> int:
        """Those present, and those that neighbours have agreed to send."""
        coming = sum(self.meets(each, need) for each in asks.coming(self.board, incident))
        return len(self.present(incident, need)) + coming

    def trips(self, incident: str) -> Trips:
        return self.board.travel.to(place_to_rank_from(self.board.incidents[incident])[0])

    def distance(self, incident: str, unit: UnitState) -> float | None:
        metres = self.trips(incident).metres(unit)
        return None if metres is None else round(metres)

    def drive_s(self, incident: str, unit: UnitState) -> float | None:
        """None unless the map's roads rank units, and one leads there."""
        trips = self.trips(incident)
        trip = trips.of(unit) if trips.by_road else None
        return round(trip.seconds) if trip and trip.basis != "no-road" else None

    def how_far(self, incident: str, unit: UnitState) -> str:
        """Such as `2.4 km away, 5 min by road`."""
        trips = self.trips(incident)
        metres, trip = trips.metres(unit), trips.of(unit)
        if metres is None or trip is None:
            return "distance unknown"
        words = f"{length_words(metres)} away"
        if self.board.incidents[incident].position is None:
            words += " from its likeliest place"
        return words if trip.basis == "straight-line" else f"{words}, {trip}"

    def nearest_first(self, incident: str, units: Iterable[UnitState]) -> list[UnitState]:
        return list(self.trips(incident).sorted(units))

    def within_limit(self, incident: str, units: Iterable[UnitState]) -> Iterator[UnitState]:
        """Those within the limit of travel, the nearest first."""
        trips = self.trips(incident)
        return (each for each in trips.sorted(units) if not self.fleet.beyond_limit(trips.of(each)))

    def obstacle(self, unit: UnitState) -> RuleError | None:
        """Why it cannot be sent."""
        try:
            dispatching.check_free(self.board, unit)
        except RuleError as error:
            return error
        return None

    def levels(self, incident: str) -> dict[str, int]:
        aided = (each.type for each in self.board.scene(incident).aids.values())
        services = (*self.board.incidents[incident].services, *aided)
        return {each: self.board.level(incident, each) for each in services}

    def agreements(self, incident: str) -> Mapping[str, Agreement]:
        return self.fleet.in_force(self.levels(incident), asked=True)

    def allowance(self, incident: str, agreement: Agreement, need: str) -> int | None:
        """How many more the neighbour has agreed to send. None is no limit."""
        asked = asks.of(self.board, incident, agreement.agency)
        asked = [each for each in asked if need in types_meant(each.type)]
        if any(each.state == "declined" for each in asked):
            return 0
        if not agreement.units:
            return None
        agreed = sum(n for type_, n in agreement.units.items() if need in types_meant(type_))
        sent = sum(each.agency == agreement.agency for each in self.present(incident, need))
        return max(agreed - sent - sum(each.unnamed for each in asked), 0)

    def free(self, incident: str, need: str, asking: bool = False) -> Iterator[UnitState]:
        """As proposals rank them. Neighbours' come by automatic aid or, if `asking`, by any."""
        levels = self.levels(incident)
        demand = Demand({need: 1}, (need,), levels=tuple(levels.items()))
        place = self.trips(incident).place
        due = self.fleet.first_due.of(self.board.incidents[incident].areas, self.board.units)
        call = Call(demand, place, neighbours_asked=asking, first_due=due, travel=self.board.travel)
        agreements = self.fleet.in_force(levels, asking)
        offered: Counter[str] = Counter()
        for unit in candidates(call, self.fleet, self.board.units):
            if self.obstacle(unit):
                continue
            if agreement := agreements.get(unit.agency or ""):
                left = self.allowance(incident, agreement, need)
                if not (asking or agreement.automatic):
                    continue
                if left is not None and offered[agreement.agency] >= left:
                    continue
                offered[agreement.agency] += 1
            yield unit

    def suitable(self, need: str) -> list[UnitState]:
        """The centre's own, whether free or not."""
        units = (self.board.units[id] for id in self.fleet.suitable([need], [need]))
        return [each for each in units if each.agency not in self.fleet.neighbours]

    def standing(self, incident: str) -> tuple[bool, int]:
        """The greater comes first: any real incident before a drill, and then the more urgent."""
        case = self.board.incidents[incident]
        return case.alarm_status == "actual", case.urgency

    def may_take(self, incident: str, member: Member) -> bool:
        """From a less urgent incident, and neither from a patient nor from command."""
        if member.incident is None or not member.listed:
            return False
        if isinstance(member, UnitState):
            if member.status in WITH_A_PATIENT or not member.in_service:
                return False
        elif self.board.scene(member.incident).command.commander == member.id:
            return False
        return self.standing(member.incident) < self.standing(incident)

    def level_of(self, tool: str) -> int:
        """The alarm level that brings it: as the centre says, or else by its own run cards."""
        centre = self.board.centre
        if tool in map(term, centre.operations.tools):
            return centre.operations.level_of(tool)
        cards = (each for each in centre.run_cards if tool in map(term, each.tools))
        return min((each.alarm_level for each in cards), default=1)

    def demand(self, incident: str) -> Demand:
        return self.cards.demand(self.board.incidents[incident], self.levels(incident))

    def against_card(self, incident: str) -> tuple[dict[str, int], list[UnitState]]:
        """What the run cards lack, and the units for which they have no place."""
        demand = self.demand(incident)
        seating, lacking, spare = Seating(demand.units), set(demand.tools), []
        for unit in self.most_needed_first(incident, self.board.units_at(incident)):
            equipment = self.fleet.equipment(unit)
            if not seating.seat(unit.id, equipment.fills) and not lacking & equipment.tools:
                spare.append(unit)
            lacking -= equipment.tools
        short = {each: n for each in demand.units if (n := seating.short(each))}
        short |= {each: 1 for each in demand.tools if each in lacking}
        return short, [each for each in spare if each.status not in WITH_A_PATIENT]

    def most_needed_first(self, incident: str, units: Iterable[UnitState]) -> list[UnitState]:
        """Those with a patient, at work, at the scene; the centre's own; the nearest."""
        return sorted(
            self.nearest_first(incident, units),
            key=lambda each: (
                each.status not in WITH_A_PATIENT,
                each.state != "active" and not each.task,
                each.state == "dispatched",
                each.agency in self.fleet.neighbours,
            ),
        )

    def in_role(self, incident: str, role: str) -> int:
        """How many at the incident have this role, or work on a task of this name."""
        tasks = self.board.scene(incident).tasks.values()
        working = {id for each in tasks if term(each.name) == term(role) for id in each.responders}
        people = self.board.responders_at(incident)
        return sum(each.id in working or term(each.role or "") == term(role) for each in people)

    def stand_ins(self, case: Negotiation) -> list[ResponderState]:
        """Those trained for the role or, where there is none, of the same designation."""
        board, wanted = self.board, self.board.responders.get(case.responder or "")
        lacked = board.centre.operations.training_lacked
        like = wanted.designation if wanted else None
        return [
            each
            for id in board.listed_responders
            if (each := board.responders[id]).id != case.responder
            and each.available
            and (not lacked(case.role, each.training) if case.role else each.designation == like)
        ]
