"""The caller, device and address tables, and the rule on many calls from one number."""

from datetime import UTC, datetime, timedelta
from itertools import permutations

import pytest

from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.centre.faults import CentreFileError
from tocsin_common.centre.loading import load_centre
from tocsin_common.model import Alarm
from tocsin_intake.reading.json_rows import rows_of_document
from tocsin_intake.reading.reader import Reader
from tocsin_intake.reading.rows import Row
from tocsin_intake.repeats import RepeatedCalls
from tocsin_language import Language

NOW = datetime(2026, 3, 10, 15, tzinfo=UTC)
HOME = {"address": "400 Mill St", "postal_code": "22222", "lat": 38.88, "lon": -77.1}
CALLER = {"caller": {"phone": "+17035550142"}}
TOWN = Centre(
    id="town",
    intake={
        "callers": [
            {"phone": "(703) 555-0142", **HOME},
            {"device": "Pole-7", "address": "Main St & 1st Ave"},
        ],
        "addresses": [
            {"address": "1st Avenue / Main Street", "lat": 1, "lon": 2},
            {"address": "5 Oak Rd, Easton", "postal_code": "11111", "lat": 3, "lon": 4},
            {"address": "5 Oak Rd, Weston", "postal_code": "33333", "lat": 5, "lon": 6},
        ],
    },
)


def read(fields, centre=TOWN):
    reader = Reader({centre.id: centre}, topics.ALARMS_IN, "file", NOW)
    first = reader.read(Row(1, b"", {"text": "fire"} | fields))
    (again,) = rows_of_document(first.record(topics.ALARMS_IN).value)
    assert reader.read(again) == first
    return first.item


@pytest.mark.parametrize("phone", ["+1 703 555 0142", "703.555.0142", "tel:+17035550142"])
def test_a_known_number_fills_in_its_place_however_it_is_written(phone):
    alarm = read({"caller": {"phone": phone}})
    assert alarm.model_dump(include=set(HOME)) == HOME
    assert (alarm.caller.phone, alarm.caller.address) == (phone, "400 Mill St")


@pytest.mark.parametrize(
    ("fields", "position", "flags"),
    [
        (CALLER | {"address": "400 MILL STREET Apt 2"}, (38.88, -77.1), ["placed-by-caller"]),
        (CALLER | {"lat": 0, "lon": 0}, (38.88, -77.1), ["placed-by-caller"]),
        (CALLER | {"address": "9 Elm St"}, None, []),
        (CALLER | {"postal_code": "99999"}, None, []),
        (CALLER | {"address": "Main St & 1st Ave"}, (1, 2), ["placed-by-address"]),
        (CALLER | {"device": "pole-7"}, (1, 2), ["placed-by-device", "placed-by-address"]),
        ({"address": "5 Oak Road, Weston"}, (5, 6), ["placed-by-address"]),
        ({"address": "5 Oak Rd", "postal_code": "11111-2222"}, (3, 4), ["placed-by-address"]),
        ({"address": "5 Oak Rd"}, None, ["ambiguous-place"]),
        ({"address": "5 Oak Rd, Norton"}, None, []),
        ({"address": "Oak Rd"}, None, []),
    ],
)
def test_an_alarm_is_placed_only_where_nothing_stated_speaks_against_it(fields, position, flags):
    alarm = read(fields)
    assert (alarm.position, [flag.code for flag in alarm.flags]) == (position, flags)
    assert alarm.address == fields.get("address", alarm.address)


def test_a_stated_position_does_not_get_the_callers_home_address():
    alarm = read(CALLER | {"lat": 10, "lon": 10})
    assert (alarm.position, alarm.address, alarm.flags) == ((10, 10), None, ())


def centre_with(folder, table):
    (folder / "callers.csv").write_bytes(table)
    (folder / "centre.yaml").write_text("id: t\nregion: DE\nintake: {callers_file: callers.csv}\n")
    return load_centre(folder / "centre.yaml")


def test_a_table_is_read_as_a_spreadsheet_saves_it(tmp_path):
    table = (
        "Kunden\r\n\r\nPhone Number;Address;Latitude;LNG;ZIP\r\n030 123456;Weg 1;52,5;13,4;NA\r\n"
    )
    alarm = read(
        {"caller": {"phone": "+4930123456"}}, centre_with(tmp_path, table.encode("utf-16"))
    )
    assert (alarm.address, alarm.position, alarm.postal_code) == ("Weg 1", (52.5, 13.4), None)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (b"phone,lat,lon\n030123456,91,0\n", "callers.csv, line 2, `lat`"),
        (b"phone,address\n4.93012E+10,Weg 1\n", "rounded"),
        (b"phone,address\n030123456,Weg 1, Berlin\n", "more cells"),
        (b"030123456,Weg 1\n", "no row of headings"),
    ],
)
def test_a_bad_table_is_a_fault_of_the_centre_file(tmp_path, table, cause):
    with pytest.raises(CentreFileError, match=cause):
        centre_with(tmp_path, table)


def flagged(*calls):
    rule, found = RepeatedCalls(TOWN), []
    for minute, fields in calls:
        at = NOW + timedelta(minutes=minute)
        alarm = Alarm(id=str(minute), source="phone", at=at, text="x", **(CALLER | fields))
        found.append(bool(rule.check(alarm).flags))
    return found


@pytest.mark.parametrize("minutes", list(permutations([0, 7, 15])))
def test_the_third_call_within_the_window_is_flagged_in_any_order(minutes):
    assert flagged(*((minute, {}) for minute in minutes)) == [False, False, True]


@pytest.mark.parametrize(
    "third",
    [(16, {}), (1, {}), (2, {"status": "test"}), (2, {"caller": {"phone": "+17035550199"}})],
    ids=["late", "resent", "drill", "another number"],
)
def test_what_is_not_a_third_call(third):
    assert not any(flagged((0, {}), (1, {}), third))


@pytest.mark.parametrize("phone", ["anonymous", "000-000-0000"])
def test_withheld_numbers_are_not_one_caller(phone):
    assert not any(flagged(*((minute, {"caller": {"phone": phone}}) for minute in range(4))))


def test_stated_casualties_bring_in_medical_and_raise_the_urgency():
    def typed(**fields):
        typing = Language(TOWN).type_alarm(read({"text": "car on fire"} | fields))
        return typing.services, typing.urgency

    services, urgency = typed(casualties=0)
    assert "medical" not in services
    assert typed(casualties=2) == ((*services, "medical"), max(4, urgency + 1))
    assert typed(casualties=2, urgency=2, services=["fire"]) == (("fire",), 2)
