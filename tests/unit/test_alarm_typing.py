import json
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings, strategies
from pydantic import ValidationError
from typer.testing import CliRunner

from benchmarks.alarm_typing import agreement, duplicates
from tocsin_cli.main import build_app
from tocsin_common.centre import Centre
from tocsin_common.model import Alarm
from tocsin_language import Language

AT = datetime(2026, 3, 10, tzinfo=UTC)
LANGUAGE = Language(Centre(id="c"))


def typed(text=None, language=LANGUAGE, **fields):
    return language.type_alarm(Alarm(id="a", source="phone", at=AT, text=text, **fields))


def with_words(**alarms):
    return Language(Centre.model_validate({"id": "c", "vocabulary": {"alarms": alarms}}))


def shared(*texts):
    return set.intersection(*(set(typed(text).keywords) for text in texts))


@pytest.mark.parametrize(
    ("text", "services", "keyword", "urgency"),
    [
        ("smell of gas in the street", "fire", "gas-leak", 4),
        ("strong smell of gas in the street", "fire", "gas-leak", 4),
        ("car slid off the road into the river", "fire medical traffic", "water-rescue", 5),
        ("house fire, two people injured", "fire medical", "structure-fire", 5),
        ("house fire, kids still inside", "fire medical", "structure-fire", 5),
        ("house fire, no one inside", "fire", "structure-fire", 4),
        ("my dad isn\N{RIGHT SINGLE QUOTATION MARK}t breathing", "medical", "cardiac-arrest", 5),
        ("he doesn't have a pulse", "medical", "cardiac-arrest", 5),
        ("structure fire station 4 responding", "fire", "structure-fire", 4),
        ("someone is in my house", "police", "intruder", 4),
        ("oh no the house is on fire", "fire", "structure-fire", 4),
        ("no there's smoke in the attic", "fire", "structure-fire", 4),
        ("I'm going to kill myself", "medical police", "suicide-risk", 5),
        ("he is trying to kill himself", "medical police", "suicide-risk", 5),
        ("MVA w/ entrapment", "traffic fire medical", "crash", 5),
        ("VEH ACC W/ INJ", "traffic medical", "crash", 4),
        ("burglary in progress", "police", "burglary", 4),
        ("BURGLARY REPORT", "police", "burglary", 1),
        ("I want to report a robbery", "police", "robbery", 4),
        ("robbery, he has a gun", "police", "robbery", 5),
        ("shot in the leg an hour ago", "police medical", "shooting", 5),
        ("my child is missing since yesterday", "police", "missing-at-risk", 4),
        ("apt 12 stabbing Main St", "police medical", "stabbing", 5),
        ("ALARMS: COMMERCIAL/BURGLARY", "police", "burglar-alarm", 2),
        ("the cut won't stop bleeding", "medical", "hemorrhage", 5),
        ("car parked in the fire lane", "traffic", "parking", 1),
    ],
)
def test_words_give_services_keyword_and_urgency(text, services, keyword, urgency):
    typing = typed(text)
    assert typing.services == tuple(services.split())
    assert (typing.keywords[0], typing.urgency) == (keyword, urgency)


@pytest.mark.parametrize(
    "texts",
    [
        ("blaze", "flames", "smoke showing", "my neighbor's house is on fire"),
        ("MVA", "crash", "vehicle accident", "a kid was hit by a car", "hit & run"),
        ("a man collapsed", "unconscious male", "CPR in progress"),
        ("shots fired", "a man has been shot"),
        ("a fight", "man with a knife", "disturbing the peace"),
        ("gas station robbery", "theft"),
    ],
)
def test_reports_of_one_thing_share_a_keyword(texts):
    assert shared(*texts)


@pytest.mark.parametrize(
    "texts",
    [
        ("fire alarm", "house fire"),
        ("fire alarm", "burglar alarm"),
        ("burglar alarm", "burglary"),
        ("cardiac emergency", "diabetic emergency"),
        ("crash with injuries", "fall with injuries"),
        ("gas leak", "house fire"),
    ],
)
def test_different_emergencies_share_none(texts):
    assert not shared(*texts)


