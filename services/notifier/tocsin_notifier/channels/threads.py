"""Runs work that blocks. In a shared pool, a dead provider would come to hold every thread."""

import asyncio
from collections.abc import Callable, Hashable
from concurrent.futures import Future
from contextlib import suppress
from threading import Thread
from typing import TypeVar
from weakref import WeakValueDictionary

T = TypeVar("T")


class Lanes:
    """Each lane has a few threads of its own, and its work queues only behind its own."""

    def __init__(self, width: int = 8) -> None:
        self._width = width
        self._lanes: WeakValueDictionary[Hashable, asyncio.Semaphore] = WeakValueDictionary()

    async def run(self, lane: Hashable, work: Callable[[], T]) -> T:
        """If cancelled, work that has not begun never does. Work that has keeps its place."""
        loop = asyncio.get_running_loop()
        places = self._lanes.setdefault(lane, asyncio.Semaphore(self._width))
        result: Future[T] = Future()

        def run() -> None:
            if result.set_running_or_notify_cancel():
                try:
                    result.set_result(work())
                except Exception as error:
                    result.set_exception(error)
            with suppress(RuntimeError):  # The loop may have closed by now.
                loop.call_soon_threadsafe(places.release)

        await places.acquire()
        Thread(target=run, daemon=True).start()
        return await asyncio.wrap_future(result)
