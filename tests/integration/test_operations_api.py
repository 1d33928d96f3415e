"""The console's routes of operations, with the real operations service behind them."""

import json
from datetime import timedelta
from typing import get_args

import pytest
from lxml import etree

from tests.support.assigning import closed, incident
from tests.support.exporting import validate
from tests.support.fireground import alarm, merged, split
from tests.support.rig import Rig
from tests.support.room import ConsoleRoom, console_rig
from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.events.arrivals import AlarmTyped
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.events.incidents import IncidentClosed, IncidentOpened
from tocsin_common.model import Alarm, Typing
from tocsin_common.operations import RelationName
from tocsin_console.api import events
from tocsin_console.service import Console
from tocsin_operations.service import Operations

CENTRE = Centre(
    id="c",
    agencies=[
        {"id": "fire", "name": "Fire", "contact": "tel:+17035550199"},
        {"id": "next-door", "name": "Next Door", "neighbour": True},
    ],
    units=[
        {"id": "E1", "type": "engine", "agency": "fire", "lat": 40.02, "lon": -75, "crew": ["LT"]},
        {"id": "E2", "type": "engine", "agency": "fire", "lat": 40.01, "lon": -75},
        {"id": "L/3", "type": "ladder", "agency": "fire"},
        {"id": "N4", "type": "engine", "agency": "next-door", "lat": 40.1, "lon": -75},
    ],
    responders=[
        {"id": "C1", "agency": "fire", "rank": 9, "designation": "chief", "team": "A"},
        {"id": "LT", "agency": "fire", "training": ["hazmat"]},
    ],
    sites=[
        {"name": "School", "lat": 40.005, "lon": -75},
        {"name": "Care home", "lat": 40.02, "lon": -75},
        {"name": "Fuel depot", "lat": 40.03, "lon": -75, "radius_m": 4000},
    ],
    run_cards=[{"service": "fire", "units": {"engine": 1}}],
    operations={"propose_unasked": False},
)
CREW = "responder:LT:c"


class Room(ConsoleRoom):
    """Carries records between the two services."""

    def __init__(self, console, operations, monkeypatch):
        super().__init__(console, monkeypatch)
        self.operations, self._carried = operations, 0

    async def carry(self):
        new, self._carried = self.operations.events[self._carried :], len(self.operations.events)
        await self.console.give(*(each for each in new if each.data.topic in Console.topics))

    async def publish(self, event):
        await self.operations.give(event)
        await self.carry()

    async def tell(self, *payloads):
        await self.console.give(*payloads)
        await self.operations.give(*(each for each in payloads if each.topic == topics.INCIDENTS))
        await self.carry()

    async def open(self, number, **changes):
        case = incident(number).model_copy(update={"lat": 40, "lon": -75} | changes)
        now, brief = self.console.now, alarm(number)
        brief = brief.model_copy(update={"at": now, "received_at": now})
        typed = AlarmTyped(
            alarm=Alarm(id=brief.id, source="phone", at=now, text="smoke"),
            received_at=now,
            typing=Typing(services=("fire",), urgency=3),
        )
        case = case.model_copy(update={"raised_at": now})
        await self.tell(typed, IncidentOpened(incident=case, alarm=brief))

    async def wait(self, seconds):
        self.console.now += timedelta(seconds=seconds)
        await self.operations.advance(seconds)
        await self.carry()

    async def troubles(self):
        incidents = (await self.get("board"))["incidents"]
        found = {(each["number"], t["kind"]) for each in incidents for t in each["troubles"]}
        return {each for each in found if each[1] != "unassigned"}


@pytest.fixture
async def room(settings, monkeypatch):
    console = console_rig(CENTRE, settings, monkeypatch)
    async with console, Rig(Operations, CENTRE, settings) as operations:
        room = Room(console, operations, monkeypatch)
        await room.open(1)
        await room.open(2, urgency=5)
        yield room
        assert console.published(DeadLetter) == operations.published(DeadLetter) == []


