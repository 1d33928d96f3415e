"""From past calls to the lessons that they teach."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from tocsin_common.centre.learned import Learned, LearnedType, LearnedWord, type_key
from tocsin_common.model import ServiceName, Typing
from tocsin_language.learning.lessons import LONGEST_TYPE, THREAT, is_untyped, rounded
from tocsin_language.learning.terms import terms_of, without_details

#: Free text is written down only where so many calls share it, so that it is nobody's own.
LEAST_CALLS = 5
_LEAST_ORIGINS = 3
_MOST_WORDS = 2000
#: A column is a list of types if no more of its calls than this have a type of their own.
_SINGLES_IN_A_LIST = 0.2
#: A type is not put below 3 if this share of its calls had urgency 4 or 5.
_OFTEN_URGENT = 0.2
_CLEAR_SERVICE = 0.8
#: The rules' urgency counts as so many calls, which matters only for a rare type.
_RULES_CALLS = 0.5
_CODE = re.compile(r"\S{0,5}\d\S{0,5}|[A-Z]{1,4}")

#: The rules' typing of a type and a text.
TypeWords = Callable[[str, str], Typing]


class PastCall(NamedTuple):
    #: Its rows share it.
    id: str
    type: str = ""
    text: str = ""
    priority: str | None = None
    services: tuple[ServiceName, ...] = ()
    at: datetime | None = None
    #: The agency's code, where `type` is its meaning.
    code: str | None = None
    #: The caller's name and the address, as far as the log gives them. They are never written.
    caller: str = ""
    address: str = ""


@dataclass
class _Tally:
    name: str = ""
    count: int = 0
    priorities: Counter[str] = field(default_factory=Counter)
    services: Counter[ServiceName] = field(default_factory=Counter)
    with_services: int = 0
    codes: dict[str, None] = field(default_factory=dict)
    #: Of a word: the different wordings that held it, by urgency. Each is shared among its calls.
    wordings: dict[int, float] = field(default_factory=lambda: defaultdict(float))
    #: A few of the callers or places that it came from.
    origins: set[str] = field(default_factory=set)
    #: Whether it is one of the agency's own list, and so says nothing of any caller.
    listed: bool = False

    def add(self, name: str, call: PastCall, listed: bool) -> None:
        self.name = self.name or name
        self.count += 1
        self.listed |= listed
        if call.priority is not None:
            self.priorities[call.priority] += 1
        self.services.update(call.services)
        self.with_services += bool(call.services)
        if len(self.origins) < _LEAST_ORIGINS:
            self.origins.add(call.caller or call.address or call.id)

    @property
    def is_common(self) -> bool:
        return self.count >= LEAST_CALLS and (self.listed or len(self.origins) >= _LEAST_ORIGINS)

    def mean(self, scale: Mapping[str, int], rules: int | None) -> float:
        total = sum(scale[each] * count for each, count in self.priorities.items())
        extra = _RULES_CALLS if rules else 0
        return (total + extra * (rules or 0)) / (self.priorities.total() + extra)

    def calls(self, scale: Mapping[str, int]) -> dict[str, int]:
        return {each: self.priorities[each] for each in scale if self.priorities[each]}

    def sent_to(self, share: float) -> tuple[ServiceName, ...]:
        least = share * self.with_services
        return tuple(each for each, count in self.services.most_common() if count >= least)


def learn(calls: Sequence[PastCall], scale: Mapping[str, int], rules: TypeWords) -> Learned:
    """`scale` gives the urgency of each priority, the highest first."""
    types: dict[str, _Tally] = defaultdict(_Tally)
    words: dict[str, _Tally] = defaultdict(_Tally)
    uses = Counter(type_key(call.type) for call in calls if call.type)
    is_list = sum(count == 1 for count in uses.values()) <= _SINGLES_IN_A_LIST * uses.total()
    repeats = Counter((call.type, call.text) for call in calls if call.priority is not None)
    for call in calls:
        is_code = bool(call.code or _CODE.fullmatch(call.type))
        listed = is_code or (is_list and uses[type_key(call.type)] > 1)
        for key, name in dict(_wordings(call, listed)).items():
            is_type = key == type_key(call.type)
            types[key].add(name, call, listed and is_type)
            if call.code and is_type:
                types[key].codes[call.code] = None
        for term, in_type in _terms(call, listed).items():
            words[term].add(term, call, listed and in_type)
            if call.priority is not None:
                words[term].wordings[scale[call.priority]] += 1 / repeats[call.type, call.text]
    kept = [each for each in types.values() if each.listed or each.is_common]
    common = [each for each in words.values() if each.is_common]
    return Learned(
        priorities=dict(scale),
        types={each.name: _type(each, scale, rules) for each in _by_count(kept)},
        words={each.name: _word(each, scale) for each in _by_count(common)[:_MOST_WORDS]},
    )


def _by_count(tallies: Sequence[_Tally]) -> list[_Tally]:
    return sorted(tallies, key=lambda each: (-each.count, each.name))


def _wordings(call: PastCall, listed: bool) -> Iterator[tuple[str, str]]:
    """Its type, its text and both together, each with its key, unless it holds a detail."""
    type_ = call.type if call.code or _is_impersonal(call.type, call, not listed) else ""
    text = call.text if _is_impersonal(call.text, call, True) else ""
    for name in (type_ and text and f"{type_}: {text}", text, type_):
        if len(name) <= LONGEST_TYPE and (key := type_key(name)):
            yield key, " ".join("".join(c if c.isprintable() else " " for c in name).split())


def _is_impersonal(wording: str, call: PastCall, is_sentence: bool) -> bool:
    if len(wording) > LONGEST_TYPE or without_details(wording, is_sentence) != wording:
        return False
    if not is_sentence:
        return True
    if call.address and f" {type_key(call.address)} " in f" {type_key(wording)} ":
        return False
    return set(terms_of(call.caller)).isdisjoint(terms_of(wording))


def _terms(call: PastCall, listed: bool) -> dict[str, bool]:
    """Each with whether it is from the type."""
    private = set(terms_of(f"{call.caller}\n{call.address}"))
    of_type = terms_of(without_details(call.type, not listed))
    of_text = terms_of(without_details(call.text, True))
    terms = dict.fromkeys(of_text, False) | dict.fromkeys(of_type, True)
    return {
        term: in_type
        for term, in_type in terms.items()
        if (in_type and listed) or term.removeprefix("no ") not in private
    }


def _type(tally: _Tally, scale: Mapping[str, int], rules: TypeWords) -> LearnedType:
    urgency, note = None, ""
    typing = rules(tally.name, "")
    if tally.priorities:
        urgency = rounded(tally.mean(scale, None if is_untyped(typing) else typing.urgency))
        urgent = sum(count for each, count in tally.priorities.items() if scale[each] >= THREAT)
        # Written into the file, it also holds for an alarm that bears only the code.
        if typing.urgency >= THREAT and urgency < typing.urgency:
            urgency, note = typing.urgency, f"a threat to life; its calls alone give {urgency}"
        elif urgency < 3 and urgent >= _OFTEN_URGENT * tally.priorities.total():
            urgency, note = 3, f"often urgent; its mean is {urgency}"
    services = tally.sent_to(0.5) or tally.sent_to(0)[:1]
    if services and typing.urgency >= THREAT:
        needed = [each for each in typing.services if each != "other"]
        services = tuple(dict.fromkeys([*services, *needed]))
    return LearnedType(
        urgency=urgency,
        services=services,
        codes=tuple(tally.codes),
        calls=tally.calls(scale),
        sent=dict(tally.services.most_common()),
        note=note,
    )


def _word(tally: _Tally, scale: Mapping[str, int]) -> LearnedWord:
    """It weighs more, the more wordings it was in and the better their priorities agree.

    A thousand calls of one type are one wording: they say little of its words in another.
    """
    urgency, spread = None, 0.0
    if seen := sum(tally.wordings.values()):
        mean = sum(level * share for level, share in tally.wordings.items()) / seen
        urgency = rounded(mean)
        spread = sum(share * (level - mean) ** 2 for level, share in tally.wordings.items()) / seen
    seen = seen or tally.count
    return LearnedWord(
        urgency=urgency,
        services=tally.sent_to(_CLEAR_SERVICE) if tally.with_services >= LEAST_CALLS else (),
        weight=round(seen / (seen + LEAST_CALLS) / (spread + 0.25), 1),
        calls=tally.calls(scale),
        sent=dict(tally.services.most_common()),
    )
