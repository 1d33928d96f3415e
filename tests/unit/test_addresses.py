import pytest

from tocsin_common.addresses import (
    address_in_text,
    address_key,
    building_key,
    compare_addresses,
    normalise_address,
    read_address,
)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Main St & 1st Ave", "1ST AVENUE/MAIN STREET"),
        ("corner of First Av. and Main St.", "Main St @ 01ST AVE"),
        ("400 North Mill Street", " 400  N. MILL ST "),
        ("400, Mill St", "400 Mill St"),
        ("400 Mill St, Apt. #2", "400 Mill St unit 2"),
        ("400 Mill St, Dover", "400 MILL STREET DOVER"),
        ("2000 Block of O'Farrell St", "2000 BLK OFARRELL ST"),
        ("I-95 N/B at Route 1", "RT 1 & INTERSTATE 95 NORTHBOUND"),
        ("12 1/2 Peña Blvd", "12 1/2 PENA BOULEVARD"),
        ("Hauptstraße 5", "HAUPTSTRASSE 5"),
        ("415 62 Street", "415 62nd St"),
        ("18 W 34 St", "18 West 34th Street"),
        ("9 ST E & MILL", "Mill & 9th St E"),
        ("12 Twenty-First St", "12 21st St"),
        ("7 West One Hundred Twenty-Fifth Street", "7 W 125 St"),
        ("310 1/2 W Mill St", "310½ W Mill St"),
        ("Hwys 12 and 47", "Hwy 47 & Hwy 12"),
        ("Oak and Birch Streets", "Birch St / Oak St"),
        ("apartment 12, 2100 Queen Anne Ave N", "2100 Queen Anne Avenue North #12"),
        ("4 Mill St cross Oak", "4 Mill St"),
        ("I-5 at mile marker 165", "MM 165 on Interstate 5"),
        ("Interstate 470 MM 99", "I470 milepost 99"),
        ("12B Mill St", "12 B Mill St"),
    ],
)
def test_spellings_of_one_spot_are_equal(one, other):
    assert address_key(one) == address_key(other) == normalise_address(one)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("400 Mill St", "402 Mill St"),
        ("400 Mill St", "400 Mill Rd"),
        ("400 N Mill St", "400 S Mill St"),
        ("400 Mill St Apt 2", "400 Mill St Apt 3"),
        ("400 Mill St, Dover", "400 Mill St, Salem"),
        ("Main St & 1st Ave", "Main Ave & 1st St"),
    ],
)
def test_different_spots_stay_different(one, other):
    assert address_key(one) != address_key(other)


@pytest.mark.parametrize(
    "address",
    [
        *(None, "", " , ", "N/A", "unknown / unknown", "400", "0 Main St", "Main St", "Broadway"),
        *("Main St & ", "Main St / Main Street", "1st Ave", "42 St", "5 Ave N", "8 Mile Rd"),
        *("Route 66", "I-95 N/B", "Main St, Dover 22222", "Calle 8", "at Main St"),
        *("US 17/92", "6 1/2 Street", "Lewis and Clark Trail", "Town & Country Blvd", "I-20/59 NB"),
        *("Mill St N/B", "Malcolm X Blvd", "County Road 12", "Red Cross Way", "9" * 600),
    ],
)
def test_a_bare_street_names_no_spot(address):
    assert address_key(address) is None


def test_an_address_is_read_into_its_parts():
    read = read_address("Mill Bakery, 400 N. Mill Street, 3rd floor, Dover, DE 19901")
    parts = read.number, read.streets, read.flat, read.town, read.postal_code
    assert parts == ("400", ("N MILL ST",), "FL 3", "DOVER", "19901")
    assert building_key("400 North Mill St Apt 2, Dover") == "400 N MILL ST"


@pytest.mark.parametrize(
    ("one", "other", "likeness"),
    [
        ("12 Oak Street", "12 Oak St, Arlington", "same"),
        ("12 Oak", "12 Oak St Apt 2", "same"),
        ("Birch & Alder St", "Alder St & Birch", "same"),
        ("12 Oak St", "15 Oak St", "near"),
        ("12 Oak St Apt 1", "12 Oak St Apt 2", "near"),
        ("12 Oak St", "12 N Oak St", "near"),
        ("12 Madison St", "12 Maddison St", "near"),
        ("400 block of Oak St", "470 Oak St", "near"),
        ("12 Oak St, Dover", "12 Oak St, Salem", "different"),
        ("12 N Oak St", "12 S Oak St", "different"),
        ("12 Oak St", "12 Oak Ave", "different"),
        ("12 Oak St", "900 Oak St", "different"),
        ("Oak St", "Oak St", "unknown"),
        ("Lewis and Clark Trail", "Lewis & Clark Trl", "unknown"),
    ],
)
def test_two_addresses_are_compared_in_either_order(one, other, likeness):
    assert compare_addresses(one, other) == compare_addresses(other, one) == likeness


@pytest.mark.parametrize(
    ("words", "address"),
    [
        ("STRUCTURE FIRE 4 MILL ST CROSS OAK", "4 MILL ST"),
        ("my kitchen is on fire at 62 Spruce Street, please hurry", "62 Spruce Street"),
        ("crash at 3rd and Pine, two hurt", "3rd and Pine"),
        ("I live at 12 Oak St but the fire is at 40 Elm Rd.", "40 Elm Rd"),
        ("tulipalo Mannerheimintie 5", "Mannerheimintie 5"),
        ("fires at 12 Oak St and at 40 Elm Rd", None),
        ("he was taken to 12 Oak St", None),
        ("2 cars crashed on Main St", None),
        ("3 men running down the street", None),
        ("he fell on Main St and cannot walk", None),
        ("ENGINE 4 MILL ST CLOSED", None),
    ],
)
def test_the_one_spot_in_a_callers_words_is_picked_out(words, address):
    assert address_in_text(words) == address
