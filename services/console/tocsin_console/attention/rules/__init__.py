"""Every rule: a function from the state, the centre's settings and the time to what is needed."""

from collections.abc import Callable, Iterable
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_console.attention.need import Need
from tocsin_console.attention.rules import (
    calls,
    crews,
    dispatchers,
    incidents,
    letters,
    move_ups,
    neighbours,
    news,
    radio,
    units,
)
from tocsin_console.attention.state import State

Rule = Callable[[State, Centre, datetime], Iterable[Need]]

RULES: tuple[Rule, ...] = (
    units.needs,
    neighbours.needs,
    move_ups.needs,
    crews.needs,
    dispatchers.needs,
    incidents.needs,
    calls.needs,
    radio.needs,
    letters.needs,
    news.needs,
)
