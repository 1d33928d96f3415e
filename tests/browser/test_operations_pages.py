"""Units are shared with other tests, so these take what is proposed, and close what they open."""

import re
import uuid

import pytest
from playwright.sync_api import expect

MARKUP = "<img src=x><i>vent</i>"


def post(page, path, **body):
    return page.request.post(f"/v1/{path}", data=body, headers={"X-Tocsin-Console": "1"})


def region(page, name):
    return page.get_by_role("region", name=name, exact=True)


def fill_in(page, verb, **values):
    dialog = page.get_by_role("dialog")
    for name, value in values.items():
        control = dialog.locator(f"[name={name}]")
        is_list = control.evaluate("each => each.tagName") == "SELECT"
        (control.select_option if is_list else control.fill)(value)
    dialog.get_by_role("button", name=verb, exact=True).click()
    expect(dialog).to_have_count(0)


@pytest.fixture
def desk(sign_in):
    return sign_in("dispatcher")


@pytest.fixture
def open_fire(county, integrator, desk):
    """Raises a fire, and shows it at the desk."""
    opened = []

    def raise_one():
        mark = uuid.uuid4().hex
        within_reach = {"lat": 38.80 - 0.03 * len(opened), "lon": -77.25}
        alarm = {"id": mark, "text": f"House on fire {mark} {MARKUP}", **within_reach}
        assert desk.request.post(
            f"{county.url('intake')}/v1/alarms", data=alarm, headers=integrator
        ).ok
        for _ in range(600):
            if found := desk.request.get("/v1/incidents", params={"q": mark}).json()["items"]:
                break
            desk.wait_for_timeout(50)
        opened.append(found[0]["id"])
        desk.goto(f"/#/incidents/{opened[-1]}")
        expect(desk.get_by_role("heading", name=opened[-1], exact=True)).to_be_visible()
        return opened[-1]

    yield raise_one
    for id in opened:
        post(desk, f"incidents/{id}/close")


def test_one_key_sends_the_proposal_and_the_crew_answers_from_a_phone(desk, open_fire, sign_in):
    id = open_fire()
    first = region(desk, "Proposal").locator("tbody tr").first
    expect(first).to_contain_text("km away")
    unit = first.locator("strong").inner_text()
    desk.get_by_label("Log line").fill("half a line")
    desk.keyboard.press("F2")
    row = region(desk, "Units").get_by_role("row").filter(has=desk.get_by_text(unit, exact=True))
    expect(row).to_contain_text("Assigned, not paged")
    expect(desk.get_by_label("Log line")).to_have_value("half a line")

    phone = sign_in("responder", unit)
    phone.set_viewport_size({"width": 390, "height": 800})
    expect(region(phone, unit)).to_contain_text(MARKUP)
    phone.get_by_role("button", name="At scene").click()
    expect(phone.get_by_role("button", pressed=True)).to_have_text("At scene")
    assert phone.evaluate("document.documentElement.scrollWidth") == 390
    expect(region(desk, "Timeline")).to_contain_text(f"{unit} at scene")
    desk.get_by_role("button", name="Roll call").click()
    phone.get_by_role("button", name="Answer the roll call").click()
    expect(desk.get_by_role("group", name="Roll call")).to_contain_text(f"✓ {unit}")

    phone.route("**/status?*", lambda route: route.abort())
    phone.get_by_role("button", name="Available").click()
    expect(phone.get_by_role("alert")).to_contain_text("“Available” is not confirmed")
    expect(phone.get_by_role("button", pressed=True)).to_have_text("At scene")
    expect(phone.locator("main img, main i")).to_have_count(0)
    phone.context.grant_permissions(["geolocation"])
    known = desk.request.get(f"/v1/units/{unit}").json()
    phone.context.set_geolocation({"latitude": known["lat"], "longitude": known["lon"]})
    phone.get_by_label("Share this phone").check()
    expect(phone.get_by_role("status")).to_contain_text("Position sent")

    desk.keyboard.press("Alt+u")
    desk.get_by_label("Filter").fill(f"{id} scene")
    expect(region(desk, "Units").locator("tbody tr")).to_have_text([re.compile(f"^{unit} .* ago")])
    expect(desk.locator(".map .unit")).to_have_text([unit])
    desk.go_back()
    desk.get_by_role("button", name=f"Release: {unit}", exact=True).click()
    expect(region(phone, unit).get_by_role("heading")).not_to_contain_text("At scene")
    desk.get_by_role("link", name="Printable report").click()
    expect(region(desk, "Unit times")).to_contain_text(unit)


