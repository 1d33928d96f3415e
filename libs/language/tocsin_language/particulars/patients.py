"""Whom a call is about, from English or Spanish words: only their sex, and how old they may be.

A relation says no more than that, as one man is a husband, a father and a son.
"""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from tocsin_language.particulars.flats import NUMBER_WORDS, in_capitals

_OLDEST = 130


class Patient(NamedTuple):
    #: The words that say so.
    said: str
    sex: str | None = None
    youngest: float = 0
    oldest: float = _OLDEST

    def may_be(self, other: "Patient") -> bool:
        if self.sex and other.sex and self.sex != other.sex:
            return False
        return self.youngest <= other.oldest and other.youngest <= self.oldest


#: Ages, then the words for a male, for a female and for either.
_PEOPLE = (
    (0, 2, "", "BEBA BEBITA", "BABY INFANT NEWBORN BEBE BEBITO"),
    (1, 4, "", "", "TODDLER"),
    (0, 15, "NINO NINITO NENE", "NINA NINITA NENA", "CHILD KID CRIATURA"),
    (0, 17, "BOY", "", "JUVENILE MINOR MENOR"),
    (0, 35, "CHICO MUCHACHO", "GIRL CHICA MUCHACHA", ""),
    (12, 20, "", "", "TEEN TEENAGER ADOLESCENTE"),
    (0, 50, "GRANDSON NIETO", "GRANDDAUGHTER NIETA", "GRANDCHILD"),
    (0, 54, "SON STEPSON NEPHEW HIJO SOBRINO", "DAUGHTER STEPDAUGHTER NIECE HIJA SOBRINA", ""),
    (0, _OLDEST, "BROTHER MALE HERMANO PRIMO VARON", "SISTER FEMALE HERMANA PRIMA", ""),
    (14, _OLDEST, "BOYFRIEND NOVIO AMIGO VECINO", "GIRLFRIEND NOVIA AMIGA VECINA", ""),
    (16, _OLDEST, "MAN GUY GENTLEMAN HOMBRE SENOR", "WOMAN LADY MUJER SENORA", "ADULT ADULTO"),
    (18, _OLDEST, "HUSBAND HUBBY ESPOSO MARIDO", "WIFE ESPOSA", "SPOUSE COWORKER BOSS ROOMMATE"),
    (18, _OLDEST, "FATHER DAD DADDY PAPA PADRE PAPI", "MOTHER MOM MOMMY MUM MAMA MADRE MAMI", ""),
    (18, _OLDEST, "UNCLE STEPDAD STEPFATHER TIO SUEGRO", "AUNT STEPMOM STEPMOTHER TIA SUEGRA", ""),
    (55, _OLDEST, "GRANDFATHER GRANDPA GRANDAD", "GRANDMOTHER GRANDMA GRANNY NANA", ""),
    (55, _OLDEST, "ABUELO ABUELITO", "ABUELA ABUELITA", ""),
    (55, _OLDEST, "ANCIANO VIEJITO", "ANCIANA VIEJITA", "ELDERLY"),
    (0, _OLDEST, "", "", "FRIEND NEIGHBOR NEIGHBOUR COUSIN PERSON PATIENT SOMEONE SOMEBODY"),
    (0, _OLDEST, "", "", "PERSONA PACIENTE ALGUIEN"),
)
_NOUNS = {
    word: Patient(word.lower(), sex, youngest, oldest)
    for youngest, oldest, *columns in _PEOPLE
    for sex, words in zip(("M", "F", None), columns, strict=True)
    for word in words.split()
}
_WORD = "|".join(_NOUNS)
_PERSON = re.compile(rf"\b(?:{_WORD})(?: (?:{_WORD}))*\b")
_AGE = re.compile(
    rf"\b(?P<count>\d{{1,3}}|(?<!TY[ -])(?<! Y )(?:{'|'.join(NUMBER_WORDS)}))[ -]?"
    r"(?:(?P<unit>YEAR|YR|MONTH|MO|WEEK|DAY)S?[ -]OLD|Y[/.]?O\.?(?: ?(?P<sex>[MF]))?)\b"
    rf"|\b(?:DE|TIENE) (?P<years>\d{{1,3}}|{'|'.join(NUMBER_WORDS)})"
    r" (?P<spanish>ANOS?|MES(?:ES)?)\b"
    r"|\b(?:AGED?|S?HE IS|S?HE'?S) (?P<bare>\d{1,2})(?= *(?:[,.;]|$|AND\b|YEARS))"
    r"|\bIN (?:HIS|HER) (?P<decade>[2-9]0)'?S\b"
)
_PRONOUN = re.compile(r"\b(?:(?P<M>HE|HES|HIM)|SHE|SHES|ELLA)\b")
#: What stands before, or after, someone who is not the patient.
_BESIDE_BEFORE = re.compile(
    r"\b(?:(?:I'?M|I AM|THIS IS|SOY|BY|POR|PER|CALLER IS)(?: (?:A|AN|THE|HIS|HER|MY|SU|MI|LA|EL))?"
    r"|OH|TENGO) $"
)
_BESIDE_AFTER = re.compile(
    r"'S (?!(?:NOT|BEEN|\w+ING|UNCONSCIOUS|UNRESPONSIVE|HAD|GOT|ON|IN"
    r"|LIPS|FACE|HEART|CHEST|HEAD)\b)"
    r"|S? (?:JUST )?(?:SA(?:YS|ID)(?= (?:THAT )?(?:MY|OUR|HIS|HER|THE|A) (?!CHEST|HEAD))|FOUND"
    r"|CALL(?:ED|ING|ER)|REPORTS|TOLD ME|ENCONTRO|LLAM[AO]|DICE QUE (?:MI|SU|EL|LA)"
    r"|IS (?:DOING|GIVING|WITH)|ESTA (?:HACIENDO|DANDO)|LE ESTA)\b"
)
#: In Spanish, "son" is "are".
_BEFORE_SON = re.compile(r"(?:^|\b(?:MY|HIS|HER|OUR|THEIR|OLD|LITTLE|YO|Y/O|S) )$")
_AND = re.compile(r" (?:AND|Y|&) (?:(?:MY|HIS|HER|A|MI|SU|UNA?) )?")


