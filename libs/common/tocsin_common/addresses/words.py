"""The words of addresses, and the one spelling of each."""

import re
import unicodedata


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def _spellings(table: str) -> dict[str, str]:
    """Each word of a comma-separated group, mapped to the group's first."""
    groups = [group.split() for group in table.split(",")]
    return {word: group[0] for group in groups for word in group}


STREET_TYPES = _spellings(
    "ALY ALLEY, AVE AV AVEN AVENUE, BLVD BL BLV BOULEVARD, BRG BRIDGE, BYP BYPASS, CIR CIRCLE,"
    "CRES CRESCENT, CSWY CAUSEWAY, CT CRT COURT, CV COVE, DR DRV DRIVE, EXPY EXPWY EXPRESSWAY,"
    "FWY FRWY FREEWAY, HWY HIWAY HIGHWAY, LN LANE, LOOP, PIKE PKE, PKWY PKY PARKWAY, PL PLACE,"
    "PLZ PLAZA, RD ROAD, RTE RT ROUTE, SQ SQUARE, ST STR STREET, TER TR TERR TCE TERRACE,"
    "TPKE TURNPIKE, TRL TRAIL, WAY WY, XING CROSSING, TUNL TUNNEL, EXT EXTENSION, STWY STAIRWAY,"
    "ROW, PATH, MEWS, PDE PARADE"
)
#: Types that nearly always end a street's name. The others are common inside names and towns.
CLOSING_TYPES = word_set("ALY AVE BLVD CIR CRES CT DR EXPY FWY HWY LN PIKE PKWY PL RD ST TER WAY")
DIRECTIONS = _spellings(
    "N NORTH, S SOUTH, E EAST, W WEST, NE NORTHEAST, NW NORTHWEST, SE SOUTHEAST, SW SOUTHWEST"
)
#: The way that traffic goes, which is no part of a road's name.
BOUNDS = _spellings("NB NORTHBOUND, SB SOUTHBOUND, EB EASTBOUND, WB WESTBOUND")
#: Words after which a number is a road's, as in `US 17`.
ROUTES = word_set("I US SR CR FM SH HWY RTE")
#: Words after which, with a type between, a number is a road's, as in `County Road 12`.
ROUTE_OWNERS = word_set("US STATE COUNTY CO FARM RANCH TOWNSHIP TWP FOREST PROVINCIAL")
PLURAL_TYPES = _spellings(
    "ST STS STREETS, AVE AVES AVENUES, RD RDS ROADS, HWY HWYS HIGHWAYS, RTE RTES RTS ROUTES"
)
STATES = word_set(
    "AL AK AZ AR CA CO CT DC DE FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ"
    " NM NY NC ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY USA"
)
#: Words of a sentence, which are in no street's or town's name that can be told without a map.
SENTENCE_WORDS = word_set(
    "A AN THE AND OR BUT ON IN AT TO OF OFF FROM FOR BY WITH NEAR INTO ONTO OUT UP DOWN OVER UNDER"
    " ACROSS ALONG BEHIND OUTSIDE INSIDE AROUND PAST BETWEEN OPPOSITE TOWARD TOWARDS THROUGH NEXT"
    " IS ARE WAS WERE BE BEEN HAS HAVE HAD IM ITS IT HE SHE HES SHES WE THEY YOU MY OUR HIS HER"
    " THEIR YOUR THIS THAT THERE THERES HERE NO NOT SOME ANY CANT WONT PLEASE HELP NOW AGO JUST"
    " WHO WHICH WHERE WHEN WRONG SAME OTHER ANOTHER WHOLE BOTH EACH"
)

