"""Tells which alarming words are no present emergency: long past, over, or in a film.

Lowering a real threat costs far more than leaving a lookalike high. So nothing is lowered while
the call holds any sign of trouble now, be it a word such as "again" or another complaint.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from tocsin_common.centre.vocabulary import Keyword, Lookalike
from tocsin_language.alarms.matching import Hit, Matcher, urgency_of
from tocsin_language.phrases import Phrasebook
from tocsin_language.words import BREAK, Reading

_DENIAL_REACH = 3
#: A longer call says too much to be taken for harmless, and would be slow to weigh.
_MOST_TOKENS = 120


class Mark(NamedTuple):
    """The words of a lookalike, and the tokens that they run from and to."""

    name: str
    quote: str
    first: int
    last: int


class Lowered(NamedTuple):
    hit: Hit
    rule: Lookalike
    why: str


class Cues:
    """The lookalikes' phrases in one language."""

    def __init__(self, matcher: Matcher) -> None:
        self._matcher = matcher
        self._denials = matcher.members("denial") | matcher.members("doubt-word")
        self._marks: Phrasebook[str] = self._new_book()
        for name, rule in matcher.words.lookalikes.items():
            self._marks.add(rule.phrases, name)
        self._book = cache(self._book_of)
        self.edges = matcher.members("clause-edge") | {BREAK}
        self.between = matcher.members("beside-lookalike") | matcher.members("person")

    def _new_book(self) -> Phrasebook[str]:
        return Phrasebook(self._matcher.reader.plain, self._matcher.words.classes)

    def _book_of(self, phrases: tuple[str, ...]) -> Phrasebook[str]:
        book = self._new_book()
        book.add(phrases, "")
        return book

    def marks(self, reading: Reading) -> Iterator[Mark]:
        for match in self._marks.find(reading.words):
            if self._is_affirmed(reading, match.first):
                quote = reading.quote(match.first, match.last)
                first, last = reading.origins[match.first], reading.origins[match.last]
                yield Mark(match.meaning, quote, first, last)

    def undo(self, name: str, reading: Reading) -> bool:
        own = self._matcher.words.lookalikes.get(name, Lookalike()).unless
        return bool(self._book(("$trouble-now", *own)).find(reading.words))

    def confirm(self, name: str, reading: Reading) -> bool:
        own = self._matcher.words.lookalikes.get(name, Lookalike()).only_with
        return any(self._is_affirmed(reading, m.first) for m in self._book(own).find(reading.words))

    def _is_affirmed(self, reading: Reading, at: int) -> bool:
        for word in reversed(reading.words[max(at - _DENIAL_REACH, 0) : at]):
            if word in self.edges or word in self._denials:
                return word in self.edges
        return True


#: A call as each of its languages reads it. The tokens are the same in all.
Readings = Sequence[tuple[Cues, Reading]]


def lowered(
    hits: Sequence[Hit],
    readings: Readings,
    rules: Mapping[str, Lookalike],
    harmless: frozenset[str],
) -> list[Lowered]:
    """`harmless` names the keywords that are no sign of trouble beside a lookalike."""
    if not hits or len(readings[0][1].tokens) > _MOST_TOKENS:
        return []
    found: dict[int, Lowered] = {}
    for cues, reading in readings:
        for mark in cues.marks(reading):
            rule = rules.get(mark.name)
            if rule is None or any(each.undo(mark.name, read) for each, read in readings):
                continue
            confirmed = any(each.confirm(mark.name, read) for each, read in readings)
            for hit in _within_reach(mark, rule, hits, cues, reading):
                applies = not rule.keywords or hit.name in rule.keywords
                is_all = not rule.only_with or _says_no_more(hit, mark, cues, reading)
                if applies and urgency_of(hit.entry) > rule.urgency and (confirmed or is_all):
                    why = f"{hit.quote} {rule.means}, by {mark.quote}"
                    found.setdefault(id(hit), Lowered(hit, rule, why))
    if not found:
        return []
    others = [hit for hit in hits if id(hit) not in found and hit.name not in harmless]
    return [] if any(map(_is_trouble, others)) else list(found.values())


def _is_trouble(hit: Hit) -> bool:
    is_complaint = isinstance(hit.entry, Keyword) and "medical" in hit.entry.services
    return is_complaint or urgency_of(hit.entry) >= 3


def _words(reading: Reading, after: int, before: int) -> list[str]:
    pairs = zip(reading.words, reading.origins, strict=True)
    return [word for word, origin in pairs if after < origin < before]


def _gap(hit: Hit, mark: Mark, reading: Reading) -> list[str]:
    return _words(reading, min(hit.last, mark.last), max(hit.first, mark.first))


def _within_reach(
    mark: Mark, rule: Lookalike, hits: Sequence[Hit], cues: Cues, reading: Reading
) -> list[Hit]:
    if rule.reach == "call":
        return list(hits)
    if rule.reach == "clause":
        return [hit for hit in hits if cues.edges.isdisjoint(_gap(hit, mark, reading))]
    beside = [hit for hit in hits if cues.between.issuperset(_gap(hit, mark, reading))]
    # In "we moved here last year dad had a stroke", the year is that of the move.
    leads = _words(reading, -1, mark.first)[-1] in cues.edges
    return [hit for hit in beside if hit.first <= mark.first or leads]


def _says_no_more(hit: Hit, mark: Mark, cues: Cues, reading: Reading) -> bool:
    before = _words(reading, -1, min(hit.first, mark.first))
    after = _words(reading, max(hit.last, mark.last), len(reading.tokens))
    return set(after) == {BREAK} and cues.between.issuperset(set(before) - {BREAK})
