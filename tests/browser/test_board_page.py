import uuid

from playwright.sync_api import expect

from tests.support.county import incident_of, send, somewhere
from tests.support.stack import rows, tocsin


def test_a_new_trouble_shows_live_as_text_sounds_and_stays_until_it_is_dealt_with(county, sign_in):
    page = sign_in("dispatcher")
    attention = page.get_by_role("region", name="Needs attention")
    expect(attention).to_be_visible()
    expect(page.locator(".leaflet-control-scale")).to_be_visible()
    expect(page.get_by_role("button", name="Sound on")).to_be_visible()
    page.evaluate("""() => {
        const { start } = OscillatorNode.prototype;
        OscillatorNode.prototype.start = function (at) {
            document.body.dataset.sounded = "yes";
            start.call(this, at);
        };
    }""")
    words = f"<img src=x><b>qqzx{uuid.uuid4().hex[:8]}</b>"
    send(county, {"id": uuid.uuid4().hex, "text": words, **somewhere()})

    row = attention.get_by_role("row").filter(has_text=words)
    expect(row).to_contain_text("Untyped")
    expect(page.locator("body")).to_have_attribute("data-sounded", "yes")
    id = row.get_by_role("link", name=words).get_attribute("href").split("/")[-1]
    page.get_by_label("Filter").fill(words)
    page.get_by_role("button", name="far outside").click()
    page.locator(".pin").hover()
    expect(page.locator(".leaflet-tooltip")).to_contain_text(words)
    expect(page.locator("main img, main b")).to_have_count(0)
    row.get_by_role("button", name="Seen: Untyped").click()
    expect(row).to_contain_text("seen by")
    (listed,) = (each for each in rows(county, "attention") if each["incident"] == id)
    assert (listed["kind"], listed["sounded_at"]) == ("untyped", None)
    page.screenshot(path="/tmp/needs-1.png")
    tocsin(county, "change", id, "--keywords", "fire")
    expect(row.filter(has_text="Untyped")).to_have_count(0)


def test_a_dispatcher_says_that_it_is_no_duplicate_and_has_reached_someone(county, sign_in):
    page, place = sign_in("dispatcher"), somewhere()
    first, second = uuid.uuid4().hex, uuid.uuid4().hex
    send(county, {"id": first, "text": "house on fire", **place})
    nearby = place | {"lat": place["lat"] + 0.003}
    send(county, {"id": second, "text": f"house on fire {second}", **nearby})
    id = incident_of(county, second)["id"]
    tocsin(county, "notify", id, "--role", "beekeeper", check=False)

    attention = page.get_by_role("region", name="Needs attention")
    row = attention.get_by_role("row").filter(has_text=second)
    expect(row).to_contain_text("Nobody reached")
    page.screenshot(path="/tmp/needs-3.png")
    row.get_by_role("button", name="Not a duplicate").click()
    expect(row.filter(has_text="Possible duplicate")).to_have_count(0)
    assert incident_of(county, second)["possible_duplicate_of"] is None
    row.get_by_role("button", name="I reached beekeeper").click()
    page.get_by_label("Whom, and how").fill("Jo, by her own phone")
    page.get_by_role("button", name="Record it").click()
    expect(row.filter(has_text="beekeeper")).to_have_count(0)


def test_a_lost_connection_is_shown_until_it_is_back(sign_in):
    page = sign_in("dispatcher")
    page.route("**/v1/events*", lambda route: route.abort())
    page.reload()
    expect(page.locator("#connection")).to_contain_text("Connection lost")
    attention = page.get_by_role("region", name="Needs attention")
    expect(attention).to_contain_text("is not known")
    expect(attention).not_to_contain_text("Nothing needs attention")
    page.screenshot(path="/tmp/needs-2.png")
    page.unroute("**/v1/events*")
    expect(page.locator("#connection")).to_be_hidden()