async def test_a_conflict_and_a_late_unit_stand_out_until_they_are_settled(room):
    near = await room.get("incidents/c-1/surroundings?limit=4")
    assert [(each["name"], each["distance_m"]) for each in near["sites"]] == [
        ("School", 556),
        ("Fuel depot", 3336),
    ]
    assert [(each["id"], each["distance_m"], each["mutual_aid"]) for each in near["units"]] == [
        ("E2", 1112, False),
        ("E1", 2224, False),
        ("N4", 11120, True),
        ("L/3", None, False),
    ]
    await room.post("incidents/c-1/units", unit="E2")
    refusal = await room.post("incidents/c-2/units", expect=409, unit="E2")
    assert (refusal["result"]["rule"], refusal["result"]["holder"]) == ("one-incident", "c-1")
    await room.wait(81)
    assert await room.troubles() == {(1, "unit-overdue"), (2, "negotiation"), (2, "needs-units")}

    (talk,) = (await room.get("negotiations"))["items"]
    (way,) = (each["id"] for each in talk["ways_out"] if each["action"] == "take")
    await room.get("negotiations", CREW, 403)
    await room.post(f"negotiations/{talk['id']}/choose", way_out=way)
    assert await room.troubles() == {(1, "negotiation-unit-taken")}
    assert (await room.get("negotiations?over=true"))["items"][0]["chosen_by"] == "ann"

    await room.tell(merged(2, into=1))
    assert [each["id"] for each in (await room.get("units?incident=c-1"))["items"]] == ["E2"]
    steps = (await room.get("units/E2/history?limit=3"))["items"]
    assert [(each["incident"], each["state"]) for each in steps] == [
        ("c-1", "dispatched"),
        ("c-2", "dispatched"),
        ("c-1", "dormant"),
    ]
    report = await room.get("incidents/c-1/report")
    assert [each["available"] is None for each in report["units"]] == [False, True]
    assert len(report["negotiations"]) == 1

    stranger = "dispatcher:far:other"
    assert (await room.get("units", stranger))["items"] == []
    for path in ("units/E2", "units?centre=c", f"negotiations/{talk['id']}"):
        await room.get(path, stranger, 404)
    await room.post("units/E2/release", stranger, 404)
    await room.post("incidents/c-1/units", stranger, 404, unit="E1")


async def test_troubles_follow_a_split_and_outlast_an_incident_that_leaves_crews_out(room):
    await room.post("incidents/c-1/units", unit="E1")
    await room.post("incidents/c-2/units", unit="E2")
    await room.post("incidents/c-2/units", expect=409, unit="E1")
    await room.open(4)
    await room.tell(merged(2, into=4), split(4, first_alarm_of=2, new=5))
    (talk,) = (await room.get("negotiations"))["items"]
    assert (talk["incident"], await room.troubles()) == ("c-5", {(5, "negotiation")})

    await room.post("units/E1/status", status="at-scene")
    await room.post("incidents/c-1/roll-call")
    handed = incident(5, status="closed").model_copy(update={"transferred_to": "other-1"})
    await room.tell(IncidentClosed(incident=handed), closed(1))
    assert await room.troubles() == {(1, "unaccounted-for"), (5, "unit-changed")}


async def test_a_crew_speaks_for_its_own_unit_and_its_positions_leave_no_history(room, monkeypatch):
    await room.post("incidents/c-1/units", CREW, 403, unit="E1")
    await room.post("units/E1/status", CREW, 403, status="en-route", incident="c-1")
    await room.post("incidents/c-1/units", unit="E1")
    await room.post("units/E2/status", CREW, 403, status="out-of-service")
    await room.post("units/E2/position", CREW, 403, lat=40, lon=-75)
    await room.post("units/E1/position", "call-taker:LT:c", 403, lat=40, lon=-75)
    await room.post("units/E1/position", CREW, 422, lat=0, lon=0)
    await room.post("units/E1/status", CREW, status="at-scene")

    kept = "SELECT (SELECT count(*) FROM timeline), (SELECT count(*) FROM member_history),"
    kept += " (SELECT count(*) FROM audit)"
    before = await room.console.pool.fetchrow(kept)
    for lat in (40.002, 40.001):
        await room.post("units/E1/position", CREW, 202, lat=lat, lon=-75)
    assert await room.console.pool.fetchrow(kept) == before
    await room.wait(300)
    assert not (await room.get("units/E1"))["stale"]
    await room.wait(1)
    board = {each["id"]: each for each in (await room.get("units"))["items"]}
    assert [board["E1"][name] for name in ("lat", "stale", "position_age_s")] == [40.001, True, 301]
    assert not board["E2"]["stale"]

    await room.post("incidents/c-1/roll-call")
    assert "E1" in (await room.get("crew", CREW))["callouts"]["c-1"]["roll_call"]["missing"]
    await room.post("incidents/c-1/roll-call/answer", "responder:C1:c", 403, member="E1")
    await room.post("incidents/c-1/roll-call/answer", CREW, member="E1")
    assert "E1" in (await room.get("incidents/c-1/operations"))["roll_call"]["answered"]

    await room.post("incidents/c-2/units/move", unit="E1", origin="c-1")
    await room.post("units/E1/status", CREW, status="available")
    assert (2, "unit-changed") in await room.troubles()
    await room.post("incidents/c-1/units", unit="L/3")
    await room.post("units/L/3/status", status="out-of-service", why="for dispatch only")
    for path in ("units", "units/L/3/history", "incidents/c-1/timeline"):
        assert "for dispatch only" in json.dumps(await room.get(path))
        shown = json.dumps(await room.get(path, CREW))
        assert ("out-of-service" in shown, "for dispatch only" in shown) == (True, False)
    assert "7035550199" not in json.dumps(await room.get("agencies"))
    for path in ("units/%00", "units?type=%00", "units/E1/history?after=" + "9" * 30):
        await room.get(path, expect=422)

    moves_after = events.moves_after

    async def revoke_after(*arguments):
        room.revoked = True
        return await moves_after(*arguments)

    monkeypatch.setattr(events, "HEARTBEAT_S", 0)
    monkeypatch.setattr(events, "moves_after", revoke_after)
    stream = (await room.get("events?after=0&positions=true", CREW)).decode()
    assert '"type":"unit.dispatched"' in stream
    assert 'event: positions\ndata: [{"unit":"E1","lat":40.001,' in stream


