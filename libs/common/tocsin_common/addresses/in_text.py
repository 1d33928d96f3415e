"""Picks the places out of a caller's words, or out of a page such as `FIRE 4 MILL ST CROSS OAK`."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from tocsin_common.addresses.comparing import compare_addresses
from tocsin_common.addresses.reading import NUMBER_LAST, read_address
from tocsin_common.addresses.words import (
    BOUNDS,
    CLOSING_TYPES,
    DIRECTIONS,
    FRACTION,
    ORDINAL,
    ROUTE_OWNERS,
    ROUTES,
    SENTENCE_WORDS,
    STREET_TYPES,
    word_set,
    words_of,
)

#: Only so much of a text is searched, so that a huge one stays fast.
SEARCHED_CHARACTERS = 2000

#: A number before one of these counts it, and is no house's.
_COUNTED = word_set(
    "CAR CARS VEHICLE VEHICLES VEH VEHS TRUCK TRUCKS PEOPLE PERSON PERSONS MAN MEN WOMAN WOMEN MALE"
    " MALES FEMALE FEMALES KIDS CHILDREN GUYS DOGS PATIENT PATIENTS VICTIMS SHOTS YEAR YEARS YR YRS"
    " YO YOM YOF MONTH MONTHS WEEKS DAYS HOUR HOURS MIN MINS MINUTE MINUTES AM PM OCLOCK FT FEET"
    " FOOT YARDS METRES METERS MILES MPH BLOCKS DOORS HOUSES STORY STOREY ALARM UNITS LANES TIMES"
    " INJURED HURT TRAPPED DEAD CALL CALLER HANGUP"
)
#: A number after one of these names it, and is no house's.
_NUMBERED = word_set(
    "ENGINE LADDER TRUCK MEDIC AMBULANCE RESCUE STATION UNIT CODE PRIORITY AGE AGED CHANNEL ZONE"
    " ROOM FL EXIT MM MP MARKER BUS"
)
#: Words for what happened, which stand beside a street's name and are no part of it.
_EVENTS = word_set(
    "FIRE SMOKE CRASH ACCIDENT COLLISION MVA MVC ALARM LEAK FIGHT THEFT ROBBERY BURGLARY ASSAULT"
    " INJURY INJURIES PAIN FALL FELL HIT BLOCKED BLOCKING CLOSED FLOODED FLOODING LYING RUNNING"
    " WALKING DRIVING PARKED BURNING STUCK ICY BUSY LEFT RIGHT SLOW FAST CROSS CORNER INTERSECTION"
    " TRAFFIC MID BIKE BUS TURN"
)
_NOT_A_NAME = SENTENCE_WORDS | _COUNTED - {"FT"} | _EVENTS
_NO_NAME_ALONE = _NOT_A_NAME | set(STREET_TYPES) | set(DIRECTIONS) | {"&", "/"}
_CUES = word_set("AT ON IN NEAR OUTSIDE BEHIND OF OPPOSITE ADDRESS LOC LOCATION ADDR ALONG")
_JOINS = word_set("& / AND AT CROSS X")
_HOME = re.compile(
    r"\b(?:(?:LIVES?|LIVING|RESIDES?) (?:AT|ON|IN)|CALLING FROM|HOME ADDRESS(?: IS)?)$"
)
_ELSEWHERE = re.compile(
    r"\b(?:(?:TAKEN|TRANSPORTED|HEADING|HEADED|FLED|RAN|COMING|CAME|BACK) (?:FROM|TO|TOWARDS?)"
    r"|NOT(?: AT| ON)?)(?: THE)?$"
)
_MILE = re.compile(r"(?:(?:AT|NEAR|&|,) )?(?:THE )?(?:MM|MP|MILE ?(?:MARKER|POST)|MILE) [\d.]+")
_NUMBER = re.compile(r"[1-9][0-9]{0,5}[A-Z]?(?:-[0-9]+)?")
_PIECE = re.compile(
    r"\d+\.\d+|\b[13]/[24]\b|\d+-\d+\b|\b[NSEW]/B\b|[^\W_]+(?:['\u2019][^\W_]+)?|[&@/,;:!?#\n]|\."
)


#: Where it happened; where someone lives or calls from; where someone went, or it did not happen.
SCENE, HOME, ELSEWHERE = 0, 1, 2


class Word(NamedTuple):
    spelled: str
    start: int
    end: int


class Mention(NamedTuple):
    """A place as it stands in the text."""

    text: str
    #: What the words say of it: `SCENE`, `HOME` or `ELSEWHERE`.
    role: int
    #: Words that only a map could confirm, such as `1200 Madison`, with no `at` before them.
    doubtful: bool = False


#: Whether words in their standard spelling are the name of one of the map's streets.
KnowsStreet = Callable[[str], bool]


def address_in_text(words: str | None) -> str | None:
    """The one spot that they name, as it was written. None if they name none, or several."""
    return _only_spot(words[:SEARCHED_CHARACTERS]) if words else None


@lru_cache(maxsize=1024)
def _only_spot(words: str) -> str | None:
    said = mentions(words)
    role = min([HOME, *(each.role for each in said)])
    spots = [each for each in said if each.role == role and read_address(each.text).is_spot]
    # A house is often followed by its cross streets.
    spots = [each for each in spots if read_address(each.text).number] or spots
    if spots and all(compare_addresses(spots[0].text, each.text) == "same" for each in spots[1:]):
        return spots[0].text
    return None


def words_in(text: str) -> list[Word]:
    """Its words in their standard spelling. The end of a sentence or a clause is a comma."""
    words: list[Word] = []
    for found in _PIECE.finditer(text, 0, SEARCHED_CHARACTERS):
        if found[0] == "." and words and words[-1].end - words[-1].start <= 4:
            last = words[-1].spelled
            if len(last) == 1 or last in ("MT", "FT", "JR", "UNIT") or last in STREET_TYPES:
                continue
        words += [Word(each, *found.span()) for each in _spelled(found[0][:60])]
    return words


@lru_cache(maxsize=8192)
def _spelled(piece: str) -> list[str]:
    return words_of(piece) or [","]


def may_be_a_name(word: str) -> bool:
    return word.isalpha() and word not in _NOT_A_NAME


def role_of(spelled: list[str], start: int) -> int:
    """Of the place that begins at that word."""
    before = " ".join(spelled[max(start - 4, 0) : start])
    return ELSEWHERE if _ELSEWHERE.search(before) else HOME if _HOME.search(before) else SCENE


def mentions(text: str, knows: KnowsStreet | None = None) -> list[Mention]:
    """Each house, block, corner, mile marker and bare street, in order."""
    words = words_in(text)
    scanner = _Scanner([word.spelled for word in words], knows)
    return [
        Mention(text[words[start].start : words[end - 1].end], role_of(scanner.words, start), doubt)
        for start, end, doubt in scanner.spans()
    ]


class _Scanner:
    """Each method takes the index of a word, and gives the index after what it finds, or 0."""

    def __init__(self, words: list[str], knows: KnowsStreet | None) -> None:
        self.words = words
        self._knows = knows

    def spans(self) -> Iterator[tuple[int, int, bool]]:
        at = 0
        while at < len(self.words):
            cued = at == 0 or self._word(at - 1) in _CUES or self._word(at - 2) in _CUES
            if end := self._house(at) or self._corner(at) or self._marker(at):
                typed = any(map(_marks_a_street, self.words[at:end]))
                yield at, self._with_postal_code(self._with_flat(end)), not (cued or typed)
            elif self._word(at - 1) in _CUES and (end := self._typed_street(at)):
                yield at, end, False
            at = end or at + 1

    def _word(self, at: int) -> str:
        return self.words[at] if 0 <= at < len(self.words) else ","

    def _is_name(self, at: int) -> bool:
        word = self._word(at)
        return may_be_a_name(word) or ORDINAL.fullmatch(word) is not None

    def _directions(self, end: int) -> int:
        while self._word(end) in BOUNDS or (
            self._word(end) in DIRECTIONS and self._word(end + 1) not in ("OF", "SIDE", "END")
        ):
            end += 1
        return end

    def _typed_street(self, at: int) -> int:
        """A street that can be told by its form."""
        end = at + (self._word(at) in BOUNDS or self._word(at) in DIRECTIONS)
        route = end + (self._word(end) in ROUTE_OWNERS and self._word(end + 1) in STREET_TYPES)
        if (route > end or self._word(route) in ROUTES) and self._word(route + 1).isdigit():
            return self._directions(route + 2)
        if self._word(end).isdigit() and self._word(end + 1) in ("ST", "AVE"):
            return 0 if self._word(end + 2) in STREET_TYPES else self._directions(end + 2)
        if self._is_name(at) and len(self.words[at]) > 6 and NUMBER_LAST.fullmatch(self.words[at]):
            return at + 1
        for end in range(at + 1, at + 6):
            if not self._is_name(end - 1):
                break
            if self._word(end) in STREET_TYPES and self._word(end) not in ("ROW", "PATH", "EXT"):
                saint = self.words[end] == "ST" and self._word(end + 2) in CLOSING_TYPES
                if self._word(end + 1) not in CLOSING_TYPES and not (
                    saint and self._is_name(end + 1)
                ):
                    return self._directions(end + 1)
        return at + 1 if self._word(at) == "BROADWAY" else 0

    def _known_street(self, at: int) -> int:
        if self._knows and self._word(at)[0].isalnum():
            for end in range(min(at + 5, len(self.words)), at, -1):
                name = self.words[at:end]
                whole = (
                    len(name) > 1 and name[-1] in CLOSING_TYPES and name[0] not in SENTENCE_WORDS
                )
                may_name = "," not in name and (whole or not _NO_NAME_ALONE.issuperset(name))
                if may_name and self._knows(" ".join(name)):
                    return end
        return 0

    def _street(self, at: int) -> int:
        return max(self._typed_street(at), self._known_street(at))

    def _house(self, at: int) -> int:
        word = self._word(at)
        if not word[0].isdigit():
            if not _NUMBER.fullmatch(self._word(at + 1)) and not self._knows:
                return 0
            end = self._known_street(at) or (NUMBER_LAST.fullmatch(word) and self._typed_street(at))
            if (
                not end
                or not _NUMBER.fullmatch(self._word(end))
                or self.words[end - 1] in STREET_TYPES
            ):
                return 0
            return 0 if self._word(end + 1) in _COUNTED or self._street(end + 1) else end + 1
        if self._word(at + 1) == "BLK":
            return self._street(at + 2 + (self._word(at + 2) == "OF"))
        if not _NUMBER.fullmatch(word) or self._word(at - 1) in _NUMBERED | ROUTES:
            return 0
        start = at + 1 + bool(FRACTION.fullmatch(self._word(at + 1)))
        counts = self._word(start) in _COUNTED - {"FT"}
        return 0 if counts and self._word(start + 1) not in CLOSING_TYPES else self._street(start)

    def _corner(self, at: int) -> int:
        said = self._word(at - 1) == "OF" and self._word(at - 2) in ("CORNER", "INTERSECTION")
        first = self._street(at)
        join = first or (at + 1 if self._is_name(at) else 0)
        if not join or self._word(join) not in _JOINS:
            return 0
        start = join + 1 + (self._word(join) == "CROSS" and self._word(join + 1) in ("ST", "OF"))
        second = self._street(start)
        end = second or (start + 1 if self._is_name(start) else 0)
        if not end or (first and second) or said:
            return end
        # A name with no type is taken for a street only where little else can be meant.
        numbered = any(ORDINAL.fullmatch(word) for word in self.words[at:end])
        cued = self._word(at - 1) in ("AT", "ON", "NEAR") and self._word(end) != "FL"
        if self._word(join) in ("AND", "AT"):
            ends = self._word(end) == "," or self._word(end) in SENTENCE_WORDS
            return (
                end if cued and ends and (numbered or second) and self._word(join) == "AND" else 0
            )
        return end if first or second or (cued and numbered) else 0

    def _marker(self, at: int) -> int:
        if end := self._street(at):
            found = _MILE.match(" ".join(self.words[end : end + 5]))
            return end + len(found[0].split()) if found else 0
        if self._word(at) in ("MM", "MP", "MILE", "MILEPOST") and (
            found := _MILE.match(" ".join(self.words[at : at + 3]))
        ):
            end = at + len(found[0].split())
            return self._street(end + (self._word(end) in ("ON", "OF")))
        return 0

    def _with_flat(self, end: int) -> int:
        at = end + (self._word(end) == ",")
        name = self._word(at + 1)
        if (
            self._word(at) in ("UNIT", "FLAT")
            and name.isalnum()
            and (len(name) == 1 or not name.isalpha())
        ):
            return at + 2
        return end

    def _with_postal_code(self, end: int) -> int:
        at = end + (self._word(end) == ",")
        return at + 1 if len(self._word(at)) == 5 and self._word(at).isdigit() else end


def _marks_a_street(word: str) -> bool:
    return word in STREET_TYPES or word in ROUTES or NUMBER_LAST.fullmatch(word) is not None
