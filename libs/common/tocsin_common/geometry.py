"""Distances on the globe. Positions are (latitude, longitude) in degrees."""

from math import asin, cos, radians, sin, sqrt

EARTH_RADIUS_M = 6_371_008.8

Position = tuple[float, float]


def distance_m(a: Position, b: Position) -> float:
    """The great-circle distance between two positions."""
    lat_a, lat_b = radians(a[0]), radians(b[0])
    half_chord = (
        sin((lat_b - lat_a) / 2) ** 2 + cos(lat_a) * cos(lat_b) * sin(radians(b[1] - a[1]) / 2) ** 2
    )
    return 2 * EARTH_RADIUS_M * asin(min(1.0, sqrt(half_chord)))


def position_of(lat: float | None, lon: float | None) -> Position | None:
    """The position, or None if a half is missing or it is 0,0, which devices send for 'no fix'."""
    if lat is None or lon is None or (lat == 0 and lon == 0):
        return None
    return (lat, lon)
