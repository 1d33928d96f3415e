"""Typing an alarm with what was learnt, after the rules have typed it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tocsin_common.centre.learned import Learned, LearnedType, LearnedWord, Lesson, type_key
from tocsin_common.model import Alarm, ServiceName, Typing
from tocsin_language.alarms.lexicon import AlarmLexicon
from tocsin_language.alarms.rules import type_alarm
from tocsin_language.learning.terms import terms_of

#: What the rules put this high counts as a threat to life, and is never lowered.
THREAT = 4
#: No longer wording is a call type.
LONGEST_TYPE = 160
_WORDS_HEARD = 3
#: Their say beside the words, whose own weights are from about 0.2 to 4.
_TYPE_WEIGHT, _RULES_WEIGHT, _UNTYPED_WEIGHT = 2.0, 3.0, 1.0

Word = tuple[str, LearnedWord]


class _Known(NamedTuple):
    name: str
    lesson: LearnedType


class _Reading(NamedTuple):
    """What history knows of an alarm, and the part of it that history has not seen whole."""

    known: _Known | None
    rest: Alarm | None
    words: list[Word]
    has_strange_words: bool


def rounded(urgency: float) -> int:
    """A half goes up."""
    return int(urgency + 0.5)


def is_untyped(typing: Typing) -> bool:
    return any(flag.code == "untyped" for flag in typing.flags)


class Lessons:
    def __init__(self, files: Iterable[Learned], lexicon: AlarmLexicon) -> None:
        self._lexicon = lexicon
        self._types: dict[str, _Known] = {}
        self._words: dict[str, LearnedWord] = {}
        for learned in files:
            types = [_Known(*each) for each in learned.types.items()]
            self._types |= {type_key(code): each for each in types for code in each.lesson.codes}
            self._types |= {type_key(each.name): each for each in types}
            self._words |= {type_key(word): each for word, each in learned.words.items()}

    def applied(self, alarm: Alarm, typing: Typing) -> Typing:
        """The rules' typing, as history changes it."""
        if not (self._types or self._words):
            return typing
        typing = self._decoded(alarm, typing)
        reading = self._read(alarm)
        if not (reading.known or reading.words):
            return typing
        urgency, services, flags = typing.urgency, typing.services, typing.flags
        reasons = []
        if not alarm.urgency and (learnt := _urgency(reading, typing)):
            level, evidence = learnt
            urgency, limit = self._limited(level, reading, typing)
            if reading.known or urgency != typing.urgency:
                reasons.append(f"urgency {level} for {evidence}{limit}")
        if not self._states_services(alarm) and (sent := _services(reading, typing)):
            named, evidence = sent
            services = self._with_needed(named, reading, typing, alarm)
            reasons.append(f"{' and '.join(named)} for {evidence}")
            if reading.rest is None:
                flags = tuple(flag for flag in flags if flag.code != "untyped")
        if not reasons:
            return typing
        why = f"learnt from past calls: {'; '.join(reasons)}"
        if typing.why != "no known words":
            why = f"{typing.why}; {why}"
        changes = {"urgency": urgency, "services": services, "flags": flags, "why": why}
        return typing.model_copy(update=changes)

    def _decoded(self, alarm: Alarm, typing: Typing) -> Typing:
        """The rules' typing with a code's meaning in its place, unless that lowers any words."""
        known = self._known(alarm.type or "")
        if known is None or type_key(known.name) == type_key(alarm.type or ""):
            return typing
        meant = type_alarm(alarm.model_copy(update={"type": known.name}), self._lexicon)
        is_bare = is_untyped(typing) and not alarm.text
        if is_untyped(meant) or (meant.urgency < typing.urgency and not is_bare):
            return typing
        why = f'past calls give its code as "{known.name}"; {meant.why}'
        return meant.model_copy(update={"why": why})

    def _states_services(self, alarm: Alarm) -> bool:
        """Outright, or by a label such as "EMS:"."""
        labelled = [each for each in (alarm.type, alarm.text) if each and ":" in each]
        return bool(alarm.services) or any(self._lexicon.split_label(each)[0] for each in labelled)

    def _known(self, wording: str) -> _Known | None:
        return self._types.get(type_key(wording)) if len(wording) <= LONGEST_TYPE else None

    def _read(self, alarm: Alarm) -> _Reading:
        type_, text = alarm.type or "", alarm.text or ""
        known, rest = self._known(f"{type_} {text}"), ("", "")
        if known is None:
            by_type, by_text = self._known(type_), self._known(text)
            known = _more_urgent(by_type, by_text) if by_type and by_text else by_type or by_text
            rest = ("", text) if by_type else (type_, "" if by_text else text)
        if not any(rest):
            return _Reading(known, None, [], False)
        terms = terms_of("\n".join(rest))
        words = [(term, self._words[term]) for term in terms if term in self._words]
        words.sort(key=lambda word: -word[1].weight)
        unseen = alarm.model_copy(update={"type": rest[0] or None, "text": rest[1] or None})
        # A code such as 10D4 gives no term, and is as strange as a word that was never seen.
        is_code = any(map(str.isdigit, rest[0]))
        return _Reading(known, unseen, words, is_code or not terms or len(words) < len(terms))

    def _limited(self, level: int, reading: _Reading, typing: Typing) -> tuple[int, str]:
        """The urgency that history may give, and why if that is not its own."""
        if level >= typing.urgency:
            return level, ""
        if typing.urgency >= THREAT:
            return typing.urgency, ", but a threat to life is never lowered"
        if reading.rest is None:
            return level, ""
        # A routine type says nothing of the caller's own words. They go below the rules' urgency
        # only as far as the most urgent of them has been, and not at all if one is new.
        floor = type_alarm(reading.rest, self._lexicon).urgency if reading.known else typing.urgency
        if floor < THREAT and not reading.has_strange_words and "medical" not in typing.services:
            floor = min(floor, max(word.urgency or floor for _, word in reading.words))
        floor = min(floor, typing.urgency)
        return (
            (floor, f", but its other words keep it at {floor}") if floor > level else (level, "")
        )

    def _with_needed(
        self, learnt: Sequence[ServiceName], reading: _Reading, typing: Typing, alarm: Alarm
    ) -> tuple[ServiceName, ...]:
        """History takes no service from a threat to life, nor one that the caller's words need."""
        needed: Sequence[ServiceName] = ()
        if typing.urgency >= THREAT or alarm.urgency or alarm.casualties:
            needed = typing.services
        elif reading.rest:
            needed = type_alarm(reading.rest, self._lexicon).services
        services = [each for each in dict.fromkeys([*learnt, *needed]) if each != "other"]
        return tuple(services) or ("other",)


