"""Takes an address apart: a house, a block, a corner or a mile marker, and what follows it."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from tocsin_common.addresses.streets import (
    is_only_type,
    route_end,
    spell_street,
    street_end,
    street_name,
)
from tocsin_common.addresses.words import (
    BOUNDS,
    CLOSING_TYPES,
    DIRECTIONS,
    FRACTION,
    PLURAL_TYPES,
    ROUTES,
    SENTENCE_WORDS,
    STATES,
    STREET_TYPES,
    is_number,
    word_set,
    words_of,
)

#: Anything longer is no address.
LONGEST_ADDRESS = 500

_NO_NAME = word_set("UNKNOWN UNK UNKN NONE NULL NA TBD")
#: Names so common for a street that `Main & Oak St` is a corner, unlike `Town & Country Blvd`.
_COMMON_NAMES = word_set(
    "MAIN OAK ELM PINE MAPLE CEDAR WALNUT CHESTNUT SPRUCE CHERRY MILL HIGH CHURCH MARKET BROAD"
    " BROADWAY PARK WASHINGTON LINCOLN JEFFERSON MADISON FRANKLIN JACKSON CTR CENTRAL STATE UNION"
)
_LEAD_IN = re.compile(
    r"^(?:(?:IM|I AM|WERE|WE ARE|ITS|IT IS) (?=AT |ON |IN |OUTSIDE |NEAR ))?"
    r"(?:(?:AT|ON|IN FRONT OF|IFO|IN|OUTSIDE(?: OF)?|NEAR|BY|BEHIND|OPPOSITE|ACROSS FROM|NEXT TO"
    r"|REAR OF) (?!(?:ST|AVE|RD)\b))?"
    r"(?P<corner>(?:THE )?(?:[NSEW]{1,2} )?(?:CORNER|CNR|INTERSECTION|JUNCTION) OF |CNR )?"
    r"(?:THE (?=\w+ BLK ))?"
)
_FLAT = re.compile(
    r"\b(?:(?P<floor>\d+)(?:ST|ND|RD|TH) FL\b(?! \d{1,2}\b)"
    r"|(?P<kind>UNIT|FLAT|FL|BLDG|ROOM|RM|LOT|TRLR)(?: UNIT| NO)? (?!\d{5}\b)"
    r"(?P<name>[A-Z]?\d{1,4}(?:-\d+)?[A-Z]{0,2}(?: [A-D]$)?|[A-Z](?: \d+$)?|PH\d*)\b)"
)
_PARTS_OF_A_HOUSE = word_set("REAR FRONT BASEMENT BSMT UPSTAIRS DOWNSTAIRS UPPER LOWER LOBBY")
_REMARKS = _PARTS_OF_A_HOUSE | word_set(
    "DOOR ENTRANCE SIDE BACK PARKING LOT GARAGE KITCHEN ROOF FL BLDG UNIT ROOM STAIRS DRIVEWAY"
)
_MILE = re.compile(
    r"(?:\b(?:AT|NEAR|BY) |[&/,] )?(?:THE )?\b(?:(?:MM|MP|MILE ?(?:MARKER|POST)|MILE|KM) "
    r"(\d{1,4}(?:\.\d+)?)(?![\w.])|(\d{1,4}(?:\.\d+)?) (?:MM|MILE ?(?:MARKER|POST))\b(?! \d))"
    r"(?: ON| OF)?"
)
_POSTAL_CODE = re.compile(r"\d{4,5}(?:-\d{4})?|[A-Z]{1,2}\d[A-Z\d]? \d[A-Z][A-Z\d]")
_HOUSE_NUMBER = re.compile(r"[0-9]{1,6}[A-Z]?(?:-[0-9]{1,6}[A-Z]?)?")
_BLOCK = re.compile(r"^(?:(\d{1,6}|UNIT) BLK(?: OF)?(?: BLK)?|(\d{1,4})XX(?: BLK)?(?: OF)?) ")
_SHARED_ROAD = re.compile(
    rf"\b((?:{'|'.join(sorted(ROUTES))}) \d+)((?: / \d+\b)+)(?! (?:ST|AVE)\b)"
)
#: Streets whose house number comes last, as in most of Europe and Latin America.
NUMBER_LAST = re.compile(
    r".*(?:STRASSE|\wSTR|WEG|PLATZ|GASSE|ALLEE|DAMM|STRAAT|LAAN|GRACHT|PLEIN|GATAN|GATA|GADE|VAGEN"
    r"|VEJ|VEIEN|KATU|\w{3}TIE|KUJA|POLKU|RANTA|AUKIO|\wTORI|ESPLANADI|BULEVARDI)"
    r"|(?:VIA|VIALE|PIAZZA|CALLE|AVENIDA|RUA|RUE|UL|ULICA) \D+"
)
_JOINS = word_set("& / AND AT")
#: These part two streets only after a whole name: not in `Malcolm X Blvd` or `Red Cross Way`.
_WEAK_JOINS = word_set("X XST CROSS NEAR BY - JA OCH UND ECKE")


@dataclass(frozen=True, slots=True)
class Address:
    """Every part is in its standard spelling."""

    #: Such as `12`, `12A`, `310 1/2` or `1200-1202`.
    number: str | None = None
    #: A house's one street or a corner's several, as they were given. Or any other name.
    streets: tuple[str, ...] = ()
    flat: str | None = None
    town: str | None = None
    postal_code: str | None = None
    #: The number stands for a hundred houses.
    is_block: bool = False
    mile: float | None = None
    cross_streets: tuple[str, ...] = ()
    number_last: bool = False
    #: The streets may be one street's name, as in `Lewis and Clark Trail`.
    may_be_one_street: bool = False
    #: All that follows the street, but for the flat: the town, the state, a remark.
    rest: str = ""

    @property
    def is_corner(self) -> bool:
        return len(self.streets) > 1 and not self.may_be_one_street

    @property
    def is_spot(self) -> bool:
        """Whether it names one spot, unlike a bare street, which may be miles long."""
        on_street = self.number is not None or self.mile is not None
        return self.is_corner or (on_street and bool(self.streets))

    @property
    def house(self) -> int | None:
        """The number as a whole number: 12 for `12A`."""
        found = re.match(r"\d+", self.number or "")
        return int(found[0]) if found else None


@lru_cache(maxsize=4096)
def _read(text: str, number_last: bool) -> Address:
    line, flats = _take_flats(" ".join(words_of(text)))
    lead_in = _LEAD_IN.match(line)
    line = line[lead_in.end() :] if lead_in else line
    mile = None
    if found := _MILE.search(line):
        mile, line = float(found[1] or found[2]), f"{line[: found.start()]} {line[found.end() :]}"
    line = _SHARED_ROAD.sub(lambda it: it[1] + it[2].replace(" ", ""), line)
    parts = [words for part in line.split(",") if (words := part.split())]
    if not parts:
        return Address(flat=" ".join(flats) or None)
    head, rest = _head_of(parts)
    if len(head) > 3 and head[1] == "/" and is_number(head[0]) and _starts_with_house(head[2:]):
        flats, head = [*flats, f"UNIT {head[0]}"], head[2:]
    address, tail = _read_head(head, bool(lead_in and lead_in["corner"]), number_last)
    return _with_rest(replace(address, mile=mile), flats, [tail, *rest])


def read_address(text: str | None, *, number_last: bool = False) -> Address:
    """`number_last` takes a number after any name for a house's, which only a map can confirm."""
    return _read(text, number_last) if text and len(text) <= LONGEST_ADDRESS else Address()


