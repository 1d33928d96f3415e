import json
import re
from datetime import timedelta
from zoneinfo import ZoneInfo

import pytest
from typer.testing import CliRunner

from tests.support.reports import REPORT
from tests.support.rig import START
from tocsin_cli.commands.corrections import vocabulary_of
from tocsin_cli.main import build_app
from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_intake.reading.files import rows_of_bytes
from tocsin_intake.reading.reader import Reader

READER = Reader({"c": Centre(id="c")}, topics.ALARMS_IN, "t", START, ZoneInfo("America/New_York"))
HEAD = REPORT.splitlines()[0]


def reads(text):
    raw = text if isinstance(text, bytes) else text.encode()
    return [READER.read(row) for row in rows_of_bytes(raw, READER.options())]


def alarm(text):
    (read,) = reads(text)
    return read.item


def log(*lines, date="6/14/25", at="23:55:40", closed=""):
    head = f"Incident/Exposure 1 000 Date {date}\nAlarm Time {at}\nClosed Time {closed}\n"
    return alarm(head + "\n".join(("Dispatchers Comments", *lines))).incident_report


def said(report):
    return [(f"{each.at:%d %T}", each.text) for each in report.comments]


def classify(text, *flags):
    result = CliRunner().invoke(build_app("classify"), ["classify", "-", "--json", *flags], text)
    assert result.exit_code == 0, result.output
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_a_report_gives_its_header_unit_times_and_comments():
    read = alarm(REPORT)
    report, (unit,) = read.incident_report, read.incident_report.units
    assert (read.id, read.address, read.flags) == ("2025-0000815-000", "12 QUARRY RD", ())
    assert read.at.isoformat() == "2025-06-14T23:55:40-04:00"
    assert report.closed_at.isoformat() == "2025-06-15T00:50:00-04:00"
    assert (unit.unit, unit.name, unit.transport) == ("E4", "TOWN ENGINE", None)
    assert unit.at_scene - unit.dispatched == timedelta(minutes=6, seconds=45)
    assert [each.sender for each in report.comments] == ["DESK2", "FIRE", "DESK2"]
    assert report.incident_comments == "Pilot light was out."


@pytest.mark.parametrize(
    "saved",
    [
        re.sub("  +", "\t", REPORT),
        re.sub("  +", " ", REPORT),
        REPORT.replace("\n", "\r"),
        REPORT.replace("\n", "\r\n\r\n").encode("utf-16"),
        "".join(f"    {line}\n" for line in REPORT.splitlines()),
        REPORT.replace("Date 6/14/25", "Date 14/6/2025"),
        REPORT.replace("GAS IN CELLAR", "GAS\n                 IN CELLAR"),
        REPORT.replace("FIRE  ", f"\f{HEAD}\nDispatchers Comments (continued)\nFIRE  "),
    ],
)
def test_layout_and_encoding_change_nothing(saved):
    assert alarm(saved) == alarm(REPORT)


def test_intake_reads_the_same_report_from_the_record_that_is_sent():
    (read,) = reads(REPORT)
    assert alarm(read.record(topics.ALARMS_IN).value) == read.item


def test_a_live_alarm_with_a_field_of_that_name_stays_live():
    sent = {"text": "fire", "source": "phone", "incident_report": {"number": "7"}}
    assert alarm(json.dumps(sent)).incident_report is None


def test_lines_of_one_user_and_time_join_even_apart_and_out_of_order():
    report = log("A\t23:59:58\tONE", "B\t00:00:02\tTWO", "A\t23:59:58\tMORE", "B\t23:59:50\tZERO")
    assert said(report) == [
        ("14 23:59:50", "ZERO"),
        ("14 23:59:58", "ONE MORE"),
        ("15 00:00:02", "TWO"),
    ]


