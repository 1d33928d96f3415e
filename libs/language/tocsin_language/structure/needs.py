"""Requests for a type of unit, a tool, or one unit by name."""

import re
from collections.abc import Iterator

from tocsin_common.centre import Centre
from tocsin_common.structure import Need
from tocsin_language.phrases import Phrasebook
from tocsin_language.structure.facts import NAMES
from tocsin_language.structure.pack import StructureWords
from tocsin_language.structure.reading import Clause
from tocsin_language.structure.spelling import plain

COUNTS = {word: n for n, word in enumerate(("one", "two", "three", "four", "five", "six"), 1)}
COUNTS |= {str(n): n for n in range(1, 21)}
_BY_NAME = re.compile(rf"r({NAMES})(?=$|[pe]|t?S$)")
_NO_REQUEST = re.compile(r"[-c~q][rPtI]*$|f")
_TAKEN_BACK = re.compile(r".*f|.{0,3}c|.{0,3}-r|-$")
#: What may follow the thing that is wanted. Another noun may not: "NEED AMBULANCE ETA".
_AFTER = {
    "to", "at", "on", "for", "in", "with", "from", "here", "now", "asap", "please", "pls", "unit",
    "units", "code", "and", ",", "/", "due", "immediately", "forthwith", "stat", "enroute", "en",
}  # fmt: skip
_PLACES = 30


class Needs:
    def __init__(self, centre: Centre, pack: StructureWords) -> None:
        self._more = pack.members("more")
        self._things: Phrasebook[str] = Phrasebook(plain, pack.classes)
        for what, phrases in pack.wanted.items():
            self._things.add(phrases, what)
        own = {unit.type for unit in centre.units}
        own |= {tool for unit in centre.units for tool in unit.tools}
        for what in sorted(own):
            if words := " ".join(re.findall(r"[^\W_]+", what)):
                # Every other spelling of it goes by the centre's word too.
                known = [m for m in self._things.find(plain(words)) if m.first == 0]
                if known and known[0].last + 1 == len(plain(words)):
                    self._things.add(pack.wanted.get(known[0].meaning, ()), what)
                self._things.add((words, f"{words}s"), what)

    def read(self, clauses: list[Clause]) -> tuple[Need, ...]:
        found: dict[str, Need] = {}
        for clause in clauses:
            letters = clause.letters
            if clause.question and "P" not in letters:
                continue
            for verb in re.finditer("r", letters):
                at = verb.start()
                if _NO_REQUEST.search(letters, max(0, at - 4), at):
                    continue
                if not _TAKEN_BACK.match(letters[at + 1 : at + _PLACES]):
                    for need in self._asked(clause, at):
                        found.setdefault(need.what, need)
        return tuple(found.values())

    def _asked(self, clause: Clause, at: int) -> Iterator[Need]:
        items, text = clause.items, clause.text
        end = min(len(items), at + _PLACES)
        if match := _BY_NAME.match(clause.letters, at):
            units = [i for i in items[at : match.end()] if i.letter == "N" and i.kind == "resource"]
            for unit in units:
                yield Need(what=unit.meaning, named=True, words=clause.quote(*match.span()))
            if units:
                return
        if at + 1 < end and clause.letters[at + 1] not in "pt":
            wanted = self._listed(plain(text[items[at].end : items[end - 1].end]))
            words = clause.quote(at, end)
        elif 0 < at < 8 and not re.search("[-c~]", clause.letters[:at]):
            # "SECOND AMBULANCE NEEDED"
            wanted = self._listed(plain(text[items[0].start : items[at].start]))
            words = clause.quote(0, at + 1)
        else:
            return
        for what, count in wanted:
            yield Need(what=what, count=count, words=words)

    def _listed(self, words: tuple[str, ...]) -> Iterator[tuple[str, int]]:
        things = {match.first: match for match in self._things.find(words)}
        at, count = 0, 1
        while at < len(words):
            if thing := things.get(at):
                at = thing.last + 1
                if at < len(words) and words[at] not in (*_AFTER, "is", "are"):
                    return
                yield thing.meaning, count
                count = 1
                continue
            if words[at] in COUNTS:
                count = COUNTS[words[at]]
            elif words[at] not in self._more and words[at] not in ("and", "/"):
                return
            at += 1
