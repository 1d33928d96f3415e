"""The ways in which a name may be written, which the index and the search must agree on."""

import re
from collections.abc import Iterator, Sequence

from tocsin_common.addresses.streets import StreetName, spell_street, street_name
from tocsin_common.addresses.words import ORDINAL, spell

_COMPASS = {"N": "NORTH", "S": "SOUTH", "E": "EAST", "W": "WEST"}
_IN_FULL = _COMPASS | {"PT": "POINT", "MT": "MOUNT", "FT": "FORT", "CTR": "CENTER", "LN": "LANE"}
_IN_FULL |= {"HTS": "HEIGHTS", "MTN": "MOUNTAIN", "BRG": "BRIDGE", "CV": "COVE", "CT": "COURT"}

#: Kinds of spelling: a street's own name, a short form that means only it, and a part of it.
OWN, SHORT, PART = 0, 1, 2


def spell_name(name: str) -> str:
    return spell_street(spell(name).split())


def key_of(core: Sequence[str]) -> str:
    """Its words in full and run together, so that `Lake Point` is `Lakepoint`."""
    return "".join(_IN_FULL.get(word, word) for word in core)


def shown(name: str) -> str:
    """`03RD ST` as `3rd St`. A name in small letters too is left as its publisher wrote it."""
    name = re.sub(r"\b0+(?=\d+[A-Za-z]{2}\b)", "", " ".join(name.split())).replace("- ", "-")
    if not name.isupper() or re.fullmatch(r"\w+-\d+", name):
        return name
    kept = ("NE", "NW", "SE", "SW", "US", "SR", "CR", "FM", "NB", "SB", "EB", "WB", "MLK", "JFK")
    return " ".join(
        word if word in kept else word.lower() if ORDINAL.fullmatch(word) else word.title()
        for word in name.split()
    )


def spellings(spelled: str) -> Iterator[tuple[str, StreetName, int]]:
    """Each key under which a street is found, the name that goes with it, and its kind."""
    name = street_name(spelled)
    core = name.core
    yield key_of(core), name, OWN
    if name.before in _COMPASS:
        # North Point St is also Northpoint St.
        yield key_of((name.before, *core)), name._replace(before=""), SHORT
    if name.type and not name.is_route:
        # Fox Crossing is also Fox Crossing Rd.
        yield key_of((*core, name.type)), name._replace(type=""), PART
    if not all(word.isalpha() for word in core):
        return
    if len(core) > 2:
        initials = "".join(word[0] for word in core)
        yield initials, name, SHORT
        yield initials[:-1] + core[-1], name, SHORT
        yield core[0] + core[-1], name, SHORT
    if len(core) > 1 and len(core[-1]) > 3:
        yield core[-1], name, PART


def number_label(number: str) -> str:
    """`12 a` as `12A`."""
    return re.sub(r"\s+(?=[A-Z]\b)", "", number.upper().replace("½", " 1/2").strip()).lstrip("0")
