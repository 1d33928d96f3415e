"""Which questions are asked, and which instructions a caller's words and answers choose."""

from datetime import UTC, datetime

import pytest

from tocsin_cli.commands.check import CHECKS
from tocsin_common.centre import Centre, CentreFileError
from tocsin_common.centre.loading import read_centre
from tocsin_common.model import Alarm
from tocsin_intake.reading.alarms import read_alarm
from tocsin_language import Language
from tocsin_language.questions.cautions import mistakes_in
from tocsin_language.questions.guide import guide_for
from tocsin_language.questions.questionnaire import Questionnaire, bundled_questions
from tocsin_language.questions.suggesting import suggested

NOW = datetime(2026, 3, 10, tzinfo=UTC)
CENTRE = Centre(id="c")
LANGUAGE, BOOK = Language(CENTRE), Questionnaire(CENTRE.questions)


def guide(text, book=BOOK, **chosen):
    answers = book.answers(chosen, "ct", NOW)
    typing = LANGUAGE.type_alarm(Alarm(id="a", source="phone", at=NOW, text=text))
    return guide_for(book, book.with_answers(typing, answers), text, answers)


def ids(things):
    return [each.id for each in things]


@pytest.mark.parametrize(
    ("text", "chosen", "shown"),
    [
        ("my baby isnt breathing", {}, ["infant-cpr"]),
        ("my 4 year old is not breathing", {}, ["child-cpr"]),
        ("my husband is not breathing", {}, ["adult-cpr"]),
        ("not breathing", {}, ["adult-cpr"]),
        ("my baby isnt breathing", {"age": "child"}, ["child-cpr"]),
        ("my baby isnt breathing", {"age": "unknown", "breathing": "unknown"}, ["infant-cpr"]),
        ("my wife is not breathing and the baby is crying", {}, ["infant-cpr", "adult-cpr"]),
        ("my dad feels sick", {}, []),
        ("my dad feels sick", {"awake": "no"}, ["not-awake"]),
        ("my dad feels sick", {"awake": "no", "breathing": "no"}, ["adult-cpr"]),
        ("my dad is not breathing", {"awake": "yes"}, []),
        ("my baby is choking", {}, ["infant-choking"]),
        ("toddler choking on a grape", {}, ["child-choking"]),
        ("man choking", {"coughing": "no"}, ["adult-choking"]),
        ("man choking", {"coughing": "yes"}, ["keep-coughing"]),
        ("baby choking", {"awake": "no", "breathing": "no"}, ["infant-cpr"]),
        ("baby choking", {"awake": "no"}, ["infant-cpr"]),
        ("man choking", {"coughing": "no", "awake": "no"}, ["adult-cpr"]),
        ("my dad is unconscious", {"breathing": "no"}, ["adult-cpr"]),
        ("my dad is unconscious", {"breathing": "yes"}, ["not-awake"]),
        ("he cut his arm", {"bleeding": "yes"}, ["heavy-bleeding"]),
    ],
)
def test_words_and_answers_choose_the_instructions(text, chosen, shown):
    assert ids(guide(text, **chosen).instructions) == shown


def test_an_age_that_nobody_confirmed_is_shown_as_such():
    assert "assumed" in guide("not breathing").instructions[0].doubt
    assert "caller's words" in guide("baby not breathing").instructions[0].doubt
    assert guide("not breathing", age="adult").instructions[0].doubt is None


@pytest.mark.parametrize(
    ("text", "ages"),
    [
        ("my 3-month-old won't wake", "infant"),
        ("my baby's not breathing", "infant"),
        ("six week old", "infant"),
        ("my 18 month old baby", "child"),
        ("my 12 month old", "child"),
        ("my baby, she's 2", "child"),
        ("my son, he is 7 years old", "child"),
        ("my kid is 16 years old", "adult"),
        ("twenty two year old", "adult"),
        ("54 yo male", "adult"),
        ("mi bebé no respira", "infant"),
        ("mi niña de 5 meses", "infant"),
        ("mi hijo tiene cuatro años", "child"),
        ("mi esposa tiene 8 meses de embarazo", "adult"),
        ("my wife is 8 months pregnant", "adult"),
        ("she is 8 months pregnant", ""),
        ("sick for 3 days at 12 Main St", ""),
        ("the babysitter collapsed", ""),
    ],
)
def test_the_words_suggest_an_age(text, ages):
    assert suggested(BOOK.questions["age"], text) == set(ages.split())


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        ("my dad feels sick", ["awake", "breathing", "age"]),
        ("house on fire", ["inside", "hurt"]),
        ("two men fighting", ["hurt", "weapon"]),
        ("car crash", ["hurt", "trapped"]),
        ("illegal parking", []),
    ],
)
def test_the_kind_of_call_chooses_the_questions(text, asked):
    assert ids(guide(text).questions) == asked


def test_an_answer_brings_up_the_questions_that_follow_from_it():
    assert {"awake", "breathing"} <= set(ids(guide("car crash", hurt="yes").questions))


def test_all_that_is_bundled_is_sound_and_in_both_languages():
    bundled = bundled_questions()
    assert not list(mistakes_in(BOOK, bundled, LANGUAGE.keywords))
    texts = [each.text for each in bundled.ask.values()]
    texts += [text for each in bundled.instructions.values() for text in (each.title, *each.steps)]
    assert all(set(text) == {"en", "es"} for text in texts)


def centre_with(tmp_path, section):
    (tmp_path / "centre.yaml").write_text(f"id: c\nquestions:\n{section}")
    return read_centre(tmp_path / "centre.yaml")[0]


def test_a_centre_replaces_them(tmp_path):
    centre = centre_with(
        tmp_path,
        """
  bundled: false
  ask:
    dog: {text: "Is the dog loose?", answers: {yes: dog loose, no: dog shut in}}
  instructions:
    own-cpr: {title: CPR, keywords: [cardiac-arrest], steps: [Open card 9.]}
""",
    )
    found = guide("baby not breathing", Questionnaire(centre.questions))
    assert (ids(found.questions), found.lines()) == (["dog"], ["Open card 9."])


def test_check_names_what_would_never_apply(tmp_path):
    centre = centre_with(
        tmp_path,
        """
  leave_out: [weapon, wepon]
  rules:
    mine: {when: {awake: maybe}, keywords: [cardiac-arest]}
""",
    )
    said = " ".join(why for each in CHECKS for key, why in each(centre) if key[0] == "questions")
    for fault in ("'wepon'", "'maybe' is no answer", "'cardiac-arest'", "bundled armed-person"):
        assert fault in said


def test_a_rule_that_does_nothing_is_refused(tmp_path):
    with pytest.raises(CentreFileError, match="give an `urgency`"):
        centre_with(tmp_path, "  rules:\n    idle: {when: {awake: no}}\n")


def test_intake_reads_answers_and_keeps_an_alarm_whose_answers_are_bad():
    good = read_alarm({"text": "ill", "answers": {"awake": False, "age": "Child"}}, "a", NOW, UTC)
    assert good.answers == {"awake": "no", "age": "child"}
    bad = read_alarm({"text": "ill", "answers": ["no"]}, "a", NOW, UTC)
    assert ([each.code for each in bad.flags], bad.extra) == (["bad-field"], {"answers": ["no"]})
