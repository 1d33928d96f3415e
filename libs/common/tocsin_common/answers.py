"""Answers to the key questions, as an incident holds them."""

from collections.abc import Iterable
from typing import Annotated

from pydantic import AwareDatetime, Field

from tocsin_common.value import Value

#: Every question takes it, and it decides nothing.
UNKNOWN = "unknown"

_Word = Annotated[str, Field(pattern=r"^[a-z0-9-]{1,40}$")]
#: The answer that was chosen, by question.
Chosen = Annotated[dict[_Word, _Word], Field(max_length=40)]


class Answer(Value):
    """It stands until it is replaced. Where two on one question differ, the graver one counts."""

    id: str
    question: str
    value: str
    says: str = Field(description="In words for a crew, such as `not awake`.")
    grave: bool = Field(False, description="It can raise the incident, alone or with others.")
    by: str
    at: AwareDatetime
    alarm: str | None = Field(None, description="The key of the alarm that it follows in a split.")
    from_caller: bool = Field(False, description="It was given on that alarm's own call.")


def in_words(answers: Iterable[Answer]) -> str:
    """What is known, the grave first. Answers that differ are put side by side."""
    said: dict[str, dict[str, None]] = {}
    for answer in sorted(answers, key=lambda each: not each.grave):
        if answer.value != UNKNOWN:
            said.setdefault(answer.question, {})[answer.says] = None
    return ", ".join(
        first + (f" (also reported: {', '.join(others)})" if others else "")
        for first, *others in said.values()
    )
