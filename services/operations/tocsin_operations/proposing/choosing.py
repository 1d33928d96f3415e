"""Chooses the nearest suitable free units for what a run card still lacks."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from math import inf

from tocsin_common.centre.operations import Agreement
from tocsin_common.centre.roster import term
from tocsin_common.centre.unit_types import types_meant
from tocsin_common.events.asks import NeighbourAsk
from tocsin_common.geometry import Position, distance_m
from tocsin_common.operations import AidAsk, Need, UnitState
from tocsin_map.travel import Travel, Trips
from tocsin_operations.proposing.cards import Demand
from tocsin_operations.proposing.fleet import Fleet
from tocsin_operations.proposing.seating import Seating


@dataclass(frozen=True)
class Call:
    """What is wanted, and where."""

    demand: Demand
    position: Position | None
    sent: Sequence[UnitState] = ()
    neighbours_asked: bool = False
    #: What OSRM said, by unit. None is a unit from which no road leads there.
    drive_s: Mapping[str, float | None] = field(default_factory=dict)
    #: Whether a free unit could really go, which one with no crew cannot.
    can_go: Callable[[UnitState], bool] = bool
    #: The address of the candidate place that stands in for a position that the incident lacks.
    guessed_place: str | None = None
    #: Units that come before all others, the first first, each with the words for its reason.
    first_due: Mapping[str, str] = field(default_factory=dict)
    travel: Travel = field(default_factory=Travel)
    #: Units that did their work and cleared. They fill their places, and may be sent again.
    done: Sequence[UnitState] = ()
    #: Of neighbours. What they have agreed to is in `sent` as well.
    asked: Sequence[NeighbourAsk] = ()

    @property
    def awaited(self) -> list[NeighbourAsk]:
        """They fill no place, but nobody else is asked for the same meanwhile."""
        return [each for each in self.asked if each.state == "asked" and each.type and each.unnamed]

    def declined(self, agency: str | None, types: Collection[str]) -> bool:
        refusals = (e for e in self.asked if (e.state, e.agency) == ("declined", agency))
        return any(not each.type or types_meant(each.type).intersection(types) for each in refusals)

    @cached_property
    def trips(self) -> Trips:
        return self.travel.to(self.position, self.drive_s)


@dataclass(frozen=True)
class Pick:
    unit: UnitState
    #: The type whose place it takes, or else the tool for which it goes.
    place: str
    for_tool: bool = False
    agreement: Agreement | None = None


@dataclass(frozen=True)
class Choice:
    picks: tuple[Pick, ...]
    asks: tuple[AidAsk, ...]
    needs: tuple[Need, ...]
    #: Free units beyond the limit of travel, which could have filled what is short or borrowed.
    too_far: tuple[UnitState, ...] = ()


def choose(call: Call, fleet: Fleet, units: Mapping[str, UnitState]) -> Choice:
    demand, seating = call.demand, Seating(call.demand.units)
    for unit in call.sent:
        seating.seat(unit.id, fleet.equipment(unit).fills)
    for unit in call.done:
        seating.seat(f"{unit.id}, done", fleet.equipment(unit).fills)
    brought = (fleet.equipment(each).tools for each in (*call.sent, *call.done))
    lacking = set(demand.tools).difference(*brought)
    unsent = {each: seating.short(each) for each in demand.units} | dict.fromkeys(lacking, 1)
    agreements = fleet.in_force(dict(demand.levels), call.neighbours_asked)
    quotas = _Quotas(agreements, fleet, call.sent)

    seated: list[UnitState] = []
    too_far: dict[str, UnitState] = {}
    for unit in candidates(call, fleet, units, too_far) if seating.empty else ():
        fills = fleet.equipment(unit).fills
        wanted = seating.may_fit(fills) and quotas.allows(unit) and call.can_go(unit)
        if wanted and seating.seat(unit.id, fills):
            quotas.spend(unit)
            seated.append(unit)
            lacking -= fleet.equipment(unit).tools
            if not seating.empty:
                break
    picks = [
        Pick(each, seating.place_of(each.id) or "", False, agreements.get(each.agency or ""))
        for each in seated
    ]
    for tool in (each for each in demand.tools if each in lacking):
        carriers = candidates(
            replace(call, demand=replace(demand, units={}, tools=(tool,))), fleet, units, too_far
        )
        if carrier := next(filter(call.can_go, filter(quotas.allows, carriers)), None):
            quotas.spend(carrier)
            picks.append(Pick(carrier, tool, True, agreements.get(carrier.agency or "")))
            lacking -= fleet.equipment(carrier).tools

    short = {type_: seating.short(type_) for type_ in demand.units}
    needs = [_need(each, count, short[each], unsent[each]) for each, count in demand.units.items()]
    needs += [_need(each, 1, int(each in lacking), unsent.get(each, 0)) for each in demand.tools]
    asks = _asks(short, call, fleet, quotas) if seating.empty else ()
    missed = {each.type for each in needs if each.short}
    missed |= {each.place for each in picks if each.agreement and not each.agreement.automatic}
    left_out = (
        each
        for each in too_far.values()
        if missed & (fleet.equipment(each).fills | fleet.equipment(each).tools)
    )
    return Choice(tuple(picks), tuple(asks), tuple(needs), tuple(left_out))


@lru_cache(maxsize=1024)
def _need(type_: str, count: int, short: int, lacking: int) -> Need:
    """Every open incident keeps its proposal, and their needs are few and alike."""
    return Need(type=type_, count=count, short=short, lacking=lacking)


def candidates(
    call: Call,
    fleet: Fleet,
    units: Mapping[str, UnitState],
    too_far: dict[str, UnitState] | None = None,
) -> Iterator[UnitState]:
    """The suitable free units, the best first: the centre's own and automatic aid, then other
    mutual aid. Those that it passes over for the limit of travel are added to `too_far`."""
    agreements = fleet.in_force(dict(call.demand.levels), call.neighbours_asked)
    later = {id for id, each in agreements.items() if not each.automatic}
    barred = fleet.neighbours - agreements.keys()
    borrowed = []
    for unit in _ranked(call, fleet, units):
        if unit.agency in barred or (
            call.asked and call.declined(unit.agency, fleet.equipment(unit).fills)
        ):
            continue
        if fleet.beyond_limit(call.trips.of(unit)):
            if too_far is not None:
                too_far[unit.id] = unit
        elif unit.agency in later:
            borrowed.append(unit)
        else:
            yield unit
    yield from borrowed


def _ranked(call: Call, fleet: Fleet, units: Mapping[str, UnitState]) -> Iterator[UnitState]:
    """Those first due that have an open road, then the quickest."""
    nearest = fleet.nearest(units, call.demand.units, call.demand.tools, call.position)
    free: Iterable[UnitState] = (each for each in nearest if each.free)
    if call.position is None:
        free = fleet.outliers_last(free)
    if call.first_due:
        others = {each.id: each for each in free}
        for id in filter(others.__contains__, call.first_due):
            if not ((trip := call.trips.of(others[id])) and trip.blocked):
                yield others.pop(id)
        free = others.values()
    yield from call.trips.quickest_first(free)


class _Quotas:
    """What is left of each agreement, after the units that the neighbour has sent."""

    def __init__(
        self, agreements: Mapping[str, Agreement], fleet: Fleet, sent: Iterable[UnitState]
    ) -> None:
        self._fleet = fleet
        self.left = {
            id: {term(type_): count for type_, count in each.units.items()}
            for id, each in agreements.items()
            if each.units
        }
        for unit in sent:
            self.spend(unit)

    def allows(self, unit: UnitState) -> bool:
        return unit.agency not in self.left or self._line_for(unit) is not None

    def spend(self, unit: UnitState) -> None:
        if unit.agency in self.left and (type_ := self._line_for(unit)):
            self.left[unit.agency][type_] -= 1

    def _line_for(self, unit: UnitState) -> str | None:
        fills, left = self._fleet.equipment(unit).fills, self.left[unit.agency or ""]
        return next((type_ for type_, count in left.items() if count and type_ in fills), None)


def _asks(short: Mapping[str, int], call: Call, fleet: Fleet, quotas: _Quotas) -> Iterator[AidAsk]:
    """Of neighbours who agreed to send a type, but whose units of it are not in the roster."""

    def distance(agency: str) -> float:
        home = fleet.agencies[agency].position
        return distance_m(call.position, home) if call.position and home else inf

    for type_, places in short.items():
        awaited = [each for each in call.awaited if type_ in types_meant(each.type)]
        missing = places - sum(each.unnamed for each in awaited)
        for agency in sorted(quotas.left, key=distance) if missing > 0 else ():
            spoken_for = sum(each.unnamed for each in awaited if each.agency == agency)
            count = min(missing, quotas.left[agency].get(type_, 0) - spoken_for)
            if count > 0 and not (fleet.lists(agency, type_) or call.declined(agency, [type_])):
                missing -= count
                yield AidAsk(agency=agency, type=type_, count=count)
