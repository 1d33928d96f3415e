"""The warner's desk on a real database."""

from types import SimpleNamespace

from tests.support.crowds import FIRE, PLACES, at, someone, town
from tests.support.rig import START, Rig
from tocsin_common import topics
from tocsin_common.alerts import AlertArea, Circle
from tocsin_common.events.dangers import (
    ChangeDanger,
    DangerEvent,
    DeclareDanger,
    EndDanger,
    PeopleCounted,
    PutPlaces,
    RemovePlace,
    SetPlaceStatus,
)
from tocsin_common.events.incidents import (
    AlarmSplit,
    IncidentChanged,
    IncidentClosed,
    IncidentOpened,
    IncidentsMerged,
)
from tocsin_common.events.people import (
    ErasePeople,
    PeopleErased,
    PeopleReported,
    PeopleWarned,
    RegisterPeople,
    Report,
)
from tocsin_common.model import AlarmBrief, Incident
from tocsin_common.runtime.records import sort_records
from tocsin_warner import reading
from tocsin_warner.service import Warner


def told(rig):
    return [each for event in rig.published(PeopleWarned) for each in event.warnings]


async def do(rig, kind, **fields):
    decision = await rig.command(kind(by="op", **fields))
    assert decision.accepted, decision.why
    return decision.result


async def refusal(rig, kind, **fields):
    decision = await rig.command(kind(by="op", **fields))
    assert not decision.accepted
    return decision.why


def incident(number, **more):
    usual = {"services": ["fire"], "urgency": 4, "raised_at": START, "summary": "Brush fire"}
    return Incident(id=f"shire-{number}", number=number, **(usual | at(0) | more))


def opened(incident, area=None):
    alarm = AlarmBrief(key="a:1", id="1", at=START, received_at=START, area=area)
    return IncidentOpened(incident=incident, alarm=alarm)


async def test_a_large_crowd_is_told_red_first_and_once_each_across_a_restart(settings):
    async with Rig(Warner, town(), settings) as rig:
        for north in (1800, 800, 300):
            people = [someone(f"{north}-{each}", north) for each in range(700)]
            await do(rig, RegisterPeople, people=people)
        await do(rig, DeclareDanger, details=FIRE)
        assert len(told(rig)) == 1000
        await rig.restart()
        await rig.advance(2)
        zones = [each.zone for each in told(rig)]
        assert zones == ["red"] * 700 + ["yellow"] * 700 + ["blue"] * 700
        counts = await reading.counts(rig.pool, "shire")
        assert (counts.waiting, counts.dangers["shire-D1"]["blue"].people) == (0, 700)
        assert counts == rig.published(PeopleCounted)[-1].counts


async def test_a_moving_danger_reaches_someone_who_stands_still_and_ends_clear(settings):
    async with Rig(Warner, town(), settings) as rig:
        await do(rig, RegisterPeople, people=[someone("p", -2100, 0, token_hash="t")])
        await do(rig, DeclareDanger, details=FIRE | {"direction_deg": 180, "speed_kmh": 18})
        await rig.advance(10)
        await rig.restart()
        assert told(rig) == []
        await rig.advance(20)
        assert [each.zone for each in told(rig)] == ["blue"]

        await do(rig, ChangeDanger, danger="shire-D1", details={"speed_kmh": 0})
        (state,) = await reading.dangers(rig.pool, "shire")
        assert abs(state.danger.lat - at(-150)["lat"]) < 1e-5
        assert "someone else" in await refusal(rig, ChangeDanger, danger=state.id, seen_revision=1)
        await do(rig, EndDanger, danger=state.id)
        assert (await reading.person_with_token(rig.pool, "t")).warning.kind == "all-clear"
        assert "has ended" in await refusal(rig, EndDanger, danger=state.id)
        assert await do(rig, DeclareDanger, details=FIRE) == {"danger": "shire-D2"}


async def test_a_danger_follows_its_incident_but_outlasts_it(settings):
    async with Rig(Warner, town(), settings) as rig:
        drill = incident(1, alarm_status="exercise")
        assert await rig.give(opened(drill), opened(incident(2, summary="Chest pain"))) == []
        await rig.restart()
        assert "type" in await refusal(rig, DeclareDanger, incident="shire-2")
        actual = {"alarm_status": "actual"}
        assert "drill" in await refusal(rig, DeclareDanger, incident=drill.id, details=actual)
        await do(rig, DeclareDanger, incident=drill.id)
        danger = rig.published(DangerEvent)[-1].state.danger
        assert (danger.type, danger.drill, danger.position) == ("fire", True, drill.position)

        absorbed = incident(1, status="merged", merged_into="shire-2")
        await rig.give(IncidentsMerged(incident=incident(2), absorbed=absorbed))
        await rig.restart()
        alarm = opened(drill).alarm
        await rig.give(AlarmSplit(incident=drill, origin=incident(2), alarm=alarm, restored=True))
        assert [each.incident for each in await reading.dangers(rig.pool, "shire")] == [drill.id]
        await rig.give(IncidentsMerged(incident=incident(2), absorbed=absorbed))
        await rig.give(IncidentClosed(incident=incident(2, status="closed")))
        (state,) = await reading.dangers(rig.pool, "shire")
        assert (state.incident, state.incident_closed) == ("shire-2", True)
        assert await rig.pool.fetchval("SELECT count(*) FROM incidents") == 0


