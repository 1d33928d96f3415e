"""The things that a message names, and the associations between them."""

import re
from collections.abc import Mapping

from tocsin_common.structure import Association, Element, ElementKind, Relation
from tocsin_language.structure.reading import Clause, Item

_KINDS: dict[str, ElementKind] = {
    "K": "resource", "R": "responder", "T": "task", "Y": "information",
}  # fmt: skip
#: Where a doubtful name is a name: before a verb, or as the one who is told.
_EXPECTED = re.compile(r"^n(?=[DrOt])|(?<=D)n")
_AT_WORK = re.compile(r"([NR](?:&?[NR]){0,9})(?:[Ss]&?)?[xtpi]{0,2}T")
_HOLDS = re.compile(r"(?=[NR][Ss]?[wCi][NK])")
_BELONGS = re.compile(r"(?=[NR]p?[NRK])")


class Elements:
    def __init__(self, text: str, agency_of: Mapping[tuple[ElementKind, str], str]) -> None:
        self._text = text
        self._agency_of = agency_of
        self.words: dict[tuple[ElementKind, str], str] = {}
        self._ties: dict[tuple[Relation, str, str], None] = {}

    def add(self, kind: ElementKind, name: str, words: str = "") -> None:
        if not self.words.get((kind, name)):
            self.words[kind, name] = words
        if agency := self._agency_of.get((kind, name)):
            self.words.setdefault(("agency", agency), "")
            self._belongs(kind, name, agency)

    def name(self, item: Item) -> None:
        self.add(_kind(item), item.meaning, self._text[item.start : item.end])

    def involve(self, item: Item, task: str) -> None:
        self._ties["Controls" if item.kind == "agency" else "InvolvedIn", item.meaning, task] = None

    def _belongs(self, kind: ElementKind, name: str, agency: str) -> None:
        self._ties["EmployedBy" if kind == "responder" else "AffiliatedWith", name, agency] = None

    def read(self, clause: Clause) -> None:
        items, letters = clause.items, clause.letters
        for item in items:
            if item.letter in "NKRTY":
                self.name(item)
        for match in _EXPECTED.finditer(letters):
            item = items[match.start()]
            if item.kind == "agency" or (match.start() == 0 and letters[1] != "t"):
                self.name(item)
        if len(items) > 1 and not clause.question:
            self._associate(items, letters)

    def _associate(self, items: list[Item], letters: str) -> None:
        for match in _AT_WORK.finditer(letters):
            if letters[match.start() - 1 : match.start()] not in ("-", "~", "f", "c"):
                for item in items[match.start() : match.end(1)]:
                    if item.letter != "&":
                        self.involve(item, items[match.end() - 1].meaning)
        for match in _HOLDS.finditer(letters):
            at = match.start()
            holder, held = items[at], items[at + 2 + (letters[at + 1] in "Ss")]
            if (_kind(holder), _kind(held)) == ("responder", "resource"):
                self._ties["Controls", holder.meaning, held.meaning] = None
        for match in _BELONGS.finditer(letters):
            at = match.start()
            agency, member = items[at], items[at + 1]
            if member.letter == "p":
                if member.meaning != "origin":
                    continue
                agency, member = items[at + 2], agency
            kind = _kind(member)
            listed = (kind, member.meaning) in self._agency_of
            if agency.kind == "agency" and kind != "agency" and not listed:
                self._belongs(kind, member.meaning, agency.meaning)

    def elements(self) -> tuple[Element, ...]:
        return tuple(
            Element(kind=kind, name=name, words=words) for (kind, name), words in self.words.items()
        )

    def associations(self) -> tuple[Association, ...]:
        return tuple(Association(relation=r, source=s, target=t) for r, s, t in self._ties)


def _kind(item: Item) -> ElementKind:
    return item.kind or _KINDS[item.letter]