def _more_urgent(*both: _Known) -> _Known:
    """With the services of the other too."""
    first, second = sorted(both, key=lambda each: -(each.lesson.urgency or 0))
    services = tuple(dict.fromkeys(first.lesson.services + second.lesson.services))
    return _Known(first.name, first.lesson.model_copy(update={"services": services}))


def _urgency(reading: _Reading, typing: Typing) -> tuple[int, str] | None:
    """A known type's, which words only raise; else the mean of the rules and the words."""
    heard = [each for each in reading.words if each[1].urgency and each[1].weight][:_WORDS_HEARD]
    votes = [(word.urgency or 0, word.weight) for _, word in heard]
    own = None
    if reading.known and (level := reading.known.lesson.urgency):
        own = level, _with_calls(*reading.known)
        votes.append((level, _TYPE_WEIGHT))
    else:
        votes.append((typing.urgency, _UNTYPED_WEIGHT if is_untyped(typing) else _RULES_WEIGHT))
    if not heard:
        return own
    mean = rounded(sum(level * say for level, say in votes) / sum(say for _, say in votes))
    if own and own[0] >= mean:
        return own
    return mean, ", ".join(_with_calls(*each) for each in heard)


def _services(reading: _Reading, typing: Typing) -> tuple[tuple[ServiceName, ...], str] | None:
    """A known type's. Words choose one only where the rules found none."""
    if reading.known and reading.known.lesson.services:
        name, lesson = reading.known
        return lesson.services, _quoted(name, lesson.sent.items())
    heard = [each for each in reading.words if each[1].services and each[1].weight]
    if not heard or typing.services != ("other",):
        return None
    votes = Counter(word.services[0] for _, word in heard)
    service, count = votes.most_common(1)[0]
    if count * 3 < votes.total() * 2:
        return None
    term, word = next(each for each in heard if each[1].services[0] == service)
    return word.services, _quoted(term, word.sent.items())


def _with_calls(name: str, lesson: Lesson) -> str:
    return _quoted(name, [(f"priority {each}", n) for each, n in lesson.calls.items()])


def _quoted(name: str, counts: Iterable[tuple[str, int]]) -> str:
    most = sorted(counts, key=lambda each: -each[1])[:3]
    evidence = ", ".join(f"{count:,} had {what}" for what, count in most)
    return f'"{name}" ({evidence})' if evidence else f'"{name}"'