async def test_an_alerts_area_is_the_red_zone_and_bad_details_are_refused(settings):
    async with Rig(Warner, town(), settings) as rig:
        flood = incident(1, summary="Flash Flood Warning")
        area = AlertArea(circles=[Circle(centre=flood.position, radius_m=3000)])
        await rig.give(opened(flood, area), IncidentChanged(incident=flood))
        await do(rig, RegisterPeople, people=[someone("p", 0, 2995)])
        await do(rig, DeclareDanger, incident=flood.id, details={"zones_m": {"red": 0}})
        assert [(each.danger_type, each.zone) for each in told(rig)] == [("flood", "red")]
        for details, cause in (
            (at(900), "has an outline"),
            ({"speed": 3}, "no 'speed'"),
            ({"speed_kmh": 3}, "needs direction_deg"),
            ({"outline": [[[[0, 0], [1, 1], [0, 1], [1, 0]]]]}, "the outline"),
            ({"at": "0001-01-01T00:00:00+14:00"}, "when it was there"),
            ({"alarm_status": "test"}, "drill"),
        ):
            assert cause in await refusal(rig, ChangeDanger, danger="shire-D1", details=details)


async def test_a_lost_place_stays_lost_through_a_new_list_and_a_new_centre_file(settings):
    async with Rig(Warner, town(), settings) as rig:
        lake = {"name": "Lake", "kind": "lake", **at(4000)}
        await do(rig, PutPlaces, places=[lake])
        for name in ("LAKE", "west-hall"):
            await do(rig, SetPlaceStatus, place=name, status="lost")
        await do(rig, PutPlaces, places=[lake], replace=True)
        assert "centre file" in await refusal(rig, RemovePlace, place="east-hall")
        await rig.restart(town([PLACES[0] | {"locality": "Northside"}]))
        places = await reading.places(rig.pool, "shire")
        assert [(each.id, each.status, each.locality) for each in places] == [
            ("lake", "lost", None),
            ("west-hall", "lost", "Northside"),
        ]


async def holding(rig, text):
    """The tables in which the text is found."""
    await rig.ledger.tidy()
    assert await rig.pool.fetchval("SELECT count(*) FROM outbox") == 0
    tables = await rig.pool.fetch("SELECT tablename FROM pg_tables WHERE schemaname = 'warner'")
    query = "SELECT count(*) FROM {} AS row WHERE strpos(row::text, $1) > 0"
    return [name for (name,) in tables if await rig.pool.fetchval(query.format(name), text)]


async def test_what_is_erased_or_has_expired_is_in_no_table(settings):
    async with Rig(Warner, town(keep_positions="1h"), settings) as rig:
        ann, bob = someone("ann-17", 300, status="stuck"), someone("bob-18", 777)
        await do(rig, RegisterPeople, people=[ann, bob, someone("crew", role="rescuer")])
        await do(rig, DeclareDanger, details=FIRE)
        assert ann.id in (await reading.person(rig.pool, "shire", "crew")).warning.text
        assert await do(rig, ErasePeople, people=[ann.id]) == {"erased": 1}
        await rig.give(PeopleReported(reports=[Report(person=ann.id, **at(1))]))
        assert rig.published(PeopleErased)[0].people == (ann.id,)
        assert await holding(rig, ann.id) == []

        await rig.restart()
        assert await holding(rig, str(bob.lat)) == ["people"]
        await rig.advance(3660)
        assert await holding(rig, str(bob.lat)) == await holding(rig, "distance_m") == []
        assert await do(rig, ErasePeople, everyone=True) == {"erased": 2}
        assert await holding(rig, "5550142") == []
        lasting = [each for each in rig.events if not each.data.secret]
        assert not any(ann.id.encode() in each.encode() for each in lasting)


async def test_an_unreadable_report_leaves_a_dead_letter_without_its_content(settings):
    place = {"topic": topics.PEOPLE_REPORTS, "partition": 0, "offset": 0, "timestamp": 0}
    record = SimpleNamespace(**place, key=b"shire", value=b'{"lat": -37.7', headers=[])
    async with Rig(Warner, town(), settings) as rig:
        _, (letter,) = await sort_records(rig.service, [record], lambda _: True)
    assert b"-37.7" not in letter.encode()
