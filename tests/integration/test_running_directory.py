"""A directory that changes while it runs: the notifier decides, and the console follows."""

import asyncio
from datetime import UTC, datetime

import httpx
import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer

from tests.support.paging import centre_with, entry, opened
from tests.support.rig import Rig
from tocsin_common.events import directory as told
from tocsin_common.events.commands import Command
from tocsin_common.events.escalations import AttemptStarted, NobodyReached
from tocsin_common.events.tokens import TokenChanged
from tocsin_common.tokens import TokenBook, digest_of
from tocsin_console.service import Console
from tocsin_notifier.service import Notifier


class Lines:
    """Webhooks that note each call. Those named busy refuse it, and the others stay silent."""

    def __init__(self):
        self.calls = []

    async def take(self, request):
        self.calls.append(request.match_info["line"])
        return web.Response(status=503 if "busy" in request.path else 204)

    def __call__(self, line):
        return f"http://127.0.0.1:{self.port}/{line}"


@pytest.fixture
async def lines():
    lines, app = Lines(), web.Application()
    app.router.add_post("/{line}", lines.take)
    async with TestServer(app) as server:
        lines.port = server.port
        yield lines


async def test_an_entry_with_nobody_on_duty_costs_no_wait(settings, lines):
    away = {"start": "2026-03-10 00:00", "end": "2026-03-11 00:00", "absent": True}
    centre = centre_with(
        entry("night", lines("night"), hours="22:00-06:00"),
        entry("away", lines("away")),
        entry("day", lines("busy")),
    )
    async with Rig(Notifier, centre, settings) as rig:
        await rig.command(told.OverrideEntry(entry="away", override=away, by="test"))
        await rig.give(opened())
        await rig.until(lambda: rig.published(NobodyReached))
    assert lines.calls == ["busy"]


@pytest.mark.parametrize(("hour", "called"), [(11, "first"), (12, "second")])
async def test_a_night_shifts_rotation_is_right_after_the_clocks_change(
    settings, lines, hour, called
):
    people = [{"name": name, "contacts": lines(name)} for name in ("first", "second")]
    rotation = {"every": "week", "start": "2026-03-01 08:00", "people": people}
    centre = centre_with(entry("gas", lines("desk"), hours="sat 22:00-09:00", rotation=rotation))
    now = datetime(2026, 3, 8, hour, 30, tzinfo=UTC)
    async with Rig(Notifier, centre, settings, now) as rig:
        await rig.give(opened(raised_at=now))
        await rig.until(lambda: lines.calls)
    assert lines.calls == [called]


async def test_a_running_chain_follows_an_edit_and_a_removal(settings, lines):
    first = entry("gas", lines("a"), alternates=[lines("b"), lines("c")])
    async with Rig(Notifier, centre_with(first, entry("next", lines("d"))), settings) as rig:
        await rig.give(opened())
        edited = entry("gas", lines("b"), alternates=[lines("c")])
        changes = [told.PutEntry(entry="gas", fields=edited, by="test")]
        changes.append(told.RemoveEntry(entry="gas", by="test"))
        for count, change in enumerate(changes, 1):
            await rig.until(lambda count=count: len(lines.calls) == count)
            assert (await rig.command(change)).accepted
            await rig.advance(20)
        await rig.until(lambda: len(lines.calls) == 3)
    assert lines.calls == ["a", "b", "d"]


async def test_a_change_outlasts_restarts_until_the_file_edits_the_same_key(settings, lines):
    async with Rig(Notifier, centre_with(entry("gas", lines("old"))), settings) as rig:
        await rig.command(told.SetResponseDelay(entry="gas", response_delay="7s", by="test"))
        await rig.restart()
        await rig.restart(centre_with(entry("gas", lines("new"))))
        await rig.give(opened())
        await rig.until(lambda: lines.calls)
        assert lines.calls == ["new"]
        assert (rig.published(AttemptStarted)[0].due - rig.now).seconds == 7
        await rig.restart(centre_with(entry("gas", lines("new"), response_delay="9s")))
        await rig.advance(0)
        last = await rig.until(lambda: rig.published(told.DirectoryChanged)[2:])
        assert [(e.listing["response_delay"], e.as_in_file) for e in last] == [("9s", True)]


@pytest.fixture
async def api(settings, monkeypatch, lines):
    async def know_tokens(book):
        for role in ("supervisor", "dispatcher", "provider"):
            token = TokenChanged(digest=digest_of(role), name=role, role=role, entry="gas")
            book.tokens[token.digest] = token

    monkeypatch.setattr(TokenBook, "start", know_tokens)
    centre = centre_with(entry("gas", lines("s3cret")), entry("other", response_delay="1m"))
    async with (
        Rig(Notifier, centre, settings) as notifier,
        Rig(Console, centre, settings) as console,
        httpx.AsyncClient(transport=httpx.ASGITransport(console.service.app())) as client,
    ):

        async def call(role, method, path, body=None):
            url, headers = f"http://127.0.0.1/v1/{path}", {"Authorization": f"Bearer {role}"}
            asking = asyncio.create_task(client.request(method, url, json=body, headers=headers))
            while not (await asyncio.wait([asking], timeout=0.01))[0]:
                if console.events and isinstance(console.events[-1].data, Command):
                    before = len(notifier.events)
                    await notifier.give(console.events.pop())
                    await console.give(*notifier.events[before:])
            return asking.result()

        call.notifier = notifier
        yield call


