"""An averaged perceptron that learns types from a centre's own labelled lines."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, get_args
from zlib import crc32

from tocsin_common.model import MessageType
from tocsin_language.words import BREAK, Reading

_TYPES: tuple[MessageType, ...] = get_args(MessageType)
_PASSES = 8
#: The lead over another type that training aims at, and the lead that overrules the rules.
_AIM, _LEAD = 4, 2
#: Words are evidence for a type when this many lines, and this share of all that have them, agree.
_LEAST_LINES, _LEAST_SHARE = 3, 0.8
_MOST_QUOTED = 3

#: A word, a pair of words, or a finding of the rules.
Feature = tuple[str, ...]
#: A line's features, each with its first and last word. A finding has none.
Features = dict[Feature, tuple[int, int] | None]


class Verdict(NamedTuple):
    type: MessageType
    #: The words that weighed most, quoted.
    words: str


def features(words: Sequence[str], findings: Iterable[str], unsure: frozenset[str]) -> Features:
    """What follows an `unsure` word in its clause is denied or merely possible, and is left out."""
    found: Features = {("rules", "found", finding): None for finding in findings}
    skipping = False
    for at, (before, word) in enumerate(pairwise(words), 1):
        if skipping or word in unsure:
            skipping = word != BREAK
        elif word != BREAK:
            found.setdefault((word,), (at, at))
            found.setdefault((before, word), (at - (before != BREAK), at))
        elif before != BREAK:
            found.setdefault((before, word), (at - 1, at - 1))
    return found


class Learner:
    """The same lines give the same model, in whatever order they come."""

    def __init__(
        self, examples: Iterable[tuple[MessageType, Features]], commonplace: frozenset[str]
    ) -> None:
        # Lines that read alike count once, so repeating a line adds no evidence.
        distinct = {(type_, tuple(sorted(found))) for type_, found in examples}
        lines = sorted(distinct, key=lambda line: (crc32(repr(line).encode()), line))
        seen = Counter(feature for _, found in lines for feature in found)
        agreeing = Counter((feature, type_) for type_, found in lines for feature in found)
        self._evidence = {
            feature: type_
            for (feature, type_), count in agreeing.items()
            if count >= max(_LEAST_LINES, _LEAST_SHARE * seen[feature])
            and not commonplace.issuperset(feature)
        }
        self._weights = _train(
            [(type_, [each for each in found if seen[each] > 1]) for type_, found in lines]
        )

    def overrule(self, ruled: MessageType, found: Features, reading: Reading) -> Verdict | None:
        """Another type than the rules', if it has a clear lead and words that are evidence."""
        if all(self._evidence.get(each, ruled) == ruled for each in found):
            return None
        scores = {
            type_: sum(weights.get(each, 0.0) for each in found)
            for type_, weights in self._weights.items()
        }
        best, second, *_ = sorted(_TYPES, key=scores.__getitem__, reverse=True)
        if best == ruled or scores[best] - scores[second] < _LEAD:
            return None
        telling = [
            (self._weights[best].get(each, 0.0) - self._weights[ruled].get(each, 0.0), span)
            for each, span in found.items()
            if span and self._evidence.get(each) == best
        ]
        telling.sort(key=lambda each: -each[0])
        quotes = list(dict.fromkeys(reading.quote(*span) for weight, span in telling if weight > 0))
        return Verdict(best, ", ".join(quotes[:_MOST_QUOTED])) if quotes else None


def _train(
    lines: Sequence[tuple[MessageType, list[Feature]]],
) -> dict[MessageType, dict[Feature, float]]:
    """Each type's weights, averaged over all steps."""
    now: dict[MessageType, Counter[Feature]] = {type_: Counter() for type_ in _TYPES}
    mean: dict[MessageType, dict[Feature, float]] = {type_: defaultdict(float) for type_ in _TYPES}
    steps = _PASSES * len(lines)
    for step in range(steps):
        right, found = lines[step % len(lines)]
        scores = {type_: sum(now[type_].get(each, 0) for each in found) for type_ in _TYPES}
        rival = max((type_ for type_ in _TYPES if type_ != right), key=scores.__getitem__)
        if scores[right] - scores[rival] < _AIM:
            for type_, change in ((right, 1), (rival, -1)):
                for each in found:
                    now[type_][each] += change
                    mean[type_][each] += change * (steps - step) / steps
    return mean
