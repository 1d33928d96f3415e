"""The radio as it stands."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from tocsin_common.events.radio import OnAir
from tocsin_common.model import Criticality, MessageType
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process
from tocsin_console.model.radio import LISTED, radio_channels

routes = APIRouter(tags=["radio"])


class RadioLine(BaseModel):
    incident: str
    message: str
    message_type: MessageType
    criticality: Criticality | None = None
    logged_in: str | None = Field(None, description="Where it was logged, before any merge.")
    raises: int | None = None
    text: str | None = Field(description="Null for a moment, until the log has it.")
    sender: str | None
    wait_s: float


class RadioChannel(BaseModel):
    channel: int
    uses: list[str]
    incidents: list[str] = Field(description="Those that hold it.")
    on_air: OnAir | None
    depth: int = Field(description="How many messages wait.")
    longest_wait_s: float
    waiting: list[RadioLine] = Field(description=f"The first {LISTED} by criticality and arrival.")
    unanswered: list[RadioLine]


class RadioChannels(BaseModel):
    items: list[RadioChannel]
    next: str | None


@routes.get("/radio")
async def list_channels(
    _: Dispatcher,
    centre: OwnCentre,
    host: Process,
    db: Pool,
    limit: Annotated[int, Query(ge=1, le=1000)] = 200,
    after: Annotated[int, Query(ge=0)] = 0,
) -> RadioChannels:
    """For dispatchers and those above them, who may read messages of every access level."""
    views = await radio_channels(db, centre, host.clock())
    rest = [RadioChannel.model_validate(each) for each in views if each["channel"] > after]
    cursor = str(rest[limit - 1].channel) if rest[limit:] else None
    return RadioChannels(items=rest[:limit], next=cursor)
