"""What is allowed in a centre's own alarm words, but probably not meant."""

import re
from collections.abc import Iterator
from difflib import get_close_matches

from tocsin_common.centre import Centre
from tocsin_common.centre.cautions import Caution
from tocsin_common.centre.faults import Key, suggest
from tocsin_common.centre.vocabulary import AlarmWords, Phrases
from tocsin_language.packs import layers

_ROOT = ("vocabulary", "alarms")
_CLASS = re.compile(r"(?<![^\s(|])\$([^\W\d][^\s|)]*)")
_NEARLY = 0.85


def vocabulary_mistakes(centre: Centre) -> Iterator[Caution]:
    *packs, own = layers(
        "tocsin_language.alarms", centre.vocabulary.packs, centre.vocabulary.alarms
    )
    bundled = {name for pack in packs for name in pack.keywords}
    yield from _unknown_classes(own, {name for each in (*packs, own) for name in each.classes})
    yield from _unknown_keywords(own, bundled | set(own.keywords))
    for name in centre.vocabulary.spanish.keywords.keys() - bundled - own.keywords.keys():
        mend = suggest(name, sorted(bundled), "add it under alarms.keywords")
        key = ("vocabulary", "spanish", "keywords", name)
        yield key, f"the vocabulary has no keyword {name!r}, so its Spanish is not read; {mend}"
    for name in own.keywords:
        if name not in bundled and (near := get_close_matches(name, sorted(bundled), 1, _NEARLY)):
            yield (
                (*_ROOT, "keywords", name),
                f"{name!r} is a new keyword, so its alarms never merge with those of {near[0]!r};"
                " use that name to add to it",
            )


def _unknown_classes(own: AlarmWords, known: set[str]) -> Iterator[Caution]:
    lists: dict[Key, Phrases] = {("ignore",): own.ignore, ("places",): own.places}
    lists |= {("keywords", name, "phrases"): each.phrases for name, each in own.keywords.items()}
    lists |= {("modifiers", name, "phrases"): each.phrases for name, each in own.modifiers.items()}
    for key, phrases in lists.items():
        for index, phrase in enumerate(phrases):
            for name in _CLASS.findall(phrase):
                if name not in known:
                    mend = suggest(name, sorted(known), "add it under classes")
                    yield (
                        (*_ROOT, *key, index),
                        f"there is no class {name!r}, so it is read as a plain word; {mend}",
                    )


def _unknown_keywords(own: AlarmWords, known: set[str]) -> Iterator[Caution]:
    lists: dict[Key, tuple[str, ...]] = {}
    for name, keyword in own.keywords.items():
        lists["keywords", name, "also"] = keyword.also
        lists["keywords", name, "worsens"] = keyword.worsens
    for name, modifier in own.modifiers.items():
        lists["modifiers", name, "keywords"] = modifier.keywords
        lists["modifiers", name, "with_any"] = modifier.with_any
    for name, lookalike in own.lookalikes.items():
        lists["lookalikes", name, "keywords"] = lookalike.keywords
    for key, names in lists.items():
        for index, name in enumerate(names):
            if name not in known:
                mend = suggest(name, sorted(known), "add it under keywords")
                yield (*_ROOT, *key, index), f"the vocabulary has no keyword {name!r}; {mend}"