def _take_flats(line: str) -> tuple[str, list[str]]:
    flats = []

    def take(found: re.Match[str]) -> str:
        kind = "UNIT" if found["kind"] == "FLAT" else found["kind"] or "FL"
        flats.append(f"{kind} {found['floor'] or found['name'].replace(' ', '')}")
        return ","

    return _FLAT.sub(take, line).lstrip(", "), flats


def _head_of(parts: list[list[str]]) -> tuple[list[str], list[list[str]]]:
    """The words that name the spot, and the parts after them."""
    first, *rest = parts
    if not rest or _starts_with_house(first):
        return first, rest
    if len(first) == 1 and _HOUSE_NUMBER.fullmatch(first[0]):
        return first + rest[0], rest[1:]
    if len(rest[0]) == 1 and is_number(rest[0][0]) and NUMBER_LAST.fullmatch(" ".join(first)):
        return first + rest[0], rest[1:]
    if first[-1] in CLOSING_TYPES and len(rest[0]) > 1 and rest[0][-1] in CLOSING_TYPES - STATES:
        return [*first, "&", *rest[0]], rest[1:]
    # A building's name may come before its address.
    if not _JOINS.intersection(first) and not any(word[0].isdigit() for word in first):
        for at, part in enumerate(rest[:2]):
            if _starts_with_house(part) and any(word in STREET_TYPES for word in part):
                return part, rest[at + 1 :]
    return first, rest


