"""The kinds of call that the second reader knows: the bundled examples, and a centre's own."""

from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import yaml

from tocsin_common.centre.vocabulary import Examples, Vocabulary
from tocsin_common.model import MergeLimits, ServiceName
from tocsin_language.alarms.lexicon import AlarmLexicon
from tocsin_language.alarms.rules import keywords_and_limits
from tocsin_language.meaning.opinion import THREAT

_LOADER = yaml.CBaseLoader if yaml.__with_libyaml__ else yaml.BaseLoader


class Kind(NamedTuple):
    name: str
    sentences: tuple[str, ...]
    urgency: int
    services: tuple[ServiceName, ...]
    keywords: tuple[str, ...]
    limits: dict[str, MergeLimits]

    @property
    def is_threat(self) -> bool:
        return self.urgency >= THREAT


@cache
def bundled_examples() -> dict[str, Examples]:
    paths = sorted((files(__package__) / "examples").iterdir(), key=lambda path: path.name)
    loaded: list[Any] = [yaml.load(path.read_bytes(), _LOADER) for path in paths]
    return {name: Examples.model_validate(data) for each in loaded for name, data in each.items()}


def kinds_of(vocabulary: Vocabulary, lexicon: AlarmLexicon | None = None) -> list[Kind]:
    examples = dict(bundled_examples())
    for name, own in vocabulary.examples.items():
        under = examples.get(name, Examples())
        stated = own.model_dump(exclude_unset=True)
        stated["sentences"] = under.sentences + own.sentences
        examples[name] = under.model_copy(update=stated)
    keywords = (lexicon or AlarmLexicon(vocabulary)).keywords
    kinds = []
    for name, each in examples.items():
        keyword = keywords.get(each.keyword or "")
        urgency = each.urgency or (keyword.urgency if keyword else THREAT)
        services = each.services or (keyword.services if keyword else ())
        names, limits = keywords_and_limits(
            [(each.keyword, keyword)] if each.keyword and keyword else []
        )
        kinds.append(Kind(name, each.sentences, urgency, services, names, limits))
    return kinds
