"""The console's API in this process, on real PostgreSQL, with two centres and a clock to move."""

import json
import re
from datetime import timedelta
from types import SimpleNamespace

import asyncpg
import httpx
import pytest
from oidc_provider_mock import User, run_server_in_thread

from tests.support.rig import START
from tocsin_common.centre import load_centres
from tocsin_common.database import open_pool
from tocsin_common.events import Event
from tocsin_common.events.arrivals import AlarmResent, AlarmTyped
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.events.incidents import IncidentChanged
from tocsin_common.events.tokens import TokenChanged
from tocsin_common.model import Alarm, Incident, Typing
from tocsin_common.runtime import Host
from tocsin_common.runtime.journal import migrate_service
from tocsin_common.runtime.ledger import Ledger
from tocsin_common.runtime.records import Delivery
from tocsin_common.tokens import TokenBook, digest_of
from tocsin_console.access.accounts import Account, add_account
from tocsin_console.access.actors import Actor
from tocsin_console.access.reading import visible, visible_alarm
from tocsin_console.access.retention import erase_callers
from tocsin_console.access.throttle import Try, wait_after
from tocsin_console.api import console_api
from tocsin_console.service import Console

PASSWORD = "a password for tests"
PHONE = "7035550142"
ALARM = Alarm(
    id="1",
    source="phone",
    at=START,
    text="smoke",
    caller={"phone": PHONE},
    attachments=[{"uri": f"file:{PHONE}.wav"}],
    extra={"ani": PHONE},
    flags=[{"code": "odd", "detail": PHONE}],
)


@pytest.fixture
async def console(settings):
    (example,) = load_centres(()).values()
    centres = {id: example.model_copy(update={"id": id}) for id in ("north", "south")}
    pool = await open_pool(settings, "console")
    await migrate_service(pool, Console)
    it = SimpleNamespace(now=START, pool=pool)

    async def send(_records):
        pass

    it.host = Host(settings, centres, lambda: it.now, send, "http://127.0.0.1:1", lambda: pool)
    book = TokenBook(settings)
    it.app = console_api(it.host, book)

    def client(role=None, *only):
        headers = {"X-Tocsin-Console": "1"}
        if role:
            secret = f"{role}{len(book.tokens)}"
            token = TokenChanged(digest=digest_of(secret), name=role, role=role, centres=only)
            book.tokens[token.digest], headers = token, {"Authorization": f"Bearer {secret}"}
        transport = httpx.ASGITransport(it.app)
        return httpx.AsyncClient(transport=transport, base_url=it.host.url, headers=headers)

    async def give(*payloads):
        ledger = Ledger(Console(it.host), centres["north"])
        await ledger.claim()
        await ledger.apply([Delivery(Event.first("test", "north", p, it.now)) for p in payloads])

    it.client, it.give = client, give
    await add_account(pool, Account(name="one", role="dispatcher", centres=("north",)), PASSWORD)
    yield it
    await pool.close()


def sign_in(client, password=PASSWORD, name="one", **options):
    return client.post("/login", json={"name": name, "password": password}, **options)


async def test_every_route_needs_a_role_and_refuses_an_integrator(console):
    nobody, integrator = console.client(), console.client("integrator")
    paths = (await nobody.get("/openapi.json")).json()["paths"]
    guarded = [(m, p, o) for p in paths if p.startswith("/v1/") for m, o in paths[p].items()]
    assert len(guarded) > 30
    for method, path, operation in guarded:
        url = re.sub(r"\{.*?\}", "1", path)
        statuses = [(await each.request(method, url)).status_code for each in (nobody, integrator)]
        assert statuses == [401, 403], (method, path)
        assert {"token": []} in operation["security"]


async def test_wrong_passwords_are_throttled_but_an_open_session_works_on(console):
    working, other = console.client(), console.client()
    await sign_in(working)
    assert [(await sign_in(other, "wrong")).status_code for _ in range(5)] == [401] * 5
    refused = await sign_in(other)
    assert (refused.status_code, refused.headers["Retry-After"]) == (429, "60")
    assert (await working.get("/v1/me")).status_code == 200
    console.now += timedelta(seconds=60)
    assert (await sign_in(other)).status_code == 204


