"""Cuts what a caller said into passages, so that a danger is not lost among other words."""

import re

from tocsin_language.words import shorten

#: No more passages are read, which bounds the cost. A longer text gets longer ones.
MAX_PASSAGES = 32
_PASSAGE_WORDS = 12
_HESITATION = re.compile(r"\b(?:u+[hm]+|erm?|eh+|hm+|mm+)\b[,.]*")
_CLAUSE_END = re.compile(r"[.,;:!?\n…—]+| - |\b(?:and|but|because|y|pero|porque)\b")
_STUTTER = re.compile(r"\b(\w{1,12})(?:[ ,-]{1,3}\1\b)+")


def tidy(text: str) -> str:
    """In lower case, and without the hesitations that a transcript keeps."""
    text = shorten(text).encode(errors="ignore").decode().lower().replace("\u2019", "'")
    text = re.sub(r"[^\S\n]+", " ", _HESITATION.sub("", text))
    return _STUTTER.sub(r"\1", text).strip()


def passages(text: str) -> list[str]:
    """The clauses of a tidy text. A long one, as in speech with no stops, is cut with overlaps."""
    found = []
    for clause in _CLAUSE_END.split(text):
        words = clause.split()
        if len(words) > 1:
            found += _windows(words, _PASSAGE_WORDS)
    found = list(dict.fromkeys(found))
    if len(found) > MAX_PASSAGES:
        words = text.split()
        return _windows(words, max(_PASSAGE_WORDS, 2 * (len(words) // MAX_PASSAGES + 1)))
    return found


def _windows(words: list[str], size: int) -> list[str]:
    step = size // 2
    starts = range(0, max(len(words) - step, 1), step)
    return [" ".join(words[start : start + size]) for start in starts]