@lru_cache(4096)
def read_patients(words: str) -> tuple[Patient, ...]:
    """The first person named who is no bystander, and any joined to them by `and`."""
    text = in_capitals(words)
    named = [found for found in _PERSON.finditer(text) if _is_patient(text, found)]
    patients = [_named(text, found) for found in named[:1]]
    for last, found in pairwise(named):
        if not _AND.fullmatch(text, last.end(), found.start()):
            break
        patients.append(_named(text, found))
    if len(patients) > 1:
        return tuple(patients)
    patient = _with_age(patients[0] if patients else Patient(""), text)
    if not patient.sex and (pronoun := _PRONOUN.search(text, named[0].end() if named else 0)):
        sex = "M" if pronoun["M"] else "F"
        patient = patient._replace(said=patient.said or pronoun[0].lower(), sex=sex)
    return (patient,) if patient[1:] != Patient("")[1:] else ()


def _is_patient(text: str, found: re.Match[str]) -> bool:
    before = text[max(found.start() - 30, 0) : found.start()]
    if found[0] == "SON" and not _BEFORE_SON.search(before):
        return False
    # Agencies write "man down" of anyone, and "minor" is more often an injury.
    if text.startswith(("MAN DOWN", "MINOR INJ", "MINOR CUT", "MINOR BLEED"), found.start()):
        return False
    return not (_BESIDE_BEFORE.search(before) or _BESIDE_AFTER.match(text, found.end()))


def _named(text: str, found: re.Match[str]) -> Patient:
    """Of `baby girl` or `elderly man`, each word narrows the other."""
    parts = [_NOUNS[word] for word in found[0].split()]
    youngest, oldest = max(each.youngest for each in parts), min(each.oldest for each in parts)
    if text.endswith(("MY ", "HIS ", "HER ", "OUR "), 0, found.start()) and oldest == 15:
        oldest = 25
    if text.endswith(("AN OLD ", "THE OLD "), 0, found.start()):
        youngest = 55
    if youngest > oldest:
        youngest, oldest = parts[-1].youngest, parts[-1].oldest
    sex = next((each.sex for each in reversed(parts) if each.sex), None)
    return Patient(found[0].lower(), sex, youngest, oldest)


def _with_age(patient: Patient, text: str) -> Patient:
    """A stranger guesses at an age, so each stands for a span."""
    for found in _AGE.finditer(text):
        if _BESIDE_BEFORE.search(text[max(found.start() - 30, 0) : found.start()]):
            continue
        count = found["count"] or found["years"] or found["bare"] or found["decade"]
        years = float(NUMBER_WORDS.get(count) or count) + (5 if found["decade"] else 0)
        years /= {"MO": 12, "ME": 12, "WE": 52, "DA": 365}.get(
            (found["unit"] or found["spanish"] or "")[:2], 1
        )
        said = f"{patient.said} ({found[0].lower()})" if patient.said else found[0].lower()
        return Patient(said, found["sex"] or patient.sex, years * 0.85 - 1, years * 1.15 + 1)
    return patient
