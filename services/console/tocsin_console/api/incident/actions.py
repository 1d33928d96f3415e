"""What a dispatcher can do to an incident. Its owner decides, one command at a time."""

from typing import Annotated

from fastapi import APIRouter
from pydantic import Field

from tocsin_common.api import ProblemError
from tocsin_common.events.assignments import AcceptIncident
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.duplicates import TellApart
from tocsin_common.events.incidents import ChangeIncident, CloseIncident, MergeIncident, SplitAlarm
from tocsin_common.model import ServiceName, Urgency
from tocsin_console.api.incident.finding import DECISIONS, STORABLE, Name, ToDispatch, Wish

routes = APIRouter(responses=DECISIONS)

Keyword = Annotated[str, Field(max_length=200, pattern=STORABLE)]


class Merging(Wish):
    into: Name = Field(description="The open incident that is to hold this one.")


class Apart(Wish):
    of: Name | None = Field(None, description="The incident that you saw it marked for.")


class Splitting(Wish):
    alarm: Name = Field(description="The alarm's key, or its sender's id if that is unique.")


class NewUrgency(Wish):
    urgency: Urgency


class FurtherService(Wish):
    service: ServiceName


class TypeCorrection(Wish):
    keywords: list[Keyword] | None = Field(None, max_length=100)
    services: list[ServiceName] | None = Field(
        None, min_length=1, max_length=5, description="The leading one first."
    )
    seen_keywords: list[Keyword] | None = Field(
        None, max_length=100, description="As you saw them. If they have changed, it is refused."
    )
    seen_services: list[ServiceName] | None = Field(None, max_length=5, description="Likewise.")


@routes.post("/{id}/accept")
async def accept_incident(found: ToDispatch) -> CommandDecided:
    """Accepts what your own seat holds of it."""
    return await found.command(AcceptIncident, None, dispatcher=found.actor.seat)


@routes.post("/{id}/merge")
async def merge_incident(found: ToDispatch, wish: Merging) -> CommandDecided:
    """Merges it, with its alarms, log and chains, into another."""
    return await found.command(MergeIncident, wish)


@routes.post("/{id}/not-a-duplicate")
async def tell_apart(found: ToDispatch, wish: Apart | None = None) -> CommandDecided:
    """Takes away its mark as a possible duplicate."""
    return await found.command(TellApart, wish)


@routes.post("/{id}/split")
async def split_alarm(found: ToDispatch, wish: Splitting) -> CommandDecided:
    """Gives one alarm an incident of its own, which the decision's result names."""
    return await found.command(SplitAlarm, wish)


@routes.post("/{id}/urgency")
async def change_urgency(found: ToDispatch, wish: NewUrgency) -> CommandDecided:
    """Raises or lowers its urgency."""
    return await found.command(ChangeIncident, wish)


@routes.post("/{id}/services")
async def call_in_service(found: ToDispatch, wish: FurtherService) -> CommandDecided:
    """Adds a service to those that it has when the owner decides, so that no other is lost."""
    return await found.command(ChangeIncident, wish, add_services=[wish.service])


@routes.post("/{id}/type")
async def correct_type(found: ToDispatch, wish: TypeCorrection) -> CommandDecided:
    """Replaces its keywords, its services or both, unless they change in the meantime."""
    if wish.keywords is None and wish.services is None:
        raise ProblemError(422, "give `keywords`, `services` or both")
    seen: dict[str, object] = {}
    if wish.keywords is not None and wish.seen_keywords is None:
        seen["seen_keywords"] = found.incident.keywords
    if wish.services is not None and wish.seen_services is None:
        seen["seen_services"] = found.incident.services
    return await found.command(ChangeIncident, wish, **seen)


@routes.post("/{id}/close")
async def close_incident(found: ToDispatch, wish: Wish | None = None) -> CommandDecided:
    """Closes it, which ends its chains and frees its channel."""
    return await found.command(CloseIncident, wish)
