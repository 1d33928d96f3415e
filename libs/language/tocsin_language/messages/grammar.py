"""What a cue's surroundings do to it: mood and subject."""

from collections.abc import Sequence
from dataclasses import dataclass

from tocsin_common.centre.vocabulary import Cue
from tocsin_language.messages.asking import Asking
from tocsin_language.words import BREAK, Reader

_CONDITION_REACH = 4
_SUBJECT_REACH = 12
_ASKED_OF = frozenset(["you", "u", "we", "there", "anyone", "anybody", "someone", "they"])
_SAYING = frozenset(["advised", "advises", "advising", "says", "said", "states", "stated", "sees"])
_CALLING = _SAYING | {"call", "called", "calling", "phoned", "contact", "contacted", "contacting"}
#: A caller who rings for one of these asks the centre.
_ASKED_OF_US = frozenset(["eta", "status", "update"])
_PASSIVE_ENDS = frozenset([BREAK, "by", "via", "at", "and", "re", "of", "about", "0"])
_SUBJECTS = _ASKED_OF | {"0", "it", "any", "more", "additional", "patient", "vehicle", "anything"}


@dataclass(frozen=True)
class Grammar:
    #: "*may* need"
    hedges: frozenset[str]
    #: "might *end up* needing"
    bridges: frozenset[str]
    #: "unknown *if* police notified"
    conditions: frozenset[str]
    #: "*owner* en route"
    public: frozenset[str]
    responders: frozenset[str]

    def voided_at(self, words: Sequence[str], first: int, last: int, cue: Cue) -> int | None:
        """Where the word stands that keeps this cue from counting, if there is one."""
        if cue.type == "update" or cue.weight == "decisive" or cue.kind == "initial":
            return None
        if hedge := self._hedge(words, first):
            return hedge
        if cue.type == "response":
            return self._public_subject(words, first)
        return self._public_call(words, first, last)

    def _public_call(self, words: Sequence[str], first: int, last: int) -> int | None:
        """In "owner calling a tow" the owner acts; in "owner contacted" the owner is told."""
        if words[first] not in _CALLING or (first == last and words[last + 1] in _PASSIVE_ENDS):
            return None
        if words[last] in _ASKED_OF_US:
            return None
        at = first - 1
        while words[at] in self.bridges:
            at -= 1
        return at if words[at] in self.public else None

    def _hedge(self, words: Sequence[str], first: int) -> int | None:
        bridged = subject = True
        for at in range(first - 1, max(0, first - 1 - _CONDITION_REACH), -1):
            word = words[at]
            if word == BREAK:
                break
            # Only a subject may stand between: "unknown if injured send medic" is a request.
            if subject and word in self.conditions:
                return at
            if bridged and word in self.hedges and words[at - 1] not in self.conditions:
                return at
            bridged = bridged and word in self.bridges
            subject = subject and any(
                word in group for group in (self.bridges, self.public, self.responders, _SUBJECTS)
            )
        return None

    def _public_subject(self, words: Sequence[str], first: int) -> int | None:
        """A status belongs to whoever was named last, even in an earlier clause.

        What a caller says of a unit is hearsay, not the unit's own status.
        """
        for at in range(first - 1, max(1, first - _CONDITION_REACH - 1), -1):
            if words[at] in _SAYING and words[at - 1] in self.public:
                return at - 1
        if words[first] in self.responders or words[first] == "0":
            return None
        for at in range(first - 1, max(0, first - _SUBJECT_REACH), -1):
            word = words[at]
            if word in self.public:
                # In "M2 with patient en route", the patient is only carried along.
                if "with" not in words[max(0, at - 2) : at]:
                    return at
            elif word in self.responders or (word == "0" and at == first - 1):
                break
        return None


def question(
    tokens: Sequence[str], about_cue: bool, responders: frozenset[str]
) -> tuple[Cue, str] | None:
    """The first clause that asks, as `Asking` finds it with no vocabulary but `responders`."""
    filler = ["a", "an", "the", "is", "are", "was", "were", "has", "have", "been", "be"]
    reading = Reader({"u": "you"}, filler, str).read_tokens(list(tokens))
    errands = frozenset(
        [
            "respond",
            "come",
            "stage",
            "meet",
            "check",
            "expedite",
            "bring",
            "shut",
            "close",
            "call",
            "go",
        ]
    )
    none: frozenset[str] = frozenset()
    asking = Asking(none, none, errands, none, none, responders, responders, none, none)
    return next(asking.find(reading, (), about_cue), None)
