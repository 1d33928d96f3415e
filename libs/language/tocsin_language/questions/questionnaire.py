"""A centre's questions, rules and instructions, and what answers decide under them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from importlib.resources import files
from typing import Any, TypeVar

import yaml

from tocsin_common.answers import UNKNOWN, Answer
from tocsin_common.centre.questions import Questions
from tocsin_common.events import derive_id
from tocsin_common.model import ServiceName, Typing

T = TypeVar("T")
_LOADER = yaml.CBaseLoader if yaml.__with_libyaml__ else yaml.BaseLoader


@cache
def bundled_questions() -> Questions:
    whole: dict[str, Any] = {}
    for name in ("questions.yaml", "instructions.yaml"):
        whole |= yaml.load((files(__package__) / "bundled" / name).read_bytes(), _LOADER)
    return Questions.model_validate(whole)


@dataclass(slots=True, frozen=True)
class Finding:
    """What one rule adds to an incident."""

    rule: str
    #: The ids of the answers that it rests on.
    answers: tuple[str, ...]
    why: str
    urgency: int = 1
    keywords: tuple[str, ...] = ()
    services: tuple[ServiceName, ...] = ()
    alert: str | None = None


class Questionnaire:
    def __init__(self, own: Questions) -> None:
        base = bundled_questions() if own.bundled else Questions()

        def combined(bundled: Mapping[str, T], over: Mapping[str, T]) -> dict[str, T]:
            return {k: v for k, v in bundled.items() if k not in own.leave_out} | dict(over)

        self.questions = combined(base.ask, own.ask)
        self.rules = combined(base.rules, own.rules)
        self.instructions = combined(base.instructions, own.instructions)
        self._grave = {pair for rule in self.rules.values() for pair in rule.when.items()}

    def fault_in(self, question: str, value: str) -> str | None:
        """Why this is no answer here, if it is not."""
        if question not in self.questions:
            known = ", ".join(self.questions) or "none"
            return f"there is no question {question!r}; this centre asks {known}"
        values = [*self.questions[question].answers, UNKNOWN]
        if value not in values:
            return f"{value!r} is no answer to {question}; give one of {', '.join(values)}"
        return None

    def answers(
        self, chosen: Mapping[str, str], by: str, at: datetime, alarm: str | None = None
    ) -> tuple[Answer, ...]:
        """Those that have no fault. `alarm` is the key of the call on which they were given."""
        return tuple(
            Answer(
                id=derive_id(question, value, by, at.isoformat(), alarm)[:18],
                question=question,
                value=value,
                says=self.says(question, value),
                grave=self.is_grave(question, value),
                by=by,
                at=at,
                alarm=alarm,
                from_caller=alarm is not None,
            )
            for question, value in chosen.items()
            if not self.fault_in(question, value)
        )

    def says(self, question: str, value: str) -> str:
        choice = self.questions[question].answers.get(value)
        return choice.says if choice else f"{question.replace('-', ' ')}: not known"

    def is_grave(self, question: str, value: str) -> bool:
        return (question, value) in self._grave

    def findings(self, answers: Sequence[Answer]) -> tuple[Finding, ...]:
        """A rule holds if somebody gave each of its answers, whatever others say."""
        found = []
        for name, rule in self.rules.items():
            grounds = [each for each in answers if rule.when.get(each.question) == each.value]
            says = {each.question: each.says for each in grounds}
            if len(says) == len(rule.when):
                why = f"{' and '.join(says[each] for each in rule.when)} means {name}"
                ids = tuple(each.id for each in grounds)
                effects = (rule.urgency or 1, rule.keywords, rule.services, rule.alert)
                found.append(Finding(name, ids, why, *effects))
        return tuple(found)

    def with_answers(self, typing: Typing, answers: Sequence[Answer]) -> Typing:
        """The typing, raised by what these answers decide."""
        findings = self.findings(answers)
        why = "; ".join(filter(None, (typing.why, *(each.why for each in findings))))
        return typing.model_copy(
            update={
                "urgency": max([typing.urgency, *(each.urgency for each in findings)]),
                "keywords": together(typing.keywords, *(each.keywords for each in findings)),
                "services": together(typing.services, *(each.services for each in findings)),
                "why": why,
            }
        )


def together(*lists: Iterable[T]) -> tuple[T, ...]:
    """In order, and each once."""
    return tuple(dict.fromkeys(each for one in lists for each in one))
