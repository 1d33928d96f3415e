"""Intake's limits and its choice of centre, and its memory of calls on real PostgreSQL."""

import asyncio
import gzip
import json
from datetime import timedelta
from types import SimpleNamespace

import httpx
import pytest

from tests.support.rig import START, Rig
from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.events.arrivals import AlarmAccepted
from tocsin_common.events.tokens import TokenChanged
from tocsin_common.model import Alarm
from tocsin_common.runtime import Host
from tocsin_common.settings import Settings
from tocsin_common.tokens import TokenBook, digest_of
from tocsin_intake.routes import intake_api
from tocsin_intake.service import Intake

CENTRES = {id: Centre(id=id) for id in ("north", "south")}
ALARM = b'{"text": "fire"}'
GZIP = {"Content-Encoding": "gzip"}


class Front:
    """Intake's routes. The token `all` is for both centres, and `south` for one."""

    def __init__(self, **limits):
        self.now, self.sent = START, []
        self.host = Host(Settings(**limits), CENTRES, lambda: self.now, self._send, "", None)
        book = TokenBook(self.host.settings)
        for name, centres in {"all": (), "south": ("south",)}.items():
            token = TokenChanged(
                digest=digest_of(name), name=name, role="integrator", centres=centres
            )
            book.tokens[token.digest] = token
        self.app = intake_api(self.host, book)

    async def _send(self, records):
        self.sent += records

    async def post(self, body, token="south", headers=None, **query):
        headers = {"Authorization": f"Bearer {token}"} | (headers or {})
        async with httpx.AsyncClient(transport=httpx.ASGITransport(self.app)) as client:
            url = "http://intake/v1/alarms"
            return await client.post(url, content=body, headers=headers, params=query)


@pytest.mark.parametrize(
    ("token", "query", "status", "centres"),
    [
        ("south", {}, 202, ["south"]),
        ("all", {"centre": "south"}, 202, ["south"]),
        ("south", {"centre": "north"}, 403, []),
        ("all", {"centre": "west"}, 422, []),
    ],
)
async def test_the_query_or_the_token_names_the_centre(token, query, status, centres):
    front = Front()
    assert (await front.post(ALARM, token, **query)).status_code == status
    assert [record.key for record in front.sent] == centres


@pytest.mark.parametrize(
    ("key", "headers", "value", "outcome"),
    [
        (b"south", [], ALARM, "south"),
        (b"north", [("centre", b"south")], ALARM, "south"),
        (b"north", [], b'{"text": "fire", "centre": "south"}', "south"),
        (b"sensor-9", [], ALARM, "`centre` is needed"),
        (None, [("centre", b"west")], ALARM, "no centre 'west'"),
        (b"south", [], b"\n".join([ALARM] * 4), "limit of 3 rows"),
    ],
)
async def test_a_records_header_or_key_names_the_centre(key, headers, value, outcome):
    place = {"topic": topics.ALARMS_IN, "partition": 0, "offset": 0, "timestamp": 0}
    record = SimpleNamespace(**place, key=key, headers=headers, value=value)
    (event,) = await Intake(Front(intake_max_rows=3).host).decode(record)
    assert outcome in getattr(event.data, "reason", event.centre)


@pytest.mark.parametrize(
    ("body", "headers", "status", "cause"),
    [
        (b" " * 5000, {}, 413, "limit of 4096 bytes"),
        (gzip.compress(b" " * 10**6), GZIP, 413, "limit of 4096 bytes"),
        (gzip.compress(ALARM)[:-5], GZIP, 400, "cut short"),
        (ALARM, GZIP, 400, "not gzip"),
        (ALARM, {"Content-Encoding": "br"}, 415, "gzip"),
        (b"\n".join([ALARM] * 4), {}, 413, "limit of 3 rows"),
        (b"[1, 2, 3, 4]", {}, 413, "limit of 3 rows"),
        (b'{"text": "x", "a": ' + b"[" * 100 + b"]" * 100 + b"}", {}, 422, "limit of 100 levels"),
    ],
    ids=["large", "large unpacked", "cut", "not packed", "brotli", "lines", "array", "deep"],
)
async def test_past_a_limit_the_problem_names_it(body, headers, status, cause):
    reply = await Front(intake_max_bytes=4096, intake_max_rows=3).post(body, headers=headers)
    assert reply.headers["content-type"] == "application/problem+json"
    assert (reply.status_code, cause in reply.json()["detail"]) == (status, True)


