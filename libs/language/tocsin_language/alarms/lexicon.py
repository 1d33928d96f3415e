"""A centre's alarm vocabulary, compiled: finds what a text says."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tocsin_common.centre.vocabulary import AlarmWords, Keyword, Modifier, Vocabulary
from tocsin_common.model import ServiceName
from tocsin_language.alarms.lookalikes import Cues, Lowered, Readings, lowered
from tocsin_language.alarms.matching import Hit, Matcher, Sense
from tocsin_language.alarms.place_names import (
    PlaceNames,
    StreetGuesser,
    hide_own_street,
    hide_spanish_streets,
    repeats_address,
)
from tocsin_language.alarms.spanish import Spanish
from tocsin_language.alarms.spelling import Speller
from tocsin_language.packs import combine, layers
from tocsin_language.words import BREAK, Reader, tokens

__all__ = ["AlarmLexicon", "Findings", "Sense"]

_PACKAGE = "tocsin_language.alarms"
_LABEL = re.compile(r"\s{0,9}(\w[\w /]{0,24}?)\s{0,9}(:|\Z)")


class Findings(NamedTuple):
    """Each with the quoted words that it was found in."""

    keywords: list[tuple[str, Keyword, str]]
    modifiers: list[tuple[str, Modifier, str]]
    denied: list[str]
    #: What only looks like an emergency. It is not among the `keywords`.
    lookalikes: Sequence[Lowered] = ()
    language: str | None = None


class AlarmLexicon:
    def __init__(self, vocabulary: Vocabulary) -> None:
        stack = layers(_PACKAGE, vocabulary.packs, vocabulary.alarms)
        whole = combine(stack)
        self.keywords = whole.keywords
        self.modifiers = whole.modifiers
        self.service_prompts = whole.prompts
        self.keyword_names = frozenset(whole.keywords).union(
            *(keyword.also for keyword in whole.keywords.values())
        )
        self._joint = {name: each for name, each in whole.modifiers.items() if each.with_any}
        self._lookalikes = whole.lookalikes
        self._harmless = frozenset(whole.classes["harmless-keyword"])
        self._labels = {label.lower(): service for label, service in whole.labels.items()}
        self._not_plural = frozenset(whole.classes["not-plural"])
        filler = whole.classes["filler"]
        english = Matcher(stack, whole, Reader(whole.shorthand, filler, self._singular))
        self._english, self._cues, self._streets = english, Cues(english), StreetGuesser(english)
        sound = english.place_words.union(*map(english.members, whole.classes))
        speller = Speller(english.vocabulary, sound, english.is_phrase)
        self._reader = Reader(
            whole.shorthand, filler, lambda word: speller.mend(self._singular(word))
        )
        self._terms = frozenset([*english.vocabulary, *sound, *whole.shorthand, *filler])
        self._spanish: Spanish | None = None
        #: The Spanish pack and the centre's own Spanish, or nothing if it reads none.
        self.spanish_words = AlarmWords()
        if "es" in vocabulary.languages:
            spanish = layers(_PACKAGE, (), vocabulary.spanish, base="es")
            self._spanish = Spanish(spanish, whole, self._is_term)
            self.spanish_words = self._spanish.matcher.words

    def _is_term(self, word: str) -> bool:
        return word in self._terms or self._singular(word) in self._terms

    def _singular(self, word: str) -> str:
        if len(word) < 4 or word[-1] != "s" or word[-2] in "su" or word in self._not_plural:
            return word
        if word.endswith("ies") and len(word) > 4:
            return word[:-3] + "y"
        return word[:-2] if word.endswith(("shes", "ches", "sses")) else word[:-1]

    def split_label(self, text: str) -> tuple[ServiceName | None, str]:
        """The service that a leading label such as "EMS:" states, and the text after it.

        A text that is only a label, with no colon, states the service too.
        """
        if (label := _LABEL.match(text)) and (service := self._labels.get(label[1].lower())):
            return service, text[label.end() :]
        return None, text

    def find(
        self, text: str, address: str | None = None, names: PlaceNames | None = None
    ) -> Findings:
        """`address` is the alarm's own, and `names` are those of the centre's map."""
        said = [BREAK, *tokens(text), BREAK]
        written = said.copy()
        maybe_names: set[int] = set()
        if address and repeats_address(written, address):
            maybe_names = hide_own_street(written, address, self._english.is_call)
        if names:
            names.hide(written, self._english.is_call)
        hide_spanish_streets(written)
        spanish = self._spanish.read(written) if self._spanish else None
        reading = self._reader.read_tokens(spanish.for_english if spanish else written)
        reading.tokens[:] = said
        matches = [
            match
            for match in self._english.matches(reading)
            if not self._streets.names_a_street(match, reading, text, maybe_names)
        ]
        hits = self._english.hits(reading, matches)
        readings = [(self._cues, reading)]
        if self._spanish and spanish:
            readings.append((self._spanish.cues, spanish.reading))
            return self._findings(_of_both(hits, spanish.hits), readings, "es")
        is_english = bool(hits) or any(word in self._terms and word.isalpha() for word in said)
        return self._findings(hits, readings, "en" if is_english else None)

    def _findings(self, hits: list[Hit], readings: Readings, language: str | None) -> Findings:
        standing = [hit for hit in hits if not hit.is_denied]
        lookalikes = lowered(standing, readings, self._lookalikes, self._harmless)
        found = Findings([], [], [hit.quote for hit in hits if hit.is_denied], lookalikes, language)
        if lookalikes:
            standing = [hit for hit in standing if all(hit != each.hit for each in lookalikes)]
        names = {hit.name for hit in standing}
        for name, entry, quote, *_ in standing:
            if isinstance(entry, Keyword):
                found.keywords.append((name, entry, quote))
            elif not entry.keywords or not names.isdisjoint(entry.keywords):
                found.modifiers.append((name, entry, quote))
        for name, modifier in self._joint.items():
            if not modifier.keywords or not names.isdisjoint(modifier.keywords):
                quotes = [hit.quote for hit in standing if hit.name in modifier.with_any]
                found.modifiers.extend((name, modifier, quote) for quote in quotes[:1])
        return found


def _of_both(english: list[Hit], spanish: list[Hit]) -> list[Hit]:
    """An English word that a Spanish phrase took in, as in "no tiene pulse", is read once."""
    taken = {(hit.name, at) for hit in spanish for at in range(hit.first, hit.last + 1)}
    return spanish + [hit for hit in english if (hit.name, hit.last) not in taken]
