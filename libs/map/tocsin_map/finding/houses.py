"""Places along one street: a house, a block, a mile marker, or the street as a whole."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from tocsin_common.addresses import Address
from tocsin_common.geometry import Position, distance_m
from tocsin_map.finding.gazetteer import Gazetteer, House, Locality, Range, Stretch
from tocsin_map.finding.lines import along, between
from tocsin_map.finding.results import Match

#: How far from the centreline a house stands.
_SETBACK_M = 10.0
#: A number between two known ones is placed only if they are this close, in metres and in number.
_WIDEST_GAP_M, _WIDEST_GAP = 300.0, 200
_BLOCK_REACH_M = 400.0
_WIDEST_MILES = 2.0


class _Known(NamedTuple):
    """A number whose position is known: a house's, or that at the end of a range."""

    number: int
    position: Position
    locality: Locality


def _match(address: str, position: Position, locality: Locality, why: str) -> Match:
    return Match(address, position, why, town=locality.town, postal_code=locality.postal_code)


def house_matches(gazetteer: Gazetteer, street: int, address: Address) -> list[Match]:
    """From address points, else from ranges, else from its neighbours: in each town."""
    number = address.house or 0
    name = gazetteer.house_address(address.number, street)
    matches = _at_points(gazetteer, street, address)
    ranged = _in_ranges(gazetteer, street, number, name)
    matches += [each for each in ranged if not any(_repeats(each, point) for point in matches)]
    matches = matches or list(_among_neighbours(gazetteer, street, number, name))
    first, _, last = (address.number or "").partition("-")
    if last.isdigit() and first.isdigit() and not 0 < int(last) - int(first) < 100:
        # As in Queens' 37-12, or a flat before its house: the first part may be no house at all.
        doubt = f"{gazetteer.source} has no number {address.number} on {gazetteer.names[street]}"
        return [each.doubted(doubt if each.cost else None) for each in matches]
    return matches


def _repeats(ranged: Match, point: Match) -> bool:
    """A range is rough, so it is the same house as a point that lies some way from it."""
    return distance_m(ranged.position, point.position) < 1000 or (
        point.postal_code is not None and ranged.postal_code == point.postal_code
    )


def _at_points(gazetteer: Gazetteer, street: int, address: Address) -> list[Match]:
    houses = gazetteer.houses("street = ? AND number = ? LIMIT 2000", street, address.house)
    flat = (address.flat or "").rpartition(" ")[2]
    houses = [each for each in houses if each.label == address.number] or houses
    houses = [each for each in houses if each.flat == flat] or houses
    # A building's own point stands for its flats, which may lie far apart.
    whole = {each.locality for each in houses if not each.flat}
    matches = []
    for house in {each.position: each for each in reversed(houses)}.values():
        if house.flat and house.locality in whole:
            continue
        name = gazetteer.house_address(house.label, street)
        why = f"{name} is an address point of {gazetteer.source}"
        match = _match(name, house.position, house.locality, why)
        matches.append(replace(match, cost=0 if house.label == address.number else 0.05))
    return matches[::-1]


def _on_side(stretch: Stretch, side: Range, number: float) -> Position:
    """The first and last houses stand half a plot from the corners."""
    plots = abs(side.last - side.first) + 2
    share = (abs(number - side.first) + 1) / plots
    return along(stretch.points, share, _SETBACK_M if side.on_left else -_SETBACK_M)


def _ranges(gazetteer: Gazetteer, street: int, low: int, high: int) -> list[tuple[Stretch, Range]]:
    stretches = gazetteer.stretches("street = ? AND low <= ? AND high >= ?", street, high, low)
    sides = [(stretch, side) for stretch in stretches for side in stretch.ranges]
    return [(stretch, side) for stretch, side in sides if side.low <= high and side.high >= low]


def _in_ranges(gazetteer: Gazetteer, street: int, number: int, name: str) -> list[Match]:
    matches = []
    for stretch, side in _ranges(gazetteer, street, number, number):
        if side.takes(number):
            why = f"{name} lies in the range {side.low} to {side.high} on {gazetteer.source}"
            match = _match(name, _on_side(stretch, side, number), side.locality, why)
            matches.append(replace(match, cost=0.1, reach_m=200))
    return matches


def _known(gazetteer: Gazetteer, street: int, low: int, high: int) -> list[_Known]:
    where = "street = ? AND number BETWEEN ? AND ? GROUP BY number, locality, band"
    known = [_of_house(each) for each in gazetteer.houses(where, street, low, high)]
    for stretch, side in _ranges(gazetteer, street, low, high):
        for number in (max(side.low, low), min(side.high, high)):
            known.append(_Known(number, _on_side(stretch, side, number), side.locality))
    return known


def _of_house(house: House) -> _Known:
    return _Known(house.number, house.position, house.locality)


def _runs(known: list[_Known]) -> list[list[_Known]]:
    """In order of number, and apart for each town or part of the street that has those numbers."""
    runs: list[list[_Known]] = []
    for each in sorted(known, key=lambda each: each.number):
        for run in runs:
            if distance_m(run[-1].position, each.position) <= 600:
                run.append(each)
                break
        else:
            runs.append([each])
    return runs


