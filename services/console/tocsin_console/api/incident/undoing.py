"""Putting right what went to the wrong incident: a whole merge, or one line of the log."""

from fastapi import APIRouter
from pydantic import Field

from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.incidents import MoveMessage, UnmergeIncident
from tocsin_console.api.incident.finding import DECISIONS, Name, ToDispatch, Wish

routes = APIRouter(responses=DECISIONS)


class LineMove(Wish):
    message: Name = Field(description="The line's id.")
    to: Name = Field(description="The incident that it belongs to, open or closed.")


@routes.post("/{id}/unmerge")
async def undo_merge(found: ToDispatch, wish: Wish | None = None) -> CommandDecided:
    """Opens this merged incident again, with its alarms, log, chains and units."""
    return await found.command(UnmergeIncident, wish)


@routes.post("/{id}/messages/moves")
async def move_log_line(found: ToDispatch, wish: LineMove) -> CommandDecided:
    """Moves a line to another incident's log. The line is not sent again."""
    return await found.command(MoveMessage, wish)
