"""Webhook contacts on a real loopback server, where any call that a test does not expect fails it.

async with Phones() as phones:
    url = phones.line("default", BUSY)    # goes into the centre file
    ...
    call = await phones.expect("default")
"""

import asyncio
from dataclasses import dataclass

from aiohttp import web


def reply(status, body=b"", **headers):
    async def answer(_request):
        return web.Response(status=status, body=body, headers=headers)

    return answer


ACKNOWLEDGES = reply(200, b'{"acknowledged": true}')
SILENT = reply(202)
BUSY = reply(486)
DECLINES = reply(603)
BROKEN = reply(500)


async def hangs(_request):
    """Takes the request and never replies."""
    await asyncio.Event().wait()


@dataclass
class Call:
    line: str
    body: dict
    headers: dict


class Phones:
    def __init__(self):
        #: Every call so far, in order.
        self.calls = []
        self._unexpected = []
        self._answers = {}

    async def __aenter__(self):
        app = web.Application()
        app.router.add_route("*", "/{line:.*}", self._ring)
        self._runner = web.AppRunner(
            app, access_log=None, handler_cancellation=True, shutdown_timeout=0.05
        )
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0, backlog=1024).start()
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        return self

    async def __aexit__(self, failure, *_):
        await self._runner.cleanup()
        if failure is None:
            self.expect_no_more()

    def line(self, name, answer=SILENT):
        """Sets how a line answers from now on, and returns its URL."""
        self._answers[name] = answer
        return f"{self.url}/{name}"

    def take(self, line):
        """The next call, which must be on this line; None if there is none yet."""
        if not self._unexpected:
            return None
        call = self._unexpected.pop(0)
        assert call.line == line, f"expected a call on {line}, but {call.line} was called"
        return call

    async def expect(self, line, timeout=30):
        async with asyncio.timeout(timeout):
            while not (call := self.take(line)):
                await asyncio.sleep(0.005)
        return call

    def expect_no_more(self):
        assert not self._unexpected, f"unexpected calls: {[c.line for c in self._unexpected]}"

    async def _ring(self, request):
        body = await request.json() if request.can_read_body else {}
        call = Call(request.match_info["line"], body, dict(request.headers))
        self.calls.append(call)
        self._unexpected.append(call)
        return await self._answers.get(call.line, SILENT)(request)
