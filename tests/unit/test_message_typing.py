from datetime import UTC, datetime

import pytest
from hypothesis import given, settings, strategies

from benchmarks.message_typing import fire_and_ems
from tocsin_common.centre import Centre
from tocsin_common.model import Message
from tocsin_language import Language
from tocsin_language.messages.grammar import question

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


def speaking(**vocabulary):
    return Language(Centre.model_validate({"id": "c", "vocabulary": vocabulary}))


def test_the_fire_and_ems_samples_are_typed_as_labelled():
    lines = fire_and_ems()
    wrong = [text for label, text in lines if typed(text).type != label]
    assert len(lines) > 200
    assert wrong == ["KEYHOLDER CALLED"]  # By us, or to us? The line does not say.
    assert typed(wrong[0]).flags


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("CALLER SAYS POLICE ON SCENE", "update"),
        ("OWNER ENROUTE, ETA 15", "update"),
        ("OWNER HERE, E4 ENROUTE", "response"),
        ("OWNER CALLING A TOW", "update"),
        ("OWNER CONTACTED", "notification"),
        ("UNK IF OWNER NEEDS A TOW", "update"),
        ("UNK IF HURT SEND MEDIC", "request"),
        ("UNK HOW MANY INSIDE", "update"),
        ("GAS CO NOTIFIED?", "request"),
        ("FIRE OUT AT 0310", "update"),
        ("I95 AT THE RIVER IS ICY", "update"),
        ("TYPE CHANGED FROM CRASH TO CRASH AMBULANCE ENROUTE", "update"),
    ],
)
def test_subject_and_mood_decide_what_a_cue_means(text, expected):
    assert typed(text).type == expected


@pytest.mark.parametrize(
    ("asks", "lookalike"),
    [
        ("CLOSE THE RAMP", "CLOSE TO THE RAMP"),
        ("SHUT OFF THE GAS", "E4 SHUT OFF THE GAS"),
        ("HAVE THE TOW COME IN FROM THE NORTH", "HAVE TRAFFIC STOPPED"),
        ("PUBLIC WORKS TO BRING SAND", "ROAD TO REMAIN CLOSED"),
        ("WILL THE TOW TAKE BOTH", "WILL TOW BOTH"),
        ("IS THE DRIVER OUT", "IS OUT OF THE CAR"),
        ("2 CARS, WHICH SIDE", "TIRE BLEW, WHICH CAUSED THE CRASH"),
        ("GAS CO ETA", "GAS CO ETA 20"),
        ("SWEEPER FOR GLASS", "FIRE FOR 100 FT"),
        ("A HONDA?", "POSS A HONDA?"),
        ("REQEUSTING FOAM", "NEEDLES ON THE FLOOR"),
    ],
)
def test_an_order_or_question_needs_no_word_of_request(asks, lookalike):
    assert typed(asks).type == "request"
    assert typed(lookalike).type != "request"


def test_an_order_is_quoted_from_its_verb():
    assert typed("E4 BRING THE SAW").why == '"bring the saw" marks a request'


def test_thin_or_conflicting_evidence_is_flagged_with_its_words():
    (thin,) = typed("SWEEPER FOR GLASS").flags
    assert (thin.code, thin.detail) == ("doubtful", 'only "sweeper for" suggests a request')
    (rival,) = typed("E4 ON SCENE, MAY NEED FOAM").flags
    assert rival.detail == '"may need" could make it a request'
    assert not typed("E4 ON SCENE").flags
    assert not typed("SMOKE FROM THE EAVES").flags


def test_the_california_pack_adds_its_codes_to_the_general_one():
    california = speaking(packs=["us-california"])
    assert typed("1039 HARBOR PATROL", california).type == "notification"
    assert typed("1039 HARBOR PATROL").type == "update"
    assert typed("WRECKER 97 AT THE GATE", california).type == "response"
    assert typed("ELK ON HWY 97 AT THE SUMMIT", california).type == "update"
    assert typed("GAS CO NOTFD", california).type == "notification"
    assert california.keywords == LANGUAGE.keywords


def test_a_listed_line_wins_over_every_rule_whatever_its_case_and_spacing():
    language = speaking(messages={"lines": {"Verify apartment, E4 on scene": "update"}})
    typing = typed("VERIFY  APARTMENT - E4 ON SCENE.", language)
    assert (typing.type, typing.flags) == ("update", ())
    assert "lists this line" in typing.why
    assert typed("VERIFY APARTMENT, E5 ON SCENE", language).type == "request"


def test_a_question_is_found_in_bare_tokens():
    tow = frozenset(["tow"])
    assert question([".", "is", "tow", "coming", "."], False, tow)[1] == '"is tow coming"'
    assert question([".", "tow", "is", "coming", "."], False, tow) is None
