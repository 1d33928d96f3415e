"""Counting incidents, and telling a surge."""

import math
import random
from datetime import UTC, datetime, timedelta

import pytest
from pydantic import ValidationError

from tests.support.statistics import opened, usual_days
from tocsin_common.centre import Centre
from tocsin_common.centre.surges import Surges
from tocsin_common.events import Event
from tocsin_common.events.incidents import IncidentChanged
from tocsin_common.model import PlaceCorrection, Placed
from tocsin_common.settings import Settings
from tocsin_statistics import counts
from tocsin_statistics import tally as tallies
from tocsin_statistics.areas import ELSEWHERE, area_of
from tocsin_statistics.stream import credentials
from tocsin_statistics.surges import poisson_tail

NOW = datetime(2026, 3, 10, 15, 40, tzinfo=UTC)
MINUTE, HOUR, DAY = timedelta(minutes=1), timedelta(hours=1), timedelta(days=1)


def tally_of(*events, now=NOW):
    tally = tallies.Tally(Centre(id="c"))
    for event in events:
        tally.take(event, now)
    return tally


def burst(count, at=NOW, **fields):
    return [opened(at, **fields) for _ in range(count)]


@pytest.mark.parametrize(
    ("place", "area"),
    [
        ({"postal_code": "22030-1234", "lat": 38.8, "lon": -77.3}, "22030"),
        ({"postal_code": "k1a 0b1"}, "K1A0B1"),
        ({"postal_code": "00000"}, ELSEWHERE),
        ({}, ELSEWHERE),
    ],
)
def test_a_postal_code_names_the_area_however_it_is_written(place, area):
    assert area_of(Placed(**place), 2) == area


def test_a_corrected_incident_counts_in_its_new_area_alone():
    first = opened(NOW)
    correction = PlaceCorrection(at=NOW, by="ann", before=first.data.incident.place())
    place = {"postal_code": "22201", "place_correction": correction}
    moved = IncidentChanged(incident=first.data.incident.model_copy(update=place))
    tally = tally_of(first, *(Event.first("dedup", "c", moved, NOW) for _ in range(2)))
    assert tally.counts.in_window(NOW) == tally.counts.in_hours(1, NOW) == {"22201": {"fire": 1}}


def test_without_a_postal_code_neighbours_share_a_cell():
    here, beside, far = (area_of(Placed(lat=lat, lon=-77.3), 2) for lat in (38.8, 38.801, 38.83))
    assert here == beside != far
    assert here.startswith("near 38.8")


def test_real_incidents_count_once_and_when_they_were_raised():
    fire, drill = opened(NOW), opened(NOW, alarm_status="test")
    late = opened(NOW - 2 * HOUR, told_at=NOW, services=("police", "fire"))
    fast_clock = opened(NOW + DAY, "22031", told_at=NOW)
    found = tally_of(fire, fire, drill, late, fast_clock).counts
    assert found.in_window(NOW) == {"22030": {"fire": 1}, "22031": {"fire": 1}}
    assert found.in_hours(3, NOW)["22030"] == {"fire": 1, "police": 1}
    assert found.in_window(NOW + 30 * MINUTE) == {}


def test_the_tail_is_that_of_the_poisson_distribution():
    below = sum(math.exp(-2) * 2**k / math.factorial(k) for k in range(7))
    assert poisson_tail(7, 2) == pytest.approx(1 - below)
    assert poisson_tail(10**6, 0.01) == 0


def test_a_surge_starts_once_gives_its_figures_and_ends():
    tally = tally_of(*usual_days(NOW), *burst(6))
    assert tally.news(NOW) == []
    tally.take(opened(NOW, services=("medical",)), NOW)
    (start,) = tally.news(NOW)
    assert start.data.why.startswith("7 incidents (6 fire, 1 medical) in 30 min, where 0.51 is")
    tally.take(start, NOW)
    assert tally.news(NOW + 29 * MINUTE) == []
    (end,) = tally.news(NOW + 30 * MINUTE)
    assert (end.data.event_type, end.data.surge) == ("surge.ended", start.data.surge)
    tally.take(end, NOW + 30 * MINUTE)
    assert tally.news(NOW + 31 * MINUTE) == []


@pytest.mark.parametrize(
    "events",
    [
        pytest.param(burst(50), id="a cold start"),
        pytest.param(usual_days(NOW) + burst(50, NOW - HOUR, told_at=NOW), id="an old log"),
        pytest.param(usual_days(NOW - 5 * DAY, 1, 12) + burst(12), id="a gap after an old log"),
        pytest.param(usual_days(NOW, hourly=20) + burst(20), id="a busy area"),
        pytest.param(usual_days(NOW) + burst(4, postal_code="1"), id="too few"),
        pytest.param(usual_days(NOW) + burst(50, postal_code=None), id="no place"),
        pytest.param(usual_days(NOW) + burst(50, alarm_status="exercise"), id="a drill"),
        pytest.param(
            usual_days(NOW) + burst(30, NOW - DAY) + burst(30, NOW - 2 * DAY) + burst(12),
            id="the daily peak",
        ),
    ],
)
def test_this_is_no_surge(events):
    assert tally_of(*events).news(NOW) == []


def test_days_of_steady_random_incidents_have_no_surge():
    dice, tally, now = random.Random(1), tally_of(), NOW
    while now < NOW + 5 * DAY:
        now += dice.expovariate(12) * HOUR
        tally.take(opened(now, dice.choice("111123")), now)
        assert tally.news(now) == []


def test_a_rebuild_repeats_no_surge():
    events = usual_days(NOW) + burst(9)
    (start,) = tally_of(*events).news(NOW)
    later = NOW + 5 * MINUTE
    assert tally_of(start, *events, now=later).news(later) == []
    assert [each.id for each in tally_of(*events, now=later).news(later)] == [start.id]


def test_memory_is_bounded(monkeypatch):
    monkeypatch.setattr(counts, "MOST_AREAS", 2)
    monkeypatch.setattr(tallies, "REMEMBERED_IDS", 3)
    tally = tally_of(*(opened(NOW, f"A{n}") for n in range(9)), opened(NOW - 9 * DAY, "A0"))
    assert tally.counts.in_hours(999, NOW) == {
        "A0": {"fire": 1},
        "A1": {"fire": 1},
        ELSEWHERE: {"fire": 7},
    }
    assert len(tally._taken) == 3
    later = NOW + 8 * DAY
    tally.news(later)
    tally.take(opened(later, "B"), later)
    assert tally.counts.in_hours(999, later) == {"B": {"fire": 1}}


@pytest.mark.parametrize("keys", [{"window": "90s"}, {"learning": "8d"}, {"baseline": "90d"}])
def test_times_that_cannot_work_are_refused(keys):
    with pytest.raises(ValidationError, match=next(iter(keys))):
        Surges(**keys)


@pytest.mark.parametrize(
    ("given", "protocol"),
    [
        ({"kafka_tls": True}, "SSL"),
        ({"kafka_user": "u", "kafka_password": "p"}, "SASL_SSL"),
        ({"kafka_user": "u", "kafka_password": "p", "kafka_tls": False}, "SASL_PLAINTEXT"),
    ],
)
def test_faust_connects_as_the_other_clients_do(given, protocol):
    found = credentials(Settings(kafka="127.0.0.1:1", **given))
    assert found.protocol.value == protocol
    if "kafka_user" in given:
        assert (found.username, found.password) == ("u", "p")
        assert found.mechanism.value == "SCRAM-SHA-512"