def _starts_with_house(words: list[str]) -> bool:
    """In `42 St`, `6 1/2 St`, `5 Ave N` and `8 Mile Rd` the number is the street's name."""
    if len(words) < 2 or not _HOUSE_NUMBER.fullmatch(words[0]) or words[0] == "0":
        return False
    name = words[2:] if FRACTION.fullmatch(words[1]) else words[1:]
    name = name[: next((at for at, word in enumerate(name) if word in _JOINS), len(name))]
    if not name or name[0] == "MILE" or name[0] in _NO_NAME or name[0] in BOUNDS:
        return False
    return not is_only_type(name)


def _read_head(words: list[str], said_corner: bool, number_last: bool) -> tuple[Address, list[str]]:
    number, is_block = None, False
    if found := _BLOCK.match(line := " ".join(words)):
        number = f"{found[2]}00" if found[2] else found[1].replace("UNIT", "0")
        words, is_block = line[found.end() :].split(), True
    elif _starts_with_house(words):
        number, words = words[0].lstrip("0") or "0", words[1:]
        if FRACTION.fullmatch(words[0]):
            number, words = f"{number} {words[0]}", words[1:]
        elif words[0] in ("A", "B", "C", "D") and len(words) > 2 and words[1] not in STREET_TYPES:
            number, words = number + words[0], words[1:]
    between = next((at for at, word in enumerate(words) if word in ("BETWEEN", "BTWN")), 0)
    names, joins = _split(words[:between] if between else words)
    cross = [spell_street(each) for each in _split(words[between + 1 :])[0]] if between else []
    if not names:
        return Address(), []
    if number is None and len(names) == 1 and (last := _number_last(names[0], number_last)):
        return last
    shared = _share_type(names)
    end = street_end(names[-1])
    names[-1], tail = names[-1][:end], names[-1][end:]
    streets = list(dict.fromkeys(spell_street(each) for each in names))
    if number is not None:
        streets, cross = streets[:1], streets[1:] + cross
    doubtful = len(streets) == 2 and joins[0] in ("&", "AND") and not (said_corner or shared)
    address = Address(
        number,
        tuple(streets),
        is_block=is_block,
        cross_streets=tuple(cross),
        may_be_one_street=doubtful and _may_be_one_street(*streets),
    )
    return address, tail


def _split(words: list[str]) -> tuple[list[list[str]], list[str]]:
    """The streets' names, and the words that joined them."""
    names: list[list[str]] = [[]]
    joins = []
    for at, word in enumerate(words):
        name, after = names[-1], words[at + 1 :]
        if word in _JOINS or (word in _WEAK_JOINS and _parts_streets(name, word, after)):
            names.append([])
            joins.append(word)
        elif word != "-" and (name or joins[-1:] != ["CROSS"] or word not in ("ST", "OF")):
            name.append(word)
    return [each for each in names if each and " ".join(each) not in _NO_NAME], joins


