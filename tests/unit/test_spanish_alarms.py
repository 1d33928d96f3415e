from datetime import UTC, datetime

import pytest
from hypothesis import given, settings, strategies

from tocsin_common.centre import Centre
from tocsin_common.model import Alarm
from tocsin_dedup.board import Board
from tocsin_language import Language
from tocsin_language.alarms.cautions import vocabulary_mistakes
from tocsin_language.alarms.lexicon import AlarmLexicon

AT = datetime(2026, 3, 10, tzinfo=UTC)
CENTRE = Centre(id="c")
LANGUAGE = Language(CENTRE)


def alarm(text, id="a", **fields):
    return Alarm(id=id, source="phone", at=AT, text=text, **fields)


def typed(text, language=LANGUAGE):
    return language.type_alarm(alarm(text))


def with_vocabulary(**vocabulary):
    return Language(Centre.model_validate({"id": "c", "vocabulary": vocabulary}))


@pytest.mark.parametrize(
    ("text", "keyword", "urgency"),
    [
        ("mi abuela no está respirando", "cardiac-arrest", 5),
        ("no sé si respira", "cardiac-arrest", 5),
        ("no creo que respire", "cardiac-arrest", 5),
        ("no le encuentro el pulso", "cardiac-arrest", 5),
        ("no habla ni respira", "cardiac-arrest", 5),
        ("no la puedo despertar", "unconscious", 5),
        ("no puedo despertarla", "unconscious", 5),
        ("tiene un dolor fuerte en el pecho", "chest-pain", 5),
        ("a mi tía le falta el aire", "breathing-problem", 5),
        ("se le torció la boca", "stroke", 5),
        ("no para de sangrar", "hemorrhage", 5),
        ("quiere matarse", "suicide-risk", 5),
        ("me quiero matar", "suicide-risk", 5),
        ("me quiere matar", "armed-attack", 5),
        ("va a matarme", "armed-attack", 5),
        ("balacearon a un chavo", "shooting", 5),
        ("no sé le dispararon", "shooting", 5),
        ("su novio la está golpeando", "domestic-violence", 4),
        ("el edificio se incendió y quedan niños adentro", "structure-fire", 5),
        ("no la casa se está quemando", "structure-fire", 4),
        ("la guagua cogió candela", "vehicle-fire", 4),
        ("se está quemando la troca", "vehicle-fire", 4),
        ("el coche está ardiendo", "vehicle-fire", 4),
        ("el cipote se cayó a la pila", "drowning", 5),
        ("hay un escape de butano", "gas-leak", 4),
        ("prendimos el anafre y estamos mareados", "carbon-monoxide", 5),
        ("chocamos y hay dos heridos", "crash", 4),
        ("me robaron la bici ayer", "theft", 1),
        ("los vecinos tienen la música muy alta", "noise", 1),
        ("MI ERMANO TIENE COMBULSIONES", "seizure", 4),
        ("esta inconsiente", "unconscious", 5),
        ("mi papa no puede repirar", "breathing-problem", 5),
        ("mi abuelita esta tirada", "person-down", 4),
        ("my mom no respira", "cardiac-arrest", 5),
        ("mi hijo no está breathing", "cardiac-arrest", 5),
        ("please my little boy no puede breathe", "breathing-problem", 5),
        ("no mi house is on fire", "structure-fire", 4),
        ("mi esposo tiene chest pain", "chest-pain", 5),
        ("la house se está quemando", "structure-fire", 4),
        ("there is fuego next door", "fire", 4),
    ],
)
def test_spanish_is_typed_however_it_is_inflected_spelt_or_mixed(text, keyword, urgency):
    typing = typed(text)
    assert keyword in typing.keywords, typing.why
    assert (typing.urgency, typing.language) == (urgency, "es")


