"""Says why each unit is proposed, and what is still short."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta

from tocsin_common.operations import Need, ProposedUnit, UnitState
from tocsin_common.travel import duration_words, length_words
from tocsin_operations.proposing.choosing import Call, Choice, Pick
from tocsin_operations.proposing.fleet import Fleet


def explained(
    pick: Pick, call: Call, fleet: Fleet, now: datetime, stale_after: timedelta
) -> ProposedUnit:
    unit, place = pick.unit, pick.unit.position
    metres, trip = call.trips.metres(unit), call.trips.of(unit)
    if trip and trip.basis == "straight-line":
        trip = None
    age = now - unit.position_at if place and unit.position_at else None
    stale = age is not None and age > stale_after
    reasons = [f"carries {pick.place}" if pick.for_tool else f"free {pick.place}"]
    if unit.id in call.first_due:
        reasons.append(call.first_due[unit.id])
    if trip:
        reasons.append(str(trip))
    if metres is not None:
        reasons.append(f"{length_words(metres)} away" + (", at its station" if age is None else ""))
    if place is None:
        reasons.append("position unknown")
    if age and stale:
        reasons.append(f"position {duration_words(age.total_seconds())} old")
    agency = fleet.agencies[fleet.units[unit.id].agency]
    if pick.agreement:
        kind = "automatic" if pick.agreement.automatic else "mutual"
        reasons.append(f"{kind} aid from {agency.name}")
    if agency.volunteer:
        reasons.append("volunteers")
    return ProposedUnit(
        unit=unit.id,
        type=unit.type,
        agency=agency.id,
        distance_m=None if metres is None else round(metres),
        drive_s=round(trip.seconds, 1) if trip and trip.basis != "no-road" else None,
        mutual_aid=pick.agreement is not None,
        stale=stale,
        why=", ".join(reasons),
    )


def notes(choice: Choice, call: Call, fleet: Fleet) -> Iterator[str]:
    if call.position is None and choice.picks:
        yield "the incident has no position, so these are not ranked and may not be the nearest"
    elif call.guessed_place:
        yield f"the incident has no sure position, so travel is to {call.guessed_place}, a guess"
    yield from shortage(choice.needs)
    if choice.too_far:
        yield _left_out(choice.too_far, call, fleet)
    for awaited in call.awaited:
        agency = fleet.agencies.get(awaited.agency)
        yield f"{agency.name if agency else awaited.agency} has yet to answer for {awaited.what}"
    for ask in choice.asks:
        yield f"ask {fleet.agencies[ask.agency].name} for {ask.count} {ask.type}"


def shortage(needs: Iterable[Need]) -> Iterator[str]:
    if short := [f"{each.short} {each.type}" for each in needs if each.short]:
        yield f"short of {', '.join(short)}"


def _left_out(units: Sequence[UnitState], call: Call, fleet: Fleet) -> str:
    named = [f"{each.id} ({length_words(call.trips.metres(each) or 0)} away)" for each in units[:3]]
    more = f" and {len(units) - 3} more" if len(units) > 3 else ""
    limit = duration_words(fleet.travel_limit_s)
    return f"left out as beyond the travel limit of {limit}: {', '.join(named)}{more}"
