from datetime import timedelta

import pytest

from tests.support.alarms import NOON, travel, typed_alarm
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import AlarmMerged, IncidentOpened
from tocsin_common.model import Flag, MergeLimits
from tocsin_dedup.board import Board, NotPossibleError
from tocsin_dedup.held_alarms import MAX_FLAGS


class Shift(Board):
    def __init__(self, **dedup):
        super().__init__(Centre(id="c", dedup=dedup))

    def events(self, *args, **fields):
        typed = typed_alarm(*args, **fields)
        return self.take(typed.alarm, typed.typing, typed.received_at)

    def alarm(self, *args, **fields):
        return self.events(*args, **fields)[0]


def merges(first, second, **dedup):
    shift = Shift(**dedup)
    shift.alarm(**first)
    return isinstance(shift.alarm(**second), AlarmMerged)


def codes(incident):
    return [flag.code for flag in incident.flags]


@pytest.fixture
def shift():
    return Shift()


def test_a_merge_gives_metres_seconds_and_shared_keyword(shift):
    shift.alarm(id="first", keywords=("fire", "house"))
    merged = shift.alarm(120, 45, keywords=("smoke", "fire"))
    assert (merged.distance_m, merged.seconds, merged.shared_keywords) == (120, 45, ("fire",))
    assert merged.why == (
        "120 m and 45 s from alarm first of c-1, sharing the keyword fire (limits 300 m and 900 s)"
    )


def test_an_opening_says_why_nothing_matched(shift):
    assert "fire within 300 m and 900 s" in shift.alarm().why
    assert "no position" in shift.alarm(None).why
    assert "no keyword" in shift.alarm(5000, keywords=()).why


@pytest.mark.parametrize(
    ("north", "seconds", "same"),
    [(300, 900, True), (-300, -900, True), (300.01, 0, False), (0, 900.000001, False)],
)
def test_both_limits_are_inclusive(north, seconds, same):
    assert merges({}, {"north": north, "seconds": seconds}) == same


def test_one_earlier_alarm_must_be_in_all_three_sets(shift):
    shift.alarm(0, keywords=("fire", "gas"))
    shift.alarm(250, keywords=("fire",))
    assert isinstance(shift.alarm(500, keywords=("gas",)), IncidentOpened)


@pytest.mark.parametrize("start", [(0.5, 179.9995), (89.9995, 10), (-90, 0), (0, -180)])
@pytest.mark.parametrize("bearing", [0, 90, 270])
def test_distance_holds_at_the_poles_and_the_180th_meridian(start, bearing):
    def at(metres):
        return dict(zip(("lat", "lon"), travel(start, metres, bearing), strict=True), north=None)

    assert merges(at(0), at(299))
    assert not merges(at(0), at(301))


@pytest.mark.parametrize(
    ("bundled", "own", "limit"),
    [
        (MergeLimits(distance_m=50), {}, 50),
        (MergeLimits(distance_m=2000), {}, 300),
        (MergeLimits(distance_m=2000, wide_area=True), {}, 2000),
        (MergeLimits(distance_m=50), {"distance_m": 1000}, 1000),
        (MergeLimits(distance_m=2000, wide_area=True), {"distance_m": 0}, 0),
        (MergeLimits(distance_m=50), {"window": "1h"}, 50),
    ],
)
def test_the_centres_keyword_limits_win_and_only_wide_area_ones_exceed_it(bundled, own, limit):
    for north in (limit, limit + 1):
        first = {"limits": {"fire": bundled}}
        assert merges(first, first | {"north": north}, keywords={"fire": own}) == (north == limit)


@pytest.mark.parametrize(("north", "same"), [(50, True), (200, False)])
def test_the_tighter_limits_of_two_alarms_hold_in_either_order(north, same):
    dumpster, house = {"limits": {"fire": MergeLimits(distance_m=50)}}, {"north": north}
    assert merges(dumpster, house) == merges(house, dumpster) == same


def test_a_nearer_alarm_with_tight_limits_hides_no_match(shift):
    shift.alarm()
    shift.alarm(40, limits={"fire": MergeLimits(distance_m=50)})
    assert shift.alarm(200).distance_m == 200


def test_a_late_alarm_merges_by_when_it_was_raised(shift):
    shift.alarm(seconds=600)
    shift.alarm(seconds=86_400)
    late = shift.alarm(seconds=0).incident
    assert (late.id, late.raised_at) == ("c-1", NOON)


def test_only_open_incidents_take_alarms(shift):
    shift.alarm()
    assert shift.close("c-1", "done").incident.status == "closed"
    again = shift.alarm().incident
    assert (again.id, again.possible_duplicate_of) == ("c-2", None)


def test_the_closest_incident_wins_and_the_others_are_flagged_once(shift):
    shift.alarm(0)
    shift.alarm(400)
    merged, flagged = shift.events(250)
    assert (merged.incident.id, flagged.incident.id) == ("c-2", "c-1")
    assert flagged.incident.possible_duplicate_of == "c-2"
    assert "250 m and 0 s" in flagged.why
    assert "several-matches" in codes(merged.incident)
    assert len(shift.events(260)) == 1


def test_time_counts_towards_closeness(shift):
    shift.alarm(0, seconds=800)
    shift.alarm(400, seconds=0)
    assert shift.alarm(220, seconds=800).incident.id == "c-1"


