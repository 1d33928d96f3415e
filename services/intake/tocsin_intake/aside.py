"""Reads large records and bodies off the event loop, so that small ones do not wait for them."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

LARGE_BYTES = 32 * 2**10


class Aside:
    """One at a time: more threads would only take turns from the event loop, and hold memory."""

    def __init__(self) -> None:
        self._turn = asyncio.Lock()

    async def run(self, size: int, work: Callable[[], T]) -> T:
        if size < LARGE_BYTES:
            return work()
        async with self._turn:
            return await asyncio.to_thread(work)
