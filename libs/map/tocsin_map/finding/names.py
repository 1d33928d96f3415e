"""Which of a gazetteer's streets a name may mean, and how much that assumes."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from tocsin_common.addresses.streets import StreetName, street_name
from tocsin_common.addresses.words import LONG_WORDS, spell, word_set
from tocsin_map.finding.gazetteer import Gazetteer
from tocsin_map.finding.spellings import OWN, PART, SHORT, key_of, spellings

#: Clipped names that are in common use, as in `Mass Ave`.
_CLIPPED = word_set("MASS PENN COMM MEM CONN WASH CAL UNIV MICH WISC JEFF")
_MOST_STREETS = 16

#: How far a name may be trusted: with any house number, only where a second street meets it, never.
ALONE, AT_A_CORNER, NEVER = 0, 1, 2


class Named(NamedTuple):
    street: int
    cost: float = 0.0
    trust: int = ALONE


class StreetNames:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self._gazetteer = gazetteer
        keys = gazetteer.rows("SELECT key, min(kind) FROM find_spellings GROUP BY key ORDER BY key")
        self._keys: list[str] = [key for key, _ in keys]
        self._own_keys: list[str] = [key for key, kind in keys if kind == OWN]
        self._named = {key for key, kind in keys if kind != PART}
        whole = gazetteer.rows("SELECT replace(spelled, ' ', ''), id FROM find_streets")
        self._whole: list[str] = [spelled for spelled, _ in whole]
        self._whole_ids: list[int] = [id for _, id in whole]
        self.exact = lru_cache(2048)(self._exact)
        self.similar = lru_cache(2048)(self._similar)

    def knows(self, spelled: str) -> bool:
        """Whether a street has this name, but for a type or direction that is left out."""
        if key_of(street_name(spelled).core) not in self._named:
            return False
        return any(each.trust == ALONE for each in self.exact(spelled))

    def _exact(self, spelled: str) -> list[Named]:
        """The streets whose name is spelt so, whatever their type and direction."""
        found: list[Named] = []
        for key, name, kind in spellings(spelled):
            if kind == OWN:
                found += self._under(key, name)
            elif kind == SHORT or key == key_of((*name.core, street_name(spelled).type)):
                found += self._under(key, name, 0.3, only_own=True)
        return _best(found)

    def _similar(self, spelled: str) -> list[Named]:
        """Those that it may be a misspelling or a part of. No real name is trusted as one."""
        name, real = street_name(spelled), bool(self.exact(spelled))
        if name.is_route:
            return []
        core, found = key_of(name.core), []
        for key, edits, _ in process.extract(
            core,
            self._own_keys,
            scorer=OSA.distance,
            score_cutoff=1 if real else _edits(core),
            limit=8,
        ):
            if edits:
                found += self._under(
                    key, name, 0.6 + edits, _trust(core, key, edits), only_own=True
                )
        for mended in _with_a_word_mended(spelled):
            # Firs St may be a street of its own, and no slip for First St.
            trust = AT_A_CORNER if len(core) < 5 else ALONE
            found += (
                Named(it.street, it.cost + 1.4, min(it.trust + trust, NEVER))
                for it in self.exact(mended)
            )
        whole = spelled.replace(" ", "")
        for other, edits, at in process.extract(
            whole,
            self._whole,
            scorer=OSA.distance,
            score_cutoff=1 if real else min(_edits(whole), 2),
            limit=8,
        ):
            # A slip in the type or a lost space. It is no slip if it makes another street's name.
            slip = not name.type and edits < 2 and len(whole) > 6 and whole[:3] == other[:3]
            trust = ALONE if slip and _digits(whole) == _digits(other) else NEVER
            found.append(Named(self._whole_ids[at], 0.8 + edits, trust))
        if len(core) > 2 and core.isalpha() and not real:
            for key in islice(self.keys_from(core), 6):
                clipped = core in _CLIPPED and bool(name.type)
                cost, trust = (0.7, ALONE) if clipped else (2.5, NEVER)
                found += self._under(key, name, cost, trust, only_own=True)
        return _best([each._replace(trust=NEVER) for each in found] if real else found)

    def keys_from(self, start: str) -> Iterator[str]:
        for at in range(bisect_left(self._keys, start), len(self._keys)):
            if not self._keys[at].startswith(start):
                return
            yield self._keys[at]

    def _under(
        self,
        key: str,
        typed: StreetName,
        cost: float = 0,
        trust: int = ALONE,
        only_own: bool = False,
    ) -> list[Named]:
        query = "SELECT street, type, before, after, kind FROM find_spellings WHERE key = ?"
        rows = [
            (street, StreetName((), *parts), kind)
            for street, *parts, kind in self._gazetteer.rows(query, key)
            if kind == OWN or not only_own
        ]
        as_typed = {
            name.type
            for _, name, kind in rows
            if kind == OWN and name.directions == typed.directions
        }
        found = []
        for street, name, kind in rows:
            costs = (
                (cost, trust),
                ((0.0, ALONE), (0.3, ALONE), (1.5, AT_A_CORNER))[kind],
                _type_cost(typed, name, typed.type in as_typed),
                _direction_cost(typed, name, name.type in as_typed),
            )
            levels = [level for _, level in costs]
            found.append(Named(street, sum(each for each, _ in costs), min(sum(levels), NEVER)))
        return found


def _type_cost(typed: StreetName, name: StreetName, has_namesake: bool) -> tuple[float, int]:
    """`has_namesake`: a street has just the name typed, as Broadway has beside Broadway Ct."""
    if typed.type == name.type:
        return 0, ALONE
    if typed.type and name.type:
        return 2.0, NEVER if has_namesake else AT_A_CORNER
    return (1.0, AT_A_CORNER) if has_namesake else (0.2, ALONE)


def _direction_cost(typed: StreetName, name: StreetName, has_namesake: bool) -> tuple[float, int]:
    """`has_namesake`: another street of this name and type has just the directions typed."""
    if (typed.before, typed.after) == (name.before, name.after):
        return 0, ALONE
    if typed.directions == name.directions:
        return 0.6, ALONE
    if set(typed.directions.split()) < set(name.directions.split()):
        return (1.0, AT_A_CORNER) if has_namesake else (0.2, ALONE)
    if not name.directions:
        return (1.0, AT_A_CORNER) if typed.before or has_namesake else (0.6, ALONE)
    return 2.0, NEVER


def _with_a_word_mended(spelled: str) -> Iterator[str]:
    """With `STRET` as `ST`, `THRID` as `3RD` or `NROTH` as `N`."""
    words = spelled.split()[:6]
    for at, word in enumerate(words):
        if len(word) > 3:
            for long, edits, _ in process.extract(
                word, LONG_WORDS, scorer=OSA.distance, score_cutoff=1
            ):
                if edits:
                    yield " ".join([*words[:at], spell(long), *words[at + 1 :]])


def _edits(word: str) -> int:
    return 1 if len(word) < 6 else 2 if len(word) < 12 else 3


def _trust(typed: str, key: str, edits: int) -> int:
    """Short names lie close together: Hill, Mill, Miller."""
    if not edits:
        return ALONE
    if _digits(typed) != _digits(key) or len(key) < 4 or edits > (1 if len(key) < 9 else 2):
        return NEVER
    swapped = sorted(typed) == sorted(key)
    doubled = re.sub(r"(.)\1", r"\1", typed) == re.sub(r"(.)\1", r"\1", key)
    long = len(key) >= (6 if edits == 1 else 12) and typed[0] == key[0]
    return ALONE if long or (len(key) > 4 and (swapped or doubled)) else AT_A_CORNER


def _digits(word: str) -> str:
    return re.sub(r"\D", "", word)


def _best(found: list[Named]) -> list[Named]:
    best: dict[int, Named] = {}
    for each in sorted(found, key=lambda each: (each.cost, each.trust)):
        best.setdefault(each.street, each)
    return list(best.values())[:_MOST_STREETS]
