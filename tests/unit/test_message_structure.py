from datetime import UTC, datetime

import pytest
from hypothesis import given, settings, strategies

from tocsin_common.centre import Centre
from tocsin_common.model import Message, MessageTyping
from tocsin_common.structure import may_read
from tocsin_language import Language

AT = datetime(2026, 3, 10, tzinfo=UTC)
BARE = Language(Centre(id="c"))
COUNTY = Language(
    Centre(
        id="c",
        agencies=[
            {"id": "cfd", "name": "County Fire"},
            {"id": "gas", "name": "National Fuel Gas"},
            {"id": "lakeside", "name": "Lakeside Water Dept"},
            {"id": "lockport", "name": "Lockport Wrecking Co"},
            {"id": "aviation", "name": "Air Support"},
        ],
        units=[
            {"id": "E4", "type": "engine", "agency": "cfd", "aliases": ["Big Red"]},
            {"id": "Ladder-2", "type": "ladder", "agency": "cfd"},
            {"id": "217", "type": "ambulance", "agency": "cfd"},
        ],
        responders=[{"id": "C91", "agency": "cfd", "designation": "chief"}],
    )
)


def structured(text, type=None, sender=None, language=COUNTY):
    message = Message(id="m", incident="c-1", at=AT, text=text, sender=sender)
    if type:
        return language.structure(message, MessageTyping(type=type, kind="agency"))
    return language.type_message(message).structure


@pytest.mark.parametrize(
    "text",
    ["NFG", "NF", "NATL FUEL", "NAT FUEL", "National Fuel", "Natinal Fuel Gas Co.", "N.F.G."],
)
def test_an_agency_has_one_name(text):
    assert (COUNTY.agency_of(text), BARE.agency_of(text)) == ("gas", "national-fuel")


@pytest.mark.parametrize("text", ["LWD", "LKSD WTR", "lakeside water", "Lakesdie Water Department"])
def test_spellings_follow_from_a_name(text):
    assert COUNTY.agency_of(text) == "lakeside"


@pytest.mark.parametrize("text", ["LW", "AS", "fuel", "water", "corner", "natural gas", "NFD", ""])
def test_no_agency_is_guessed(text):
    assert COUNTY.agency_of(text) is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[(f"{e} AS", "E4 at-scene") for e in ("E4", "E-4", "ENG 4", "Engine #4", "big red")],
        ("UNIT: 240 STATUS: DS", "240 dispatched"),
        ("Unit:217 From:STATION 4\nDestination:<None> Mode:B Status:DS", "217 dispatched"),
        ("E4 AND L2 ON SCENE", "E4 at-scene, Ladder-2 at-scene"),
        ("E4, E5/E6 - ENRT", "E4 en-route, E5 en-route, E6 en-route"),
        ("E4 RELEASING L2", "Ladder-2 released"),
        ("217 FROM STATION 4", "217 en-route"),
        ("MEDIC 217 EN ROUTE TO HOSPITAL, ETA 10", "217 transporting"),
        ("E4 NOT ON SCENE, 217 AT HOSPITAL", "217 at-hospital"),
        ("NO SMOKE SHOWING E4 AVAILABLE E5 OOS", "E4 available, E5 out-of-service"),
        ("E4 REPORTS L2 ON SCENE", "Ladder-2 at-scene"),
        ("COPY, RESPONDING", "E9 en-route"),
        ("AT SCENE", "E9 at-scene"),
        ("NF NOTIFIED, ENROUTE", "gas en-route"),
        *[
            (text, "")
            for text in (
                "IS E4 ON SCENE",
                "E4 ON SCENE?",
                "NEED E4 AT SCENE",
                "DO NOT RELEASE L2",
                "E4 WILL BE AVAILABLE",
                "E4 ON SCENE IN 5 MIN",
                "OWNER ON SCENE",
                "E4 AS BACKUP",
                "WHEN E4 IS AVAILABLE",
                "PATIENT NOT RESPONDING",
                "ROAD CLEAR",
                "RELEASE ALL UNITS",
                "GAS RELEASE AT PLANT",
                "E4 CLEAR TO ENTER",
                "PATIENT ALERT, RESPONDING",
                "NOT ON SCENE",
            )
        ],
    ],
)
def test_a_status_is_tied_to_its_subject(text, expected):
    reports = structured(text, sender="Engine 9").statuses
    assert ", ".join(f"{each.subject} {each.status}" for each in reports) == expected


