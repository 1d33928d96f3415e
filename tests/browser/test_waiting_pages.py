"""A night with one ambulance, in the town. It leaves the units as it found them."""

import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect

from tests.browser.test_operations_pages import fill_in, post, region
from tests.support.county import lines
from tests.support.stack import invoke


def run(*words, **options):
    """In a thread, because Playwright holds this one's event loop."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(invoke, *words, **options).result()


@pytest.fixture
def night(town, sign_in_town):
    """A desk, the ambulances, of which only the first is in service, and a way to raise calls."""
    desk, opened = sign_in_town(), []
    units = desk.request.get("/v1/units").json()["items"]
    ambulances = [each for each in units if each["type"] == "ambulance"]
    for each in ambulances:
        status = "available" if each is ambulances[0] else "out-of-service"
        assert post(desk, f"units/{each['id']}/status", status=status).ok
    for each in run(town, "waiting"):
        post(desk, f"incidents/{each['incident']}/close")

    def call(text):
        place = {"lat": ambulances[0]["lat"] + 0.01 * len(opened), "lon": ambulances[0]["lon"]}
        id = uuid.uuid4().hex
        run(town, "send", "-", "--wait", input=lines({"id": id, "text": text, **place}))
        opened.extend(each["id"] for each in run(town, "incidents") if id in each["alarms"])
        return opened[-1]

    yield desk, [each["id"] for each in ambulances], call
    for id in opened:
        post(desk, f"incidents/{id}/close")
    for each in ambulances:
        post(desk, f"units/{each['id']}/status", status="available")


def test_a_call_that_loses_its_ambulance_waits_in_line_and_is_offered_the_next(town, night):
    desk, (first, second, *_), call = night
    minor = call("Woman has a sprained ankle <img src=x>")
    assert post(desk, f"incidents/{minor}/units", unit=first).ok
    arrest = call("Cardiac arrest, he is not breathing")
    desk.goto(f"/#/incidents/{arrest}")
    proposal = region(desk, "Proposal")
    expect(proposal).to_contain_text("no. 1 of 1 in line")
    expect(proposal.get_by_role("button", name="Wait, and send")).to_be_visible()
    proposal.get_by_role("button", name=f"Take {first}").click()
    expect(region(desk, "Units")).to_contain_text(first)

    desk.goto("/#/board")
    line = region(desk, "Waiting for a unit")
    expect(line).to_contain_text("sprained ankle <img src=x>")
    assert post(desk, f"units/{second}/status", status="available").ok
    expect(line).to_contain_text(f"{second} offered")
    (waiting,) = run(town, "waiting")
    assert (waiting["place"], waiting["incident"], waiting["offered"]) == (1, minor, [second])

    line.get_by_role("link").click()
    expect(proposal.get_by_role("button", name=f"Dispatch {second}")).to_be_visible()
    proposal.get_by_role("button", name="No more units").click()
    fill_in(desk, "Do without", why="a neighbour drives her")
    expect(proposal).to_be_hidden()
    expect(region(desk, "Timeline")).to_contain_text("a neighbour drives her")
    assert run(town, "waiting") == []

    assert post(desk, f"units/{second}/status", status="out-of-service").ok
    (again,) = run(town, "propose", minor)
    assert again["ways_out"][-1]["id"] == "wait:ambulance"
    (scene,) = run(town, "way-out", minor, "wait:ambulance")
    assert scene["negotiations"][-1]["state"] == "waiting"
    (waived,) = run(town, "no-more-units", minor, "--why", "she has left")
    assert (waived["state"], waived["waived"]) == ("withdrawn", "she has left")
