"""A webhook's signature, and its independence of other webhooks' names."""

import asyncio
import re
import socket
import threading
from base64 import b64encode
from datetime import timedelta
from pathlib import Path

import pytest
import standardwebhooks
from aiohttp import web

from tests.support.phones import Phones
from tocsin_common.centre.paging.webhook import WebhookSetup
from tocsin_common.clock import wall_clock
from tocsin_notifier.channels import Page
from tocsin_notifier.channels.webhook import Webhook

NEW, OLD, OTHER = ("whsec_" + b64encode(bytes([n]) * 32).decode() for n in range(3))


async def send(webhook, url):
    page = Page(url, "chain", 1, "default", "county-1", "gås", "link", timedelta(seconds=20))
    return [each async for each in webhook.send(page)]


async def signed_request(clock=wall_clock):
    bodies = []

    async def keep(request):
        bodies.append(await request.read())
        return web.Response()

    webhook = Webhook(WebhookSetup(secret=NEW, previous_secret=OLD), clock)
    async with Phones() as phones:
        await send(webhook, phones.line("hook", keep))
        await webhook.close()
        return (await phones.expect("hook")).headers, bodies[0]


@pytest.mark.parametrize("secret", [NEW, OLD])
async def test_the_standards_own_library_accepts_either_secret(secret):
    headers, body = await signed_request()
    assert standardwebhooks.Webhook(secret).verify(body, headers)["text"] == "gås"


async def test_the_documented_snippet_accepts_only_a_fresh_unchanged_page():
    manual = (Path(__file__).parents[2] / "docs/channels.md").read_text()
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], names := {})
    headers, body = await signed_request()
    assert names["is_genuine"](NEW, headers, body)
    assert not names["is_genuine"](OTHER, headers, body)
    assert not names["is_genuine"](NEW, headers, body + b" ")
    assert not names["is_genuine"](NEW, {}, body)
    assert not names["is_genuine"](NEW, *await signed_request(lambda: wall_clock() - timedelta(1)))


async def test_slow_names_hold_up_no_other_webhook(monkeypatch):
    release, look_up = threading.Event(), socket.getaddrinfo

    def resolver(host, *rest, **options):
        if host.startswith("slow"):
            release.wait(60)
            raise socket.gaierror
        return look_up("127.0.0.1", *rest, **options)

    monkeypatch.setattr(socket, "getaddrinfo", resolver)
    webhook = Webhook()
    async with Phones() as phones:
        url = phones.line("hook")
        slow = [
            asyncio.create_task(send(webhook, url.replace("127.0.0.1", f"slow{n}.test")))
            for n in range(40)
        ]
        await asyncio.sleep(0)
        reports = await send(webhook, url.replace("127.0.0.1", "quick.test"))
        assert not any(each.done() for each in slow)
        release.set()
        assert reports == [("delivered", "HTTP 202")]
        assert {each.detail for (each,) in await asyncio.gather(*slow)} == {
            "its host name is not found"
        }
        await phones.expect("hook")
    await webhook.close()
