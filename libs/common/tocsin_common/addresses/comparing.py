"""Whether two addresses are one place, judged from their words alone."""

import re
from itertools import permutations
from typing import Literal

from rapidfuzz.distance import OSA

from tocsin_common.addresses.reading import LONGEST_ADDRESS, Address, read_address
from tocsin_common.addresses.streets import street_name
from tocsin_common.addresses.words import BOUNDS, spell

Likeness = Literal["same", "near", "different", "unknown"]

#: House numbers of one street that differ by no more are neighbours.
_NEAR_NUMBERS = 50
_NEAR_MILES = 1.0
_BEST_FIRST: tuple[Likeness, ...] = ("same", "near", "different")


def normalise_address(address: str) -> str:
    """Its standard spelling: `Main St & 1st Ave` and `1ST AVENUE/MAIN STREET` give the same."""
    if len(address) > LONGEST_ADDRESS:
        return spell(address)
    read = read_address(address)
    return " ".join(filter(None, (_spot(read), read.flat, read.rest)))


def address_key(address: str | None) -> str | None:
    """The standard spelling if it names one spot: a house, a block, a corner or a mile marker.

    None for a bare street name, which may be miles long, and for whatever cannot be told from one.
    """
    return normalise_address(address) if address and read_address(address).is_spot else None


def building_key(address: str | None) -> str | None:
    """As `address_key`, but without the flat, the town and the postal code."""
    read = read_address(address)
    return _spot(read) if read.is_spot else None


def _spot(address: Address) -> str:
    streets = " & ".join(address.streets if address.may_be_one_street else sorted(address.streets))
    if address.number_last:
        return f"{streets} {address.number}"
    mile = address.mile is not None and f"MM {address.mile:g}"
    parts = address.number, address.is_block and "BLK", streets, mile
    return " ".join(part for part in parts if part)


def compare_addresses(a: str | None, b: str | None) -> Likeness:
    """`same` is safe to merge on. `near` is for a person to judge: a neighbour, another flat, a
    missing direction or a misspelling. `unknown` is where the words do not tell.
    """
    one, other = read_address(a), read_address(b)
    if not all(each.is_spot or each.may_be_one_street for each in (one, other)):
        return "unknown"
    if not (towns_agree(one.town, other.town) and codes_agree(one.postal_code, other.postal_code)):
        return "different"
    if len(one.streets) > 1 and len(other.streets) > 1:
        return _corners(one, other)
    if len(one.streets) > 1 or len(other.streets) > 1 or (one.mile is None) != (other.mile is None):
        return "unknown"
    return _worst(_streets(one.streets[0], other.streets[0]), _along_street(one, other))


def towns_agree(one: str | None, other: str | None) -> bool:
    """Of towns in their standard spelling. One that is not given agrees with any."""
    if not one or not other:
        return True
    shorter, longer = sorted((one.split(), other.split()), key=len)
    return longer[: len(shorter)] == shorter or (len(one) > 6 and OSA.distance(one, other) == 1)


def codes_agree(one: str | None, other: str | None) -> bool:
    """`22222` agrees with `22222-1234`, and one that is not given with any."""
    codes = [re.sub(r"\W", "", each or "").upper() for each in (one, other)]
    return max(codes).startswith(min(codes))


def _worst(*likenesses: Likeness) -> Likeness:
    return max(likenesses, key=_BEST_FIRST.index)


def _corners(one: Address, other: Address) -> Likeness:
    if one.may_be_one_street and other.may_be_one_street and one.streets[0] == other.streets[0]:
        return "unknown"
    fewer, more = sorted((one.streets[:4], other.streets[:4]), key=len)
    pairings = (_worst(*map(_streets, fewer, each)) for each in permutations(more, len(fewer)))
    return min(pairings, key=_BEST_FIRST.index)


def _streets(a: str, b: str) -> Likeness:
    if a == b:
        return "same"
    one, other = street_name(a), street_name(b)
    if one.type and other.type and one.type != other.type:
        return "different"
    if one.directions and other.directions and one.directions != other.directions:
        return "different"
    core, its_core = "".join(one.core), "".join(other.core)
    if core == its_core:
        bounds = [{word for word in each.split() if word in BOUNDS} for each in (a, b)]
        opposed = all(bounds) and bounds[0] != bounds[1]
        return (
            "same"
            if (one.before, one.after) == (other.before, other.after) and not opposed
            else "near"
        )
    misspelt = core.isalpha() and len(core) > 4 and OSA.distance(core, its_core) == 1
    return "near" if misspelt else "different"


def _along_street(one: Address, other: Address) -> Likeness:
    if one.mile is not None and other.mile is not None:
        apart = abs(one.mile - other.mile)
        return "same" if apart < 0.15 else "near" if apart <= _NEAR_MILES else "different"
    if (one.number, one.is_block) == (other.number, other.is_block):
        flats = [set(re.findall(r"\S+ \S+", each.flat or "")) for each in (one, other)]
        return "same" if flats[0] <= flats[1] or flats[1] <= flats[0] else "near"
    here, there = one.house or 0, other.house or 0
    if one.is_block or other.is_block:
        blocks_apart = abs(here // 100 - there // 100)
        return "near" if blocks_apart <= (one.is_block and other.is_block) else "different"
    return "near" if abs(here - there) <= _NEAR_NUMBERS else "different"
