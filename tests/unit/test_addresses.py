import pytest

from tocsin_common.addresses import address_key, normalise_address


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
    ],
)
def test_a_bare_street_names_no_spot(address):
    assert address_key(address) is None
