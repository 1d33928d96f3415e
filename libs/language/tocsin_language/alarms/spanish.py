"""Reads an alarm's Spanish, and tells its Spanish words from its English ones."""

from collections.abc import Callable, Sequence
from enum import IntEnum, auto
from functools import cached_property, lru_cache
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from tocsin_common.centre.vocabulary import AlarmWords
from tocsin_language.alarms.inflection import Inflection, sound
from tocsin_language.alarms.lookalikes import Cues
from tocsin_language.alarms.matching import NAME, Hit, Matcher
from tocsin_language.alarms.spelling import is_english, is_spanish
from tocsin_language.packs import combine
from tocsin_language.words import Reader, Reading, tokens

_SHORTEST_MENDED = 6
#: Any other word, alone among English ones, is likelier a name: Mata, Estrella, Cortez.
_NO_NAME = ("ando", "iendo", "aron", "ieron", "ado", "ada", "cion", "sion", "ente", "ancia")
_DIMINUTIVES = ("sito", "sita", "ito", "ita")


class Kind(IntEnum):
    #: Only a Spanish sentence has it: "está", "mi", "ayuda".
    SENTENCE = auto()
    #: A word of the pack, and no English one.
    SPANISH = auto()
    #: It tells nothing alone: "no", "gas", and the "del" of a street's name.
    EITHER = auto()
    OTHER = auto()


_TELLING = frozenset([Kind.SENTENCE, Kind.SPANISH])


class SpanishReading(NamedTuple):
    reading: Reading
    hits: list[Hit]
    #: The tokens, without those that English would misread.
    for_english: list[str]


