"""Which notes concern a place, how they are read, and how a page tells of them."""

from datetime import UTC, date, datetime

import pytest

from tests.support.paging import centre_with, incident
from tests.support.rig import START
from tocsin_common.centre import CentreFileError
from tocsin_common.centre.loading import load_centre
from tocsin_common.centre.premises import HAZARD_ROOM
from tocsin_common.centre.premises_cautions import doubts_on
from tocsin_common.roles import CarriedChain
from tocsin_map.finding import finder_of
from tocsin_map.premises import Premises
from tocsin_notifier import wording
from tocsin_notifier.chain import Callout, Chain
from tocsin_notifier.channels.sip.speech import spoken
from tocsin_notifier.channels.twilio.texts import fitted
from tocsin_notifier.directory import Need
from tocsin_notifier.hazards import hazards_for

ARMED = {"address": "12 N Oak St, Arlington", "hazard": "armed, stage for police"}
HOME = {"lat": 38.88, "lon": -77.1}
SCHOOL = {"name": "Maple School", "address": "5 Maple St", "note": "chlorine store", **HOME}


def north(metres):
    return HOME | {"lat": HOME["lat"] + metres / 111_195}


def matches(notes, sites=(), now=START, **place):
    centre = centre_with(more={"premises": notes, "sites": sites})
    return Premises(centre).at(incident(**{"address": None, "postal_code": None} | place), now)


def bearings(*notes, **place):
    return [each.bearing for each in matches(notes, **place)]


@pytest.mark.parametrize(
    ("address", "bearing"),
    [
        ("12 NORTH OAK STREET", ["here"]),
        ("Apt 3, 12 n. oak st., Arlington VA", ["here"]),
        ("12 N Oak", ["here"]),
        ("12 Oak St", ["possibly"]),
        ("12A N Oak St", ["possibly"]),
        ("12 S Oak St", []),
        ("12 N Oak Ave", []),
        ("14 N Oak St", []),
        ("112 N Oak St", []),
        ("N Oak St", []),
        ("12 N Oak St, Springfield", []),
    ],
)
def test_an_address_matches_in_any_spelling_with_no_map(address, bearing):
    assert bearings(ARMED, address=address) == bearing


def test_a_corner_a_name_and_a_place_in_the_callers_words_match():
    corner = {"address": "Main St & 1st Ave", "hazard": "deep trench"}
    assert bearings(corner, address="FIRST AVENUE/MAIN STREET") == ["here"]
    assert bearings(ARMED | {"name": "The Oaks"}, address="oaks") == ["here"]
    assert bearings(ARMED, summary="shots at 12 North Oak Street") == ["here"]
    assert bearings(ARMED, candidates=[{"address": "12 N Oak St", **HOME}]) == ["possibly"]


def test_a_position_matches_only_where_no_house_number_tells_them_apart():
    house = ARMED | HOME
    assert bearings(house, **north(40)) == ["here"]
    assert bearings(house, **north(60)) == []
    assert bearings(house, address="14 N Oak St", **north(20)) == []
    assert bearings(house | {"radius_m": 200}, address="30 N Oak St", **north(150)) == ["nearby"]
    assert bearings({"hazard": "shaft", **HOME}, address="14 N Oak St", **north(20)) == ["here"]
    assert bearings(house, address="12 N Oak St", **north(3000)) == ["here"]


@pytest.mark.parametrize(
    "note", [{"flat": "3b"}, {"flat": "Apt 3B"}, {"address": "12 N Oak St #3B"}]
)
def test_a_flats_note_is_set_apart_only_for_another_flat(note):
    found = [
        bearings(ARMED | note, address=f"12 N Oak St {each}") for each in ("Unit 3B", "", "#4")
    ]
    assert found == [["here"], ["here"], ["other flat"]]


def test_a_note_lasts_through_its_last_day_by_the_centres_clock():
    note, place = ARMED | {"until": "2027-03-31"}, {"address": "12 N Oak St"}
    assert bearings(note, now=datetime(2027, 4, 1, 3, 59, tzinfo=UTC), **place) == ["here"]
    assert bearings(note, now=datetime(2027, 4, 1, 4, 0, tzinfo=UTC), **place) == []


def test_the_map_places_a_note_and_knows_a_streets_other_name(town_centre):
    found = finder_of(town_centre).locate("400 MLK Blvd")
    notes = centre_with(more={"premises": [{"address": "400 MLK Blvd", "hazard": "dog"}]}).premises
    premises = Premises(town_centre.model_copy(update={"premises": notes, "sites": ()}))
    lat, lon = found.position
    for place in (
        {"address": "400 Martin Luther King Jr Blvd"},
        {"address": None, "lat": lat, "lon": lon},
    ):
        at = incident(postal_code=None, **place)
        assert [each.bearing for each in premises.at(at, START)] == ["here"]


def paged(notes, sites=(), chain=None, **place):
    chain = chain or {"callout": Callout("unit", "E4", START)}
    chain = Chain("c", incident(**place), Need(role="unit E4"), "t", **chain)
    return wording.page("County", chain, hazards=hazards_for(chain, matches(notes, sites, **place)))


