"""One name for each unit and responder, however it is spelt."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tocsin_common.centre import Centre
from tocsin_common.structure import ElementKind
from tocsin_language.structure.pack import StructureWords
from tocsin_language.structure.spelling import name_words

_SIGN = re.compile(r"([a-z]*)(\d{1,4}[a-z]?|\d{1,4}-[a-z]?\d{1,4}[a-z]?)")
#: The letters of words such as "unit", which add nothing to a number.
_NO_LETTERS = "any"


class Sign(NamedTuple):
    length: int
    kind: ElementKind
    name: str
    #: False for what is a call sign only where the grammar expects one, such as a bare number.
    sure: bool = True
    rostered: bool = False


class CallSigns:
    def __init__(self, centre: Centre, pack: StructureWords) -> None:
        self._measures = pack.members("measure")
        self._locators = pack.members("locator")
        self._streets = pack.members("street")
        self._titles: dict[str, tuple[ElementKind, str]] = {}
        self._starts: set[str] = set()
        tables: dict[ElementKind, dict[str, tuple[str, ...]]]
        tables = {"resource": pack.units, "responder": pack.officers}
        for kind, table in tables.items():
            for letters, titles in table.items():
                for title in (letters, *titles):
                    words = name_words(title)
                    self._titles["".join(words)] = kind, "" if letters == _NO_LETTERS else letters
                    self._starts.add(words[0])
        del self._titles[_NO_LETTERS]

        self._roster: dict[str, tuple[ElementKind, str] | None] = {}
        self._longest = 3
        members: list[tuple[ElementKind, str, tuple[str, ...], str]] = [
            ("resource", unit.id, unit.aliases, unit.type) for unit in centre.units
        ]
        members += [("responder", r.id, r.aliases, r.designation or "") for r in centre.responders]
        self._list([(id, kind, id) for kind, id, _, _ in members])
        self._list([(name, kind, id) for kind, id, names, _ in members for name in names])
        self._list([(f"{title} {id}", kind, id) for kind, id, _, title in members if id.isdigit()])

    def _list(self, names: list[tuple[str, ElementKind, str]]) -> None:
        """A spelling that is taken stays so, and one that two of these share names neither."""
        new: dict[str, tuple[ElementKind, str] | None] = {}
        for name, kind, id in names:
            if words := name_words(name):
                key = self._key("".join(words))
                new[key] = (kind, id) if new.get(key, (kind, id)) == (kind, id) else None
                self._starts.add(words[0])
                self._longest = max(self._longest, len(words))
        self._roster = new | self._roster

    def _key(self, joined: str) -> str:
        sign = _SIGN.fullmatch(joined)
        if sign and sign[1] in self._titles:
            return self._titles[sign[1]][1].lower() + sign[2]
        return joined

    def at(self, words: Sequence[str], start: int) -> Sign | None:
        """The longest call sign that begins at this word."""
        first = words[start]
        if first not in self._starts and first.isalpha():
            return None
        longest = min(self._longest, len(words) - start) if first in self._starts else 1
        for length in range(longest, 0, -1):
            end = start + length
            if any(word[-1:].isdigit() for word in words[start : end - 1]):
                continue
            sign = self._read(words[start:end])
            if sign and not self._is_a_figure(words, start, end):
                return sign
        return None

    def _read(self, words: Sequence[str]) -> Sign | None:
        joined, length = "".join(words), len(words)
        if member := self._roster.get(self._key(joined)):
            return Sign(
                length, *member, sure=len(joined) > 2 or not joined.isdigit(), rostered=True
            )
        sign = _SIGN.fullmatch(joined)
        if not sign or (length > 1 and words[-1] != sign[2]):
            return None
        if title := self._titles.get(sign[1]):
            kind, letters = title
            if len(sign[2]) > 2 and (member := self._roster.get(sign[2])) and member[0] == kind:
                return Sign(length, *member, rostered=True)
            spaced_letter = length > 1 and len(sign[1]) == 1
            if spaced_letter and sign[1] == "a":
                return None
            return Sign(length, kind, (letters + sign[2]).upper(), not spaced_letter)
        if length == 1 and len(joined) > 1 and len(sign[1]) <= 4:
            return Sign(1, "resource", joined.upper(), sure=False)
        return None

    def _is_a_figure(self, words: Sequence[str], start: int, end: int) -> bool:
        """Whether the number counts something, or belongs to a place."""
        if not words[end - 1].isdigit():
            return False
        if end < len(words) and words[end] in self._measures:
            return True
        if end - start > 1:
            return False
        if start and words[start - 1] in self._locators:
            return True
        after = words[end : end + 3]
        street = next((at for at, word in enumerate(after) if word in self._streets), 0)
        return street > 0 and {"to", "at", "on", "from", "."}.isdisjoint(after[:street])
