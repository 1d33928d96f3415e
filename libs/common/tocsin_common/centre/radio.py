"""The `radio` section: the channel plan."""

from datetime import timedelta
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from tocsin_common.centre.section import Duration, Section

Channel = Annotated[int, Field(ge=1, strict=True)]


class Channels(Section):
    initial: Channel = Field(1, description="For the 9-1-1 call itself.")
    dispatch: Channel = 6
    police: Channel = 5
    operations: tuple[Channel, ...] = Field((2, 3, 4), description="In the order of taking.")

    @model_validator(mode="after")
    def _operations_stand_apart(self) -> Self:
        if not self.operations:
            raise ValueError("list at least one channel under operations")
        if len(set(self.operations)) < len(self.operations):
            raise ValueError("list each channel once under operations")
        for use in ("initial", "dispatch", "police"):
            if (channel := getattr(self, use)) in self.operations:
                raise ValueError(
                    f"channel {channel} is the {use} channel: take it out of operations,"
                    f" or give {use} another number"
                )
        return self

    @property
    def numbers(self) -> set[int]:
        return {self.initial, self.dispatch, self.police, *self.operations}


class Airtime(Section):
    key_up: Duration = Field(timedelta(seconds=1), description="Added to each transmission.")
    words_per_minute: float = Field(150, ge=30, le=100_000)
    longest: Duration = Field(timedelta(seconds=60), description="Longer text is cut on the air.")

    @model_validator(mode="after")
    def _leaves_time_to_speak(self) -> Self:
        if (self.longest - self.key_up).total_seconds() * self.words_per_minute / 60 < 20:
            raise ValueError("raise longest, so that after key_up it leaves time for 20 words")
        return self


class Unanswered(Section):
    after: Duration = Field(timedelta(seconds=60), description="The wait before each raise.")
    raises: int = Field(2, ge=0, le=10, description="How often, before the dispatcher is told.")
    max_age: Duration = Field(
        timedelta(minutes=10), description="A message that arrives older than this is not raised."
    )

    @field_validator("after")
    @classmethod
    def _leaves_time_to_answer(cls, after: timedelta) -> timedelta:
        if not after:
            raise ValueError("write a duration above zero, such as 60s")
        return after


class Radio(Section):
    channels: Channels = Field(default_factory=Channels)
    early_until: Duration = timedelta(minutes=15)
    late_after: Duration = timedelta(minutes=45)
    ageing: Duration = Field(
        timedelta(seconds=30), description="The wait that counts as one step of criticality."
    )
    airtime: Airtime = Field(default_factory=Airtime)
    unanswered: Unanswered = Field(default_factory=Unanswered)

    @field_validator("ageing")
    @classmethod
    def _ageing_takes_time(cls, ageing: timedelta) -> timedelta:
        if not ageing:
            raise ValueError("write a duration above zero, such as 30s")
        return ageing

    @model_validator(mode="after")
    def _phases_are_in_order(self) -> Self:
        if self.late_after < self.early_until:
            raise ValueError("make late_after at least as long as early_until")
        return self
