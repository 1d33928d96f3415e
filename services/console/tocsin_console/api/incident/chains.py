"""The chains of calls that try to reach people for an incident."""

from datetime import datetime

from fastapi import APIRouter
from pydantic import BaseModel, Field

from tocsin_common.api import ProblemError
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.escalations import (
    Outcome,
    ReleaseEscalation,
    StartEscalation,
    StepKind,
    StopEscalation,
)
from tocsin_common.roles import Sensitivity
from tocsin_console.api.guard import Pool
from tocsin_console.api.incident.finding import (
    DECISIONS,
    NOT_FOUND,
    STORABLE,
    Found,
    Name,
    ToDispatch,
    Wish,
)
from tocsin_console.api.incident.paging import Limit, Listed, Skip, part_of
from tocsin_console.model.chains import list_chains
from tocsin_console.model.incident_file import attempts_of
from tocsin_console.model.incidents import View

routes = APIRouter(responses=NOT_FOUND)


class ChainAttempt(BaseModel):
    attempt: int
    at: datetime
    entry: str
    step: StepKind
    channel: str
    contact: str
    outcome: Outcome | None


class CallChain(BaseModel):
    id: str
    role: str
    state: str = Field(description="Such as `running`, `held`, `acknowledged` or `exhausted`.")
    why: str = Field(description="Of its latest event.")
    attempts: list[ChainAttempt]


class NewChain(Wish):
    query: str = Field("", max_length=1000, pattern=STORABLE, description="In plain words.")
    role: str | None = Field(None, max_length=200, pattern=STORABLE)
    tasks: list[Name] = Field([], max_length=20)
    sensitivity: Sensitivity = "unclassified"


@routes.get("/{id}/chains", response_model=Listed[CallChain])
async def list_call_chains(found: ToDispatch, db: Pool, limit: Limit = 50, after: Skip = 0) -> View:
    """The oldest first, each with its attempts."""
    chains = await list_chains(db, found.incident.id)
    attempts = await attempts_of(db, found.incident.id)
    whole = [each | {"attempts": attempts.get(each["id"], [])} for each in chains]
    return part_of(whole, limit, after)


@routes.post("/{id}/chains", responses=DECISIONS)
async def start_chain(found: ToDispatch, wish: NewChain) -> CommandDecided:
    """Starts a chain by hand. The decision's result names the `escalation`."""
    if bool(wish.query.strip()) == bool(wish.role or wish.tasks):
        raise ProblemError(422, "say whom to reach either in `query`, or in `role` and `tasks`")
    return await found.command(StartEscalation, wish, incident=found.incident)


@routes.post("/{id}/chains/{chain}/release", responses=DECISIONS)
async def release_chain(found: ToDispatch, chain: str, wish: Wish | None = None) -> CommandDecided:
    """Starts a chain that is held."""
    return await found.command(ReleaseEscalation, wish, escalation=await _own(found, chain))


@routes.post("/{id}/chains/{chain}/stop", responses=DECISIONS)
async def stop_chain(found: ToDispatch, chain: str, wish: Wish | None = None) -> CommandDecided:
    """Stops a chain that is running or held."""
    return await found.command(StopEscalation, wish, escalation=await _own(found, chain))


async def _own(found: Found, chain: str) -> str:
    if all(each["id"] != chain for each in await list_chains(found.host.pool(), found.incident.id)):
        raise ProblemError(404, f"{found.incident.id} has no chain {chain[:100]!r}")
    return chain
