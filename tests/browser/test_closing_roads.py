"""A dispatcher closes the town's old bridge, and proposals and a crew go round it."""

import re

from playwright.sync_api import expect

from tests.support.county import incident_of, send
from tests.support.stack import rows, tocsin

#: At the bridge's east end. E4's station is across the river.
EAST_BANK = {"lat": 38.8836, "lon": -77.0829}
BRIDGE = re.compile("Old Bridge Rd between Water St and ")


def test_a_closed_bridge_turns_a_crew_round_until_it_is_reopened(town, sign_in_town):
    send(town, {"id": "bridge-1", "text": "house on fire", **EAST_BANK})
    incident = incident_of(town, "bridge-1")["id"]
    tocsin(town, "dispatch", incident, "E4")
    crew, desk = sign_in_town("responder", "E4"), sign_in_town("supervisor")
    try:
        crew.goto("/#/crew")
        expect(crew.get_by_text(re.compile("^By .*Old Bridge Rd"))).to_be_visible()
        expect(crew.get_by_text("75 s by road")).to_be_visible()

        desk.goto("/#/roads")
        desk.get_by_label("Road", exact=True).fill("Old Brigde Road")
        expect(desk.get_by_text("did you mean Old Bridge Rd")).to_be_visible()
        desk.get_by_label("Road", exact=True).fill("old bridge road")
        desk.get_by_label("From", exact=True).fill("Water St")
        desk.get_by_label("To", exact=True).fill("Otter Hill")
        desk.get_by_label("Reason").fill("<b>flood</b>")
        expect(desk.get_by_text(BRIDGE)).to_be_visible()
        desk.get_by_role("button", name="Close the road").click()
        expect(desk.get_by_role("row").filter(has_text=BRIDGE)).to_contain_text("<b>flood</b>")
        expect(crew.get_by_text("75 s by road")).to_be_hidden()
        expect(crew.get_by_text(re.compile(r"\d min by road"))).to_be_visible()
        (closure,) = rows(town, "road", "list")

        desk.goto(f"/#/incidents/{incident}")
        expect(desk.get_by_text("by drive time on the map").first).to_be_visible()
        desk.goto("/#/roads")
        desk.get_by_role("button", name=re.compile("^Reopen: Old Bridge")).click()
        expect(crew.get_by_text("75 s by road")).to_be_visible()
        refused = tocsin(town, "road", "reopen", closure["id"], check=False)
        assert (refused.returncode, "over already" in refused.stderr) == (1, True)
        audit = desk.request.get("/v1/audit").json()["items"]
        assert {each["action"] for each in audit if closure["road"] in (each["about"] or "")} == {
            "POST /v1/road-closures",
            "POST /v1/road-closures/{closure}/reopen",
        }
    finally:
        for each in rows(town, "road", "list"):
            tocsin(town, "road", "reopen", each["id"])
        tocsin(town, "close", incident)


def test_a_stretch_is_closed_by_its_position_and_only_by_a_dispatcher(town, sign_in_town):
    wish = {"part": {"at": [[38.8840, -77.0760]]}, "lasts": "1s"}
    taker = sign_in_town("call-taker")
    taker.goto("/#/roads")
    expect(taker.get_by_text("No road is closed.")).to_be_visible()
    expect(taker.get_by_role("button", name="Close the road")).to_be_hidden()
    post = "wish => import('/static/lib/api.js').then(api => api.post('road-closures', wish))"
    assert taker.evaluate(f"wish => ({post})(wish).catch(error => error.status)", wish) == 403
    (closure,) = rows(town, "road", "close", "--at", "38.8840,-77.0760", "--for", "1h")
    expect(taker.get_by_text(closure["road"])).to_be_visible()
    rows(town, "road", "close", "--at", "38.8840,-77.0760", "--for", "5s")
    expect(taker.get_by_text("No road is closed.")).to_be_visible()
