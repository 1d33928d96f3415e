"""Who is on call for a directory entry: its rotation, and the overrides of it."""

from datetime import UTC, datetime, timedelta
from typing import Annotated, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from tocsin_common.centre.contact import Contact
from tocsin_common.centre.section import Id, Section


def one_or_many(value: object) -> object:
    return [value] if isinstance(value, str | int) else value


def instant(time: datetime, zone: ZoneInfo) -> datetime:
    """A time with no offset is the zone's. If it occurs twice, the first counts; if the clocks
    skip it, it falls that much later."""
    return (time if time.tzinfo else time.replace(tzinfo=zone)).astimezone(UTC)


def _likely(time: datetime) -> datetime:
    if not 2000 <= time.year < 3000:
        raise ValueError("write a date and time such as 2026-01-05 08:00")
    return time


Moment = Annotated[datetime, AfterValidator(_likely)]
Contacts = Annotated[tuple[Contact, ...], BeforeValidator(one_or_many)]


class Person(Section):
    name: Id
    contacts: Contacts = Field(min_length=1, repr=False)


class Rotation(Section):
    every: Literal["day", "week"]
    start: Moment = Field(description="When the first person takes over, by the entry's clock.")
    people: tuple[Person, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _is_plain(self) -> Self:
        if self.start.tzinfo:
            raise ValueError("write `start` with no offset: hand-overs follow the entry's clock")
        if len(set(self.people)) != len({each.name for each in self.people}):
            raise ValueError("two different people have one name; give each their own")
        return self

    def on_call(self, now: datetime, zone: ZoneInfo) -> Person:
        """Turns are counted on the calendar, so that one may be an hour short or long."""
        length = timedelta(days=1 if self.every == "day" else 7)
        turn = (now.astimezone(zone).replace(tzinfo=None) - self.start) // length + 1
        while instant(self.start + turn * length, zone) > now:
            turn -= 1
        return self.people[turn % len(self.people)]


class Override(Section):
    """From `start` until `end`, someone else is on call, or with `absent` nobody is."""

    start: Moment
    end: Moment
    person: Id | None = None
    contacts: Contacts = Field((), repr=False, description="Of a person outside the rotation.")
    absent: bool = False

    @model_validator(mode="after")
    def _says_who(self) -> Self:
        if self.absent == bool(self.person or self.contacts):
            raise ValueError("give either who stands in (`person`, `contacts`), or `absent: true`")
        if (self.start.tzinfo is None) != (self.end.tzinfo is None):
            raise ValueError("give both `start` and `end` an offset, or neither")
        if self.end <= self.start:
            raise ValueError("make `end` later than `start`")
        return self

    def covers(self, now: datetime, zone: ZoneInfo) -> bool:
        return instant(self.start, zone) <= now < instant(self.end, zone)