def test_a_chain_of_alarms_cannot_creep(shift):
    assert {shift.alarm(north).incident.id for north in (0, 300, 600, 900)} == {"c-1"}
    beyond = shift.alarm(901)
    assert (beyond.incident.id, beyond.incident.possible_duplicate_of) == ("c-2", "c-1")
    assert "901 m from its first position (limit 900 m)" in beyond.why


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [(None, None, True), (0, None, True), (None, 0, True), (0, 5000, False)],
)
def test_an_equal_address_is_distance_zero_where_a_position_is_lacking(first, second, same):
    one = {"north": first, "address": "Main St & 1st Ave"}
    assert merges(one, {"north": second, "address": "1ST AVENUE/MAIN STREET"}) == same


@pytest.mark.parametrize("place", [{"address": "Main St"}, {}, {"lat": 0, "lon": 0}])
def test_a_bare_street_no_place_or_position_zero_never_merges(place):
    assert not merges({"north": None} | place, {"north": None} | place)


@pytest.mark.parametrize(
    ("second", "flagged"),
    [
        ({"north": 300, "keywords": ("crash",)}, True),
        ({"keywords": ()}, True),
        ({"north": 301, "keywords": ("crash",)}, False),
        ({"north": 600, "seconds": 1800}, True),
        ({"north": 601}, False),
        ({"seconds": 1801}, False),
        ({"north": 600, "limits": {"fire": MergeLimits(distance_m=50)}}, True),
        ({"north": 4000, "limits": {"fire": MergeLimits(distance_m=2000, wide_area=True)}}, True),
    ],
)
def test_a_near_miss_opens_a_possible_duplicate(shift, second, flagged):
    shift.alarm()
    incident = shift.alarm(**second).incident
    assert (incident.id, incident.possible_duplicate_of) == ("c-2", "c-1" if flagged else None)
    assert codes(incident) == ["possible-duplicate"] * flagged


def test_a_merge_raises_urgency_adds_services_and_tells_what_is_new(shift):
    shift.alarm(None, address="4 Mill St")
    merged = shift.alarm(address="4 Mill St", urgency=5, services=("medical", "fire"))
    assert merged.news == (
        "urgency rises from 3 to 5",
        "also needs medical",
        "position 38.88000, -77.10000",
    )
    calm = shift.alarm(urgency=1)
    assert (calm.incident.urgency, calm.incident.services) == (5, ("fire", "medical"))
    assert calm.news == ()


def test_the_alarms_flags_go_on_the_incident_up_to_a_bound(shift):
    for number in range(100):
        merged = shift.alarm(flags=(Flag(code=f"f{number // 2}", detail="x" * 1000),))
    assert codes(merged.incident) == [f"f{number}" for number in range(MAX_FLAGS)]


def test_a_dispatchers_merge_moves_every_alarm(shift):
    shift.alarm()
    shift.alarm(500, urgency=4, id="b")
    merged = shift.merge("c-1", "c-2", "same fire")
    assert (merged.absorbed.status, merged.absorbed.merged_into) == ("merged", "c-2")
    assert (merged.incident.alarm_count, merged.incident.possible_duplicate_of) == (2, None)
    assert shift.alarm(-100).incident.id == "c-2"


def test_a_split_takes_back_what_the_alarm_brought(shift):
    first = shift.alarm(seconds=60)
    shift.alarm(100, id="b", urgency=5, services=("medical",), keywords=("fire", "burns"))
    split = shift.split("c-1", "b", "another house")
    assert split.origin == first.incident
    assert (split.incident.urgency, split.incident.services) == (5, ("medical",))


def test_what_was_split_does_not_merge_back(shift):
    shift.alarm(id="a")
    shift.alarm(100, id="b")
    shift.split("c-1", "phone:b", "another house")
    assert shift.events(100, id="b") == []
    merged, other = shift.events(90)
    assert (merged.incident.id, other.incident.alarm_count) == ("c-2", 1)
    assert merged.incident.possible_duplicate_of is other.incident.possible_duplicate_of is None
    assert shift.lookalikes("c-1") == []


def test_a_split_needs_one_alarm_of_several(shift):
    shift.alarm(id="a")
    with pytest.raises(NotPossibleError, match="only alarm"):
        shift.split("c-1", "a", "")
    shift.alarm(id="a", source="sms")
    with pytest.raises(NotPossibleError, match="phone:a, sms:a"):
        shift.split("c-1", "a", "")


def test_later_alarms_are_matched_against_a_dispatchers_keywords(shift):
    shift.alarm()
    changed = shift.change("c-1", "on scene", keywords=["gas-leak"], urgency=2)
    assert changed.why == "on scene; urgency from 3 to 2; keywords from fire to gas-leak"
    assert shift.alarm(keywords=("gas-leak",)).incident.id == "c-1"
    assert shift.alarm(keywords=("fire",)).incident.id == "c-2"


@pytest.mark.parametrize("status", ["exercise", "test"])
def test_drills_stay_drills(shift, status):
    shift.alarm()
    drill = shift.alarm(status=status).incident
    assert (drill.id, drill.alarm_status, drill.possible_duplicate_of) == ("c-2", status, None)
    assert shift.alarm(status=status).incident.id == "c-2"
    assert shift.alarm().incident.id == "c-1"
    with pytest.raises(NotPossibleError, match="drill"):
        shift.merge("c-1", "c-2", "")


def test_lookalikes_are_the_open_near_misses_closest_first(shift):
    for north, keyword in [(0, "fire"), (550, "fire"), (-400, "fire"), (9, "gas"), (5000, "fire")]:
        shift.alarm(north, keywords=(keyword,))
    assert [each.incident.id for each in shift.lookalikes("c-1")] == ["c-3", "c-2", "c-4"]


def test_an_incident_is_idle_from_its_latest_alarm(shift):
    shift.alarm()
    shift.alarm(5000)
    shift.alarm(seconds=600)
    assert shift.idle_since(NOON + timedelta(seconds=300)) == ["c-2"]
