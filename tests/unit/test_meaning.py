"""The second reader: what an opinion may change, and what the real model makes of callers."""

from datetime import UTC, datetime

import numpy as np
import pytest

from tocsin_common.centre import Centre
from tocsin_common.model import Alarm, Flag, Typing
from tocsin_language import Language
from tocsin_language.meaning import Opinion, SecondReader, with_opinion, worth_reading
from tocsin_language.meaning.cautions import example_mistakes
from tocsin_language.meaning.encoder import Encoder, ModelError
from tocsin_language.meaning.kinds import bundled_examples, kinds_of
from tocsin_language.meaning.passages import MAX_PASSAGES, passages, tidy
from tocsin_language.meaning.vector_cache import vectors_of

CENTRE = Centre(id="test")
OPINION = Opinion(urgency=5, services=("medical",), keywords=("stroke",), why="it is like that")


def alarm(text="she is on the floor", **fields):
    return Alarm(id="a", source="phone", at=datetime(2026, 1, 1, tzinfo=UTC), text=text, **fields)


def centre_with(**examples):
    return Centre.model_validate({"id": "test", "vocabulary": {"examples": examples}})


@pytest.fixture(scope="module")
def language():
    return Language(CENTRE)


@pytest.fixture(scope="module")
def reader(model):
    return SecondReader(model, CENTRE)


@pytest.fixture(scope="module")
def typed(language, reader):
    def type_text(text):
        call = alarm(text)
        typing = language.type_alarm(call)
        opinion = reader.opinion(call) if worth_reading(call, typing) else None
        return with_opinion(typing, opinion, call)

    return type_text


def test_an_opinion_types_an_untyped_call_once():
    untyped = Typing(services=("other",), urgency=3, flags=(Flag(code="untyped", detail=""),))
    raised = with_opinion(untyped, OPINION, alarm())
    assert raised == Typing(services=("medical",), keywords=("stroke",), urgency=5, why=OPINION.why)
    assert with_opinion(raised, OPINION, alarm()) is raised


def test_an_opinion_lowers_and_removes_nothing():
    typing = Typing(services=("fire",), keywords=("explosion",), urgency=5)
    raised = with_opinion(typing, OPINION.model_copy(update={"urgency": 4}), alarm())
    assert (raised.urgency, raised.services) == (5, ("fire", "medical"))
    assert raised.keywords == ("explosion", "stroke")


def test_what_the_sender_stated_stands():
    typing = Typing(services=("police",), urgency=2)
    assert with_opinion(typing, OPINION, alarm(urgency=2)) is typing
    assert with_opinion(typing, OPINION, alarm(services=("police",))).services == ("police",)
    high = Typing(services=("other",), urgency=4)
    assert with_opinion(high, OPINION, alarm(urgency=4)).urgency == 4


@pytest.mark.parametrize(
    ("fields", "is_read"),
    [
        ({"text": "FALL VICTIM"}, False),
        ({"text": "Fire: S/B AT HELICOPTER LANDING"}, False),
        ({"text": None, "type": "MISC 77"}, False),
        ({"text": "1234"}, False),
        ({"text": "my dad fell", "urgency": 2}, False),
        ({"text": "MY DAD FELL"}, True),
        ({"text": "fell under tractor"}, True),
        ({"text": None, "type": "he has gone a funny colour"}, True),
    ],
)
def test_callers_are_read_and_call_types_are_not(language, fields, is_read):
    call = alarm(**fields)
    assert worth_reading(call, language.type_alarm(call)) is is_read


def test_any_text_has_few_passages():
    for joint in (" ", ", ", "\n"):
        text = tidy(joint.join(f"w{number} x" for number in range(100_000)))
        assert 1 < len(passages(text)) <= MAX_PASSAGES


def test_bundled_examples_name_real_keywords_and_stand_once(language):
    assert {each.keyword for each in bundled_examples().values()} - {None} <= language.keywords
    kinds = kinds_of(CENTRE.vocabulary)
    assert all(kind.is_threat for kind in kinds if kind.keywords)
    assert all(kind.services for kind in kinds if kind.is_threat)
    sentences = [each for kind in kinds for each in kind.sentences]
    assert len(set(sentences)) == len(sentences)


