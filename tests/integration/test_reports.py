import csv
import io
import itertools
from datetime import UTC, datetime, timedelta

import httpx
import pytest

from tests.support.rig import START, Rig
from tocsin_common.centre import Centre
from tocsin_common.events import Event
from tocsin_common.events.arrivals import AlarmTyped
from tocsin_common.events.assignments import IncidentAssigned
from tocsin_common.events.escalations import NobodyReached
from tocsin_common.events.incidents import (
    IncidentClosed,
    IncidentOpened,
    IncidentsMerged,
    MessageLogged,
    ReportImported,
)
from tocsin_common.events.tokens import TokenChanged
from tocsin_common.model import Alarm, AlarmBrief, Flag, Incident, Message, MessageTyping, Typing
from tocsin_common.reports import REPORT_SOURCE, UnitTimes
from tocsin_common.tokens import TokenBook, digest_of
from tocsin_console.model import statistics
from tocsin_console.service import Console

CENTRE = Centre(id="county", time_zone="America/New_York")
_numbers = itertools.count(1)


async def know_tokens(book):
    for role in ("dispatcher", "responder"):
        book.tokens[digest_of(role)] = TokenChanged(digest=digest_of(role), name=role, role=role)


@pytest.fixture
async def rig(settings, monkeypatch):
    monkeypatch.setattr(TokenBook, "start", know_tokens)
    async with Rig(Console, CENTRE, settings) as rig:
        yield rig


@pytest.fixture
async def api(rig):
    async with httpx.AsyncClient(
        transport=httpx.ASGITransport(rig.service.app()),
        base_url="http://127.0.0.1/v1/",
        headers={"Authorization": "Bearer dispatcher"},
    ) as client:
        yield client


def assigned(id, at):
    data = IncidentAssigned(incident=id, service="fire", dispatcher="fire-1", why="least load")
    return Event.first("test", "county", data, at)


def call(assigned_s=None, *, at=START, sent_s=2, alarm=None, **fields):
    """The events of one call. The second holds its incident."""
    number = next(_numbers)
    alarm = Alarm(**{"id": f"a{number}", "source": "phone", "at": at} | (alarm or {}))
    received = at + timedelta(seconds=sent_s)
    fields = {"services": ("fire",), "urgency": 3} | fields
    incident = Incident(id=f"county-{number}", number=number, raised_at=at, **fields)
    brief = AlarmBrief(key=alarm.key, id=alarm.id, at=at, received_at=received)
    typed = AlarmTyped(
        alarm=alarm, received_at=received, typing=Typing(services=("fire",), urgency=3)
    )
    events = [typed, IncidentOpened(incident=incident, alarm=brief, why="it is new")]
    if assigned_s is not None:
        events.append(assigned(incident.id, at + timedelta(seconds=assigned_s)))
    return events


async def closed(rig, **fields):
    events = call(20, **fields)
    incident = events[1].incident.model_copy(update={"status": "closed"})
    await rig.give(*events, IncidentClosed(incident=incident, why="done"))
    return incident


async def figures(api, **period):
    reply = await api.get("reports/statistics", params=period)
    assert reply.status_code == 200, reply.text
    return reply.json()


def by_group(found, measure="to-dispatcher"):
    rows = (row for row in found["processing"] if row["measure"] == measure)
    return {row["service"] or row["urgency"] or "all": row for row in rows}


async def test_the_percentile_is_the_nearest_rank_of_every_value(rig, api):
    fires = [call(seconds) for seconds in range(10, 101, 10)]
    police = [call(seconds, services=("police",), urgency=5) for seconds in (2.5, 3, 3.25)]
    handed_on = assigned(fires[0][1].incident.id, START + timedelta(hours=2))
    await rig.give(*itertools.chain(*fires, *police), handed_on)
    rows = by_group(await figures(api))
    assert {name: (r["count"], r["p90_s"], r["within"]) for name, r in rows.items()} == {
        "all": (13, 90, 9),
        "fire": (10, 90, 6),
        "police": (3, 3.25, 3),
        3: (10, 90, 6),
        5: (3, 3.25, 3),
    }
    assert rows["fire"]["share_within"] == 0.6


