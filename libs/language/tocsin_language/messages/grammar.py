"""What a cue's surroundings do to it: mood, subject and questions."""

from collections.abc import Sequence
from dataclasses import dataclass

from tocsin_common.centre.vocabulary import Cue
from tocsin_language.words import BREAK

_CONDITION_REACH = 4
_SUBJECT_REACH = 12
_CLAUSE_ENDS = frozenset([*".,;!?\n|-", "--"])
_VERBS = frozenset(["is", "are", "was", "were", "do", "does", "did", "has", "have", "will", "can"])
_ASKING = _VERBS | {"who", "what", "what's", "where", "when", "which", "why", "how", "any"}
_ASKED_OF = frozenset(["you", "u", "we", "there", "anyone", "anybody", "someone", "they"])
_SAYING = frozenset(["advised", "advises", "advising", "says", "said", "states", "stated", "sees"])
_QUESTION = Cue(type="request", kind="supplementary")
_QUERY = Cue(type="request", kind="supplementary", weight="weak")
_SHORT_QUESTION = 4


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

    def voided_at(self, words: Sequence[str], first: int, cue: Cue) -> int | None:
        """Where the word stands that keeps the cue at `first` from counting, if there is one."""
        if cue.type == "update" or cue.weight == "decisive" or cue.kind == "initial":
            return None
        return self._hedge(words, first) or (
            self._public_subject(words, first) if cue.type == "response" else None
        )

    def _hedge(self, words: Sequence[str], first: int) -> int | None:
        bridged = True
        for at in range(first - 1, max(0, first - 1 - _CONDITION_REACH), -1):
            word = words[at]
            if word == BREAK:
                break
            if word in self.conditions:
                # "if able send" and "if possible send" are politeness.
                return None if words[at + 1] in ("able", "possible", "possibly", "so") else at
            if bridged and word in self.hedges and words[at - 1] not in self.conditions:
                return at
            bridged = bridged and word in self.bridges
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


def question(tokens: Sequence[str]) -> tuple[Cue, str] | None:
    """A clause that asks, by its mark or its word order. A long one may only be unsure."""
    start = 1
    for at in range(1, len(tokens)):
        if tokens[at] not in _CLAUSE_ENDS:
            continue
        clause = tokens[start:at]
        start = at + 1
        if clause and tokens[at] == "?":
            firm = clause[0] in _ASKING or len(clause) <= _SHORT_QUESTION
            return _QUESTION if firm else _QUERY, f'"{" ".join(clause[-8:])}?"'
        if len(clause) > 2 and clause[0] in _VERBS and clause[1] in _ASKED_OF:
            return _QUESTION, f'"{clause[0]} {clause[1]}"'
    return None