@pytest.mark.parametrize("tries", [[Try(START, True, False)] * 20, [Try(START, False, True)] * 50])
def test_the_tries_of_others_do_not_count_at_a_usual_address(tries):
    assert wait_after(tries, False, START) == timedelta(minutes=15)
    assert not wait_after(tries[1:], False, START)
    assert not wait_after(tries, True, START)


async def test_another_site_cannot_sign_in_or_out_or_make_changes(console):
    client, elsewhere = console.client(), {"Origin": "http://127.0.0.1:2"}
    await sign_in(client)
    del client.headers["X-Tocsin-Console"]
    assert (await sign_in(client, headers=elsewhere)).status_code == 403
    assert (
        await client.post("/logout", headers={"Sec-Fetch-Site": "same-site"})
    ).status_code == 403
    change = {"current": PASSWORD, "new": PASSWORD * 2}
    assert (await client.put("/v1/me/password", json=change)).status_code == 403


async def test_a_new_password_or_a_changed_account_ends_sessions(console):
    here, there = console.client(), console.client()
    await sign_in(here)
    await sign_in(there)
    await here.put("/v1/me/password", json={"current": PASSWORD, "new": PASSWORD * 2})
    assert [(await each.get("/v1/me")).status_code for each in (here, there)] == [200, 401]
    grant = {"role": "responder", "centres": ["north"]}
    await console.client("administrator").put("/v1/accounts/one", json=grant)
    assert (await here.get("/v1/me")).status_code == 401


async def test_an_administrator_stays_within_their_own_centres(console):
    south = console.client("administrator", "south")
    for path in ("/v1/accounts", "/v1/tokens"):
        for centres in ([], ["north"], ["north", "south"]):
            wish = {"name": "two", "role": "dispatcher", "centres": centres}
            assert (await south.post(path, json=wish)).status_code == 403
    assert (await south.get("/v1/accounts")).json()["items"] == []
    assert (await south.post("/v1/accounts/one/password")).status_code == 404
    assert (await south.delete("/v1/accounts/one")).status_code == 404
    assert (await south.get("/v1/directory?centre=north")).status_code == 404


async def test_another_centres_incident_is_not_found(console):
    incident = Incident(id="north-1", number=1, services=["fire"], urgency=3, raised_at=START)
    await console.give(IncidentChanged(incident=incident))
    north, south = (console.client("administrator", id) for id in ("north", "south"))
    assert (await north.get("/v1/incidents/north-1")).status_code == 200
    for path, operations in console.app.openapi()["paths"].items():
        if path.startswith("/v1/incidents/{id}") and "get" in operations:
            url = re.sub(r"\{.*?\}", "north-1", path)
            assert (await south.get(url, params={"format": "cap"})).status_code == 404, path
    assert (await south.post("/v1/incidents/north-1/close", json={})).status_code == 404


async def test_the_audit_log_tells_who_did_what_in_ones_own_centres_for_good(console):
    client = console.client()
    await sign_in(client, "wrong")
    await sign_in(client)
    await client.delete("/v1/accounts/two")
    await client.get("/v1/incidents/north-9/export?format=cap")
    told = {"command": "1", "command_type": "incident.close", "by": "root", "about": "north-9"}
    await console.give(CommandDecided(**told, accepted=False, why=PHONE))
    log = await console.client("supervisor", "north").get("/v1/audit")
    assert [(e["who"], e["action"], e["about"], e["outcome"]) for e in log.json()["items"]] == [
        ("root", "incident.close", "north-9", "refused"),
        ("one", "GET /v1/incidents/{id}/export", "north-9", "refused"),
        ("one", "DELETE /v1/accounts/{name}", "two", "refused"),
        ("one", "POST /login", None, "done"),
        ("one", "POST /login", None, "refused"),
    ]
    assert not re.search(f"{PHONE}|{PASSWORD}", log.text)
    assert (await console.client("supervisor", "south").get("/v1/audit")).json()["items"] == []
    for statement in ("UPDATE audit SET who = ''", "DELETE FROM audit", "TRUNCATE audit"):
        with pytest.raises(asyncpg.InsufficientPrivilegeError):
            await console.pool.execute(statement)


