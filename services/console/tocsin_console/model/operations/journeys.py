"""The way from a unit to its incident, for its crew. No I/O."""

from pydantic import Field

from tocsin_common.geometry import Position
from tocsin_common.operations import UnitState
from tocsin_common.travel import Basis
from tocsin_common.value import Value
from tocsin_map.travel import Travel


class Journey(Value):
    seconds: int
    basis: Basis = Field(description="How the time is known.")
    words: str = Field(description="Such as `4 min by road`.")
    metres: int = Field(description="Along the line or, if there is none, straight.")
    from_station: bool = Field(description="Whether the unit has reported no position.")
    streets: tuple[str, ...] = Field((), description="In the order in which they are driven.")
    line: tuple[Position, ...] = Field((), description="Empty if no road is known.")


def journey_of(travel: Travel, unit: UnitState, place: Position | None) -> Journey | None:
    """None unless it is on its way, and both ends are known."""
    if unit.status not in ("dispatched", "en-route"):
        return None
    trips = travel.to(place)
    trip, metres = trips.of(unit), trips.metres(unit)
    if trip is None or metres is None:
        return None
    route = travel.route(unit, place) if trip.basis != "no-road" else None
    return Journey(
        seconds=round(trip.seconds),
        basis=trip.basis,
        words=str(trip),
        metres=round(route.metres if route else metres),
        from_station=unit.position_at is None,
        streets=route.streets if route else (),
        line=route.points if route else (),
    )
