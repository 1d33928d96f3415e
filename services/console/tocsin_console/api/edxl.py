"""Answers an EDXL-DE directory `Request` with a `Response` that carries the roles."""

import asyncio
from datetime import datetime
from uuid import uuid4

from fastapi import APIRouter, Request, Response

from tocsin_common.api import ProblemError, read_body
from tocsin_common.centre.contact import shown
from tocsin_common.centre.directory import Entry
from tocsin_common.model import Placed
from tocsin_common.roles import Role
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process
from tocsin_console.model.directory import directory_of
from tocsin_language.directory import Directory
from tocsin_standards.reading.edxl import target_of
from tocsin_standards.reading.roles import read_request
from tocsin_standards.reading.tree import DocumentError
from tocsin_standards.writing.roles import write_response

_LARGEST_BODY = 256 * 1024
_MOST_ROLES = 30

routes = APIRouter(tags=["directory"])


@routes.post("/edxl/requests", response_class=Response)
async def ask_the_directory(
    request: Request, _: Dispatcher, centre: OwnCentre, host: Process, db: Pool
) -> Response:
    """Takes an EDXL-DE `Request` for a role, and returns the `Response`. Nobody is paged."""
    body = await read_body(request, _LARGEST_BODY)
    directory = await directory_of(db, centre)
    try:
        response = await asyncio.to_thread(respond, body, directory, host.clock())
    except DocumentError as error:
        raise ProblemError(422, str(error)) from None
    return Response(response, media_type="application/xml")


def respond(raw: bytes, directory: Directory, now: datetime) -> bytes:
    """A role for each entry that fits and is cleared, the best first. Raises DocumentError."""
    envelope, request = read_request(raw)
    named = tuple(role for role in request.chain.roles if role.name or any(role.tasks))
    if not named and not request.words.strip():
        raise DocumentError("say who is wanted: in a role's tasks, or in a contentDescription")
    if len(named) > _MOST_ROLES:
        raise DocumentError(f"ask for at most {_MOST_ROLES} roles at a time")
    said = directory.understand(request.words)
    place = Placed.model_validate(
        said.place.model_dump(exclude_none=True)
        | target_of(envelope).position()
        | ({"postal_code": request.postal_code} if request.postal_code else {})
    )
    needs = [
        directory.understand(" ".join([role.name or "", *role.tasks])).need for role in named
    ] or [said.need]
    entries: dict[str, Entry] = {}
    for need in needs:
        marked = need.model_copy(update={"sensitivity": request.chain.sensitivity})
        entries |= {each.entry.id: each.entry for each in directory.rank(marked, place, now).kept}
    roles = [_role_of(entry) for entry in entries.values()]
    return write_response(request, roles, uuid4().hex, directory.centre.id, now)


def _role_of(entry: Entry) -> Role:
    """Without what may be secret in a contact."""
    return Role(
        name=entry.role,
        tasks=entry.tasks,
        time_to_finish_s=entry.time_to_finish.total_seconds() if entry.time_to_finish else None,
        response_delay_s=entry.response_delay.total_seconds(),
        default=shown(entry.default),
        alternates=tuple(map(shown, entry.alternates)),
        complaint=entry.complaint and shown(entry.complaint),
    )
