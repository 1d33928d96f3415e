"""The finder of one centre: its own lists first, then its map."""

import re
import threading
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from rapidfuzz.distance import OSA

from tocsin_common.addresses import Address, read_address
from tocsin_common.addresses.reading import LONGEST_ADDRESS
from tocsin_common.addresses.words import CARDINALS, spell
from tocsin_common.centre import Centre
from tocsin_common.geometry import Position
from tocsin_map.finding.gazetteer import Gazetteer
from tocsin_map.finding.in_words import locate_in_words
from tocsin_map.finding.nearest import cross_streets, nearest_address
from tocsin_map.finding.own_places import own_gazetteer
from tocsin_map.finding.results import Located, Match, Suggestion, decide
from tocsin_map.finding.search import Search, is_settled
from tocsin_map.finding.suggesting import completions
from tocsin_map.finding.tables import spell_landmark
from tocsin_map.map_file import MapFile, map_of


class Finder:
    """It may be used from several threads."""

    def __init__(self, centre: Centre, map_file: MapFile | None) -> None:
        self._own = Search(own_gazetteer(centre))
        self._map = map_file and Search(Gazetteer(lambda: map_file.db, "the map"))
        self.searches = [self._own, *([self._map] if self._map else [])]
        self._locate = lru_cache(1024)(self._locate_afresh)

    def locate(
        self, text: str, *, town: str | None = None, postal_code: str | None = None
    ) -> Located:
        """The place that an address names. A sentence that holds one will do."""
        found = self.locate_address(text, town=town, postal_code=postal_code)
        if found.position or len(text.split(maxsplit=3)) < 3:
            return found
        # A part of the words is no surer than all of them, if those named something.
        if found.candidates and read_address(text).is_spot:
            return found
        within = self.locate_in_text(text, town=town, postal_code=postal_code)
        return within if within.position or (within.candidates and not found.candidates) else found

    def locate_address(
        self, text: str, *, town: str | None = None, postal_code: str | None = None
    ) -> Located:
        """As `locate`, but all of the text is taken for the address."""
        if len(text) > LONGEST_ADDRESS:
            return Located("it is too long to be an address")
        return self._locate(text, town and town[:100], postal_code and postal_code[:20])

    def locate_in_text(
        self, words: str, *, town: str | None = None, postal_code: str | None = None
    ) -> Located:
        """The place that a caller's words name, if they name only one."""
        return locate_in_words(
            words,
            self.searches,
            lambda it: self.locate_address(it, town=town, postal_code=postal_code),
        )

    def suggest(self, typed: str, limit: int = 8) -> list[Suggestion]:
        """What an address that is still being typed may become, the likeliest first."""
        if not typed.strip() or len(typed) > LONGEST_ADDRESS:
            return []
        matches = [match for search in self.searches for match in completions(search, typed)]
        whole = self._matches(typed, None, None)
        matches += [each for each in whole if not each.doubt] if matches else whole
        best: dict[tuple[str, float, float], Match] = {}
        for each in sorted(matches, key=lambda each: each.cost):
            lat, lon = each.position
            best.setdefault((each.full_address, round(lat, 2), round(lon, 2)), each)
        return [self._suggestion(each) for each in list(best.values())[:limit]]

    def address_at(
        self, position: Position, *, with_cross_streets: bool = True
    ) -> Suggestion | None:
        """The nearest house, corner or stretch of street, if one lies within 200 m."""
        found = (
            nearest_address(search.gazetteer, position)
            for search in self.searches
            if search.gazetteer.names
        )
        match = min(filter(None, found), key=lambda each: each.cost, default=None)
        return self._suggestion(match, with_cross_streets) if match else None

    def street_names(self) -> list[str]:
        return sorted({name for each in self.searches for name in each.gazetteer.names.values()})

    def landmark_names(self) -> list[str]:
        query = "SELECT DISTINCT name FROM find_landmarks"
        return [name for each in self.searches for (name,) in each.gazetteer.rows(query)]

    def _suggestion(self, match: Match, with_cross_streets: bool = True) -> Suggestion:
        cross: tuple[str, ...] = ()
        if self._map and with_cross_streets and match.is_spot and " & " not in match.address:
            cross = cross_streets(self._map.gazetteer, match.address, match.position)
        return Suggestion(
            match.full_address, match.position, cross, match.postal_code, match.is_spot
        )

    def _locate_afresh(self, text: str, town: str | None, code: str | None) -> Located:
        address = read_address(text)
        where = "the map" if self._map else "the centre's own list, and it has no map"
        unknown = f"no such place is on {where}" if address.streets else "it names no place"
        if self._map and address.is_corner and all(map(self._map.names.exact, address.streets)):
            unknown = "those streets do not meet on the map"
        return decide(self._matches(text, town, code), unknown)

    def _matches(self, text: str, town: str | None, code: str | None) -> list[Match]:
        """Each way of searching assumes more than the one before, and is tried only if need be."""
        matches: list[Match] = []
        for loosely in (False, True):
            for search in self.searches:
                for address in _readings(search, text):
                    stated = address.town or (town and spell(town)), address.postal_code or code
                    found = search.matches(address, loosely)
                    found = [_respelt(each) for each in found] if loosely else found
                    matches += (search.in_locality(each, *stated) for each in found)
                named = self._named(search, text, loosely)
                if any(not each.is_spot and each.cost < 1 for each in matches):
                    # A bus stop or a shop is often named after its street.
                    named = [each.doubted("it is also a street's name", 1) for each in named]
                matches += named
                # The centre's own word on a place overrules the map.
                if any(each.cost == 0 and not each.doubt for each in matches):
                    return matches
            if is_settled(matches):
                break
        return matches

    def _named(self, search: Search, text: str, loosely: bool) -> list[Match]:
        address = read_address(text)
        names = [spell_landmark(text)]
        if not address.number and address.mile is None:
            head = " ".join(address.streets).removeprefix("THE ")
            names += f"{head} {address.rest}".strip(), head
        # A map may have a point for a town, but a town is no spot.
        towns = () if search is self._own else search.towns.values()
        names = [name for name in dict.fromkeys(names) if name and name not in towns]
        if not loosely:
            return next(filter(None, map(search.landmarks.named, names)), [])
        if address.is_spot:
            return []
        return [match for name in names for match in search.landmarks.similar(name)]


