import json
from datetime import UTC, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.model import Alarm
from tocsin_intake.reading.json_rows import rows_of_document
from tocsin_intake.reading.reader import Reader
from tocsin_intake.reading.rows import Row, UnreadableError

NOW = datetime(2026, 3, 10, 15, tzinfo=UTC)
NORTH = Centre(id="north", time_zone="America/New_York")
SOUTH = Centre(id="south-east")


def read(fields, centres=(NORTH,), topic=topics.ALARMS_IN):
    return Reader({each.id: each for each in centres}, topic, "file", NOW).read(Row(7, b"", fields))


def test_only_text_or_a_type_is_needed():
    assert read({"type": "fire"}).item == Alarm(id="file-7", source="unknown", at=NOW, type="fire")


@pytest.mark.parametrize(
    "written",
    ["2026-03-09T23:58:02-04:00", "2026-03-09 23:58:02", "03/09/2026 11:58:02 PM", 1773115082],
)
def test_a_time_with_no_zone_is_in_the_centres(written):
    assert read({"text": "x", "at": written}).item.at == datetime(2026, 3, 10, 3, 58, 2, tzinfo=UTC)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("lat", 91),
        ("lon", "NaN"),
        ("at", "soon"),
        ("urgency", 9),
        ("urgency", True),
        ("services", ["coastguard"]),
        ("status", "maybe"),
        ("caller", "someone"),
        ("address", {"street": "Mill St"}),
    ],
)
def test_a_bad_optional_field_is_set_aside_and_flagged(field, value):
    alarm = read({"text": "x", field: value}).item
    assert getattr(alarm, field) == getattr(read({"text": "x"}).item, field)
    assert alarm.extra == {field: value}
    assert f"`{field}`" in alarm.flags[0].detail


def test_the_centre_is_needed_when_there_are_several():
    with pytest.raises(UnreadableError, match="`centre` is needed; choose from north, south-east"):
        read({"text": "x"}, (NORTH, SOUTH))


def test_a_messages_centre_follows_from_its_incident():
    message = {"text": "x", "incident": "south-east-12"}
    assert read(message, (NORTH, SOUTH), topics.MESSAGES_IN).centre == "south-east"


def test_long_ids_stay_apart():
    ids = {read({"text": "x", "id": "a" * 5000 + end}).item.id for end in "12"}
    assert len(ids) == 2
    assert max(map(len, ids)) < 500


_TEXT = st.text(st.characters(exclude_categories=()), max_size=8)
_VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | _TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(_TEXT, inner, max_size=3),
    max_leaves=5,
)


@given(st.dictionaries(st.sampled_from(sorted(Alarm.model_fields.keys() - {"text"})), _VALUES))
def test_any_alarm_with_text_is_kept_and_reads_back_the_same(fields):
    (row,) = rows_of_document(json.dumps(fields | {"text": "help"}).encode())
    first = read(row.fields)
    (again,) = rows_of_document(first.record(topics.ALARMS_IN).value)
    assert read(again.fields) == first


def test_the_whole_form_reads_back_the_same():
    alert = {"kind": "cancel", "references": ["a:1"], "polygons": [[[1, 2], [3, 4], [5, 6]]]}
    links = ["https://example.org/a.wav", {"url": "https://example.org/b.jpg", "size": "12"}]
    first = read(
        {"text": "x", "device": 7, "casualties": "2", "extent": "two floors"}
        | {"attachments": links, "alert": alert}
    )
    alarm = first.item
    assert (alarm.device, alarm.casualties, alarm.extent) == ("7", 2, "two floors")
    assert [(each.uri[-5:], each.size) for each in alarm.attachments] == [
        ("a.wav", None),
        ("b.jpg", 12),
    ]
    assert (alarm.alert.kind, alarm.extra, alarm.flags) == ("cancel", {}, ())
    assert read(json.loads(first.record(topics.ALARMS_IN).value)) == first


@pytest.mark.parametrize("foreign", [True, "red", {"level": 3}])
def test_a_senders_own_alert_field_is_simply_kept(foreign):
    alarm = read({"text": "x", "alert": foreign}).item
    assert (alarm.alert, alarm.extra, alarm.flags) == (None, {"alert": foreign}, ())


@pytest.mark.parametrize(
    ("written", "source"),
    [
        ("9-1-1", "phone"),
        ("Text Message", "sms"),
        ("VideoAlarmPole", "video-alarm-pole"),
        ("another center", "centre"),
        ("Flood Gauge", "flood-gauge"),
    ],
)
def test_a_source_is_known_by_its_usual_names(written, source):
    assert read({"text": "x", "source": written}).item.source == source


@pytest.mark.parametrize(
    ("fields", "flags"),
    [
        ({"abandoned": True}, ["abandoned-call"]),
        ({"type": "911 HANG-UP"}, ["abandoned-call"]),
        ({"caller": {"phone": "+17035550142"}}, ["silent-call"]),
        ({"text": "open line, a struggle is heard"}, ["silent-call"]),
        ({"text": "abandoned vehicle", "abandoned": False}, []),
        ({"text": "silent alarm at the bank"}, []),
    ],
)
def test_a_call_in_which_nobody_spoke_is_kept_and_flagged(fields, flags):
    first = read(fields)
    assert [flag.code for flag in first.item.flags] == flags
    assert read(json.loads(first.record(topics.ALARMS_IN).value)) == first