@pytest.mark.parametrize("text", ["5800 LBS OF FUEL", "217 MAIN ST", "ROOM 217", "217 GALLONS"])
def test_a_figure_is_no_unit(text):
    assert {each.kind for each in structured(text).elements} <= {"information"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("C91 IN CHARGE OF THE SCENE", "C91"),
        ("BATTALION 2 ON SCENE ASSUMING COMMAND", "BC2"),
        ("C91 TRANSFERRING COMMAND TO BC2", "BC2"),
        ("ESTABLISHING COMMAND", "E9"),
        ("C91 NOT IN CHARGE", None),
        ("WHO HAS COMMAND", None),
    ],
)
def test_who_takes_command(text, expected):
    command = structured(text, sender="E9").command
    assert (command and command.commander) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("THIRD ALARM EMS", [(3, False, "medical")]),
        ("EA - MAA REQ", [(None, True, "medical")]),
        ("STRIKE A 2ND ALARM", [(2, False, None)]),
        ("NO MUTUAL AID NEEDED", []),
        ("MAY NEED A SECOND ALARM", []),
        ("MUTUAL AID ON SCENE", []),
        ("MAA REQ CANCELLED", []),
    ],
)
def test_aid_is_asked_for(text, expected):
    assert [(a.alarm_level, a.mutual_aid, a.service) for a in structured(text).aid] == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("NOTIFY NAT FUEL", [("NAT FUEL", "gas")]),
        ("PAGE THE FIRE MARSHAL", [("FIRE MARSHAL", "fire-marshal")]),
        ("Please notify a gas technician about the leak", [("gas technician", None)]),
        ("CAN YOU CALL NF, PD AND LWD?", [("NF", "gas"), ("PD", "police"), ("LWD", "lakeside")]),
        ("NEED NF NOTIFIED", [("NF", "gas")]),
        *[
            (text, [])
            for text in (
                "NF NOTIFIED",
                "MERS NOTIFYING HAZMAT",
                "DO NOT NOTIFY NF",
                "NO NEED TO NOTIFY NF",
                "DID YOU NOTIFY NF",
                "OWNER WILL CALL NF",
                "SEE PAGE 2",
                "OWNER TO NOTIFY NF",
            )
        ],
    ],
)
def test_only_an_order_to_notify_is_one(text, expected):
    assert [(order.whom, order.name) for order in structured(text).notify] == expected


def test_associations_run_in_their_directions():
    found = structured("CHIEF 91 IN CHARGE. BC2 WITH E4. E4 VENTILATING. NF SHUTTING OFF GAS")
    assert {(each.source, each.relation, each.target) for each in found.associations} == {
        ("C91", "InvolvedIn", "command"),
        ("C91", "EmployedBy", "cfd"),
        ("BC2", "Controls", "E4"),
        ("E4", "AffiliatedWith", "cfd"),
        ("E4", "InvolvedIn", "ventilation"),
        ("gas", "Controls", "utility shutoff"),
    }
    assert (found.elements[0].kind, found.elements[0].words) == ("responder", "CHIEF 91")


@pytest.mark.parametrize(
    ("type", "text", "expected"),
    [
        ("notification", "MERS NOTIFYING HAZMAT", "anyone hazmat dispatch notify agency hazmat"),
        ("request", "MAA REQ", "commander dispatch responders request unknown medical"),
        ("response", "ENG 4 AS", "E4 dispatch dispatch unit cfd at-scene"),
        ("update", "ROOF SAGGING", "anyone dispatch all comment agency ROOF SAGGING"),
    ],
)
def test_the_form_follows_the_type(type, text, expected):
    s = structured(text, type)
    assert " ".join([s.source, s.target, s.access, s.keyword, *s.attributes.values()]) == expected


def test_who_may_read():
    told = structured("NOTIFY NF", "notification", "Chief 91")
    assert [may_read(told, name, "responder") for name in ("C91", "gas", "E4")] == [1, 1, 0]
    assert may_read(told, None, "dispatcher")
    asked = structured("MAA REQ", "request")
    assert may_read(asked, "E4", "responder")
    assert not may_read(asked, "commander", "anyone")
    assert may_read(structured("ROOF SAGGING", "update"), None, "anyone")


WORDS = "E4 217 240 NF C91 fire and , . ? / not if to notify page paged status as maa req with is"
PIECES = [*WORDS.split(), "on scene", "releasing", "in charge", "search", "chief", "from", "\u0301"]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(strategies.lists(strategies.sampled_from(PIECES)).map(" ".join) | strategies.text())
def test_whatever_is_associated_or_reported_is_an_element(text):
    found = structured(text, sender="E9")
    names = {each.name for each in found.elements}
    assert {end for each in found.associations for end in (each.source, each.target)} <= names
    assert {each.subject for each in found.statuses} <= names
