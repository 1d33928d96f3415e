"""The console finds incidents by their address in any spelling, and by their position."""

from datetime import timedelta
from urllib.parse import quote

import pytest

from tests.support.paging import centre_with, incident, opened
from tests.support.rig import START
from tests.support.room import ConsoleRoom, console_rig
from tocsin_console.model.incident_places import history_at, index_places

HOME = {"lat": 38.88, "lon": -77.1}
NEXT_DOOR = {"lat": 38.8802, "lon": -77.1}


@pytest.fixture
async def rig(settings, monkeypatch):
    async with console_rig(centre_with(), settings, monkeypatch) as rig:
        rig.room = ConsoleRoom(rig, monkeypatch)
        yield rig


async def sought(rig, route, words, key):
    return (await rig.room.get(f"{route}?q={quote(words)}", "dispatcher:ann:county"))[key]


async def earlier(rig, **place):
    history = await history_at(rig.pool, "county", incident(99, postal_code=None, **place))
    return [(int(each.id.split("-")[1]), each.distance_m) for each in history.incidents]


async def test_every_search_reads_an_address_as_the_reader_does(rig):
    await rig.give(
        opened(1, address="12 Willow Rd"),
        opened(2, address="9 Willow Road"),
        opened(3, address="1st Avenue/Main Street"),
        opened(4, address="3 Birdsong Ln"),
    )
    for route, key in (
        ("incidents", "items"),
        ("board", "incidents"),
        ("incidents/county-4/merge-candidates", "items"),
    ):
        for words, numbers in {
            "Willow Road": {1, 2},
            "willow rd": {1, 2},
            "12 willow road": {1},
            "First Ave": {3},
            "Willow Street": set(),
        }.items():
            found = await sought(rig, route, words, key)
            assert {each["number"] for each in found} == numbers, (route, words)
    for route, key in (("incidents", "items"), ("board", "incidents")):
        found = await sought(rig, route, "Main St & First Ave", key)
        assert [each["number"] for each in found] == [3]


async def test_earlier_incidents_are_those_of_the_building_and_drills_stay_apart(rig):
    await rig.give(
        opened(1, address="12 OAK STREET APT 3, Arlington", **HOME),
        opened(2, address="12 Oak", status="closed"),
        opened(3, address="14 Oak St", **NEXT_DOOR),
        opened(4, address=None, **NEXT_DOOR),
        opened(5, address="12 Oak St", alarm_status="exercise"),
        opened(6, address="12 Oak St", status="merged", merged_into="county-1"),
        opened(7, address="12 Oak St, Springfield"),
        opened(8, address="12 Oak Ave"),
        opened(9, address="12 Oak St", raised_at=START + timedelta(hours=1)),
        opened(10, address="Oak St"),
    )
    here = {"address": "12 Oak St, Arlington", **HOME}
    assert await earlier(rig, **here) == [(4, 22), (2, None), (1, None)]
    assert await earlier(rig, **here, alarm_status="exercise") == [(5, None)]
    assert await earlier(rig, address=None, **HOME) == [(4, 22), (3, 22), (1, 0)]
    assert await earlier(rig, address="Oak St") == []


async def test_incidents_that_an_earlier_release_stored_are_indexed_and_until_then_it_says_so(rig):
    old = [incident(number, address="12 Oak Street") for number in range(1, 251)]
    await rig.pool.executemany(
        "INSERT INTO incidents (id, centre, number, status, doc)"
        " VALUES ($1, 'county', $2, 'closed', $3)",
        [(each.id, each.number, each.model_dump_json()) for each in old],
    )
    new = incident(999, address="12 Oak St")
    async with rig.pool.acquire() as db, db.transaction():
        await db.execute("UPDATE incidents SET building = NULL WHERE number = 1")
        assert (await history_at(db, "county", new)).indexing
    await index_places(rig.pool)
    history = await history_at(rig.pool, "county", new)
    assert (history.count, history.more, history.indexing) == (200, True, False)
    assert history.incidents[0].id == "county-250"
