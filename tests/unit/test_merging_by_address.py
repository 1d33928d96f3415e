"""Alarms that no position can compare."""

import pytest

from tests.unit.test_merging import Shift, codes
from tocsin_common.events.incidents import AlarmMerged


def outcome(first, second, seconds=120):
    shift = Shift()
    shift.alarm(None, **first)
    event = shift.alarm(None, seconds, **second)
    if isinstance(event, AlarmMerged):
        return "merged"
    return "flagged" if event.incident.possible_duplicate_of else "apart"


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ("415 62 Street", "415 62nd St", "merged"),
        ("18 W 34 St", "18 West 34th Street", "merged"),
        ("9 ST E & MILL", "Mill & 9th St E", "merged"),
        ("12 Twenty-First St", "12 21st St", "merged"),
        ("310 1/2 W Mill St", "310½ W Mill St", "merged"),
        ("Hwys 12 and 47", "Hwy 47 & Hwy 12", "merged"),
        ("12 Oak Street", "12 Oak Street, Arlington", "merged"),
        ("12 Oak Street", "12 Oak St Apt 4", "merged"),
        ("12 Oak Street", "15 Oak Street", "flagged"),
        ("12 Oak Street Apt 3", "12 Oak St Apt 4", "flagged"),
        ("1200 Madison", "1200 Madison St", "flagged"),
        ("12 Oak Street", "1500 Oak Street", "apart"),
        ("12 Oak Street", "12 Oak Avenue", "apart"),
        ("12 Oak Street, Fairfax", "12 Oak Street, Arlington", "apart"),
    ],
)
def test_addresses_merge_if_they_are_one_spot_and_are_flagged_if_nearly(one, other, expected):
    assert outcome({"address": one}, {"address": other}) == expected
    assert outcome({"address": other}, {"address": one}) == expected


@pytest.mark.parametrize(
    "road",
    ["US 17/92", "6 1/2 Street", "Lewis and Clark Trail", "Town & Country Blvd", "I-20/59 NB"],
)
def test_a_whole_road_never_merges(road):
    assert outcome({"address": road}, {"address": road}) == "apart"


def test_an_address_with_no_town_does_not_join_two_towns():
    shift = Shift()
    shift.alarm(None, address="12 Oak Street")
    assert shift.alarm(None, address="12 Oak St, Arlington").incident.id == "c-1"
    assert shift.alarm(None, address="12 Oak St, Fairfax").incident.id == "c-2"
    next_door = shift.alarm(None, address="15 Oak Street, Arlington")
    assert codes(next_door.incident) == ["possible-duplicate"]
    assert next_door.incident.possible_duplicate_of == "c-1"
    assert "nearly the same address (12 Oak St" in next_door.why


def test_a_neighbour_is_flagged_only_in_time_and_for_the_same_kind_of_emergency():
    first, second = {"address": "12 Oak St"}, {"address": "15 Oak St"}
    assert outcome(first, second, 901) == "apart"
    assert outcome(first, second | {"keywords": ("fall",)}) == "apart"
    assert outcome(first, second | {"status": "exercise"}) == "apart"


@pytest.mark.parametrize(
    ("text", "seconds", "expected"),
    [
        ("STRUCTURE FIRE 4 MILL ST CROSS OAK", 2, "merged"),
        ("STRUCTURE FIRE BEHIND THE OLD TANNERY", 2, "flagged"),
        ("STRUCTURE FIRE BEHIND THE OLD TANNERY", 300, "apart"),
        ("house fire", 2, "apart"),
    ],
)
def test_the_same_page_twice_is_noticed(text, seconds, expected):
    assert outcome({"text": text}, {"text": text}, seconds) == expected
