"""Street addresses and callers' words: the reader, and the finder on a small map."""

import tempfile
from functools import cache
from pathlib import Path

from tocsin_common.addresses import address_in_text, address_key, compare_addresses, read_address
from tocsin_common.centre import Centre
from tocsin_map.features import AddressPoint, Features, Landmark, MileMarker, Side, Street
from tocsin_map.finding import Finder
from tocsin_map.map_file import write_map

PLACES = [
    b"apartment 12, 410 1/2 N. Mill St, Dover, DE 19901",
    b"corner of Twenty-First and Mill Streets",
    b"Hwys 12 and 47",
    b"I-5 northbound at mile marker 16.5",
    b"400 block of Mill St between 21st and Oak",
    "Yrjönkatu 5 A 12, 00100 Helsinki".encode(),
    b"I live at sixty two Mill St but the fire is in front of Harborview, 3rd floor",
    b"STRUCTURE FIRE 4/420 MILL ST CROSS OAK",
]


@cache
def _finder() -> tuple[Finder, object]:
    """With its folder, which lasts as long as it is held."""
    corner, sides = (10.0, 20.0), (Side(401, 499, "Dover", "19901"), Side(400, 498))
    features = Features(
        [
            Street("N Mill St", (corner, (10.001, 20.0)), *sides, aliases=("Hwy 12",)),
            Street("21st St", (corner, (10.0, 20.001))),
        ],
        [AddressPoint("5a", "Yrjönkatu", (10.002, 20.0), town="Helsinki")],
        [Landmark("Harborview Medical Center", (10.0, 20.002))],
        [MileMarker("I-5", mile, (10.0 + mile / 70, 20.01)) for mile in (16, 17)],
    )
    folder = tempfile.TemporaryDirectory()
    return Finder(Centre(id="c"), write_map(features, Path(folder.name, "small.map"))), folder


def place(data: bytes) -> None:
    text, (finder, _) = data.decode(errors="replace"), _finder()
    assert (address_key(text) is not None) == read_address(text).is_spot, "a spot has no key"
    assert compare_addresses(text, text) in ("same", "unknown"), "it differs from itself"
    assert (address_in_text(text) or "") in text, "the address is not in the words"
    for found in (finder.locate(text), finder.locate_in_text(text)):
        assert found.why, "it gives no reason"
        best = [(each.lat, each.lon) for each in found.candidates[:1]]
        assert not found.position or [found.position] == best, "its place is no candidate"
    assert len(finder.suggest(text, 3)) <= 3, "it suggests too many"
