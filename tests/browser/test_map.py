"""The town's map, as a dispatcher sees it."""

import re
import uuid

import pytest
from playwright.sync_api import expect

from tests.support.county import incident_of, send, tocsin

# The share of the street canvases' painted pixels that are bright.
BRIGHT = """() => {
    let [painted, bright] = [0, 0];
    for (const canvas of document.querySelectorAll(".streets canvas[width]:not([width='0'])")) {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        for (let i = 0; i < data.length; i += 4) {
            painted += data[i + 3] === 255;
            bright += data[i + 3] === 255 && data[i + 1] > 150;
        }
    }
    return painted > 5000 ? bright / painted : NaN;
}"""


@pytest.fixture
def open_incident(town):
    opened = []

    def at(lat, lon):
        alarm = uuid.uuid4().hex
        send(town, {"id": alarm, "text": "rubbish bin on fire", "lat": lat, "lon": lon})
        opened.append(incident_of(town, alarm)["id"])
        return opened[-1]

    yield at
    for id in opened:
        tocsin(town, "close", id)


def names(page):
    return page.locator(".map .names")


def saying(words):
    return re.compile(re.escape(words))


def test_streets_and_areas_are_drawn_and_a_far_pin_leaves_the_view_alone(
    sign_in_town, open_incident
):
    far = open_incident(51.5, -0.12)
    page = sign_in_town()
    page.get_by_label("Filter").fill("rubbish bin")
    expect(names(page)).to_have_accessible_name(saying("Old Town"))
    page.wait_for_function(f"() => ({BRIGHT})() > 0.9")
    page.get_by_role("button", name="Theme").click()
    page.wait_for_function(f"() => ({BRIGHT})() < 0.1")
    page.get_by_label("Areas on the map").select_option(label="No areas")
    expect(names(page)).not_to_have_accessible_name(saying("Old Town"))

    pin = page.locator(f".pin[href$='{far}']")
    expect(pin).to_have_count(1)
    expect(pin).not_to_be_in_viewport()
    page.get_by_role("button", name="is far outside").click()
    expect(pin).to_be_in_viewport()
    page.get_by_role("button", name="Reset view").click()
    expect(page.locator(".map .unit").first).to_be_in_viewport()


def test_a_unit_at_the_scene_stands_clear_of_the_pin_and_missing_streets_are_told(
    town_centre, sign_in_town, open_incident
):
    engine = next(unit for unit in town_centre.units if unit.id == "E4")
    id = open_incident(*engine.position)
    page = sign_in_town()
    page.route("**/v1/map/tiles/**", lambda route: route.abort())
    page.goto(f"/#/incidents/{id}")
    page.reload()
    expect(page.get_by_text("Some streets could not be fetched")).to_be_visible()
    page.unroute("**/v1/map/tiles/**")
    expect(names(page)).to_have_accessible_name(re.compile(r" (St|Ave|Rd)\b"))
    expect(page.get_by_text("Some streets could not be fetched")).to_be_hidden()

    tag = page.locator(".map .unit", has_text="E4").bounding_box()
    pin = page.locator(".pin.focused").bounding_box()
    assert 0 <= tag["y"] - pin["y"] - pin["height"] < 10


def test_a_tile_may_be_kept_only_under_the_maps_own_version(sign_in_town):
    api = sign_in_town().request
    ground = api.get("/v1/map/ground").json()
    south, west, north, east = ground["bounds"]
    assert south < 38.88 < north
    assert west < -77.1 < east
    kept = api.get(f"/v1/map/tiles/11/585/783?version={ground['drawing']['version']}")
    assert "Route 9" in [figure[0] for figure in kept.json()["major"]]
    assert "immutable" in kept.headers["cache-control"]
    stale = api.get("/v1/map/tiles/11/585/783?version=0", headers={"Accept-Encoding": "identity"})
    assert (stale.headers["cache-control"], stale.json()) == ("no-store", kept.json())
    assert "only at zooms" in api.get("/v1/map/tiles/12/0/0").json()["detail"]
    assert api.get("/v1/map/outlines?layer=none").status == 404
