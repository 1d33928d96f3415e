"""Call-taking, the radio, the directory and dead letters, in a real browser."""

import json
from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

from playwright.sync_api import expect

from tests.support.county import produce, somewhere
from tocsin_common import topics

OWN_PAGE = {"X-Tocsin-Console": "1"}
MARKUP = "<img src=x onerror=alert(1)>"


def publish(*arguments):
    """Playwright's event loop runs in this thread."""
    with ThreadPoolExecutor(1) as thread:
        thread.submit(produce, *arguments).result()


def open_call_form(sign_in):
    page = sign_in("call-taker")
    expect(page.get_by_label("What is happening")).to_be_focused()
    return page


def test_a_call_is_taken_by_keyboard_alone_and_its_markup_stays_text(sign_in):
    page, address = open_call_form(sign_in), f"12 {uuid4().hex}x Street"
    page.keyboard.insert_text(f"{MARKUP} house on fire")
    page.keyboard.press("Tab")
    page.keyboard.insert_text(address)
    page.keyboard.press("Enter")
    expect(page.get_by_role("region", name="Inferred type")).to_contain_text("fire")
    expect(page.get_by_role("region", name="Ask")).to_contain_text("inside")
    page.reload()
    expect(page.get_by_label("Address", exact=True)).to_have_value(address)
    page.keyboard.press("Control+Enter")
    last = page.get_by_role("status", name="Last call")
    expect(last).to_contain_text("fire with ")
    incident = last.get_by_role("link").inner_text()
    expect(page.get_by_label("What is happening")).to_be_focused()
    expect(page.get_by_label("What is happening")).to_have_value("")

    page.keyboard.insert_text("flames from a roof")
    page.keyboard.press("Tab")
    page.keyboard.insert_text(address.replace("Street", "St"))
    same = page.get_by_role("region", name="May be the same").locator("label").nth(1)
    for words in ("same address", incident, MARKUP):
        expect(same).to_contain_text(words)
    assert page.locator("main img").count() == 0


def test_a_send_whose_answer_is_lost_keeps_the_call_and_its_retry_makes_one_alarm(sign_in):
    page, ids = open_call_form(sign_in), []

    def lose_the_first_answer(route):
        ids.append(route.request.post_data_json["id"])
        answer = route.fetch()
        route.abort() if len(ids) == 1 else route.fulfill(response=answer)

    page.route("**/v1/calls?*", lose_the_first_answer)
    for key in ("Alt+KeyS", "Alt+KeyX", "Control+Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("alert").filter(has_text="Not confirmed")).to_be_visible()
    page.reload()
    expect(page.get_by_label("Silent")).to_be_checked()
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("status", name="Last call")).to_contain_text("drill incident")
    expect(page.get_by_label("Drill")).not_to_be_checked()
    assert ids == [ids[0], ids[0]]
    outcome = page.request.get(f"/v1/calls/{ids[0]}").json()
    assert (outcome["incident"]["alarm_count"], outcome["changed"]) == (1, False)


def test_a_letter_is_mended_and_resent_once_and_another_is_dismissed(sign_in, county):
    id, junk = uuid4().hex, uuid4().hex
    publish(county, topics.ALARMS_IN, json.dumps({"id": id}).encode(), junk.encode())
    page = sign_in()
    page.goto("/#/dead-letters")
    row = page.get_by_role("row").filter(has_text=id)
    row.get_by_role("button").click()
    expect(page.get_by_label("Record")).to_be_focused()
    page.get_by_label("Record").fill(json.dumps({"id": id, "source": "sms", "text": "car fire"}))
    with page.expect_request("**/resend?*") as resend:
        page.get_by_role("button", name="Resend").click()
    expect(row).to_have_count(0)
    assert page.request.post(resend.value.url, data={}, headers=OWN_PAGE).status == 409
    while not (outcome := page.request.get(f"/v1/calls/{id}?source=sms").json())["incident"]:
        page.wait_for_timeout(100)
    assert "car fire" in outcome["incident"]["summary"]

    row = page.get_by_role("row").filter(has_text=junk)
    row.get_by_role("button").click()
    page.get_by_role("button", name="Dismiss").click()
    expect(row).to_have_count(0)
    page.get_by_label("Show those resent").check()
    expect(row).to_contain_text("dismissed by dispatcher")


def test_an_edit_keeps_hidden_contacts_and_the_rotation_and_changes_the_search(sign_in):
    page, id = sign_in("supervisor"), f"bees-{uuid4().hex[:8]}"
    page.goto("/#/directory")
    page.get_by_role("button", name="Add an entry").click()
    for label, value in {
        "Role": "beekeeper",
        "First contact": "http://127.0.0.1:9/secret-path",
        "Rotation": "early | tel:+17035550171\nlate | http://127.0.0.1:9/other-secret",
        "First turn": "2026-01-05T08:00",
    }.items():
        page.get_by_role("dialog").get_by_label(label).fill(value)
    page.get_by_label("Id", exact=True).fill(id)
    page.keyboard.press("Enter")
    page.get_by_label(f"Override {id}").click()
    page.get_by_label("From").fill("2900-01-01 08:00")
    page.get_by_label("Until").fill("2900-01-02 08:00")
    page.get_by_label("Who stands in").fill("late")
    page.keyboard.press("Enter")
    expect(page.get_by_label(f"Drop override 1 of {id}")).to_be_visible()
    before = page.request.get(f"/v1/directory/{id}").json()

    page.get_by_label("Who is needed").fill("a beekeeper near 22222")
    page.keyboard.press("Enter")
    found = page.get_by_role("region", name="Search").get_by_role("row").filter(has_text=id)
    expect(found).to_contain_text("covers the place")
    page.get_by_label(f"Edit {id}").click()
    page.get_by_label("Postal codes").fill("10001")
    page.get_by_role("button", name="Save").click()
    expect(found).to_contain_text("left out")
    assert page.request.get(f"/v1/directory/{id}").json() == before | {"areas": ["10001"]}
    assert ";hidden=" in before["default"]
    assert "secret-path" not in page.content()

    page.get_by_label(f"Drop override 1 of {id}").click()
    page.get_by_role("dialog").get_by_role("button", name="Drop").click()
    expect(page.get_by_label(f"Drop override 1 of {id}")).to_have_count(0)
    assert page.request.get(f"/v1/directory/{id}").json()["rotation"] == before["rotation"]
    page.get_by_label(f"Remove {id}").click()
    page.get_by_role("dialog").get_by_role("button", name="Remove").click()
    expect(found).to_have_count(0)


def test_the_radio_page_shows_a_queue_as_it_builds(sign_in, county):
    page, id = sign_in(), uuid4().hex
    page.goto("/#/radio")
    expect(page.get_by_role("region", name="Channel 6")).to_contain_text("dispatch")
    alarm = {"id": id, "source": "phone", "text": "house fire", **somewhere()}
    publish(county, topics.ALARMS_IN, json.dumps(alarm).encode())
    # Long enough to hold the channel even at the test centre's rate of speech.
    text = f"{MARKUP} {id} " + "smoke is thinning " * 300
    lines = [{"id": f"{id}-{n}", "incident": id, "text": text} for n in range(12)]
    publish(county, topics.MESSAGES_IN, *(json.dumps(each).encode() for each in lines))
    channel = page.get_by_role("region").filter(has=page.locator("li", has_text=id)).first
    expect(channel.filter(has_text="On the air").filter(has_text=MARKUP)).to_contain_text("waiting")
    assert page.locator("main img").count() == 0
