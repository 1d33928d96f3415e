"""The key questions, from the call form to the crew and the report."""

import httpx
from playwright.sync_api import expect

from tests.support.county import incident_of
from tests.support.stack import rows, tocsin, wait_for


def questions(page):
    return page.get_by_role("region", name="Key questions")


def chosen(page, question):
    return questions(page).get_by_role("group", name=question).locator("[aria-pressed=true]")


def test_answers_raise_a_call_that_was_sent_and_reach_its_crew(town, sign_in_town, switchboard):
    taker = sign_in_town("call-taker")
    taker.goto("/#/call")
    words = taker.get_by_label("What is happening")
    words.fill("my baby isnt breathing")
    expect(questions(taker)).to_contain_text("CPR for a baby")
    expect(questions(taker)).to_contain_text("not a certified protocol")
    expect(taker.get_by_role("main")).not_to_contain_text("Push hard and fast")
    questions(taker).get_by_role("button", name="español").click()
    expect(questions(taker)).to_contain_text("RCP para un bebé")

    words.fill("")
    words.press_sequentially("sick person", delay=1)
    expect(questions(taker).get_by_role("group", name="Is the person awake")).to_be_visible()
    expect(chosen(taker, "awake")).to_have_count(0)
    taker.get_by_role("combobox", name="Address").fill("22 Orchard Ln")
    questions(taker).get_by_role("button", name="Older").click()
    taker.keyboard.press("Control+Enter")
    link = questions(taker).get_by_role("link")
    id = link.inner_text()
    try:
        expect(words).to_be_focused()
        expect(chosen(taker, "How old")).to_contain_text("Older")
        tocsin(town, "dispatch", id, "E6")
        taker.keyboard.press("Alt+q")
        taker.keyboard.type("nn")
        expect(questions(taker)).to_contain_text("CPR for a teenager or adult")
        expect(questions(taker)).to_contain_text("5 life at risk")
        expect(questions(taker)).not_to_contain_text("Not on the incident yet")
        paged = "for E6. CARDIAC ARREST."
        (call, *_) = wait_for(lambda: [c for c in switchboard.calls if paged in c["text"]])
        assert "Answers: not awake, not breathing normally, teenager or adult" in call["text"]
        crew = sign_in_town("responder", "E6")
        crew.goto("/#/crew")
        expect(crew.get_by_text("⚠ CARDIAC ARREST")).to_be_visible()

        desk = sign_in_town("dispatcher", "ems-1")
        desk.goto(f"/#/incidents/{id}")
        breathing = questions(desk).get_by_role("group", name="Are they breathing")
        breathing.get_by_role("button", name="Yes").click()
        expect(breathing).to_contain_text("The answers differ")
        expect(questions(taker)).to_contain_text("Also answered: breathing normally")
        expect(desk.get_by_text("⚠ CARDIAC ARREST")).to_be_visible()
        breathing.get_by_role("button", name="Keep only").click()
        expect(desk.get_by_role("region", name="Timeline")).to_contain_text(
            "no longer cardiac-arrest"
        )
        expect(crew.get_by_text("⚠ CARDIAC ARREST")).to_have_count(0)

        taker.reload()
        expect(chosen(taker, "awake")).to_contain_text("No")
        taker.context.set_offline(True)
        questions(taker).get_by_role("group", name="awake").get_by_role("button").first.click()
        expect(questions(taker)).to_contain_text("The console does not answer")
        taker.context.set_offline(False)
        expect(desk.get_by_role("region", name="Timeline")).to_contain_text("urgency falls from 5")
        desk.goto(f"/#/incidents/{id}/report")
        expect(desk.get_by_role("region", name="Answers")).to_contain_text("breathing normally")
    finally:
        tocsin(town, "close", id)


def test_an_integrators_answers_wait_for_their_alarm(town):
    (made,) = rows(town, "token", "create", "triage", "--role", "integrator")
    headers = {"Authorization": f"Bearer {made['token']}"}
    names = {"id": "asked-first", "source": "phone"}
    with httpx.Client(base_url=f"{town.url('intake')}/v1/", headers=headers) as client:
        refused = client.post("answers", json=names | {"answers": {"weapon": "maybe"}})
        assert (refused.status_code, "yes, no, unknown" in refused.text) == (422, True)
        client.post("answers", json=names | {"answers": {"weapon": "yes"}}).raise_for_status()
        alarm = names | {"text": "loud party", "address": "90 Canal Rd", "answers": {"hurt": "yes"}}
        client.post("alarms", json=alarm).raise_for_status()
        wait_for(lambda: "weapon" in (incident_of(town, "asked-first") or {}).get("keywords", ()))
        incident = incident_of(town, "asked-first")
        tocsin(town, "close", incident["id"])
        assert (incident["urgency"], incident["services"]) == (4, ["police", "medical"])
        client.post("answers", json=names | {"answers": {"weapon": "no"}}).raise_for_status()
    late = "phone:asked-first were not taken: its incident is closed"
    wait_for(lambda: [each for each in rows(town, "dead-letters") if late in each["reason"]])
