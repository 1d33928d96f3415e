"""Requests that have no word of request: orders and questions, known by how a clause begins."""

from collections.abc import Container, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from tocsin_common.centre.vocabulary import Cue
from tocsin_language.words import BREAK, Reading

_FIRM = Cue(type="request", kind="supplementary")
_WEAK = Cue(type="request", kind="supplementary", weight="weak")
#: How many words may say who speaks, and to whom, before the order or question begins.
_ADDRESS_REACH = 7
_NAME_REACH = 4
_QUOTED = 5
_SIGNS = frozenset(["0", "e1"])
_ARTICLES = frozenset(["a", "an", "the"])
#: These are filler, so they stand only among the tokens.
_BE = frozenset(["is", "are", "was", "were"])
_BE_OR_HAVE = _BE | {"has", "have", "been", "being"}
_HELPING = frozenset(["do", "does", "did", "will", "can", "could", "should", "would", "shall"])
_PERSONS = frozenset(["you", "we", "they", "anyone", "anybody", "someone", "somebody", "i"])
_PRONOUNS = _PERSONS | {"it", "this", "that", "these", "there", "any", "anything", "everyone"}
_OBJECTS = frozenset(
    ["me", "us", "him", "her", "them", "it", "this", "that", "another", "my", "our", "some", "your"]
)
_WH = frozenset(["who", "what", "which", "where", "when", "why", "how"])
_JOINED_WH = frozenset(["whats", "wheres", "whos", "hows"])
_DEGREES = frozenset(["many", "much", "long", "far", "bad", "big", "soon", "old", "close", "about"])
_ABOUT = frozenset([BREAK, "on", "for", "of"])
_CHOICES = frozenset(["side", "way", "one", "direction", "tow", "unit", "hospital", "ln"])
_NOT_BIDDING = frozenset(["will", "not", "may", "might", "to", "they", "we", "i", "if"])
_ANY = frozenset(["any", "anyone", "anybody"])
_SEEMING = frozenset(["looks", "looked", "appears", "appeared", "seems", "sounds", "sounded", "rp"])
#: Their past tense is the same: "E4 SHUT OFF THE GAS" reports.
_TIMELESS = frozenset(["put", "set", "shut", "cut", "let"])
#: What shows the word before it to be a noun, or no order: "ISSUE WITH", "ORDER OF".
_NO_OBJECT = frozenset([BREAK, "of", "vs", "not", "negative", "complete", "completed", "done"])


class _Clause(NamedTuple):
    reading: Reading
    first: int
    #: Where its closing break stands.
    end: int

    def word(self, at: int) -> str:
        return self.reading.words[min(at, self.end)]

    def token(self, at: int) -> str:
        return self.reading.tokens[self.reading.origins[min(at, self.end)]]

    def filler_before(self, at: int) -> list[str]:
        origins, at = self.reading.origins, min(at, self.end)
        return self.reading.tokens[origins[at - 1] + 1 : origins[at]]

    def quote(self, at: int) -> str:
        """From the word at `at`, with the filler before it."""
        origins = self.reading.origins
        first = min(origins[at - 1] + 1, origins[at])
        return f'"{" ".join(self.reading.tokens[first : origins[self.end]][:_QUOTED])}"'


