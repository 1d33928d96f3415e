"""What cannot be read is kept with its reason, and the next alarm flows."""

import json
import os
import shutil
import subprocess

import pytest

from tests.support.county import incident_of, lines, produce, send, somewhere
from tests.support.stack import rows, tocsin, wait_for
from tocsin_common import topics


def test_each_bad_record_becomes_a_dead_letter_and_the_next_alarm_flows(county):
    bad = {
        b'{"text": "cut o': "not valid JSON",
        b'{"text": "caf\xe9 on fire"}': "not UTF-8",
        None: "no value",
        b'{"id": "wordless", "lat": 1}': "neither `text` nor `type`",
        b'"only a string"': "JSON object",
        b'{"text": "lost?", "centre": "elsewhere"}': "no centre 'elsewhere'",
        b"[" * 100_000: "nested",
    }
    before = len(rows(county, "dead-letters"))
    good = json.dumps({"id": "after-bad", "text": "car crash", **somewhere()}).encode()
    produce(county, topics.ALARMS_IN, *bad, good)

    wait_for(lambda: len(rows(county, "dead-letters")) == before + len(bad))
    letters = rows(county, "dead-letters")[before:]
    for raw, reason in bad.items():
        (letter,) = [each for each in letters if reason in each["reason"]]
        assert letter["raw"] == (raw or b"").decode(errors="backslashreplace")[: 64 * 2**10]
    assert wait_for(lambda: incident_of(county, "after-bad"))["services"] == ["traffic"]


def test_rubbish_on_an_inner_topic_does_not_stop_its_reader(county):
    produce(county, topics.DEDUP_COMMANDS, b"no event at all")

    wait_for(lambda: any(each["raw"] == "no event at all" for each in rows(county, "dead-letters")))
    send(county, {"id": "after-rubbish", "text": "car crash", **somewhere()})
    assert incident_of(county, "after-rubbish")["dispatchers"]


def test_an_alarm_with_a_bad_optional_field_is_kept_without_it_and_flagged(county):
    alarm = {"id": "lat-91", "text": "car \u0000crash \ud83d", "lat": 91, "lon": 10}
    produce(county, topics.ALARMS_IN, json.dumps(alarm).encode())

    incident = wait_for(lambda: incident_of(county, "lat-91"))
    assert incident["lat"] is None
    assert any("`lat`" in flag["detail"] for flag in incident["flags"])


def test_a_dead_letter_is_mended_and_resent(county):
    done = tocsin(county, "send", "-", "--wait", input=lines({"id": "mend-me"}), check=False)
    assert (done.returncode, "row 1" in done.stderr) == (1, True)
    (letter,) = [each for each in rows(county, "dead-letters") if "mend-me" in each["raw"]]

    mended = lines({"id": "mend-me", "text": "car crash", **somewhere()})
    tocsin(county, "dead-letters", "--resend", letter["id"][:12], "--mended", "-", input=mended)

    assert wait_for(lambda: incident_of(county, "mend-me"))
    assert letter["id"] not in [each["id"] for each in rows(county, "dead-letters")]


def test_a_file_that_cannot_be_read_ends_with_status_2(county, tmp_path):
    done = tocsin(county, "send", tmp_path / "absent.jsonl", check=False)
    assert (done.returncode, "absent.jsonl" in done.stderr) == (2, True)


@pytest.mark.skipif(not shutil.which("kcat") and not os.environ.get("CI"), reason="it needs kcat")
def test_a_record_that_the_kafka_client_cannot_unpack_does_not_block_its_partition(county):
    kcat = ["kcat", "-P", "-b", county.settings.kafka, "-t", topics.ALARMS_IN, "-p", "0"]
    subprocess.run([*kcat, "-H", b"\xff=1"], input=b'{"text": "car crash"}', check=True)
    subprocess.run(kcat, input=b'{"id": "after-header", "text": "car crash"}', check=True)

    assert wait_for(lambda: incident_of(county, "after-header"))
    wait_for(lambda: any("unpacked" in each["reason"] for each in rows(county, "dead-letters")))
