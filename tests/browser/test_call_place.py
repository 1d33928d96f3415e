"""The call form's address, and a hazard's way from there to the crew, in a real browser."""

import re

from playwright.sync_api import expect

OWN_PAGE = {"X-Tocsin-Console": "1"}


def call_form(sign_in_town, role="call-taker"):
    page = sign_in_town(role)
    page.goto("/#/call")
    address = page.get_by_role("combobox", name="Address", exact=True)
    return page, address, page.get_by_label("Position"), page.get_by_role("region", name="Place")


def test_an_address_is_chosen_by_keyboard_and_editing_it_takes_its_pin_away(sign_in_town):
    page, address, position, place = call_form(sign_in_town)
    options, pin, sent, held = page.get_by_role("option", name=" Ave"), page.locator(".pin"), [], []
    page.route("**/v1/calls?*", lambda route: (sent.append(route), route.abort()))
    page.route("**/suggest?*", lambda route: held.append(route), times=1)

    page.get_by_label("What is happening").fill("smoke from a roof")
    with page.expect_request("**/suggest?*"):
        address.fill("400 Mar")
    address.fill("400 Mill S")
    expect(options.first).to_contain_text("400 Mill St, Millford between 4th Ave and 5th Ave")
    with page.expect_response(lambda reply: "400 Mar" in (reply.request.post_data or "")):
        held[0].continue_()
    page.keyboard.press("ArrowDown")
    expect(address).to_have_attribute("aria-activedescendant", options.first.get_attribute("id"))
    page.keyboard.press("Enter")
    expect(address).to_have_value("400 Mill St, Millford")
    expect(address).to_have_attribute("aria-expanded", "false")
    expect(position).to_have_value(re.compile(r"38\.88"))
    expect(page.get_by_label("Postal code")).to_have_value("22222")
    expect(place).to_contain_text("Placed")
    expect(pin).to_have_count(1)
    assert sent == []

    page.reload()
    address.fill("400 Mil")
    expect(position).to_have_value("")
    expect(page.get_by_label("Postal code")).to_have_value("")
    expect(place).to_contain_text("Not placed")
    expect(place.get_by_role("button", name="400 Mill St")).to_be_visible()
    expect(pin).to_have_count(0)

    address.fill("")
    page.get_by_label("What is happening").fill("my kitchen is on fire at 16 Orchard Lane")
    expect(place.get_by_role("button", name="16 Orchard Ln")).to_be_visible()
    page.keyboard.press("Alt+KeyP")
    expect(address).to_have_value("16 Orchard Ln, Millford")
    expect(pin).to_have_count(1)

    before = position.input_value()
    box = page.get_by_role("region", name="Map").bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2 + 25, box["y"] + box["height"] / 2)
    expect(position).not_to_have_value(before)
    expect(address).to_have_value(re.compile(r"^(?!16 Orchard).+Millford"))

    position.fill("-77.1002, 38.8801")
    expect(place).to_contain_text("swapped")
    position.fill("48.88, 2.35")
    expect(place).to_contain_text("Far away")


def test_a_hazard_goes_from_the_form_to_the_crew_and_follows_a_corrected_place(
    sign_in_town, switchboard
):
    page, address, _, _ = call_form(sign_in_town, "dispatcher")
    crew = sign_in_town("responder", "P3")
    hazard = "HAZARD: armed <b>resident</b>"
    page.get_by_label("What is happening").fill("a man is shouting threats")
    address.fill("212 Canal Road")
    expect(page.get_by_role("alert").filter(has_text=hazard)).to_be_visible()
    expect(page.locator("main")).not_to_contain_text("774411")
    page.keyboard.press("Control+Enter")
    link = page.get_by_role("status", name="Last call").get_by_role("link")
    incident = link.inner_text()
    expect(page.locator(".hazard")).to_have_count(0)
    link.click()
    expect(page.get_by_role("alert").filter(has_text=hazard)).to_be_visible()
    expect(page.get_by_role("region", name="Premises")).to_contain_text("Access: gate code 774411")

    def order(path, **body):
        assert page.request.post(f"/v1/incidents/{incident}/{path}", data=body, headers=OWN_PAGE).ok

    def paged(words):
        for _ in range(300):
            texts = [call["text"] for call in switchboard.calls if call["incident"] == incident]
            if found := [text for text in texts if words in text]:
                return found[0]
            page.wait_for_timeout(100)
        raise AssertionError(f"no page says {words}")

    order("units", unit="P3")
    expect(crew.get_by_role("alert").filter(has_text=hazard)).to_be_visible()
    expect(crew.locator(".callout")).to_contain_text("774411")
    assert paged("dispatches P3").startswith(hazard)
    assert "774411" not in paged("dispatches P3")

    order("place", address="218 Canal Rd")
    assert paged("CORRECTION").startswith("HAZARD: loose dog. CORRECTION")
    for each in (page, crew):
        expect(each.locator(".hazard")).to_have_text(re.compile("loose dog"))
        expect(each.locator("main")).not_to_contain_text("774411")
    order("close")
