"""The questions, instructions and other prompts of one call or incident."""

from collections.abc import Sequence

from pydantic import Field

from tocsin_common.answers import Answer
from tocsin_common.centre import Centre
from tocsin_common.model import Incident, Typing
from tocsin_language import Language
from tocsin_language.questions.guide import Guide, guide_for
from tocsin_language.questions.questionnaire import Questionnaire


class Asking(Guide):
    prompts: list[str] = Field(description="What else to ask or say.")


def asking_for(
    centre: Centre,
    language: Language,
    call: Typing | Incident,
    words: str,
    answers: Sequence[Answer],
) -> Asking:
    """An instruction takes the place of its keywords' bundled prompts, which fit no one age."""
    guide = guide_for(Questionnaire(centre.questions), call, words, answers)
    rest = Typing(
        services=call.services,
        keywords=tuple(each for each in call.keywords if each not in guide.covers),
        urgency=call.urgency,
        language=call.language,
    )
    own = centre.vocabulary.alarms.keywords
    prompts = [prompt for name in guide.covers if name in own for prompt in own[name].prompts]
    return Asking(**vars(guide), prompts=[*prompts, *language.prompts(rest)])
