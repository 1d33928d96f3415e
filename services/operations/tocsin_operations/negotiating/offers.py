"""The ways out that apply to a negotiation now, the best first."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from math import inf
from typing import Any

from tocsin_common.centre.roster import term
from tocsin_common.events.negotiations import Action, Negotiation, WayOut
from tocsin_common.operations import ResponderState, UnitState
from tocsin_common.travel import guessed_seconds
from tocsin_operations import aid
from tocsin_operations.command import COMMANDER
from tocsin_operations.negotiating.supply import WITH_A_PATIENT, Supply

#: Places in line are counted this far. Beyond it, each call of a surge would renew every waiter.
FAR_BACK = 21

#: How many of each sort are offered.
_FEW = 3
#: By this much, and by half, another must be nearer for distance alone to change who should come.
_MUCH_NEARER_M = 2000
_MUCH_NEARER_S = 180
_DROP = WayOut(id="drop", action="drop", label="Do without")


def ways_out(supply: Supply, case: Negotiation, place: int) -> tuple[WayOut, ...]:
    """`place` is the one that it has, or would have, in the line of those who wait."""
    if case.kind == "category":
        return tuple(_for_category(supply, case))
    if case.replaces:
        return (*replacements(supply, case), _way("keep", f"Keep {case.unit} coming"))
    if about_a_person(case):
        return (*_people(supply, case), *_wait(supply, case, place), _DROP)
    need = case.needs[0]
    if case.unit:
        ways = for_units(supply, case, need, 1, "substitute")
        return (*ways, *_wait(supply, case, place), _DROP)
    present = supply.present(case.incident, need)
    short = (case.count or 0) - (len(present) if case.too_many else supply.has(case.incident, need))
    if short < 0:
        spare = supply.most_needed_first(case.incident, present)[short:]
        spare = [each for each in spare if each.status not in WITH_A_PATIENT]
        return (*_release(spare), _way("keep", f"Keep all {len(present)}"))
    if case.kind == "tool" and supply.level_of(need) > supply.board.level(case.incident):
        return (*_beyond_the_level(supply, case, need), *_wait(supply, case, place), _DROP)
    ways = for_units(supply, case, need, short, "send")
    return (*ways, *_next_alarm(supply, case), *_wait(supply, case, place), _DROP)


def about_a_person(case: Negotiation) -> bool:
    return case.kind == "training" or (case.kind == "volunteers" and case.unit is None)


def replacements(supply: Supply, case: Negotiation) -> list[WayOut]:
    """For a unit that was sent. One that is held up gives way only to one that is nearer."""
    ways = list(for_units(supply, case, case.needs[0], 1, "substitute"))
    if case.kind == "access" and (case.road is None or case.detour_m is not None):
        ways = _nearer(supply, case, ways)
    left = f"; {case.unit} is stood down"
    return [each.model_copy(update={"label": each.label + left}) for each in ways]


def _nearer(supply: Supply, case: Negotiation, ways: Sequence[WayOut]) -> list[WayOut]:
    """In seconds where there are roads, and else in metres."""
    unit, trips = supply.board.units[case.unit or ""], supply.trips(case.incident)
    trip, detour = trips.of(unit), case.detour_m or 0
    if trip is None:
        return list(ways) if case.road else []
    if trips.by_road:
        far = inf if trip.blocked else trip.seconds
        limit = far + guessed_seconds(detour) if case.road else min(far - _MUCH_NEARER_S, far / 2)
    else:
        far = supply.distance(case.incident, unit) or 0
        limit = far + detour if case.road else min(far - _MUCH_NEARER_M, far / 2)

    def is_nearer(way: WayOut) -> bool:
        other = trips.of(supply.board.units[way.units[0]]) if way.units else None
        if other is None or other.blocked:
            return False
        return (other.seconds if trips.by_road else way.distance_m or 0) < limit

    return [each for each in ways if is_nearer(each) and (case.road or each.action != "take")]


def awaited(
    supply: Supply, case: Negotiation, may_have: Callable[[UnitState], bool] = bool
) -> UnitState | ResponderState | None:
    """What one who waits could be given now."""
    board = supply.board
    if about_a_person(case):
        if case.kind == "volunteers":
            wanted = board.responders.get(case.responder or "")
            return wanted if wanted and wanted.free else None
        own = (
            each for each in supply.stand_ins(case) if each.agency not in supply.fleet.neighbours
        )
        return next((each for each in own if each.free), None)
    if case.unit:
        unit = board.units.get(case.unit)
        return unit if unit and not supply.obstacle(unit) and may_have(unit) else None
    need = case.needs[0]
    if case.kind == "tool" and supply.level_of(need) > board.level(case.incident):
        return None
    free = supply.free(case.incident, need)
    return next((each for each in free if each.id not in case.passed_over and may_have(each)), None)


def _way(action: Action, label: str, *about: str, **figures: Any) -> WayOut:
    return WayOut(id=":".join((action, *about)), action=action, label=label, **figures)


def _sending(
    supply: Supply,
    case: Negotiation,
    action: Action,
    lead: str,
    units: Sequence[UnitState],
    **figures: Any,
) -> WayOut:
    ids = tuple(each.id for each in units)
    named = ", ".join(f"{each.id} ({supply.how_far(case.incident, each)})" for each in units)
    figures |= _farthest(supply, case, units)
    return _way(action, f"{lead} {named}", "+".join(ids), units=ids, **figures)


def _farthest(supply: Supply, case: Negotiation, units: Sequence[UnitState]) -> dict[str, Any]:
    def most(measure: Callable[[str, UnitState], float | None]) -> float | None:
        figures = (measure(case.incident, each) for each in units)
        return max((each for each in figures if each is not None), default=None)

    return {"distance_m": most(supply.distance), "drive_s": most(supply.drive_s)}


def for_units(
    supply: Supply, case: Negotiation, need: str, short: int, action: Action
) -> Iterator[WayOut]:
    free = list(islice(supply.free(case.incident, need), max(short, _FEW)))
    for units in [[each] for each in free] if short == 1 else [free[:short]] if free else []:
        yield _sending(supply, case, action, "Send", units)
    yield from _takings(supply, case, need)
    yield from _neighbours(supply, case, need, short)


def _takings(supply: Supply, case: Negotiation, need: str) -> Iterator[WayOut]:
    """The unit that was asked for, and then the nearest from the least urgent incidents."""
    asked = [supply.board.units[case.unit]] if case.unit else []
    others = [each for each in supply.suitable(need) if each.incident and each.id != case.unit]
    others = list(supply.within_limit(case.incident, others))
    others.sort(key=lambda each: supply.standing(each.incident or ""))
    takable = (each for each in asked + others if supply.may_take(case.incident, each))
    for unit in islice(takable, _FEW):
        origin = supply.board.incidents[unit.incident or ""]
        far = supply.how_far(case.incident, unit)
        left = len(supply.board.units_at(origin.id)) - 1
        label = (
            f"Take {unit.id} ({far}) from {origin.id}, of urgency {origin.urgency}"
            f" against {case.urgency}, which keeps {left} unit{'s' * (left != 1)}"
        )
        figures = {"units": (unit.id,), "taken_from": origin.id} | _farthest(supply, case, [unit])
        yield _way("take", label, unit.id, origin.id, **figures)


def _neighbours(supply: Supply, case: Negotiation, need: str, short: int) -> Iterator[WayOut]:
    """Those with free units, the nearest first; then those who agreed and will say which."""
    agreements = supply.agreements(case.incident)
    unasked = supply.fleet.in_force(supply.levels(case.incident), asked=False)
    offers: dict[str, list[UnitState]] = {}
    for unit in supply.free(case.incident, need, asking=True) if agreements else ():
        id = unit.agency or ""
        if id in agreements and not (id in unasked and unasked[id].automatic):
            offers.setdefault(id, []).append(unit)
    for id, units in islice(offers.items(), _FEW):
        lead = f"Ask {supply.fleet.agencies[id].name} for"
        yield _sending(supply, case, "ask-neighbour", lead, units[:short], agency=id)
    for id, agreement in agreements.items():
        count = min(supply.allowance(case.incident, agreement, need) or 0, short)
        if count and not supply.fleet.lists(id, need):
            label = f"Ask {supply.fleet.agencies[id].name} for {count} {need}, as agreed"
            yield _way("ask-neighbour", label, id, need, agency=id, unit_type=need, count=count)


def _beyond_the_level(supply: Supply, case: Negotiation, need: str) -> Iterator[WayOut]:
    level = supply.level_of(need)
    lead = f"Call alarm level {level}"
    if carrier := next(supply.free(case.incident, need), None):
        yield _sending(supply, case, "raise-alarm", f"{lead}, and send", [carrier], level=level)
        yield _sending(supply, case, "send", "Stay at this alarm level, and send only", [carrier])
    else:
        yield _way("raise-alarm", f"{lead}; no {need} is free yet", str(level), level=level)
        yield from _takings(supply, case, need)
    yield from _neighbours(supply, case, need, 1)


def _next_alarm(supply: Supply, case: Negotiation) -> Iterator[WayOut]:
    incident = supply.board.incidents[case.incident]
    level = supply.board.level(incident.id, incident.services[0]) + 1
    if case.kind == "strength" and level <= aid.HIGHEST_LEVEL:
        raised = supply.levels(incident.id) | {incident.services[0]: level}
        need = case.needs[0]
        more = supply.cards.demand(incident, raised).units.get(need, 0)
        more -= supply.demand(incident.id).units.get(need, 0)
        if more > 0:
            label = f"Call alarm level {level}, whose card adds {more} {need}"
            yield _way("raise-alarm", label, str(level), level=level)


def _release(spare: Sequence[UnitState]) -> Iterator[WayOut]:
    if ids := tuple(each.id for each in spare):
        yield _way("release", f"Release {', '.join(ids)}", "+".join(ids), units=ids)


def _for_category(supply: Supply, case: Negotiation) -> Iterator[WayOut]:
    short, spare = supply.against_card(case.incident)
    sent: dict[str, UnitState] = {}
    unmet: dict[str, int] = {}
    for need, count in short.items():
        if need not in supply.demand(case.incident).units and any(
            supply.meets(each, need) for each in sent.values()
        ):
            continue
        free = (each for each in supply.free(case.incident, need) if each.id not in sent)
        found = list(islice(free, count))
        sent |= {each.id: each for each in found}
        if len(found) < count:
            unmet[need] = count - len(found)
    if sent:
        yield _sending(supply, case, "send", "Send", list(sent.values()))
    others: dict[str, WayOut] = {}
    for need, count in unmet.items():
        for way in (*_takings(supply, case, need), *_neighbours(supply, case, need, count)):
            others.setdefault(way.id, way)
    yield from others.values()
    yield from _release(spare)
    yield _way("keep", "Keep the units as they are")


def _people(supply: Supply, case: Negotiation) -> Iterator[WayOut]:
    people, neighbours = supply.stand_ins(case), supply.fleet.neighbours
    role = f" as {case.role}" if case.role else ""
    here = (
        each
        for each in people
        if each.incident == case.incident and _unburdened(supply, case, each)
    )
    for each in islice(here, _FEW):
        yield _way("substitute", f"Use {each.id}{role}, already there", each.id, responder=each.id)
    for each in islice(
        (each for each in people if each.free and each.agency not in neighbours), _FEW
    ):
        yield _way("substitute", f"Send {each.id}{role}", each.id, responder=each.id)
    takable = (each for each in people if not each.aboard and supply.may_take(case.incident, each))
    for each in islice(takable, _FEW):
        origin = supply.board.incidents[each.incident or ""]
        label = f"Take {each.id}{role} from {origin.id}, of urgency {origin.urgency}"
        label += f" against {case.urgency}"
        yield _way("take", label, each.id, origin.id, responder=each.id, taken_from=origin.id)
    agreed = supply.agreements(case.incident)
    for each in islice((each for each in people if each.free and each.agency in agreed), _FEW):
        label = f"Ask {supply.fleet.agencies[each.agency or ''].name} for {each.id}{role}"
        yield _way("ask-neighbour", label, each.id, responder=each.id, agency=each.agency)


def _unburdened(supply: Supply, case: Negotiation, person: ResponderState) -> bool:
    """Whether one who is at the incident can take the role without giving up another."""
    scene = supply.board.scene(case.incident)
    if case.role is None or scene.command.commander == person.id:
        return False
    if case.task:
        same = (each for each in scene.tasks.values() if term(each.name) == term(case.role))
        return not any(person.id in each.responders for each in same)
    return case.role == COMMANDER or person.role is None


def _wait(supply: Supply, case: Negotiation, place: int) -> Iterator[WayOut]:
    """Only for what exists and cannot be had now."""
    if awaited(supply, case):
        return
    if case.kind == "training":
        own = [
            each for each in supply.stand_ins(case) if each.agency not in supply.fleet.neighbours
        ]
        what = f"someone trained as {case.role}" if own else None
    elif case.unit or case.kind == "volunteers":
        what = case.unit or case.responder
    else:
        need = case.needs[0]
        could_come = any(supply.within_limit(case.incident, supply.suitable(need)))
        what = f"the next free {need}" if could_come else None
        if (
            what
            and case.kind == "tool"
            and supply.level_of(need) > supply.board.level(case.incident)
        ):
            what = f"alarm level {supply.level_of(need)} and a free {need}"
    if what:
        turn = f"as number {place} in line" + (" or later" if place == FAR_BACK else "")
        yield _way("wait", f"Wait for {what}, {turn}", place=place)
