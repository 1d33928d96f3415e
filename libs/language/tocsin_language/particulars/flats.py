"""Where in a building an emergency is, from its address and from English or Spanish words."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from tocsin_common.addresses import read_address

#: The names given for each of `flat`, `room`, `floor` and `building`.
Flat = Mapping[str, frozenset[str]]

_KINDS = {
    "flat": "APT|APTO|APART[A-Z]*MENTO?|FLAT|UNIT|UNIDAD|SUITE|STE|CONDO|DEPARTAMENTO|DEPTO|DPTO"
    "|DEPA|LOT|LOTE|SPACE|TRAILER|TRLR|TRAILA|CABIN",
    "room": "ROOM|RM|HABITACION|HAB|CUARTO|SALA|SALON|CELL|CELDA|CLASSROOM",
    "floor": "FLOOR|FLR|FL|LEVEL|PISO|PLANTA|NIVEL",
    "building": "BUILDING|BLDG|TOWER|WING|EDIFICIO|TORRE|BLOQUE",
}
_COUNTING = (
    "ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE THIRTEEN FOURTEEN FIFTEEN"
    " SIXTEEN SEVENTEEN EIGHTEEN NINETEEN TWENTY",
    "UNO DOS TRES CUATRO CINCO SEIS SIETE OCHO NUEVE DIEZ ONCE DOCE TRECE CATORCE QUINCE DIECISEIS"
    " DIECISIETE DIECIOCHO DIECINUEVE VEINTE",
)
_ORDERING = (
    "FIRST SECOND THIRD FOURTH FIFTH SIXTH SEVENTH EIGHTH NINTH TENTH ELEVENTH TWELFTH",
    "PRIMER SEGUNDO TERCER CUARTO QUINTO SEXTO SEPTIMO OCTAVO NOVENO DECIMO",
    "PRIMERA SEGUNDA TERCERA CUARTA QUINTA SEXTA SEPTIMA OCTAVA NOVENA DECIMA",
)
NUMBER_WORDS = {word: n for row in _COUNTING for n, word in enumerate(row.split(), 1)}
_ORDINALS = {word: n for row in _ORDERING for n, word in enumerate(row.split(), 1)} | {"GROUND": 1}

_NUMBER = r"(?:[A-Z]-?)?\d{1,4}(?:-?[A-Z]| [B-H](?![\w'/]))?"
#: A and E are also words, so they name a flat only at the end of a clause.
_NAME = rf"{_NUMBER}|{'|'.join(NUMBER_WORDS)}|[B-DF-HJ-N](?!['/])|[AE](?= *(?:[,.;:]|$))"
_COUNTS = (
    r"(?! ?(?:MIN|HOUR|HR|HORA|SEC|DAY|DIA|TIMES|VECES|YEAR|YR|Y/?O\b|ANOS|MONTH|MESES|PEOPLE"
    r"|PERSONAS|FEET|FT\b|OF (?:THE|MY|THEM)|[AP]M\b))"
)
_PLACE = re.compile(
    rf"\b(?:(?P<nth>\d{{1,3}}(?=ST|ND|RD|TH|ER|DO|RO|TO|MO|VO|NO|O)|{'|'.join(_ORDINALS)})[A-Z]{{0,2}}"
    r"[ -](?:FLOOR|FLR|FL|PISO|PLANTA)\b"
    rf"|(?:{'|'.join(f'(?P<{kind}>{words})' for kind, words in _KINDS.items())})"
    rf"(?:[.:]? ?# ?|: ?|\.? (?:NUMBER |NUMERO |NO\.? |IS |ES )?|(?=\d))"
    rf"(?P<name>{_NAME})\b{_COUNTS}"
    rf"|(?:IN|EN EL|DEL) (?P<bare>\d{{1,3}}[A-H]\b|\d{{3}}(?= *(?:[,;]|$))))"
    r"|(?<!CALL )(?<!CALLER )(?<!CASE )(?<!PATIENT )(?<!LANE )"
    r"# ?(?P<hash>\d{1,4}[A-Z]?)\b(?![-.]\d)"
)
_CALLERS_OWN = re.compile(
    r"\b(?:I'?M|I AM|I LIVE|WE LIVE|CALLING|CALLER(?: IS)?|VIVO|ESTOY|LLAMO|SOY)"
    r" (?:IN|ON|AT|FROM|EN|DESDE|DEL?) (?:THE |EL |LA )?$"
)
_NO_PLACE = re.compile(
    r"\b(?:(?:FELL|JUMPED|FALLEN)(?: \w+)? (?:FROM|OFF)(?: THE| A)?|CAYO (?:DEL|DESDE EL)"
    r"|NOT(?: IN)?) $"
)
_IN_ADDRESS = {"UNIT": "flat", "LOT": "flat", "TRLR": "flat", "FL": "floor", "BLDG": "building"}


def in_capitals(words: str) -> str:
    """Without accents, and with single spaces."""
    letters = unicodedata.normalize("NFKD", words.replace("\u2019", "'"))
    return " ".join(letters.encode("ascii", "ignore").decode().upper().split())


@lru_cache(4096)
def read_flat(address: str | None, words: str) -> Flat:
    """The words win over the address, and that over where the caller says that they are."""
    own: dict[str, set[str]] = {}
    scene: dict[str, set[str]] = {}
    for kind, name, is_own in _mentions(words):
        (own if is_own else scene).setdefault(kind, set()).add(name)
    written = {kind: {name} for kind, name, _ in _mentions(address or "")}
    for label, name in re.findall(r"(\S+) (\S+)", read_address(address).flat or ""):
        written[_IN_ADDRESS.get(label, "room")] = {_plain(name)}
    return {kind: frozenset(names) for kind, names in ((written | scene) or own).items()}


def _mentions(words: str) -> Iterator[tuple[str, str, bool]]:
    text = in_capitals(words)
    for found in _PLACE.finditer(text):
        before = text[max(found.start() - 40, 0) : found.start()]
        is_measure = found["floor"] == "LEVEL" and before.endswith(("PAIN ", "SUGAR ", "OXYGEN "))
        is_lying = found["floor"] and before.endswith("THE ")
        if is_measure or is_lying or _NO_PLACE.search(before):
            continue
        kind = "floor" if found["nth"] else next((each for each in _KINDS if found[each]), "flat")
        name = _plain(found["nth"] or found["name"] or found["bare"] or found["hash"])
        yield kind, name, _CALLERS_OWN.search(before) is not None


def _plain(name: str) -> str:
    number = NUMBER_WORDS.get(name) or _ORDINALS.get(name)
    return str(number) if number else re.sub(r"\W", "", name).lstrip("0") or "0"


def other_flat(ours: Flat, others: Sequence[Flat]) -> str | None:
    """Says how it is none of the others, as in `flat 2, not 914`."""
    theirs = {kind: frozenset().union(*(each.get(kind, ()) for each in others)) for kind in _KINDS}
    here, there = _doors(ours), _doors(theirs)
    for kind in ("building", "flat", "room", "floor"):
        one, other = ours.get(kind), theirs[kind]
        # Callers count floors in different ways, and a door's number is surer.
        if one and other and one.isdisjoint(other) and not (kind == "floor" and here & there):
            return f"{kind} {min(one)}, not {min(other)}"
    if here and there:
        return None if here & there else f"door {min(here)}, not {min(there)}"
    floors, their_floors = _floors(ours), _floors(theirs)
    if floors and their_floors and all(abs(a - b) > 1 for a in floors for b in their_floors):
        return f"floor {min(floors)}, not {min(their_floors)}"
    return None


def _doors(flat: Flat) -> frozenset[str]:
    return flat.get("flat", frozenset()) | flat.get("room", frozenset())


def _floors(flat: Flat) -> set[int]:
    """Those that are named, or else those in doors' numbers: 914 is on the ninth."""
    names = flat.get("floor") or [door[:-2] for door in _doors(flat) if door.isdecimal()]
    return {int(name) for name in names if name.isdecimal()}
