"""Finds the phrases of one language among an alarm's tokens."""

from collections.abc import Sequence
from typing import NamedTuple

from tocsin_common.centre.vocabulary import AlarmWords, Keyword, Modifier
from tocsin_language.negation import Negation
from tocsin_language.packs import combine
from tocsin_language.phrases import Match, Phrasebook
from tocsin_language.words import Reader, Reading

#: Stands for a word that is part of a name, or of another language.
NAME = "#name"


class Sense(NamedTuple):
    name: str
    entry: Keyword | Modifier


class Hit(NamedTuple):
    """A phrase, and the tokens that it runs from and to."""

    name: str
    entry: Keyword | Modifier
    quote: str
    first: int
    last: int
    is_denied: bool


def urgency_of(entry: Keyword | Modifier) -> int:
    return entry.urgency if isinstance(entry, Keyword) else entry.at_least or 0


def _is_vague(sense: Sense | None) -> bool:
    return sense is not None and isinstance(sense.entry, Keyword) and sense.entry.fallback


class Matcher:
    def __init__(self, stack: list[AlarmWords], meanings: AlarmWords, reader: Reader) -> None:
        """`stack` gives the phrases, and `meanings` what their keywords and modifiers do."""
        self.words = whole = combine(stack)
        self.reader = reader
        self._negation = Negation(*map(self.members, ("denial", "denial-bridge", "denied")))
        self._hedges = self.members("hedge")
        self._places: Phrasebook[None] = Phrasebook(reader.plain, whole.classes)
        self._places.add(whole.places, None)
        stops = self.members("gap-stop") | self.members("denial")
        self._book: Phrasebook[Sense | None] = Phrasebook(
            reader.plain, whole.classes, stops, _is_vague
        )
        for layer in stack:
            for name in filter(meanings.keywords.__contains__, layer.keywords):
                self._book.add(layer.keywords[name].phrases, Sense(name, meanings.keywords[name]))
            for name in filter(meanings.modifiers.__contains__, layer.modifiers):
                self._book.add(layer.modifiers[name].phrases, Sense(name, meanings.modifiers[name]))
            self._book.add(layer.ignore, None)
        self.vocabulary = self._book.words
        self.place_words = self._places.words

    def members(self, name: str) -> frozenset[str]:
        return frozenset(self.reader.plain(" ".join(self.words.classes[name])))

    def is_phrase(self, *words: str) -> bool:
        return any(len(match.places) == len(words) for match in self._book.find(words))

    def is_call(self, text: str) -> bool:
        """Whether all of these words are one phrase of a keyword."""
        words = self.reader.plain(text)
        return any(m.meaning and len(m.places) == len(words) for m in self._book.find(words))

    def matches(self, reading: Reading) -> list[Match[Sense | None]]:
        words = reading.words
        for place in self._places.find(words):
            for index in place.places:
                words[index] = NAME
        return self._book.find(words)

    def hits(self, reading: Reading, matches: Sequence[Match[Sense | None]]) -> list[Hit]:
        standing, denied = self._negation.split(reading.words, matches)
        hits = [_hit(reading, match, match.meaning, False) for match in standing if match.meaning]
        for match in denied:
            if match.meaning and self._is_doubt(reading.words, match, match.meaning):
                own = match._replace(first=match.places[0], last=match.places[-1])
                hits.append(_hit(reading, own, match.meaning, False))
            elif match.meaning:
                hits.append(_hit(reading, match, match.meaning, True))
        return hits

    def _is_doubt(self, words: Sequence[str], match: Match[Sense | None], sense: Sense) -> bool:
        """Neither "I don't think it's a stroke" nor "he's drowning no!" rules out a death."""
        if urgency_of(sense.entry) < 5 or not isinstance(sense.entry, Keyword):
            return False
        is_cry = match.last > match.places[-1] and words[match.last] == "no"
        return is_cry or not self._hedges.isdisjoint(words[match.first : match.places[0]])


def _hit(reading: Reading, match: Match[Sense | None], sense: Sense, is_denied: bool) -> Hit:
    first, last = reading.origins[match.first], reading.origins[match.last]
    return Hit(*sense, reading.quote(match.first, match.last), first, last, is_denied)
