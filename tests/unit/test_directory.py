"""Who is kept for a need, in which order, and what a centre file may say about them."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from pydantic import ValidationError

from tests.support.paging import centre_with, entry
from tests.support.rig import START
from tocsin_common.centre.contact import shown
from tocsin_common.centre.hours import parse_shift
from tocsin_common.model import Placed
from tocsin_language.directory import Directory, Need
from tocsin_language.directory.areas import covers

GAS = Need(role="Gas  Technician")
HERE = Placed(postal_code="22222")
NEW_YORK = ZoneInfo("America/New_York")
SQUARE = ((38.0, -78.0), (38.0, -77.0), (39.0, -77.0), (39.0, -78.0))


def rank(*entries, need=GAS, place=HERE, **escalation):
    return Directory.of(centre_with(*entries, **escalation)).rank(need, place, START)


def ids(ranking):
    return [each.entry.id for each in ranking.kept]


def test_each_entry_that_is_left_out_has_its_reason():
    ranking = rank(
        entry("fit", clearance="secret"),
        entry("plumber", role="plumber"),
        entry("far", areas=["22201"]),
        entry("asleep", hours="22:00-06:00"),
        entry("uncleared", clearance="sensitive"),
        need=Need(role="gas technician", sensitivity="confidential"),
    )
    assert ids(ranking) == ["fit"]
    assert ranking.left_out == {
        "far": "it does not cover postal code 22222",
        "asleep": "Tue 11:00 in America/New_York is outside its hours (22:00-06:00)",
        "uncleared": "it is cleared for sensitive, and this is confidential",
    }


def test_a_long_list_of_tasks_does_not_outrank_a_short_delay():
    slow = entry("slow", response_delay="10m", tasks=["a", "b", "c"])
    assert ids(rank(slow, entry("quick"))) == ["quick", "slow"]


def test_the_centres_weights_outrank_a_short_delay():
    slow = entry("slow", response_delay="10m", tasks=["Thaw pipes"])
    assert ids(rank(entry("quick"), slow, task_weights={"thaw pipes": 2})) == ["slow", "quick"]


def test_tasks_find_entries_of_any_role_and_more_of_them_rank_higher():
    entries = entry("one", tasks=["a"]), entry("none"), entry("two", role="x", tasks=["a", "b"])
    assert ids(rank(*entries, need=Need(tasks=("a", "b")))) == ["two", "one"]


def test_hours_are_read_in_the_entrys_own_zone():
    west = entry("west", hours="09:00-17:00", time_zone="America/Los_Angeles")
    assert ids(rank(west, entry("east", hours="09:00-17:00"))) == ["east"]


@pytest.mark.parametrize(
    ("areas", "place", "verdict"),
    [
        ([], {}, True),
        (["22222"], {"postal_code": "22222-1234"}, True),
        (["SW1A 1AA"], {"postal_code": "sw1a1aa"}, True),
        ([22222], {"postal_code": "22222"}, True),
        (["2222"], {"postal_code": "22222"}, False),
        (["22222"], {"lat": 38.5, "lon": -77.5}, None),
        (["22222"], {"postal_code": " "}, None),
        ([SQUARE], {"lat": 38.5, "lon": -77.5}, True),
        ([SQUARE], {"lat": 38.0, "lon": -77.5}, True),
        ([SQUARE], {"lat": 37.9, "lon": -77.5}, False),
        ([SQUARE], {"lat": 0, "lon": 0}, None),
        ([SQUARE, "22201"], {"postal_code": "22222"}, None),
        ([SQUARE, "22201"], {"postal_code": "22222", "lat": 38.5, "lon": -77.5}, True),
    ],
)
def test_an_area_covers_a_place_or_not_or_cannot_tell(areas, place, verdict):
    (parsed,) = centre_with(entry(areas=areas)).contacts
    assert covers(parsed.areas, Placed(**place)) is verdict


@pytest.mark.parametrize(
    ("hours", "wall", "on_duty"),
    [
        ("mon-fri 07:00-22:00", "2026-03-13 07:00", True),
        ("mon-fri 07:00-22:00", "2026-03-13 22:00", False),
        ("mon-fri 07:00-22:00", "2026-03-14 12:00", False),
        ("fri 22:00-06:00", "2026-03-14 05:59", True),
        ("fri 22:00-06:00", "2026-03-13 05:59", False),
        ("Sat-Mon", "2026-03-16 23:59", True),
        ("tue, thursday 18:00-24:00", "2026-03-12 23:59", True),
        ("mon 08:00-08:00", "2026-03-17 07:59", True),
        ("07:00-15:00", "2026-03-08 07:00", True),
        ("07:00-15:00", "2026-11-01 06:59", False),
    ],
)
def test_hours_are_wall_clock_times_and_may_cross_midnight(hours, wall, on_duty):
    moment = datetime.fromisoformat(wall).replace(tzinfo=NEW_YORK).astimezone(UTC)
    assert parse_shift(hours).covers(moment, NEW_YORK) is on_duty


@pytest.mark.parametrize("handover", ["00:00", "00:30", "01:30", "02:00", "02:30", "23:30"])
@pytest.mark.parametrize(
    ("zone", "day"),
    [
        ("America/New_York", "2026-03-08"),
        ("America/New_York", "2026-11-01"),
        ("America/Santiago", "2026-04-05"),
        ("America/Santiago", "2026-09-06"),
    ],
)
def test_a_clock_change_leaves_no_gap_between_shifts(zone, day, handover):
    shifts = parse_shift(f"12:00-{handover}"), parse_shift(f"{handover}-12:00")
    for quarter in range(48):
        moment = datetime.fromisoformat(f"{day}T00:00Z") + timedelta(minutes=15 * quarter)
        assert any(shift.covers(moment, ZoneInfo(zone)) for shift in shifts), moment


@pytest.mark.parametrize(
    ("fields", "mend"),
    [
        ({"hours": "9am-5pm"}, "such as `mon-fri 07:00-22:00`"),
        ({"hours": ["mon-fry 07:00-22:00"]}, "'fry' is none of"),
        ({"hours": ["07:00-25:00"]}, "from 00:00 to 24:00"),
        ({"hours": []}, "write `always`"),
        ({"areas": [[38, -77]]}, "three or more"),
        ({"areas": [[[0, 0], [1, 1], [0, 1], [1, 0]]]}, "no two sides cross"),
        ({"areas": [[[-120, 38], [-121, 38], [-121, 39]]]}, "lat up to 90"),
        ({"default": 17035550101}, "start a contact with tel:"),
        ({"default": "tel:gas"}, "tel:\\+17035550101"),
        ({"alternates": ["https://pager.example:port/"]}, "https://pager.example/hook"),
        ({"complaint": "mailto:nobody"}, "mailto:duty@"),
        ({"response_delay": "0s"}, "above zero"),
    ],
)
def test_a_bad_entry_is_refused_with_its_mend(fields, mend):
    with pytest.raises(ValidationError, match=mend):
        centre_with(entry(**fields))


@pytest.mark.parametrize(
    ("rule", "mend"),
    [({"when": "gas-leak"}, "add `role`"), ({"when": "Gas Leak", "role": "x"}, ": gas-leak")],
)
def test_a_rule_that_could_never_reach_anybody_is_refused(rule, mend):
    with pytest.raises(ValidationError, match=mend):
        centre_with(notify=[rule])


@pytest.mark.parametrize(
    ("contact", "expected"),
    [
        ("https://user:pw@pager.example:8443/T0KEN?key=1#x", "https://pager.example:8443"),
        ("sip:duty:pw@pbx.example;transport=tcp", "sip:duty@pbx.example"),
        ("tel:+17035550101,,1234", "tel:+17035550101"),
        ("mailto:duty@gas.example?subject=x", "mailto:duty@gas.example"),
    ],
)
def test_a_contact_is_shown_without_its_secrets(contact, expected):
    assert shown(contact) == expected
