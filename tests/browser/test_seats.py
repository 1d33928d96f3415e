"""Attended seats, drills and silent calls, as the board shows them."""

import asyncio
import re
from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

from playwright.sync_api import expect

from tests.support.county import incident_of, send, somewhere
from tests.support.stack import rows, tocsin, wait_for
from tocsin_cli.link import Link

COUNT_TONES = """() => {
    window.notes = [];
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (at) {
        notes.push(this.frequency.value);
        start.call(this, at);
    };
}"""
#: A note that only the tone for a trouble has, and one that only that for a new incident has.
TROUBLE, ASSIGNED = 880, 990


def call(stack, text, **fields):
    id = uuid4().hex
    send(stack, {"id": id, "text": f"{text} {id}".strip(), **somewhere(), **fields})
    return incident_of(stack, id)


def row_of(page, incident, region="All open incidents"):
    link = page.locator(f'a[href="#/incidents/{incident["id"]}"]')
    return page.get_by_role("region", name=region).get_by_role("row").filter(has=link)


def age_by_two_hours(stack, incident):
    async def age():
        async with Link(stack.settings) as link:
            query = "UPDATE latest_events SET since = since - interval '2h' WHERE incident = $1"
            await (await link.db()).execute(query, incident["id"])

    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, age()).result()


def test_work_goes_to_whoever_is_there_who_is_warned_before_leaving_it(county, sign_in):
    page = sign_in("dispatcher", "medical-2")
    seat = page.get_by_role("region", name="Dispatchers").get_by_role("row", name="medical-2")
    expect(seat).to_contain_text("Here: dispatcher-")
    page.reload()
    first, own = (call(county, "chest pain", services=["medical"]) for _ in range(2))
    assert first["dispatchers"] == own["dispatchers"] == {"medical": "medical-2"}
    told = [each["why"] for each in rows(county, "timeline", own["id"])]
    assert any(why.startswith("nobody is at medical-1, so an attended seat") for why in told)

    left = call(county, "car crash", services=["traffic"], urgency=5)
    age_by_two_hours(county, left)
    need = row_of(page, left, "Needs attention")
    expect(need).to_contain_text("Nobody is at traffic-1")
    expect(need).to_contain_text("Not accepted")
    need.get_by_role("button", name="Take it").click()
    expect(row_of(page, left, "My incidents")).to_be_visible()
    expect(row_of(page, left)).not_to_contain_text("Unattended")

    page.get_by_role("button", name="Sign out").click()
    dialog = page.get_by_role("dialog", name="Sign out?")
    expect(dialog).to_contain_text("medical-2 is on duty and holds")
    dialog.get_by_label("Go off duty").check()
    try:
        dialog.get_by_role("button", name="Sign out").click()
        expect(page.get_by_label("Password")).to_be_visible()
        assert incident_of(county, own["alarms"][0])["dispatchers"] == {"medical": "medical-1"}
    finally:
        tocsin(county, "duty", "medical-2", "on")
        for each in (first, own, left):
            tocsin(county, "close", each["id"])


def test_a_drill_is_quiet_and_last_and_a_silent_call_keeps_its_mark(county, sign_in):
    page, crew = sign_in("dispatcher", "fire-2"), sign_in("responder")
    expect(page.get_by_role("button", name="Sound on")).to_be_visible()
    page.evaluate(COUNT_TONES)
    drill = call(county, "house on fire", status="exercise", urgency=5, dispatcher="fire-2")
    expect(row_of(page, drill, "My incidents")).to_contain_text("DRILL")
    assert ASSIGNED not in page.evaluate("notes")

    caller = {"address": "9 <b>Quiet</b> Lane"}
    silent = call(county, "breathing heard", silent=True, caller=caller, urgency=1)
    expect(row_of(page, silent)).to_contain_text("Silent call")
    expect(row_of(page, silent)).to_contain_text("Caller's address: 9 <b>Quiet</b> Lane")
    assert row_of(page, silent).bounding_box()["y"] < row_of(page, drill).bounding_box()["y"]
    board = crew.request.get("/v1/board").text()
    assert silent["id"] in board
    assert "Quiet" not in board
    for each in (drill, silent):
        tocsin(county, "close", each["id"])


def test_a_later_call_of_a_life_at_risk_reaches_the_holder_and_the_crew(
    town, sign_in_town, switchboard
):
    desk, crew = sign_in_town("dispatcher", "fire-1"), sign_in_town("responder", "E1")
    place = {"address": "31 Orchard Ln", "lat": None, "lon": None}
    fire = call(town, "house on fire", same_as="new", **place)
    try:
        tocsin(town, "dispatch", fire["id"], "E1")
        expect(desk.get_by_role("button", name="Sound on")).to_be_visible()
        expect(row_of(desk, fire)).to_contain_text("house on fire")
        desk.evaluate(COUNT_TONES)
        call(town, "a child is trapped inside", same_as=fire["id"], **place)
        need = row_of(desk, fire, "Needs attention")
        expect(need).to_contain_text("More urgent now")
        expect(need.get_by_role("link").first).to_have_text(re.compile("^a child is trapped"))
        wait_for(lambda: TROUBLE in desk.evaluate("notes"))
        expect(crew.get_by_text("More urgent now: a child is trapped inside")).to_be_visible()
        (page, *_) = wait_for(
            lambda: [
                c
                for c in switchboard.calls
                if "child is trapped" in c["text"] and c["line"] == "E1"
            ]
        )
        assert page["text"].startswith("UPDATE")
    finally:
        tocsin(town, "close", fire["id"])
