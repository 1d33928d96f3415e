"""Tells which of an alarm's words name a street or a landmark, and so say nothing of the call.

A name that the map knows is passed over whole. One that is only guessed at, from the form of the
words, hides a single word at most, and seldom an urgent one.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache

from tocsin_common.addresses import address_in_text, read_address
from tocsin_common.addresses.words import DIRECTIONS, STREET_TYPES
from tocsin_common.centre import Centre
from tocsin_language.alarms.matching import NAME, Matcher, Sense, urgency_of
from tocsin_language.phrases import Match
from tocsin_language.words import BREAK, Reading, tokens

_LONGEST = 6
_TYPES = frozenset(map(str.lower, STREET_TYPES))
#: Unlike "road" and "drive", these are no words of a sentence.
_PLAIN_TYPES = frozenset(["rd", "ave", "av", "avenue", "blvd", "boulevard", "ln", "ct", "pkwy"])
_SPANISH_TYPES = frozenset(["calle", "avenida", "camino", "paseo", "callejon", "camto"])
_DIRECTIONS = frozenset(map(str.lower, DIRECTIONS))
_BEFORE_LANDMARK = frozenset(["at", "near", "outside", "inside", "behind", "in", "by", "en"])
_BEFORE_STREET = _BEFORE_LANDMARK | {"on", "off", "onto", "along", "&", "/", "between", "calle"}
_AFTER_STREET = frozenset([*".,;!?\n|()-&/", "at", "near", "and", "in", "by", "apt", "y"])


def _without_type(name: str) -> tuple[str, ...]:
    """Its own words: "wreck lead" of "N Wreck Lead Rd"."""
    words = [word for word in tokens(name) if word != BREAK]
    for ends, at in ((_DIRECTIONS, -1), (_TYPES, -1), (_DIRECTIONS, 0)):
        if len(words) > 1 and words[at] in ends:
            del words[at]
    return tuple(words)


class PlaceNames:
    def __init__(self, streets: Iterable[str] = (), landmarks: Iterable[str] = ()) -> None:
        self._streets = {" ".join(_without_type(name)) for name in streets}
        self._landmarks = {" ".join(tokens(name)).removeprefix("the ") for name in landmarks}
        self._starts = {name.partition(" ")[0] for name in self._streets | self._landmarks}

    def hide(self, written: list[str], is_call: Callable[[str], bool]) -> None:
        """Replaces each token of a name. `is_call` tells of a name such as "Gas Leak"."""
        if self._starts.isdisjoint(written):
            return
        spans = [span for at in range(len(written)) for span in self._spans(written, at, is_call)]
        for start, end in spans:
            written[start:end] = [NAME] * (end - start)

    def _spans(
        self, written: list[str], at: int, is_call: Callable[[str], bool]
    ) -> Iterator[tuple[int, int]]:
        if written[at] not in self._starts or at == 0:
            return
        lead = written[at - 1]
        if lead == "the" or lead in _DIRECTIONS:
            lead = written[at - 2]
        for end in range(at + 1, min(at + _LONGEST + 1, len(written))):
            name, is_long = " ".join(written[at:end]), end - at > 1
            is_led = name in self._landmarks and lead in _BEFORE_LANDMARK
            if name in self._streets:
                is_led = is_led or lead in _BEFORE_STREET or lead.isdigit()
                # Not "car fire road blocked", though the town has a Fire Road.
                is_plain = is_long or lead.isdigit() or written[end] in _PLAIN_TYPES
                if written[end] in _TYPES and (is_plain or written[end + 1] in _AFTER_STREET):
                    yield at, end
            if is_led and is_long and not is_call(name):
                yield at, end


def names_of(centre: Centre) -> PlaceNames:
    """Those of its map and of its own lists."""
    intake = centre.intake
    if not (centre.map or intake.addresses or intake.addresses_file or centre.sites):
        return PlaceNames()
    # Only a centre with places pays for loading the finder.
    from tocsin_map.finding.finder import finder_of

    finder = finder_of(centre)
    return PlaceNames(finder.street_names(), finder.landmark_names())


def repeats_address(written: Sequence[str], address: str | None) -> bool:
    """Whether the alarm's words may name its own street. If not, its address changes no typing."""
    return bool(address) and not _lettered(address or "").isdisjoint(written)


def _lettered(address: str) -> set[str]:
    return {word for word in tokens(address[:200]) if word.isalpha()} - _TYPES


@lru_cache(256)
def _streets_in(address: str) -> tuple[PlaceNames, bool]:
    """And whether it is a house or a corner. Anything less may be a sentence in the wrong field."""
    read = read_address(address)
    return PlaceNames(read.streets), read.is_spot


def hide_own_street(written: list[str], address: str, is_call: Callable[[str], bool]) -> set[int]:
    """Hides the street of a house. Of a vaguer address, it gives the tokens that may be a name."""
    names, is_spot = _streets_in(address)
    hidden = written if is_spot and address[0].isdigit() else written.copy()
    names.hide(hidden, is_call)
    return {index for index, token in enumerate(hidden) if token == NAME}


def hide_spanish_streets(written: list[str]) -> None:
    """The last word of "Calle del Fuego" and "Camino de los Muertos"."""
    if _SPANISH_TYPES.isdisjoint(written):
        return
    for at in range(len(written) - 3):
        if written[at] in _SPANISH_TYPES and written[at + 1] in ("de", "del"):
            name = at + 2 + (written[at + 2] in ("la", "las", "los"))
            if written[name] != BREAK:
                written[name] = NAME


class StreetGuesser:
    """Knows a street by its form alone."""

    def __init__(self, matcher: Matcher) -> None:
        self._leads = matcher.members("street-lead")
        self._suffixes = matcher.members("street-suffix")
        self._endings = matcher.members("street-ending")
        self._links = matcher.members("link") | {BREAK}

    def names_a_street(
        self, match: Match[Sense | None], reading: Reading, text: str, maybe: set[int]
    ) -> bool:
        """True for "at 40 Smoke Rise Dr" and "Battery Ave, ...", but not for "smoke Main St"."""
        if match.first != match.last:
            return False
        words = reading.words
        lead, after = words[match.first - 1], words[match.last + 1 : match.last + 3]
        if after[0] in self._endings and after[1] in self._links:
            return True
        entry = match.meaning.entry if match.meaning else None
        urgency = urgency_of(entry) if entry else 0
        if urgency == 5:
            # In "apt 12 stabbing Main St", a missed life costs more than a false type.
            return bool(lead in self._leads and after[0] in self._suffixes)
        if urgency < 4 and reading.origins[match.first] in maybe:
            return True
        if after[0] in self._links or self._suffixes.isdisjoint(after):
            return False
        if lead in self._leads or (lead.isdigit() and len(lead) > 1):
            return True
        return urgency < 4 and self._is_in_address(reading, reading.origins[match.first], text)

    def _is_in_address(self, reading: Reading, at: int, text: str) -> bool:
        """As in "5 Old Wreck Lead Rd" and "Main St & Wreck Lead Rd"."""
        before = [BREAK, *reading.tokens[:at]][-2:]
        if before[1] in ("&", "/", "and") and before[0] in _PLAIN_TYPES | {"st", "dr", "street"}:
            return True
        spot = address_in_text(text)
        return bool(spot and read_address(spot).number and reading.tokens[at] in tokens(spot))
