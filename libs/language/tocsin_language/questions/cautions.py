"""What is allowed in a centre's own questions, but would never apply."""

from collections.abc import Collection, Iterator, Mapping

from tocsin_common.centre import Centre
from tocsin_common.centre.cautions import Caution
from tocsin_common.centre.faults import Key, suggest
from tocsin_common.centre.questions import Instruction, Question, Questions, Rule
from tocsin_language.alarms.lexicon import AlarmLexicon
from tocsin_language.questions.questionnaire import Questionnaire, bundled_questions, together


def question_mistakes(centre: Centre) -> Iterator[Caution]:
    own, bundled = centre.questions, bundled_questions()
    if own == Questions():
        return
    names = sorted({*bundled.ask, *bundled.rules, *bundled.instructions})
    for index, name in enumerate(own.leave_out):
        if name not in names:
            mend = suggest(name, names, "remove it")
            yield ("questions", "leave_out", index), f"nothing bundled is named {name!r}; {mend}"
    yield from mistakes_in(Questionnaire(own), own, AlarmLexicon(centre.vocabulary).keyword_names)


def mistakes_in(
    book: Questionnaire, own: Questions, keywords: Collection[str]
) -> Iterator[Caution]:
    """A bundled entry is checked too, as the centre may have changed a question that it needs."""
    kinds: dict[str, Mapping[str, Question | Rule | Instruction]] = {
        "ask": book.questions,
        "rules": book.rules,
        "instructions": book.instructions,
    }
    for kind, entries in kinds.items():
        for name, entry in entries.items():
            is_own = name in getattr(own, kind)
            key: Key = ("questions", kind, name) if is_own else ("questions",)
            lead = "" if is_own else f"the bundled {name} (replace it, or add it to leave_out): "
            for fault in _faults(entry, book, keywords):
                yield key, lead + fault


def _faults(
    entry: Question | Rule | Instruction, book: Questionnaire, keywords: Collection[str]
) -> Iterator[str]:
    named = together(*entry.keywords) if isinstance(entry, Instruction) else entry.keywords
    for keyword in named:
        if keyword not in keywords:
            mend = suggest(keyword, sorted(keywords), "add it under vocabulary")
            yield f"the vocabulary has no keyword {keyword!r}; {mend}"
    if isinstance(entry, Question):
        return
    conditions = [entry.when]
    if isinstance(entry, Instruction):
        conditions += entry.unless
        for other in entry.gives_way_to:
            if other not in book.instructions:
                yield f"it gives way to {other!r}, which is no instruction"
    for answered in conditions:
        for question, value in answered.items():
            if fault := book.fault_in(question, value):
                yield f"a condition can never hold, as {fault}"
