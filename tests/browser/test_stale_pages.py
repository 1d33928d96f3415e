"""Two people at one thing: the later order is refused with the news, and its words are kept."""

from uuid import uuid4

from playwright.sync_api import expect

from tests.browser.test_operations_pages import desk, fill_in, open_fire, post, region

__all__ = ["desk", "open_fire"]


def name_of(page):
    return page.request.get("/v1/me").json()["name"]


def free_unit(page):
    return page.request.get("/v1/units", params={"free": "true"}).json()["items"][-1]["id"]


def incident_of(page, unit):
    return page.request.get(f"/v1/units/{unit}").json()["incident"]


def test_available_pressed_in_an_old_dialog_leaves_the_unit_at_its_call(desk, open_fire, sign_in):
    id, unit, other = open_fire(), free_unit(desk), sign_in()
    other.goto("/#/units")
    other.get_by_role("button", name=f"Status: {unit}", exact=True).click()
    dialog = other.get_by_role("dialog")
    dialog.locator("[name=status]").select_option("available")
    dialog.get_by_label("Reason").fill("back from fuel")
    desk.get_by_role("button", name="Send a unit").click()
    fill_in(desk, "Send", unit=unit)
    expect(region(other, "Units")).to_contain_text(id)

    dialog.get_by_role("button", name="Set status").click()
    expect(dialog.get_by_role("alert")).to_contain_text(f"{name_of(desk)} sent {unit} to {id}")
    expect(dialog.get_by_label("Reason")).to_have_value("back from fuel")
    assert incident_of(desk, unit) == id
    dialog.get_by_role("button", name="Do it anyway").click()
    expect(dialog).to_have_count(0)
    assert incident_of(desk, unit) is None


def test_a_crew_page_that_missed_its_call_cannot_drop_it(desk, open_fire, sign_in):
    id, unit = open_fire(), free_unit(desk)
    phone = sign_in("responder", unit)
    phone.set_viewport_size({"width": 390, "height": 800})
    expect(phone.get_by_role("button", pressed=True)).to_have_text("Available")
    phone.route("**/v1/crew?*", lambda route: route.abort())
    assert post(desk, f"incidents/{id}/units", unit=unit).ok

    phone.get_by_role("button", name="Available").click()
    refusal = phone.locator(".crew").get_by_role("alert")
    expect(refusal).to_contain_text(f"{name_of(desk)} sent {unit} to {id}")
    assert incident_of(desk, unit) == id
    phone.unroute("**/v1/crew?*")
    phone.reload()
    phone.get_by_role("button", name="En route").click()
    expect(phone.get_by_role("button", pressed=True)).to_have_text("En route")


def test_of_two_who_edit_one_contact_the_second_is_told(sign_in):
    first, second, id = sign_in("supervisor"), sign_in("supervisor"), uuid4().hex
    entry = {"role": "beekeeper", "areas": ["00001"], "default": "tel:+17035550101"}
    assert first.request.put(
        f"/v1/directory/{id}", data=entry, headers={"X-Tocsin-Console": "1"}
    ).ok
    for page, number in ((first, "2"), (second, "3")):
        page.goto("/#/directory")
        page.get_by_label(f"Edit {id}").click()
        page.get_by_label("First contact").fill(f"tel:+1703555010{number}")
    fill_in(first, "Save")
    second.get_by_role("button", name="Save").click()
    dialog = second.get_by_role("dialog")
    expect(dialog.get_by_role("alert")).to_contain_text(f"{name_of(first)} changed the first")
    dialog.get_by_role("button", name="Do it anyway").click()
    expect(dialog).to_have_count(0)
    assert first.request.get(f"/v1/directory/{id}").json()["default"] == "tel:+17035550103"
    expect(first.get_by_role("row").filter(has_text=id)).to_contain_text("0103")
    first.get_by_label(f"Remove {id}").click()
    fill_in(first, "Remove")


def test_an_incident_that_was_raised_meanwhile_is_not_closed(desk, open_fire, sign_in):
    id, other = open_fire(), sign_in()
    assert post(other, f"incidents/{id}/urgency", urgency=2).ok
    desk.reload()
    desk.get_by_role("button", name="Close", exact=True).click()
    assert post(other, f"incidents/{id}/urgency", urgency=5).ok
    dialog = desk.get_by_role("dialog")
    dialog.get_by_role("button", name="Close incident").click()
    expect(dialog.get_by_role("alert")).to_contain_text(
        f"{name_of(other)} changed {id} (urgency: 5)"
    )
    assert post(other, f"incidents/{id}/messages", text="E4 AT SCENE").ok
    dialog.get_by_role("button", name="Do it anyway").click()
    expect(dialog).to_have_count(0)
    assert desk.request.get(f"/v1/incidents/{id}").json()["status"] == "closed"
