"""A call-taker chooses among the incidents that a call may be about, by keyboard."""

from uuid import uuid4

from playwright.sync_api import expect

from tests.support.county import incident_of, send, somewhere
from tests.support.stack import rows, tocsin


def test_a_choice_is_followed_through_a_merge_and_outlives_a_closing(county, sign_in):
    place, run = somewhere(), uuid4().hex
    texts = {"house": "house on fire", "car": "car on fire", "bin": "dumpster on fire"}
    send(county, *({"id": run + k, "text": v, "same_as": "new", **place} for k, v in texts.items()))
    house, car, bin = (incident_of(county, run + each)["id"] for each in texts)
    page = sign_in("call-taker")
    page.goto("/#/call")
    choices = page.get_by_role("radiogroup", name="Incident for this call").get_by_role("radio")
    form, last = page.get_by_role("form", name="Call"), page.get_by_label("Last call")

    def choose_the_first(text, incident):
        page.get_by_label("Position").fill("{lat}, {lon}".format(**place))
        page.get_by_label("What is happening").fill(text)
        expect(choices.nth(1)).to_have_value(incident)
        expect(form).to_contain_text(f"May be {incident}")
        page.keyboard.press("Alt+KeyM")

    choose_the_first("house on fire, two children trapped", house)
    expect(form).to_contain_text(f"This call joins {house}")
    page.reload()
    expect(choices.nth(1)).to_be_checked()
    tocsin(county, "merge", house, bin)
    expect(form).to_contain_text("It has ended")
    page.keyboard.press("Control+Enter")
    expect(last).to_contain_text(f"one of 3 alarms in incident {bin}")
    assert any(f"chose {bin} for it" in each["why"] for each in rows(county, "timeline", bin))
    expect(choices.first).to_be_checked()

    choose_the_first("car on fire", car)
    tocsin(county, "close", car)
    page.keyboard.press("Control+Enter")
    expect(last).to_contain_text(f"chose {car}, which is not open")

    page.get_by_label("What is happening").fill("dumpster on fire")
    page.get_by_label("Position").fill("{lat}, {lon}".format(**place))
    page.keyboard.press("Alt+Shift+KeyM")
    expect(form).to_contain_text("This call opens a new incident")
    page.keyboard.press("Control+Enter")
    expect(last).not_to_contain_text("which is not open")
    expect(last).to_contain_text(": incident ")
    tocsin(county, "close", bin)


def test_a_silent_caller_who_rings_back_is_known_by_their_number(county, sign_in):
    run, phone = uuid4().hex, {"phone": "+17035550178"}
    send(county, *({"id": f"{run}{n}", "abandoned": True, "caller": phone} for n in range(3)))
    incident = incident_of(county, f"{run}0")
    assert len(incident["alarms"]) == 3
    page = sign_in("call-taker")
    page.goto("/#/call")
    page.get_by_label("Phone", exact=True).fill("703 555 0178")
    expect(page.get_by_role("radio", name="same number")).to_have_value(incident["id"])
    page.get_by_label("What is happening").fill("my husband is not breathing")
    page.get_by_label("Position").fill("{lat}, {lon}".format(**somewhere()))
    page.keyboard.press("Control+Enter")
    expect(page.get_by_label("Last call")).to_contain_text(f"4 alarms in incident {incident['id']}")
    after = incident_of(county, f"{run}0")
    assert (after["urgency"], after["services"][0]) == (5, "medical")
    tocsin(county, "close", incident["id"])
