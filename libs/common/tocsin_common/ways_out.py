"""What a dispatcher can do about a request that cannot be met in full."""

from typing import Literal

from pydantic import Field

from tocsin_common.value import Value

Action = Literal[
    "wait", "substitute", "take", "ask-neighbour", "raise-alarm", "send", "release", "keep", "drop"
]


class WayOut(Value):
    id: str = Field(description="Such as `wait` or `substitute:E5`. It is what a choice names.")
    action: Action
    label: str = Field(description="What it does, with its figures, for a dispatcher to read.")
    units: tuple[str, ...] = Field((), description="Those that it sends, takes or releases.")
    responder: str | None = Field(None, description="The one whom it puts in the role.")
    agency: str | None = Field(None, description="The neighbour that it asks.")
    unit_type: str | None = Field(None, description="What it asks for, if it names no unit.")
    count: int | None = Field(None, description="How many of them.")
    taken_from: str | None = Field(None, description="The incident that would lose the unit.")
    distance_m: float | None = Field(None, description="To the incident, of the farthest unit.")
    drive_s: float | None = Field(None, description="Of the slowest unit, if there is a map.")
    level: int | None = Field(None, description="The alarm level that it calls.")
    place: int | None = Field(None, description="In line; 1 is next, and 21 is that or later.")
