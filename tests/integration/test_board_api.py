import asyncio
import json
from datetime import timedelta

import httpx
import pytest
from aiokafka import TopicPartition

from tests.support.assigning import centre, incident, opened
from tests.support.rig import Rig
from tocsin_assigner.board import Board
from tocsin_common.events.assignments import DutyChanged, IncidentAssigned, IncidentWaiting
from tocsin_common.events.escalations import EscalationStarted, NobodyReached
from tocsin_common.events.incidents import IncidentChanged, IncidentsMerged
from tocsin_common.events.tokens import TokenChanged
from tocsin_common.events.troubles import TroubleSeen
from tocsin_common.pages import policy_for
from tocsin_common.tokens import TokenBook, digest_of
from tocsin_console.api import events
from tocsin_console.live.currency import Currency, Lag
from tocsin_console.service import Console

CHAIN = {"escalation": "e", "role": "gas technician"}


@pytest.fixture
async def rig(settings, monkeypatch):
    token = TokenChanged(digest=digest_of("t"), name="fire-1", role="dispatcher")
    tokens = {"t": token}

    async def find(_book, secret):
        return tokens.get(secret)

    monkeypatch.setattr(TokenBook, "start", lambda _: asyncio.sleep(0))
    monkeypatch.setattr(TokenBook, "find", find)
    monkeypatch.setattr(Currency, "stale", lambda _: None)
    async with Rig(Console, centre("fire-1", "fire-2", accept_within="20s"), settings) as rig:
        rig.tokens = tokens
        rig.web = httpx.AsyncClient(
            transport=httpx.ASGITransport(rig.service.app()),
            base_url="http://127.0.0.1/v1/",
            headers={"Authorization": "Bearer t"},
        )
        yield rig


async def troubles(rig):
    found = (await rig.web.get("board")).json()["incidents"]
    return [(each["number"], trouble["kind"]) for each in found for trouble in each["troubles"]]


async def test_a_lapse_stands_out_until_the_incident_is_accepted(rig):
    assigner = Board(rig.centre)
    await rig.give(opened(1), *assigner.follow(opened(1), rig.now).events)
    assert await troubles(rig) == []
    await rig.give(*assigner.expire("c-1", rig.now + timedelta(seconds=20)).events)
    assert await troubles(rig) == [(1, "not-accepted")]
    await rig.give(*assigner.accept("c-1", "fire-2", rig.now).events)
    assert await troubles(rig) == []


async def test_an_urgent_incident_with_no_place_stands_out_until_it_has_one(rig):
    def told(number, urgency, **place):
        return IncidentChanged(incident=incident(number, urgency).model_copy(update=place))

    await rig.give(told(1, 4, unplaced=True), told(2, 3, unplaced=True), told(3, 5))
    assert await troubles(rig) == [(1, "unplaced")]
    assert (await rig.web.get("board?troubled=true")).json()["troubled"] == 1
    await rig.give(TroubleSeen(incident="c-1", trouble="unplaced", by="fire-1"))
    assert await troubles(rig) == [(1, "unplaced")]
    await rig.give(told(1, 4, lat=38.88, lon=-77.1))
    assert await troubles(rig) == []


async def test_a_silent_assigner_leaves_an_incident_unassigned(rig):
    await rig.give(opened(1))
    await rig.advance(11)
    assert await troubles(rig) == [(1, "unassigned")]


async def test_nobody_reached_follows_a_merge_until_the_role_is_called_again(rig):
    await rig.give(opened(1), opened(2), NobodyReached(incident="c-2", attempts=3, **CHAIN))
    absorbed = incident(2, status="merged").model_copy(update={"merged_into": "c-1"})
    await rig.give(IncidentsMerged(incident=incident(1), absorbed=absorbed))
    assert await troubles(rig) == [(1, "nobody-reached")]
    await rig.give(EscalationStarted(incident="c-1", entries=("a",), **CHAIN))
    assert await troubles(rig) == []


