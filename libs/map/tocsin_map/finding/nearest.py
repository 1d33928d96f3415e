"""From a position to words: its nearest address, and the cross streets on either side."""

from tocsin_common.geometry import Position, distance_m
from tocsin_map.finding.gazetteer import Gazetteer, Stretch
from tocsin_map.finding.lines import Foot, foot
from tocsin_map.finding.results import Match

_HOUSE_M, _STREET_M, _CORNER_M = 60.0, 200.0, 20.0
#: So many stretches are followed to find a cross street.
_MOST_STEPS = 12


def nearest_address(gazetteer: Gazetteer, position: Position) -> Match | None:
    """Its cost is its distance in metres."""
    houses = gazetteer.houses_near(position, _HOUSE_M)
    found = _nearest_stretch(gazetteer, position)
    if not houses and not found:
        houses = gazetteer.houses_near(position, _STREET_M)
    house = min(houses, key=lambda each: distance_m(each.position, position), default=None)
    metres = distance_m(house.position, position) if house else _STREET_M + 1
    if found and metres > _CORNER_M and (corner := _corner(gazetteer, found[1], position)):
        name, at, locality = *corner, found[1].locality
    elif house and metres <= (_HOUSE_M if found else _STREET_M):
        name = gazetteer.house_address(house.label, house.street)
        at, locality = house.position, house.locality
    elif found:
        name, at, locality = _along(gazetteer, *found), found[0].position, found[1].locality
    else:
        return None
    cost = distance_m(at, position)
    return Match(name, at, "", cost, town=locality.town, postal_code=locality.postal_code)


def _nearest_stretch(gazetteer: Gazetteer, position: Position) -> tuple[Foot, Stretch] | None:
    for metres in (30.0, _STREET_M):
        feet = [
            (foot(each.points, position), each)
            for each in gazetteer.stretches_near(position, metres)
        ]
        best = min(feet, key=lambda each: each[0].distance_m, default=None)
        if best and best[0].distance_m <= metres:
            return best
    return None


def _others_at(gazetteer: Gazetteer, street: int, end: Position) -> list[str]:
    """The streets that meet it there, and are no other name for it."""
    here = gazetteer.streets_at(end)
    if len(here) < 2:
        return []
    drawn = {each.street for each in gazetteer.stretches_near(end, 1)}
    return [gazetteer.names[each] for each in here if each != street and each in drawn]


def _corner(gazetteer: Gazetteer, stretch: Stretch, at: Position) -> tuple[str, Position] | None:
    for end in (stretch.points[0], stretch.points[-1]):
        if distance_m(end, at) <= _CORNER_M and (
            others := _others_at(gazetteer, stretch.street, end)
        ):
            return f"{gazetteer.names[stretch.street]} & {others[0]}", end
    return None


def _along(gazetteer: Gazetteer, nearest: Foot, stretch: Stretch) -> str:
    sides = sorted(stretch.ranges, key=lambda side: side.on_left != nearest.on_left)
    if sides:
        first, last = sides[0].first, sides[0].last
        steps = abs(last - first) // 2
        step = min(int(nearest.share * (steps + 1)), steps)
        return gazetteer.house_address(
            first + 2 * (step if last > first else -step), stretch.street
        )
    name, cross = gazetteer.names[stretch.street], _cross_streets(gazetteer, stretch)
    return f"{name} between {cross[0]} and {cross[1]}" if len(cross) == 2 else name


def cross_streets(gazetteer: Gazetteer, address: str, position: Position) -> tuple[str, ...]:
    """Those on either side of a place, along the street that its address names if it names one."""
    near = gazetteer.stretches_near(position, 80)
    own = [each for each in near if gazetteer.names[each.street].casefold() in address.casefold()]
    stretch = min(own or near, key=lambda each: foot(each.points, position), default=None)
    return _cross_streets(gazetteer, stretch) if stretch else ()


def _cross_streets(gazetteer: Gazetteer, stretch: Stretch) -> tuple[str, ...]:
    found: list[str] = []
    seen = {stretch.points[0], stretch.points[-1]}
    for start in (stretch.points[0], stretch.points[-1]):
        end = start
        for _ in range(_MOST_STEPS):
            if others := _others_at(gazetteer, stretch.street, end):
                found.append(others[0])
                break
            ends = [
                {each.points[0], each.points[-1]}
                for each in gazetteer.stretches_near(end, 1)
                if each.street == stretch.street
            ]
            if not (onward := [far for pair in ends if end in pair for far in pair - seen]):
                break
            seen.add(end := onward[0])
    return tuple(dict.fromkeys(found))
