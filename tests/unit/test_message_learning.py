from datetime import UTC, datetime

import pytest

from benchmarks.message_typing import fire_and_ems, request_samples
from tocsin_common.centre import Centre, CentreFileError, load_centre
from tocsin_common.model import Message
from tocsin_language import Language

AT = datetime(2026, 3, 10, tzinfo=UTC)
DROPS = ["BUCKET DROP ON THE RIDGE", "BUCKET DROP BEHIND BARN", "EAST FLANK BUCKET DROP"]
NEW = "SPOT NEAR CREEK, BUCKET DROP"


def typed(text, language):
    return language.type_message(Message(id="m", incident="c-1", at=AT, text=text))


def taught(lines, label="request", pack="us"):
    vocabulary = {"packs": [pack], "messages": {"lines": dict.fromkeys(lines, label)}}
    return Language(Centre.model_validate({"id": "c", "vocabulary": vocabulary}))


def from_file(folder, content):
    (folder / "lines.tsv").write_bytes(content)
    (folder / "c.yaml").write_text("id: c\nvocabulary: {messages: {training_file: lines.tsv}}")
    return Language(load_centre(folder / "c.yaml"))


@pytest.fixture(scope="module")
def language():
    return taught(DROPS)


def test_corrections_reach_a_new_line_which_stays_doubtful(language):
    typing = typed(NEW, language)
    assert (typing.type, typing.kind) == ("request", "supplementary")
    assert '"bucket drop"' in typing.why
    assert typing.flags[0].code == "doubtful"
    assert typing == typed(NEW, taught(reversed(DROPS)))


def test_two_lines_are_too_little_evidence_even_if_repeated():
    assert typed(NEW, taught([*DROPS[:2], DROPS[0].lower()])).type == "update"


def test_a_firm_result_stands(language):
    typing = typed("E4 ON SCENE OF BUCKET DROP", language)
    assert (typing.type, typing.flags) == ("response", ())


@pytest.mark.parametrize("text", ["NO BUCKET DROP", "POSS BUCKET DROP LATER", "SMOKE ON THE RIDGE"])
def test_denied_possible_and_chance_words_are_no_evidence(language, text):
    assert typed(text, language).type == "update"


def test_common_words_in_corrections_spoil_nothing():
    spoilt = taught(["DOZER TO THE FIRE", "FANS TO THE FIRE", "LIGHTS TO THE FIRE"])
    wrong = [text for label, text in fire_and_ems() if typed(text, spoilt).type != label]
    assert wrong == ["KEYHOLDER CALLED"]


def test_a_code_is_learned_from_a_file_beside_the_centre_file(tmp_path):
    rows = "".join(f"Notification\t914 {name}\r\n" for name in ("ACME", "DEPOT", "MILL", "PIER"))
    language = from_file(tmp_path, f"type\ttext\r\n{rows}".encode("utf-8-sig"))
    assert typed("914 QUARRY", language).type == "notification"
    assert typed("915 QUARRY", language).type == "update"


def test_a_wrong_label_is_named_with_its_line(tmp_path):
    with pytest.raises(CentreFileError, match=r"lines\.tsv, line 3: give a type from"):
        from_file(tmp_path, b"type\ttext\nupdate\tSMOKE\nreqest\tFOAM\n")


def test_the_request_samples_are_typed_as_labelled():
    california = taught([], pack="us-california")
    lines = request_samples()
    assert len(lines) > 150
    assert [text for label, text in lines if typed(text, california).type != label] == []