async def test_what_cannot_be_timed_is_left_out_and_counted(rig, api):
    guessed = {"flags": (Flag(code="no-time", detail=""),)}
    imported, unitless = (call(sent_s=9e5, alarm={"source": REPORT_SOURCE}) for _ in range(2))
    runs = [UnitTimes(unit="E1", dispatched=START + timedelta(seconds=s)) for s in (300, 75)]
    await rig.give(
        *call(30),
        *call(None),
        *call(86_401, sent_s=86_400),
        *call(0.75, sent_s=0.25),
        *call(2.6, alarm=guessed),
        *call(900, transferred_from="city-1"),
        *imported,
        *unitless,
        ReportImported(incident=imported[1].incident.id, units=runs),
    )
    found = await figures(api)
    live, past = by_group(found)["all"], by_group(found, "to-first-unit")["all"]
    assert live["left_out"] == {"no-dispatcher": 1, "replayed": 1, "transferred": 1, "untimed": 1}
    assert by_group(found, "from-arrival")["all"]["p90_s"] == 0.5
    assert (live["p90_s"], live["share_within"], live["share_within_at_worst"]) == (30, 1, 0.5)
    assert (past["count"], past["p90_s"], past["left_out"]) == (1, 75, {"no-unit": 1})


async def test_drills_and_merged_incidents_are_not_counted(rig, api):
    kept, gone = call(5, keywords=("fire",), postal_code="19401"), call(500)
    absorbed = gone[1].incident.model_copy(update={"status": "merged"})
    await rig.give(
        *kept,
        *gone,
        IncidentsMerged(incident=kept[1].incident, absorbed=absorbed),
        *call(500, alarm_status="exercise"),
        *call(500, alarm_status="test"),
        *call(5, lat=40.112, lon=-75.341),
        *call(5),
    )
    found = await figures(api)
    assert (found["count"], found["not_counted"]) == (3, {"drill": 2, "merged": 1})
    assert found["by_type"] == [{"name": "untyped", "count": 2}, {"name": "fire", "count": 1}]
    assert [each["name"] for each in found["by_area"]] == ["19401", "near 40.10, -75.35", "unknown"]
    assert (sum(found["by_hour"]), by_group(found)["all"]["p90_s"]) == (3, 5)


@pytest.mark.parametrize(
    ("day", "utc_hours", "sunday"),
    [
        ("2026-03-08", (4.5, 6.5, 7.5, 27.5, 28.5), {1: 1, 3: 1, 23: 1}),
        ("2026-11-01", (3.5, 5.5, 6.5, 28.5, 29.5), {1: 2, 23: 1}),
    ],
)
async def test_hours_and_days_follow_the_clock_when_it_changes(rig, api, day, utc_hours, sunday):
    midnight = datetime.fromisoformat(day).replace(tzinfo=UTC)
    for hours in utc_hours:
        await rig.give(*call(3600, at=midnight + timedelta(hours=hours)))
    found = await figures(api, first=day, last=day)
    assert {n - 6 * 24: count for n, count in enumerate(found["by_hour"]) if count} == sunday
    assert by_group(found)["all"]["p90_s"] == 3600


async def test_an_empty_period_has_no_figures_and_a_bad_one_is_refused(api):
    found = await figures(api, first="1900-01-01", last="2999-12-31")
    assert (found["count"], found["processing"]) == (0, [])
    for period in ("first=2026-03-02&last=2026-03-01", "last=0001-01-01", "last=9999-12-31"):
        assert (await api.get(f"reports/statistics?{period}")).status_code == 422


async def test_a_slow_query_is_cut_off_with_its_reason(rig, api, monkeypatch):
    monkeypatch.setattr(statistics, "TIMEOUT_S", 0.05)
    async with rig.pool.acquire() as db, db.transaction():
        await db.execute("LOCK incident_facts")
        for path in ("statistics", "incidents.csv"):
            reply = await api.get(f"reports/{path}")
            assert (reply.status_code, "took over" in reply.text) == (503, True)


async def test_csv_holds_every_incident_and_no_formula(rig, api):
    formulas = ["=1+1", "  +1", "\t@SUM(A1)", "\r\n-2+3", "\xa0\u200b=A1", "\uff1d1"]
    summaries = [*formulas, 'Zoë said "a=b",\nthen left', *[""] * 1000]
    calls = [call(12.5, summary=each, lat=-33.9, lon=-70.6, postal_code="=B") for each in summaries]
    await rig.give(*itertools.chain(*calls))
    reply = await api.get("reports/incidents.csv")
    assert reply.content.startswith(b"\xef\xbb\xbf")
    assert b",-33.9,-70.6," in reply.content
    rows = list(csv.DictReader(io.StringIO(reply.content.decode("utf-8-sig"), newline="")))
    assert len({row["id"] for row in rows}) == len(rows) == len(calls)
    assert {row["summary"] for row in rows} == {f"'{f}" for f in formulas} | set(summaries[6:])
    assert (rows[0]["raised_at"], rows[0]["processing_s"]) == ("2026-03-10T11:00:00-04:00", "12.5")
    lines = (await api.get("reports/statistics.csv")).text.splitlines()
    assert '"area","\'=B","count",1007' in lines
    assert '"hour","Tuesday 11:00","count",1007' in lines
    assert '"to-dispatcher","all","p90_s",12.5' in lines


