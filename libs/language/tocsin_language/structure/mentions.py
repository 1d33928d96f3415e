"""The units, agencies and kinds of resource that a clause names, and what each can be sent as."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from tocsin_common.centre import Centre
from tocsin_language.phrases import Phrasebook
from tocsin_language.structure.reading import Clause, ClauseReader, Item
from tocsin_language.structure.spelling import TOKEN, fold, plain

#: The letter of an item that is a kind of resource, however the clause's reader took its words.
KIND = "K"
_AGENCY_FOR = {"fire": "fire-department", "medical": "ems", "police": "police"}


class Party(NamedTuple):
    name: str
    #: Its name, and every kind and agency whose place it can take.
    fills: frozenset[str]
    #: Whether it is one unit or person, which can be in only one place.
    single: bool = False


class Mentions:
    def __init__(self, centre: Centre) -> None:
        self._reader = reader = ClauseReader(centre)
        self.pack = pack = reader.pack
        self._kinds: Phrasebook[str] = Phrasebook(plain, pack.classes)
        for table in (pack.wanted, pack.answer_words):
            for kind, phrases in table.items():
                self._kinds.add(phrases, kind)
        for own in {word for u in centre.units for word in (u.type, *u.serves_as, *u.tools)}:
            if (words := " ".join(re.findall(r"[^\W_]+", own))) and self._kind(own) == own.lower():
                self._kinds.add((words, f"{words}s"), own.lower())
        self._counts_as = {name: set(others) for name, others in pack.counts_as.items()}
        for id, names in pack.agencies.items():
            # An agency that the centre lists goes by the centre's id.
            if (listed := reader.agencies.resolve(names[0])) and listed != id:
                self._counts_as.setdefault(id, set()).add(listed)
                self._counts_as.setdefault(listed, set()).add(id)
        self._agencies = {*pack.agencies, *(each.id for each in centre.agencies)}
        self._services = {
            each.id: {_AGENCY_FOR[name] for name in each.services if name in _AGENCY_FOR}
            for each in centre.agencies
        }
        self._roster = {u.id: (u.agency, (u.type, *u.serves_as, *u.tools)) for u in centre.units}
        self._roster |= {r.id: (r.agency, (r.designation or "",)) for r in centre.responders}
        self._desks = {each.id for each in centre.dispatchers}

    def clauses(self, text: str) -> list[Clause]:
        """In these, each kind of resource is one item."""
        return [self._with_kinds(clause) for clause in self._reader.read(text)]

    def sender(self, sender: str | None) -> Party | None:
        """A dispatcher's desk is no party."""
        clauses = self.clauses(sender[:200]) if sender and sender not in self._desks else []
        if len(clauses) != 1 or clauses[0].letters not in ("N", "n", KIND):
            return None
        return self.party(clauses[0].items[0])

    def party(self, item: Item) -> Party:
        name = item.meaning
        if item.kind not in ("resource", "responder"):
            return Party(name, self._widened({name, *self._services.get(name, ())}))
        if listed := self._roster.get(name):
            agency, kinds = listed
            # An ambulance service's car answers for the service, and is no ambulance.
            employers = self._widened({agency, *self._services.get(agency, ())}) & self._agencies
            return Party(name, self._widened(map(self._kind, kinds)) | employers | {name}, True)
        letters = re.split(r"\d", name)[0]
        return Party(name, self._widened(self.pack.counts_as.get(letters, ())) | {name}, True)

    def _kind(self, text: str) -> str:
        words = plain(text)
        whole = [m for m in self._kinds.find(words) if (m.first, m.last + 1) == (0, len(words))]
        return whole[0].meaning if whole else text.lower()

    def _widened(self, names: Iterable[str]) -> frozenset[str]:
        found = set(names)
        while more := {other for name in found for other in self._counts_as.get(name, ())} - found:
            found |= more
        return frozenset(found)

    def _with_kinds(self, clause: Clause) -> Clause:
        items = clause.items
        tokens = list(TOKEN.finditer(clause.text, items[0].start, items[-1].end))
        for match in self._kinds.find([fold(token[0]) for token in tokens]):
            start, end = tokens[match.first].start(), tokens[match.last].end()
            # "LADDER 2" and "COUNTY AMBULANCE" are names.
            if not any(
                each.start <= start and end <= each.end and each.end - each.start > end - start
                for each in items
            ):
                items = [each for each in items if each.end <= start or end <= each.start]
                items.append(Item(KIND, match.meaning, start, end))
        items = sorted(items, key=lambda each: each.start)
        letters = "".join(each.letter for each in items)
        return clause._replace(items=items, letters=letters, marks=letters)
