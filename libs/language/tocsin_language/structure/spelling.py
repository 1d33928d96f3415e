"""Cuts text into words, and tells which words of names a written word can stand for."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache

from rapidfuzz.distance import OSA

#: Unlike `words.tokens`, this keeps the case for quoting, and keeps a call sign (E-4, 87-3C) whole.
TOKEN = re.compile(
    r"[^\W\d_]{2,40}(?![\w'-])|9-1-1|[a-z]{0,9}\d{0,4}-[a-z]?\d{1,4}[a-z]?\b(?<!\W\W\d)|w/o\b|w/"
    r"|[a-z](?:/[a-z])+\b|[a-z]{1,3}&[a-z]\b|(?:[a-z]\.){2,}|\d+(?:[.:/]\d+|,\d{3}\b)+"
    r"|[^\W_]{1,40}(?:'[a-z]{1,3}\b)?|(?<!\S)[-/]|[-/](?!\w)|[.,;!?\n|/&()\[\]]",
    re.IGNORECASE,
)
_MARKS = dict.fromkeys(".;!\n|()[]-", ".") | {"&": "and"}
_JOINED = re.compile(r"[a-z]+-\d+[a-z]?")
_VOWELS = re.compile(r"(?<=.)[aeiouy]")
_DOUBLED = re.compile(r"(.)\1")


@lru_cache(maxsize=20_000)
def fold(token: str) -> str:
    if token in _MARKS:
        return _MARKS[token]
    letters = unicodedata.normalize("NFKD", token.lower())
    word = "".join(letter for letter in letters if not unicodedata.combining(letter))
    if _JOINED.fullmatch(word):
        return word.replace("-", "")
    word = word.removesuffix("'s").replace("'", "")
    return word.replace(".", "") if word[:1].isalpha() else word


def plain(text: str) -> tuple[str, ...]:
    return tuple(map(fold, TOKEN.findall(text)))


def name_words(name: str) -> tuple[str, ...]:
    return tuple(word for word in plain(name) if word not in (".", ",", "/", "the"))


def _skeleton(word: str) -> str:
    return _DOUBLED.sub(r"\1", _VOWELS.sub("", word))


def _follows_from(written: str, word: str) -> bool:
    """Whether it is the word cut short, without vowels, or with one slip."""
    if len(written) >= 3 and word.startswith(written):
        return True
    letters = iter(word)
    if _skeleton(written) == _skeleton(word) and all(letter in letters for letter in written):
        return True
    if len(word) == 4:
        return written[-1] == word[-1] and sorted(written) == sorted(word)
    return len(word) >= 5 and OSA.distance(written, word, score_cutoff=1) <= 1


class Speller:
    def __init__(
        self,
        words: Iterable[str],
        abbreviations: Mapping[str, Iterable[str]],
        ordinary: frozenset[str],
    ) -> None:
        self._words = set(words)
        self._ordinary = ordinary
        self._by_letter: dict[str, list[str]] = {}
        for word in sorted(filter(str.isalpha, self._words)):
            self._by_letter.setdefault(word[0], []).append(word)
        self._usual: dict[str, set[str]] = {}
        for word, shorts in abbreviations.items():
            for short in shorts:
                self._usual.setdefault(short, set()).add(word)
                self._usual.setdefault(word, set()).add(short)
        self.readings = lru_cache(maxsize=20_000)(self._readings)

    def _readings(self, written: str) -> tuple[str, ...]:
        found = {written, *self._usual.get(written, ())} & self._words
        if len(written) > 1 and written.isalpha() and written not in self._ordinary:
            near = self._by_letter.get(written[0], ())
            found.update(word for word in near if _follows_from(written, word))
        return tuple(sorted(found))
