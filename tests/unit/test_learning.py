import csv
import io
import json
from datetime import UTC, datetime, timedelta
from zipfile import ZipFile

import pytest
from typer.testing import CliRunner

from tocsin_cli.backup import centre_files
from tocsin_cli.main import build_app
from tocsin_common.centre import Centre, load_centres
from tocsin_common.centre.learned import read_learned
from tocsin_common.model import Alarm
from tocsin_language import Language
from tocsin_language.learning.scale import scale_of
from tocsin_language.learning.training import PastCall
from tocsin_language.learning.trial import split

START = datetime(2026, 3, 9, 12, tzinfo=UTC)
ABC = ("--urgency", "priority=A,B,C")
CODED = [("Q17", "A"), ("Q40", "B"), ("Q88", "C"), ("Q89", "C")] * 10


def run(*words):
    return CliRunner().invoke(build_app(words[0]), [str(each) for each in words])


def table(path, header, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header.split(","), *rows])
    return path


@pytest.fixture
def learn(tmp_path):
    def learn(header, rows, *flags, status=0):
        log = table(tmp_path / "log.csv", header, rows)
        result = run("learn", log, "--out", tmp_path / "learned.yaml", *flags)
        assert result.exit_code == status, result.output
        return result

    return learn


@pytest.fixture
def learned(tmp_path):
    return lambda: read_learned(tmp_path / "learned.yaml")


def centre_file(folder, learned="learned.yaml"):
    path = folder / "centre.yaml"
    path.write_text(f"id: c\nvocabulary: {{learned: {learned}}}\n")
    return path


def typist(folder, learned="learned.yaml"):
    language = Language(load_centres([centre_file(folder, learned)])["c"])
    return lambda **fields: language.type_alarm(Alarm(id="a", source="phone", at=START, **fields))


@pytest.fixture(scope="module")
def typed(tmp_path_factory):
    """A centre whose history calls nearly everything routine, and sends the police to it."""
    folder = tmp_path_factory.mktemp("routine")
    routine = ["Q88", "CARDIAC ARREST", "STRUCTURE FIRE", "SEIZURE", "BURGLARY", "EMS: FALL"]
    rows = [(each, "", "C", "police") for each in routine] * 8
    rows += [("Q17", "", "A", "fire"), ("ZORB STALLED", "", "A", "fire")] * 8
    rows += [("Q88", f"kite in tree {number}", "C", "police") for number in range(8)]
    rows += [("Q88", f"hanging around {number}", "C", "police") for number in range(8)]
    log = table(folder / "log.csv", "call_type,notes,priority,agency", rows)
    flags = (*ABC, "--services", "agency", "--out", folder / "learned.yaml")
    assert run("learn", log, *flags).exit_code == 0
    return typist(folder)


def test_a_code_gets_its_history_and_says_so(typed):
    typing = typed(type="q17 ")
    assert (typing.urgency, typing.services, typing.flags) == (5, ("fire",), ())
    assert 'learnt from past calls: urgency 5 for "Q17" (8 had priority A)' in typing.why
    assert typed(text="Q88").urgency == typed(type="BURGLARY").urgency == 1


@pytest.mark.parametrize(
    ("type", "urgency", "service"),
    [("CARDIAC ARREST", 5, "medical"), ("STRUCTURE FIRE", 4, "fire"), ("SEIZURE", 4, "medical")],
)
def test_a_threat_to_life_keeps_its_urgency_and_its_service(typed, type, urgency, service):
    typing = typed(type=type)
    assert (typing.urgency, service in typing.services) == (urgency, True)


@pytest.mark.parametrize(
    "text",
    [
        "he is not breathing",
        "she is having a seizure",
        "he looks so strange and waxy",
        "my brother is hanging in the garage",
        "my father fell",
    ],
)
def test_a_routine_code_does_not_lower_a_callers_words(typed, text):
    alarm = Alarm(id="a", source="phone", at=START, type="Q88", text=text)
    rules, typing = RULES.type_alarm(alarm), typed(type="Q88", text=text)
    assert typing.urgency == rules.urgency >= 3
    assert set(rules.services) - {"other"} <= set(typing.services)
    assert typing.flags == rules.flags


