"""Mends misspelt words of the vocabulary, but never a real word: "cooking" is not "choking".

Call logs also cut words short (DISTURBAN), drop their vowels (BRGLRY) and join them (CHESTPAIN).
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from itertools import groupby

from rapidfuzz import process
from rapidfuzz.distance import OSA
from spellchecker import SpellChecker

_SHORTEST = 5
_SHORTEST_PART = 3
_NO_VOWELS = str.maketrans("", "", "aeiouy")
_UNACCENTED = str.maketrans("áéíóúüñ", "aeiouun")
#: The Spanish dictionary lists a verb by its infinitive alone, and a noun by its singular.
_INFLECTED = re.compile(r"(?:[ai]?e?ndo|[ai]d[oa]s?|[ai]e?ron|ab?an?|ian?|[aei]mos|io|[aeo][ns]?)$")


@cache
def _dictionary(language: str) -> dict[str, str]:
    """Its words by their first two letters, between spaces: a set would take ten times the room."""
    # The single words are freed before anything lasting is made, which would pin their memory.
    every = filter(str.isalpha, SpellChecker(language=language))
    text = " ".join(sorted(w if w.isascii() else w.translate(_UNACCENTED) for w in every))
    words = (match[0] for match in re.finditer(r"\S{2,}", text))
    return {start: f" {' '.join(some)} " for start, some in groupby(words, lambda word: word[:2])}


def is_english(word: str) -> bool:
    """A dictionary is slow to load, so ask it last."""
    return f" {word} " in _dictionary("en").get(word[:2], "")


@lru_cache(maxsize=4096)
def is_spanish(word: str) -> bool:
    stem, words = _INFLECTED.sub("", word), _dictionary("es").get(word[:2], "")
    forms = [word, word.removesuffix("s"), *(stem + end for end in ("", "o", "ar", "er", "ir"))]
    return any(f" {form} " in words for form in forms)


def _consonants(word: str) -> list[str]:
    return [letter for letter, _ in groupby(word.translate(_NO_VOWELS))]


def _is_slip(written: str, meant: str, edits: int) -> bool:
    """The shorter a word, the likelier that its neighbour is somebody's name."""
    sounds_alike = _consonants(written) == _consonants(meant)
    if edits == 2:
        return len(meant) >= 8 and sounds_alike
    return len(meant) >= 7 or sounds_alike or sorted(written) == sorted(meant)


def _is_short_for(written: str, meant: str) -> bool:
    if set(written[1:]).isdisjoint("aeiou"):
        return _consonants(written) == _consonants(meant)
    return meant.startswith(written)


class Speller:
    def __init__(
        self,
        vocabulary: Iterable[str],
        sound_words: Iterable[str],
        is_phrase: Callable[[str, str], bool],
    ) -> None:
        """`sound_words` are right as they are, like all of the vocabulary and of English."""
        self._by_initial: dict[str, list[str]] = defaultdict(list)
        self._known = set(sound_words)
        self._is_phrase = is_phrase
        for word in sorted(vocabulary):
            self._known.add(word)
            if len(word) >= _SHORTEST and word.isalpha():
                self._by_initial[word[0]].append(word)
        #: The word that was meant, or two with a space between.
        self.mend = lru_cache(maxsize=20_000)(self._mend)

    def _mend(self, word: str) -> str:
        if len(word) < _SHORTEST or word in self._known or not word.isalpha():
            return word
        meant = self._unjoined(word) or self._respelt(word)
        return meant if meant and not is_english(word) else word

    def _unjoined(self, word: str) -> str | None:
        for cut in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1):
            if word[:cut] in self._known and self._is_phrase(word[:cut], word[cut:]):
                return f"{word[:cut]} {word[cut:]}"
        return None

    def _respelt(self, word: str) -> str | None:
        candidates = self._by_initial.get(word[0], [])
        for meant, edits, _ in process.extract(
            word, candidates, scorer=OSA.distance, score_cutoff=2
        ):
            if _is_slip(word, meant, int(edits)):
                return meant
        return min(
            (full for full in candidates if _is_short_for(word, full)), key=len, default=None
        )
