"""Reads the slips of a hurried typist: REQEUSTING, and a code run into its neighbour: 1039CT."""

import re
from collections.abc import Iterable, Mapping

from tocsin_language.alarms.spelling import Speller
from tocsin_language.words import tokens

_JOINED = re.compile(r"(\d{4})([a-z]{2,})|([a-z]{2,})(\d{4})")


class Slips:
    def __init__(
        self, shorthand: Mapping[str, str], mended: Iterable[str], sound: Iterable[str]
    ) -> None:
        """Only slips for the words in `mended` are put right. Those in `sound` are no slips."""
        self._shorthand = {short.lower(): tokens(full) for short, full in shorthand.items()}
        self._speller = Speller(mended, sound, lambda _first, _second: False)

    def meant(self, word: str) -> list[str]:
        """The words that were meant, with their shorthand written out."""
        joined = _JOINED.fullmatch(word)
        if joined and (joined[1] or joined[4]) in self._shorthand:
            parts = list(filter(None, joined.groups()))
        elif (mended := self._speller.mend(word)) != word:
            parts = [mended]
        else:
            return [word]
        return [each for part in parts for each in self._shorthand.get(part, [part])]
