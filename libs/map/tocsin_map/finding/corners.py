"""Where two or more streets meet."""

from collections.abc import Iterator, Sequence
from itertools import product

from tocsin_common.geometry import Position, distance_m
from tocsin_map.finding.gazetteer import Gazetteer, Locality, Stretch
from tocsin_map.finding.lines import box_around, closest
from tocsin_map.finding.names import NEVER, Named
from tocsin_map.finding.results import Match

#: Meetings this close are one corner, as where a divided road is crossed.
CORNER_M = 75.0
#: Streets that come this close are taken to meet. Up to `_NEARLY_M`, the place is a candidate.
_MEETING_M, _NEARLY_M = 30.0, 120.0
#: The same for streets that are known only by their houses.
_HOUSES_MEETING_M = 60.0


def corner_matches(gazetteer: Gazetteer, names: Sequence[Sequence[Named]]) -> list[Match]:
    """`names` has, for each street that was named, the streets that it may be."""
    ends = {each.street: gazetteer.ends(each.street) for named in names[:3] for each in named}
    third = [end for each in (names[2] if names[2:] else ()) for end in ends[each.street]]
    matches = []
    for one, other in _pairs(names):
        shared = sorted(ends[one.street].keys() & ends[other.street].keys())
        # Two names of one road share all of it, and have no corner.
        if len(shared) > 2 and len(shared) == min(len(ends[one.street]), len(ends[other.street])):
            continue
        for corner in _grouped(shared[:100]):
            locality = gazetteer.localities[ends[one.street][corner[0]]]
            lats, lons = zip(*corner, strict=True)
            middle = sum(lats) / len(lats), sum(lons) / len(lons)
            match = _match(gazetteer, one, other, middle, locality, "meet")
            elsewhere = third and all(distance_m(middle, end) > CORNER_M for end in third)
            matches.append(match.doubted(None, 0.6) if elsewhere else match)
    return matches


def near_misses(gazetteer: Gazetteer, names: Sequence[Sequence[Named]]) -> list[Match]:
    """Where streets that share no junction cross or come close: a flyover, a gap in the map."""
    matches = []
    for one, other in sorted(_pairs(names), key=lambda pair: pair[0].cost + pair[1].cost)[:6]:
        for metres, limit, position, locality in _approaches(gazetteer, one.street, other.street):
            how = f"come within {metres:.0f} m" if metres >= 1 else "cross"
            match = _match(gazetteer, one, other, position, locality, how)
            doubt = f"{match.why}, but do not meet" if metres > limit else None
            matches.append(match.doubted(doubt, 0.1 + metres / 1000 + bool(doubt)))
    return matches


def _pairs(names: Sequence[Sequence[Named]]) -> Iterator[tuple[Named, Named]]:
    return (pair for pair in product(names[0], names[1]) if pair[0].street != pair[1].street)


def _match(
    gazetteer: Gazetteer, one: Named, other: Named, at: Position, locality: Locality, how: str
) -> Match:
    first, second = gazetteer.names[one.street], gazetteer.names[other.street]
    name = f"{first} & {second}"
    return Match(
        name,
        at,
        f"{first} and {second} {how} on {gazetteer.source}",
        one.cost + other.cost,
        f"the words are only like {name}" if one.trust + other.trust >= NEVER else None,
        locality.town,
        locality.postal_code,
        CORNER_M,
    )


def _grouped(positions: list[Position]) -> list[list[Position]]:
    groups: list[list[Position]] = []
    for position in positions:
        group = next((each for each in groups if distance_m(each[0], position) <= CORNER_M), None)
        if group is None:
            groups.append(group := [])
        group.append(position)
    return groups


def _approaches(
    gazetteer: Gazetteer, one: int, other: int
) -> Iterator[tuple[float, float, Position, Locality]]:
    """How near they come, how near they must come to meet, and where."""
    (here, drawn), (there, also_drawn) = _outline(gazetteer, one), _outline(gazetteer, other)
    limit = _MEETING_M if drawn and also_drawn else _HOUSES_MEETING_M
    boxes = [(_box(each, 0), each) for each in there]
    budget = 200
    for stretch in here:
        south, north, west, east = _box(stretch, _NEARLY_M)
        for box, its in boxes:
            if box[0] <= north and box[1] >= south and box[2] <= east and box[3] >= west:
                metres, position = closest(stretch.points, its.points)
                if metres <= _NEARLY_M:
                    yield metres, limit, position, stretch.locality
                if not (budget := budget - 1):
                    return


def _outline(gazetteer: Gazetteer, street: int) -> tuple[list[Stretch], bool]:
    """Its stretches and True, or else its houses as stretches of no length."""
    stretches = gazetteer.stretches("street = ? LIMIT 600", street)
    if drawn := [each for each in stretches if len(set(each.points)) > 1]:
        return drawn, True
    houses = gazetteer.houses("street = ? GROUP BY band, round(lon * 2000) LIMIT 600", street)
    return [Stretch(street, [each.position] * 2, [], each.locality) for each in houses], False


def _box(stretch: Stretch, margin_m: float) -> tuple[float, float, float, float]:
    lats, lons = zip(*stretch.points, strict=True)
    south, _, west, _ = box_around((min(lats), min(lons)), margin_m)
    _, north, _, east = box_around((max(lats), max(lons)), margin_m)
    return south, north, west, east
