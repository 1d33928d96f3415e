"""Signing in and out, who is signed in, and their own password."""

import asyncio
from math import ceil

from fastapi import APIRouter, Depends, Request, Response
from pydantic import BaseModel, Field

from tocsin_common.api import ProblemError, unavailable
from tocsin_common.events.tokens import Role
from tocsin_common.runtime import Host
from tocsin_console.access import accounts, throttle
from tocsin_console.access.passwords import LONGEST, SHORTEST
from tocsin_console.api.guard import COOKIE, Pool, Process, Staff, is_from_another_site
from tocsin_console.api.presence import leave_seats

public = APIRouter(tags=["sessions"])
routes = APIRouter(tags=["sessions"])

#: Passwords being checked or waiting for it. Nothing ever waits on this: one more is turned away.
_checks = asyncio.Semaphore(32)


class NewPassword(BaseModel):
    current: str = Field(max_length=LONGEST)
    new: str = Field(min_length=SHORTEST, max_length=LONGEST)


class Ways(BaseModel):
    single_sign_on: bool


class Credentials(BaseModel):
    name: str = Field(max_length=200, pattern=r"^[^\x00]*$")
    password: str = Field(max_length=LONGEST)


class CentreBrief(BaseModel):
    id: str
    name: str
    time_zone: str


class Me(BaseModel):
    name: str
    role: Role
    seat: str = Field(description="Your id among the centre's dispatchers or responders.")
    centres: list[CentreBrief]


async def _from_this_site(request: Request) -> None:
    if is_from_another_site(request):
        raise ProblemError(403, "sign in and out from the console's own pages")


def is_secure(request: Request, host: Host) -> bool:
    return request.url.scheme == "https" or host.url.startswith("https:")


async def begin_session(request: Request, response: Response, host: Host, name: str) -> None:
    await accounts.close_session(host.pool(), request.cookies.get(COOKIE, ""))
    secret = await accounts.open_session(host.pool(), name, host.clock())
    secure = is_secure(request, host)
    response.set_cookie(COOKIE, secret, httponly=True, samesite="strict", secure=secure)


async def _is_right(request: Request, host: Host, name: str, password: str) -> bool:
    if _checks.locked():
        raise unavailable("too many people are signing in")
    db, address = host.pool(), request.client.host if request.client else ""
    async with _checks:
        if wait := await throttle.count_try(db, name, address, host.clock()):
            seconds = ceil(wait.total_seconds())
            detail = f"too many wrong passwords; try again in {seconds} s"
            raise ProblemError(429, detail, {"Retry-After": str(seconds)})
        if right := await accounts.is_password_of(db, name, password):
            await throttle.note_success(db, name, address)
        return right


@public.get("/login")
async def ways_to_sign_in(host: Process) -> Ways:
    return Ways(single_sign_on=bool(host.settings.oidc_issuer))


@public.post("/login", status_code=204, dependencies=[Depends(_from_this_site)])
async def sign_in(
    given: Credentials, request: Request, response: Response, host: Process, db: Pool
) -> None:
    """Sets the session's cookie. Too many wrong passwords get 429, with `Retry-After`."""
    # A name that is nobody's may be a password in the wrong box, so it is not recorded.
    request.state.account = await accounts.find_account(db, given.name)
    request.state.via = "password"
    if not await _is_right(request, host, given.name, given.password):
        raise ProblemError(401, "the name or the password is wrong")
    await begin_session(request, response, host, given.name)


@public.post("/logout", status_code=204, dependencies=[Depends(_from_this_site)])
async def sign_out(request: Request, response: Response, host: Process, db: Pool) -> None:
    secret = request.cookies.get(COOKIE, "")
    if account := await accounts.account_of(db, secret, host.clock()):
        request.state.account, request.state.via = account, "session"
    await accounts.close_session(db, secret)
    await leave_seats(host, secret)
    response.delete_cookie(COOKIE)


@routes.put("/me/password", status_code=204)
async def change_own_password(
    given: NewPassword, actor: Staff, request: Request, response: Response, host: Process, db: Pool
) -> None:
    """Ends your other sessions, and renews this one."""
    if request.state.via != "session":
        raise ProblemError(403, "a token has no password")
    if not await _is_right(request, host, actor.name, given.current):
        raise ProblemError(403, "the current password is wrong")
    await accounts.set_password(db, actor.name, given.new)
    await begin_session(request, response, host, actor.name)


@routes.get("/me")
async def who_am_i(actor: Staff) -> Me:
    centres = [
        CentreBrief(id=each.id, name=each.name or each.id, time_zone=each.time_zone.key)
        for each in actor.centres.values()
    ]
    return Me(name=actor.name, role=actor.role, seat=actor.seat, centres=centres)
