"""Asking a neighbour for units, and recording its answer."""

from fastapi import APIRouter
from pydantic import Field

from tocsin_common.events.asks import Answer, AnswerAsk, AskNeighbour, AskState
from tocsin_common.events.commands import CommandDecided
from tocsin_console.api.incident.finding import ToDispatch
from tocsin_console.api.operations.asking import ORDERS, Id, Named, OrderWish

routes = APIRouter(prefix="/incidents/{id}", responses=ORDERS)


class UnitsWanted(OrderWish):
    neighbour: Id = Field(description="An agency's id or alias.")
    unit_type: Id
    count: int = Field(1, ge=1, le=100)
    responder: Id | None = Field(None, description="Who asks for them.")


class NeighboursAnswer(OrderWish):
    state: Answer = Field(description="`ended` withdraws the ask.")
    count: int | None = Field(None, ge=1, le=100, description="If it sends fewer than asked.")
    was: AskState | None = Field(None, description="If it is another by now, this is refused.")


@routes.post("/asks")
async def ask_neighbour(found: ToDispatch, wish: UnitsWanted) -> CommandDecided:
    """Whatever the run cards ask for. The decision's result names the `ask`."""
    return await found.command(AskNeighbour, wish)


@routes.post("/asks/{ask}/answer")
async def answer_ask(found: ToDispatch, ask: Named, wish: NeighboursAnswer) -> CommandDecided:
    """Only what is agreed, on its way or arrived counts toward the run cards."""
    return await found.command(AnswerAsk, wish, ask=ask)