RULES = Language(Centre(id="rules"))


def test_words_that_were_always_routine_are_routine(typed):
    assert typed(type="Q88", text="a kite in the tree").urgency == 1
    assert typed(text="kite in a tree").urgency == 1
    assert typed(text="child with a kite in a tree").urgency == 3


def test_what_the_sender_states_stands(typed):
    assert typed(type="Q88", urgency=4).urgency == 4
    assert typed(type="Q17", urgency=1).urgency == 1
    assert typed(type="Q17", services=("medical",)).services == ("medical",)
    assert typed(type="EMS: FALL").services == ("medical",)
    hurt = typed(type="Q88", casualties=2)
    assert (hurt.urgency, "medical" in hurt.services) == (4, True)


def test_of_a_known_type_and_a_known_text_the_more_urgent_holds(typed):
    typing = typed(type="Q88", text="zorb stalled")
    assert (typing.urgency, typing.services) == (5, ("fire", "police"))


def test_a_new_type_goes_by_its_words_or_else_by_the_rules(typed):
    assert typed(type="ZORB OVERDUE").urgency == 4
    assert typed(type="ZORB OVERDUE").services == ("fire",)
    new = typed(type="Q99")
    assert (new.urgency, [flag.code for flag in new.flags]) == (3, ["untyped"])


@pytest.mark.parametrize(
    ("calls", "urgencies"),
    [
        ([1, 9], [5, 2]),
        ([9, 1], [4, 2]),
        ([2, 3, 5], [5, 3, 1]),
        ([1, 50, 50, 50, 2, 1, 50], [5, 4, 3, 2, 2, 2, 1]),
    ],
)
def test_any_number_of_priorities_becomes_urgencies(calls, urgencies):
    counts = dict(zip("ABCDEFG", calls, strict=False))
    assert list(scale_of(list(counts), counts).values()) == urgencies


def test_the_latest_calls_are_held_out_and_an_id_stays_whole():
    calls = [PastCall(str(n % 8), at=START - timedelta(hours=n % 8, minutes=-n)) for n in range(24)]
    assert {call.id for call in split(calls, 0.25).held_out} == {"0", "1"}
    parts = split([call._replace(at=None) for call in calls], 0.25)
    assert (len(parts.held_out), len({call.id for call in parts.held_out})) == (6, 2)


def test_accuracy_comes_from_calls_that_were_not_learnt_from(learn, learned):
    kinds = CODED[:30] + [("Z1", "A"), ("Z2", "C")] * 5
    rows = [(START + timedelta(hours=n), *each) for n, each in enumerate(kinds)]
    result = json.loads(learn("received,call_type,priority", rows[::-1], *ABC, "--json").stdout)
    assert (result["held_out"], result["by_time"]) == (10, True)
    assert result["accuracy"]["priority A ranked above C"]["learned"] == 0
    assert learned().types["Z1"].urgency == 5, "the file itself is learnt from every call"


def test_a_log_needs_no_times_or_places_and_backtest_uses_the_file(learn, tmp_path):
    result = learn("call_type,priority", CODED, *ABC)
    assert "A ranked above C: 100.0% (0.0% tied) with learning, 0.0% (100.0% tied)" in result.stdout
    tried = run("backtest", tmp_path / "log.csv", "--centre", centre_file(tmp_path), "--json")
    assert [json.loads(line)["urgency"] for line in tried.stdout.splitlines()[:3]] == [5, 3, 1]


def test_values_outside_the_list_are_counted_and_named(learn, learned):
    rows = [*CODED, ("Q17", "I"), ("Q17", "I"), ("Q17", ""), ("Q17", " a ")]
    assert "3: 'I' (2), empty (1)" in learn("call_type,priority", rows, *ABC).stderr
    assert learned().types["Q17"].calls == {"A": 11}


