"""How a webhook's replies are read."""

import asyncio
import socket
from datetime import timedelta

import pytest
from aiohttp import web

from tests.support.phones import Phones, hangs, reply
from tocsin_common.centre.paging.webhook import WebhookSetup
from tocsin_notifier.channels import Page
from tocsin_notifier.channels.webhook import Webhook


async def send(url, timeout_s=10):
    page = Page(url, "chain", 1, "default", "county-1", "gas", "unused", timedelta(seconds=20))
    webhook = Webhook(WebhookSetup(timeout=f"{timeout_s}s"))
    (report,) = [each async for each in webhook.send(page)]
    await webhook.close()
    return report


async def endless(request):
    response = web.StreamResponse()
    await response.prepare(request)
    while True:
        await response.write(b" " * 8192)
        await asyncio.sleep(0)


@pytest.mark.parametrize(
    ("answer", "outcome"),
    [
        (reply(201, b'{"acknowledged": true, "eta": 5}'), "acknowledged"),
        (reply(200, b'{"acknowledged": "true"}'), "delivered"),
        (reply(200, b'{"acknowledged": false}'), "delivered"),
        (reply(200, b"[true]"), "delivered"),
        (reply(200, b"\xff\xfe\xfd"), "delivered"),
        (reply(200, b"[" * 50_000), "delivered"),
        (reply(204), "delivered"),
        (endless, "delivered"),
        (reply(503, b'{"acknowledged": true}'), "busy"),
        (reply(603), "declined"),
        (reply(404), "error"),
        (reply(307, Location="/elsewhere"), "error"),
    ],
)
async def test_only_a_2xx_reply_that_says_so_acknowledges(answer, outcome):
    async with Phones() as phones:
        assert (await send(phones.line("hook", answer))).outcome == outcome
        await phones.expect("hook")


async def test_an_endpoint_that_never_replies_is_given_up():
    async with Phones() as phones:
        assert await send(phones.line("hook", hangs), 1) == ("error", "no reply within 1 s")
        await phones.expect("hook")


async def test_a_refused_connection_is_told_without_the_url():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        report = await send(f"http://127.0.0.1:{deaf.getsockname()[1]}/T0KEN")
    assert report == ("error", "no connection could be made")
