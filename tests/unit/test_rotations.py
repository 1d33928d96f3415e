"""Who is on call, also when the clocks change."""

from datetime import UTC, datetime, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest

from tests.support.paging import entry
from tocsin_common.centre.entries import read_entry

NEW_YORK = ZoneInfo("America/New_York")
PEOPLE = [{"name": name, "contacts": f"tel:10{n}"} for n, name in enumerate("abc")]


def rotating(every, start, **fields):
    return read_entry(entry(rotation={"every": every, "start": start, "people": PEOPLE}, **fields))


@pytest.mark.parametrize("month", [(3, 6), (10, 30)])
@pytest.mark.parametrize("clock", ["00:00", "01:30", "02:30", "08:00"])
def test_a_daily_rotation_hands_over_once_a_day_by_the_wall_clock(month, clock):
    it = rotating("day", f"2026-01-05 {clock}")
    begin = datetime(2026, *month, 20, tzinfo=UTC)
    times = [begin + timedelta(minutes=15 * n) for n in range(4 * 96)]
    turns = [(time.astimezone(NEW_YORK), it.on_call(time, NEW_YORK).name) for time in times]
    changes = [(time, old + new) for (_, old), (time, new) in pairwise(turns) if old != new]
    assert {pair for _, pair in changes} == {"ab", "bc", "ca"}
    skipped = "03:30" if (month, clock) == ((3, 6), "02:30") else clock
    assert [f"{time:%H:%M}" for time, _ in changes] == [clock, skipped, clock, clock]


def test_a_weekly_rotation_keeps_its_hour_in_summer():
    it = rotating("week", "2026-03-02 08:00")
    handover = datetime(2026, 3, 9, 12, tzinfo=UTC)
    assert it.at(handover - timedelta(seconds=1), NEW_YORK).default == "tel:100"
    assert it.at(handover, NEW_YORK).chain == ("tel:101", "tel:+17035550101")


def test_the_latest_override_wins_and_then_the_rotation_resumes():
    overrides = [
        {"start": "2026-03-03 00:00", "end": "2026-03-06 00:00", "person": "c"},
        {"start": "2026-03-04 00:00", "end": "2026-03-05 00:00", "absent": True},
    ]
    it = rotating("week", "2026-03-02 08:00", overrides=overrides)
    days = [it.at(datetime(2026, 3, day, tzinfo=NEW_YORK), NEW_YORK) for day in (3, 4, 5, 6)]
    assert [day and day.default for day in days] == ["tel:102", None, "tel:102", "tel:100"]


def test_a_stand_in_must_be_reachable():
    override = {"start": "2026-03-03 00:00", "end": "2026-03-06 00:00", "person": "z"}
    with pytest.raises(ValueError, match="z is not in the rotation"):
        rotating("week", "2026-03-02 08:00", overrides=[override])
