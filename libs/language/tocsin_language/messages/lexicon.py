"""A centre's message vocabulary, compiled: finds what a line says."""

import re
import unicodedata
from itertools import chain
from typing import NamedTuple

from tocsin_common.centre import Centre
from tocsin_common.centre.vocabulary import Cue
from tocsin_common.model import MessageType
from tocsin_language.messages.asking import Asking
from tocsin_language.messages.grammar import Grammar
from tocsin_language.messages.learning import Features, Learner, Verdict, features
from tocsin_language.messages.slips import Slips
from tocsin_language.negation import Negation
from tocsin_language.packs import combine, layers
from tocsin_language.phrases import Match, Phrasebook
from tocsin_language.words import BREAK, Reader, Reading, shorten, tokens

_CALL_SIGN = re.compile(
    r"[a-z]{1,4}\d{1,4}[a-z]?|\d{2,3}[a-z]\d{0,2}|\d[a-z]\d{1,2}(?<!x\d)|\d[abce-wyz]"
)
_ROAD = re.compile(r"(i|us|sr|cr|fm|rt|rte|hwy|mm|[nsew]b)\d+[nsew]?")
_CLAUSE_MARK = re.compile(r"(?<!\S)/|//+|(?<=\w\w)/(?=\s)|[\[\]*]+")


class Findings(NamedTuple):
    """Each with the quoted words that it was found in."""

    cues: list[tuple[Cue, str]]
    #: Cues that are denied.
    denied: list[tuple[Cue, str]]
    #: Cues that are merely possible, or are said of a member of the public.
    void: list[tuple[Cue, str]]
    criticalities: list[tuple[int, str]]
    #: The classes `police`, `mutual-aid`, `agency`, `team` and `resource`, where one is named.
    subjects: dict[str, str]
    reading: Reading


def _form(word: str) -> str:
    """All call signs read as E1 and all numbers as 0, so that a phrase can stand for any."""
    if word.isdigit():
        return word if word == "911" else "0"
    return "e1" if _CALL_SIGN.fullmatch(word) and not _ROAD.fullmatch(word) else word


def normal_line(text: str) -> str:
    """A line without its case, spacing and punctuation. A question stays a question."""
    folded = unicodedata.normalize("NFKC", text).casefold()
    return " ".join(re.findall(r"\w+|\?", folded) or folded.split())


