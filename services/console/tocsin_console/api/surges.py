"""The areas that have far more incidents than usual."""

from fastapi import APIRouter
from pydantic import BaseModel, Field

from tocsin_common.events.statistics import SurgeStarted
from tocsin_console.api.guard import OwnCentre, Pool, Process, Staff
from tocsin_console.model.surges import running_surges

routes = APIRouter(tags=["board"])


class RunningSurges(BaseModel):
    surges: list[SurgeStarted] = Field(description="Newest first, with the figures of the start.")


@routes.get("/surges")
async def show_surges(_: Staff, centre: OwnCentre, host: Process, db: Pool) -> RunningSurges:
    return RunningSurges(surges=await running_surges(db, centre.id, host.clock()))
