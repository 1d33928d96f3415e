"""Finds the place that a caller's words name, among all else that they say."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from tocsin_common.addresses import read_address
from tocsin_common.addresses.in_text import (
    ELSEWHERE,
    HOME,
    SCENE,
    Mention,
    Word,
    may_be_a_name,
    mentions,
    role_of,
    words_in,
)
from tocsin_common.addresses.streets import street_name
from tocsin_common.addresses.words import spell, word_set
from tocsin_common.geometry import distance_m
from tocsin_map.finding.landmarks import is_telling
from tocsin_map.finding.results import MOST_CANDIDATES, Located
from tocsin_map.finding.search import Search

NO_PLACE = Located("the words name no place")

_AT = word_set("AT IN INSIDE OUTSIDE NEAR BEHIND BY OPPOSITE")
_TOWN = re.compile(r"(?:,| in) ([A-Z][a-z]+(?: [A-Z][a-z]+)?)(?:,? [A-Z]{2})?\s*(?:[.,]|$)")
_MOST_MENTIONS = 6
#: A house and its cross streets, or a landmark and its address, are one place.
_ONE_PLACE_M = 300.0


def locate_in_words(
    text: str, searches: Sequence[Search], locate: Callable[[str], Located]
) -> Located:
    mapped = [each for each in searches if each.gazetteer.names]
    knows = (lambda name: any(each.names.knows(name) for each in mapped)) if mapped else None
    streets = list(dict.fromkeys(mentions(text, knows)))[:_MOST_MENTIONS]
    spots = [each for each in streets if _is_spot(each, searches)]
    if all(each.doubtful or each.role != SCENE for each in spots):
        spots += islice(_landmarks(text, searches), _MOST_MENTIONS)
    bare = [each for each in streets if each not in spots and each.role == SCENE]
    firm = [each for each in spots if not each.doubtful]
    chosen = [each for each in firm if each.role == SCENE] or bare
    chosen = chosen or [each for each in firm if each.role == HOME] or spots
    if not chosen:
        return NO_PLACE
    found = [_located(each, text, searches, locate) for each in chosen]
    # A house is often followed by cross streets, of which the map may know nothing.
    houses = [it for each, it in zip(chosen, found, strict=True) if read_address(each.text).number]
    best = (houses or found)[0]
    others = [each for each in found if each.position or each in houses or not houses]
    if len(found) == 1 or (
        best.position
        and all(
            it.position and distance_m(best.position, it.position) <= _ONE_PLACE_M for it in others
        )
    ):
        return best
    candidates = [each.candidates[0] for each in found if each.candidates]
    candidates += (candidate for each in found for candidate in each.candidates)
    places = " and ".join(f'"{each.text}"' for each in chosen[:2])
    ranked = tuple(dict.fromkeys(candidates))[:MOST_CANDIDATES]
    return Located(f"the words name both {places}", candidates=ranked, said=best.said)


def _is_spot(mention: Mention, searches: Sequence[Search]) -> bool:
    address = read_address(
        mention.text, number_last=any(it.gazetteer.number_last for it in searches)
    )
    return address.is_spot or address.may_be_one_street


def _located(
    mention: Mention, text: str, searches: Sequence[Search], locate: Callable[[str], Located]
) -> Located:
    after = text[text.find(mention.text) + len(mention.text) :][:60]
    town = _town_in(after, searches)
    found = locate(f"{mention.text}, {town}" if town else mention.text)
    if mention.doubtful or mention.role == ELSEWHERE:
        why = f'the words hold "{mention.text}", but do not say that it happened there'
        return Located(why, candidates=found.candidates)
    if found.position and not town and _may_be_cut_short(mention, after, text):
        why = f'"{mention.text}" may be only the start of a name that is not on the map'
        return Located(why, candidates=found.candidates, said=mention.text)
    return replace(found, why=f'the words say "{mention.text}": {found.why}', said=mention.text)


def _may_be_cut_short(mention: Mention, after: str, text: str) -> bool:
    """As `100 Oak` is in `100 Oak Grove`."""
    address, more = read_address(mention.text), re.match(r" ([^\W\d_]+)", after)
    if not more or not address.number or address.number_last or address.flat or address.postal_code:
        return False
    if street_name(address.streets[0]).type or not may_be_a_name(spell(more[1])):
        return False
    return more[1][0].isupper() or text.strip().startswith(mention.text)


def _town_in(after: str, searches: Sequence[Search]) -> str | None:
    """The town that follows a place: one on the map, or a name that ends the sentence."""
    words = " ".join(word.spelled for word in words_in(after)).lstrip(", ").removeprefix("IN ")
    towns = (town for each in searches for town in each.towns.values())
    known = max((town for town in towns if f"{words} ".startswith(f"{town} ")), default=None)
    named = _TOWN.match(after)
    return known or (named[1] if named else None)


def _landmarks(text: str, searches: Sequence[Search]) -> Iterator[Mention]:
    words = words_in(text)
    spelled = [word.spelled for word in words]
    at = 0
    while at < len(words):
        before = [word for word in spelled[max(at - 3, 0) : at] if word != "THE"]
        cued = bool(before) and (
            before[-1] in _AT or before[-2:] in (["FRONT", "OF"], ["ACROSS", "FROM"])
        )
        end, whole = _landmark_end(spelled, at, searches)
        name = text[words[at].start : words[end - 1].end] if end else ""
        # One word may be an everyday one, unless it is written as a name.
        proper = end - at > 1 or (name[:1].isupper() and at > 0)
        if end and is_telling(" ".join(spelled[at:end])) and proper and (whole or cued):
            if whole or not _goes_on(text, words, end):
                opens = at == 0 or spelled[at - 1] == ","
                yield Mention(name, role_of(spelled, at), not (cued or opens))
            at = end
        else:
            at += 1


def _goes_on(text: str, words: list[Word], end: int) -> bool:
    """Whether more of a name follows, as `Bakery` does in `at Garfield Bakery`."""
    return end < len(words) and text[words[end].start].isupper() and words[end].spelled != "I"


def _landmark_end(spelled: list[str], at: int, searches: Sequence[Search]) -> tuple[int, bool]:
    """The end of the longest words that begin a landmark's name, and whether they are all of it."""
    best = (0, False)
    for search in searches:
        words: list[str] = []
        for end, word in enumerate(spelled[at : at + 8], at + 1):
            if words and word in ("AND", "&"):
                continue
            start = " ".join(words := [*words, word])
            first = next(search.landmarks.starting(start), "")
            if first != start and not first.startswith(f"{start} "):
                break
            if first == start or not best[1]:
                best = max(best, (end, first == start))
    return best
