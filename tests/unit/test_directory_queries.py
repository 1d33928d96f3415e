"""Plain words, the `contacts` command, and entries from a table."""

import json

import pytest
import yaml
from typer.testing import CliRunner

from tests.support.paging import centre_with, entry
from tests.support.rig import START
from tocsin_cli.main import build_app
from tocsin_common.centre import CentreFileError, load_centre
from tocsin_common.centre.entry_table import read_entries
from tocsin_common.model import Placed
from tocsin_language.directory import Directory, Need

GAS = {"tasks": ["shut down main valves", "repair valves"], "areas": ["22222"]}
ENTRIES = [
    entry("gas-slow", hours="07:00-22:00", response_delay="15m", **GAS),
    entry("gas-expert", alternates=["https://pager.example/k3y"], complaint="tel:109", **GAS),
    entry("desk", role="utility dispatcher", agency="National Fuel Gas"),
    entry("fm-1", role="fire marshal"),
    entry("fm-2", role="Fire Marshal"),
    entry("alarms", role="fire alarm technician"),
    entry("sparks", role="electrician", tasks=["disconnect power lines"]),
    entry("t1", role="tow truck operator", name="Acme Towing"),
    entry("t2", role="tow truck operator"),
]
DIRECTORY = Directory.of(centre_with(*ENTRIES))


@pytest.mark.parametrize(
    ("query", "wanted"),
    [
        ("need a gas valve repair technician in zip code 22222", "gas-expert gas-slow"),
        ("someone to fix a valve", "gas-expert gas-slow"),
        ("gas techncian", "gas-expert gas-slow"),
        ("gas tech in 22201", ""),
        ("gas-slow", "gas-slow"),
        ("NAT FUEL", "desk"),
        ("NFG", "desk"),
        ("the fire marshal", "fm-1 fm-2"),
        ("FIRE MARSHALL", "fm-1 fm-2"),
        ("electrican", "sparks"),
        ("power company", "sparks"),
        ("a wrecker", "t1 t2"),
        ("Acme", "t1"),
        ("acme towing", "t1"),
        ("technician", ""),
        ("elevator repair technician", ""),
        ("water valve repair", ""),
        ("fire chief's driver with a pizza", ""),
        ("?!", ""),
    ],
)
def test_plain_words_find_who_is_meant_and_nobody_else(query, wanted):
    ranking = DIRECTORY.rank(*DIRECTORY.understand(query), START)
    assert [each.entry.id for each in ranking.kept] == wanted.split()


@pytest.mark.parametrize(
    ("words", "place"),
    [
        ("in 22222-1234", Placed(postal_code="22222-1234")),
        ("postcode sw1a 1aa", Placed(postal_code="SW1A 1AA")),
        ("at 38.88, -77.1", Placed(lat=38.88, lon=-77.1)),
        ("at 12345 Mill St", Placed()),
    ],
)
def test_the_place_is_taken_out_of_the_words(words, place):
    assert DIRECTORY.understand(f"gas technician {words}") == (Need(role="gas technician"), place)


def test_a_regions_weights_count_only_in_it():
    entries = entry("quick"), entry("thaw", response_delay="5m", tasks=["thaw pipes"])
    north = {"areas": ["11111"], "task_weights": {"thaw pipes": 2}}
    directory = Directory.of(centre_with(*entries, regions=[north]))
    for code, best in (("11111", "thaw"), ("22222", "quick")):
        assert directory.rank(*directory.understand(f"gas {code}"), START).kept[0].entry.id == best


def test_the_command_reads_a_bare_time_as_the_centres_and_explains(tmp_path):
    file = tmp_path / "centre.yaml"
    file.write_text(yaml.safe_dump({"id": "c", "time_zone": "Asia/Tokyo", "contacts": ENTRIES[:3]}))
    words = ["contacts", "gas valve", "--centre", str(file), "--json", "--explain", "--at"]
    result = CliRunner().invoke(build_app("contacts"), [*words, "2026-03-10T03:00"])
    best, asleep, unrelated = map(json.loads, result.stdout.splitlines())
    assert best["chain"] == ["tel:+17035550101", "https://pager.example/k3y", "tel:109"]
    assert (best["left_out"], asleep["left_out"], unrelated["left_out"]) == (False, True, True)
    assert "03:00 in Asia/Tokyo is outside its hours" in asleep["reason"]
    assert CliRunner().invoke(build_app("contacts"), [*words, "soon"]).exit_code == 2


TABLE = """ID,Role,Zip codes,Hours,Phone,Alternate 1,Complaint
a,plumber,"02134, 02135","mon-fri 07:00-22:00; sat,sun",(703) 555-0101,sms:+17035550102,a@b.example
"""


def test_a_table_beside_the_centre_file_adds_entries(tmp_path):
    (tmp_path / "t.csv").write_text(TABLE)
    (tmp_path / "c.yaml").write_text("id: c\ncontacts_file: t.csv")
    (read,) = load_centre(tmp_path / "c.yaml").contacts
    assert read.chain == ("tel:+17035550101", "sms:+17035550102", "mailto:a@b.example")
    assert (read.areas, read.hours) == (("02134", "02135"), ("mon-fri 07:00-22:00", "sat,sun"))
    (tmp_path / "t.csv").write_text(TABLE + "b,plumber,,,7.03555E+09\na,x,,,tel:11\nc,x,,,tel:11")
    with pytest.raises(CentreFileError, match=r"t\.csv, line 3: default"):
        load_centre(tmp_path / "c.yaml")
    faults = [line for line, each in read_entries(tmp_path / "t.csv", "US") if type(each) is str]
    assert faults == [3, 4]
