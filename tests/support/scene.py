"""The notifier on real PostgreSQL, with real webhooks. Any unexpected call fails a test."""

from contextlib import AsyncExitStack
from dataclasses import replace

import httpx
import pytest
from prometheus_client import REGISTRY

from tests.support.paging import centre_with, entry
from tests.support.phones import SILENT, Phones
from tests.support.rig import Rig
from tocsin_common.events import escalations as told
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_notifier.service import Notifier


class Scene:
    def __init__(self, phones, settings, stack):
        self.phones = phones
        self._settings = settings
        self._stack = stack

    def gas(self, default=SILENT, alternate=SILENT, complaint=SILENT):
        line = self.phones.line
        return entry(
            default=line("default", default),
            alternates=[line("alternate", alternate)],
            complaint=line("complaint", complaint),
        )

    async def seed(self, *entries, **sections):
        centre = centre_with(*entries or [self.gas()], **sections)
        self.rig = await self._stack.enter_async_context(Rig(Notifier, centre, self._settings))
        return self.rig

    async def rings(self, line):
        return await self.rig.until(lambda: self.phones.take(line))

    async def expect(self, line):
        """The next call, once the notifier has taken in its outcome."""
        call = await self.rings(line)
        key = call.body["escalation"], call.body["attempt"]
        outcomes = (told.AttemptProgressed, told.AttemptFailed, told.EscalationAcknowledged)
        await self.rig.until(
            lambda: (
                key in [(each.escalation, each.attempt) for each in self.rig.published(outcomes)]
            )
        )
        return call

    async def stays_quiet(self, seconds=3600):
        events = await self.rig.advance(seconds)
        assert not [each for each in events if isinstance(each, told.EscalationEvent)]
        self.phones.expect_no_more()

    async def visit(self, method, url, **options):
        """Asks a second replica, which owns no centre."""
        transport = httpx.ASGITransport(Notifier(replace(self.rig.service.host)).app())
        async with httpx.AsyncClient(transport=transport) as client:
            return await client.request(method, url, **options)

    async def acknowledge(self, call):
        assert (await self.visit("POST", call.body["ack_url"])).json() == {"acknowledged": True}
        return (await self.rig.until(lambda: self.rig.published(told.EscalationAcknowledged)))[0]


@pytest.fixture
async def scene(settings):
    async with Phones() as phones, AsyncExitStack() as stack:
        scene = Scene(phones, settings, stack)
        yield scene
        assert scene.rig.published(DeadLetter) == []
        assert all(each.why for each in scene.rig.published(told.EscalationEvent))


def counted(name, **labels):
    return REGISTRY.get_sample_value(f"tocsin_{name}_total", {"centre": "county", **labels}) or 0