@pytest.mark.parametrize(
    ("text", "keyword"),
    [
        ("shots fired", "gunfire"),
        ("chest pain at 12 Fire Island Rd", "chest-pain"),
        ("theft at 40 Flame Vine Ave", "theft"),
        ("2nd floor fire Main St", "fire"),
        ("house fire alarm", "fire-alarm"),
        ("gas station shoplifter", "theft"),
        ("Battery Ave, chest pain", "chest-pain"),
        ("lost wallet, male blue shirt", "lost-property"),
        ("my husband is choking", "choking"),
        ("fever after a flu shot", "sick-person"),
        ("loud party, they are cooking outside", "noise"),
    ],
)
def test_traps_do_not_mislead(text, keyword):
    assert typed(text).keywords == (keyword,)


@pytest.mark.parametrize(
    "denial", ["no injuries", "NEG INJ", "nobody is hurt", "injuries: none", "no smoke or flames"]
)
def test_what_is_denied_does_not_count(denial):
    typing = typed(f"crash, {denial}")
    assert (typing.services, typing.keywords, typing.urgency) == (("traffic",), ("crash",), 3)
    assert "denial" in typing.why


@pytest.mark.parametrize("text", ["crash, not sure if anyone is hurt", "crash, no fire, one hurt"])
def test_a_denial_does_not_reach_further_than_its_words(text):
    assert typed(text).services == ("traffic", "medical")


@pytest.mark.parametrize(
    ("text", "keyword"),
    [
        ("strucutre fire", "structure-fire"),
        ("vehical acident", "crash"),
        ("cheast pain", "chest-pain"),
        ("CARDIACARREST", "cardiac-arrest"),
        ("BRGLRY", "burglary"),
        ("UNCONSC PERSON", "unconscious"),
    ],
)
def test_misspellings_are_read(text, keyword):
    assert keyword in typed(text).keywords


@pytest.mark.parametrize(
    "text", ["help", "emergency", "unknown", "alarm", "???", "cashed a cheque"]
)
def test_untyped_text_goes_to_other_and_is_flagged(text):
    typing = typed(text)
    assert (typing.services, typing.keywords, typing.urgency) == (("other",), (), 3)
    assert [flag.code for flag in typing.flags] == ["untyped"]


def test_what_the_sender_states_wins():
    typing = typed("house fire", services=("police",), urgency=1)
    assert (typing.services, typing.urgency) == (("police",), 1)
    assert "fire" in typing.keywords


def test_a_label_leads_and_the_words_give_the_keyword():
    typings = [typed(type=f"{desk}: VEHICLE ACCIDENT") for desk in ("EMS", "Fire", "Traffic")]
    assert [typing.services[0] for typing in typings] == ["medical", "fire", "traffic"]
    assert {typing.keywords for typing in typings} == {("crash",)}


def test_a_type_that_names_a_service_is_a_keyword_only_when_nothing_else_is():
    assert typed("gas leak", type="fire").keywords == ("gas-leak",)
    assert typed("at the old mill", type="fire").keywords == ("fire",)
    assert typed(type="Fire: TRANSFERRED CALL").keywords == ()
    assert typed(type="police").services == ("police",)


def test_type_and_text_are_both_read_and_quoted():
    typing = typed("driver is unconscious", type="MVA")
    assert typing.services == ("traffic", "medical")
    assert '"mva" means crash' in typing.why


def test_limits_are_tight_for_a_patient_and_wide_only_for_the_wildfire_itself():
    assert typed("seizure").limits["seizure"].distance_m == 50
    wildfire = typed("brush fire")
    assert wildfire.limits["wildfire"].wide_area
    assert "fire" in wildfire.keywords
    assert "fire" not in wildfire.limits


