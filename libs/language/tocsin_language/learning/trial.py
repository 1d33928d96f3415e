"""How well lessons type calls that they were not learnt from, beside the rules alone."""

import random
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from tocsin_common.centre.learned import Learned
from tocsin_common.centre.vocabulary import Vocabulary
from tocsin_common.model import Alarm, Typing
from tocsin_language.alarms.lexicon import AlarmLexicon
from tocsin_language.alarms.rules import type_alarm
from tocsin_language.learning.lessons import Lessons
from tocsin_language.learning.training import PastCall

_ANY_TIME = datetime(2000, 1, 1, tzinfo=UTC)


class Split(NamedTuple):
    learnt_from: list[PastCall]
    held_out: list[PastCall]
    by_time: bool


class Ranking(NamedTuple):
    """Of the pairs of calls with different priorities: how many the urgency orders, and ties."""

    pairs: int = 0
    right: int = 0
    tied: int = 0


class Score(NamedTuple):
    #: By the higher and the lower priority, for those that occur.
    rankings: dict[tuple[str, str], Ranking]
    #: The calls with a service, and those of them whose leading service is among the log's.
    with_services: int
    right_services: int

    @property
    def overall(self) -> Ranking:
        return Ranking(*map(sum, zip(*self.rankings.values(), strict=True)))


def split(calls: Sequence[PastCall], share: float) -> Split:
    """Holds out the latest calls, or with no times a fixed random choice. An id stays whole."""
    starts: dict[str, datetime] = {}
    for call in calls:
        if call.at:
            starts[call.id] = min(call.at, starts.get(call.id, call.at))
    ids = list(dict.fromkeys(call.id for call in calls))
    by_time = len(starts) * 2 > len(ids) and len(set(starts.values())) > 1
    if by_time:
        ids = sorted(starts, key=starts.__getitem__)
    else:
        random.Random(0).shuffle(ids)
    held = set(ids[len(ids) - int(len(ids) * share) :])
    return Split(
        [call for call in calls if call.id not in held],
        [call for call in calls if call.id in held],
        by_time,
    )


class Trial:
    """Types past calls by their words alone, with a centre's rules but none of its old lessons."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._lexicon = AlarmLexicon(vocabulary)
        self.rules = lru_cache(20_000)(self._by_rules)

    def _by_rules(self, type_: str, text: str) -> Typing:
        return type_alarm(_alarm(type_, text), self._lexicon)

    def score(
        self, calls: Sequence[PastCall], priorities: Sequence[str], learned: Learned | None = None
    ) -> Score:
        """`priorities` has the highest first."""
        lessons = Lessons([learned] if learned else [], self._lexicon)

        @lru_cache(20_000)
        def typed(type_: str, text: str) -> Typing:
            return lessons.applied(_alarm(type_, text), self.rules(type_, text))

        urgencies: dict[str | None, Counter[int]] = defaultdict(Counter)
        with_services = right_services = 0
        for call in calls:
            typing = typed(call.type, call.text)
            urgencies[call.priority][typing.urgency] += 1
            with_services += bool(call.services)
            right_services += typing.services[0] in call.services
        seen = [each for each in priorities if each in urgencies]
        rankings = {
            (higher, lower): _ranking(urgencies[higher], urgencies[lower])
            for higher, lower in combinations(seen, 2)
        }
        return Score(rankings, with_services, right_services)


def _alarm(type_: str, text: str) -> Alarm:
    return Alarm(id="past", source="log", at=_ANY_TIME, type=type_ or None, text=text or None)


def _ranking(higher: Mapping[int, int], lower: Mapping[int, int]) -> Ranking:
    pairs = [(high - low, m * n) for high, m in higher.items() for low, n in lower.items()]
    return Ranking(
        sum(count for _, count in pairs),
        sum(count for lead, count in pairs if lead > 0),
        sum(count for lead, count in pairs if lead == 0),
    )
