"""Call logs as agencies export them and people save them. Every row here is made up."""

import json
from datetime import datetime
from io import BytesIO

import openpyxl
import pytest
from typer.testing import CliRunner

from tocsin_cli.main import build_app
from tocsin_intake.reading.files import Options, rows_of_bytes
from tocsin_intake.reading.rows import UnreadableError

APP = build_app("read")
CLEAN = (
    "Call No,Received,Nature,Address,Latitude,Longitude\n"
    "C101,2024-03-14 20:15:00,Café fire,4 Mill St,38.5,-77.25\n"
    "C102,2024-03-15 09:00:00,Crash,9 Oak Rd,,\n"
)
FIRST = ("C101", "2024-03-14T20:15:00-04:00", "Café fire", "4 Mill St", 38.5, -77.25)


def run(path, *flags):
    done = CliRunner().invoke(APP, ["read", str(path), "--json", *flags], catch_exceptions=False)
    done.rows = [json.loads(line) for line in done.stdout.splitlines()]
    return done


@pytest.fixture
def read(tmp_path):
    def read(content, *flags):
        path = tmp_path / "log"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return run(path, *flags)

    return read


def core(row):
    return tuple(row[name] for name in ("id", "at", "type", "address", "lat", "lon"))


def codes(row):
    return [flag["code"] for flag in row["flags"]]


SAVED = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "sep": "sep=|\n" + CLEAN.replace(",", "|"),
    "title": "Calls for service,,,,,\nPrinted:,2024-04-01\n\n" + CLEAN.replace("\n", "\n,,,,,\n"),
    "NA": CLEAN.replace(",,", ",NA,NULL"),
    "header twice": CLEAN + CLEAN.partition("\n")[0],
}


@pytest.mark.parametrize("form", SAVED)
def test_a_saved_form_gives_the_clean_result(read, form):
    done = read(SAVED[form])
    assert (done.exit_code, core(done.rows[0])) == (0, FIRST)
    assert done.rows == read(CLEAN).rows


EXPORTS = [
    "Address,Type,Datetime,Latitude,Longitude,Report Location,Incident Number\n"
    "4 Mill St,Café fire,03/14/2024 08:15:00 PM,38.5,-77.25,POINT (-77.25 38.5),C101",
    "CAD_EVNT_ID,CREATE_DATE,INCIDENT_DATE,INCIDENT_TIME,RADIO_CODE,TYP_DESC,DISP_TS,GEO_CD_X,"
    "Latitude,Longitude,Street\n"
    "C101,03/14/2024,03/14/2024,20:15:00,59X,Café fire,03/14/2024 21:00,998,38.5,-77.25,4 Mill St",
    "NOPD_Item,Type,TypeText,Priority,MapX,MapY,TimeDispatch,TimeCreate,BLOCK_ADDRESS,Location\n"
    'C101,52F,Café fire,2A,36741,5332,3/14/2024 20:30,3/14/2024 20:15,4 Mill St,"(38.5, -77.25)"',
    "ADDRESS_X,LATITUDE_X,LONGITUDE_X,CREATE_TIME_INCIDENT,EVENT_NUMBER,INCIDENT_TYPE_ID,"
    "INCIDENT_TYPE_DESC,CLOSED_TIME_INCIDENT\n"
    "4 Mill St,38.5,-77.25,2024 Mar 14 08:15:00 PM,C101,69D6,Café fire,2024 Mar 14 09:15:00 PM",
    "X,Y,OBJECTID,incident_id,incident_address,calldescription,call_timestamp,respondingunit\n"
    "-77.25,38.5,1,C101,4 Mill St,Café fire,2024/03/14 16:15:00-08,E4",
    "Einsatznummer;Datum;Uhrzeit;Stichwort;Straße;Breitengrad;Längengrad\n"
    "C101;14.03.2024;20:15;Café fire;4 Mill St;38,5;-77,25",
    "IncidentNumber,DateOfCall,TimeOfCall,IncidentGroup,Address,Easting_m,Northing_m,Latitude,"
    "Longitude\nC101,14-Mar-24,2015,Café fire,4 Mill St,530000,180000,38.5,-77.25",
    "Call ID,Time,Problem,Location,Lat,Long\nC101,45365.84375,Café fire,4 Mill St,-77.25,38.5",
    '{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"callNumber":'
    ' "C101", "callDateTime": 1710461700000, "nature": "Café fire", "block": "4 Mill St"},'
    ' "geometry": {"type": "Point", "coordinates": [-77.25, 38.5]}}]}',
    '[{"incident_number": "C101", "datetime": "2024-03-14T20:15:00.000", "type": "Café fire",'
    ' "location": {"address": "4 Mill St", "latitude": "38.5", "longitude": "-77.25"}}]',
]


@pytest.mark.parametrize("export", EXPORTS, ids=lambda export: export[:20])
def test_the_columns_of_other_agencies_are_found(read, export):
    (row,) = read(export).rows
    id, at, *rest = core(row)
    assert (id, *rest) == (FIRST[0], *FIRST[2:])
    assert datetime.fromisoformat(at) == datetime.fromisoformat(FIRST[1])


def test_the_sheet_that_holds_the_log_is_read(read):
    book, saved = openpyxl.Workbook(), BytesIO()
    book.active.append(["About this export"])
    sheet = book.create_sheet("Calls")
    sheet.append(CLEAN.partition("\n")[0].split(","))
    sheet.append(["C101", datetime.fromisoformat("2024-03-14T20:15"), *FIRST[2:]])
    book.save(saved)
    assert [core(row) for row in read(saved.getvalue()).rows] == [FIRST]
    assert read(saved.getvalue(), "--sheet", "Other").exit_code == 2


