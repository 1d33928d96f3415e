"""Coverage and move-ups on the units page, with two dispatchers and a crew."""

from playwright.sync_api import expect

from tests.support.stack import rows, tocsin, wait_for


def test_a_gap_is_shown_and_a_move_up_mends_it(sign_in_town, town, switchboard):
    page, stale = sign_in_town(), sign_in_town()
    for each in (page, stale):
        each.goto("/#/units")
    panel = page.get_by_role("region", name="Coverage")
    engines = panel.get_by_role("group", name="engine")
    expect(engines).not_to_contain_text("⚠")
    expect(engines).to_contain_text("engine within 4 min")
    heard = len(switchboard.calls)

    def paged():
        return [each["text"] for each in switchboard.calls[heard:] if each["line"] == "E1"]

    try:
        for unit in ("E4", "E2"):
            tocsin(town, "unit", "status", unit, "out-of-service")
        expect(engines).to_contain_text("⚠ Westfield")
        expect(page.get_by_role("region", name="Map")).to_contain_text("%")
        gaps = [row for row in rows(town, "coverage") if not row["covered"]]
        assert ("engine", "Westfield") in [(row["type"], row["area"]) for row in gaps]
        expect(stale.get_by_role("button", name="Order it: E1 to Station 2")).to_be_visible()
        stale.route("**/v1/coverage*", lambda _: None)

        engines.get_by_role("button", name="Order it: E1 to Station 2").click()
        moves = panel.get_by_role("group", name="Move-ups")
        expect(moves).to_contain_text("E1 is ordered to Station 2")
        assert "move up to Station 2" in wait_for(paged)[0]
        expect(engines).to_contain_text("⚠ Westfield")
        stale.get_by_role("button", name="Order it: E1 to Station 2").click()
        expect(stale.locator("#notices")).to_contain_text("E1 is already moved up to Station 2")

        crew = sign_in_town("responder", "E1")
        crew.goto("/#/crew")
        expect(crew.get_by_text("Move up to Station 2")).to_be_visible()
        crew.get_by_role("button", name="We are there").click()
        expect(moves).to_contain_text("E1 stands by at Station 2")
        expect(engines).not_to_contain_text("⚠ Westfield")

        moves.get_by_role("button", name="Send back: E1").click()
        expect(engines).to_contain_text("⚠ Westfield")
        wait_for(lambda: "return to your station" in paged()[-1])
    finally:
        for unit in ("E4", "E2", "E1"):
            tocsin(town, "unit", "status", unit, "out-of-service")
            tocsin(town, "unit", "status", unit, "available")
