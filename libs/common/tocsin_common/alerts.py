"""What an alert in one of the field's standards says beyond an ordinary alarm."""

from typing import Literal

from pydantic import AwareDatetime, Field

from tocsin_common.geometry import Position
from tocsin_common.value import Value


class Circle(Value):
    centre: Position
    radius_m: float


class Alert(Value):
    kind: Literal["alert", "update", "cancel", "ack", "error"] = "alert"
    sender: str | None = None
    references: tuple[str, ...] = Field((), description="The keys of the alarms that it refers to.")
    expires: AwareDatetime | None = None
    language: str | None = None
    polygons: tuple[tuple[Position, ...], ...] = ()
    circles: tuple[Circle, ...] = ()