def test_asking_for_a_busy_unit_is_counted_on_every_page_until_it_is_settled(desk, open_fire):
    holder = open_fire()
    send = region(desk, "Surroundings").get_by_role("button").first
    unit = send.get_attribute("aria-label").removeprefix("Send: ")
    send.click()
    # Nobody has a contact, and the nearest free unit may be the neighbour's.
    expect(region(desk, "Units")).to_contain_text(re.compile("Assigned, not paged|Not called"))
    id = open_fire()
    desk.get_by_role("button", name="Send a unit").click()
    fill_in(desk, "Send", unit=unit)
    expect(region(desk, "Open negotiations")).to_contain_text(holder)

    desk.get_by_role("link", name="to settle").click()
    card = desk.get_by_role("article").filter(has=desk.get_by_role("link", name=id, exact=True))
    card.get_by_role("button", name=f"Wait for {unit}").click()
    expect(card).to_contain_text("waiting")
    assert post(desk, f"units/{unit}/release").ok
    expect(card).to_have_count(0)
    region(desk, "Latest outcomes").get_by_role("link", name=id, exact=True).click()
    expect(region(desk, "Units")).to_contain_text(unit)


def test_command_is_handed_over_and_a_task_keeps_its_name_as_text(desk, open_fire):
    for officer in ("C9", "C91"):
        post(desk, f"responders/{officer}/release")
    open_fire()
    desk.get_by_role("button", name="Put in charge").click()
    fill_in(desk, "Put in charge", commander="C91")
    desk.get_by_role("button", name="New task").click()
    fill_in(desk, "Create", name=MARKUP)
    desk.get_by_role("button", name="Hand over").click()
    fill_in(desk, "Hand over", commander="C9")

    chart = region(desk, "Command")
    expect(chart.locator(".chart > li > .row")).to_have_text([re.compile("^C9 in charge")])
    expect(chart.locator("li li")).to_contain_text("C91")
    desk.get_by_role("button", name=f"Approve: {MARKUP}").click()
    expect(region(desk, "Timeline")).to_contain_text(f"Task “{MARKUP}” approved")
    expect(region(desk, "Timeline")).to_contain_text("C9 takes over command from C91")
    expect(desk.locator("main img, main i")).to_have_count(0)


def test_a_transport_and_a_silent_crew_both_outlive_the_close(desk, open_fire, sign_in):
    id = open_fire()
    units = desk.request.get("/v1/units", params={"free": "true"}).json()["items"]
    medic, engine = (
        next(each["id"] for each in units if each["type"] == type and "county" in each["agency"])
        for type in ("ambulance", "engine")
    )
    for unit in (medic, engine):
        assert post(desk, f"units/{unit}/status", status="at-scene", incident=id).ok
    desk.get_by_role("button", name=f"Status: {engine}", exact=True).click()
    expect(desk.get_by_role("dialog")).to_contain_text("Staging")
    expect(desk.get_by_role("dialog")).not_to_contain_text("Transporting")
    fill_in(desk, "Set status", status="staging")
    desk.get_by_role("button", name="Roll call").click()
    phone = sign_in("responder", medic)
    phone.set_viewport_size({"width": 390, "height": 800})
    phone.get_by_role("button", name="Answer the roll call").click()
    phone.get_by_role("button", name="Transporting").click()
    phone.get_by_label("Its name").fill("County Hospital")
    fill_in(phone, "Transporting")
    desk.get_by_role("button", name=f"Release: {engine}", exact=True).click()
    expect(region(desk, "Timeline")).to_contain_text(f"{engine} released")
    assert post(desk, f"incidents/{id}/close", why="the fire is out").ok

    expect(phone.get_by_role("note")).to_contain_text(re.compile("finish your tr.*fire is out"))
    expect(region(phone, medic)).to_contain_text("To County Hospital")
    expect(region(desk, "Timeline")).to_contain_text(f"1 of 2 answered; no answer from {engine}")
    board = sign_in("dispatcher")
    expect(board.get_by_text(f"No answer to the roll call from {engine}.")).to_be_visible()
    desk.get_by_role("button", name=f"Account for: {engine}").click()
    fill_in(desk, "Account for them", why="spoke to them by phone")
    expect(region(desk, "Timeline")).to_contain_text("Roll call complete: 1 of 2 answered; ")
    expect(board.get_by_text(f"No answer to the roll call from {engine}.")).to_have_count(0)

    for status in ("At hospital", "Transporting", "At hospital", "Available"):
        phone.get_by_role("button", name=status).click()
        if status == "Transporting":
            phone.get_by_role("dialog").get_by_role("combobox").select_option("Another hospital…")
            phone.get_by_label("Its name").fill(MARKUP)
            fill_in(phone, "Transporting")
        expect(phone.get_by_role("button", pressed=True)).to_have_text(status)
    desk.get_by_role("link", name="Printable report").click()
    trips = region(desk, "Transports").locator("tbody tr")
    expect(trips).to_contain_text(["County Hospital", MARKUP])


def test_a_responder_sent_alone_has_status_buttons_and_is_told_why_it_is_over(
    desk, open_fire, sign_in
):
    post(desk, "responders/C91/release")
    id = open_fire()
    assert post(desk, f"incidents/{id}/responders", responder="C91").ok
    phone = sign_in("responder", "C91")
    phone.get_by_role("button", name="En route").click()
    expect(phone.get_by_role("button", pressed=True)).to_have_text("En route")
    expect(region(desk, "Timeline")).to_contain_text("C91 en route")
    assert post(desk, f"incidents/{id}/close", why=MARKUP).ok
    expect(phone.get_by_role("note")).to_contain_text(re.compile(f"You are released.*: {MARKUP}"))