def test_rows_of_one_call_count_once_with_all_their_services(learn, learned):
    rows = [
        (f"C-{1000 + n}", START + timedelta(hours=n), "Q17", priority, agency)
        for n in range(6)
        for priority, agency in (("2.0", "Engine"), ("01", "EMS"))
    ]
    flags = ("--urgency", "prio=1,2", "--priority", "1=5", "--services", "who=engine:fire")
    learn("call_number,received,call_type,prio,who", rows, *flags)
    lesson = learned().types["Q17"]
    assert (lesson.calls, lesson.urgency, lesson.services) == ({"1": 6}, 5, ("fire", "medical"))


def test_a_code_and_its_meaning_are_both_known(learn, tmp_path):
    table(tmp_path / "types.csv", "code,description", [("Q17", "ZORB"), ("Q88", "CARDIAC ARREST")])
    learn("call_type,priority", CODED, *ABC, "--call-types", tmp_path / "types.csv")
    typed = typist(tmp_path)
    assert [typed(type=each).urgency for each in ("Q17", "Zorb", "Q88", "Q89")] == [5, 5, 5, 1]
    coded, worded = typed(type="Q88"), typed(type="CARDIAC ARREST")
    assert (coded.services, coded.keywords, coded.flags) == (("medical",), worded.keywords, ())


def test_a_codes_routine_meaning_does_not_lower_a_callers_words(tmp_path):
    (tmp_path / "learned.yaml").write_text("types: {THEFT REPORT ONLY: {urgency: 1, codes: Q1}}")
    typed = typist(tmp_path)
    assert (typed(type="Q1").urgency, typed(type="Q1").services) == (1, ("police",))
    assert typed(type="Q1", text="the house is on fire").urgency >= 4
    assert typed(type="Q1", text="he looks so strange and waxy").urgency == 3


def test_a_type_that_is_often_urgent_is_not_made_routine(learn, learned):
    learn("call_type,priority", [("Q5", "A")] * 3 + [("Q5", "C")] * 9, *ABC)
    assert learned().types["Q5"].urgency == 3


def test_no_callers_details_are_written(learn, tmp_path):
    texts = [
        "kite stuck, says Brenda Okafor",
        "KITE STUCK CALL 703-555-0142 OR ZED@EXAMPLE.ORG",
        "KITE STUCK AT 12 QUINCE ST",
        "KITE STUCK PER MRS VANTONGEREN",
        "ILSABET HAS KITE STUCK",
    ]
    rows = [(text, f"Ilsabet N{n}", f"{n} Elm St", "C") for text in texts for n in range(6)]
    rows += [("wobbly again", "Same One", "1 Elm St", "A")] * 6 + [("rare gout", "", "", "A")]
    learn("notes,caller_name,address,priority", rows, *ABC)
    written = (tmp_path / "learned.yaml").read_text().lower()
    assert "kite" in written
    details = ["brenda", "okafor", "0142", "zed", "quince", "vantongeren", "ilsabet", "elm"]
    assert [each for each in (*details, "wobbly", "gout") if each in written] == []


@pytest.mark.parametrize("column", ["call_type", "description"])
def test_a_kind_of_call_is_not_taken_for_a_name_or_an_address(learn, learned, column):
    names = ["Person with Gun", "1125 HAZARD IN ROAD", "ANIMAL ON THE ROAD", "MISS PERSON", "x @ y"]
    learn(f"{column},priority", [(each, "\uff21.") for each in names] * 6, *ABC)
    assert set(learned().types) == set(names)


def test_any_wording_comes_back_from_the_file(learn, learned):
    names = ["NO", "007", "1.50", "a: b # c", 'say "x" \\', "~1", "*2", "\u201cÉté\u201d", "x\x1by"]
    learn("call_type,priority", [(each, "A") for each in names] * 6, *ABC)
    assert set(learned().types) == {*names[:-1], "x y"}


