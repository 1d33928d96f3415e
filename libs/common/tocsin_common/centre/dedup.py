"""The `dedup` section: when two alarms are one incident."""

from datetime import timedelta

from pydantic import Field

from tocsin_common.centre.section import Duration, Section


class KeywordLimits(Section):
    distance_m: float | None = Field(None, ge=0)
    window: Duration | None = None


class Dedup(Section):
    distance_m: float = Field(300, ge=0)
    window: Duration = timedelta(minutes=15)
    keywords: dict[str, KeywordLimits] = {}
