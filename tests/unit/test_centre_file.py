"""Reading centre files: what a value means, and how a fault is told."""

import codecs
from datetime import timedelta

import pytest
from pydantic import ValidationError

from tocsin_common.centre import EXAMPLE, CentreFileError, load_centre, load_centres
from tocsin_common.centre.explaining import explain
from tocsin_common.centre.section import Section, SideFile


@pytest.fixture
def write(tmp_path):
    def write(content, name="centre.yaml"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


def faults_of(*paths):
    with pytest.raises(CentreFileError) as raised:
        load_centres(paths)
    return raised.value.faults


def test_no_file_means_the_example():
    assert list(load_centres([])) == ["example"]


@pytest.mark.parametrize("text", ["no", "on", "true", "007", "0x1F", "1_000", "1.10", "1e3", "217"])
def test_an_id_keeps_its_text(write, text):
    assert load_centre(write(f"id: {text}")).id == text


@pytest.mark.parametrize("text", ["02134", "+17035550101", "7:30", "2026-03-09", "OFF", ".inf"])
def test_an_unquoted_value_keeps_its_text(write, text):
    centre = load_centre(write(f"id: a\nagencies:\n- id: b\n  name: {text}\n  aliases: [{text}]"))
    assert (centre.agencies[0].name, centre.agencies[0].aliases) == (text, (text,))


def test_text_becomes_what_its_key_needs(write):
    centre = load_centre(
        write(
            "id: a\nregion: NO\ndedup: {distance_m: 0300, window: 1 hour 30 minutes}\n"
            "dispatchers: [{id: x, on_duty: yes, supervisor: no}]"
        )
    )
    assert centre.region == "NO"
    assert (centre.dedup.distance_m, centre.dedup.window) == (300, timedelta(minutes=90))
    assert (centre.dispatchers[0].on_duty, centre.dispatchers[0].supervisor) == (True, False)


def test_a_no_break_space_is_a_space(write):
    assert load_centre(write("id:\xa0a\nname: North\xa0Bay")).name == "North Bay"


def test_an_empty_section_means_its_defaults(write):
    empty = load_centre(write("id: a\ndedup:\nassignment:\n  # logic: random\ndispatchers:\n---\n"))
    assert empty == load_centre(write("id: a"))


def test_anchors_and_merge_keys_share_settings(write):
    text = "id: a\ndispatchers:\n- &one {id: x, services: [fire]}\n- {id: y, <<: *one}"
    second = load_centre(write(text)).dispatchers[1]
    assert (second.id, second.services) == ("y", ("fire",))


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("form", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_every_form_of_unicode_reads_alike(write, form, mark):
    assert load_centre(write(f"{mark}id: a\r\nname: Tromsø\r\n".encode(form))).name == "Tromsø"


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("", 1, "the file is empty"),
        ("id,name\na,b", 1, "not a centre file"),
        ("name: x", 1, "id: it is missing"),
        ("id: my centre", 1, "the full name goes in `name`"),
        ("id: a\ndispachers:", 2, "did you mean 'dispatchers'?"),
        ("id: a\nlogic: random", 2, "belongs under assignment"),
        ("id: a\nassignment:\n  logic: random\n  units: []", 4, "indent it less"),
        ("id: a\nassignment: {logic:random}", 2, "space after the colon"),
        ("id: a\nassignment:\n  logic: least_load", 3, "did you mean 'least-load'?"),
        ("id: a\nassignment:\n  accept_within: 30", 3, "with its unit"),
        ("id: a\nassignment:\n  accept_within: 0s", 3, "from 1s"),
        ("id: a\nassignment:\n  accept_within: 99999999999999d", 3, "too long"),
        ("id: a\ndedup:\n  distance_m: .nan", 3, "expected a number"),
        ("id: a\ndedup:\n  keywords:\n    fire: {windw: 1m}", 4, "did you mean 'window'?"),
        ("id: a\ndispatchers:\n- id: x\n  services:\n  - fire\n  - ems", 6, "choose from fire,"),
        ("id: a\ndispatchers:\n- id: x\n  services: fire", 4, "expected a list"),
        ("id: a\ndispatchers:\n- id: x\n  on_duty: maybe", 4, "true or false"),
        ("id: a\ndispatchers:\n- id: 7\n- id: '7'", 4, "already used on line 3"),
        ("id: a\nagencies:\n- {id: x, nmae: X}", 3, "did you mean 'name'?"),
        ("id: a\nunits:\n- {id: E4, type: engine, agency: cfd}", 3, "add it under agencies"),
        ("id: a\nname: x\nname: y", 3, "already on line 2"),
        ("id: a\ntime_zone: New York", 2, "did you mean 'America/New_York'?"),
        ("id: a\ntime_zone: America", 2, "no time zone"),
        ("id: a\ntime_zone: UTC+5", 2, "give a name such as"),
        ("id: a\nregion: UK", 2, "did you mean 'GB'?"),
        ("id: a\ndedup:\n\twindow: 5m", 3, "tab; use spaces"),
        ("id: a\ndedup: {window: 5m\nregion: US", 2, "closing bracket"),
        ('id: a\nname: "open\nregion: US\n', 2, "close the quote"),
        ("id: a\nname: Fire: North", 2, "quote any value"),
        ("id: a\nname\nregion: US", 2, "with a colon"),
        ("id: a\nname: \u201cNorth\u201d", 2, "curly quotes"),
        ("id: a\nname: !North x", 2, "YAML tag"),
        ("id: a\nname: *North", 2, "quote it"),
        ("id: a\n---\nid: b", 3, "its own file"),
        ("id: a\nname: " + "[" * 100, 2, "too deeply"),
        ("id: a\nname: x\x00", 2, "U+0000"),
        ("id: a\r\nname: Tromsø".encode("cp1252"), 2, "save the file as UTF-8"),
        (codecs.BOM_UTF16_LE + b"i", 1, "save the file as UTF-8"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_fault_names_its_line_and_its_mend(write, content, line, words):
    path = write(content)
    (fault,) = faults_of(path)
    assert str(fault).startswith(f"{path}:{line}: ")
    assert words in str(fault)


def test_all_faults_of_all_files_are_listed_in_order(write, tmp_path):
    bad = write(
        "id: a\ntime_zone: Mars\nagencies: [{id: fire, name: F}]\nunits:\n"
        "- {id: E4, type: engine, agency: fier}\n"
        "- {id: E4, type: engine, agency: fire, lat: 91, lon: 0}\n"
        "- {id: E5, type: engine, agency: fire, lat: 9}\nid: b"
    )
    twin = write("# A copy\nid: example", "twin.yaml")
    faults = faults_of(bad, EXAMPLE, twin, tmp_path / "absent.yaml")
    assert [(each.file.name, each.line, each.key) for each in faults] == [
        ("centre.yaml", 2, "time_zone"),
        ("centre.yaml", 5, "units[0].agency"),
        ("centre.yaml", 6, "units[1].id"),
        ("centre.yaml", 6, "units[1].lat"),
        ("centre.yaml", 7, "units[2]"),
        ("centre.yaml", 8, ""),
        ("twin.yaml", 2, "id"),
        ("absent.yaml", None, ""),
    ]


class Tables(Section):
    addresses: SideFile | None = None
    sizes: int | tuple[int, ...] = 1


def test_a_side_file_is_found_from_the_centre_files_folder(write, tmp_path):
    table, context = write("address,lat,lon", "streets.csv"), {"folder": tmp_path}
    assert Tables.model_validate({"addresses": "streets.csv"}, context=context).addresses == table
    with pytest.raises(ValidationError, match=r"roads\.csv cannot be read"):
        Tables.model_validate({"addresses": "roads.csv"}, context=context)


def test_a_key_with_two_forms_gets_one_message():
    data = {"sizes": [1, "big"]}
    with pytest.raises(ValidationError) as raised:
        Tables.model_validate(data)
    assert explain(raised.value, data, Tables) == {
        ("sizes", 1): "expected a whole number, but found 'big'"
    }
