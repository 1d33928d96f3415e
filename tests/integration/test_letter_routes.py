"""Who may see and mend which dead letters, where two centres share a console."""

from contextlib import asynccontextmanager
from dataclasses import replace

import httpx
import pytest

from tests.support.rig import Rig
from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.runtime import Service
from tocsin_console.access import accounts
from tocsin_console.api import console_api
from tocsin_console.api.guard import COOKIE, OWN_PAGE_HEADER
from tocsin_console.service import Console


@pytest.fixture
async def rig(settings, monkeypatch):
    monkeypatch.setattr(Console, "start", Service.start)  # Its tokens need Kafka.
    async with Rig(Console, Centre(id="c"), settings) as rig:
        stray = DeadLetter.of(b"\xff", "stray", topics.ALARMS_IN)
        await rig.give(
            DeadLetter.of(b"{}", "alarm", topics.ALARMS_IN),
            DeadLetter.of(b"{}", "event", topics.TYPED),
            stray.model_copy(update={"centre_known": False}),
        )
        yield rig


@asynccontextmanager
async def signed_in(rig, *centres, role="dispatcher"):
    account = accounts.Account(name="-".join((role, *centres)), role=role, centres=centres)
    await accounts.put_account(rig.pool, account, accounts.new_password())
    secret = await accounts.open_session(rig.pool, account.name, rig.now)
    host = replace(rig.service.host, centres={id: Centre(id=id) for id in "cd"})
    async with httpx.AsyncClient(
        transport=httpx.ASGITransport(console_api(host, None)),
        base_url="http://127.0.0.1/v1/",
        cookies={COOKIE: secret},
        headers={OWN_PAGE_HEADER: "1"},
    ) as client:
        yield client


async def letters(client, **query):
    page = (await client.get("dead-letters", params={"centre": "c", **query})).json()
    return {each["reason"]: each["id"] for each in page["items"]}, page["next"]


async def test_a_letter_of_an_unknown_centre_is_only_for_those_who_have_all(rig):
    async with signed_in(rig) as everywhere, signed_in(rig, "c") as local:
        first, cursor = await letters(everywhere, limit=2)
        rest, end = await letters(everywhere, limit=2, after=cursor)
        assert (list(first), list(rest), end) == (["stray", "event"], ["alarm"], None)
        assert list((await letters(local))[0]) == ["event", "alarm"]
        path = f"dead-letters/{first['stray']}"
        shown = (await everywhere.get(path, params={"centre": "d"})).json()
        assert (shown["text"], shown["exact"]) == ("\\xff", False)
        assert (await local.get(path)).status_code == 404
        for verb in ("resend", "dismiss"):
            assert (await local.post(f"{path}/{verb}", json={})).status_code == 404


async def test_mending_reaches_no_other_centre_and_makes_up_no_event(rig):
    async with signed_in(rig, "c") as local:
        ids, _ = await letters(local)
        for reason, mended in (("alarm", '{"centre": "d", "text": "fire"}'), ("event", "{}")):
            answer = await local.post(f"dead-letters/{ids[reason]}/resend", json={"mended": mended})
            assert answer.status_code == 403
