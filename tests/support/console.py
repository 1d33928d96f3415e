"""The console on a real database, with no broker."""

import asyncio
from contextlib import asynccontextmanager

import httpx

from tests.support.rig import Rig
from tocsin_common.events.tokens import TokenChanged
from tocsin_common.tokens import TokenBook, digest_of
from tocsin_console.live.currency import Currency
from tocsin_console.service import Console


@asynccontextmanager
async def console_of(centre, settings, monkeypatch):
    """`rig.web(role, seat)` gives a client of its API."""

    async def find(_book, secret):
        role, seat = secret.split(":")
        return TokenChanged(digest=digest_of(secret), name=seat, role=role)

    monkeypatch.setattr(TokenBook, "start", lambda _: asyncio.sleep(0))
    monkeypatch.setattr(TokenBook, "find", find)
    monkeypatch.setattr(Currency, "stale", lambda _: None)
    async with Rig(Console, centre, settings) as rig:
        transport = httpx.ASGITransport(rig.service.app())
        rig.web = lambda role="dispatcher", seat="desk": httpx.AsyncClient(
            transport=transport,
            base_url="http://127.0.0.1/v1/",
            headers={"Authorization": f"Bearer {role}:{seat}"},
        )
        yield rig
