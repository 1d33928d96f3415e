"""The sets that typing is measured on, and the counting. No failure here shows held-out text."""

from benchmarks import callers
from benchmarks.shares import share
from tocsin_common.model import Typing

GRADES = {"1": "routine", "2": "routine", "3": "between", "4": "threat", "5": "threat"}
SERVICES = {"fire", "police", "medical", "traffic", "other"}


def test_every_sentence_is_labelled_and_in_one_half_only():
    calls = callers.calls_of("tuning") + callers.calls_of("held_out")
    repeated = len(calls) - len({call.text.lower() for call in calls})
    mislabelled = sum(
        GRADES[call.urgency] != call.grade
        or not set(call.service.split("/")) <= SERVICES
        or call.language not in ("en", "es", "mixed")
        for call in calls
    )
    assert (repeated, mislabelled) == (0, 0)


def test_figures_are_counted_by_grade_and_language(capsys):
    def result(language, grade, urgency):
        call = callers.Call("text", language, "water", "plain", "fire/medical", "5", grade)
        return callers.Result(call, Typing(services=("medical",), urgency=urgency))

    results = [result("en", "threat", 4), result("mixed", "threat", 3), result("es", "routine", 5)]
    callers.print_figures("Title", results)
    rows = {
        line[:18].strip(): [word for word in line.split() if "/" in word]
        for line in capsys.readouterr().out.splitlines()
    }
    assert rows["threats at 4 or 5"] == ["1/2", "1/1", "0/1"]
    assert rows["routine at 4 or 5"] == ["1/1", "1/1"]
    assert rows["right service"] == ["3/3", "1/1", "2/2"]


def test_held_out_text_is_never_printed(capsys, tmp_path, monkeypatch):
    monkeypatch.setenv("TOCSIN_MODEL_DIR", str(tmp_path))
    callers.main()
    printed = capsys.readouterr().out
    shown = sum(call.text in printed for call in callers.calls_of("held_out"))
    assert shown == 0
    assert "Held-out half, rules alone" in printed


def test_a_share_has_wilsons_interval():
    assert share([True] * 81 + [False] * 182) == "81/263 30.8% (26-37)"
