"""The board: open incidents, what stands out among them, and who is on duty."""

from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel, Field

from tocsin_common.api import ProblemError
from tocsin_common.events.assignments import SetDuty
from tocsin_common.events.commands import CommandDecided
from tocsin_common.model import Incident, ServiceName
from tocsin_console.access.actors import SUPERVISION, Actor
from tocsin_console.access.reading import reads_all, sees_callers, visible_incident
from tocsin_console.api.attention import Looking, readable, staleness
from tocsin_console.api.commanding import decide
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process, Staff
from tocsin_console.api.incident_list import Words
from tocsin_console.attention.listing import Row
from tocsin_console.model.board import MOST, board_of, roster_of
from tocsin_console.model.incidents import View
from tocsin_console.model.presence import presence_of
from tocsin_console.model.readings import ReaderHealth, reader_health
from tocsin_console.model.unspoken_calls import callers_addresses

routes = APIRouter(tags=["board"])


class BoardIncident(Incident):
    dispatchers: dict[str, str] = Field(description="By service. One that has nobody is left out.")
    troubles: list[Row] = Field(description="What needs attention on it.")
    caller_address: str | None = Field(
        None, description="Of a silent or abandoned call, for the roles that see callers."
    )


class Seat(BaseModel):
    id: str
    name: str | None
    services: tuple[ServiceName, ...]
    on_duty: bool
    present: list[str] = Field([], description="The accounts that have the console open at it.")
    incidents: int
    load: int = Field(description="The sum of their open incidents' urgencies.")


class Board(BaseModel):
    incidents: list[BoardIncident] = Field(description=f"By urgency, and {MOST} at most.")
    open: int = Field(description="How many are open in all. `/v1/incidents` pages through them.")
    troubled: int = Field(description="How many need attention in all, drills aside.")
    found: int = Field(description="How many fit `q` and `troubled`, whether shown or not.")
    dispatchers: list[Seat]
    second_reader: ReaderHealth
    other_needs: list[Row] = Field([], description="What needs attention, and has no incident.")
    stale: str | None = Field(None, description="Why all this may be out of date.")


class Duty(BaseModel):
    on_duty: bool


@routes.get("/board")
async def show_board(
    actor: Staff,
    request: Request,
    centre: OwnCentre,
    host: Process,
    db: Pool,
    look: Looking,
    troubled: Annotated[bool, Query(description="Only the incidents with troubles.")] = False,
    q: Words = None,
) -> Board:
    """Each word of `q` must be in the number, summary, address, type, services or dispatchers."""
    views, counts = board_of(look, actor.seat, troubled=troubled, words=(q or "").split())
    shown = (_shown(actor, view) for view in views)
    incidents = [each for each in shown if each["troubles"] or not troubled]
    if sees_callers(actor):
        homes = await callers_addresses(db, incidents)
        incidents = [each | {"caller_address": homes.get(each["id"])} for each in incidents]
    seats = await presence_of(db, centre.id, host.clock())
    roster = [
        each | {"present": seats[each["id"]].names if each["id"] in seats else []}
        for each in await roster_of(db, centre)
    ]
    reader = await reader_health(db, centre.id, host.clock())
    board = {"incidents": incidents, "dispatchers": roster, "second_reader": reader}
    others = readable(actor, (row for row in look.rows if row.incident not in look.state.cases))
    doubts = {"other_needs": others[:MOST], "stale": staleness(request)}
    return Board.model_validate(board | counts | doubts)


@routes.put("/duty/{dispatcher:path}")
async def set_duty(
    dispatcher: str, given: Duty, actor: Dispatcher, centre: OwnCentre, host: Process
) -> CommandDecided:
    """A dispatcher signs on or off, and a supervisor does so for anyone."""
    if all(each.id != dispatcher for each in centre.dispatchers):
        raise ProblemError(404, f"the centre file lists no dispatcher {dispatcher[:100]!r}")
    if dispatcher != actor.seat and actor.role not in SUPERVISION:
        raise ProblemError(403, "only a supervisor signs another dispatcher on or off")
    command = SetDuty(dispatcher=dispatcher, on_duty=given.on_duty, by=actor.name)
    return await decide(host, centre.id, command)


def _shown(actor: Actor, view: View) -> View:
    if reads_all(actor):
        return view
    plain = readable(actor, view["troubles"])
    return visible_incident(actor, view) | {"troubles": plain}