def said(incident, text):
    message = Message(id="m", incident=incident.id, at=START, text=text)
    typing = MessageTyping(type="update", kind="incident")
    return MessageLogged(incident=incident, message=message, typing=typing)


async def test_a_report_holds_the_whole_incident(rig, api):
    incident = await closed(rig, alarm={"text": "smoke", "caller": {"phone": "555-0100"}})
    await rig.give(
        said(incident, "FIRE IS OUT"),
        NobodyReached(incident=incident.id, escalation="e", role="gas", attempts=0, why="busy"),
        ReportImported(incident=incident.id, units=[UnitTimes(unit="E1", at_scene=START)]),
    )
    report = (await api.get(f"incidents/{incident.id}/report")).json()
    assert report["times"]["assigned"] == "2026-03-10T15:00:20Z"
    assert report["alarms"][0]["caller"]["phone"] == "555-0100"
    assert (report["dispatchers"], report["units"][0]["unit"]) == ({"fire": "fire-1"}, "E1")
    assert report["log"][0]["message"]["text"] == "FIRE IS OUT"
    assert [step["why"] for step in report["chains"][0]["steps"]] == ["busy"]
    assert {"it is new", "least load", "done"} <= {each["why"] for each in report["decisions"]}


async def test_reports_need_a_dispatcher_of_the_centre(rig, api):
    id = (await closed(rig)).id
    await api.put(f"case-studies/{id}", json={"title": "Kept"})
    own = (f"incidents/{id}/report", f"case-studies/{id}")
    lists = (
        "case-studies",
        "reports/statistics",
        "reports/statistics.csv",
        "reports/incidents.csv",
    )
    for path in (*own, *lists):
        reply = await api.get(path, headers={"Authorization": "Bearer responder"})
        assert reply.status_code == 403
    await rig.pool.execute("UPDATE incidents SET centre = 'city'")
    for path in (*own, "incidents/%00/report", "case-studies/%00"):
        assert (await api.get(path)).status_code == 404
    assert (await api.delete(f"case-studies/{id}")).status_code == 404


async def titles(api, q):
    reply = await api.get("case-studies", params={"q": q})
    assert reply.status_code == 200, reply.text
    return [each["title"] for each in reply.json()["items"]]


async def test_the_library_searches_lessons_and_the_incidents_present_words(rig, api):
    barn, flood = await closed(rig, alarm={"text": "horses trapped"}), await closed(rig)
    await rig.give(said(flood, "PUMP FAILED"))
    study = {"title": "Barn", "lessons": "Hydrants froze", "tags": ["Winter", "winter "]}
    assert (await api.put(f"case-studies/{barn.id}", json=study)).json()["tags"] == ["winter"]
    await api.put(f"case-studies/{flood.id}", json={"title": "Cellar"})
    for words in ("hydrant", "WINTER", "horse", '"horses trapped"', "-pump"):
        assert await titles(api, words) == ["Barn"]
    assert await titles(api, "pumps") == ["Cellar"]
    for words in ("'", "a & | !(", "\0", "-" * 200 + "x", "- " * 99 + "x", '-""' * 90, "x:*\\"):
        await titles(api, words)
    page = (await api.get("case-studies?limit=1")).json()
    rest = (await api.get(f"case-studies?limit=1&after={page['next']}")).json()
    assert [each["title"] for each in page["items"] + rest["items"]] == ["Cellar", "Barn"]
    assert rest["next"] is None
    await rig.pool.execute("UPDATE alarms SET doc = (doc::jsonb - 'text')::json")
    assert await titles(api, "horse") == []
    await api.delete(f"case-studies/{flood.id}")
    assert await titles(api, "") == ["Barn"]


async def test_only_a_closed_incident_with_a_sound_title_is_kept(rig, api):
    events = call(5)
    await rig.give(*events)
    reply = await api.put(f"case-studies/{events[1].incident.id}", json={"title": "Soon"})
    assert (reply.status_code, "is open" in reply.text) == (409, True)
    path, headers = f"case-studies/{(await closed(rig)).id}", {"Content-Type": "application/json"}
    for rest in ('" "', r'"\u0000"', r'"\ud800"', r'"a", "lessons": "\ud800"', '"a", "tags": [""]'):
        reply = await api.put(path, content=f'{{"title": {rest}}}', headers=headers)
        assert reply.status_code == 422
