import re
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.support.desks import desk, raise_alarms

MARKUP = "<img src=x onerror=\"document.title='ran'\"><b>hurry</b>"
FIRE = {"text": f"house on fire {MARKUP}", "services": ["fire"], "dispatcher": "fire-1"}


@pytest.fixture
def incident(county, integrator):
    with closing(desk(county, "supervisor")) as client:
        yield lambda *alarms: raise_alarms(county, integrator, client, *alarms)


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).first.click()


def answer(page, verb):
    press(page.get_by_role("dialog"), verb)
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_a_dispatcher_works_an_incident_to_its_close_and_markup_stays_text(sign_in, incident):
    links = [{"uri": "javascript:alert(1)", "description": MARKUP}, "https://example.org/a.wav"]
    id = incident(FIRE | {"caller": {"name": MARKUP}, "attachments": links}, FIRE)
    page = sign_in("dispatcher", "fire-1")
    page.goto(f"/#/incidents/{id}")
    facts, alarms, log, timeline, chains = (
        page.get_by_role("region", name=name, exact=True)
        for name in ("Facts", "Alarms", "Log", "Timeline", "Call chains")
    )
    dialog = page.get_by_role("dialog")
    expect(alarms).to_contain_text(f"Caller {MARKUP}")
    expect(alarms.get_by_role("link")).to_have_attribute("href", "https://example.org/a.wav")

    page.get_by_label("Log line").fill(f"FUEL ON BOARD {MARKUP}")
    press(page, "Accept")
    expect(facts).to_contain_text("✓ accepted")
    page.get_by_label("Log line").press("Enter")
    expect(log.get_by_role("listitem")).to_contain_text(re.compile(r"FUEL ON BOARD <img.*ch \d"))
    press(log, "Correct")
    dialog.get_by_label("Type").select_option("request")
    answer(page, "Save")
    expect(log.get_by_role("listitem")).to_contain_text("request")

    press(page, "Change urgency")
    dialog.get_by_label("Urgency").select_option("2")
    dialog.get_by_label("Reason").fill(MARKUP)
    answer(page, "Change")
    expect(timeline).to_contain_text(f"{MARKUP}; urgency from")
    expect(page.locator(".incident b, .incident img[src=x]")).to_have_count(0)

    press(page, "Call in a service")
    dialog.get_by_label("Service").select_option("police")
    answer(page, "Call in")
    expect(facts).to_contain_text("police police-")

    press(page, "Correct type")
    dialog.get_by_label("Find a keyword").fill("explos")
    dialog.get_by_label("explosion", exact=True).check()
    answer(page, "Correct")
    expect(facts).to_contain_text("explosion")

    press(page, "Reach someone")
    dialog.get_by_label("Who is needed").fill("gas technician")
    answer(page, "Start calling")
    expect(chains.get_by_role("listitem").first).to_contain_text("default")

    press(alarms, "Split out")
    answer(page, "Split")
    expect(page.get_by_role("heading", level=1)).not_to_have_text(id)
    press(page, "Merge")
    dialog.get_by_label("Open incidents").select_option(id)
    answer(page, "Merge")
    expect(page.get_by_role("heading", level=1)).to_have_text(id)
    expect(alarms.get_by_role("article")).to_have_count(2)

    press(page, "Transfer")
    dialog.get_by_label("To").first.select_option("colleague/fire-2")
    answer(page, "Transfer")
    expect(facts).to_contain_text("fire fire-2")

    press(page, "Close")
    answer(page, "Close incident")
    expect(timeline).to_contain_text("closed by dispatcher-")
    expect(page.get_by_role("group", name="Actions").get_by_role("button")).to_have_count(0)


def test_a_responder_logs_under_their_own_name_and_has_no_actions(sign_in, incident):
    id = incident(FIRE | {"caller": {"name": "A Neighbour"}})
    page = sign_in("responder", "C91")
    page.goto(f"/#/incidents/{id}")
    page.get_by_label("Log line").fill("5800 LBS OF FUEL ON BOARD")
    page.keyboard.press("Enter")
    expect(page.get_by_role("region", name="Log", exact=True)).to_contain_text("C91 5800 LBS")
    expect(page.get_by_role("region", name="Alarms")).to_contain_text("house on fire")
    expect(page.locator(".incident")).not_to_contain_text("A Neighbour")
    expect(page.locator(".incident button:not(.map button)")).to_have_text(["Log"])
