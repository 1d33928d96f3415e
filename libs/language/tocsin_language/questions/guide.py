"""What a call-taker sees: the questions that fit a call, and what to tell its caller."""

from collections.abc import Mapping, Sequence

from pydantic import Field

from tocsin_common.answers import UNKNOWN, Answer
from tocsin_common.centre.questions import Instruction, Question
from tocsin_common.model import Incident, Typing
from tocsin_common.value import Value
from tocsin_language.questions.questionnaire import Questionnaire
from tocsin_language.questions.suggesting import suggested

NOTICE = "These questions and instructions are reminders, not a certified protocol."
_KEYS = {"yes": "y", "no": "n", UNKNOWN: "u"}
_LABELS = {
    "yes": {"en": "Yes", "es": "Sí"},
    "no": {"en": "No"},
    UNKNOWN: {"en": "Unknown", "es": "No sabe"},
}

#: By language. It always has `en`.
Texts = dict[str, str]


class Option(Value):
    value: str
    label: Texts
    key: str = Field(description="The key that chooses it.")


class Asked(Value):
    id: str
    text: Texts
    options: list[Option]
    answers: list[Answer] = Field(description="Those that stand, the oldest first.")


class Steps(Value):
    id: str
    title: Texts
    steps: list[Texts]
    doubt: str | None = Field(description="What it rests on that nobody has confirmed.")


class Guide(Value):
    notice: str = NOTICE
    language: str = Field(description="The caller's, as far as it is known.")
    questions: list[Asked]
    instructions: list[Steps]
    covers: list[str] = Field(description="The keywords whose prompts the instructions replace.")

    def lines(self) -> list[str]:
        """Every step, in the caller's language."""
        steps = [step for each in self.instructions for step in each.steps]
        return [step.get(self.language, step["en"]) for step in steps]


def guide_for(
    book: Questionnaire, call: Typing | Incident, words: str, answers: Sequence[Answer]
) -> Guide:
    """`call` already has what the answers decide. `words` are the caller's."""
    given: dict[str, set[str]] = {}
    for answer in answers:
        if answer.value != UNKNOWN:
            given.setdefault(answer.question, set()).add(answer.value)
    likely = {id: _likely(book, id, given.get(id), words) for id in book.questions}
    near = {
        id: each
        for id, each in book.instructions.items()
        if _met(each, call)
        and all(value in likely.get(name, ()) for name, value in each.when.items())
    }
    fitting = {id: each for id, each in near.items() if not _is_ruled_out(each, given)}
    needed = {each.question for each in answers} | {q for each in near.values() for q in each.when}
    return Guide(
        language=call.language or "en",
        questions=[
            _asked(id, question, answers)
            for id, question in book.questions.items()
            if id in needed or _fits(question, call)
        ],
        instructions=[
            Steps(id=id, title=each.title, steps=list(each.steps), doubt=_doubt(each, likely))
            for id, each in fitting.items()
            if fitting.keys().isdisjoint(each.gives_way_to)
        ],
        covers=[
            name for name in call.keywords if any(name in _met(e, call) for e in near.values())
        ],
    )


def _met(instruction: Instruction, call: Typing | Incident) -> set[str]:
    """The call's keywords that bring this instruction up."""
    groups = (group for group in instruction.keywords if set(group) <= set(call.keywords))
    return {name for group in groups for name in group}


def _likely(book: Questionnaire, id: str, given: set[str] | None, words: str) -> dict[str, str]:
    """Each value that may hold, with the doubt about it, which may be none."""
    question = book.questions[id]
    if given:
        return dict.fromkeys(given, "The answers differ: ask again." if len(given) > 1 else "")
    if values := suggested(question, words):
        doubt = "The words name several people: ask which is meant."
        return {
            value: doubt if len(values) > 1 else f"From the caller's words: {book.says(id, value)}."
            for value in values
        }
    if question.assume:
        return {question.assume: f"Not known, so assumed: {book.says(id, question.assume)}. Ask."}
    return {}


def _doubt(instruction: Instruction, likely: Mapping[str, Mapping[str, str]]) -> str | None:
    return " ".join(likely[id][value] for id, value in instruction.when.items()).strip() or None


def _is_ruled_out(instruction: Instruction, given: Mapping[str, set[str]]) -> bool:
    return any(
        all(given.get(id) == {value} for id, value in answered.items())
        for answered in instruction.unless
    )


def _fits(question: Question, call: Typing | Incident) -> bool:
    wanted = {*question.services, *question.keywords}
    has_service = not set(question.services).isdisjoint(call.services)
    return not wanted or has_service or not set(question.keywords).isdisjoint(call.keywords)


def _asked(id: str, question: Question, answers: Sequence[Answer]) -> Asked:
    labels = {value: choice.label for value, choice in question.answers.items()} | {UNKNOWN: None}
    options = [
        Option(
            value=value,
            label=label or _LABELS.get(value) or {"en": value.replace("-", " ").capitalize()},
            key=_KEYS.get(value, str(number)),
        )
        for number, (value, label) in enumerate(labels.items(), 1)
    ]
    own = [each for each in answers if each.question == id]
    return Asked(id=id, text=question.text, options=options, answers=own)