async def test_retention_erases_callers_from_every_table_when_it_is_due(console):
    async def holding():
        tables = await console.pool.fetch(
            "SELECT tablename FROM pg_tables WHERE schemaname='console'"
        )
        query = "SELECT true FROM {} t WHERE t::text LIKE '%{}%'"
        return {t for (t,) in tables if await console.pool.fetchval(query.format(t, PHONE))}

    typed = AlarmTyped(alarm=ALARM, received_at=START, typing=Typing(services=["fire"], urgency=3))
    await console.give(typed, AlarmResent(alarm=ALARM), DeadLetter.of(PHONE.encode(), PHONE, "in"))
    month = timedelta(days=30)
    await erase_callers(console.pool, month, START + month)
    assert await holding() >= {"alarms", "timeline", "dead_letters"}
    await erase_callers(console.pool, month, START + month + timedelta(seconds=1))
    assert await holding() == set()
    kept = Alarm.model_validate_json(await console.pool.fetchval("SELECT doc FROM alarms"))
    assert kept.text == "smoke"


def test_a_message_is_hidden_wherever_its_words_appear():
    structure = {"source": "C91", "target": "dispatch", "access": "dispatch"}
    said = {"message": "m", "text": "GATE CODE", "typing": {"structure": structure}}
    entries = [
        {"type": "message.logged", **said},
        {"type": "message.sent", "message": "m", "text": "GATE CODE"},
        {"type": "incident.changed", "why": "GATE CODE"},
        {"type": "of.a.later.release", "words": "GATE CODE"},
    ]

    def count(role, seat):
        return json.dumps(visible(Actor("a", role, {}, seat), entries)).count("GATE CODE")

    assert [count("dispatcher", "a"), count("responder", "C91"), count("responder", "E4")] == [
        4,
        2,
        0,
    ]
    alarm = ALARM.model_dump(mode="json")
    assert PHONE not in json.dumps(visible_alarm(Actor("a", "responder", {}, "a"), alarm))
    assert PHONE in json.dumps(visible_alarm(Actor("a", "call-taker", {}, "a"), alarm))


async def test_single_sign_on_takes_role_and_centres_from_the_provider(console):
    stated = {"roles": ["supervisor"], "centres": ["south"]}
    people = [User(sub=sub, claims=stated) for sub in ("two", "one")] + [User(sub="guest")]

    async def sign_on(sub, spoil=lambda url: url):
        client = console.client()
        there = (await client.get("/login/oidc")).headers["location"]
        assert "code_challenge_method=S256" in there
        back = httpx.post(there, data={"sub": sub}).headers["location"]
        await client.get(spoil(back))
        return (await client.get("/v1/me")).json()

    with run_server_in_thread(user_claims=people, require_nonce=True) as provider:
        settings = console.host.settings
        settings.oidc_issuer = f"http://localhost:{provider.server_port}"
        settings.oidc_client_secret = type(settings.database)("secret")
        settings.oidc_role_claim, settings.oidc_centres_claim = "roles", "centres"
        me = await sign_on("two")
        assert (me["role"], [each["id"] for each in me["centres"]]) == ("supervisor", ["south"])
        assert (await sign_on("two", lambda url: url.replace("state=", "state=x")))["status"] == 401
        assert (await sign_on("guest"))["status"] == 401
        assert (await sign_on("one"))["status"] == 401
        settings.oidc_role_claim = None
        await add_account(console.pool, Account(name="guest", role="responder"), None)
        assert (await sign_on("guest"))["role"] == "responder"
