"""The `surges` section: when an area counts as far busier than usual."""

from datetime import timedelta
from typing import Self

from pydantic import Field, model_validator

from tocsin_common.centre.section import Duration, Section

_MINUTE, _HOUR = timedelta(minutes=1), timedelta(hours=1)


class Surges(Section):
    window: Duration = Field(timedelta(minutes=30), description="The time that is counted.")
    baseline: Duration = Field(timedelta(days=7), description="The past that says what is usual.")
    learning: Duration = Field(
        timedelta(hours=24), description="The hours with incidents that it must have first."
    )
    minimum: int = Field(5, ge=2, description="The fewest incidents that make a surge.")
    factor: float = Field(3, gt=1, description="How many times the usual count it takes.")
    chance: float = Field(
        1e-5, gt=0, le=0.05, description="How unlikely the count must be at the usual rate."
    )
    cell_km: float = Field(2, ge=0.2, le=100, description="For incidents with no postal code.")

    @model_validator(mode="after")
    def _times_fit(self) -> Self:
        if self.window % _MINUTE or not _MINUTE <= self.window <= 6 * _HOUR:
            raise ValueError("give window in whole minutes, from 1m to 6h")
        if self.baseline > timedelta(days=35):
            raise ValueError("give a baseline of at most 35d")
        if not _HOUR <= self.learning <= self.baseline:
            raise ValueError("make learning at least 1h, and no longer than baseline")
        return self
