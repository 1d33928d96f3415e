"""Queries of the directory, and changes to its entries."""

import asyncio
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from pydantic_core import from_json

from tocsin_common.api import ProblemError, authorise, read_body
from tocsin_common.centre import Centre
from tocsin_common.centre.directory import Sensitivity
from tocsin_common.centre.entries import Written
from tocsin_common.events import directory as told
from tocsin_common.events.tokens import Role
from tocsin_common.runtime import Host
from tocsin_common.tokens import TokenBook
from tocsin_console.api.commanding import centre_for, decided, reading
from tocsin_console.model.directory import directory_of, listings_of
from tocsin_language.directory.answers import answer, read_time

_EDITORS: tuple[Role, ...] = ("supervisor", "administrator")
_READERS: tuple[Role, ...] = ("call-taker", "dispatcher", *_EDITORS)
_LARGEST_BODY = 256 * 1024


def directory_routes(host: Host, book: TokenBook) -> APIRouter:
    routes = APIRouter()
    routes.include_router(_queries(host, book))
    routes.include_router(_changes(host, book))
    return routes


def _queries(host: Host, book: TokenBook) -> APIRouter:
    routes = APIRouter()

    async def own_centre(request: Request, id: str | None) -> Centre:
        return centre_for(host, await authorise(request, book, _READERS), id)

    @routes.get("/contacts")
    async def find_contacts(
        request: Request,
        q: Annotated[str, Query(min_length=1, max_length=500)],
        at: str | None = None,
        explain: bool = False,
        sensitivity: Sensitivity = "unclassified",
        centre: str | None = None,
    ) -> list[dict[str, object]]:
        """Who fits the plain words, the best first; `explain` adds the entries left out."""
        own = await own_centre(request, centre)
        with reading():
            directory = await directory_of(host.pool(), own)
        try:
            when = read_time(at, directory, host.clock())
        except ValueError as error:
            raise ProblemError(422, f"at: {error}") from None
        return await asyncio.to_thread(answer, directory, q, when, explain, sensitivity)

    @routes.get("/directory")
    async def list_entries(request: Request, centre: str | None = None) -> list[Written]:
        own = await own_centre(request, centre)
        with reading():
            return list((await listings_of(host.pool(), own)).values())

    @routes.get("/directory/{id:path}")
    async def get_entry(request: Request, id: str, centre: str | None = None) -> Written:
        for listing in await list_entries(request, centre):
            if listing["id"] == id:
                return listing
        raise ProblemError(404, f"the directory has no entry {id!r}")

    return routes


def _changes(host: Host, book: TokenBook) -> APIRouter:
    routes = APIRouter(prefix="/directory/{id:path}")

    async def editor(request: Request, centre: str | None) -> tuple[str, str]:
        token = await authorise(request, book, _EDITORS)
        return centre_for(host, token, centre).id, token.name

    @routes.put("/response-delay")
    async def set_response_delay(request: Request, id: str, centre: str | None = None) -> Response:
        """Takes `{"response_delay": "10m"}`. A provider may set that of its own entry."""
        token = await authorise(request, book, ("provider", *_EDITORS))
        if token.role == "provider" and token.entry != id:
            raise ProblemError(403, f"the token is for the entry {token.entry!r} alone")
        body = await _object(request)
        if list(body) != ["response_delay"]:
            raise ProblemError(422, 'send one key alone, as in {"response_delay": "10m"}')
        delay = str(body["response_delay"])
        command = told.SetResponseDelay(entry=id, response_delay=delay, by=token.name)
        return await decided(host, centre_for(host, token, centre).id, command)

    @routes.post("/overrides")
    async def add_override(request: Request, id: str, centre: str | None = None) -> Response:
        own, by = await editor(request, centre)
        command = told.OverrideEntry(entry=id, override=await _object(request), by=by)
        return await decided(host, own, command)

    @routes.delete("/overrides")
    async def clear_overrides(request: Request, id: str, centre: str | None = None) -> Response:
        own, by = await editor(request, centre)
        return await decided(host, own, told.OverrideEntry(entry=id, override=None, by=by))

    @routes.put("")
    async def put_entry(request: Request, id: str, centre: str | None = None) -> Response:
        """Takes the entry's keys, as in a centre file. A hidden contact keeps its secret."""
        own, by = await editor(request, centre)
        command = told.PutEntry(entry=id, fields=await _object(request), by=by)
        return await decided(host, own, command)

    @routes.delete("")
    async def remove_entry(request: Request, id: str, centre: str | None = None) -> Response:
        own, by = await editor(request, centre)
        return await decided(host, own, told.RemoveEntry(entry=id, by=by))

    return routes


async def _object(request: Request) -> Written:
    body = await read_body(request, _LARGEST_BODY)
    try:
        data = from_json(body, allow_inf_nan=False)
    except ValueError as error:
        raise ProblemError(422, f"the body is not JSON: {error}") from None
    if not isinstance(data, dict):
        raise ProblemError(422, "send a JSON object")
    return data
