"""Correcting an incident's place."""

from fastapi import APIRouter
from pydantic import Field

from tocsin_common.api import ProblemError
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.incidents import MAX_ADDRESS, ChangeIncident
from tocsin_common.model import Longitude, Placed
from tocsin_console.api.incident.finding import DECISIONS, STORABLE, ToDispatch, Wish

routes = APIRouter(responses=DECISIONS)


class NewPlace(Wish):
    address: str | None = Field(None, max_length=MAX_ADDRESS, pattern=STORABLE)
    lat: Longitude | None = Field(None, description="Over 90 only if the two are swapped.")
    lon: Longitude | None = None
    keep_unplaced: bool = Field(False, description="Takes an unsure address with no position.")
    seen_place: Placed | None = Field(
        None, description="Its address and position as you saw them. If either has changed: 409."
    )


@routes.post("/{id}/place")
async def correct_place(found: ToDispatch, wish: NewPlace) -> CommandDecided:
    """Replaces its place, and has those who were sent paged the new one.

    An address alone is looked up, and a position alone gets its nearest address. `result.place` is
    the place that it has afterwards. If an unsure address is refused, `result.candidates` lists
    what it may mean.
    """
    if (wish.lat is None) != (wish.lon is None):
        raise ProblemError(422, "a position needs both `lat` and `lon`")
    if wish.lat is None and not (wish.address or "").strip():
        raise ProblemError(422, "give an `address`, `lat` and `lon`, or all three")
    seen = wish.seen_place or found.incident.place()
    return await found.command(ChangeIncident, wish, seen_place=seen)
