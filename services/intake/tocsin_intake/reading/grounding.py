"""Holds what arrives against the centre's ground: turns a swapped position round, and flags a far
one. Doing so a second time changes nothing."""

from collections.abc import Mapping, Sequence
from typing import Any

from tocsin_common.alerts import Alert, Circle
from tocsin_common.geometry import Position
from tocsin_common.model import FAR_POSITION, SWAPPED_POSITION, Alarm, Flag
from tocsin_intake.reading.values import as_number
from tocsin_map.ground import MARGIN_M, Ground
from tocsin_standards.reading.areas import LONGITUDE_FIRST, OFF_THE_GLOBE

_SHAPES_TURNED = Flag(
    code=SWAPPED_POSITION, detail="its area gave longitude before latitude, and was turned round"
)


def turned_round(
    fields: Mapping[str, object], ground: Ground
) -> tuple[Mapping[str, object], Flag | None]:
    """It comes before the fields are read, since a swapped latitude may lie off the globe."""
    flag = None
    if isinstance(alert := fields.get("alert"), dict) and LONGITUDE_FIRST in alert:
        fields, flag = _with_shapes_off_the_globe(fields, alert, ground)
    if ground.bounds and (position := _position_in(fields)) and ground.is_swapped(position):
        (lat, lon), flag = ground.check(position)
        fields = {**fields, "lat": lat, "lon": lon}
    return fields, flag


def grounded(alarm: Alarm, ground: Ground, turned: Flag | None) -> Alarm:
    """`turned` is the flag that `turned_round` gave."""
    if ground.bounds is None:
        return alarm
    if alarm.alert and (alert := _shapes_turned(alarm.alert, ground)) != alarm.alert:
        update: dict[str, object] = {"alert": alert}
        # The middle of a wide area may be far away whichever way round it is.
        if (at := alarm.position) and ground.metres_outside(at[::-1]) < ground.metres_outside(at):
            update |= {} if ground.holds(at) or abs(at[1]) > 90 else {"lat": at[1], "lon": at[0]}
        alarm, turned = alarm.model_copy(update=update), _SHAPES_TURNED
    far = ground.check(alarm.position)[1] if alarm.position else None
    if far and alarm.alert and _reaches(alarm.alert, ground):
        far = None
    if not (turned or far or alarm.flags):
        return alarm
    # Another centre's view of what is far does not hold here.
    flags = [flag for flag in alarm.flags if far or flag.code != FAR_POSITION]
    flags += [flag for flag in (turned, far) if flag and flag.code not in {f.code for f in flags}]
    return alarm.model_copy(update={"flags": tuple(flags)})


def _position_in(fields: Mapping[str, object]) -> Position | None:
    try:
        lat, lon = as_number(fields["lat"], -180, 180), as_number(fields["lon"], -180, 180)
    except (KeyError, ValueError):
        return None
    return (lat, lon) if lat or lon else None


def _with_shapes_off_the_globe(
    fields: Mapping[str, Any], alert: dict[str, Any], ground: Ground
) -> tuple[Mapping[str, object], Flag | None]:
    """Takes those that the document's reader left out, if they lie here when turned round."""
    alert = dict(alert)
    offered = alert.pop(LONGITUDE_FIRST)
    try:
        shapes = Alert.model_validate(offered)
        position = {name: offered[name] for name in ("lat", "lon")}
        kept = Alert.model_validate({name: alert.get(name, ()) for name in ("polygons", "circles")})
        flags = [each for each in fields.get("flags", ()) if OFF_THE_GLOBE not in each["detail"]]
    except (LookupError, TypeError, ValueError):
        return fields, None
    if ground.bounds is None or not _reaches(shapes, ground):
        return {**fields, "alert": alert}, None
    both = Alert(polygons=kept.polygons + shapes.polygons, circles=kept.circles + shapes.circles)
    alert |= both.model_dump(mode="json", include={"polygons", "circles"})
    return {**position, **fields, "alert": alert, "flags": flags}, _SHAPES_TURNED


def _shapes_turned(alert: Alert, ground: Ground) -> Alert:
    def ring(given: tuple[Position, ...]) -> tuple[Position, ...]:
        if _ring_reaches(given, ground):
            return given
        turned = tuple((lon, lat) for lat, lon in given)
        on_globe = all(abs(lat) <= 90 for lat, _ in turned)
        return turned if on_globe and _ring_reaches(turned, ground) else given

    def circle(given: Circle) -> Circle:
        turned = Circle(centre=given.centre[::-1], radius_m=given.radius_m)
        swapped = abs(turned.centre[0]) <= 90 and _circle_reaches(turned, ground)
        return turned if swapped and not _circle_reaches(given, ground) else given

    polygons, circles = tuple(map(ring, alert.polygons)), tuple(map(circle, alert.circles))
    return alert.model_copy(update={"polygons": polygons, "circles": circles})


def _reaches(alert: Alert, ground: Ground) -> bool:
    return any(_ring_reaches(each, ground) for each in alert.polygons) or any(
        _circle_reaches(each, ground) for each in alert.circles
    )


def _ring_reaches(ring: Sequence[Position], ground: Ground) -> bool:
    """Whether the box around it comes near the ground."""
    if not ring or ground.bounds is None:
        return True
    lats, lons = zip(*ring, strict=True)
    if max(lons) - min(lons) > 180:
        return any(map(ground.holds, ring))
    south, west, *_ = ground.bounds
    return ground.holds(
        (min(max(south, min(lats)), max(lats)), min(max(west, min(lons)), max(lons)))
    )


def _circle_reaches(circle: Circle, ground: Ground) -> bool:
    return ground.metres_outside(circle.centre) <= MARGIN_M + circle.radius_m
