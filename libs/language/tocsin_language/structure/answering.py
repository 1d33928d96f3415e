"""What a line asks for and what a line offers, so that an answer can be held to its request."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from tocsin_common.centre import Centre
from tocsin_language.structure.mentions import Mentions, Party
from tocsin_language.structure.needs import COUNTS
from tocsin_language.structure.reading import Clause
from tocsin_language.structure.spelling import plain

_NAMES = "NnKR"
_VERB = re.compile(r"[rOoD]+")
#: After these come the place, the purpose or whom it is for: "TOW FOR THE AMBULANCE".
_ASIDE = "ptiwf~z"
_STATUS = "SVsFe"
_SUBJECTS = re.compile(rf"[{_NAMES}x#&]+")
_ONLY_NAMES = re.compile(rf"[{_NAMES}#&]+")
_ELSEWHERE = re.compile(r"(?i)\b(?:another|other|different) (?:call|run|incident|job)|\bdiverted")
_NOT_COMING = {"available", "released", "out-of-service", "transporting", "at-hospital"}


class Want(NamedTuple):
    what: str
    #: An answer has to fill one of these.
    any_of: frozenset[str]
    number: int = 1
    #: Whether only news of it is asked for, so that any status answers.
    enquiry: bool = False


class Offer(NamedTuple):
    party: Party
    #: False for one that is leaving, busy or unable.
    coming: bool = True
    number: int = 1

    def fits(self, want: Want) -> bool:
        return (self.coming or want.enquiry) and not want.any_of.isdisjoint(self.party.fills)


class Asked(NamedTuple):
    wants: tuple[Want, ...]
    #: The names of those who ask: their own status is no answer.
    askers: frozenset[str]


class Answering:
    def __init__(self, centre: Centre) -> None:
        self._mentions = Mentions(centre)
        members = self._mentions.pack.members
        self._enquiries = members("enquiry")
        self._vague = members("vague") | members("ordinary") | members("generic") | members("more")
        self.asked = lru_cache(maxsize=4096)(self._asked)
        self.offered = lru_cache(maxsize=4096)(self._offered)
        self.sender = lru_cache(maxsize=4096)(self._mentions.sender)

    def _asked(self, text: str, sender: str | None) -> Asked:
        clauses = self._mentions.clauses(text)
        askers = {party.name} if (party := self.sender(sender)) else set()
        has_verb = any(_VERB.search(each.letters) for each in clauses)
        wants: dict[str, Want] = {}
        for clause in clauses:
            letters, start, end = clause.letters, 0, len(clause.items)
            if verb := _VERB.search(letters):
                if "c" in letters or letters[: verb.start()].endswith("-"):
                    continue
                # "E4 NEEDS A LADDER", but "LADDER NEEDED AT THE REAR".
                passive = clause.quote(*verb.span()).lower().endswith(("ed", "qd", "fd"))
                if verb.start() and passive and letters[verb.end() :][:1] in _ASIDE:
                    end = verb.start()
                else:
                    start = verb.end()
                    askers |= {i.meaning for i in clause.items[: verb.start()] if i.letter in "Nn"}
            elif has_verb and not _ONLY_NAMES.fullmatch(letters):
                # "E4 TO DISPATCH, NEED AN ENGINE"
                askers |= {clause.items[0].meaning} if letters[:2] in ("Nt", "nt") else set()
                continue
            wants |= {each.what: each for each in self._wants(clause, start, end)}
        return Asked(tuple(w for w in wants.values() if w.what not in askers), frozenset(askers))

    def _wants(self, clause: Clause, start: int, end: int) -> Iterator[Want]:
        if start >= end:
            return
        enquiry = not self._enquiries.isdisjoint(plain(clause.quote(start, end)))
        groups: list[list[int]] = [[]]
        for at in range(start, end):
            item = clause.items[at]
            named = any(clause.letters[each] in _NAMES for group in groups for each in group)
            if item.letter == "&" or item.meaning == "origin":
                groups.append([])
            elif item.letter in _ASIDE and at > start and (named or not enquiry):
                break
            else:
                groups[-1].append(at)
        for group in groups:
            if names := [at for at in group if self._is_name(clause, at)]:
                for at in names:
                    name = clause.items[at].meaning
                    yield Want(name, frozenset({name}), _number(clause, at), enquiry)
            elif words := self._telling_words(clause, group):
                yield Want(" ".join(words), frozenset(words), 1, enquiry)

    def _offered(self, text: str, sender: str | None) -> tuple[Offer, ...]:
        offers = [each for clause in self._mentions.clauses(text) for each in self._offers(clause)]
        # "AMBULANCE M12" is one ambulance.
        covered = {kind for each in offers if each.party.single for kind in each.party.fills}
        offers = [each for each in offers if each.party.single or each.party.name not in covered]
        if not offers and (party := self.sender(sender)):
            clauses = self._mentions.clauses(text)
            return (Offer(party, all(_is_coming(each, 0) for each in clauses)),)
        return tuple(offers)

    def _offers(self, clause: Clause) -> Iterator[Offer]:
        """Those whose status it gives, and not those whom it only speaks of."""
        letters = clause.letters
        for run in _SUBJECTS.finditer(letters) if not clause.question else ():
            before, after = letters[: run.start()], letters[run.end() : run.end() + 1]
            has_status = bool(after) and after in _STATUS
            if re.fullmatch(r"-?|V|ep?", before):
                status_at = run.end() if has_status else 0
            elif has_status and before[-1] not in _ASIDE:
                status_at = run.end()
            else:
                continue
            coming, places = _is_coming(clause, status_at), range(*run.span())
            names = [at for at in places if self._is_name(clause, at)]
            for at in names:
                yield Offer(self._mentions.party(clause.items[at]), coming, _number(clause, at))
            if has_status and not names and (words := self._telling_words(clause, list(places))):
                yield Offer(Party(" ".join(words), frozenset(words)), coming)

    def _is_name(self, clause: Clause, at: int) -> bool:
        """In NOTIFY WATER the water company is named, and in NEED WATER it is not."""
        item = clause.items[at]
        if item.letter != "n":
            return item.letter in _NAMES
        if item.kind != "agency":
            # A figure is a unit or a code, as in "REQ 1141", unless it counts something.
            alone = clause.letters[at - 1] in "rOo" and clause.letters[at + 1 :][:1] in _ASIDE
            return at == 0 or alone or not item.meaning.isdigit()
        utility = item.meaning.endswith("-utility") and "r" in clause.letters
        return not utility and clause.letters[at + 1 : at + 2] != "x"

    def _telling_words(self, clause: Clause, places: list[int]) -> list[str]:
        """For a thing that no vocabulary knows, such as a sweeper."""
        said = [clause.quote(at, at + 1) for at in places if clause.letters[at] == "x"]
        words = [word for each in said for word in plain(each) if word not in self._vague]
        return [w.removesuffix("s") for w in words if len(w) > 2 and w not in self._enquiries]


def _number(clause: Clause, at: int) -> int:
    """How many of a kind: "2 MORE ENGINES"."""
    item = clause.items[at]
    if item.letter != "K":
        return 1
    before = plain(clause.text[clause.items[max(0, at - 2)].start : item.start])
    words = [word for word in before if word not in ("more", "additional", "addl", "als", "bls")]
    return COUNTS.get(words[-1], 1) if words else 1


def _is_coming(clause: Clause, start: int) -> bool:
    if _ELSEWHERE.search(clause.quote(0, len(clause.items))):
        return False
    status = next((i for i in clause.items[start:] if i.letter in _STATUS), None)
    if status and status.meaning in _NOT_COMING:
        return False
    # A denial after the status is of something else: "ON SCENE NO INJURIES".
    until = clause.items.index(status) if status else len(clause.items)
    return {"c", "f"}.isdisjoint(clause.letters) and "-" not in clause.letters[:until]
