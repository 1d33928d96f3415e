"""The words of a call that can be learnt, and those that may point to a person."""

import re

from tocsin_common.centre.learned import type_key
from tocsin_language.words import shorten

_DENIALS = frozenset({"no", "not", "neg", "non", "without", "never", "sin", "cannot"})
_DENIALS |= {"isnt", "arent", "wasnt", "cant", "wont", "doesnt", "dont", "didnt"}
_FILLER_WORDS = (
    "an the and or of to in on at by for from with is are was were be been am it its this that "
    "there i me my we our you your he him his she her they them their has have had do does as so "
    "but if im hes shes theres please any el la los las un una de del en que mi su se es esta por"
)
_FILLER = frozenset(_FILLER_WORDS.split())
_CLAUSE_END = re.compile(r"[.,;!?\n]")
_APOSTROPHE = re.compile("['\u2019]")

_STREET = "st|street|ave?|avenue|rd|road|blvd|dr|drive|ln|lane|way|ct|court|pl|place|pike|terrace"
_LINK = r"(?:an?|and|at|by|for|from|in|no|not|of|off|on|or|the|to|with|without)\b"
_CONTACT = re.compile(r"\b\d{3}[ .-]\d{4}\b|(?:\d[\s().+-]{0,2}){9,}|[\w.+-]{1,64}@\w\S*\.\w+")
_PERSONAL = re.compile(
    r"\d{6,}|\b(?:mr|mrs|ms|named|name is|name:|sra?)\.?\s+\w+(?:\s\w+)?"
    rf"|\b(?:\d+\w?|at|on)\s+(?:(?!{_LINK})\w+\s+){{1,3}}(?:{_STREET})\b",
    re.IGNORECASE,
)
_NAME = re.compile(r"\b[A-Z][a-z]+(?: [A-Z][a-z]+)+|(?<=[\w,:] )[A-Z][a-z]+")
_SMALL_WORD = re.compile(rf"\b(?!{_LINK})[a-z]{{2,}}")
_CAPITALISED = re.compile(r"\b[A-Z][a-z]")


def terms_of(wording: str) -> list[str]:
    """Each once. A denied word is a term of its own, such as `no weapon`."""
    terms: dict[str, None] = {}
    for clause in _CLAUSE_END.split(_APOSTROPHE.sub("", shorten(wording))):
        denied = False
        for word in type_key(clause).split():
            if word in _DENIALS:
                denied = True
            elif word.isalpha() and 1 < len(word) < 30 and word not in _FILLER:
                terms[f"no {word}" if denied else word] = None
                denied = False
    return list(terms)


def without_details(wording: str, is_sentence: bool) -> str:
    """With a full stop for each phone number, address or name that shows by its form.

    An agency's own type is no sentence, and can only hold a number to ring or write to. Capitals
    mark no name where most words have them, as in "Person with Gun".
    """
    wording = _CONTACT.sub(".", wording)
    if not is_sentence:
        return wording
    is_title = len(_SMALL_WORD.findall(wording)) * 2 < len(_CAPITALISED.findall(wording))
    wording = _PERSONAL.sub(".", wording)
    return wording if is_title else _NAME.sub(".", wording)