@pytest.mark.parametrize(
    ("stated", "warning"),
    [
        ({"keyword": "drownin"}, "no keyword 'drownin'"),
        ({"keyword": "fall"}, "count as harmless"),
        ({}, "call in no service"),
    ],
)
def test_doubtful_examples_get_a_warning(stated, warning):
    centre = centre_with(own=stated | {"sentences": ["a b"]}, drowning={"sentences": ["c d"]})
    [(key, said)] = example_mistakes(centre)
    assert key[:3] == ("vocabulary", "examples", "own")
    assert warning in said


@pytest.mark.parametrize(
    ("text", "service"),
    [
        ("my brother is hanging in the garage", "medical"),
        ("we all have headaches and feel dizzy and the generator is running in the garage", "fire"),
        ("he had a stroke last year, and we just pulled him out of the pond", "medical"),
        ("the tractor rolled over on him", "fire"),
        ("I'd like to order a pizza, yes I know this is 911, he's right here", "police"),
        ("encontre a mi hermano colgado en el patio", "medical"),
        (
            "Yes, hi, um, this is Lee at 12 Birch Lane, we were having lunch and, uh, my aunt's"
            " mouth is sagging on one side. It's the blue house.",
            "medical",
        ),
    ],
)
def test_a_described_threat_is_raised(typed, text, service):
    typing = typed(text)
    assert typing.urgency >= 4
    assert service in typing.services


@pytest.mark.parametrize(
    "text",
    [
        "he's not choking anymore, he's breathing fine and talking",
        "my dad had a heart attack last year, I just need help lifting him, he's not hurt",
        "somebody stole my bike last week",
        "THROWING OBJECTS AT AN OCC VEH",
        "asdf qwer zxcv",
        "\ud83d \x00 a",
        "",
    ],
)
def test_a_harmless_text_gets_no_opinion(reader, text):
    assert reader.opinion(alarm().model_copy(update={"text": text})) is None


def test_the_reason_quotes_an_example_and_never_the_caller(reader):
    opinion = reader.opinion(alarm("I saw a man drag a woman into a van, she was screaming"))
    assert opinion.keywords == ("kidnapping",)
    assert opinion.why.split('"')[1] in bundled_examples()["abduction"].sentences
    assert opinion.why.endswith("(abduction)")


def test_a_centre_adds_examples(model, reader):
    call = alarm("we have a code purple on the north quay")
    centre = centre_with(
        overboard={"keyword": "water-rescue", "sentences": ["we have a code purple at the quay"]}
    )
    assert reader.opinion(call) is None
    opinion = SecondReader(model, centre).opinion(call)
    assert (opinion.urgency, opinion.services) == (5, ("fire", "medical"))
    assert "code purple at the quay" in opinion.why


def test_vectors_are_made_once_and_a_damaged_cache_is_made_again(model, tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_cache_path", lambda _name: tmp_path / "cache")
    encoder = Encoder(model)
    encoder.folder = tmp_path
    encode, encoded = encoder.encode, []
    encoder.encode = lambda sentence: encoded.append(sentence) or encode(sentence)
    first = vectors_of(["one", "two"], encoder)
    assert np.array_equal(vectors_of(["two", "three"], encoder)[0], first[1])
    assert encoded == ["one", "two", "three"]
    [cache] = tmp_path.glob("*.npz")
    cache.write_bytes(cache.read_bytes()[:-200])
    assert np.array_equal(vectors_of(["one", "two"], encoder), first)
    encoder.folder = cache / "cannot-be-made"
    vectors_of(["one"], encoder)
    assert (tmp_path / "cache" / cache.name).exists()


def test_a_folder_without_a_model_is_named(tmp_path):
    with pytest.raises(ModelError, match=r"model\.onnx: No such file"):
        SecondReader(tmp_path, CENTRE)
    for name in ("model.onnx", "tokenizer.json"):
        (tmp_path / name).write_text("{}")
    with pytest.raises(ModelError, match="no usable sentence model"):
        SecondReader(tmp_path, CENTRE)


@pytest.mark.parametrize("text", ["man fell", "lady fell", "my uncle feels sick"])
def test_a_few_words_are_not_taken_for_the_start_of_a_threat(typed, text):
    typing = typed(text)
    assert (typing.services, typing.urgency < 4) == (("medical",), True)