def test_a_page_begins_with_the_hazards_and_holds_no_code_or_note():
    notes = [
        {"address": "12 N Oak St", "access": 4411, "note": "bedbound"},
        ARMED,
        {"address": "12 N Oak St", "flat": "2", "hazard": "oxygen"},
    ]
    text = paged(notes, address="12 N Oak St")
    assert text.startswith("HAZARD: armed, stage for police. HAZARD (flat 2): oxygen. County disp")
    assert "4411" not in text
    assert "bedbound" not in text
    assert "oxygen" not in paged(notes, address="12 N Oak St Apt 9")
    assert "armed" not in paged(notes, chain={"carried": CarriedChain()}, address="12 N Oak St")


def test_a_sites_note_is_paged_to_a_crew_that_is_sent_there():
    assert paged([], [SCHOOL], address="5 Maple Street").startswith(
        "SITE NOTE (Maple School): chlorine store. "
    )
    assert "(Maple School, 80 m away): chlorine" in paged([], [SCHOOL], address=None, **north(80))
    assert "chlorine" not in paged([], [SCHOOL], **north(600))
    assert bearings(sites=[SCHOOL], **north(600)) == ["nearby"]
    assert "chlorine" in paged([], [SCHOOL | {"radius_m": 700}], **north(600))


def test_no_channel_cuts_off_a_hazard_and_a_page_says_if_there_are_more():
    notes = [ARMED | {"hazard": f"{'danger ' * 29}number {n}"} for n in range(5)]
    place = {"address": "12 N Oak St", "summary": "words " * 500}
    text = paged(notes[:4], **place)
    for sent in (spoken(text), fitted(text, 1300)):
        assert all(note["hazard"] in sent for note in notes[:4])
    assert "MORE HAZARDS than fit here" in paged(notes, **place)[:HAZARD_ROOM]


def loaded(tmp_path, table):
    (tmp_path / "notes.csv").write_text(table)
    (tmp_path / "centre.yaml").write_text("id: c\npremises_file: notes.csv\n")
    return load_centre(tmp_path / "centre.yaml")


def test_a_table_is_read_by_its_own_headings_and_loses_no_column(tmp_path):
    centre = loaded(
        tmp_path,
        "Full Address;Apt;Hazards;Caution;Gate Code;Knox Box;Expires\n"
        "12 Oak St;3B;armed;dog;0411;by the door;3/31/2027\n",
    )
    (note,) = centre.premises
    assert (note.flat, note.hazard, note.until) == ("3B", "armed; dog", date(2027, 3, 31))
    assert note.access.get_secret_value() == "gate code 0411; key box by the door"
    assert "0411" not in repr(centre) + note.model_dump_json()


def test_every_column_of_notes_is_kept_and_a_yes_makes_them_a_hazard(tmp_path):
    rows = "1 A St,Y,dog,bites\n2 A St,N,lift,slow\n"
    dog, lift = loaded(tmp_path, f"Address,Hazard,Notes,Comments\n{rows}").premises
    assert (dog.hazard, dog.note) == ("dog; bites", None)
    assert (lift.hazard, lift.note) == (None, "lift; slow")


def test_a_type_column_files_the_text_and_an_unknown_type_is_a_hazard(tmp_path):
    rows = "1 A St,Dog,bites\n2 A St,Gate Code,77\n3 A St,Info,lift\n"
    dog, gate, lift = loaded(tmp_path, f"Location,Type,Comments\n{rows}").premises
    assert (dog.hazard, dog.note, lift.note) == ("Dog: bites", None, "lift")
    assert (gate.access.get_secret_value(), gate.note) == ("Gate Code: 77", None)


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("1 A St,dog,3/4/2027", "line 2: until: .*2027-03-04 or 2027-04-03"),
        ("1 A St,dog,soon", "write the last day as"),
        (",dog,", "give it an `address`"),
        ("1 A St,,", "give it a `hazard`"),
    ],
)
def test_a_faulty_row_is_named(tmp_path, row, fault):
    with pytest.raises(CentreFileError, match=fault):
        loaded(tmp_path, f"address,hazard,until\n{row}\n")


def test_check_warns_of_doubtful_notes_without_quoting_them():
    notes = [
        ARMED,
        {"address": "1 A St", "hazard": "dog", "until": "2020-01-01"},
        {"address": "Oak St", "hazard": "dog"},
        {"address": "3 A St", "note": "gate code is 4411"},
        {"address": "4 A St", "hazard": "x" * 900},
    ]
    sites = [SCHOOL | {"note": "PIN 4411"}]
    centre = centre_with(more={"premises": notes, "sites": sites})
    warnings = [words for _, words in doubts_on(centre, START.date())]
    assert [each.split(":")[0] for each in warnings[:4]] == ["1 A St", "Oak St", "3 A St", "4 A St"]
    assert "Maple School" in warnings[4]
    assert "4411" not in "".join(warnings)
