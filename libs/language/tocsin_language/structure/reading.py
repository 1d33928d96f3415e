"""Reads a line as clauses of names and terms. Each has a letter, so grammar can be patterns."""

import re
from typing import NamedTuple

from tocsin_common.centre import Centre
from tocsin_common.structure import ElementKind
from tocsin_language.phrases import Phrasebook
from tocsin_language.structure.agencies import Agencies
from tocsin_language.structure.call_signs import CallSigns
from tocsin_language.structure.pack import load
from tocsin_language.structure.spelling import TOKEN, fold, plain
from tocsin_language.words import shorten

#: The letter of each part of speech in a pack. Besides these, N is a name, n is a name only where
#: one is expected, # is a figure and x is any other word.
PARTS = {
    "status": "S", "status-verb": "V", "status-code": "s", "status-field": "F", "status-hint": "e",
    "command": "C", "command-to": "G", "alarm-level": "L", "mutual-aid": "M",
    "notify": "O", "notify-named": "o", "told": "D", "request": "r", "please": "P",
    "denial": "-", "cancelled": "c", "hedge": "~", "condition": "f", "question": "q", "verb": "b",
    "and": "&", "to": "t", "in": "i", "with": "w", "preposition": "p", "self": "I",
    "reports": "z",
    "task": "T", "resource": "K", "role": "R", "information": "Y", "keyword": "k", "other": "x",
    "task-step": "u", "task-done": "Z", "everyone": "A", "except": "E", "roll-call": "Q",
    "road-state": "X", "relieves": "H", "command-ended": "J",
    "lower": "W", "first-alarm": "B",
}  # fmt: skip
#: These parts are everyday words to all grammar but their own.
_PLAIN = str.maketrans("uZAEQXHJWB", "xxxxxxxxxx")
_FILLER = "filler"
_ONLY_NAMES = re.compile(r"[Nn](?:&?[Nn])*")
_ONLY_A_LIST = re.compile(r"&?[NnR](?:&?[NnR])*")


class Item(NamedTuple):
    letter: str
    meaning: str
    start: int
    end: int
    kind: ElementKind | None = None


class Clause(NamedTuple):
    items: list[Item]
    letters: str
    #: Like `letters`, but with the parts that are x there.
    marks: str
    question: bool
    text: str

    def quote(self, first: int, end: int) -> str:
        """What was written for the items from `first` up to `end`."""
        return self.text[self.items[first].start : self.items[end - 1].end]


class ClauseReader:
    def __init__(self, centre: Centre) -> None:
        self.pack = pack = load(centre.vocabulary.packs)
        self.agencies = Agencies(centre.agencies, pack)
        self.call_signs = CallSigns(centre, pack)
        self._terms: Phrasebook[tuple[str, str]] = Phrasebook(plain, pack.classes)
        for part, meanings in pack.terms.items():
            for meaning, phrases in meanings.items():
                self._terms.add(phrases, ("" if part == _FILLER else PARTS[part], meaning))
        # A centre's own shorthand counts where it stands for a term or for an agency.
        self._own: dict[str, Item] = {}
        for short, full in centre.vocabulary.messages.shorthand.items():
            if len(key := plain(short)) == 1 and len(items := self._items(full)) == 1:
                self._own[key[0]] = items[0]

    def _items(self, text: str) -> list[Item]:
        tokens = list(TOKEN.finditer(text))
        words = [fold(token[0]) for token in tokens]
        terms = {match.first: match for match in self._terms.find(words)}
        items: list[Item] = []
        at = 0
        while at < len(words):
            word, start = words[at], tokens[at].start()
            kind: ElementKind | None = None
            length, letter, meaning = 1, "#" if word[:1].isdigit() else "x", ""
            if word == "/":
                letter = "&" if text[start - 1 : start + 2].replace("/", "0").isalnum() else "."
            elif word in ".,?":
                letter = word or "x"
            elif own := self._own.get(word):
                letter, meaning, kind = own.letter, own.meaning, own.kind
            else:
                taken = 0
                if term := terms.get(at):
                    length = taken = term.last + 1 - at
                    letter, meaning = term.meaning
                sign = self.call_signs.at(words, at)
                agency = self.agencies.at(words, at)
                if sign and agency and not sign.sure and agency.length >= sign.length:
                    sign = None
                if sign and sign.length + (sign.rostered and sign.sure) > taken:
                    length = sign.length
                    letter, meaning, kind = "N" if sign.sure else "n", sign.name, sign.kind
                elif agency and agency.length > taken:
                    length, letter = agency.length, "x"
                    if agency.id:
                        letter, meaning, kind = "N" if agency.sure else "n", agency.id, "agency"
            at += length
            if letter:
                items.append(Item(letter, meaning, start, tokens[at - 1].end(), kind))
        return items

    def read(self, text: str) -> list[Clause]:
        text = shorten(text).replace("\u2019", "'")
        items = self._items(text)
        letters = "".join([item.letter for item in items])
        clauses: list[Clause] = []
        comma = False
        for part in re.finditer(r"([^.,?]+)([.,?]*)", letters):
            own = items[part.start() : part.end(1)]
            # Names alone belong to the clause beside them: "E4, L2 - ON SCENE", "PAGE E4, L2".
            if clauses and (
                (_ONLY_NAMES.fullmatch(clauses[-1].letters) and not clauses[-1].question)
                or (comma and clauses[-1].letters[-1] in "NnR" and _ONLY_A_LIST.fullmatch(part[1]))
            ):
                own = clauses.pop().items + own
            question = "?" in part[2] or own[0].letter == "q"
            question |= own[0].letter == "b" and len(own) > 1 and own[1].letter in "NnIxKTZAXJLB"
            if own := [item for item in own if item.letter != "b"]:
                marks = "".join([item.letter for item in own])
                clauses.append(Clause(own, marks.translate(_PLAIN), marks, question, text))
            comma = part[2] == ","
        return clauses