_UNITS = "ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE THIRTEEN FOURTEEN FIFTEEN"
_TENS = "TWENTY THIRTY FORTY FIFTY SIXTY SEVENTY EIGHTY NINETY"
_FIRSTS = "FIRST SECOND THIRD FOURTH FIFTH SIXTH SEVENTH EIGHTH NINTH TENTH ELEVENTH TWELFTH"
CARDINALS = {
    word: value
    for value, word in enumerate(f"{_UNITS} SIXTEEN SEVENTEEN EIGHTEEN NINETEEN".split(), 1)
} | {word: 10 * value for value, word in enumerate(_TENS.split(), 2)}
_ORDINALS = {word: value for value, word in enumerate(_FIRSTS.split(), 1)} | {
    re.sub("Y$", "IE", word) + "TH": value for word, value in CARDINALS.items() if value > 12
}
_OTHER_WORDS = _spellings(
    "ST SAINT, MT MOUNT, FT FORT, BLK BLOCK, I INTERSTATE IH, JR JUNIOR, CTR CENTER CENTRE,"
    "HTS HEIGHTS, PT POINT, MTN MOUNTAIN, BLDG BUILDING, FL FLOOR FLR, UNIT APT APARTMENT STE SUITE"
)
_WORDS = STREET_TYPES | DIRECTIONS | BOUNDS | _OTHER_WORDS

#: The long words that have a shorter standard spelling.
LONG_WORDS = [word for word in (*_WORDS, *_ORDINALS) if len(word) > 3]

ORDINAL = re.compile(r"(\d{1,4})(?:ST|ND|RD|TH)")
FRACTION = re.compile(r"[13]/[24]")
_TOKEN = re.compile(
    r"\b[13]/[24]\b|\b\d{1,4}\.\d{1,2}\b|\b\d{1,6}[A-Z]?-\d{1,6}[A-Z]?\b|[^\W_]+|[&/,]|(?<= )-(?= )"
)
_MARKS = str.maketrans(
    dict.fromkeys("'`\u2018\u2019", "")
    | dict.fromkeys("@+", "&")
    | dict.fromkeys(";:()\n\t", ",")
    | dict.fromkeys("\u2010\u2011\u2013\u2014", "-")
    | {"\\": "/", "\u2044": "/", "#": " UNIT ", "½": " 1/2 ", "¼": " 1/4 ", "¾": " 3/4 "}
)
_INITIALS = re.compile(r"\b(?:[NSEW]/[ABO]|[NS]\.[EW]|U\. ?S)\b")
_JOINED_ROUTE = re.compile(r"(I|US|SR|CR|FM|SH|HWY|RTE?|MM|MP|APT)(\d{1,4}[A-Z]?)")


def ordinal(number: int) -> str:
    endings = {} if 10 < number % 100 < 14 else {1: "ST", 2: "ND", 3: "RD"}
    return f"{number}{endings.get(number % 10, 'TH')}"


def is_number(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) < 8


def fold(text: str) -> str:
    """In capitals, without accents, and with one form of each mark."""
    text = text.translate(_MARKS).upper()
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFKD", text)
    return "".join(each for each in letters if not unicodedata.combining(each)).upper()


def words_of(text: str) -> list[str]:
    """Its words in their standard spelling, and the marks that part them: `&`, `/`, `,`, `-`."""
    words: list[str] = []
    for word in _TOKEN.findall(_INITIALS.sub(lambda it: re.sub(r"\W", "", it[0]), fold(text))):
        if word in _WORDS:
            words.append(_WORDS[word])
        elif word in _ORDINALS:
            words.append(ordinal(_take_tens(words, _ORDINALS[word])))
        elif word.isalpha():
            words.append(word)
        elif found := ORDINAL.fullmatch(word):
            words.append(ordinal(int(found[1])))
        elif found := _JOINED_ROUTE.fullmatch(word):
            words += _WORDS.get(found[1], found[1]), found[2]
        else:
            # Five digits may be a postal code, whose zeros count.
            words.append(word if len(word) >= 5 or "." in word else word.lstrip("0") or "0")
    return words


def _take_tens(words: list[str], value: int) -> int:
    """Completes `FIFTH` to 125 from the `ONE HUNDRED TWENTY` that it takes off the words."""
    if value < 10 and words and CARDINALS.get(words[-1], 0) >= 20:
        value += CARDINALS[words.pop()]
    if words[-2:] == ["HUNDRED", "AND"]:
        words.pop()
    if words[-1:] == ["HUNDRED"]:
        words.pop()
        value += 100 * (CARDINALS[words.pop()] if words and words[-1] in CARDINALS else 1)
    return value


def spell(text: str) -> str:
    """The standard spelling of a name, without its marks."""
    return " ".join(word for word in words_of(text) if word not in ("&", "/", ",", "-", "AND"))
