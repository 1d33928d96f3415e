"""What routes depend on: the process around them, who asks, and about which centre."""

from collections.abc import Awaitable, Callable
from typing import Annotated

import asyncpg
from fastapi import Depends, Query, Request

from tocsin_common.api import ProblemError, authorise
from tocsin_common.centre import Centre
from tocsin_common.events.tokens import Role
from tocsin_common.runtime import Host
from tocsin_console.access import accounts, actors
from tocsin_console.access.actors import Actor

COOKIE = "tocsin_session"
#: A browser lets no other site send it.
OWN_PAGE_HEADER = "x-tocsin-console"


async def _host(request: Request) -> Host:
    host: Host = request.app.state.host
    return host


Process = Annotated[Host, Depends(_host)]


async def _pool(host: Process) -> asyncpg.Pool:
    return host.pool()


Pool = Annotated[asyncpg.Pool, Depends(_pool)]


async def identify(request: Request, host: Process) -> Actor:
    """Any member of staff. A stream calls it again now and then, as access can be withdrawn."""
    secret = request.cookies.get(COOKIE)
    if secret is None or "authorization" in request.headers:
        token = await authorise(request, request.app.state.book, actors.STAFF)
        account = accounts.Account(name=token.name, role=token.role, centres=token.centres)
    elif found := await accounts.account_of(host.pool(), secret, host.clock()):
        account = found
        if request.method not in ("GET", "HEAD") and OWN_PAGE_HEADER not in request.headers:
            raise ProblemError(403, "a session makes changes only from the console's own pages")
    else:
        raise ProblemError(401, "the session has ended; sign in again")
    own = {id: each for id, each in host.centres.items() if id in (account.centres or [id])}
    if not own:
        raise ProblemError(403, f"{account.name} belongs to no centre that is served here")
    return Actor(account.name, account.role, own, account.seat or account.name)


def needs(roles: tuple[Role, ...]) -> Callable[[Actor], Awaitable[Actor]]:
    async def check(actor: Annotated[Actor, Depends(identify)]) -> Actor:
        if actor.role not in roles:
            raise ProblemError(403, f"this needs the role {' or '.join(roles)}, not {actor.role}")
        return actor

    return check


Staff = Annotated[Actor, Depends(needs(actors.STAFF))]
CallTaker = Annotated[Actor, Depends(needs(actors.CALL_TAKING))]
Dispatcher = Annotated[Actor, Depends(needs(actors.DISPATCH))]
Supervisor = Annotated[Actor, Depends(needs(actors.SUPERVISION))]
Administrator = Annotated[Actor, Depends(needs(actors.ADMINISTRATION))]


async def _one_centre(
    actor: Staff,
    centre: Annotated[str | None, Query(description="Needed if you have several.")] = None,
) -> Centre:
    if centre is None and len(actor.centres) == 1:
        return next(iter(actor.centres.values()))
    if centre not in actor.centres:
        status = 400 if centre is None else 404
        raise ProblemError(status, f"set `centre` to one of {', '.join(actor.centres)}")
    return actor.centres[centre]


OwnCentre = Annotated[Centre, Depends(_one_centre)]
