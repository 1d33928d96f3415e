"""Gives each Spanish word one form, however it is inflected or spelt.

Words are compared by sound, since most misspellings ("ermano", "combulsion") sound right.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from tocsin_language.words import tokens

_SOUNDS = {"ch": "C", "ll": "y", "qu": "k", "gu": "g", "h": "", "z": "s", "v": "b", "rr": "R"}
_SOUNDS |= {"c": "k", "q": "k", "ce": "se", "ci": "si", "ge": "je", "gi": "ji"}
_SOUNDS |= {"mb": "nb", "mv": "nb", "mp": "np"}
_SPELLING = re.compile(r"ch|ll|qu|rr|gu(?=[ei])|[cg][ei]|m[bvp]|[hzvcq]")
_DOUBLED = re.compile(r"([a-z])\1+")

_AFTER_AR = "ar o as a amos an e es en aste aron aba abas aban ando ado ada ados adas ara aran aria"
_AFTER_ER = "er ir o es e emos imos en a as an i iste io ieron ia ian iendo ido ida idos idas iera"
#: A pronoun that is joined to a verb, as in "matarse" and "quitárselo". `lo` and `la` say nothing.
_JOINED = re.compile(r"(.{2,}?(?:[aei]r|ndo|[ae]n?))(?=.)(me|te|se|nos)?(les?)?(?:l[oa]s?)?")


def sound(word: str) -> str:
    if not word.isalpha():
        return word
    return _DOUBLED.sub(r"\1", _SPELLING.sub(lambda found: _SOUNDS[found[0]], word)) or word


def _singular(spoken: str) -> str:
    """Plurals such as "dolores" and "hombres" lose their e, so "hombre" does too."""
    if len(spoken) < 4:
        return spoken
    spoken = spoken.removesuffix("s")
    return spoken[:-1] if len(spoken) > 3 and spoken[-1] == "e" and spoken[-2] in "lrnd" else spoken


def _conjugated(infinitive: str, irregular: Iterable[str]) -> Iterator[str]:
    endings = (_AFTER_AR if infinitive.endswith("ar") else _AFTER_ER).split()
    # The vowel that follows decides how a stem's last c or g sounds.
    vowel = "a" if infinitive.endswith("ar") else "i"
    stems = [sound(infinitive[:-2] + vowel)[:-1]]
    for each in irregular:
        if each.endswith("-"):
            stems.append(sound(each[:-1] + vowel)[:-1])
        else:
            yield sound(each)
    yield sound(infinitive)
    for stem in stems:
        if len(stem) > 1:
            yield from (stem + ending.removeprefix(stem[-1]) for ending in endings)


def _sounds(words: Iterable[str]) -> list[str]:
    return [sound(token) for word in words for token in tokens(word)]


class Inflection:
    """From the classes `verb`, `gendered` and `as-written` of a pack."""

    def __init__(self, classes: Mapping[str, Sequence[str]]) -> None:
        self._verbs: dict[str, str] = {}
        for infinitive, *irregular in map(str.split, classes["verb"]):
            self._verbs |= dict.fromkeys(_conjugated(infinitive, irregular), sound(infinitive))
        self._others = {word: word for word in _sounds(classes["as-written"])}
        for word in _sounds(classes["gendered"]):
            self._others |= {word[:-1] + end: word for end in ("o", "a", "os", "as")}

    def known_sounds(self) -> list[str]:
        return [*self._verbs, *self._others]

    def is_verb(self, word: str) -> bool:
        return sound(word) in self._verbs

    def form(self, word: str) -> str:
        return self.form_of_sound(sound(word))

    def form_of_sound(self, spoken: str) -> str:
        """A joined pronoun comes first, where it stands when it is written apart."""
        if known := self._others.get(spoken) or self._verbs.get(spoken):
            return known
        if (joined := _JOINED.fullmatch(spoken)) and (verb := self._verbs.get(joined[1])):
            subject = "me" if joined[2] == "nos" else joined[2]
            return " ".join(filter(None, (subject, joined[3] and "le", verb)))
        return _singular(spoken)