def _among_neighbours(gazetteer: Gazetteer, street: int, number: int, name: str) -> Iterator[Match]:
    known = _known(gazetteer, street, number - _WIDEST_GAP, number + _WIDEST_GAP)
    known = known or _nearest_known(gazetteer, street, number)
    for run in _runs(known):
        own_side = [each for each in run if each.number % 2 == number % 2]
        if match := _between(own_side, number, name) or _between(run, number, name):
            yield match
            continue
        near = min(run, key=lambda each: abs(each.number - number))
        doubt = (
            f"{gazetteer.source} has no number {number} on {gazetteer.names[street]}; "
            f"the nearest is {near.number}"
        )
        match = _match(
            gazetteer.house_address(near.number, street), near.position, near.locality, ""
        )
        yield match.doubted(doubt, 1.0 + min(abs(near.number - number) / 200, 0.9))
    if not known:
        doubt = f"{gazetteer.source} has no house numbers for {gazetteer.names[street]}"
        yield from (each.doubted(doubt, 1.95) for each in _middle(gazetteer, street))


def _between(run: list[_Known], number: int, name: str) -> Match | None:
    below = next((each for each in reversed(run) if each.number < number), None)
    above = next((each for each in run if each.number > number), None)
    if not below or not above or above.number - below.number > _WIDEST_GAP:
        return None
    if distance_m(below.position, above.position) > _WIDEST_GAP_M:
        return None
    share = (number - below.number) / (above.number - below.number)
    why = f"{name} lies between the numbers {below.number} and {above.number}"
    match = _match(name, between(below.position, above.position, share), below.locality, why)
    return replace(match, cost=0.25)


def _nearest_known(gazetteer: Gazetteer, street: int, number: int) -> list[_Known]:
    nearest = "street = ? ORDER BY abs(number - ?) LIMIT 1"
    known = [_of_house(each) for each in gazetteer.houses(nearest, street, number)]
    nearest = "street = ? AND low IS NOT NULL ORDER BY abs(low - ?) LIMIT 1"
    for stretch in gazetteer.stretches(nearest, street, number):
        side = stretch.ranges[0]
        end = side.high if side.high < number else side.low
        known.append(_Known(end, _on_side(stretch, side, end), side.locality))
    return known


def block_matches(gazetteer: Gazetteer, street: int, address: Address) -> list[Match]:
    """The middle of the numbers that the street has in that hundred."""
    low = (address.house or 0) // 100 * 100
    name = f"{low} block of {gazetteer.names[street]}"
    matches = []
    for run in _runs(_known(gazetteer, street, low, low + 99)):
        ends = between(run[0].position, run[-1].position, 0.5)
        middle = min(run, key=lambda each: distance_m(each.position, ends))
        # The street may bend between the two ends.
        position = ends if distance_m(middle.position, ends) < 150 else middle.position
        why = f"{name} has the numbers {run[0].number} to {run[-1].number} on {gazetteer.source}"
        match = _match(name, position, middle.locality, why)
        length = distance_m(run[0].position, run[-1].position)
        doubt = f"{name} is {length:,.0f} m long" if length > 2 * _BLOCK_REACH_M else None
        matches.append(replace(match, reach_m=_BLOCK_REACH_M, doubt=doubt))
    missing = f"{gazetteer.source} has no {name}"
    nearest = [] if matches else _among_neighbours(gazetteer, street, low + 50, name)
    return matches or [replace(each, doubt=each.doubt and missing) for each in nearest]


def marker_matches(gazetteer: Gazetteer, street: int, address: Address) -> list[Match]:
    mile, road = address.mile or 0.0, gazetteer.names[street]
    query = (
        "SELECT mile, lat, lon FROM find_markers WHERE street = ? ORDER BY abs(mile - ?) LIMIT 8"
    )
    markers = [(at, (lat, lon)) for at, lat, lon in gazetteer.rows(query, street, mile)]
    name, source = f"{road} at mile {mile:g}", gazetteer.source
    if exact := [position for at, position in markers if abs(at - mile) < 0.05]:
        return [Match(name, each, f"{name} is a marker of {source}", reach_m=400) for each in exact]
    below = next((each for each in markers if each[0] < mile), None)
    above = next((each for each in markers if each[0] > mile), None)
    if below and above and above[0] - below[0] <= _WIDEST_MILES:
        position = between(below[1], above[1], (mile - below[0]) / (above[0] - below[0]))
        why = f"{name} lies between the markers {below[0]:g} and {above[0]:g}"
        if distance_m(below[1], above[1]) < 1800 * (above[0] - below[0]):
            return [Match(name, position, why, 0.2, reach_m=400)]
    doubt = f"{source} has no marker at mile {mile:g} of {road}"
    near = [Match(f"{road} at mile {at:g}", where, "", 1.5, doubt) for at, where in markers[:2]]
    return near or [each.doubted(doubt, 1.95) for each in _middle(gazetteer, street)]


def street_matches(gazetteer: Gazetteer, street: int) -> list[Match]:
    doubt = f"{gazetteer.names[street]} is a whole street; ask for a number or a cross street"
    return [each.doubted(doubt) for each in _middle(gazetteer, street)]


def _middle(gazetteer: Gazetteer, street: int) -> list[Match]:
    """A point of the street near its middle."""
    spots = [(at, gazetteer.localities[id]) for at, id in gazetteer.ends(street).items()]
    houses = [] if spots else gazetteer.houses("street = ? LIMIT 200", street)
    if not (spots := spots or [(each.position, each.locality) for each in houses]):
        return []
    position, locality = spots[len(spots) // 2]
    return [replace(_match(gazetteer.names[street], position, locality, ""), is_spot=False)]
