"""Argon2id hashes, made and checked two at a time so that sign-ins cannot starve the console."""

import asyncio
import secrets
from concurrent.futures import ThreadPoolExecutor
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

SHORTEST, LONGEST = 12, 1000

_hasher = PasswordHasher()
_workers = ThreadPoolExecutor(2, thread_name_prefix="argon2")


def new_password() -> str:
    return secrets.token_urlsafe(15)


async def hash_of(password: str) -> str:
    return await asyncio.wrap_future(_workers.submit(_hasher.hash, _bytes(password)))


async def matches(stored: str | None, password: str) -> bool:
    """Takes as long without a stored hash as with one."""
    return await asyncio.wrap_future(_workers.submit(_matches, stored, password))


def _bytes(password: str) -> bytes:
    return password.encode(errors="surrogatepass")


def _matches(stored: str | None, password: str) -> bool:
    try:
        return _hasher.verify(stored or _decoy(), _bytes(password)) and stored is not None
    except VerificationError:
        return False


@cache
def _decoy() -> str:
    return _hasher.hash(new_password())