def _respelt(match: Match) -> Match:
    return replace(match, why=f"{match.why}, taking the closest spelling")


def _readings(search: Search, text: str) -> Iterator[Address]:
    """The plain reading, and those that only a gazetteer can confirm."""
    readings = [read_address(text)]
    if not readings[0].is_spot:
        readings += (read_address(each) for each in _with_number_in_figures(text))
        readings.append(read_address(text, number_last=True))
        if found := re.fullmatch(r"\s*([0-9]+)\s+(\w+\s+\w)\s*", text):
            # 100 Avenue N.
            readings.append(Address(found[1], (spell(found[2]),)))
    if block := _as_block(text):
        readings.append(read_address(block))
    for address in dict.fromkeys(readings):
        if address.streets and (address.is_spot or address is readings[0]):
            yield address
            yield from search.other_readings(address)


def _as_block(text: str) -> str | None:
    """With a misspelt `block of` put right."""
    if found := re.match(r"\s*([0-9]*0) ?(.*)", text):
        for length in (9, 8, 10):
            if OSA.distance(found[2][:length].lower(), "block of ") == 1:
                return f"{found[1]} block of {found[2][length:]}"
    return None


def _with_number_in_figures(text: str) -> Sequence[str]:
    """`Sixty-two Spruce St` and `One Broadway`, which may also be names of streets."""
    words = text.upper().replace("-", " ").split()
    figures, at = "", 0
    while at < len(words) - 1 and (words[at] in CARDINALS or (at and words[at] == "HUNDRED")):
        value = CARDINALS.get(words[at], 0)
        ends_tens = at and (
            words[at - 1] == "HUNDRED" or CARDINALS[words[at - 1]] >= 20 > value + 10
        )
        figures = str(int(figures) + value) if ends_tens else f"{figures}{value or '00'}"
        at += 1
    return [" ".join([figures, *words[at:]])] if figures else []


_finders: dict[int, tuple[Centre, Finder]] = {}
_building = threading.Lock()


def finder_of(centre: Centre) -> Finder:
    """Built once. The centre is held with it, so that no other can take its identity."""
    if id(centre) not in _finders:
        with _building:
            if id(centre) not in _finders:
                _finders[id(centre)] = centre, Finder(centre, map_of(centre))
    return _finders[id(centre)][1]
