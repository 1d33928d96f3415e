"""Turns text into the plain words that phrases are matched against."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain, filterfalse
from typing import NamedTuple

#: Stands between clauses, and at both ends of a text.
BREAK = "."
#: Of a longer text only the start and the end are read, which bounds the cost.
MAX_CHARACTERS = 4000

# The space and the first choice change no token. They spare most words the other choices.
_TOKEN = re.compile(
    r" ?([a-z][a-z][^\W_]{0,38}(?:'[a-z]{1,2}\b)?"
    r"|9-1-1|\b1[01]-\d\d?\b|\bw/o\b|\b[wc]/|\b[a-z](?:[/&][a-z])+\b|(?:\b[a-z]\.){2,}"
    r"|\d+(?:[.:]\d+)+|[^\W_]{1,40}(?:'[a-z]{1,2}\b)?|(?<!\S)-(?!\S)|--|[.,;!?\n|/&()])"
)
_BREAKS = frozenset([*".,;!?\n|()-", "--"])
_MARKS = dict.fromkeys(_BREAKS, BREAK) | {"/": "or", "&": "and"}
_UNSEEN = dict.fromkeys([*range(0x300, 0x370), 0xAD, 0x200B, 0x200C, 0x200D, 0xFEFF])
_FOLD: dict[int, str | None] = {**_UNSEEN, 0x2019: "'", 0x2014: "--"}


def shorten(text: str) -> str:
    if len(text) <= MAX_CHARACTERS:
        return text
    return f"{text[: MAX_CHARACTERS // 2 - 1]}\n{text[-MAX_CHARACTERS // 2 :]}"


def tokens(text: str) -> list[str]:
    text = shorten(text)
    if not text.isascii():
        text = shorten(unicodedata.normalize("NFKD", text).translate(_FOLD))
    return _TOKEN.findall(text.lower())


class Reading(NamedTuple):
    """A text as plain words, and for each the index of the token that it came from."""

    words: list[str]
    origins: list[int]
    tokens: list[str]

    def quote(self, first: int, last: int) -> str:
        """What was written for these words, in quotation marks."""
        written = self.tokens[self.origins[first] : self.origins[last] + 1]
        return f'"{" ".join(filterfalse(_BREAKS.__contains__, written))}"'


class Reader:
    """Writes shorthand out, drops filler, and gives each other word its `form`, or several."""

    def __init__(
        self,
        shorthand: Mapping[str, str],
        filler: Iterable[str],
        form: Callable[[str], str],
        is_verb: Callable[[Sequence[str]], bool] = lambda _tokens: False,
    ) -> None:
        """`is_verb` tells of the tokens after a "no" that they begin what it denies."""
        self._is_verb = is_verb
        self._shorthand = {
            "".join(tokens(short)): tokens(full) for short, full in shorthand.items()
        }
        self._filler = frozenset(filler)
        self._form = form
        self._plain = lru_cache(maxsize=20_000)(self._plain_words)

    def _plain_words(self, token: str) -> tuple[str, ...]:
        if token in _MARKS:
            return (_MARKS[token],)
        if token not in self._shorthand:
            token = token.removesuffix("'s").replace("'", "").replace(".", "")
        full = self._shorthand.get(token, (token,))
        forms = [self._form(word) for word in full if word not in self._filler]
        return tuple(" ".join(forms).split(" ")) if forms else ()

    def plain(self, text: str) -> tuple[str, ...]:
        return tuple(word for token in tokens(text) for word in self._plain(token))

    def read(self, text: str) -> Reading:
        return self.read_tokens([BREAK, *tokens(text), BREAK])

    def read_tokens(self, written: list[str]) -> Reading:
        """They begin and end with a `BREAK`."""
        plain = list(map(self._plain, written))
        if "no" in written:
            # In "no the house is on fire", dropping the filler must not make a denial.
            for index, token in enumerate(written):
                stands_alone = token == "no" and not plain[index + 1]
                if stands_alone and not self._is_verb(written[index + 1 : index + 3]):
                    plain[index] = (BREAK,)
        origins = [index for index, words in enumerate(plain) for _ in words]
        return Reading(list(chain.from_iterable(plain)), origins, written)