async def test_a_need_that_was_seen_stays_and_sounds_when_it_happens_again(rig):
    waiting = IncidentWaiting(incident="c-1", service="fire")
    await rig.give(opened(1), waiting)
    (trouble,) = (await rig.web.get("board")).json()["incidents"][0]["troubles"]
    await rig.give(TroubleSeen(incident="c-1", trouble=trouble["id"], by="fire-1"))
    (need,) = (await rig.web.get("attention")).json()["items"]
    assert (need["kind"], need["seen_by"], need["sounded_at"]) == ("unassigned", "fire-1", None)
    await rig.advance(1)
    await rig.give(IncidentAssigned(incident="c-1", service="fire", dispatcher="fire-1"), waiting)
    (need,) = (await rig.web.get("attention")).json()["items"]
    assert (need["seen_by"], need["sounded_at"]) == (None, need["since"])


async def test_a_full_board_keeps_a_new_trouble_and_finds_what_it_leaves_out(rig, monkeypatch):
    monkeypatch.setattr("tocsin_console.model.board.MOST", 2)
    slight = incident(1).model_copy(update={"urgency": 1, "possible_duplicate_of": "c-2"})
    unseen = incident(2).model_copy(update={"summary": "Cat in a tree"})
    await rig.give(
        *(opened(1).model_copy(update={"incident": each}) for each in (slight, unseen)), opened(3)
    )
    board = (await rig.web.get("board")).json()
    assert [each["number"] for each in board["incidents"]] == [3, 1]
    assert (board["open"], board["found"], board["troubled"]) == (3, 3, 1)
    board = (await rig.web.get("board", params={"q": "TREE cat"})).json()
    assert [each["number"] for each in board["incidents"]] == [2]
    assert (await rig.web.get("board", params={"q": "tree dog"})).json()["incidents"] == []


async def test_a_dispatcher_cannot_sign_a_colleague_off(rig):
    assert (await rig.web.put("duty/fire-2", json={"on_duty": False})).status_code == 403


async def test_incidents_are_filtered_and_paged_from_the_newest(rig):
    await rig.give(*(opened(n, urgency=n) for n in range(1, 6)))
    query = {"min_urgency": 2, "limit": 3, "service": "fire", "drill": False, "status": "open"}
    query |= {"since": "2020-01-01T00:00:00Z", "q": ""}
    first = (await rig.web.get("incidents", params=query)).json()
    second = (await rig.web.get("incidents", params=query | {"after": first["next"]})).json()
    assert [each["number"] for each in first["items"] + second["items"]] == [5, 4, 3, 2]
    assert second["next"] is None
    for bad in ({"q": "\0"}, {"since": "0001-01-01T00:00:00+23:00"}, {"after": "9" * 30}):
        assert (await rig.web.get("incidents", params=bad)).status_code == 422


async def test_the_stream_resumes_without_gap_and_ends_with_its_token(rig, monkeypatch):
    monkeypatch.setattr(events, "HEARTBEAT_S", 0.05)
    await rig.give(*map(opened, range(1, 1200)), DutyChanged(dispatcher="fire-1", on_duty=False))
    readable = events._readable

    async def revoke_after_the_last(host, actor, entries):
        if entries and entries[-1].view["type"] == "duty.changed":
            rig.tokens.clear()
        return await readable(host, actor, entries)

    monkeypatch.setattr(events, "_readable", revoke_after_the_last)
    async with asyncio.timeout(30):
        reply = await rig.web.get("events?after=0", headers={"Last-Event-ID": "7"})
    sent = [json.loads(line[6:]) for line in reply.text.split("\n") if line.startswith("data: ")]
    assert sent[0] == {"stale": None}
    assert [each["seq"] for each in sent if "seq" in each] == list(range(8, 1201))


def test_the_read_model_is_stale_only_while_old_events_are_unread():
    lag, part = Lag(), TopicPartition("topic", 0)
    assert lag.judge({part: 10}, {part: 0}, 0) is None
    assert "9 s and 15 events behind" in lag.judge({part: 20}, {part: 5}, 9)
    assert lag.judge({part: 30}, {part: 20}, 11) is None


def test_pictures_come_only_from_the_console_and_its_tile_server():
    assert "img-src 'self' data:;" in policy_for(None)
    assert "data: https://*.tiles.example;" in policy_for("https://{s}.tiles.example/{z}/{x}/{y}")
