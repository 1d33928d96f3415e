"""A centre's incidents, a page at a time."""

from datetime import UTC, datetime
from typing import Annotated, Literal

from fastapi import APIRouter, Query
from pydantic import AwareDatetime, BaseModel, Field

from tocsin_common.model import Incident, ServiceName, Urgency
from tocsin_console.access.reading import visible_incident
from tocsin_console.api.guard import OwnCentre, Pool, Staff
from tocsin_console.model.incidents import Wanted, page_of_incidents

routes = APIRouter(tags=["incidents"])

Words = Annotated[str | None, Query(max_length=200, pattern=r"^[^\x00]*$")]
Moment = Annotated[
    AwareDatetime,
    Field(ge=datetime(1900, 1, 1, tzinfo=UTC), le=datetime(9000, 1, 1, tzinfo=UTC)),
]


class ListedIncident(Incident):
    centre: str
    alarms: list[str] = Field(description="Their senders' ids.")
    dispatchers: dict[str, str] = Field(description="By service.")


class IncidentPage(BaseModel):
    items: list[ListedIncident]
    next: str | None = Field(description="Give it as `after` for the next page.")


@routes.get("/incidents")
async def list_incidents(
    actor: Staff,
    centre: OwnCentre,
    db: Pool,
    *,
    status: Literal["open", "closed", "merged"] | None = None,
    service: ServiceName | None = None,
    keyword: Words = None,
    dispatcher: Words = None,
    min_urgency: Urgency | None = None,
    drill: bool | None = None,
    since: Moment | None = None,
    until: Moment | None = None,
    q: Words = None,
    after: Annotated[str | None, Query(pattern=r"^[0-9]{1,18}$")] = None,
    limit: Annotated[int, Query(ge=1, le=500)] = 100,
) -> IncidentPage:
    """The newest first. `q` is an incident's number, or part of its summary or address. `since`
    and `until` bound the time of its earliest alarm, and `until` itself is left out."""
    wanted = Wanted(status, service, keyword, dispatcher, min_urgency, drill, since, until, q)
    before = None if after is None else int(after)
    views = await page_of_incidents(db, centre.id, wanted, before, limit + 1)
    items = [ListedIncident.model_validate(visible_incident(actor, v)) for v in views[:limit]]
    return IncidentPage(items=items, next=str(items[-1].number) if len(views) > limit else None)
