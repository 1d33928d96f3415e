"""Finding places. Each route is a POST so that an address stays out of logs, and runs in a thread,
as the first look-up may have to open the map."""

import asyncio

from fastapi import APIRouter
from pydantic import BaseModel, ConfigDict, Field

from tocsin_common.model import Latitude, Longitude
from tocsin_console.api.guard import CallTaker, OwnCentre
from tocsin_console.calls.form import Line
from tocsin_console.calls.places import FoundPlace, Located, locate, nearest, suggest

routes = APIRouter(prefix="/addresses", tags=["addresses"])


class _Question(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Typed(_Question):
    typed: Line = Field(description="An address as far as it is typed.")
    limit: int = Field(8, ge=1, le=25)


class WholeAddress(_Question):
    address: Line
    postal_code: Line | None = None


class Point(_Question):
    lat: Latitude
    lon: Longitude


class Suggestions(BaseModel):
    items: list[FoundPlace] = Field(description="The best first.")


class Nearest(BaseModel):
    place: FoundPlace | None = Field(description="Null if no address is near.")


@routes.post("/suggest")
async def suggest_addresses(asked: Typed, _: CallTaker, centre: OwnCentre) -> Suggestions:
    """The places that these letters may begin."""
    return Suggestions(items=await asyncio.to_thread(suggest, centre, asked.typed, asked.limit))


@routes.post("/locate")
async def locate_address(asked: WholeAddress, _: CallTaker, centre: OwnCentre) -> Located:
    """Its position if that is sure, and otherwise the places that it may mean."""
    return await asyncio.to_thread(locate, centre, asked.address, asked.postal_code)


@routes.post("/nearest")
async def nearest_address(asked: Point, _: CallTaker, centre: OwnCentre) -> Nearest:
    """The address at a position."""
    return Nearest(place=await asyncio.to_thread(nearest, centre, (asked.lat, asked.lon)))
