"""Signing in and out, and who is signed in."""

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field

from tocsin_common.api import ProblemError
from tocsin_common.events.tokens import Role
from tocsin_console.access import accounts
from tocsin_console.api.guard import COOKIE, Pool, Process, Staff

public = APIRouter(tags=["sessions"])
routes = APIRouter(tags=["sessions"])


class Credentials(BaseModel):
    name: str = Field(max_length=200, pattern=r"^[^\x00]*$")
    password: str = Field(max_length=1000)


class CentreBrief(BaseModel):
    id: str
    name: str
    time_zone: str


class Me(BaseModel):
    name: str
    role: Role
    seat: str = Field(description="Your id among the centre's dispatchers or responders.")
    centres: list[CentreBrief]


@public.post("/login", status_code=204)
async def sign_in(
    given: Credentials, request: Request, response: Response, host: Process, db: Pool
) -> None:
    """Sets the session's cookie."""
    if not await accounts.is_password_of(db, given.name, given.password):
        raise ProblemError(401, "the name or the password is wrong")
    secret = await accounts.open_session(db, given.name, host.clock())
    secure = request.url.scheme == "https" or host.url.startswith("https:")
    response.set_cookie(COOKIE, secret, httponly=True, samesite="strict", secure=secure)


@public.post("/logout", status_code=204)
async def sign_out(request: Request, response: Response, db: Pool) -> None:
    await accounts.close_session(db, request.cookies.get(COOKIE, ""))
    response.delete_cookie(COOKIE)


@routes.get("/me")
async def who_am_i(actor: Staff) -> Me:
    centres = [
        CentreBrief(id=each.id, name=each.name or each.id, time_zone=each.time_zone.key)
        for each in actor.centres.values()
    ]
    return Me(name=actor.name, role=actor.role, seat=actor.seat, centres=centres)
