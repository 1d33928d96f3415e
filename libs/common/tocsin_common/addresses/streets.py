"""The parts of a street's name."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tocsin_common.addresses.words import (
    BOUNDS,
    CLOSING_TYPES,
    DIRECTIONS,
    ROUTE_OWNERS,
    ROUTES,
    STREET_TYPES,
    is_number,
    ordinal,
    word_set,
)

_CUT_DIRECTIONS = DIRECTIONS | {"NO": "N", "SO": "S", "NOR": "N", "SOU": "S"}
_TITLES = word_set("THE JR SR DR REV")


class StreetName(NamedTuple):
    """`N Main St SW` has the core `MAIN`, the type `ST` and the directions `N` and `SW`."""

    core: tuple[str, ...]
    type: str = ""
    before: str = ""
    after: str = ""

    @property
    def directions(self) -> str:
        """The same whether they stand before or after the name."""
        return " ".join(sorted(filter(None, (self.before, self.after))))

    @property
    def is_route(self) -> bool:
        return self.core[:1] == ("RTE",) and len(self.core) > 1 and self.core[1][0].isdigit()


@lru_cache(maxsize=4096)
def street_name(spelled: str) -> StreetName:
    """Of a street in its standard spelling. A numbered route's core is `RTE` and its number."""
    words = [word for word in spelled.split() if word not in BOUNDS]
    before = after = kind = ""
    if len(words) > 1 and words[-1] in _CUT_DIRECTIONS and words[:-1] != ["AVE"]:
        after = _CUT_DIRECTIONS[words.pop()]
    if len(words) > 1 and words[-1] in STREET_TYPES:
        kind = words.pop()
    if len(words) > 1 and words[0] in _CUT_DIRECTIONS:
        before = _CUT_DIRECTIONS[words.pop(0)]
    if len(words) > 1 and route_end(words) == len(words):
        owner = {"STATE": "SR", "COUNTY": "CR", "CO": "CR", "FARM": "FM"}.get(words[0], words[0])
        kind = "" if owner in ("HWY", "RTE") else owner
        return StreetName(("RTE", words[-1]), kind, before, after)
    if len(words) == 1 and is_number(words[0]):
        words = [ordinal(int(words[0]))]
    return StreetName(
        tuple(word for word in words if word not in _TITLES) or tuple(words), kind, before, after
    )


def route_end(words: Sequence[str]) -> int:
    """How many of the first words name a numbered route, such as `N State Hwy 12`; or 0."""
    start = 1 if words and words[0] in DIRECTIONS else 0
    for at, word in enumerate(words[start : start + 4], start):
        if word[0].isdigit():
            named = at > start and (words[at - 1] in ROUTES or words[start] in ROUTE_OWNERS)
            return at + 1 if named and not word.endswith(("ST", "ND", "RD", "TH")) else 0
        if word not in ROUTES and word not in ROUTE_OWNERS and (word != "RD" or at == start):
            break
    return 0


def street_end(words: Sequence[str]) -> int:
    """How many of the first words name the street, where a town or a remark may follow it."""
    end = route_end(words) or _type_end(words)
    if not end:
        return len(words)
    while end < len(words) and (words[end] in DIRECTIONS or words[end] in BOUNDS):
        end += 1
    return len(words) if "RAMP" in words[end:] else end


def _type_end(words: Sequence[str]) -> int:
    start = 2 if len(words) > 2 and words[0] in DIRECTIONS and words[1] == "ST" else 1
    types = [at for at in range(start, len(words)) if words[at] in STREET_TYPES]
    closing = [at for at in types if words[at] in CLOSING_TYPES]
    # In `Mount St Mary Rd` the first is a saint.
    if len(closing) > 1 and words[closing[0]] == "ST" and words[closing[1]] != "ST":
        del closing[0]
    if not types:
        return 0
    end = (closing[0] if closing else types[-1]) + 1
    while end in types and (words[end] != "ST" or end == len(words) - 1):
        end += 1
    return end + 1 if words[end - 1] in ROUTES and words[end:] and is_number(words[end]) else end


def spell_street(words: Sequence[str]) -> str:
    """With `62 St` as `62ND ST`."""
    spelled = list(words)
    at = 1 if len(spelled) > 1 and spelled[0] in DIRECTIONS else 0
    if spelled and is_number(spelled[at]) and is_only_type(spelled[at + 1 :]):
        spelled[at] = ordinal(int(spelled[at]))
    return " ".join(spelled)


def is_only_type(words: Sequence[str]) -> bool:
    """Whether they are `St` or `Ave N`, so that a number before them is the street's name."""
    return (
        bool(words)
        and words[0] in STREET_TYPES
        and all(word in DIRECTIONS or word in BOUNDS for word in words[1:])
    )