@pytest.mark.parametrize(
    "denial",
    [
        "no hay heridos",
        "sin heridos",
        "nadie está herido",
        "nadie se lastimó",
        "no hay fuego ni humo",
        "no hay nadie atrapado",
        "no hay injuries",
        "no está sangrando",
    ],
)
def test_what_is_denied_does_not_count(denial):
    typing = typed(f"hubo un choque, {denial}")
    assert (typing.services, typing.keywords, typing.urgency) == (("traffic",), ("crash",), 3)


@pytest.mark.parametrize(
    "text",
    [
        "eso es para mi",
        "le estoy pagando a mi primo",
        "cómo se llama usted",
        "tengo una pregunta sobre el contrato",
        "me muero de risa con mi tía",
    ],
)
def test_other_spanish_words_are_not_mended_into_keywords(text):
    typing = typed(text)
    assert (typing.keywords, typing.urgency, typing.language) == ((), 3, "es")


@pytest.mark.parametrize(
    ("text", "keyword"),
    [
        ("theft at Casa de la Luna", "theft"),
        ("THEFT 40 CALLE DEL FUEGO", "theft"),
        ("Dolores Mata reports a theft", "theft"),
        ("theft of hay bales", "theft"),
        ("LOUD MUSIC EL CAJON BLVD", "noise"),
        ("my mate has a flat tire, come quick", "disabled-vehicle"),
    ],
)
def test_spanish_names_and_english_words_are_not_spanish(text, keyword):
    typing = typed(text)
    assert (typing.keywords, typing.language) == ((keyword,), "en")


def test_no_words_tell_no_language():
    assert typed("???").language is None


def test_every_keyword_and_modifier_has_spanish_phrases_and_each_prompt_its_translation():
    lexicon = AlarmLexicon(CENTRE.vocabulary)
    spanish = lexicon.spanish_words
    assert set(spanish.keywords) == set(lexicon.keywords)
    for name, keyword in lexicon.keywords.items():
        assert spanish.keywords[name].phrases, name
        assert len(spanish.keywords[name].prompts) == len(keyword.prompts), name
    assert set(spanish.modifiers) == {n for n, each in lexicon.modifiers.items() if each.phrases}
    for service, prompts in lexicon.service_prompts.items():
        assert len(spanish.prompts[service]) == len(prompts)


def test_prompts_are_in_the_callers_language_and_a_centres_own_are_never_lost():
    language = with_vocabulary(
        alarms={"keywords": {"gas-leak": {"prompts": ["Which utility?", "Which meter?"]}}},
        spanish={"keywords": {"gas-leak": {"phrases": ["mercaptano"], "prompts": ["¿Qué red?"]}}},
    )
    prompts = language.prompts(typed("hay mercaptano", language))
    assert prompts[0].startswith("Salga ahora")
    assert prompts[-2:] == ("¿Qué red?", "Which meter?")


def test_check_warns_of_spanish_for_no_keyword():
    words = {"spanish": {"keywords": {"gas-leaks": {"phrases": ["mercaptano"]}}}}
    [(_, warning)] = vocabulary_mistakes(Centre.model_validate({"id": "c", "vocabulary": words}))
    assert "'gas-leak'" in warning


def test_a_centre_reads_spanish_unless_it_opts_out():
    assert typed("huele a gas", with_vocabulary(packs=["us"])).keywords == ("gas-leak",)
    assert typed("huele a gas", with_vocabulary(languages=["en"])).keywords == ()


def test_an_incident_says_that_any_of_its_callers_spoke_spanish():
    board = Board(CENTRE)
    languages = []
    for id, text in enumerate(["house on fire", "se quema una casa", "flames from the roof"]):
        call = alarm(text, str(id), lat=40.0, lon=-75.0)
        languages.append(board.take(call, LANGUAGE.type_alarm(call), AT)[0].incident.language)
    assert languages == ["en", "es", "es"]


@settings(derandomize=True, deadline=None)
@given(
    strategies.lists(
        strategies.sampled_from(["no", "la", "está", "se", ",", "fuego", "the", "h", "calle", "de"])
    ).map(" ".join)
)
def test_any_mixture_gets_a_typing_with_a_reason(text):
    assert typed(text).why
