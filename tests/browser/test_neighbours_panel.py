"""The example's neighbour has no contact, so the dispatcher makes the call."""

from playwright.sync_api import expect

from tests.browser.test_operations_pages import desk, fill_in, open_fire, region  # noqa: F401


def test_a_neighbour_with_no_contact_is_called_by_the_dispatcher(desk, open_fire):  # noqa: F811
    id = open_fire()

    def calls():
        rows = desk.request.get("/v1/attention").json()["items"]
        return [e["why"] for e in rows if (e["incident"], e["kind"]) == (id, "call-neighbour")]

    def press(label):
        aid.get_by_role("button", name=f"{label}: Westfield Fire").click()

    aid, awaited = region(desk, "Mutual aid"), region(desk, "Neighbours to hear from")
    desk.get_by_role("button", name="Ask the neighbours").click()
    fill_in(desk, "Ask", neighbour="westfield-fire", unit_type="boat", count="2")
    expect(awaited).to_contain_text("Call Westfield Fire for 2 boat")
    expect(region(desk, "Command")).to_contain_text("Not called")
    for name in ("Command", "Mutual aid", "Timeline"):
        expect(region(desk, name)).not_to_contain_text("dispatched", ignore_case=True)
    assert calls()[0].startswith("Call Westfield Fire for 2 boat")

    press("Fewer")
    fill_in(desk, "Record", count="1")
    expect(awaited).to_have_count(0)
    expect(region(desk, "Command")).to_contain_text("1 boat: Agreed")
    assert calls() == []
    press("On its way")
    expect(region(desk, "Timeline")).to_contain_text("1 boat from westfield-fire: on its way")
    press("Declined")
    fill_in(desk, "Record")
    expect(aid).to_contain_text("no neighbour is being asked")
    assert "no neighbour is being asked" in calls()[0]
