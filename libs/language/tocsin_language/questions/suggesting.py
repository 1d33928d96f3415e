"""The answers that a caller's words suggest. They choose instructions, and decide nothing."""

import re

from tocsin_common.centre.questions import Question
from tocsin_language.words import tokens

_COUNTING = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen"
    " sixteen seventeen eighteen nineteen twenty",
    "un dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince"
    " dieciseis diecisiete dieciocho diecinueve veinte",
)
_NUMBERS = {word: n for line in _COUNTING for n, word in enumerate(line.split(), 1)}
_NUMBERS |= {"a": 1, "una": 1, "thirty": 30, "forty": 40, "fifty": 50, "sixty": 60}
_NUMBERS |= {"seventy": 70, "eighty": 80, "ninety": 90}
_YEARS = {"y": 1, "a": 1, "m": 1 / 12, "w": 1 / 52, "s": 1 / 52, "d": 1 / 365}
_NUMBER = rf"(?P<number>\d{{1,3}}(?:\.\d)?|{'|'.join(_NUMBERS)})"
_UNIT = r"(?P<unit>years?|yrs?|months?|mos?|weeks?|wks?|days?)"
_UNIDAD = r"(?P<unit>anos?|anitos?|mes|meses|semanas?|dias?)"
#: What follows a number that is no age.
_NO_AGE = r"(?! (?:de )?(?:embarazo|embarazada|gestacion|sin|con|enferm\w+|asi)\b)"
_AGES = tuple(
    re.compile(pattern)
    for pattern in (
        rf"\b{_NUMBER}(?:(?<=ty) [a-z]+)? ?{_UNIT} (?:old|of age)\b",
        rf"\b{_NUMBER} ?(?P<unit>y/o|yo[mf]?|m/o)\b",
        rf"\b(?:de|tiene) {_NUMBER} {_UNIDAD}\b{_NO_AGE}",
        rf"\b(?:aged?|(?:he|she|who)(?:'?s| is)(?: only| just)?) (?!a ){_NUMBER}(?: {_UNIT})?"
        r"(?= [.,;!?]| and\b|$)",
    )
)


def suggested(question: Question, text: str) -> set[str]:
    """Several, if the words name several people. A stated age wins over words such as "baby"."""
    words = " ".join(tokens(text))
    values = {name for years in _ages(words) if (name := _of_age(question, years))}
    is_age_stated = bool(values)
    for name, choice in question.answers.items():
        if not (is_age_stated and choice.under_years) and any(
            f" {' '.join(tokens(phrase))} " in f" {words} ".replace("'s ", " ")
            for phrase in choice.phrases
        ):
            values.add(name)
    return values


def _ages(words: str) -> list[float]:
    ages = []
    for pattern in _AGES:
        for found in pattern.finditer(words):
            number = _NUMBERS.get(found["number"]) or float(found["number"])
            ages.append(round(number * _YEARS[(found["unit"] or "y")[0]], 3))
    return ages


def _of_age(question: Question, years: float) -> str | None:
    limits = {name: each.under_years or float("inf") for name, each in question.answers.items()}
    if not any(each.under_years for each in question.answers.values()):
        return None
    fitting = [name for name in limits if years < limits[name]]
    return min(fitting, key=limits.__getitem__, default=None)
