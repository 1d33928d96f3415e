from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from tocsin_common.centre.dedup import Dedup
from tocsin_common.model import Incident, Typing
from tocsin_console.calls.form import Draft, time_of
from tocsin_console.calls.likeness import alike

ZONE = ZoneInfo("America/New_York")
NOW = datetime(2026, 3, 10, 0, 2, tzinfo=ZONE).astimezone(UTC)
FIRE = Typing(services=("fire",), keywords=("fire",), urgency=4)


def reasons(call, minutes=2, keywords=("fire",), **incident):
    raised = NOW - timedelta(minutes=minutes)
    fields = {"id": "c-1", "number": 1, "services": ["fire"], "urgency": 4, "raised_at": raised}
    open = [Incident(**fields, keywords=keywords, **incident)]
    found = alike(Draft(**call).alarm("a", NOW), FIRE, open, Dedup())
    return found[0].reasons if found else None


def test_an_open_incident_at_the_same_spot_is_offered_whatever_its_age_and_type():
    corner = {"address": "Main St & 1st Ave"}
    assert reasons(corner, 600, (), address="1ST AVENUE/MAIN STREET") == ["same address"]
    assert reasons({"lat": 10, "lon": 10}, 600, (), lat=10.004, lon=10) == ["445 m away"]


def test_the_same_street_needs_a_keyword_or_a_near_time():
    street = {"address": "Main Street"}
    assert reasons(street, 600, address="40 Main St Apt 2") == ["same street", "also fire"]
    assert reasons(street, 600, (), address="40 Main St") is None
    assert reasons({"address": "42 St"}, address="43 St") is None


def test_a_keyword_alone_counts_only_until_the_call_has_another_place():
    assert reasons({}, address="40 Main St") == ["also fire", "2 min apart"]
    assert reasons({"address": "9 Oak Rd"}, address="40 Main St") is None


def test_a_drill_is_never_offered_for_a_real_call():
    assert reasons({"address": "9 Oak Rd"}, address="9 Oak Rd", alarm_status="exercise") is None


@pytest.mark.parametrize(
    ("text", "minutes_ago"), [("23:58", 4), ("0:01", 1), ("00:04", 0), ("2026-03-09 23:02", 60)]
)
def test_a_time_is_read_by_the_centres_clock_across_midnight(text, minutes_ago):
    assert time_of(text, NOW, ZONE) == NOW - timedelta(minutes=minutes_ago)


@pytest.mark.parametrize("text", ["03:00", "2026-03-11 00:00", "0001-01-01", "soon", ":", "25:00"])
def test_an_unlikely_time_is_refused(text):
    with pytest.raises(ValueError, match="time"):
        time_of(text, NOW, ZONE)


def test_the_form_keeps_zeroes_and_its_caller():
    alarm = Draft(text="x", casualties=0, caller_age=0, attachments=["a:b"]).alarm("a", NOW)
    assert (alarm.casualties, alarm.caller.age, alarm.attachments[0].uri) == (0, 0, "a:b")
