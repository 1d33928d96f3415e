"""The `dedup` section: when two alarms are one incident."""

from datetime import timedelta

from pydantic import Field

from tocsin_common.centre.section import Duration, Section


class KeywordLimits(Section):
    """A limit that is left out stays as it would be without this entry."""

    distance_m: float | None = Field(None, ge=0, allow_inf_nan=False)
    window: Duration | None = None


class Dedup(Section):
    distance_m: float = Field(300, ge=0, allow_inf_nan=False)
    window: Duration = timedelta(minutes=15)
    keywords: dict[str, KeywordLimits] = {}
    shared_numbers: tuple[str, ...] = Field(
        (), description="Phone numbers that many people call from, such as a switchboard's."
    )
    message_wait: Duration = Field(
        timedelta(seconds=30), description="How long a message waits for an unknown incident."
    )
