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
_CALLING = _SAYING | {"call", "called", "calling", "phoned", "contact", "contacted", "contacting"}
_PASSIVE_ENDS = frozenset([BREAK, "by", "via", "at", "and", "re", "of", "about", "0"])
_SUBJECTS = _ASKED_OF | {"0", "it", "any", "more", "additional", "patient", "vehicle", "anything"}
_INVERTED = frozenset(["is", "are", "does", "did", "can", "could"])
_OPEN = frozenset(["who", "what", "which"])
_ERRANDS = frozenset(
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
_PLEASE = frozenset(["please", "pls", "plz"])
_QUESTION = Cue(type="request", kind="supplementary")
_QUERY = Cue(type="request", kind="supplementary", weight="weak")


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


def _opens_like_question(clause: Sequence[str], responders: frozenset[str], first: bool) -> bool:
    """Later in a line, "who is" and "which is" more often go on from the clause before."""
    if clause[0] in _INVERTED:
        return clause[1] in responders or clause[1] == "this"
    return (
        first
        and clause[0] in _OPEN
        and (clause[0] == "which" or not _VERBS.isdisjoint(clause[1:3]))
    )


def question(
    tokens: Sequence[str], about_cue: bool, responders: frozenset[str]
) -> tuple[Cue, str] | None:
    """A clause that asks, by its mark or its word order. A bare mark may only be unsureness."""
    start = 1
    for at in range(1, len(tokens)):
        if tokens[at] not in _CLAUSE_ENDS:
            continue
        clause = tokens[start:at]
        start = at + 1
        if clause and tokens[at] == "?":
            firm = about_cue or clause[0] in _ASKING
            return _QUESTION if firm else _QUERY, f'"{" ".join(clause[-8:])}?"'
        if len(clause) > 2 and clause[0] in _VERBS and clause[1] in _ASKED_OF:
            return _QUESTION, f'"{clause[0]} {clause[1]}"'
        if len(clause) > 2 and clause[0] == "have" and not _ERRANDS.isdisjoint(clause[2:4]):
            return _QUESTION, f'"{" ".join(clause[:4])}"'
        if len(clause) > 1 and clause[-1] in ("adv", "advise") and clause[-2] in _PLEASE:
            return _QUESTION, f'"{clause[-2]} {clause[-1]}"'
        if len(clause) > 2 and _opens_like_question(
            clause, responders, first=at == len(clause) + 1
        ):
            return _QUESTION if about_cue else _QUERY, f'"{" ".join(clause[:3])}"'
    return None
