from pathlib import Path
from uuid import uuid4

from playwright.sync_api import expect

from tests.support.county import somewhere

MARKUP = "<img src=x onerror=alert(1)><b>now</b>"


def test_a_call_is_worked_from_the_form_to_the_library_and_markup_stays_text(sign_in):
    page, place, word = sign_in("supervisor"), somewhere(), f"lane{uuid4().hex[:8]}"
    markup = page.locator("main img[src=x], main b")

    page.get_by_role("link", name="Take a call").click()
    page.get_by_label("What is happening").fill(f"house on fire in {word} {MARKUP}")
    page.get_by_label("Position").fill(f"{place['lat']}, {place['lon']}")
    page.get_by_label("Name", exact=True).fill("<b>Caller</b>")
    page.keyboard.press("Control+Enter")
    page.locator("main a[href^='#/incidents/']").first.click()

    page.get_by_label("Log line").fill(f"FIRE IS OUT {MARKUP}")
    page.keyboard.press("Enter")
    expect(page.get_by_role("list", name="Lines")).to_contain_text(f"FIRE IS OUT {MARKUP}")
    page.get_by_role("button", name="Close", exact=True).click()
    page.get_by_role("dialog").get_by_role("textbox").fill("all units are home")
    page.get_by_role("button", name="Close incident").click()
    expect(page.get_by_role("dialog")).to_have_count(0)
    expect(markup).to_have_count(0)

    page.get_by_role("link", name="Printable report").click()
    for part, words in {
        "Facts": "closed",
        "Key times": "Dispatcher assigned",
        "Alarms": f"{word} {MARKUP}",
        "Log": f"FIRE IS OUT {MARKUP}",
        "Decisions": "all units are home",
    }.items():
        expect(page.locator(".report").get_by_role("region", name=part)).to_contain_text(words)
    page.get_by_role("button", name="Keep as case study").click()
    page.get_by_label("Title").fill(MARKUP)
    page.get_by_label("Lessons").fill(f"Ask about pets {MARKUP}")
    page.get_by_label("Tags").fill("<b>night</b>, pets")
    page.get_by_role("button", name="Keep", exact=True).click()
    expect(page.get_by_role("heading", name=f"Case study: {MARKUP}")).to_be_visible()
    expect(markup).to_have_count(0)

    page.get_by_role("link", name="Library").click()
    page.get_by_label("Search case studies").fill(word)
    with page.expect_response(lambda reply: word in reply.url):
        page.keyboard.press("Enter")
    expect(page.get_by_role("article")).to_have_count(1)
    expect(page.get_by_role("article")).to_contain_text(f"Ask about pets {MARKUP}")
    expect(markup).to_have_count(0)
    page.get_by_role("button", name="Remove").click()
    page.get_by_role("dialog").get_by_role("button", name="Remove").click()
    expect(page.get_by_role("article")).to_have_count(0)

    page.get_by_role("link", name="Statistics").click()
    expect(page.get_by_role("img", name="By hour of the week")).to_be_visible()
    by_type = page.get_by_role("region", name="By type")
    by_type.get_by_text("Numbers as a table").click()
    expect(by_type.get_by_role("table")).to_contain_text("structure-fire")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download incidents").click()
    assert word in Path(download.value.path()).read_text(encoding="utf-8-sig")
