"""Queries of the directory, and changes to its entries."""

import asyncio
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Path, Query, Request
from pydantic import BaseModel, Field, TypeAdapter, ValidationError
from pydantic_core import from_json

from tocsin_common.api import ProblemError, read_body
from tocsin_common.centre.directory import Sensitivity
from tocsin_common.centre.entries import Written
from tocsin_common.events import directory as told
from tocsin_common.events.commands import AsSeen, CommandDecided
from tocsin_common.value import faults_of
from tocsin_console.access.actors import SUPERVISION, Actor
from tocsin_console.api.commanding import decide
from tocsin_console.api.guard import (
    CallTaker,
    OwnCentre,
    Pool,
    Process,
    Supervisor,
    centre_of,
    needs,
)
from tocsin_console.model.directory import directory_of, listings_of
from tocsin_language.directory.answers import answer, read_time

routes = APIRouter(tags=["directory"])

_LARGEST_BODY = 256 * 1024
_BASIS = TypeAdapter(tuple[AsSeen, ...])
_TAKES_OBJECT: dict[str, Any] = {
    "requestBody": {
        "required": True,
        "content": {"application/json": {"schema": {"type": "object"}}},
    }
}
EntryId = Annotated[str, Path(pattern=r"^[^\x00]{1,500}$")]


class Found(BaseModel):
    """An entry that is left out has only the fields up to `reason`."""

    id: str
    role: str
    left_out: bool
    chain: list[str] = Field(description="Its contacts in order, with their secrets hidden.")
    reason: str
    on_call: str | None = None
    relevance: float | None = None
    response_delay_s: float | None = None
    area_unknown: bool | None = None


@routes.get("/contacts", response_model_exclude_unset=True)
async def find_contacts(
    _: CallTaker,
    centre: OwnCentre,
    host: Process,
    db: Pool,
    q: Annotated[str, Query(min_length=1, max_length=500)],
    at: Annotated[str | None, Query(pattern=r"^([0-9].*)?$", examples=["03:00"])] = None,
    explain: bool = False,
    sensitivity: Sensitivity = "unclassified",
) -> list[Found]:
    """Who fits the plain words, the best first; `explain` adds the entries left out."""
    directory = await directory_of(db, centre)
    try:
        when = read_time(at, directory, host.clock())
    except ValueError as error:
        raise ProblemError(422, f"at: {error}") from None
    rows = await asyncio.to_thread(answer, directory, q, when, explain, sensitivity)
    return [Found.model_validate(each) for each in rows]


@routes.get("/directory")
async def list_entries(_: CallTaker, centre: OwnCentre, db: Pool) -> list[Written]:
    return list((await listings_of(db, centre)).values())


@routes.get("/directory/{id:path}")
async def get_entry(id: EntryId, _: CallTaker, centre: OwnCentre, db: Pool) -> Written:
    if listing := (await listings_of(db, centre)).get(id):
        return listing
    raise ProblemError(404, f"the directory has no entry {id!r}")


@routes.put("/directory/{id:path}/response-delay", openapi_extra=_TAKES_OBJECT)
async def set_response_delay(
    request: Request,
    id: EntryId,
    actor: Annotated[Actor, Depends(needs(("provider", *SUPERVISION)))],
    host: Process,
    centre: str | None = None,
) -> CommandDecided:
    """Takes `{"response_delay": "10m"}`. A provider may set that of its own entry."""
    own = request.state.centre = centre_of(actor, centre).id
    if actor.role == "provider" and actor.entry != id:
        raise ProblemError(403, f"the token is for the entry {actor.entry!r} alone")
    body = await _object(request)
    if list(body) != ["response_delay"]:
        raise ProblemError(422, 'send one key alone, as in {"response_delay": "10m"}')
    delay = str(body["response_delay"])
    command = told.SetResponseDelay(entry=id, response_delay=delay, by=actor.name)
    return await decide(host, own, command)


@routes.post("/directory/{id:path}/overrides", openapi_extra=_TAKES_OBJECT)
async def add_override(
    request: Request, id: EntryId, actor: Supervisor, centre: OwnCentre, host: Process
) -> CommandDecided:
    override, seen = _apart(await _object(request))
    command = told.OverrideEntry(entry=id, override=override, based_on=seen, by=actor.name)
    return await decide(host, centre.id, command)


@routes.delete("/directory/{id:path}/overrides")
async def clear_overrides(
    request: Request, id: EntryId, actor: Supervisor, centre: OwnCentre, host: Process
) -> CommandDecided:
    command = told.OverrideEntry(
        entry=id, override=None, based_on=await _basis(request), by=actor.name
    )
    return await decide(host, centre.id, command)


@routes.put("/directory/{id:path}", openapi_extra=_TAKES_OBJECT)
async def put_entry(
    request: Request,
    id: EntryId,
    actor: Supervisor,
    centre: OwnCentre,
    host: Process,
    keep_schedule: Annotated[
        bool, Query(description="Keep its `rotation` and `overrides`, unless they are given.")
    ] = False,
) -> CommandDecided:
    """Takes the entry's keys, as in a centre file. A hidden contact keeps its secret."""
    fields, seen = _apart(await _object(request))
    command = told.PutEntry(
        entry=id, fields=fields, keep_schedule=keep_schedule, based_on=seen, by=actor.name
    )
    return await decide(host, centre.id, command)


@routes.delete("/directory/{id:path}")
async def remove_entry(
    request: Request, id: EntryId, actor: Supervisor, centre: OwnCentre, host: Process
) -> CommandDecided:
    command = told.RemoveEntry(entry=id, based_on=await _basis(request), by=actor.name)
    return await decide(host, centre.id, command)


def _apart(body: Written) -> tuple[Written, tuple[AsSeen, ...]]:
    """The body without its `based_on`, and that."""
    try:
        return body, _BASIS.validate_python(body.pop("based_on", ()))
    except ValidationError as error:
        raise ProblemError(422, f"based_on: {faults_of(error.errors(), 'it')}") from None


async def _basis(request: Request) -> tuple[AsSeen, ...]:
    """Of a request that needs no body."""
    return _apart(await _object(request, optional=True))[1]


async def _object(request: Request, optional: bool = False) -> Written:
    body = await read_body(request, _LARGEST_BODY)
    if optional and not body:
        return {}
    try:
        data = from_json(body, allow_inf_nan=False)
    except ValueError as error:
        raise ProblemError(422, f"the body is not JSON: {error}") from None
    if not isinstance(data, dict):
        raise ProblemError(422, "send a JSON object")
    return data
