"""The `questions` section: what a call-taker asks, what the answers decide, and what to tell the
caller. The bundled ones are written in the same form."""

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from tocsin_common.answers import UNKNOWN
from tocsin_common.centre.section import Section
from tocsin_common.centre.vocabulary import Name, Phrase, Phrases
from tocsin_common.model import ServiceName, Urgency


def _in_english(value: object) -> object:
    return {"en": value} if isinstance(value, str) else value


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str) else value


def _has_english(wording: dict[str, str]) -> dict[str, str]:
    if "en" not in wording:
        raise ValueError("give it under `en` too, which is shown where a language is missing")
    return wording


Word = Annotated[Name, Field(max_length=40)]
#: By language. Plain text is English.
Wording = Annotated[dict[Name, Phrase], BeforeValidator(_in_english), AfterValidator(_has_english)]
Together = Annotated[tuple[Name, ...], Field(min_length=1), BeforeValidator(_as_list)]
#: An answer by question. It holds if all of them were given.
Answered = Annotated[dict[Word, Word], Field(min_length=1)]


class Choice(Section):
    """One answer to a question."""

    says: Phrase = Field(max_length=60, description="What a crew reads.")
    label: Wording | None = Field(None, description="On its button. By default, its name.")
    phrases: Phrases = Field((), description="A caller's words that suggest it.")
    under_years: float | None = Field(None, gt=0, description="An age below this suggests it.")

    @model_validator(mode="before")
    @classmethod
    def _from_words(cls, data: object) -> object:
        return {"says": data} if isinstance(data, str) else data


class Question(Section):
    """It is asked where any of its services or keywords is. With neither, it is always asked."""

    text: Wording
    services: tuple[ServiceName, ...] = ()
    keywords: tuple[Name, ...] = ()
    answers: dict[Word, Choice] = Field(min_length=2, max_length=9)
    assume: Word | None = Field(None, description="For instructions, until more is known.")

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if UNKNOWN in self.answers:
            raise ValueError(f"leave {UNKNOWN} out of `answers`: every question has it")
        if self.assume and self.assume not in self.answers:
            raise ValueError(f"`assume` must be one of {', '.join(self.answers)}")
        return self


class Rule(Section):
    """What some answers add to an incident. It never lowers anything."""

    when: Answered
    urgency: Urgency | None = Field(None, description="The least that it then has.")
    keywords: tuple[Name, ...] = ()
    services: tuple[ServiceName, ...] = ()
    alert: Phrase | None = Field(None, max_length=60, description="Paged even to crews under way.")

    @model_validator(mode="after")
    def _does_something(self) -> Self:
        if not (self.urgency or self.keywords or self.services or self.alert):
            raise ValueError("give an `urgency`, `keywords`, `services` or an `alert`")
        return self


class Instruction(Section):
    """What to tell the caller, where any of its keywords is, or all of a list among them."""

    title: Wording
    keywords: tuple[Together, ...] = Field(min_length=1)
    when: dict[Word, Word] = Field({}, description="All must be given, suggested or assumed.")
    unless: tuple[Answered, ...] = Field((), description="Any of these, if nobody disagrees.")
    gives_way_to: tuple[Name, ...] = Field((), description="Instructions that hide this one.")
    steps: tuple[Wording, ...] = Field(min_length=1)


class Questions(Section):
    """An entry replaces the bundled one of its name. Others come after the bundled ones."""

    bundled: bool = Field(True, description="If false, only the centre's own apply.")
    leave_out: tuple[Name, ...] = Field((), description="Bundled entries, of any kind.")
    ask: dict[Word, Question] = {}
    rules: dict[Name, Rule] = {}
    instructions: dict[Name, Instruction] = {}
