"""People's accounts and their sessions. Only hashes of passwords and cookies are stored."""

import asyncio
import secrets
from datetime import datetime, timedelta
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from tocsin_common.database import Readable
from tocsin_common.events.tokens import Role
from tocsin_common.tokens import digest_of
from tocsin_common.value import Value

#: Longer than a shift.
SESSION_LIFETIME = timedelta(hours=14)

_hasher = PasswordHasher()


class Account(Value):
    name: str
    role: Role
    centres: tuple[str, ...] = ()
    seat: str | None = None


def new_password() -> str:
    return secrets.token_urlsafe(15)


async def put_account(db: Readable, account: Account, password: str) -> None:
    await db.execute(
        "INSERT INTO accounts VALUES ($1, $2, $3, $4, $5) ON CONFLICT (name)"
        " DO UPDATE SET role = $2, centres = $3, seat = $4, password_hash = $5",
        account.name,
        account.role,
        account.centres,
        account.seat,
        await asyncio.to_thread(_hasher.hash, password),
    )


async def is_password_of(db: Readable, name: str, password: str) -> bool:
    """Takes as long for an unknown name as for a known one."""
    stored = await db.fetchval("SELECT password_hash FROM accounts WHERE name = $1", name)
    return await asyncio.to_thread(_matches, stored, password)


async def open_session(db: Readable, name: str, now: datetime) -> str:
    """Returns the cookie's value."""
    secret = secrets.token_urlsafe(32)
    query = "INSERT INTO sessions VALUES ($1, $2, $3)"
    await db.execute(query, digest_of(secret), name, now + SESSION_LIFETIME)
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


def _matches(stored: str | None, password: str) -> bool:
    try:
        return _hasher.verify(stored or _decoy(), password) and stored is not None
    except VerificationError:
        return False


@cache
def _decoy() -> str:
    return _hasher.hash(new_password())
