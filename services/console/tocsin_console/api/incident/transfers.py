"""Handing an incident to a colleague or to another centre, and answering such an offer."""

from fastapi import APIRouter
from pydantic import Field

from tocsin_common.events.assignments import TransferToColleague
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.transfers import (
    AcceptTransfer,
    DeclineTransfer,
    TransferToCentre,
    WithdrawTransfer,
)
from tocsin_common.model import ServiceName
from tocsin_console.access.actors import SUPERVISION
from tocsin_console.api.incident.finding import DECISIONS, STORABLE, Name, ToDispatch, Wish

routes = APIRouter(responses=DECISIONS)


class ToColleague(Wish):
    to: Name = Field(description="The id of a dispatcher on duty.")
    service: ServiceName | None = Field(None, description="Without it, all that the holder has.")
    holder: Name | None = Field(
        None, description="Whom you saw holding it. Only a supervisor moves someone else's."
    )


class ToCentre(Wish):
    to: Name = Field(description="The other centre's id.")


class Declining(Wish):
    why: str = Field(min_length=1, max_length=500, pattern=STORABLE, description="For the sender.")


@routes.post("/{id}/transfer/colleague")
async def transfer_to_colleague(found: ToDispatch, wish: ToColleague) -> CommandDecided:
    """Takes effect at once."""
    seat, supervisor = found.actor.seat, found.actor.role in SUPERVISION
    seated = any(each.id == seat for each in found.centre.dispatchers)
    sender = seat if seated or not supervisor else None
    return await found.command(TransferToColleague, wish, dispatcher=sender, supervisor=supervisor)


@routes.post("/{id}/transfer/centre")
async def transfer_to_centre(found: ToDispatch, wish: ToCentre) -> CommandDecided:
    """Offers it to another centre. This one stays responsible until that accepts."""
    return await found.command(TransferToCentre, wish)


@routes.post("/{id}/transfer/withdraw")
async def withdraw_transfer(found: ToDispatch, wish: Wish | None = None) -> CommandDecided:
    """Takes back an offer that has not been answered."""
    return await found.command(WithdrawTransfer, wish)


@routes.post("/{id}/transfer/accept")
async def accept_transfer(found: ToDispatch, wish: Wish | None = None) -> CommandDecided:
    """Takes over an incident that another centre has offered."""
    return await found.command(AcceptTransfer, wish)


@routes.post("/{id}/transfer/decline")
async def decline_transfer(found: ToDispatch, wish: Declining) -> CommandDecided:
    """Leaves an offered incident with its sender, and closes it here."""
    return await found.command(DeclineTransfer, wish)