class Spanish:
    def __init__(
        self, stack: list[AlarmWords], meanings: AlarmWords, is_english_term: Callable[[str], bool]
    ) -> None:
        """`is_english_term` knows the English pack's words, shorthand too."""
        whole = combine(stack)
        self._is_english_term = is_english_term
        self._inflection = inflection = Inflection(whole.classes)

        def written(name: str) -> frozenset[str]:
            return frozenset(tokens(" ".join(whole.classes[name])))

        self._auxiliaries, self._pronouns = written("auxiliary"), written("pronoun")
        self._sentence, self._either = written("sentence-word"), written("either-language")
        self._understood, self._denials = written("understood"), written("denial")
        self._openers = written("opener")
        self._false_friends = written("false-friend")
        filler = written("filler") | self._auxiliaries | self._pronouns
        self._helpers = written("silent-in-english")
        self._glue = filler | self._helpers
        self.matcher = Matcher(stack, meanings, Reader(whole.shorthand, filler, inflection.form))
        self.cues = Cues(self.matcher)
        self._known = self.matcher.vocabulary | self.matcher.members("person")
        self._reader = Reader(whole.shorthand, filler, self._mended, self._is_verb)
        self._kind = lru_cache(maxsize=20_000)(self._kind_of)

    def read(self, written: list[str]) -> SpanishReading | None:
        """None unless the caller spoke Spanish: a Spanish name is not enough."""
        if _TELLING.isdisjoint(map(self._kind, written)):
            return None
        kinds = list(map(self._kind, written))
        others = [word for word, kind in zip(written, kinds, strict=True) if kind is Kind.OTHER]
        spanish = kinds.count(Kind.SENTENCE) + kinds.count(Kind.SPANISH)
        # A word of both languages is English in "hay bales", and Spanish in a longer sentence.
        is_long = spanish + sum(map(self._either.__contains__, written)) > 2
        english = sum(self._is_english(word, is_long) for word in others)
        in_sentence, denies = Kind.SENTENCE in kinds, self._denies(written, kinds)
        is_mostly = not english or (in_sentence and spanish > 1 and 2 * spanish >= english)
        reading = self._reader.read_tokens(written)
        hits = [
            hit
            for hit in self.matcher.hits(reading, self.matcher.matches(reading))
            if is_mostly or self._holds_among_english(hit, written, kinds, in_sentence)
        ]
        # "HAY BALES" and "UNA ST" have one such word, and nothing else that is Spanish.
        is_sentence = in_sentence and (is_mostly or written[1] in self._openers)
        if not (hits or denies or is_sentence or (spanish > 2 and not english)):
            return None
        pairs = zip(written, kinds, strict=True)
        for_english = [self._in_english(word, kind, is_mostly) for word, kind in pairs]
        for at, word in enumerate(written):
            if word == "no" and for_english[at + 1] == "the":
                is_denial = (
                    self._is_verb(written[at + 1 : at + 3]) or written[at + 1] in self._helpers
                )
                for_english[at] = "not" if is_denial else word
        return SpanishReading(reading, hits, for_english)

    def _is_english(self, word: str, among_spanish: bool) -> bool:
        if self._is_english_term(word):
            return True
        return is_english(word) and not (among_spanish and is_spanish(word))

    def _denies(self, written: list[str], kinds: list[Kind]) -> bool:
        """As "no está breathing" does."""
        pairs = zip(written, kinds[1:], strict=False)
        return any(word in self._denials and kind is Kind.SENTENCE for word, kind in pairs)

    def _holds_among_english(
        self, hit: Hit, written: list[str], kinds: list[Kind], in_sentence: bool
    ) -> bool:
        telling = [written[at] for at in range(hit.first, hit.last + 1) if kinds[at] in _TELLING]
        if not telling or in_sentence or hit.last > hit.first:
            return bool(telling)
        return telling[0].endswith(_NO_NAME) or telling[0] in self._understood

    def _in_english(self, word: str, kind: Kind, is_mostly: bool) -> str:
        """So that "no está breathing" reads as "not breathing", and "mi" as no heart attack."""
        if word in self._denials:
            return word if word == "no" else "not"
        if word in self._glue and (is_mostly or kind in _TELLING) and word != "he":
            return "the"
        if kind in _TELLING or (is_mostly and word in self._false_friends):
            return NAME
        is_foreign = len(word) > 4 and not self._is_english_term(word) and not is_english(word)
        return NAME if is_foreign and is_spanish(word) else word

    def _kind_of(self, word: str) -> Kind:
        if word in self._sentence:
            return Kind.SENTENCE
        if word in self._understood:
            return Kind.SPANISH
        if word in self._either or word in self._false_friends or not word.isalpha():
            return Kind.EITHER
        if len(word) < 4 or self._is_english_term(word):
            return Kind.OTHER
        if not self._known.issuperset(self.matcher.reader.plain(word) or [NAME]):
            return Kind.OTHER
        return Kind.OTHER if is_english(word) else Kind.SPANISH

    def _is_verb(self, following: Sequence[str]) -> bool:
        """True after the "no" of "no está" and "no la veo", but not of "no la casa se quema"."""
        if following[0] in self._pronouns:
            return following[1] in self._auxiliaries or self._inflection.is_verb(following[1])
        return following[0] in self._auxiliaries

    @cached_property
    def _sounds(self) -> dict[str, list[str]]:
        """By their first letter, which is seldom the wrong one."""
        every = {*self._known, *self._inflection.known_sounds()}
        long = sorted(each for each in every if len(each) >= _SHORTEST_MENDED)
        return {first: list(some) for first, some in groupby(long, itemgetter(0))}

    def _mended(self, word: str) -> str:
        """Its form. A slip is mended, but never a real word: "pagando" is not "pegando"."""
        form = self._inflection.form(word)
        if form in self._known or " " in form or len(word) < _SHORTEST_MENDED:
            return form
        for ending in filter(form.endswith, _DIMINUTIVES):
            for last in (ending[-1], "e", ""):
                whole = self._inflection.form_of_sound(form.removesuffix(ending) + last)
                if whole in self._known:
                    return whole
        spoken = sound(word)
        sounds = self._sounds.get(spoken[0], [])
        near = process.extractOne(spoken, sounds, scorer=OSA.distance, score_cutoff=1)
        if not near or self._is_english_term(word) or is_english(word) or is_spanish(word):
            return form
        return self._inflection.form_of_sound(near[0])
