"""What a crew needs on its phone, and its answer to a roll call."""

import asyncio

from fastapi import APIRouter
from pydantic import BaseModel, Field

from tocsin_common.api import ProblemError
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.orders import AccountForCrew, AnswerRollCall
from tocsin_common.model import Incident
from tocsin_common.operations import RollCall, TaskState
from tocsin_console.access.actors import DISPATCH
from tocsin_console.access.crews import is_crew_of, visible_unit
from tocsin_console.access.reading import visible_incident, visible_roll_call
from tocsin_console.api.guard import OwnCentre, Pool, Process, Staff
from tocsin_console.api.incident.finding import ToDispatch, ToRead, Wish
from tocsin_console.api.operations.asking import ORDERS, Id
from tocsin_console.model.incident_file import incident_named
from tocsin_console.model.incidents import View
from tocsin_console.model.operations.closures import travel_of
from tocsin_console.model.operations.journeys import Journey, journey_of
from tocsin_console.model.operations.scene import elements_at, unfinished_roll_calls
from tocsin_console.model.operations.units import (
    BoardResponder,
    BoardUnit,
    responders_of,
    units_naming,
    units_of,
)

routes = APIRouter()


class Callout(BaseModel):
    incident: Incident
    commander: str | None
    tasks: list[TaskState] = Field(description="Those that have not ended.")
    roll_call: RollCall | None


class Crew(BaseModel):
    units: list[BoardUnit] = Field(description="Those that your seat speaks for.")
    responder: BoardResponder | None = Field(description="You, if your seat is a responder's.")
    callouts: dict[str, Callout] = Field(description="Where any of these is, by incident.")
    journeys: dict[str, Journey] = Field({}, description="Of the units on their way, by unit.")

    roll_calls: dict[str, list[str]] = Field(
        {}, description="For each of these, the incidents whose roll call it has yet to answer."
    )


class Answer(Wish):
    member: Id = Field(description="The id of a unit or responder.")


@routes.get("/crew", response_model=Crew)
async def read_own_crew(actor: Staff, centre: OwnCentre, host: Process, db: Pool) -> View:
    """Empty for any role but `responder`."""
    named = await units_naming(db, centre, host.clock(), actor.seat)
    units = [each for each in named if is_crew_of(actor, each)]
    own = []
    if actor.role == "responder":
        own = await responders_of(db, centre, actor.seat, with_reasons=True)
    callouts, journeys = {}, {}
    for id in {each.incident for each in units} | {each.incident for each in own}:
        if id and (found := await incident_named(db, id)):
            elements = await elements_at(db, id)
            callouts[id] = {
                "incident": visible_incident(actor, found[1].model_dump()),
                "commander": next((each["commander"] for each in elements["command"]), None),
                "tasks": [each for each in elements["task"] if not each["ended"]],
                "roll_call": next(
                    (visible_roll_call(actor, e) for e in elements["roll_call"]), None
                ),
            }
            travel = await travel_of(db, centre, host.clock())
            for unit in (each for each in units if each.incident == id):
                if journey := await asyncio.to_thread(journey_of, travel, unit, found[1].position):
                    journeys[unit.id] = journey
    shown = [visible_unit(actor, each) for each in units]
    calls = await unfinished_roll_calls(db, centre.id)
    ids = [each.id for each in units] + [each.id for each in own]
    return {
        "roll_calls": {id: [each.incident for each in calls if id in each.missing] for id in ids},
        "units": shown,
        "responder": next(iter(own), None),
        "callouts": callouts,
        "journeys": journeys,
    }


@routes.post("/incidents/{id}/roll-call/answer", responses=ORDERS)
async def answer_roll_call(found: ToRead, wish: Answer, db: Pool) -> CommandDecided:
    """A dispatcher answers for anyone; a responder for themselves and for their own unit."""
    actor = found.actor
    if actor.role not in DISPATCH and (actor.role, actor.seat) != ("responder", wish.member):
        units = await units_of(db, found.centre, found.host.clock(), wish.member)
        if not any(is_crew_of(actor, each) for each in units):
            raise ProblemError(403, "you answer only for yourself and for your own unit")
    return await found.command(AnswerRollCall, wish)


@routes.post("/incidents/{id}/roll-call/account", responses=ORDERS)
async def account_for_crew(found: ToDispatch, wish: Answer) -> CommandDecided:
    """For a crew that has not answered. `why` must say how you know that it is safe."""
    return await found.command(AccountForCrew, wish)
