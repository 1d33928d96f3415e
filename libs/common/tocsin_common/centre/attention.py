"""The `attention` section."""

from datetime import timedelta

from pydantic import Field, field_validator

from tocsin_common.centre.section import Duration, Section, parse_duration
from tocsin_common.model import Urgency

_Times = dict[int, timedelta | None]
_NO_UNIT_AFTER: _Times = {
    5: timedelta(seconds=30),
    4: timedelta(seconds=60),
    3: timedelta(minutes=3),
    2: timedelta(minutes=10),
    1: timedelta(minutes=30),
}


class Attention(Section):
    no_unit_after: dict[Urgency, Duration | None] = Field(
        dict(_NO_UNIT_AFTER),
        description="How long an incident may lack units: a time or `never`, or one by urgency.",
    )
    seen_for: Duration = Field(
        timedelta(minutes=2), description="How long Seen keeps an urgent need from sounding."
    )
    unattended_after: Duration = Field(
        timedelta(seconds=10), description="How long an incident may lie at an empty seat."
    )
    not_accepted_after: Duration = Field(
        timedelta(seconds=60), description="How long an urgent incident may go unaccepted."
    )

    @field_validator("no_unit_after", mode="before")
    @classmethod
    def _one_time_for_all(cls, given: object) -> object:
        if isinstance(given, dict):
            return {level: None if each == "never" else each for level, each in given.items()}
        return dict.fromkeys(_NO_UNIT_AFTER, None if given == "never" else parse_duration(given))

    @field_validator("no_unit_after")
    @classmethod
    def _defaults_for_the_rest(cls, given: _Times) -> _Times:
        return {**_NO_UNIT_AFTER, **given}

    @field_validator("seen_for")
    @classmethod
    def _ends(cls, quiet: timedelta) -> timedelta:
        if not timedelta(seconds=1) <= quiet <= timedelta(hours=1):
            raise ValueError("give from 1s to 1h")
        return quiet
