from datetime import UTC, datetime

import pytest
from hypothesis import given, settings, strategies

from tocsin_common.centre import Centre
from tocsin_common.model import Message
from tocsin_language import Language

AT = datetime(2026, 3, 10, tzinfo=UTC)
LANGUAGE = Language(Centre(id="c"))


def typed(text, language=LANGUAGE, **fields):
    return language.type_message(Message(id="m", incident="c-1", at=AT, text=text, **fields))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("NOTIFY NAT FUEL", "notification agency"),
        ("NF NOT", "notification agency"),
        ("CHIEF PAGED", "notification responder"),
        ("SUPERVISOR NOTFD", "notification internal"),
        ("911 CALL: CALLER NEEDS AN AMBULANCE", "notification initial"),
        ("Received: 03/09/24 23:58:02 Phone: 555-0142 SMOKE FROM GARAGE", "notification initial"),
        ("EA - MAA REQ", "request mutual-aid"),
        ("NEED ANOTHER ENGINE", "request supplementary"),
        ("UNIT: 240 STATUS: DS", "response unit"),
        ("CD142 TO CLA OPS CTR", "response unit"),
        ("217 FROM STATION 4", "response unit"),
        ("E4 AS", "response unit"),
        ("GAS CO ETA 20", "response agency"),
        ("HAZMAT TEAM RESP", "response team"),
        ("5800 LBS OF FUEL ON BOARD", "update incident"),
        ("HYDRANT FROZEN", "update resource"),
    ],
)
def test_a_line_gets_its_type_and_kind(text, expected):
    typing = typed(text)
    assert f"{typing.type} {typing.kind}" == expected


def test_of_several_clauses_the_first_type_in_precedence_wins():
    assert typed("FIRE OUT; E4 ON SCENE").type == "response"
    assert typed("E4 ON SCENE / GAS CO NOTFD").type == "notification"
    assert typed("GAS CO NOTFD, NO INJ, REQ TOW").type == "request"


@pytest.mark.parametrize(
    "text",
    [
        "NO MUTUAL AID NEEDED",
        "AMBULANCE NOT NEEDED",
        "MAY NEED A SECOND AMBULANCE",
        "CANCEL REQUEST FOR MAF",
        "FIRE NOT OUT",
        "GAS CO NOT ON SCENE",
        "NF NOT NOTIFIED",
        "AS PER OWNER BUILDING IS EMPTY",
        "PT IN RESP DISTRESS",
    ],
)
def test_denials_possibilities_and_plain_words_are_updates(text):
    assert typed(text).type == "update"


def test_criticality_is_stated_or_inferred_and_a_mayday_is_always_highest():
    assert typed("ONE TRAPPED").criticality == 4
    assert typed("NO ONE TRAPPED").criticality == 2
    assert typed("ONE TRAPPED", criticality=3).criticality == 3
    assert typed("MAYDAY MAYDAY", criticality=1).criticality == 5


def test_traffic_for_the_police_is_marked_but_a_mayday_stays_with_its_crews():
    assert typed("REQ PD FOR TRAFFIC").police
    assert not typed("REQ TOW").police
    assert not typed("MAYDAY, SEND POLICE").police


def test_the_reason_quotes_the_deciding_words():
    assert typed("GAS CO ETA 20").why == '"eta" marks a response'


def test_a_centre_brings_its_agencies_and_codes():
    centre = {
        "id": "c",
        "agencies": [{"id": "valley-power", "name": "Valley Power", "aliases": ["VPC"]}],
        "vocabulary": {"messages": {"cues": {"status": {"phrases": ["1097"]}}}},
    }
    language = Language(Centre.model_validate(centre))
    assert typed("NOT VPC", language).type == "notification"
    assert typed("TOW 1097", language).type == "response"
    assert typed("TOW 1096", language).type == "update"


@settings(derandomize=True, deadline=None)
@given(strategies.text())
def test_any_text_gets_a_type_with_a_reason(text):
    assert typed(text).why
