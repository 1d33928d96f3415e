"""A practice phone: a webhook server on loopback whose lines are busy, silent or answered.

Its line `pager` is the crews', who acknowledge at once.
"""

import asyncio
import socket
from collections.abc import Callable

from aiohttp import ClientSession, web


class PracticePhone:
    def __init__(self, listener: socket.socket, on_page: Callable[[str], None]) -> None:
        self._on_page = on_page
        self._listener = listener
        self._answers: set[asyncio.Task[None]] = set()
        app = web.Application()
        app.router.add_post("/{line}", self._ring)
        self._runner = web.AppRunner(app, access_log=None)

    async def __aenter__(self) -> None:
        await self._runner.setup()
        await web.SockSite(self._runner, self._listener).start()

    async def __aexit__(self, *_: object) -> None:
        await self._runner.cleanup()

    async def _ring(self, request: web.Request) -> web.Response:
        line = request.match_info["line"]
        if line == "busy":
            return web.Response(status=486, reason="Busy Here")
        if line == "pager":
            self._on_page((await request.json())["text"])
            return web.json_response({"acknowledged": True})
        if line == "answers":
            self._answers.add(asyncio.create_task(_answer((await request.json())["ack_url"])))
        return web.Response(status=202)


async def _answer(ack_url: str) -> None:
    await asyncio.sleep(2)
    async with ClientSession() as session, session.post(ack_url):
        pass