async def test_a_listing_hides_secrets_and_can_be_put_back(api, lines):
    listing = (await api("dispatcher", "GET", "directory/gas")).json()
    edited = listing | {"tasks": ["repair valves"]}
    assert (await api("dispatcher", "PUT", "directory/gas", edited)).status_code == 403
    assert (await api("supervisor", "PUT", "directory/gas", edited)).json()["accepted"]
    found = await api("dispatcher", "GET", "contacts?q=valve")
    assert [row["id"] for row in found.json()] == ["gas"]
    await api.notifier.give(opened())
    assert await api.notifier.until(lambda: lines.calls) == ["s3cret"]
    told_of = b"".join(event.encode() for event in api.notifier.events).decode()
    assert "s3cret" not in f"{listing}{found.text}{told_of}"
    refused = await api("supervisor", "PUT", "directory/gas", edited | {"hours": "often"})
    assert (refused.status_code, refused.json()["detail"][:5]) == (409, "hours")
    assert (await api("supervisor", "DELETE", "directory/gas")).status_code == 200
    assert (await api("dispatcher", "GET", "directory/gas")).status_code == 404


async def test_a_provider_sets_its_own_delay_and_nothing_else(api):
    slow = {"response_delay": "10m"}
    for method, path, body, status in [
        ("PUT", "directory/other/response-delay", slow, 403),
        ("PUT", "directory/gas", entry(), 403),
        ("GET", "directory", None, 403),
        ("PUT", "directory/gas/response-delay", slow | {"role": "x"}, 422),
        ("PUT", "directory/gas/response-delay", {"response_delay": "0s"}, 409),
        ("PUT", "directory/gas/response-delay", slow, 200),
    ]:
        assert (await api("provider", method, path, body)).status_code == status
    found = await api("dispatcher", "GET", "contacts?q=gas+technician&at=03:00")
    assert [row["id"] for row in found.json()] == ["other", "gas"]


def with_marks(listing):
    return [listing["default"], *listing.get("alternates", ())]


async def test_an_old_listings_mark_never_means_anothers_webhook(api, lines):
    async def put(**fields):
        return await api("supervisor", "PUT", "directory/gas", entry("gas") | fields)

    async def marks():
        return with_marks((await api("supervisor", "GET", "directory/gas")).json())

    await put(default=lines("ann"), alternates=[lines("bob")])
    ann, bob = await marks()
    await put(default=bob, alternates=[ann])
    await api.notifier.restart()
    assert await marks() == [bob, ann]
    assert (await put(default=ann, alternates=[])).status_code == 200
    await api.notifier.give(opened())
    assert await api.notifier.until(lambda: lines.calls) == ["ann"]

    await put(default=ann, alternates=[lines("cy")])
    gone = await put(default=bob, alternates=[])
    assert (gone.status_code, "write it in full" in gone.json()["detail"]) == (409, True)


async def test_of_two_who_save_one_entry_the_second_gets_the_news(api, lines):
    listing = (await api("supervisor", "GET", "directory/gas")).json()
    seen = {"based_on": [{"kind": "entry", "id": "gas", "state": listing}]}
    first = listing | seen | {"default": lines("another-secret")}
    assert (await api("supervisor", "PUT", "directory/gas", first)).status_code == 200
    await api.notifier.restart()
    away = {"start": "2900-01-01 00:00", "end": "2900-01-02 00:00", "absent": True}
    for method, path, body in [
        ("PUT", "directory/gas", listing | {"name": "Gas"}),
        ("POST", "directory/gas/overrides", away),
        ("DELETE", "directory/gas", {}),
    ]:
        second = await api("supervisor", method, path, body | seen)
        assert second.json()["detail"] == (
            "Not done: in the meantime, supervisor changed the first contact of gas."
        )
        assert "another-secret" not in second.text
    again = {"based_on": second.json()["result"]["now"]}
    assert (await api("supervisor", "DELETE", "directory/gas", again)).status_code == 200
    late = await api("supervisor", "PUT", "directory/gas", entry("gas") | seen)
    assert "supervisor removed the entry gas" in late.json()["detail"]
    faulty = await api("supervisor", "PUT", "directory/gas", listing | {"based_on": [{}]})
    assert (faulty.status_code, faulty.json()["detail"][:16]) == (422, "based_on: 0.kind")