class MessageLexicon:
    def __init__(self, centre: Centre) -> None:
        vocabulary = centre.vocabulary
        stack = layers("tocsin_language.messages", vocabulary.packs, vocabulary.messages)
        whole = combine(stack)
        self._lines = {normal_line(line): type_ for line, type_ in whole.lines.items()}
        classes = dict(whole.classes)
        classes["unit"] += tuple(unit.id for unit in centre.units)
        classes["agency"] += classes["police"] + tuple(
            name for each in centre.agencies for name in (each.id, each.name, *each.aliases) if name
        )
        classes["party"] += classes["agency"] + classes["resource"] + classes["team"]
        # A code that a cue names, such as 97, keeps its value.
        codes = {
            token
            for cue in whole.cues.values()
            for token in tokens(" ".join(cue.phrases))
            if token != "e1" and _form(token) != token
        }
        written = [phrase for cue in whole.cues.values() for phrase in cue.phrases]
        written += [*whole.ignore, *whole.shorthand.values(), *chain(*classes.values())]
        sound = re.findall(r"[^\W_]+", " ".join(written).lower())
        slips = Slips(whole.shorthand, classes["often-misspelt"], sound)

        def form(word: str) -> str:
            return " ".join(each if each in codes else _form(each) for each in slips.meant(word))

        self._reader = Reader(whole.shorthand, classes["filler"], form)
        plain = self._reader.plain

        def members(name: str) -> frozenset[str]:
            return frozenset(plain(" ".join(classes[name])))

        def last_words(name: str) -> frozenset[str]:
            return frozenset(word for member in classes[name] for word in plain(member)[-1:])

        self._negation = Negation(members("denial"), members("denial-bridge"), members("denied"))
        self._grammar = Grammar(
            hedges=members("hedge"),
            bridges=members("hedge-bridge"),
            conditions=members("condition"),
            public=members("public"),
            responders=last_words("party"),
        )
        self._asking = Asking(
            orders=members("order"),
            doubtful_orders=members("order-or-noun"),
            errands=members("errand"),
            objects=members("order-object"),
            openers=members("opener"),
            parties=(members("party") | members("wanted") | members("qualifier")) - {"and", "0"},
            heads=(last_words("party") | last_words("wanted")) - {"0"},
            topics=members("topic") | members("public"),
            unsure=members("hedge") | {"unknown"},
        )
        self._cues: Phrasebook[Cue | None] = Phrasebook(plain, classes, members("denial"))
        self._weak_cues: Phrasebook[Cue | None] = Phrasebook(plain, classes, members("denial"))
        self._levels: Phrasebook[int | None] = Phrasebook(plain, classes)
        for layer in stack:
            for name, cue in layer.cues.items():
                book = self._weak_cues if whole.cues[name].weight == "weak" else self._cues
                book.add(cue.phrases, whole.cues[name])
            for level, phrases in layer.criticality.items():
                self._levels.add(phrases, level)
            self._cues.add(layer.ignore, None)
            self._levels.add(layer.ignore, None)
        self._subjects: Phrasebook[str] = Phrasebook(plain, classes)
        for name in ("resource", "agency", "team", "mutual-aid", "police"):
            self._subjects.add([f"${name}"], name)
        self._unsure = members("denial") | members("hedge") | members("condition")
        self._learner = None
        if lines := vocabulary.messages.training_lines():
            self._learner = Learner(
                ((type_, self._features(self.find(text))) for type_, text in lines),
                commonplace=members("commonplace") | members("public") | {BREAK},
            )

    def learned(self, found: Findings, ruled: MessageType) -> Verdict | None:
        """Another type than the rules', where the centre's labelled lines speak clearly for it."""
        if self._learner is None:
            return None
        return self._learner.overrule(ruled, self._features(found), found.reading)

    def _features(self, found: Findings) -> Features:
        findings = [f"{cue.weight} {cue.type}" for cue, _ in found.cues]
        findings += [f"void {cue.type}" for cue, _ in found.void + found.denied]
        reading = found.reading
        # A long number may be a code that no pack knows.
        words = [
            token if word == "0" and len(token := reading.tokens[origin]) > 2 else word
            for word, origin in zip(reading.words, reading.origins, strict=True)
        ]
        return features(words, findings or ["nothing"], self._unsure)

    def listed(self, text: str) -> MessageType | None:
        """The type that the centre has given to this whole line."""
        return self._lines.get(normal_line(text)) if self._lines else None

    def find(self, text: str) -> Findings:
        reading = self._reader.read(_CLAUSE_MARK.sub(";", shorten(text)))
        words = reading.words
        found = Findings([], [], [], [], {}, reading)
        matches = self._cues.find(words)
        taken = {place for match in matches for place in match.places}
        standing, denied = self._negation.split(words, self._with_weak(words, matches, taken))
        for match in standing:
            if cue := match.meaning:
                voided = self._grammar.voided_at(words, match.first, match.last, cue)
                quote = reading.quote(voided or match.first, match.last)
                (found.void if voided else found.cues).append((cue, quote))
        for match in denied:
            if match.meaning:
                found.denied.append((match.meaning, reading.quote(match.first, match.last)))
        found.cues.extend(self._asking.find(reading, taken, about_cue=bool(found.cues)))
        for level in self._negation.split(words, self._levels.find(words))[0]:
            if level.meaning:
                found.criticalities.append((level.meaning, reading.quote(level.first, level.last)))
        for subject in self._subjects.find(words):
            found.subjects.setdefault(subject.meaning, reading.quote(subject.first, subject.last))
        return found

    def _with_weak(
        self, words: list[str], matches: list[Match[Cue | None]], taken: set[int]
    ) -> list[Match[Cue | None]]:
        """A weak cue gets only the words that no other phrase wants."""
        weak = [match for match in self._weak_cues.find(words) if taken.isdisjoint(match.places)]
        return sorted(matches + weak, key=lambda match: match.first) if weak else matches
