"""An integrator's answers to the key questions, for an alarm that it has sent."""

from collections.abc import Mapping
from datetime import datetime

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from tocsin_common.answers import Chosen
from tocsin_common.api import ProblemError
from tocsin_common.centre import Centre
from tocsin_common.events import Event
from tocsin_common.events.answers import CallAnswered
from tocsin_common.model import alarm_key
from tocsin_common.value import faults_of
from tocsin_intake.reading.form import MAX_ID_LENGTH
from tocsin_intake.reading.sources import UNKNOWN_SOURCE, as_source
from tocsin_language.questions.questionnaire import Questionnaire


class SentAnswers(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True, str_strip_whitespace=True)

    id: str = Field(max_length=MAX_ID_LENGTH, pattern=r"^[^\x00]+$", description="The alarm's.")
    source: str = Field(UNKNOWN_SOURCE, description="The alarm's.")
    answers: Chosen = Field(min_length=1, description="By question.")
    centre: str | None = Field(None, description="Needed when there are several.")


def read_answers(body: bytes, centres: Mapping[str, Centre], by: str, now: datetime) -> Event:
    """Raises ProblemError."""
    try:
        sent = SentAnswers.model_validate_json(body)
        source = as_source(sent.source)
    except ValidationError as error:
        raise ProblemError(422, faults_of(error.errors()[:5], "the body")) from None
    except ValueError as error:
        raise ProblemError(422, f"source: {error}") from None
    centre = sent.centre or (next(iter(centres)) if len(centres) == 1 else "")
    if centre not in centres:
        raise ProblemError(422, f"set `centre` to one of {', '.join(centres)}")
    book = Questionnaire(centres[centre].questions)
    for question, value in sent.answers.items():
        if fault := book.fault_in(question, value):
            raise ProblemError(422, fault)
    answered = CallAnswered(alarm=alarm_key(source, sent.id), answers=sent.answers, by=by, at=now)
    return Event.first("intake", centre, answered, now)