def test_a_foreign_status_priority_or_source_is_only_kept(read):
    log = "Call No,Nature,Status,Urgency,Source\nC1,Fire,Closed,1,911\n"
    (row,) = read(log).rows
    assert (row["status"], row["urgency"], row["source"]) == ("actual", None, "unknown")
    assert (row["flags"], row["extra"]["Status"]) == ([], "Closed")
    assert read(log, "--priority", "1=5,2=3").rows[0]["urgency"] == 5


def test_our_own_names_keep_their_meaning(read):
    (row,) = read("id,text,status,urgency,source\n1,fire,exercise,2,sms\n").rows
    assert (row["id"], row["status"], row["urgency"], row["source"]) == ("1", "exercise", 2, "sms")


def test_map_overrides_and_names_a_missing_column(read):
    (row, _) = read(CLEAN, "--map", "text=nature+Address", "--map", "id=").rows
    assert (row["text"], row["extra"]["Call No"]) == ("Café fire 4 Mill St", "C101")
    done = read(CLEAN, "--map", "text=Story")
    assert (done.exit_code, "Story" in done.stderr) == (2, True)


def test_day_and_month_are_settled_by_the_whole_file_or_by_a_flag(read):
    log = "Time,Nature\n" + "04/07/2020 23:53,Fire\n" * 600
    done = read(log)
    assert (done.exit_code, done.rows, "--day-first" in done.stderr) == (2, [], True)
    assert read(log, "--month-first").rows[0]["at"].startswith("2020-04-07")
    assert read(log + "13/07/2020 01:00,Fire\n").rows[0]["at"].startswith("2020-07-04")
    assert read("Time,Nature\n04/07/2020 11:53 PM,Fire").rows[0]["at"].startswith("2020-04-07T23")


def test_the_repeated_hour_follows_the_order_of_the_rows(read):
    times = ("00:50", "01:10", "01:55", "01:05", "02:10")
    rows = read("Time,Nature\n" + "".join(f"2024-11-03 {each},Fire\n" for each in times)).rows
    assert [row["at"][-6:] for row in rows] == ["-04:00"] * 3 + ["-05:00"] * 2
    assert codes(rows[3]) == ["clock-change"]


def test_doubtful_times_and_positions_are_flagged(read):
    (row,) = read("Date,Nature,X,Y\n2024-03-14,Fire,1271000.5,224000.1\n").rows
    assert (row["lat"], codes(row)) == (None, ["no-time", "no-position"])


def test_a_reused_id_does_not_swallow_another_call(read):
    again = "C101,2024-03-14 20:15:00,Café fire,4 Mill St,,\nC101,2024-03-19 01:00,Fall,2 Elm St,,"
    rows = read(CLEAN + again).rows
    assert [row["id"] for row in rows] == ["C101", "C102", "C101", "C101~4"]


def test_a_bad_row_spoils_no_other(read):
    log = 'id,text,address\n1,"open,quote,A St\n2,café \0,B St\n3,"two\nlines",C St\n4,x\n5,é,é\n'
    done = read(log.encode().replace(b"\0", b"\xff"))
    assert [row.get("text") for row in done.rows] == [None, "café \ufffd", "two\nlines", None, "é"]
    assert (done.exit_code, "quote" in done.rows[0]["error"]) == (1, True)


def test_a_long_array_is_streamed_and_a_cut_costs_only_its_end(read):
    log = json.dumps([{"text": f"fire {n}"} for n in range(5000)])
    assert len(read(log).rows) == 5000
    rows = read(log[:-5]).rows
    assert (rows[-2]["text"], "not valid JSON" in rows[-1]["error"]) == ("fire 4998", True)


@pytest.mark.parametrize("content", ["", "id,text\n", "Name,Beds\nMercy,40\n"])
def test_a_file_with_no_alarm_says_so(read, content):
    done = read(content)
    assert (done.exit_code, "no alarm" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("raw", "reason"),
    [
        (b'{"text": "cut o', "not valid JSON"),
        (b'{"text": "caf\xe9"}', "not UTF-8"),
        (None, "no value"),
        (b"plain rubbish, really", "not valid JSON"),
        (b"text", "no alarm"),
        (b"[" * 100_000, "nested"),
    ],
    ids=range(6),
)
def test_a_bad_record_names_its_cause(raw, reason):
    with pytest.raises(UnreadableError, match=reason):
        rows_of_bytes(raw, Options())


def test_a_live_record_is_never_refused_for_its_date():
    (row,) = rows_of_bytes(b"time,nature\n04/07/2020 10:00,Fire", Options())
    assert (row.fields["type"], codes(row.fields)) == ("Fire", ["ambiguous-date"])


@pytest.mark.parametrize(
    ("name", "calls", "rejected", "first"),
    [
        ("montgomery-911", 9226, 1, "EMS: BACK PAINS/INJURY"),
        ("san-francisco-fire", 3886, 0, "Medical Incident"),
        ("san-diego-police", 9992, 8, "DISTURBING PEACE"),
    ],
)
def test_real_logs_need_no_flag(corpus, name, calls, rejected, first):
    rows = run(corpus / f"calls/{name}.csv").rows
    good = [row for row in rows if "error" not in row]
    assert (len({row["id"] for row in good}), len(rows) - len(good)) == (calls, rejected)
    assert (good[0]["type"], good[0]["text"]) == (first, None)
    assert all(good[0][name] for name in ("lat", "lon", "address", "postal_code"))


def test_a_real_table_of_types_or_places_is_no_log(corpus):
    for path in [corpus / "calls/san-diego-call-types.csv", *(corpus / "places").glob("*.csv")]:
        done = run(path)
        assert (done.exit_code, "no alarm" in done.stderr) == (2, True), path