async def work_a_fire(room):
    """Gives an order of every kind that a fire needs, so that all twelve relations hold."""
    at = "incidents/c-1"
    await room.wait(45)
    for unit in ("E1", "E2", "N4"):
        await room.post(f"{at}/units", unit=unit)
    for seconds, unit, status in (
        *((30, "E1", "en-route"), (40, "E2", "en-route")),
        *((160, "E1", "at-scene"), (0, "N4", "at-scene")),
    ):
        await room.wait(seconds)
        await room.post(f"units/{unit}/status", status=status)
    await room.post(f"{at}/responders", responder="C1")
    await room.post(f"{at}/command", commander="C1")
    aid = (await room.post(f"{at}/aid", level=2, responder="C1"))["result"]["aid"]
    made = await room.post(f"{at}/tasks", name="search", units=["E1"], responders=["LT"])
    task = made["result"]["task"]
    for relation, source, target in (
        *(("deliver", "fire", aid), ("direct", "C1", "fire")),
        *(("provide", "fire", task), ("restrict", task, aid)),
    ):
        await room.post(f"{at}/relations", relation=relation, source=source, target=target)
    for seconds, state in ((0, "approved"), (5, "active"), (60, "suspended"), (9, "active")):
        await room.wait(seconds)
        await room.post(f"{at}/tasks/{task}/state", state=state)
    await room.wait(30)
    return task


async def test_a_fire_is_charted_timed_and_exported_with_every_relation(room, request):
    task = await work_a_fire(room)
    twelve = set(get_args(RelationName))
    scene = await room.get("incidents/c-1/operations")
    assert {each["relation"] for each in scene["relations"]} == twelve
    assert [(p["responder"], p["depth"], p["tasks"], p["units"]) for p in scene["chart"]] == [
        ("C1", 0, [task], []),
        ("LT", 1, [], ["E1"]),
    ]
    await room.tell(closed(1))
    scene = await room.get("incidents/c-1/operations")
    assert scene["units"] == scene["chart"] == scene["relations"] == []

    found = await room.get("reports/statistics")
    overall = [e for e in found["responses"] if not (e["service"] or e["unit_type"] or e["unit"])]
    assert [(e["measure"], e["count"], e["p90_s"], e["left_out"]) for e in overall] == [
        ("turnout", 2, 70, 1),
        ("travel", 1, 200, 2),
    ]
    sent = next(each for each in found["processing"] if each["measure"] == "arrival-to-unit")
    assert (sent["count"], sent["p90_s"], sent["left_out"]) == (1, 45, {"no-unit": 1})
    assert b'"turnout","unit E1","p90_s",30' in await room.get("reports/statistics.csv")
    assert (await room.get("reports/incidents.csv")).splitlines()[1].endswith(b",45.0")
    times = (await room.get("incidents/c-1/report"))["times"]
    assert times["unit_dispatched"] == "2026-03-10T15:00:45Z"

    niem, ucore, eido = [
        await room.get(f"incidents/c-1/export?format={each}") for each in ("niem", "ucore", "eido")
    ]
    root = etree.fromstring(niem)
    ties = [each.getparent().getparent() for each in root.iter("{*}EndDate")]
    assert {etree.QName(each).localname[:-11].lower() for each in ties} == twelve
    assert root.findtext(".//{*}TaskDuration") == "PT90S"
    assert root.findtext(".//{*}TaskInChargeResponder//{*}IdentificationID") == "C1"
    assert {each.text for each in etree.fromstring(ucore).iter("{*}Comment")} == twelve
    told = json.loads(eido["additionalDataComponent"][-1]["additionalDataByValue"])
    assert {each["relation"] for each in told["relations"]} == twelve
    elements = {(each["kind"], each["name"]): each for each in told["elements"]}
    assert len({kind for kind, _ in elements}) == 6
    assert elements["responder", "C1"]["designation"] == "chief"
    assert elements["responder", "LT"]["training"] == ["hazmat"]
    for format, document in (("niem", niem), ("ucore", ucore), ("eido", json.dumps(eido))):
        validate(request.getfixturevalue("corpus"), format, document)


