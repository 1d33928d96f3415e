"""The call-taking form, and the alarm that it makes."""

from datetime import UTC, datetime, time, timedelta
from typing import Annotated, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

from tocsin_common.answers import Chosen
from tocsin_common.centre.rotations import instant
from tocsin_common.geometry import position_of
from tocsin_common.model import (
    Alarm,
    Attachment,
    Caller,
    Flag,
    Longitude,
    ServiceName,
    Urgency,
)
from tocsin_map.ground import Ground

_NO_NUL = r"^[^\x00]*$"
Line = Annotated[str, StringConstraints(strip_whitespace=True, max_length=2000, pattern=_NO_NUL)]
Text = Annotated[str, StringConstraints(strip_whitespace=True, max_length=20_000, pattern=_NO_NUL)]
CALL_ID = r"^[A-Za-z0-9][A-Za-z0-9._-]{7,99}$"
SOURCE = r"^[a-z]{1,20}(-[a-z]{1,20}){0,3}$"

#: How far a call-taker's watch may be ahead.
_AHEAD = timedelta(minutes=5)


class Draft(BaseModel):
    """The form as far as it is filled in."""

    model_config = ConfigDict(extra="forbid")

    source: str = Field("phone", pattern=SOURCE)
    status: Literal["actual", "exercise", "test"] = "actual"
    text: Text | None = None
    type: Line | None = None
    at: Line | None = Field(
        None, description="`14:05` or an ISO date and time, by the centre's clock. By default, now."
    )
    address: Line | None = None
    postal_code: Line | None = None
    lat: Longitude | None = Field(None, description="Beyond 90 only if swapped with `lon`.")
    lon: Longitude | None = None
    urgency: Urgency | None = None
    services: list[ServiceName] = Field([], max_length=5)
    casualties: int | None = Field(None, ge=0, le=1_000_000)
    extent: Line | None = None
    caller_phone: Line | None = None
    caller_name: Line | None = None
    caller_address: Line | None = None
    caller_sex: Line | None = None
    caller_age: int | None = Field(None, ge=0, le=130)
    device: Line | None = None
    attachments: list[Line] = Field([], max_length=50, description="Links.")
    dispatcher: Line | None = None
    same_as: Line | None = Field(None, description="The incident that it joins, or `new`.")
    abandoned: bool = False
    silent: bool = False
    answers: Chosen = Field({}, description="To the key questions, by question.")

    def on_ground(self, ground: Ground) -> tuple[Self, Flag | None]:
        """With a swapped position turned round, and a flag if it was, or is far away.

        Raises ValueError.
        """
        if (self.lat is None) != (self.lon is None):
            raise ValueError("a position needs both a latitude and a longitude")
        if (position := position_of(self.lat, self.lon)) is None:
            return self, None
        if abs(position[0]) > 90 and not ground.is_swapped(position):
            raise ValueError("a latitude cannot be beyond 90 degrees; it comes first")
        (lat, lon), flag = ground.check(position)
        return self.model_copy(update={"lat": lat, "lon": lon}), flag

    def alarm(self, id: str, at: datetime) -> Alarm:
        fields = {name: value for name, value in vars(self).items() if value not in ("", [])}
        caller = Caller(**{name: fields.get(f"caller_{name}") for name in Caller.model_fields})
        fields |= {"id": id, "at": at, "caller": None if caller == Caller() else caller}
        fields["attachments"] = [Attachment(uri=link) for link in self.attachments if link]
        if not (self.text or self.type) and (self.abandoned or self.silent):
            fields["type"] = "abandoned call" if self.abandoned else "silent call"
        return Alarm.model_validate(fields)


class Call(Draft):
    """It needs `text` or `type`, unless it is abandoned or silent."""

    id: str = Field(
        pattern=CALL_ID, description="Your choice. The same `source` and `id` is one alarm."
    )
    taken_s: float = Field(
        0, ge=0, le=600, description="How long ago the call was answered, if it has no `at`."
    )


def time_of(text: str | None, now: datetime, zone: ZoneInfo) -> datetime:
    """A time of day is the latest such, if that is within 12 hours. Raises ValueError."""
    if not text:
        return now
    try:
        if ":" in text[:3]:
            clock = time.fromisoformat(text.zfill(len(text) + (text[1] == ":")))
            today = datetime.combine((now + _AHEAD).astimezone(zone).date(), clock)
            times = [
                (today - timedelta(days=back)).replace(tzinfo=clock.tzinfo or zone, fold=fold)
                for back in (0, 1)
                for fold in (0, 1)
            ]
            at = max(t for each in times if (t := each.astimezone(UTC)) <= now + _AHEAD)
            earliest = now - timedelta(hours=12)
        else:
            at, earliest = instant(datetime.fromisoformat(text), zone), now - timedelta(days=3650)
    except (ValueError, OverflowError, IndexError):
        raise ValueError("write the time as 14:05 or 2026-03-10 14:05, or leave it out") from None
    if at > now + _AHEAD:
        raise ValueError("the time is in the future")
    if at < earliest:
        raise ValueError("the time is long ago, or still to come; check it and give its date")
    return min(at, now)
