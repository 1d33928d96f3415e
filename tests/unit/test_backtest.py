import json
import random
import re
from datetime import UTC, datetime, timedelta

import pytest
from typer.testing import CliRunner

from tocsin_cli.backtest import callers, sidecar
from tocsin_cli.main import build_app

START = datetime(2026, 3, 9, 12, tzinfo=UTC)
CRASH = "two cars crashed"


def call(id, minutes, text=CRASH, north_m=0, **more):
    at = None if minutes is None else (START + timedelta(minutes=minutes)).isoformat()
    lat = 38.88 + north_m / 111_195
    return {"id": id, "at": at, "text": text, "lat": lat, "lon": -77.1, **more}


@pytest.fixture
def backtest(tmp_path):
    def run(calls, *flags):
        log = tmp_path / "log.jsonl"
        log.write_text("".join(json.dumps(each) + "\n" for each in calls))
        return CliRunner().invoke(build_app("backtest"), ["backtest", str(log), *flags])

    return run


def rows_of(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def figures(text, label):
    (line,) = re.findall(rf"^{label}  +(.*)$", text, re.MULTILINE)
    return line.split()


def test_calls_are_handled_in_time_order_and_printed_in_the_files(backtest):
    result = backtest([call("late", 5), call("early", 0), call("near", 6, north_m=450)], "--json")
    late, early, near = rows_of(result)
    assert result.exit_code == 0
    assert [each["row"] for each in (late, early, near)] == [1, 2, 3]
    assert (early["merged"], late["merged"], near["merged"]) == (False, True, False)
    assert late["incident"] == early["incident"] == near["possible_duplicate_of"]
    assert early["dispatchers"].keys() == set(early["services"])
    assert figures(result.stderr, "merges") == figures(result.stderr, "near misses") == ["1"]


def test_shuffling_a_log_changes_no_result(backtest):
    chance = random.Random(1)
    texts = [CRASH, "house on fire", "chest pain"]
    calls = [
        call(f"c{n}", n // 3, chance.choice(texts), chance.randrange(3000)) for n in range(200)
    ]

    def by_id():
        return {row["id"]: row | {"row": 0} for row in rows_of(backtest(calls, "--json"))}

    in_order = by_id()
    chance.shuffle(calls)
    assert by_id() == in_order
    assert any(row["merged"] for row in in_order.values())


def test_further_rows_of_a_call_share_its_incident_even_once_it_has_closed(backtest):
    result = backtest([call("b", 600), call("a", 0), call("b", 1), call("a", 0)], "--json")
    rows = rows_of(result)
    assert len({row["incident"] for row in rows}) == 1
    assert [row["merged"] for row in rows] == [False, False, True, False]
    assert [row.get("same_call_as") for row in rows] == [3, None, None, 2]
    assert figures(result.stderr, "merges") == ["1"]


def test_an_id_that_is_used_again_days_later_is_pointed_out(backtest):
    assert "--map id=" in backtest([call("a", 0), call("a", 3000)]).stderr


def test_calls_with_no_usable_time_never_merge_and_say_so(backtest):
    result = backtest([call("a", None), call("b", None), call("c", 0) | {"at": "soon"}], "--json")
    rows = rows_of(result)
    assert len({row["incident"] for row in rows}) == 3
    assert all("no-time" in row["flags"] and row["dispatchers"] for row in rows)
    assert "no usable time: 3" in result.stderr


def test_the_default_idle_time_cuts_no_window_short(backtest):
    calls = [call("a", 0), call("b", 300)]
    assert rows_of(backtest(calls, "--json", "--window", "5h"))[1]["merged"]
    cut = backtest(calls, "--json", "--window", "5h", "--idle", "1h")
    assert not rows_of(cut)[1]["merged"]
    assert "before their merge window" in cut.stderr


def test_an_incident_leaves_its_dispatchers_load_once_it_is_idle(backtest):
    calls = [
        call(str(n), minutes, north_m=5000 * n, urgency=3, services=["traffic"])
        for n, minutes in enumerate([0, 30, 180])
    ]
    # Three hours at urgency 3, in the four from the first call to the last closing.
    assert figures(backtest(calls, "--idle", "1h").stdout, "traffic-1") == ["3", "2.2", "6"]


def test_limits_are_scored_side_by_side_against_the_marked_calls(backtest):
    calls = [
        call("a", 0),
        call("b", 1, north_m=-50),
        call("c", 2, north_m=150),
        call("c", 2, north_m=150, Outcome="dup"),
        call("d", 900, Outcome="DUP"),
    ]
    said = backtest(calls, "--distance", "300,100m", "--duplicates", "outcome=DUP").stdout
    assert "duplicates in outcome: 2." in said
    assert figures(said, "300 m, 15m") == ["2", "2", "0", "1", "50.0%", "1", "1", "1"]
    assert figures(said, "100 m, 15m") == ["3", "1", "1", "0", "0.0%", "1", "0", "1"]


def test_a_mark_on_the_earlier_call_of_a_pair_counts_once_at_either_end(backtest):
    calls = [call("a", 0, Outcome="DUP"), call("b", 1), call("c", 2)]
    said = backtest(calls, "--duplicates", "outcome=DUP").stdout
    assert figures(said, "300 m, 15m") == ["1", "2", "0", "0", "0.0%", "0", "1", "1"]


def test_a_rejected_row_is_printed_in_its_place_and_the_rest_go_on(backtest):
    result = backtest([call("a", 0), {"id": "b"}, call("c", 1, "qqq zzz")], "--json")
    assert result.exit_code == 1
    assert ["error" in row for row in rows_of(result)] == [False, True, False]
    assert figures(result.stderr, "rejected rows") == figures(result.stderr, "untyped") == ["1"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--distance", "nan"], "such as 300"),
        (["--window", "15"], "with its unit"),
        (["--idle", "soon"], "with its unit"),
        (["--duplicates", "outcome="], "COLUMN=VALUE"),
        (["--duplicates", "outcome=DUP"], "no column 'outcome'"),
    ],
)
def test_wrong_usage_names_its_cause(backtest, flags, cause):
    result = backtest([call("a", 0)], "--json", *flags)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_an_empty_file_is_unreadable(backtest):
    assert backtest([]).exit_code == 2


def test_a_second_process_changes_no_result(backtest, monkeypatch):
    chance = random.Random(2)
    calls = [call(f"c{n}", chance.randrange(900), north_m=n * 7 % 3000) for n in range(600)]
    calls += [{"id": "bad"}, call("untimed", None)]
    flags = ("--json", "--distance", "300,100,600")
    alone = backtest(calls, *flags)
    monkeypatch.setattr(sidecar, "WORTHWHILE", 2)
    shared = backtest(calls, *flags)
    assert len(rows_of(alone)) == len(calls)
    assert (shared.stdout, shared.stderr) == (alone.stdout, alone.stderr)


def test_many_calls_from_one_number_are_flagged_as_intake_would(backtest, monkeypatch):
    monkeypatch.setattr(callers, "_RENEW_AFTER", 0)
    times = [0, 1, 2, 10, 20, 21, 90]
    calls = [call(str(minutes), minutes, caller={"phone": "+17035550142"}) for minutes in times]
    rows = rows_of(backtest(calls, "--json"))
    assert [row["id"] for row in rows if "repeated-calls" in row["flags"]] == ["2", "10", "21"]
