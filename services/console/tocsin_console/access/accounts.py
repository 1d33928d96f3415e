"""People's accounts and their sessions. Only hashes of passwords and cookies are stored."""

import secrets
from datetime import datetime, timedelta
from typing import Annotated, Literal

from pydantic import Field

from tocsin_common.database import Readable
from tocsin_common.events.tokens import Role
from tocsin_common.tokens import digest_of
from tocsin_common.value import Value
from tocsin_console.access.passwords import hash_of, matches
from tocsin_console.access.passwords import new_password as new_password

#: Longer than a shift.
SESSION_LIFETIME = timedelta(hours=14)

Name = Annotated[str, Field(max_length=200, pattern=r"^\w([\w.@+|:' -]*[\w.])?$")]
StaffRole = Literal["responder", "call-taker", "dispatcher", "supervisor", "administrator"]

_END_SESSIONS = "WITH ended AS (DELETE FROM sessions WHERE account = $1) "


class Account(Value):
    name: str
    role: Role
    centres: tuple[str, ...] = Field((), description="Empty means every centre.")
    seat: str | None = None


class Listed(Account):
    single_sign_on: bool = Field(description="If so, it has no password.")


async def add_account(db: Readable, account: Account, password: str | None) -> bool:
    """False if the name is taken. With no password it is for single sign-on."""
    added = await db.fetchval(
        "INSERT INTO accounts VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING RETURNING true",
        account.name,
        account.role,
        account.centres,
        account.seat,
        None if password is None else await hash_of(password),
    )
    return bool(added)


async def put_account(db: Readable, account: Account, password: str) -> None:
    """Adds it, or replaces the one of that name."""
    if not await add_account(db, account, password):
        await change_account(db, account)
        await set_password(db, account.name, password)


async def change_account(db: Readable, account: Account) -> None:
    """Ends its sessions."""
    query = _END_SESSIONS + "UPDATE accounts SET role = $2, centres = $3, seat = $4 WHERE name = $1"
    await db.execute(query, account.name, account.role, account.centres, account.seat)


async def set_password(db: Readable, name: str, password: str) -> None:
    """Ends its sessions, and forgets the wrong tries at the old password."""
    await db.execute(
        _END_SESSIONS + ", forgotten AS (DELETE FROM password_tries WHERE account = $3)"
        " UPDATE accounts SET password_hash = $2, subject = NULL WHERE name = $1",
        name,
        await hash_of(password),
        digest_of(name),
    )


async def remove_account(db: Readable, name: str) -> None:
    await db.execute("DELETE FROM accounts WHERE name = $1", name)


async def list_accounts(db: Readable, name: str | None = None) -> list[Listed]:
    rows = await db.fetch(
        "SELECT name, role, centres, seat, password_hash IS NULL AS single_sign_on FROM accounts"
        ' WHERE name = $1 OR $1 IS NULL ORDER BY name COLLATE "C"',
        name,
    )
    return [Listed.model_validate(dict(row)) for row in rows]


async def find_account(db: Readable, name: str) -> Listed | None:
    found = await list_accounts(db, name) if name.isprintable() else []
    return found[0] if found else None


async def bind_subject(db: Readable, name: str, subject: str) -> bool:
    """False if the account has a password, or belongs to someone else at the provider."""
    bound = await db.fetchval(
        "UPDATE accounts SET subject = $2 WHERE name = $1 AND password_hash IS NULL"
        " AND coalesce(subject, $2) = $2 RETURNING true",
        name,
        subject,
    )
    return bool(bound)


async def is_password_of(db: Readable, name: str, password: str) -> bool:
    """Takes as long for an unknown name as for a known one."""
    query = "SELECT password_hash FROM accounts WHERE name = $1"
    stored = await db.fetchval(query, name)
    # It may have been replaced while this one was being checked.
    return await matches(stored, password) and stored == await db.fetchval(query, name)


async def open_session(db: Readable, name: str, now: datetime) -> str:
    """Returns the cookie's value."""
    secret = secrets.token_urlsafe(32)
    await db.execute(
        "WITH expired AS (DELETE FROM sessions WHERE expires <= $4)"
        " INSERT INTO sessions SELECT $1, name, $3 FROM accounts WHERE name = $2",
        digest_of(secret),
        name,
        now + SESSION_LIFETIME,
        now,
    )
    return secret


async def close_session(db: Readable, secret: str) -> None:
    await db.execute("DELETE FROM sessions WHERE digest = $1", digest_of(secret))


async def account_of(db: Readable, secret: str, now: datetime) -> Account | None:
    row = await db.fetchrow(
        "SELECT name, role, centres, seat FROM sessions JOIN accounts ON name = account"
        " WHERE digest = $1 AND expires > $2",
        digest_of(secret),
        now,
    )
    return None if row is None else Account.model_validate(dict(row))
