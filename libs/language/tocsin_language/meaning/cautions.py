"""What is allowed in a centre's own examples, but probably not meant."""

from collections.abc import Iterator

from tocsin_common.centre import Centre
from tocsin_common.centre.cautions import Caution
from tocsin_common.centre.faults import suggest
from tocsin_language.alarms.lexicon import AlarmLexicon
from tocsin_language.meaning.kinds import kinds_of
from tocsin_language.meaning.opinion import THREAT


def example_mistakes(centre: Centre) -> Iterator[Caution]:
    if not (own := centre.vocabulary.examples):
        return
    lexicon = AlarmLexicon(centre.vocabulary)
    keywords = lexicon.keywords
    for kind in kinds_of(centre.vocabulary, lexicon):
        if (stated := own.get(kind.name)) is None:
            continue
        key = ("vocabulary", "examples", kind.name)
        if stated.keyword and stated.keyword not in keywords:
            mend = suggest(stated.keyword, sorted(keywords), "add it under alarms.keywords")
            yield (*key, "keyword"), f"the vocabulary has no keyword {stated.keyword!r}; {mend}"
        elif stated.keyword and not stated.urgency and not kind.is_threat:
            yield (
                key,
                f"its urgency is {kind.urgency}, so its sentences count as harmless;"
                f" give it an urgency of {THREAT} or 5 if they are threats to life",
            )
        elif kind.is_threat and not kind.services:
            yield (
                key,
                "its sentences count as threats to life, but call in no service; give it a keyword"
                f" or services, or an urgency under {THREAT} if they are harmless",
            )
