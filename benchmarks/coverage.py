"""Times a survey of coverage, with its move-up, in a made-up county.

The county is a grid of 60,000 blocks over 35 km by 35 km, with 100 districts, 100 stations and
300 units. A third of the units are out. In each later round one more is taken, or 50 drive on.
"""

import random
from datetime import UTC, datetime
from itertools import product
from statistics import median
from time import process_time

import shapely

from tocsin_common.centre import Centre
from tocsin_common.geometry import Position
from tocsin_common.operations import UnitState
from tocsin_map.coverage.survey import Surveyor
from tocsin_map.features import Area, Street
from tocsin_map.roads.building import network_of
from tocsin_map.roads.driving import Roads
from tocsin_operations.roster import new_board

SIDE = 174
ROUNDS = 10


def _at(east: float, north: float) -> Position:
    return 38.7 + north * 0.0018, -77.3 + east * 0.0023


def _county(dice: random.Random) -> tuple[Centre, list[Area], Roads]:
    streets = [
        Street(f"{x * up + y * across}", (_at(x, y), _at(x + across, y + up)))
        for x, y in product(range(SIDE), repeat=2)
        for across, up in ((1, 0), (0, 1))
    ]
    areas, units, step = [], [], SIDE / 10
    for number, (x, y) in enumerate(product(range(10), repeat=2)):
        corners = (*_at(x * step, y * step)[::-1], *_at((x + 1) * step, (y + 1) * step)[::-1])
        areas.append(Area(f"District {number}", "districts", shapely.box(*corners)))
        lat, lon = _at(*((each + dice.uniform(0.3, 0.7)) * step for each in (x, y)))
        units += [
            {
                "id": f"{type_}-{number}-{nth}",
                "type": type_,
                "agency": "own",
                "lat": lat,
                "lon": lon,
            }
            for nth, type_ in enumerate(("engine", "engine", "ambulance"))
        ]
    network = network_of(streets)
    assert network
    centre = {"id": "c", "agencies": [{"id": "own", "name": "Own"}], "units": units}
    return Centre.model_validate(centre), areas, Roads(network)


def main() -> None:
    dice = random.Random(1)
    centre, areas, roads = _county(dice)
    free = dice.sample(list(new_board(centre, datetime.now(UTC)).units.values()), 200)
    start = process_time()
    surveyor = Surveyor(centre, areas, roads)
    found = surveyor.survey(free)
    print(f"the first survey: {(process_time() - start) * 1000:.0f} ms of CPU")
    assert any(each.move_up for each in found)

    def milliseconds(units: list[UnitState]) -> float:
        start = process_time()
        surveyor.survey(units)
        return (process_time() - start) * 1000

    taken = median(milliseconds(free[count + 1 :]) for count in range(ROUNDS))
    print(f"after a unit is taken: median {taken:.0f} ms")
    moves = (
        [each.model_copy(update={"lat": dice.uniform(38.7, 39)}) for each in free[:50]]
        for _ in range(ROUNDS)
    )
    driven = median(milliseconds(moved + free[50:]) for moved in moves)
    print(f"after 50 units have driven on: median {driven:.0f} ms")


if __name__ == "__main__":
    main()
