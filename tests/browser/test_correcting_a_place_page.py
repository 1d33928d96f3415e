"""Correcting a place, in the centre that has a map."""

import pytest
from playwright.sync_api import expect

from tests.support.county import incident_of, send
from tests.support.stack import rows, tocsin, wait_for


@pytest.fixture
def fire(town):
    opened = []

    def raise_one(id, **place):
        send(town, {"id": id, "text": "house on fire, someone is trapped"} | place)
        opened.append(incident_of(town, id)["id"])
        return opened[-1]

    yield raise_one
    for id in dict.fromkeys(opened):
        tocsin(town, "close", id)


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def test_a_correction_reaches_the_crew_and_a_stale_one_is_refused(
    town, sign_in_town, switchboard, fire
):
    id = fire("wrong-house", address="16 Orchard Ln")
    tocsin(town, "dispatch", id, "E6")
    page, crew = sign_in_town("dispatcher", "fire-1"), sign_in_town("responder", "E6")
    page.goto(f"/#/incidents/{id}")
    crew.goto("/#/crew")
    facts, dialog = page.get_by_role("region", name="Facts"), page.get_by_role("dialog")
    expect(facts).to_contain_text("Orchard Hills")
    press(page, "Correct place")
    dialog.locator("input[role=combobox]").fill("400 Mill St")

    (changed,) = rows(town, "change", id, "--address", "75 Canal Rd")
    assert changed["lat"] is not None
    press(dialog, "Correct")
    expect(dialog.get_by_role("alert")).to_contain_text("has meanwhile changed to 75 Canal Rd")
    press(dialog, "Correct")
    expect(facts).to_contain_text("400 Mill St")
    expect(facts).to_contain_text("Old Town")
    expect(page.get_by_role("region", name="Timeline")).to_contain_text(
        "Place corrected from 75 Canal Rd to 400 Mill St"
    )
    expect(crew.get_by_text("Not 75 Canal Rd.")).to_be_visible()
    paged = "the place has changed. Place: 400 Mill St"
    wait_for(lambda: [c for c in switchboard.calls if c["line"] == "E6" and paged in c["text"]])

    pin = facts.locator(".pin.focused")
    pin.hover()
    box = pin.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + 50, box["y"] + 30, steps=5)
    page.mouse.up()
    expect(dialog.locator("input[role=combobox]")).not_to_have_value("400 Mill St")
    expect(dialog.locator("input[role=combobox]")).not_to_have_value("")
    nearest = dialog.locator("input[role=combobox]").input_value()
    press(dialog, "Correct")
    expect(facts).to_contain_text(nearest)


def test_an_unsure_place_needs_attention_until_a_candidate_is_clicked(sign_in_town, fire):
    fire("unsure-house", address="Canal Rd")
    page = sign_in_town("dispatcher", "fire-1")
    page.goto("/#/board")
    page.get_by_role("link", name="Place it").click()
    notice = page.get_by_role("group", name="Not placed")
    notice.get_by_role("button", name="Canal Rd").first.click()
    expect(page.get_by_role("region", name="Facts")).to_contain_text("set the position")
    expect(notice).to_have_count(0)
