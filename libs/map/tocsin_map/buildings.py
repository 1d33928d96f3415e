"""Whether two addresses are one building, whatever their flats and spellings."""

import re
from typing import Literal

from tocsin_common.addresses import building_key, compare_addresses, read_address
from tocsin_common.addresses.comparing import codes_agree, towns_agree
from tocsin_common.addresses.streets import street_name
from tocsin_common.model import Placed

#: Where no house number tells them apart, two positions this close are the same premises.
SAME_PREMISES_M = 50
#: Two addresses with one number and this close are one house, on a street with two names.
_SAME_HOUSE_M = 15
#: Spellings that differ at all and lie farther apart are two places.
_APART_M = 500

Sameness = Literal["same", "possibly", "no"]


def index_key(address: str | None) -> str | None:
    """Equal for the spellings of one building, and for a few others. None for a bare street."""
    read = read_address(address)
    if not read.is_spot:
        return None
    names = sorted("".join(street_name(each).core) for each in read.streets)
    return " ".join((str(read.house or ""), *names))


def has_number(address: str | None) -> bool:
    read = read_address(address)
    return read.number is not None and not read.is_block


def same_building(one: Placed, other: Placed, metres: float | None) -> Sameness:
    """`metres` is how far apart they lie, if that is known.

    `possibly` is for 12 and 12A, a missing direction, or one wrong letter.
    """
    a, b = read_address(one.address), read_address(other.address)
    if not (a.is_spot and b.is_spot) or (a.house, a.is_block) != (b.house, b.is_block):
        return "no"
    if metres is not None and metres <= _SAME_HOUSE_M and a.number and a.number == b.number:
        return "same"
    keys = building_key(one.address), building_key(other.address)
    likeness = "same" if keys[0] == keys[1] else compare_addresses(*keys)
    apart = metres is not None and metres > _APART_M
    if likeness not in ("same", "near") or (apart and keys[0] != keys[1]):
        return "no"
    # One place may go by two towns' names, and a postal code may be misheard.
    codes = one.postal_code or a.postal_code, other.postal_code or b.postal_code
    if not (towns_agree(a.town, b.town) and codes_agree(*codes)) and (metres is None or apart):
        return "no"
    return "same" if likeness == "same" else "possibly"


def flats_differ(one: str | None, other: str | None) -> bool:
    """Of flats as the reader spells them. A floor does not speak against a flat."""
    a, b = (dict(re.findall(r"(\S+) (\S+)", each or "")) for each in (one, other))
    return any(a[kind] != b[kind] for kind in a.keys() & b.keys())
