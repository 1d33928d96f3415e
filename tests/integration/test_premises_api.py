"""The call form's preview and an incident's premises, and who is given a code."""

import json

import pytest

from tests.integration.test_operations_api import CENTRE as ROSTER
from tests.integration.test_operations_api import Room
from tests.support.assigning import closed
from tests.support.rig import Rig
from tests.support.room import console_rig
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import IncidentClosed
from tocsin_operations.service import Operations

CODE = "gate code 774411"
CENTRE = Centre(
    **ROSTER.model_dump(exclude_defaults=True),
    intake={
        "addresses": [
            {"address": "12 Oak St", "lat": 40.001, "lon": -75},
            {"address": "12 Oak Ave", "lat": 40.05, "lon": -75},
        ]
    },
    premises=[
        {"address": "12 Oak Street", "hazard": "armed", "access": CODE},
        {"address": "12 Oak Street", "flat": 9, "note": "bedbound", "access": "key under mat"},
    ],
)
TAKER, CREW, OTHER_CREW = "call-taker:tom:c", "responder:LT:c", "responder:E2:c"


@pytest.fixture
async def room(settings, monkeypatch):
    console = console_rig(CENTRE, settings, monkeypatch)
    async with console, Rig(Operations, CENTRE, settings) as operations:
        yield Room(console, operations, monkeypatch)


async def test_a_code_reaches_only_dispatchers_and_those_sent_while_the_incident_is_open(room):
    async def notes(who):
        file = await room.get("incidents/c-1/premises", who)
        return [(each["hazard"], each["access"]) for each in file["notes"]]

    await room.open(1, address="12 OAK ST APT 2")
    assert await notes(CREW) == [("armed", None)]
    await room.post("incidents/c-1/units", unit="E1")
    for who in (CREW, "dispatcher:ann:c"):
        assert await notes(who) == [("armed", CODE)]
    for who in (TAKER, OTHER_CREW):
        assert await notes(who) == [("armed", None)]
    await room.get("incidents/c-1/premises", "dispatcher:bob:other", 404)

    audit = await room.get("audit", "supervisor:sue:c")
    readers = {each["who"] for each in audit["items"] if each["action"].endswith("/premises")}
    assert readers == {"LT", "ann"}
    ended = closed(1).incident.model_copy(update={"address": "12 OAK ST APT 2"})
    await room.tell(IncidentClosed(incident=ended))
    assert await notes("dispatcher:ann:c") == [("armed", None)]
    for path in ("report", "timeline", "export?format=edxl", "export?format=eido"):
        assert "774411" not in str(await room.get(f"incidents/c-1/{path}"))


async def test_the_preview_says_whether_and_why_a_call_is_placed(room):
    async def place(**call):
        return (await room.post("calls/preview", TAKER, **call))["place"]

    found = await place(address="12 oak street")
    assert (found["lat"], found["offers"]) == (40.001, [])
    assert "12 Oak St" in found["why"]
    unsure = await place(address="12 Oak apt 4")
    assert unsure["lat"] is None
    assert {each["address"] for each in unsure["offers"]} == {
        "12 Oak St Unit 4",
        "12 Oak Ave Unit 4",
    }
    street = await place(address="Oak St")
    assert not any(each["lat"] for each in (street, *street["offers"]))
    said = await place(text="my kitchen is on fire at 12 Oak Avenue")
    assert (said["lat"], said["offers"][0]["address"]) == (40.05, "12 Oak Ave")
    unmapped = await place(text="my kitchen is on fire at 62 Spruce Street")
    assert (unmapped["lat"], unmapped["offers"][0]["address"]) == (None, "62 Spruce Street")
    for position, lat, code in (
        ({"lat": -75, "lon": 40.001}, 40.001, "swapped-position"),
        ({"lat": 10, "lon": 10}, 10, "far-position"),
        ({"lat": 120, "lon": 10}, None, "bad-position"),
        ({"lat": 40.05, "lon": -75, "address": "12 Oak St"}, 40.05, "position-elsewhere"),
    ):
        doubted = await place(text="fire", **position)
        assert (doubted["lat"], [flag["code"] for flag in doubted["flags"]]) == (lat, [code])
    await room.post("calls", TAKER, 422, id="call-0001", text="fire", lat=120, lon=10)


async def test_the_preview_shows_hazards_and_earlier_incidents_but_no_code(room):
    await room.open(1, address="12 Oak St")
    preview = await room.post("calls/preview", address="12 Oak Street")
    notes, history = preview["premises"]["notes"], preview["premises"]["history"]
    assert [(each["hazard"], each["note"], each["has_access"]) for each in notes] == [
        ("armed", None, True),
        (None, "bedbound", True),
    ]
    assert [each["id"] for each in history["incidents"]] == ["c-1"]
    assert "774411" not in json.dumps(preview)


async def test_address_routes_are_for_those_who_take_calls_and_leave_no_audit_line(room):
    suggested = await room.post("addresses/suggest", TAKER, typed="12 oak a")
    assert suggested["items"][0]["address"] == "12 Oak Ave"
    assert (await room.post("addresses/locate", TAKER, address="12 Oak St"))["lat"] == 40.001
    near = await room.post("addresses/nearest", TAKER, lat=40.0011, lon=-75)
    assert near["place"]["address"] == "12 Oak St"
    assert await room.post("addresses/nearest", TAKER, lat=10, lon=10) == {"place": None}
    assert (await room.get("audit", "supervisor:sue:c"))["items"] == []
    await room.post("addresses/suggest", CREW, 403, typed="12")