def test_a_very_long_text_is_read_at_both_ends_and_flagged():
    typing = typed("gas leak " + "and so on " * 100_000 + "man not breathing")
    assert {"gas-leak", "cardiac-arrest"} <= set(typing.keywords)
    assert [flag.code for flag in typing.flags] == ["long-text"]


def test_a_centre_adds_and_changes_words_without_touching_another():
    language = with_words(
        shorthand={"459": "burglary"},
        places=["Gunfire Ridge"],
        keywords={
            "silo-rescue": {"phrases": ["in silo|grain_bin"], "services": ["fire"], "urgency": 5},
            "gas-leak": {"phrases": ["mercaptan"], "urgency": 5},
        },
    )
    assert typed("worker in the grain bin", language).keywords == ("silo-rescue",)
    assert typed("459 at Gunfire Ridge", language).keywords == ("burglary",)
    assert typed("mercaptan", language).services == ("fire",)
    assert typed("gas leak", language).urgency == 5
    assert language.keywords - LANGUAGE.keywords == {"silo-rescue"}
    assert typed("gas leak", with_words()).urgency == 4


def test_a_badly_named_keyword_is_refused():
    with pytest.raises(ValidationError, match="lower case with hyphens"):
        with_words(keywords={"Gas Leak": {}})


@settings(derandomize=True, deadline=None)
@given(
    strategies.text()
    | strategies.lists(strategies.sampled_from(["no", "fire", ".", "or", "at", "st", "the"])).map(
        " ".join
    )
)
def test_any_text_gets_a_typing_with_a_reason(text):
    typing = typed(text)
    assert typing.why
    assert set(typing.keywords) <= LANGUAGE.keywords


def test_every_keyword_has_prompts():
    for name in LANGUAGE.keywords:
        assert LANGUAGE.prompts(typed("?").model_copy(update={"keywords": (name,), "services": ()}))


def test_prompts_for_a_life_at_risk_come_first():
    assert "Push hard and fast" in LANGUAGE.prompts(typed("crash, driver not breathing"))[0]


def test_a_centre_adds_prompts_and_a_service_stands_in_for_a_keyword_with_none():
    language = with_words(
        prompts={"fire": ["Which gate?"]},
        keywords={
            "gas-leak": {"prompts": ["Which utility?"]},
            "silo-rescue": {"phrases": ["in silo"], "services": ["fire"]},
        },
    )
    gas = typed("gas leak")
    assert language.prompts(gas) == (*LANGUAGE.prompts(gas), "Which utility?")
    assert language.prompts(typed("man in the silo", language))[-1] == "Which gate?"
    assert language.prompts(typed("???"))[0] == "Tell me exactly what has happened."


def test_check_warns_of_mistakes_in_a_centres_words(tmp_path):
    path = tmp_path / "centre.yaml"
    path.write_text(
        """id: c
vocabulary:
  alarms:
    classes: {bin: [silo]}
    keywords:
      gas-leaks: {phrases: [mercaptan]}
      silo-rescue: {phrases: [in $bin|$vehicel, over $950], also: [rescu], worsens: [fall]}
    modifiers:
      deep: {phrases: [deep], keywords: [silo-rescue, floods]}
"""
    )
    report = json.loads(
        CliRunner().invoke(build_app("check"), ["check", str(path), "--json"]).stdout
    )
    found = [each for each in report["warnings"] if each["key"].startswith("vocabulary")]
    meant = [(6, "'gas-leak'"), (7, "'vehicle'"), (7, "'rescue'"), (9, "'flood'")]
    for warning, (line, name) in zip(found, meant, strict=True):
        assert warning["line"] == line
        assert name in warning["message"]


def test_the_leading_service_agrees_with_a_real_agency(corpus):
    assert agreement(corpus, LANGUAGE) >= 0.95


def test_more_real_duplicates_are_linked_than_by_call_type_alone(corpus):
    found = duplicates(corpus)
    assert found.linked > 39
    assert found.linked / found.merges >= 39 / 233
    assert found.linked_or_flagged >= 79
