"""Mends slips of the keyboard, warily: "cooking" is one letter from "choking"."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

from rapidfuzz import process
from rapidfuzz.distance import OSA

_SHORTEST = 5
_NO_VOWELS = str.maketrans("", "", "aeiouy")


def _undoubled(word: str) -> str:
    return "".join(letter for letter, _ in groupby(word))


def _is_slip(written: str, meant: str, edits: int) -> bool:
    """The shorter a word, the likelier that its neighbour is another real word."""
    same_sound = _undoubled(written.translate(_NO_VOWELS)) == _undoubled(
        meant.translate(_NO_VOWELS)
    )
    if edits == 2:
        return len(meant) >= 9 and same_sound
    if sorted(written) == sorted(meant):
        return True
    if len(meant) <= 6:
        return len(meant) == 6 and _undoubled(written) == _undoubled(meant)
    if written[:-1] == meant[:-1] or written[:-1] == meant:
        return same_sound and len(meant) >= 9
    return same_sound or len(meant) >= 9 or len(written) != len(meant)


class Speller:
    def __init__(self, vocabulary: Iterable[str], sound_words: Iterable[str]) -> None:
        """`sound_words` are right as they are, though they are close to the vocabulary."""
        self._by_initial: dict[str, list[str]] = defaultdict(list)
        self._known = set(sound_words)
        for word in sorted(vocabulary):
            self._known.add(word)
            if len(word) >= _SHORTEST and word.isalpha():
                self._by_initial[word[0]].append(word)
        self.mend = lru_cache(maxsize=20_000)(self._mend)

    def _mend(self, word: str) -> str:
        if len(word) < _SHORTEST or word in self._known or not word.isalpha():
            return word
        candidates = self._by_initial.get(word[0], [])
        near = process.extract(word, candidates, scorer=OSA.distance, score_cutoff=2)
        return next((meant for meant, edits, _ in near if _is_slip(word, meant, int(edits))), word)