async def test_the_other_orders_reach_their_owner(room):
    at = "incidents/c-1"
    await room.post(f"{at}/proposal")
    proposal = (await room.get(f"{at}/operations"))["proposal"]
    assert (await room.get(f"{at}/operations", CREW))["proposal"] is None
    await room.post(f"{at}/proposal/confirm", proposal=proposal["id"])
    sent = {each["id"] for each in (await room.get("units?free=false"))["items"]}
    assert sent == {each["unit"] for each in proposal["units"]} >= {"E2"}

    await room.post(f"{at}/closed-road", unit="E2", road="Mill St", detour_m=50_000)
    await room.post(f"{at}/unavailable", unit="E2")
    await room.post(f"{at}/needs", unit_type="engine", count=9)
    assert "'crane'" in (await room.post(f"{at}/tools", expect=409, tool="crane"))["detail"]
    kinds = {each["kind"] for each in (await room.get("negotiations"))["items"]}
    assert kinds >= {"access", "volunteers", "strength"}

    await room.post(f"{at}/responders", responder="C1")
    await room.post(f"{at}/roles", responder="C1", role="safety officer")
    await room.post(f"{at}/state", kind="responder", id="C1", state="cold")
    await room.post("responders/C1/release")
    await room.post("responders/C1/availability", CREW, 403, available=False)
    await room.post("responders/C1/availability", "responder:C1:c", available=False)
    assert not (await room.get("responders"))["items"][0]["available"]
    steps = (await room.get("responders/C1/history"))["items"]
    assert ("cold", "safety officer") in [(each["state"], each["role"]) for each in steps]

    task = (await room.post(f"{at}/tasks", name="salvage"))["result"]["task"]
    aid = (await room.post(f"{at}/aid"))["result"]["aid"]
    await room.post(f"{at}/tasks/{task}/cancel")
    await room.post(f"{at}/aid/{aid}/end")
    await room.post("units/E2/release", incident="c-1")
    scene = await room.get(f"{at}/operations")
    assert {each["id"] for each in scene["tasks"] + scene["aid"] if each["ended"]} == {task, aid}
    assert (await room.get("units/E2"))["state"] == "dormant"


async def test_nothing_claims_a_call_that_was_not_made(room):
    at = "incidents/c-1"

    async def calls():
        rows = (await room.get("attention"))["items"]
        return [each["why"] for each in rows if each["kind"] == "call-neighbour"]

    for unit in ("E2", "N4"):
        await room.post(f"{at}/units", unit=unit)
    await room.post(f"{at}/asks", neighbour="next-door", unit_type="boat", count=2)
    scene = await room.get(f"{at}/operations")
    assert [(each["id"], each["page"], each["asked"]) for each in scene["units"]] == [
        ("E2", "no-contact", None),
        ("N4", "no-contact", "asked"),
    ]
    assert [each["page"] for each in scene["asks"]] == ["no-contact"] * 2
    assert "Call Next Door for" in (await calls())[0]
    for each in scene["asks"]:
        await room.post(f"{at}/asks/{each['id']}/answer", state="agreed", was="asked")
    await room.post(f"{at}/asks/{each['id']}/answer", expect=409, state="declined", was="asked")
    assert await calls() == []
