"""What follows the script: ordinary calls without end, so that the console has work to show."""

import asyncio
import random
from collections import deque
from functools import partial
from itertools import cycle

from tocsin_cli.demo.stage import BY, Stage
from tocsin_common.events.incidents import CloseIncident
from tocsin_common.events.orders import DispatchUnit

#: What a caller says, the unit that goes, and what its crew finds.
_CALLS = (
    ("my mother fell and cannot get up", "M7", "ONE PATIENT, CONSCIOUS"),
    ("please come to the old bridge", "P3", "NOTHING FOUND"),
    ("a child has trouble breathing", "M7", "PATIENT IS ON OXYGEN"),
    ("dumpster on fire behind the shop", "E4", "FIRE IS OUT, NO EXTENSION"),
    ("smoke coming from a garage", "L2", "LIGHT SMOKE, CHECKING THE ATTIC"),
    ("two cars crashed, one driver is hurt", "M7", "BOTH LANES BLOCKED"),
    ("a truck has broken down in the right lane", "P3", "TRAFFIC IS MOVING SLOWLY"),
    ("someone is breaking into the house next door", "P3", "BACK DOOR FOUND OPEN"),
    ("strong smell of gas in the basement", "E4", "BUILDING IS BEING AIRED"),
)
#: As callers give them. They are one more than the calls, so each round pairs them anew.
_PLACES = (
    "840 Walnut St apt 3",
    "Old Bridge Rd & Hillcrest Rd",
    "Quarry Lake Boathouse",
    "the library",
    "318 Chesnut St",
    "Route 9 at Elm",
    "600 block of MLK",
    "62 Spruce Street",
    "150 Southgate Pike",
    "Westfield Rd / Route 9",
)
_MOST_OPEN = 8
_BEATS_BETWEEN = 6


async def play_on(stage: Stage) -> None:
    chance = random.Random(1)
    still_open: deque[str] = deque()
    busy_at: dict[str, str] = {}
    for (text, unit, found), address in zip(cycle(_CALLS), cycle(_PLACES)):
        await stage.scene("Another call.")
        incident = await stage.call(text, address)
        if chance.random() < 0.3:
            await stage.call(text, address)
        if unit in busy_at:
            await stage.radio(busy_at[unit], unit, f"{unit} AVAILABLE")
            await stage.until(partial(stage.narrator.is_free, unit))
        busy_at[unit] = incident
        await stage.command(DispatchUnit(incident=incident, unit=unit, by=BY))
        await stage.radio(incident, unit, f"{unit} EN ROUTE")
        await stage.radio(incident, unit, f"{unit} AT SCENE")
        await stage.radio(incident, unit, found)
        still_open.append(incident)
        if len(still_open) > _MOST_OPEN:
            await stage.command(CloseIncident(incident=still_open.popleft(), by=BY))
        await asyncio.sleep(_BEATS_BETWEEN * stage.beat_s)
