"""What is allowed in a learnt file, but will not do what it seems to."""

from collections.abc import Iterator

from tocsin_common.centre import Centre
from tocsin_common.centre.cautions import Caution
from tocsin_common.centre.learned import type_key
from tocsin_language.learning.lessons import THREAT
from tocsin_language.learning.terms import terms_of
from tocsin_language.learning.trial import Trial

_KEY = ("vocabulary", "learned")


def idle_lessons(centre: Centre) -> Iterator[Caution]:
    if not centre.vocabulary.learned:
        return
    rules = Trial(centre.vocabulary).rules
    for each in centre.vocabulary.learned:
        file = each.file.name
        for name, lesson in each.content.types.items():
            least = rules(name, "").urgency
            if lesson.urgency and lesson.urgency < least >= THREAT:
                yield (
                    _KEY,
                    f"{file} gives {name!r} urgency {lesson.urgency}, but it is a threat to life,"
                    f" which is never lowered; write {least}",
                )
        for word in each.content.words:
            if terms_of(word) != [type_key(word)]:
                yield (
                    _KEY,
                    f"{file} has the word {word!r}, which never matches; give one word of letters,"
                    " or `no` and one word. Whole wordings and codes go under `types`",
                )