@dataclass(frozen=True)
class Asking:
    #: Verbs that give an order when they open a clause: "*bring* cones".
    orders: frozenset[str]
    #: Those that are nouns or adjectives too, and need an object: "*close* the ramp".
    doubtful_orders: frozenset[str]
    #: Those that give one only to somebody named: "have the tow *come* in".
    errands: frozenset[str]
    #: "close *ramp*"
    objects: frozenset[str]
    #: "*ok then* close it"
    openers: frozenset[str]
    #: Every word in the name of someone who can be told or sent.
    parties: frozenset[str]
    #: The last word of each such name.
    heads: frozenset[str]
    #: What else a question may be about: "is *driver* hurt".
    topics: frozenset[str]
    #: "*possibly* a Honda?" only wonders.
    unsure: frozenset[str]

    @cached_property
    def _beginnings(self) -> frozenset[str]:
        own = self.orders | self.doubtful_orders | self.openers | self.parties
        return own | _SIGNS | _HELPING | _WH | _JOINED_WH | _ANY | {"eta"}

    def find(
        self, reading: Reading, taken: Container[int], about_cue: bool
    ) -> Iterator[tuple[Cue, str]]:
        """`taken` are the places of words that a phrase has read otherwise."""
        words, first = reading.words, 1
        while first < len(words):
            end = words.index(BREAK, first)
            if end > first and (
                found := self._read(_Clause(reading, first, end), taken, about_cue)
            ):
                yield found
            first = end + 1
        if "have" in reading.tokens:
            yield from self._errands_given(reading)

    def _errands_given(self, reading: Reading) -> Iterator[tuple[Cue, str]]:
        """These need no clause of their own: "ALL ON THE SHOULDER HAVE THE TOW COME IN"."""
        words = reading.words
        for at in (at for at, word in enumerate(words) if word in self.parties):
            clause = _Clause(reading, at, words.index(BREAK, at))
            bidden = "have" in clause.filler_before(at) and words[at - 1] not in _NOT_BIDDING
            if bidden and self._is_errand(clause, at + 1) and not clause.filler_before(at + 1):
                yield _FIRM, clause.quote(at)

    def _read(
        self, clause: _Clause, taken: Container[int], about_cue: bool
    ) -> tuple[Cue, str] | None:
        words, origins, named = clause.reading.words, clause.reading.origins, False
        first = clause.first
        # Most clauses open with a word that begins nothing, and with no filler before it.
        if words[first] not in self._beginnings and origins[first] - origins[first - 1] < 2:
            return self._marked(clause, about_cue)
        for at in range(clause.first, min(clause.end, clause.first + _ADDRESS_REACH)):
            word, filler = words[at], clause.filler_before(at)
            if filler and not _BE_OR_HAVE.isdisjoint(filler):
                cue = None if named else self._after_be_or_have(clause, at, filler)
                if cue:
                    return cue, clause.quote(at)
                break
            if cue := self._question(clause, at, named):
                return cue, clause.quote(at)
            if at not in taken and _ARTICLES.isdisjoint(filler) and self._order(clause, at, named):
                return _FIRM, clause.quote(at)
            if word == "to" and self._assigned(clause, at):
                return _FIRM, clause.quote(at - 1)
            if word in self.openers or word in _SIGNS:
                continue
            if word not in self.parties:
                break
            named = True
        return self._marked(clause, about_cue)

    def _marked(self, clause: _Clause, about_cue: bool) -> tuple[Cue, str] | None:
        """A question mark alone may only be unsureness."""
        if clause.token(clause.end) != "?":
            return None
        words = clause.reading.words[clause.first : clause.end]
        firm = about_cue or words[0] in _WH or words[0] in _HELPING
        firm = firm or not _BE_OR_HAVE.isdisjoint(clause.filler_before(clause.first))
        if not firm and not self.unsure.isdisjoint(words):
            return None
        return _FIRM if firm else _WEAK, f'{clause.quote(max(clause.first, clause.end - 4))[:-1]}?"'

    def _order(self, clause: _Clause, at: int, named: bool) -> bool:
        verb, after = clause.word(at), clause.word(at + 1)
        if verb not in self.orders and verb not in self.doubtful_orders:
            return False
        filler = clause.filler_before(at + 1)
        if after in _NO_OBJECT or not _BE_OR_HAVE.isdisjoint(filler):
            return False
        one_sign = clause.word(at - 1) in _SIGNS and clause.word(at - 2) not in _SIGNS
        if verb in _TIMELESS and (named or one_sign or after in ("him", "her", "me", "them")):
            return False
        if (
            (verb in self.orders and verb not in _TIMELESS)
            or after in _OBJECTS
            or not _ARTICLES.isdisjoint(filler)
        ):
            return True
        # "2 open lanes" counts, and "fire block wall" names.
        counted = one_sign and clause.word(at - 1) == "0" and len(clause.token(at - 1)) < 2
        if verb in _TIMELESS and (after in self.parties or after in ("down", "off", "up")):
            return True
        is_noun = named or counted or verb in self.heads
        return not is_noun and (after in self.objects or after == "e1")

    def _names_party(self, clause: _Clause, at: int) -> bool:
        word = clause.word(at)
        return word in self.heads or (word in self.parties and clause.word(at + 1) in self.heads)

    def _is_errand(self, clause: _Clause, at: int) -> bool:
        word = clause.word(at)
        if word == "responding":
            return not clause.token(at).endswith("g")
        return word in self.orders or word in self.doubtful_orders or word in self.errands

    def _assigned(self, clause: _Clause, to: int) -> bool:
        """As in "ROAD CREW TO BRING SAND"."""
        who = clause.word(to - 1)
        # One short number is more often a road: "5 TO EXIT 22".
        is_numbered = who == "0" and (to > clause.first + 1 or len(clause.token(to - 1)) > 2)
        if not (who in self.heads or is_numbered):
            return False
        return self._is_errand(clause, to + 1) and not clause.filler_before(to + 1)

    def _after_be_or_have(self, clause: _Clause, at: int, filler: list[str]) -> Cue | None:
        """The log drops subjects, so "IS BLOCKING" and "HAS A TOW COMING" ask nothing."""
        verb, word = next(each for each in filler if each in _BE_OR_HAVE), clause.word(at)
        if verb in _BE:
            if word in _PRONOUNS:
                return _FIRM if at + 1 < clause.end else None
            # After a call sign the verb is that unit's own: "E4 IS COMMAND".
            own = clause.word(at - 1) in _SIGNS and clause.word(at - 2) not in _SIGNS
            if own or "a" in filler or "an" in filler or at + 1 == clause.end:
                return None
            if self._names_party(clause, at) or (word in self.topics and verb in ("is", "are")):
                return _FIRM
            return _WEAK if filler == ["is", "the"] and at == 1 else None
        if word in _PERSONS and not self._is_errand(clause, at + 1):
            return _FIRM
        if verb not in ("has", "have") or "been" in filler:
            return None
        if any(word in each for each in (self.parties, self.topics, _OBJECTS, _PERSONS, _SIGNS)):
            return self._after_have(clause, at, verb)
        return (
            self._after_have(clause, at + 1, verb) if clause.word(at + 1) in self.parties else None
        )

    def _after_have(self, clause: _Clause, name: int, verb: str) -> Cue | None:
        """An order, as in "HAVE THE TOW COME IN", or a question: "HAS THE TOW BEEN CALLED"."""
        for at in range(name + 1, min(clause.end, name + 1 + _NAME_REACH)):
            word, filler = clause.word(at), clause.filler_before(at)
            if "been" in filler or word in ("arrived", "left", "yet"):
                return _FIRM
            if verb == "have" and not filler and self._is_errand(clause, at):
                return _FIRM
            if word not in self.parties and word not in _SIGNS:
                break
        return None

    def _question(self, clause: _Clause, at: int, named: bool) -> Cue | None:
        word = clause.word(at)
        if word == "eta":
            # With no time after it, nor anything else: "TOW ETA", "ETA ON THE TOW".
            rest = clause.reading.words[at + 1 :]
            names = (each for each in rest if each not in _ABOUT)
            return _FIRM if all(each in self.parties and each != "e1" for each in names) else None
        if word in _HELPING:
            return _FIRM if self._is_inverted(clause, at, named) else None
        if word in _WH or word in _JOINED_WH:
            return None if named and clause.word(at - 1) != "dispatch" else self._open(clause, at)
        is_any = word in _ANY and not named and at + 1 < clause.end
        return _WEAK if is_any else None

    def _is_inverted(self, clause: _Clause, at: int, named: bool) -> bool:
        """As in "WILL THE TOW TAKE BOTH", but not "WILL TOW BOTH" or "CAN SEE FLAMES"."""
        subject, filler = clause.word(at + 1), clause.filler_before(at + 1)
        if at + 2 >= clause.end or "be" in filler or not _BE_OR_HAVE.isdisjoint(filler):
            return False
        if clause.word(at) in ("do", "did") and ("a" in filler or "an" in filler):
            return False
        if subject in _PERSONS or named:
            return subject in _PERSONS
        if not _ARTICLES.isdisjoint(filler) or subject in _PRONOUNS or subject == "e1":
            return True
        is_verb = self._is_errand(clause, at + 1) and clause.token(at + 1).isalpha()
        if is_verb or subject == "0":
            return self._is_errand(clause, at + 2) or "be" in clause.filler_before(at + 2)
        return self._names_party(clause, at + 1) or subject in self.topics

    def _open(self, clause: _Clause, at: int) -> Cue | None:
        """Later in a line, "who is" and "which is" more often go on from the clause before."""
        word, after = clause.word(at), clause.word(at + 1)
        verb_follows = after in _HELPING or not _BE_OR_HAVE.isdisjoint(clause.filler_before(at + 1))
        opens_line = _SIGNS.issuperset(clause.reading.words[1 : clause.first - 1])
        if after == BREAK or after in _SEEMING:
            return None
        if word in _JOINED_WH or clause.token(at).endswith("'s"):
            return _FIRM
        if word == "how":
            return _FIRM if verb_follows or after in _DEGREES else None
        if word in ("where", "when", "why"):
            return _FIRM if verb_follows else None
        if word == "what" or (word == "which" and (after in self.topics or after in _CHOICES)):
            return _FIRM
        return _FIRM if opens_line else None
