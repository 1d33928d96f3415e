"""Typed alarms, placed in metres and seconds from one spot."""

from datetime import UTC, datetime, timedelta
from itertools import count
from math import asin, atan2, cos, degrees, radians, sin

from tocsin_common.events.arrivals import AlarmTyped
from tocsin_common.geometry import EARTH_RADIUS_M
from tocsin_common.model import Alarm, Typing

NOON = datetime(2026, 3, 10, 12, 0, tzinfo=UTC)
TOWN = (38.88, -77.1)
_ids = count(1)


def travel(start, metres, bearing=0):
    """Where a great circle leads."""
    lat, arc, heading = radians(start[0]), metres / EARTH_RADIUS_M, radians(bearing)
    end = asin(max(-1, min(1, sin(lat) * cos(arc) + cos(lat) * sin(arc) * cos(heading))))
    turn = atan2(sin(heading) * sin(arc), cos(lat) * cos(arc) - sin(lat) * sin(arc) * cos(heading))
    return degrees(end), (start[1] + degrees(turn) + 180) % 360 - 180


def typed_alarm(
    north=0, seconds=0, keywords=("fire",), services=("fire",), urgency=3, limits=None, **fields
):
    """With `north=None` it has no position, unless `lat` and `lon` give one."""
    if north is not None:
        fields["lat"], fields["lon"] = travel(TOWN, north)
    at = NOON + timedelta(seconds=seconds)
    alarm = Alarm(**{"id": f"a{next(_ids)}", "source": "phone", "at": at, "text": "help"} | fields)
    typing = Typing(services=services, keywords=keywords, urgency=urgency, limits=limits or {})
    return AlarmTyped(alarm=alarm, typing=typing, received_at=NOON)