def _parts_streets(name: list[str], word: str, after: list[str]) -> bool:
    if not name or not after or is_only_type(after):
        return False
    if word == "X" or (
        word in ("JA", "OCH", "UND", "ECKE", "-") and NUMBER_LAST.fullmatch(name[-1])
    ):
        return True
    whole = route_end(name) > 0 or any(each in STREET_TYPES for each in name[1:])
    if word in ("-", "NEAR", "BY"):
        return (
            whole
            and after[0] not in SENTENCE_WORDS
            and after[street_end(after) - 1] in STREET_TYPES
        )
    return whole


def _share_type(names: list[list[str]]) -> bool:
    """Gives each name its type in `Hwys 12 and 47` and `Oak and Elm Streets`."""
    if len(names) < 2:
        return False
    first, last = names[0], names[-1]
    if len(first) > 1 and (first[0] in PLURAL_TYPES or route_end(first)):
        first[0] = PLURAL_TYPES.get(first[0], first[0])
        for name in names[1:]:
            if is_number(name[0]) and not is_only_type(name[1:]):
                name[:0] = first[: max(route_end(first) - 1, 1)]
        return True
    if len(last) > 1 and last[-1] in PLURAL_TYPES and last[-1] not in STREET_TYPES:
        kind = PLURAL_TYPES[last.pop()]
        for name in names:
            name += [] if name[-1] in STREET_TYPES else [kind]
        return True
    return False


def _may_be_one_street(first: str, second: str) -> bool:
    one, other = street_name(first), street_name(second)
    if one.type or one.after or other.before or not other.type:
        return False
    return not any(word in _COMMON_NAMES or word[0].isdigit() for word in one.core + other.core)


def _number_last(words: list[str], any_name: bool) -> tuple[Address, list[str]] | None:
    for at, word in enumerate(words[1:], 1):
        if _HOUSE_NUMBER.fullmatch(word) and word[0] != "0":
            street, tail = " ".join(words[:at]), words[at + 1 :]
            if not (NUMBER_LAST.fullmatch(street) or (any_name and not route_end(words))):
                return None
            if tail and len(tail[0]) == 1 and tail[0].isalpha() and word[-1].isdigit():
                word, tail = word + tail[0], tail[1:]
            return Address(word, (street,), number_last=True), tail
    return None


def _with_rest(address: Address, flats: list[str], parts: list[list[str]]) -> Address:
    """Finds the town, the postal code and an unmarked flat in what follows the street."""
    town = code = None
    rest: list[str] = []
    for part in parts:
        words = [word for word in part if word not in ("&", "/", "-")]
        if address.number and words and not rest and _is_flat(words):
            flats, words = [*flats, f"UNIT {words[0]}"], words[1:]
        rest += words
        line = " ".join(words)
        if not line.isalpha() and (found := re.search(rf"\b(?:{_POSTAL_CODE.pattern})\b", line)):
            code, words = code or found[0], line.replace(found[0], "").split()
        while words and words[-1] in STATES:
            words.pop()
        words = words[1:] if words[:1] == ["IN"] else words
        if not town and 0 < len(words) <= 3 and all(map(_may_name_a_town, words)):
            town = " ".join(words)
    flat = " ".join(flats) or None
    return replace(address, flat=flat, town=town, postal_code=code, rest=" ".join(rest))


def _is_flat(words: list[str]) -> bool:
    first = words[0]
    if first in _PARTS_OF_A_HOUSE or (len(first) == 1 and first not in DIRECTIONS):
        return len(words) == 1
    return len(words) == 1 and re.fullmatch(r"[A-Z]?\d{1,3}[A-Z]?", first) is not None


def _may_name_a_town(word: str) -> bool:
    return word.isalpha() and not any(word in each for each in (SENTENCE_WORDS, BOUNDS, _REMARKS))
