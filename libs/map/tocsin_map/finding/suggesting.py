"""Completes an address whose last word is still being typed."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from tocsin_common.addresses import Address, read_address
from tocsin_common.addresses.streets import street_name
from tocsin_common.addresses.words import DIRECTIONS, STREET_TYPES, fold, is_number
from tocsin_map.finding.corners import corner_matches
from tocsin_map.finding.names import Named
from tocsin_map.finding.results import Match
from tocsin_map.finding.search import Search
from tocsin_map.finding.spellings import key_of
from tocsin_map.finding.tables import spell_landmark

_MOST_NAMES = 30


def completions(search: Search, typed: str) -> Iterator[Match]:
    address = read_address(typed, number_last=search.gazetteer.number_last)
    words = fold(typed).split()
    if not address.streets or not words:
        return
    if words[-1] in ("&", "AND", "/", "@", "AT") or words[-1][-1] in "&/@":
        yield from _corners(search, address.streets[0], None)
    elif len(address.streets) > 1:
        yield from _corners(search, address.streets[0], address.streets[1])
    else:
        yield from _on_streets(search, address, words)
    if len(spelled := spell_landmark(typed)) > 1:
        for cost, names in (
            (0.5, search.landmarks.starting(spelled)),
            (0.9, search.landmarks.holding(f" {spelled}")),
        ):
            for name in islice(names, 8):
                yield from search.landmarks.named(name, cost)


def _on_streets(search: Search, address: Address, words: list[str]) -> Iterator[Match]:
    readings = [address]
    if not address.number and len(words) > 1 and is_number(words[0]):
        # `12 St` may be the start of 12 State Rd.
        readings.append(Address(words[0], (" ".join(words[1:]),)))
    for reading in readings:
        for spelled in islice(_completed(search, reading.streets[0], reading.house), _MOST_NAMES):
            matches = search.matches(replace(reading, streets=(spelled,)), loosely=False)
            # A name that begins so comes before one that only holds such a word.
            cost = 0.4 if spelled.startswith(reading.streets[0]) else 0.6
            yield from (each.doubted(None, cost) for each in matches if each.cost < 0.3)


def _completed(search: Search, begun: str, number: int | None) -> Iterator[str]:
    """The standard spelling of each street whose name begins so, and that may have the number."""
    query = (
        "SELECT id, spelled FROM find_streets WHERE id IN (SELECT street FROM find_spellings"
        " WHERE key >= :start AND key < :start || '~' ORDER BY kind, key LIMIT 1000)"
        " AND (:number IS NULL OR EXISTS (SELECT 1 FROM find_houses WHERE street = find_streets.id"
        " AND number BETWEEN :number - 20 AND :number + 20) OR EXISTS (SELECT 1 FROM find_stretches"
        " WHERE street = find_streets.id AND low <= :number + 20 AND high >= :number - 20))"
        " ORDER BY spelled < :start, spelled"
    )
    *whole, last = begun.split()
    name = street_name(begun)
    starts = [
        key_of(name.core),
        key_of(begun.split()),
        "".join(name.core),
        last if last.isdigit() else "",
    ]
    if whole and any(word.startswith(last) for word in (*STREET_TYPES, *DIRECTIONS)):
        starts.append(key_of(street_name(" ".join(whole)).core))
    seen = set()
    for start in dict.fromkeys(filter(None, starts)):
        for id, spelled in search.gazetteer.rows_by_name(query, start=start, number=number):
            if id not in seen and _begins(spelled, whole, last):
                seen.add(id)
                yield spelled


def _begins(spelled: str, whole: list[str], last: str) -> bool:
    words = spelled.split()
    if key_of(words).startswith((key_of(whole) + last, key_of((*whole, last)))):
        return True
    ends = {short for long, short in (STREET_TYPES | DIRECTIONS).items() if long.startswith(last)}
    return set(whole) <= set(words) and any(
        key_of([word]).startswith(last) or word.startswith(last) or (whole and word in ends)
        for word in words
        if word not in whole
    )


def _corners(search: Search, first: str, begun: str | None) -> list[Match]:
    """Of the first street with each street that begins so, or with every street that it meets."""
    named = (search.names.exact(first) or search.names.similar(first))[:4]
    query = (
        "SELECT DISTINCT id, spelled FROM find_ends one JOIN find_ends other USING (lat, lon)"
        " JOIN find_streets ON id = other.street WHERE one.street = ? ORDER BY spelled"
    )
    *whole, last = (begun or "").split() or [""]
    meeting = {
        id: Named(id, 0.4)
        for each in named
        for id, spelled in search.gazetteer.rows(query, each.street)
        if _begins(spelled, whole, last)
    }
    return corner_matches(search.gazetteer, [named, list(meeting.values())[:_MOST_NAMES]])
