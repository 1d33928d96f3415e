"""`tocsin check`: its exit status, its warnings and its two forms of output."""

import json

from typer.testing import CliRunner

from tocsin_cli.main import build_app
from tocsin_common.centre import EXAMPLE


def check(path, *options):
    return CliRunner().invoke(build_app("check"), ["check", str(path), *options])


def test_the_example_has_no_fault_and_one_warning_for_each_channel_that_it_lacks():
    result = check(EXAMPLE)
    assert result.exit_code == 0
    for warning, channel in zip(result.stderr.splitlines(), ("phone", "sms", "mail"), strict=True):
        assert f"the {channel} channel is not set up" in warning
    assert "is fine (centre: example, dispatchers: 6" in result.stdout


def test_faults_give_status_1(tmp_path):
    path = tmp_path / "centre.yaml"
    path.write_text("id: a\nregoin: US")
    result = check(path)
    assert result.exit_code == 1
    assert result.stderr == f"{path}:2: regoin: unknown key; did you mean 'region'?\n"
    report = json.loads(check(path, "--json").stdout)
    assert (report["ok"], report["faults"][0]["line"]) == (False, 2)


def test_a_file_that_cannot_be_opened_gives_status_2(tmp_path):
    for path in (tmp_path, tmp_path / "absent.yaml"):
        result = check(path)
        assert result.exit_code == 2
        assert f"{path}: cannot be read" in result.stderr


def test_warnings_name_their_line_and_leave_status_0(tmp_path):
    path = tmp_path / "centre.yaml"
    path.write_text(
        "id: a\ntime_zone: EST\n"
        "dispatchers: [{id: x, services: [fire, police, medical, other]}]\n"
        "notify:\n- when: gas-leek\n  role: plumber\n"
        "dedup: {keywords: {zzz: {window: 5m}}}"
    )
    result = check(path, "--json")
    warnings = json.loads(result.stdout)["warnings"]
    expected = [
        (2, "summer time"),
        (3, "nobody serves traffic"),
        (3, "nobody is on duty"),
        (5, "did you mean 'gas-leak'?"),
        (6, "no contact has the role 'plumber'"),
        (7, "no keyword 'zzz'"),
    ]
    assert result.exit_code == 0
    for warning, (line, words) in zip(warnings, expected, strict=True):
        assert warning["line"] == line
        assert words in warning["message"]
