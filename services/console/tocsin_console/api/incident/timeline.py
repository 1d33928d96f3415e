"""What happened to an incident, and why."""

from datetime import datetime
from functools import partial
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, ConfigDict, Field

from tocsin_console.access.reading import reads_all, visible
from tocsin_console.api.guard import Pool
from tocsin_console.api.incident.alarms import without_content
from tocsin_console.api.incident.finding import NOT_FOUND, ToRead
from tocsin_console.api.incident.paging import After, Limit, Listed, page_of
from tocsin_console.model.incident_file import entries_before, typing_entries
from tocsin_console.model.incidents import View

routes = APIRouter(responses=NOT_FOUND)


class TimelineEntry(BaseModel):
    """It has its event's other fields too, with incidents, alarms and messages as their ids."""

    model_config = ConfigDict(extra="allow")

    type: str = Field(description="The event's type.")
    at: datetime
    why: str = ""


@routes.get("/{id}/timeline", response_model=Listed[TimelineEntry])
async def read_timeline(
    found: ToRead,
    db: Pool,
    traffic: Annotated[bool, Query(description="With the routine of log and radio.")] = True,
    limit: Limit = 100,
    after: After = None,
) -> View:
    """The newest first, with the events of its alarms and of the incidents merged into it."""
    id = found.incident.id

    async def readable(entries: list[View]) -> list[View]:
        named = [each[name] for each in entries for name in ("message", "answers") if name in each]
        levels = [] if reads_all(found.actor) else await typing_entries(db, id, named)
        # The levels come last and in order, so that a message's latest correction decides.
        return [
            each | {"copy": without_content(each["copy"])} if "copy" in each else each
            for each in visible(found.actor, [*entries, *levels])
            if "cursor" in each
        ]

    return await page_of(partial(entries_before, db, id, traffic=traffic), readable, limit, after)
