"""The counts, over HTTP."""

from datetime import timedelta
from typing import Annotated

from fastapi import FastAPI, Query
from pydantic import BaseModel, Field

from tocsin_common.api import ProblemError, new_api, unavailable
from tocsin_common.clock import Clock
from tocsin_common.model import ServiceName
from tocsin_statistics.reader import Reader


class AreaCount(BaseModel):
    area: str
    count: int
    by_type: dict[ServiceName, int]
    surging: bool


class CentreCounts(BaseModel):
    centre: str
    learning: bool = Field(description="It knows too little of the past to tell a surge.")
    areas: list[AreaCount] = Field(description="The busiest first.")


def statistics_api(reader: Reader, clock: Clock) -> FastAPI:
    app = new_api("Tocsin statistics")

    @app.get("/counts/{centre}")
    async def show_counts(
        centre: str,
        hours: Annotated[int | None, Query(ge=1, description="In place of the window.")] = None,
    ) -> CentreCounts:
        """Real incidents by area and type, by the time at which they were raised."""
        tally, now = reader.tallies.get(centre), clock()
        if tally is None:
            raise ProblemError(404, f"there is no centre {centre[:100]!r}")
        rules, hour = tally.centre.surges, timedelta(hours=1)
        if hours and hours > rules.baseline // hour:
            raise ProblemError(422, f"only the last {rules.baseline // hour} hours are kept")
        if not reader.caught_up:
            raise unavailable("the counts are being rebuilt from the topics")
        found = tally.counts.in_hours(hours, now) if hours else tally.counts.in_window(now)
        areas = [
            AreaCount(area=area, count=types.total(), by_type=types, surging=area in tally.running)
            for area, types in found.items()
        ]
        return CentreCounts(
            centre=centre,
            learning=len(tally.counts.past(now)) * hour < rules.learning,
            areas=sorted(areas, key=lambda each: (-each.count, each.area)),
        )

    return app
