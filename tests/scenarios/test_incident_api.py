import base64
import json
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from tests.support.desks import desk, raise_alarms
from tests.support.stack import wait_for

FIRE = {"text": "house on fire", "services": ["fire"], "dispatcher": "fire-1"}


@pytest.fixture(scope="module")
def desks(county):
    seats = {
        "one": ("dispatcher", "fire-1"),
        "two": ("dispatcher", "fire-2"),
        "taker": ("call-taker", None),
        "crew": ("responder", "C91"),
    }
    clients = {name: desk(county, *who) for name, who in seats.items()}
    yield clients
    for client in clients.values():
        client.close()


@pytest.fixture
def one(desks):
    return desks["one"]


@pytest.fixture
def incident(county, integrator, one):
    return partial(raise_alarms, county, integrator, one)


def at_once(desks, first, second):
    with ThreadPoolExecutor(2) as threads:
        replies = [
            threads.submit(desks[name].post, path, json=body)
            for name, (path, body) in (("one", first), ("two", second))
        ]
    return sorted((each.result() for each in replies), key=lambda reply: reply.status_code)


def test_of_two_closes_at_once_one_wins_and_the_other_learns_why(desks, incident):
    id = incident(FIRE)
    won, lost = at_once(desks, (f"{id}/close", {}), (f"{id}/close", {}))
    assert (won.status_code, lost.status_code) == (200, 409)
    assert lost.json()["detail"] == f"{id} is already closed"
    entries = desks["one"].get(f"{id}/timeline").json()["items"]
    closings = [each["why"] for each in entries if each["type"] == "incident.closed"]
    assert closings == [f"closed by {won.json()['by']}"]


def test_of_opposite_merges_one_wins_and_the_merged_points_to_its_holder(desks, one, incident):
    a, b = incident(FIRE), incident(FIRE)
    offered = one.get(f"{a}/merge-candidates", params={"q": b}).json()["items"]
    assert b in [each["id"] for each in offered]
    won, lost = at_once(desks, (f"{a}/merge", {"into": b}), (f"{b}/merge", {"into": a}))
    assert (won.status_code, lost.status_code) == (200, 409)
    holder = won.json()["result"]["incident"]
    (merged,) = {a, b} - {holder}
    assert f"{merged} was merged into {holder}" in lost.json()["detail"]
    assert one.get(merged).json()["held_by"] == holder
    assert one.post(f"{merged}/messages", json={"text": "ALL OUT"}).json()["incident"] == holder


def test_services_called_in_at_once_are_both_kept_and_a_stale_correction_is_refused(
    desks, one, incident
):
    id = incident(FIRE)
    calls = [(f"{id}/services", {"service": each}) for each in ("police", "medical")]
    assert [each.status_code for each in at_once(desks, *calls)] == [200, 200]
    stale = one.post(f"{id}/type", json={"services": ["traffic"], "seen_services": ["fire"]})
    assert stale.status_code == 409
    assert "meanwhile changed" in stale.json()["detail"]
    assert one.post(calls[0][0], json=calls[0][1]).json()["detail"] == f"{id} already has police"
    assert set(one.get(id).json()["services"]) == {"fire", "police", "medical"}


def test_a_dispatcher_acts_only_as_themselves_and_others_not_at_all(desks, one, incident):
    id = incident(FIRE)
    assert "is not with fire-2" in desks["two"].post(f"{id}/accept").json()["detail"]
    assert one.post(f"{id}/close", json={"by": "someone"}).status_code == 422
    assert one.post(f"{id}/accept").json()["by"] == one.name
    assert one.get(id).json()["posts"][0]["accepted"]
    actions = "accept merge split urgency services type close chains messages/corrections"
    transfers = [f"transfer/{x}" for x in ("colleague", "centre", "withdraw", "accept", "decline")]
    for name in ("taker", "crew"):
        for route in [*actions.split(), "unmerge", "messages/moves", *transfers]:
            assert desks[name].post(f"{id}/{route}", json={}).status_code == 403, route


