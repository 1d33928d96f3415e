"""Tells which phrases a text denies."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from tocsin_language.phrases import Match
from tocsin_language.words import BREAK

T = TypeVar("T")

_REACH = 5


@dataclass(frozen=True)
class Negation:
    """Reaches only over words that are listed, since a wrong denial hides an emergency."""

    #: "no smoke"
    before: frozenset[str]
    #: "no *sign of* smoke"
    bridges: frozenset[str]
    #: "smoke negative", at the end of a clause
    after: frozenset[str]

    def split(
        self, words: Sequence[str], matches: Sequence[Match[T]]
    ) -> tuple[list[Match[T]], list[Match[T]]]:
        """The matches that stand, and those that are denied, widened to take in the denial."""
        standing: list[Match[T]] = []
        denied: list[Match[T]] = []
        floor = 0
        for match in matches:
            at = match.first - 1
            while at > max(floor, match.first - _REACH) and words[at] in self.bridges:
                at -= 1
            if at > floor and words[at] in self.before:
                denied.append(match._replace(first=at))
            elif denied and words[at] in ("or", "nor") and denied[-1].last == at - 1:
                denied.append(match._replace(first=denied.pop().first))
            elif self._denied_after(words, match.last + 1):
                denied.append(match._replace(last=match.last + 1))
            else:
                standing.append(match)
            floor = match.last
        return standing, denied

    def _denied_after(self, words: Sequence[str], at: int) -> bool:
        return words[at] in self.after and words[at + 1] == BREAK
