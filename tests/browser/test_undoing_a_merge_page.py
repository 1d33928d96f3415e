from contextlib import closing

from playwright.sync_api import expect

from tests.support.county import send
from tests.support.desks import desk, raise_alarms
from tests.support.stack import rows, tocsin

FIRE = {"text": "house on fire", "dispatcher": "fire-1"}
GAS = {"text": "smell of gas in the street", "dispatcher": "fire-2", "postal_code": "99999"}


def test_an_undone_merge_gives_back_log_dispatcher_and_calls_and_a_line_moves(
    sign_in, county, integrator
):
    def log(id, incident, text):
        send(county, {"id": id, "incident": incident, "text": text}, flags=["--messages"])

    def press(scope, name):
        scope.get_by_role("button", name=name, exact=True).first.click()

    with closing(desk(county, "supervisor")) as client:
        fire, gas = (raise_alarms(county, integrator, client, each) for each in (FIRE, GAS))
    log("undo-before", gas, "patient is on warfarin")
    tocsin(county, "merge", gas, fire)
    log("undo-during", fire, "key is under the mat")

    sign_in("dispatcher", "fire-2")  # An incident does not go back to an empty seat.
    page = sign_in("dispatcher", "fire-1")
    page.goto(f"/#/incidents/{gas}")
    expect(page.get_by_role("button", name="Undo merge", exact=True)).to_be_visible()
    page.goto(f"/#/incidents/{fire}")
    dialog = page.get_by_role("dialog")
    facts, lines, timeline, chains = (
        page.get_by_role("region", name=name, exact=True)
        for name in ("Facts", "Log", "Timeline", "Call chains")
    )
    expect(lines).to_contain_text("warfarin")
    expect(chains).to_contain_text("gas technician")
    press(page, f"Undo merge of {gas}")
    press(dialog, "Undo merge")
    expect(page.get_by_role("heading", level=1)).to_have_text(gas)
    expect(timeline).to_contain_text(f"Merge undone: {gas} is apart from {fire} again")
    expect(timeline).to_contain_text(f"fire-2 held fire for {gas} before it was merged")
    expect(facts).to_contain_text("fire-2")
    expect(chains).to_contain_text("gas technician")
    expect(lines.get_by_role("listitem")).to_contain_text(["warfarin"])

    page.goto(f"/#/incidents/{fire}")
    expect(lines).to_contain_text("under the mat")
    expect(lines).not_to_contain_text("warfarin")
    expect(chains).not_to_contain_text("gas technician")
    press(lines, "Move")
    dialog.get_by_label("Find by number").fill(gas)
    dialog.get_by_label("Open incidents").select_option(gas)
    press(dialog, "Move")
    expect(lines.get_by_role("listitem")).to_have_count(0)
    expect(timeline).to_contain_text(f"A log line moved from {fire} to {gas}")
    page.goto(f"/#/incidents/{gas}")
    expect(lines.get_by_role("listitem")).to_have_count(2)
    expect(lines).not_to_contain_text("ch …")
    expect(timeline).to_contain_text(f"A log line moved from {fire} to {gas}")

    tocsin(county, "move-line", gas, "undo-before", fire)
    tocsin(county, "merge", gas, fire)
    assert rows(county, "unmerge", gas)[0]["status"] == "open"
    for id, words in ((fire, (True, False)), (gas, (False, True))):
        exported = tocsin(county, "export", id, "--format", "eido").stdout
        assert ("warfarin" in exported, "under the mat" in exported) == words
        tocsin(county, "close", id)
