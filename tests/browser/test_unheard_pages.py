"""A request with no answer and a rejected alarm, from the board to their settling."""

import json
from datetime import UTC, datetime, timedelta
from uuid import uuid4

from playwright.sync_api import expect

from tests.browser.test_desk_pages import publish
from tests.support.county import incident_of, send, somewhere
from tests.support.stack import rows, wait_for
from tocsin_common import topics


def needs(page, kind, incident=None):
    items = page.request.get("/v1/attention").json()["items"]
    return [each for each in items if (each["kind"], each["incident"]) == (kind, incident)]


def test_a_line_corrected_to_a_request_needs_attention_until_it_is_marked(sign_in, county):
    alarm, said = uuid4().hex, datetime.now(UTC).replace(microsecond=0) - timedelta(minutes=5)
    send(county, {"id": alarm, "text": "barn on fire", **somewhere()})
    id = wait_for(lambda: incident_of(county, alarm))["id"]
    line = {"id": "m-1", "incident": id, "at": said.isoformat(), "text": "ROOF IS OUT OF REACH"}
    send(county, line, flags=["--messages"])
    page = sign_in()
    page.goto(f"/#/incidents/{id}")
    log = page.get_by_role("list", name="Lines, the newest first")
    row = log.get_by_role("listitem").filter(has_text="OUT OF REACH")

    def correct(type):
        row.get_by_role("button", name="Correct").click()
        page.get_by_role("dialog").get_by_label("Type").select_option(type)
        page.get_by_role("dialog").get_by_role("button", name="Save").click()

    correct("request")
    expect(row).to_contain_text("no answer")
    (need,) = needs(page, "unanswered", id)
    assert (datetime.fromisoformat(need["since"]), "OUT OF REACH" in need["why"]) == (said, True)
    row.get_by_role("button", name="Mark answered").click()
    expect(row).to_contain_text("✓ answered")
    assert needs(page, "unanswered", id) == []
    row.get_by_role("button", name="Mark not answered").click()
    expect(row).to_contain_text("no answer")
    rows(county, "answered", id, "m-1")
    assert needs(page, "unanswered", id) == []
    rows(county, "answered", id, "m-1", "--not")
    page.goto("/#/radio")
    flagged = page.locator(".radio .notice.danger li").filter(has_text="OUT OF REACH")
    expect(flagged.get_by_role("button", name="Mark answered")).to_be_visible()
    flagged.get_by_role("button", name="Mark answered").click()
    wait_for(lambda: not needs(page, "unanswered", id))
    rows(county, "answered", id, "m-1", "--not")
    page.goto(f"/#/incidents/{id}")
    correct("update")
    wait_for(lambda: not needs(page, "unanswered", id))
    expect(row).not_to_contain_text("no answer")
    rows(county, "close", id)


def test_a_rejected_alarm_needs_attention_and_its_letter_leads_to_its_incident(sign_in, county):
    id = uuid4().hex
    publish(county, topics.ALARMS_IN, json.dumps({"id": id, "words": "shed alight"}).encode())
    page = sign_in()
    expect(page.get_by_text("shed alight").first).to_be_visible()
    page.goto("/#/dead-letters")
    page.get_by_label("Show those resent").check()
    row = page.get_by_role("row").filter(has_text=id)
    row.get_by_role("button").click()
    mended = {"id": id, "text": "shed on fire", **somewhere()}
    page.get_by_label("Record").fill(json.dumps(mended))
    page.get_by_role("button", name="Resend").click()
    expect(row.get_by_role("link")).to_be_visible()
    assert not any("shed alight" in each["why"] for each in needs(page, "rejected-alarm"))
    (letter,) = [each for each in rows(county, "dead-letters", "--all") if id in each["raw"]]
    (incident,) = letter["incidents"]
    assert row.get_by_role("link").get_attribute("href").endswith(incident)
    report = page.request.get(f"/v1/incidents/{incident}/report").json()
    times = [report["times"]["raised"], report["times"]["received"], letter["at"]]
    assert len(set(map(datetime.fromisoformat, times))) == 1
    rows(county, "close", incident)
