"""Every event that a release wrote is read whole, on any date, and a loss would be seen."""

import json
from zipfile import ZipFile

import pytest
from pydantic import Field, create_model

from compatibility.answers import lost_fields, lost_values
from compatibility.releases import BACKUP, RECORDED, STORED, load, releases
from compatibility.stored.reopening import Reopened
from compatibility.stored.servers import as_bytes
from tocsin_common import topics
from tocsin_common.events import PAYLOADS, Event
from tocsin_common.events.envelope import UnreadableEventError

FIRST = RECORDED / "e674b8c"


def losses(release):
    for record in load(release / STORED)["topics"]["records"]:
        if record["topic"] not in topics.INBOUND:
            written = json.loads(raw := as_bytes(record["value"]))
            yield from lost_values(written, json.loads(Event.decode(raw).encode()), written["type"])


@pytest.mark.parametrize("release", releases(), ids=lambda path: path.name)
def test_every_recorded_event_is_read_whole(release):
    assert len(load(release / STORED)["topics"]["records"]) > 200
    assert list(losses(release)) == []


def replace_closing(monkeypatch, **fields):
    changed = create_model("Closed", __base__=PAYLOADS["incident.closed"], **fields)
    monkeypatch.setitem(PAYLOADS, "incident.closed", changed)


def test_an_event_that_loses_a_field_is_caught(monkeypatch):
    replace_closing(monkeypatch, why=(str, Field("", exclude=True)))
    assert set(losses(FIRST)) == {"incident.closed.data.why is gone"}


def test_an_event_that_can_no_longer_be_read_is_caught(monkeypatch):
    replace_closing(monkeypatch, never_written=(str, ...))
    with pytest.raises(UnreadableEventError, match="never_written"):
        list(losses(FIRST))


def test_a_lost_alarm_a_forgotten_unit_and_a_retyped_field_are_caught():
    then, now = (load(FIRST / STORED)["answers"] for _ in range(2))
    fire = next(each for each in now["tocsin incidents"] if "fire" in each["alarms"])
    fire["alarms"].remove("fire-again")
    next(each for each in now["tocsin units"] if each["id"] == "E4")["incident"] = None
    now["tocsin dead-letters"].clear()
    faults = "\n".join(lost_values(then, now))
    assert ".alarms[1] is gone" in faults
    assert f".incident was {fire['id']!r}, and is now None" in faults
    assert ".tocsin dead-letters[0] is gone" in faults
    now["tocsin status"][0]["services"] = 10
    retyped = lost_fields(then["tocsin status"], now["tocsin status"])
    assert list(retyped) == ["[].services was a list, and is now a number"]


def test_a_record_is_as_fresh_in_any_year(tmp_path):
    record = Reopened(FIRST, 4_118_126_400, "http://127.0.0.1:1")  # Noon on 1 July 2100.
    record.write_backup(tmp_path / BACKUP)
    with ZipFile(tmp_path / BACKUP) as backup:
        assert json.loads(backup.read("manifest.json"))["taken_at"].startswith("2100-07-01T1")
    assert "2100-07-01 11:5" in record.database
    assert min(each["timestamp"] for each in record.topics["records"]) > 4_118_120_000_000
    assert record.answers["tocsin timeline fire"][0]["at"].startswith("2100-07-01")
