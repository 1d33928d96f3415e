"""Accounts on a running stack's console."""

import asyncio
import itertools
from concurrent.futures import ThreadPoolExecutor

from tocsin_cli.link import Link
from tocsin_console.access.accounts import Account, new_password, put_account

_numbers = itertools.count(1)


def make_account(stack, role, seat=None):
    """Returns its name and password."""
    account, password = (
        Account(name=f"{role}-{next(_numbers)}", role=role, seat=seat),
        new_password(),
    )

    async def store():
        async with Link(stack.settings) as link:
            await put_account(await link.db(), account, password)

    # A browser test's own thread already runs an event loop.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, store()).result()
    return account.name, password