@pytest.mark.parametrize(
    "body",
    [
        b"id,text\na-1,house on fire\n",
        b'<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>a-1</identifier>'
        b"<sender>s</sender><sent>2026-03-10T10:00:00-04:00</sent><status>Actual</status>"
        b"<msgType>Alert</msgType><info><event>Fire</event></info></alert>",
    ],
    ids=["csv", "cap"],
)
async def test_a_document_goes_to_the_centre_that_the_query_names(body):
    reply = await Front().post(body, "all", centre="south")
    assert reply.json()["accepted"] == [{"row": 1, "id": "a-1", "centre": "south"}]


@pytest.mark.parametrize("body", [b'{"abandoned": true}', b"id,text,Abandoned\n1,,yes\n2,fire,\n"])
async def test_an_abandoned_call_with_no_words_goes_in_flagged(body):
    front = Front()
    assert (await front.post(body)).json()["rejected"] == []
    assert json.loads(front.sent[0].value)["flags"][0]["code"] == "abandoned-call"


async def test_every_member_of_a_gzip_body_is_read():
    reply = await Front().post(gzip.compress(ALARM + b"\n") * 2, headers=GZIP)
    assert len(reply.json()["accepted"]) == 2


async def test_a_token_over_its_rate_is_told_how_long_to_wait_and_others_go_on():
    front = Front(intake_rate=0.2)
    replies = [await front.post(ALARM) for _ in range(3)]
    assert [each.status_code for each in replies] == [202, 202, 429]
    assert (await front.post(ALARM, "all", centre="north")).status_code == 202
    front.now += timedelta(seconds=int(replies[2].headers["Retry-After"]))
    assert (await front.post(ALARM)).status_code == 202


@pytest.mark.parametrize(("rows", "lane"), [(100, topics.ALARMS_IN), (300, topics.ALARMS_BULK_IN)])
async def test_a_large_batch_takes_the_bulk_lane(rows, lane):
    front = Front()
    await front.post(json.dumps([{"text": "fire " * 50}] * rows))
    assert [record.topic for record in front.sent] == [lane] * rows


async def test_a_stalled_request_holds_up_no_other_and_is_ended():
    async def stalling():
        yield b"{"
        await asyncio.Event().wait()

    front = Front(intake_body_timeout_s=0.2)
    stalled = asyncio.create_task(front.post(stalling()))
    assert (await asyncio.create_task(front.post(ALARM))).status_code == 202
    assert not stalled.done()
    assert (await stalled).status_code == 408


def test_openapi_describes_the_bodies_and_holds_all_that_it_refers_to():
    document = Front().app.openapi()
    for path, model in {"/v1/alarms": "Alarm", "/v1/messages": "Message"}.items():
        assert f"schemas/{model}" in json.dumps(document["paths"][path]["post"]["requestBody"])
    referred = {part.split('"')[0] for part in json.dumps(document).split('"$ref": "')[1:]}
    assert referred <= {f"#/components/schemas/{n}" for n in document["components"]["schemas"]}


async def test_replicas_count_calls_together_and_store_no_number(settings):
    async def flags(rig, id):
        alarm = Alarm(id=id, source="phone", at=rig.now, text="x", caller={"phone": "7035550142"})
        given = await rig.give(AlarmAccepted(alarm=alarm, received_at=rig.now))
        return [flag.code for each in given for flag in each.alarm.flags]

    class Replica(Intake):
        __module__ = Intake.__module__

        async def start(self):
            """It serves no requests here, so it needs no tokens."""

    north = CENTRES["north"]
    async with Rig(Replica, north, settings) as one, Rig(Replica, north, settings) as other:
        assert await flags(one, "1") + await flags(other, "1") + await flags(other, "2") == []
        await one.restart()
        assert await flags(one, "3") == ["repeated-calls"]
        assert "5550142" not in str(await one.pool.fetch("SELECT * FROM calls"))
        one.now += timedelta(hours=2)
        assert await flags(one, "4") == []
        assert await one.pool.fetchval("SELECT count(*) FROM calls") == 1