@pytest.mark.parametrize(
    ("flags", "status", "cause"),
    [
        ((), 2, "give --urgency"),
        (("--urgency", "priority"), 2, "COLUMN=HIGHEST"),
        (("--urgency", "priority=A,a"), 2, "listed twice"),
        (("--urgency", "rank=A,B"), 2, "no column 'rank'"),
        (("--urgency", "priority=1,2"), 1, "'C' (20)"),
        ((*ABC, "--priority", "C=5"), 2, "against the order"),
        (("--services", "priority=A:navy"), 2, "THEIRS:SERVICE"),
        (("--services", "priority"), 1, "no row names a service"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(learn, tmp_path, flags, status, cause):
    assert cause in learn("call_type,priority", CODED, *flags, status=status).stderr
    assert not (tmp_path / "learned.yaml").exists()


def test_neither_the_log_nor_an_edited_file_is_lost(learn, tmp_path):
    learn("call_type,priority", CODED, *ABC, "--out", tmp_path / "log.csv", status=2)
    (tmp_path / "learned.yaml").write_text("# mine")
    learn("call_type,priority", CODED, *ABC)
    assert (tmp_path / "learned.yaml.previous").read_text() == "# mine"


def test_corrections_add_to_a_log(learn, learned, tmp_path):
    rows = [("Q88", "", 5, "")] * 10 + [("Q40", "", "", "fire medical")]
    corrections = table(tmp_path / "corrections.csv", "type,text,urgency,services", rows)
    learn("call_type,priority", CODED, *ABC, "--corrections", corrections)
    types = learned().types
    assert (types["Q88"].urgency, types["Q88"].calls) == (3, {"C": 10, "corrected to 5": 10})
    assert types["Q40"].services == ("fire", "medical")


def test_a_persons_own_file_wins_but_not_over_a_threat_to_life(learn, tmp_path):
    learn("call_type,priority", CODED, *ABC)
    own = "types:\n  q88: {urgency: 4, services: fire}\n  stabbing: {urgency: 2}\n"
    (tmp_path / "own.yaml").write_text(f"{own}words:\n  big zorb: {{urgency: 5}}\n")
    typed = typist(tmp_path, "[learned.yaml, own.yaml]")
    assert [typed(type=each).urgency for each in ("Q88", "Q89", "stabbing")] == [4, 1, 5]
    assert "a threat to life is never lowered" in typed(type="stabbing").why
    warnings = run("check", tmp_path / "centre.yaml").stderr
    assert "gives 'stabbing' urgency 2" in warnings
    assert "'big zorb', which never matches" in warnings


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("types:\n  Q1: {urgency: 9}", "learned.yaml:2: types.Q1.urgency: 9 is too large"),
        ("types:\n  Q1: {urgancy: 1}", "did you mean 'urgency'"),
        ("types:\n  Q 1: {}\n  q-1: {}", "learned.yaml:3: types.q-1: it reads the same as 'Q 1'"),
        ("types:\n  Q1: {urgency: 1", "not valid YAML"),
        ("call_type,priority", "not a file from `tocsin learn`"),
    ],
)
def test_check_names_the_line_of_a_bad_edit(tmp_path, text, fault):
    (tmp_path / "learned.yaml").write_text(text)
    result = run("check", centre_file(tmp_path))
    assert (result.exit_code, fault in result.stderr) == (1, True), result.stderr


def test_a_backup_holds_the_file(tmp_path):
    (tmp_path / "learned.yaml").write_text("types: {Q1: {urgency: 5}}")
    path = centre_file(tmp_path)
    with ZipFile(io.BytesIO(), "w") as archive:
        name = centre_files.pack(archive, path, load_centres([path])["c"])
        centre_files.unpack(centre_files.to_unpack(archive, tmp_path / "new"))
    (tmp_path / "learned.yaml").unlink()
    restored = load_centres([tmp_path / "new" / name])["c"]
    assert restored.vocabulary.learned[0].content.types["Q1"].urgency == 5
