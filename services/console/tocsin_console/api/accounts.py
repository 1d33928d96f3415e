"""Accounts, as administrators keep them. Nobody reaches or grants beyond their own centres."""

from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel, ConfigDict, Field

from tocsin_common.api import ProblemError
from tocsin_common.database import Readable
from tocsin_console.access import accounts
from tocsin_console.access.accounts import Account, Listed, Name, StaffRole
from tocsin_console.access.actors import Actor
from tocsin_console.api.guard import Administrator, Pool

routes = APIRouter(prefix="/accounts", tags=["access"])

Limit = Annotated[int, Query(ge=1, le=1000)]


class Grant(BaseModel):
    model_config = ConfigDict(extra="forbid")

    role: StaffRole
    centres: tuple[str, ...] = Field(description="Empty means every centre.")
    seat: Name | None = Field(None, description="Its id among the dispatchers or responders.")


class NewAccount(Grant):
    name: Name
    single_sign_on: bool = Field(False, description="If so, it gets no password.")


class Password(BaseModel):
    name: str
    password: str | None = Field(description="Shown this once.")


class AccountPage(BaseModel):
    items: list[Listed]
    next: str | None


def check_grant(request: Request, actor: Actor, what: str, centres: tuple[str, ...]) -> None:
    """Also tells the audit log what was to be granted."""
    request.state.about = f"{what} in {', '.join(centres) or 'every centre'}"
    if not actor.commands(centres):
        raise ProblemError(403, f"you may grant only your own centres: {', '.join(actor.limits)}")
    if unknown := set(centres) - {*actor.centres, *actor.limits}:
        raise ProblemError(422, f"there is no centre {min(unknown)!r}")
    if centres:
        request.state.centres = centres


async def _own(db: Readable, request: Request, actor: Actor, name: str) -> Listed:
    found = await accounts.find_account(db, name)
    if found is None or not actor.commands(found.centres):
        raise ProblemError(404, f"there is no account {name!r}")
    if request.state.via == "session" and name == actor.name:
        raise ProblemError(409, "another administrator must do this to your own account")
    if found.centres:
        request.state.centres = found.centres
    return found


@routes.get("")
async def list_accounts(
    actor: Administrator, db: Pool, limit: Limit = 200, after: str = ""
) -> AccountPage:
    known = await accounts.list_accounts(db)
    own = [each for each in known if actor.commands(each.centres) and each.name > after]
    return AccountPage(items=own[:limit], next=own[limit - 1].name if own[limit:] else None)


@routes.post("", status_code=201)
async def add_account(
    given: NewAccount, request: Request, actor: Administrator, db: Pool
) -> Password:
    check_grant(request, actor, f"{given.name} as {given.role}", given.centres)
    password = None if given.single_sign_on else accounts.new_password()
    account = Account(name=given.name, role=given.role, centres=given.centres, seat=given.seat)
    if not await accounts.add_account(db, account, password):
        raise ProblemError(409, f"the name {given.name!r} is taken")
    return Password(name=given.name, password=password)


@routes.put("/{name}")
async def change_account(
    name: str, given: Grant, request: Request, actor: Administrator, db: Pool
) -> Account:
    """Ends its sessions."""
    await _own(db, request, actor, name)
    check_grant(request, actor, f"{name} as {given.role}", given.centres)
    account = Account(name=name, **given.model_dump())
    await accounts.change_account(db, account)
    return account


@routes.post("/{name}/password")
async def give_new_password(
    name: str, request: Request, actor: Administrator, db: Pool
) -> Password:
    """Ends its sessions."""
    if (await _own(db, request, actor, name)).single_sign_on:
        raise ProblemError(409, f"{name} signs in through the identity provider")
    password = accounts.new_password()
    await accounts.set_password(db, name, password)
    return Password(name=name, password=password)


@routes.delete("/{name}", status_code=204)
async def remove_account(name: str, request: Request, actor: Administrator, db: Pool) -> None:
    """Ends its sessions. Its lines in the audit log stay."""
    await _own(db, request, actor, name)
    await accounts.remove_account(db, name)
