"""The integrator's guide, compression and the largest records, on a running stack."""

import base64
import json
import os
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import httpx
import pytest
from jsonschema import Draft202012Validator

from tests.support.county import produce, published, somewhere
from tests.support.stack import rows, wait_for
from tocsin_cli.commands.schemas import event_schema
from tocsin_common import topics
from tocsin_common.broker import MAX_INBOUND_BYTES
from tocsin_common.events import PAYLOADS

GUIDE = (Path(__file__).parents[2] / "docs/integrating.md").read_text()
EXAMPLES = re.findall(r"```(sh|python)\n(.*?)```", GUIDE, re.DOTALL)
CAP = """<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>{id}</identifier>
<sender>roads</sender><sent>2026-03-10T10:00:00-04:00</sent><status>Actual</status>
<msgType>Alert</msgType><scope>Public</scope><info><category>Transport</category>
<event>Car crash</event><urgency>Immediate</urgency><severity>Severe</severity>
<certainty>Observed</certainty><resource><resourceDesc>Audio</resourceDesc>
<mimeType>audio/mpeg</mimeType><derefUri>@</derefUri></resource></info></alert>"""
ROOMY = {"max_request_size": 4 * MAX_INBOUND_BYTES}


def wait_for_incidents(county, *ids):
    def reported():
        events = published(county, topics.INCIDENTS)
        alarms = [each["data"].get("alarm") for each in events]
        return {alarm["id"] for alarm in alarms if isinstance(alarm, dict)}

    wait_for(lambda: reported() >= set(ids))


@pytest.mark.parametrize(("language", "code"), EXAMPLES, ids=["kcat", "curl", "python"])
def test_the_guides_example_opens_an_incident(county, integrator, language, code):
    if "kcat" in code and not shutil.which("kcat") and not os.environ.get("CI"):
        pytest.skip("kcat is not installed")
    variables = {
        "KAFKA": county.settings.kafka,
        "INTAKE": county.url("intake"),
        "TOKEN": integrator["Authorization"].split()[1],
    }
    program = ["sh", "-ec"] if language == "sh" else [sys.executable, "-c"]
    subprocess.run([*program, code], env=os.environ | variables, check=True, timeout=60)
    wait_for_incidents(county, re.search(r"guide-\d", code)[0])


def test_records_are_read_under_each_compression(county):
    codecs = ("gzip", "snappy", "lz4", "zstd")
    for codec in codecs:
        alarm = {"id": f"packed-{codec}", "text": "car crash " * 50, **somewhere()}
        produce(county, topics.ALARMS_IN, json.dumps(alarm).encode(), compression_type=codec)
    wait_for_incidents(county, *(f"packed-{codec}" for codec in codecs))


def with_audio(id, cap=False):
    """An alarm of exactly the largest size, which does not compress."""
    alarm = {"id": id, "text": "car crash", "attachments": ["data:audio/wav;base64,@"]}
    frame = (CAP.format(id=id) if cap else json.dumps(alarm | somewhere())).encode()
    audio = base64.b64encode(random.Random(1).randbytes(MAX_INBOUND_BYTES))
    return frame.replace(b"@", audio[: MAX_INBOUND_BYTES - len(frame) + 1])


def test_an_alarm_at_the_size_limit_is_assigned_and_shown(county, integrator):
    records = with_audio("audio-kafka"), with_audio("audio-cap", cap=True)
    produce(county, topics.ALARMS_IN, *records, **ROOMY)
    url = f"{county.url('intake')}/v1/alarms"
    reply = httpx.post(url, content=with_audio("audio-http"), headers=integrator, timeout=60)
    assert reply.status_code == 202

    def assigned():
        found = [each for each in rows(county, "incidents") if each["dispatchers"]]
        return {id for each in found for id in each["alarms"]}

    wait_for(lambda: assigned() >= {"audio-kafka", "audio-cap", "audio-http"})


def test_a_record_that_unpacks_past_the_limit_does_not_block_its_partition(county):
    huge = json.dumps({"id": "unpacks", "text": "a" * 3 * MAX_INBOUND_BYTES}).encode()
    after = json.dumps({"id": "after-huge", "text": "car crash", **somewhere()}).encode()
    produce(county, topics.ALARMS_IN, huge, after, key=b"one", compression_type="zstd", **ROOMY)

    wait_for_incidents(county, "after-huge")
    letters = [each["data"] for each in published(county, topics.DEAD_LETTERS)]
    (letter,) = [each for each in letters if "unpacks" in each["raw"][:20]]
    assert ("over the limit" in letter["reason"], letter["truncated"]) == (True, True)


def test_real_events_fit_their_schemas(county):
    alarm = {"id": "schema-1", "text": "house on fire", "casualties": 2, **somewhere()}
    message = {"incident": "schema-1", "text": "E4 AT SCENE"}
    produce(county, topics.ALARMS_IN, json.dumps(alarm).encode(), b"{")
    produce(county, topics.MESSAGES_IN, json.dumps(message).encode())
    wanted = {"incident.opened", "message.queued", "record.rejected"}

    def samples():
        latest = {each["type"]: each for each in published(county, *topics.BY_CENTRE)}
        return latest if latest.keys() >= wanted else None

    for name, event in wait_for(samples).items():
        validator = Draft202012Validator(event_schema(PAYLOADS[name]))
        validator.validate(event)
        assert not validator.is_valid(event | {"data": {"why": 1}})