def test_only_a_step_back_of_over_twelve_hours_crosses_midnight():
    assert said(log("A  08:00:00  X", at="20:00:00")) == [("14 08:00:00", "X")]
    assert said(log("A  07:59:59  X", at="20:00:00")) == [("15 07:59:59", "X")]
    assert said(log("A  21:00:00  X", at="08:00:00")) == [("14 21:00:00", "X")]


@pytest.mark.parametrize(("date", "later"), [("11/2/25", "01:10:00"), ("3/9/25", "03:10:00")])
def test_a_clock_change_keeps_order_and_true_lengths(date, later):
    report = log("A  01:50:00  X", f"A  {later}  Y", date=date, at="01:45:00", closed=later)
    first, second = report.comments
    assert (first.text, second.at - first.at) == ("X", timedelta(minutes=20))
    assert report.closed_at == second.at


def test_a_wrapped_line_may_hold_a_time():
    report = log("A  23:56:00  CREW WILL BE", "             BACK AT 00:30:00 OR SO")
    assert said(report) == [("14 23:56:00", "CREW WILL BE BACK AT 00:30:00 OR SO")]


def test_titles_and_page_numbers_are_kept_apart_from_several_reports():
    paged = "TOWN FIRE\n" + REPORT.replace("FIRE  ", f"Page 1 of 2\n\fTOWN FIRE\n{HEAD}\nFIRE  ")
    found = [each.item for each in reads(paged + paged + paged.replace("0815", "0816"))]
    assert [each.incident_report.number for each in found] == ["0000815", "0000815", "0000816"]
    for report in (each.incident_report for each in found):
        assert said(report) == said(alarm(REPORT).incident_report)
        assert report.incident_comments == "Pilot light was out."
        assert set(report.other_lines) == {"TOWN FIRE", "Page 1 of 2"}


def test_what_cannot_be_read_is_flagged_and_kept():
    read = alarm(REPORT.replace("00:03:20", "00:73:20").replace("Transport\n", "Pumped 20 min\n"))
    assert {flag.code for flag in read.flags} == {"doubtful-time", "unread-line"}
    assert "E4 AT SCENE" in [each.text for each in read.incident_report.comments]
    assert read.incident_report.other_lines == ("Pumped 20 min",)


def test_a_report_without_a_date_is_rejected_alone():
    text = REPORT.replace("Date 6/14/25", "") + REPORT.replace("0815", "0816")
    bad, good = rows_of_bytes(text.encode(), READER.options())
    assert "no date" in bad.error
    assert good.error is None


def test_classify_types_each_joined_comment_or_each_line():
    assert [(each["type"], each["kind"]) for each in classify(REPORT)] == [
        ("notification", "initial"),
        ("response", "unit"),
        ("notification", "agency"),
    ]
    first, second = classify("E4 AT SCENE\r\n\r\nREQ 2 MORE ENGINES\r".encode("utf-16"))
    assert (first["text"], second["type"], second["line"]) == ("E4 AT SCENE", "request", 3)
    assert {"elements", "associations", "access", "why"} <= first.keys()


def test_an_unknown_vocabulary_is_wrong_usage():
    result = CliRunner().invoke(build_app("classify"), ["classify", "-", "--vocabulary", "mars"])
    assert result.exit_code == 2
    assert "us-california" in result.output


@pytest.mark.parametrize("flag", ["--vocabulary", "--centre"])
def test_exported_corrections_give_the_corrected_types(tmp_path, flag):
    lines = ["E4 AT SCENE", 'a: "b" #c \\ {d}', "no", "007", "<<", "???", "$unit é \U0001f692\x07"]
    lines.append("LONG " * 300 + "LINE")
    earlier = [{"text": "e4 at scene", "type": "update"}, {"text": "no", "type": "update"}]
    export = vocabulary_of(earlier + [{"text": each, "type": "request"} for each in lines])
    (tmp_path / "own.yaml").write_text(("id: c\n" if flag == "--centre" else "") + export)
    typed = classify("\n".join(lines), flag, str(tmp_path / "own.yaml"))
    assert [(each["text"], each["type"]) for each in typed] == [(each, "request") for each in lines]
