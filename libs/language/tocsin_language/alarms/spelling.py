"""Mends misspelt words of the vocabulary, but never a real word: "cooking" is not "choking"."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import groupby

from rapidfuzz import process
from rapidfuzz.distance import OSA
from spellchecker import SpellChecker

_SHORTEST = 5
_NO_VOWELS = str.maketrans("", "", "aeiouy")


@cache
def _english() -> frozenset[str]:
    return frozenset(word for word in SpellChecker() if len(word) >= _SHORTEST and word.isalpha())


def _consonants(word: str) -> list[str]:
    return [letter for letter, _ in groupby(word.translate(_NO_VOWELS))]


def _is_slip(written: str, meant: str, edits: int) -> bool:
    """The shorter a word, the likelier that its neighbour is somebody's name."""
    sounds_alike = _consonants(written) == _consonants(meant)
    if edits == 2:
        return len(meant) >= 8 and sounds_alike
    return len(meant) >= 7 or sounds_alike or sorted(written) == sorted(meant)


class Speller:
    def __init__(self, vocabulary: Iterable[str], sound_words: Iterable[str]) -> None:
        """`sound_words` are right as they are, like all of the vocabulary and of English."""
        self._by_initial: dict[str, list[str]] = defaultdict(list)
        self._english = _english()
        self._known = set(sound_words)
        for word in sorted(vocabulary):
            self._known.add(word)
            if len(word) >= _SHORTEST and word.isalpha():
                self._by_initial[word[0]].append(word)
        self.mend = lru_cache(maxsize=20_000)(self._mend)

    def _mend(self, word: str) -> str:
        if len(word) < _SHORTEST or word in self._known or word in self._english:
            return word
        candidates = self._by_initial.get(word[0], [])
        near = process.extract(word, candidates, scorer=OSA.distance, score_cutoff=2)
        return next((meant for meant, edits, _ in near if _is_slip(word, meant, int(edits))), word)
