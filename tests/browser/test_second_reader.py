"""The second reader in a running centre: missing, arriving, hanging and dying."""

import json
from contextlib import suppress

import psutil
import pytest
from playwright.sync_api import expect

from tests.support.county import incident_of, lines, send
from tests.support.stack import rows, tocsin, wait_for
from tocsin_language.model_files import FILES

#: The keyword rules make nothing of them.
WORDS = "there is a rope around my brother and his feet are off the ground"


def state(town):
    return json.loads(tocsin(town, "status", "--json", check=False).stdout)["second_reader"]


def readers(town, service):
    children = psutil.Process(town.pid(service)).children()
    return [each for each in children if "tocsin_language.reader_process" in each.cmdline()]


def typed_as(row):
    return row["urgency"], row["services"], row["keywords"]


@pytest.fixture
def bring_model(town, model):
    """The town has no model but for this."""
    folder = town.state.model_dir

    def bring():
        folder.mkdir(exist_ok=True)
        for each in sorted(model.iterdir()):
            (folder / each.name).symlink_to(each)

    yield bring
    for each in FILES:
        (folder / each.name).unlink(missing_ok=True)
    for reader in readers(town, "classifier") + readers(town, "console"):
        with suppress(psutil.NoSuchProcess):
            reader.kill()
    wait_for(lambda: state(town)["state"] == "unavailable")
    for each in rows(town, "incidents"):
        if each["status"] == "open" and each["alarms"][0].startswith("reader-"):
            tocsin(town, "close", each["id"])


def test_an_opinion_follows_its_alarm_whatever_befalls_the_reader(town, sign_in_town, bring_model):
    board = sign_in_town("supervisor")
    notice = board.get_by_label("Second reader")
    expect(notice).to_contain_text("The second reader is not working")
    assert "model.onnx is missing" in state(town)["why"]
    send(town, {"id": "reader-1", "text": WORDS, "address": "101 Mill St"})
    assert incident_of(town, "reader-1")["urgency"] < 4

    bring_model()
    wait_for(lambda: state(town)["state"] == "reading", timeout=200)
    expect(notice).to_be_hidden()
    call = {"id": "reader-2", "text": WORDS, "address": "231 Canal Rd"}
    send(town, call)
    raised = incident_of(town, "reader-2")
    assert raised["urgency"] >= 4
    assert "medical" in raised["dispatchers"]
    assert "untyped" not in [flag["code"] for flag in raised["flags"]]
    expect(board.get_by_text("Life may be at risk").first).to_be_visible()

    board.goto(f"/#/incidents/{raised['id']}")
    expect(board.get_by_text("⚠ Second reader")).to_be_visible()
    expect(board.get_by_text("The second reader gave its opinion")).to_be_visible()
    board.goto("/#/call")
    board.locator("[name=text]").fill(WORDS)
    expect(board.locator(".preview")).to_contain_text("second reader finds", timeout=120_000)

    (reader,) = readers(town, "classifier")
    reader.suspend()
    tocsin(town, "send", "-", input=lines(call | {"id": "reader-3", "address": "9 Far Away Ln"}))
    waiting = wait_for(lambda: (found := incident_of(town, "reader-3")) and found["dispatchers"])
    assert list(waiting) == list(incident_of(town, "reader-1")["dispatchers"])
    reader.kill()
    wait_for(lambda: typed_as(incident_of(town, "reader-3")) == typed_as(raised), timeout=120)
    timeline = rows(town, "timeline", incident_of(town, "reader-3")["id"])
    assert len([each for each in timeline if each.get("by_second_reader")]) == 1
