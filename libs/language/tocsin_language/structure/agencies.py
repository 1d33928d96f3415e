"""One name for each agency, however it is spelt."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from tocsin_common.centre.roster import Agency
from tocsin_language.structure.pack import StructureWords
from tocsin_language.structure.spelling import Speller, name_words

_Name = tuple[str, ...]
#: What a centre lists comes before what follows by rule or stands in a pack.
_LISTED, _INFERRED = 0, 1
_LINKS = ("of", "and", "for")


class Found(NamedTuple):
    length: int
    #: None if the words fit two agencies equally well.
    id: str | None
    #: False for words that name an agency only where the grammar expects one, such as "fire".
    sure: bool


@dataclass
class _Node:
    next: dict[str, "_Node"] = field(default_factory=dict)
    ranks: dict[str, int] = field(default_factory=dict)


class Agencies:
    def __init__(self, own: Sequence[Agency], pack: StructureWords) -> None:
        self._ordinary = pack.members("ordinary")
        self._generic = pack.members("generic")
        self._root = _Node()
        self._words: set[str] = set()
        known = {id: set(map(name_words, names)) for id, names in pack.agencies.items()}
        claims: dict[str, set[str]] = {id: set() for id in known}
        for agency in own:
            names = {name_words(name) for name in (agency.name, *agency.aliases)} - {()}
            for name in (*names, name_words(agency.id)):
                self._add(name, agency.id, _LISTED)
            for name in names:
                for form in self._shorter(name):
                    self._add(form, agency.id, _INFERRED)
                    initials = "".join(word[0] for word in form if word not in _LINKS)
                    if len(initials) > 1 and initials not in self._ordinary:
                        self._add((initials,), agency.id, _INFERRED)
            for id, spellings in known.items():
                if any({name, self._bare(name)} & spellings for name in names):
                    claims[id].add(agency.id)
        for id, spellings in known.items():
            # An agency that the centre lists too goes by the centre's id.
            owner = min(claims[id]) if len(claims[id]) == 1 else id
            for name in spellings:
                self._add(name, owner, _INFERRED)
        self._speller = Speller(self._words, pack.abbreviations, self._ordinary)

    def _bare(self, name: _Name) -> _Name:
        while len(name) > 1 and name[-1] in self._generic:
            name = name[:-1]
        return name

    def _shorter(self, name: _Name) -> Iterator[_Name]:
        bare = self._bare(name)
        yield from (name, bare, tuple(word for word in bare if word not in _LINKS))
        for length in range(2, len(bare)):
            start = bare[:length]
            if start[-1] not in (*_LINKS, "county", "city") and start[0] not in self._generic:
                yield start

    def _add(self, name: _Name, id: str, rank: int) -> None:
        node = self._root
        for word in name:
            node = node.next.setdefault(word, _Node())
        node.ranks[id] = min(rank, node.ranks.get(id, rank))
        self._words.update(name)

    def at(self, words: Sequence[str], start: int) -> Found | None:
        """The longest name that begins at this word."""
        if self._root.next.keys().isdisjoint(self._speller.readings(words[start])):
            return None
        paths = [(self._root, 0)]
        found = None
        for at in range(start, len(words)):
            written = words[at]
            paths = [
                (node.next[word], slips + (word != written))
                for word in self._speller.readings(written)
                for node, slips in paths
                if word in node.next
            ]
            if not paths:
                break
            # A short word alone is too little to correct: COR is not the coroner.
            fits = sorted(
                (slips, rank, id)
                for node, slips in paths
                for id, rank in node.ranks.items()
                if at > start or not slips or len(written) > 4
            )
            if fits:
                best = {id for slips, rank, id in fits if (slips, rank) == fits[0][:2]}
                sure = at > start or not (fits[0][0] or written in self._ordinary)
                found = Found(at + 1 - start, best.pop() if len(best) == 1 else None, sure)
        if found:
            after = start + found.length
            if after < len(words) and words[after] in self._generic:
                return Found(found.length + 1, found.id, True)
        return found

    def resolve(self, text: str) -> str | None:
        """The agency that the whole of this text names."""
        words = name_words(text[:200])
        found = self.at(words, 0) if words else None
        if not found or found.length < len(words):
            return None
        return found.id if found.sure or words[0] not in self._ordinary else None