def test_a_log_line_is_logged_once_and_read_only_at_its_access_level(desks, one, incident):
    id, crew = incident(FIRE | {"caller": {"phone": "+17035550142"}}), desks["crew"]
    secret = {"text": "UNIT: 240 STATUS: DS", "sender": "240", "key": "a"}
    assert one.post(f"{id}/messages", json=secret).status_code == 201
    assert one.post(f"{id}/messages", json=secret).status_code == 201
    assert crew.post(f"{id}/messages", json=secret).status_code == 403
    assert crew.post(f"{id}/messages", json={"text": "5800 LBS OF FUEL ON BOARD"}).is_success

    def lines(client):
        return client.get(f"{id}/messages").json()["items"]

    wait_for(lambda: all(each["channel"] for each in lines(one)))
    told = [(each["sender"], each["typing"]["type"]) for each in lines(one)]
    assert told == [("C91", "update"), ("240", "response")]
    assert [each["sender"] for each in lines(crew)] == ["C91"]
    paged, query = [], {"limit": 1}
    while query.get("after", "first"):
        page = crew.get(f"{id}/timeline", params=query).json()
        paged, query["after"] = paged + page["items"], page["next"]
    assert "5800 LBS" in json.dumps(paged)
    assert "STATUS: DS" not in json.dumps(paged)
    assert "5550142" not in crew.get(f"{id}/alarms").text
    assert "5550142" in desks["taker"].get(f"{id}/alarms").text


def test_pages_of_the_timeline_hold_each_entry_once(one, incident):
    id = incident(FIRE, FIRE)
    paged, query = [], {"limit": 2}
    while query.get("after", "first"):
        page = one.get(f"{id}/timeline", params=query).json()
        paged, query["after"] = paged + page["items"], page["next"]
    assert paged == one.get(f"{id}/timeline").json()["items"][-len(paged) :]
    assert {"alarm.typed", "incident.opened", "alarm.merged"} <= {each["type"] for each in paged}


def test_embedded_attachments_are_served_apart_with_a_safe_type(county, desks, one, incident):
    sound = base64.b64encode(b"RIFF some sound").decode()
    uris = [f"data:audio/wav;base64,{sound}", "data:text/html,<b>hi</b>", "javascript:void(0)"]
    id = incident(FIRE | {"attachments": uris})
    listed = one.get(f"{id}/alarms")
    assert sound not in listed.text
    audio, page, script = listed.json()["items"][0]["attachments"]
    assert (script["kind"], script["url"]) == ("other", None)
    root = county.url("console")
    served = one.get(f"{root}/{audio['url']}")
    assert (served.content, served.headers["content-type"]) == (b"RIFF some sound", "audio/wav")
    headers = one.get(f"{root}/{page['url']}").headers
    assert headers["content-type"] == "application/octet-stream"
    assert headers["content-disposition"] == "attachment"
    assert desks["crew"].get(f"{root}/{audio['url']}").status_code == 404


def test_bad_input_is_refused_with_its_cause(one, incident):
    id = incident(FIRE)
    for path in ("no%00such", f"{id}/timeline?after={'9' * 30}_1", f"{id}/attachment?alarm=%00"):
        assert one.get(path).status_code in (404, 422), path
    for route, body in (
        ("close", {"why": "a\0b"}),
        ("close", {"why": "\ud800"}),
        ("close", {"\ud800": 1}),
        ("messages", {"text": "  "}),
        ("urgency", {"urgency": 10**30}),
        ("type", {}),
        ("chains", {}),
    ):
        headers = {"Content-Type": "application/json"}
        reply = one.post(f"{id}/{route}", content=json.dumps(body), headers=headers)
        assert reply.status_code == 422, (route, body)
    assert one.post(f"{id}/chains/none/stop").status_code == 404


def test_a_chain_started_by_hand_shows_its_attempts_and_can_be_stopped(one, incident):
    id = incident(FIRE)
    started = one.post(f"{id}/chains", json={"query": "gas technician"}).json()
    chain = f"{id}/chains/{started['result']['escalation']}"
    assert one.post(f"{chain}/stop").status_code == 200
    assert "only a held chain" in one.post(f"{chain}/release").json()["detail"]
    (shown,) = one.get(f"{id}/chains").json()["items"]
    assert (shown["state"], shown["attempts"][0]["step"]) == ("stopped", "default")
