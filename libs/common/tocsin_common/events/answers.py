"""Answers to the key questions, on their way to an incident and from there to its crews."""

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.answers import Chosen
from tocsin_common.events.envelope import Payload
from tocsin_common.events.incidents import IncidentCommand
from tocsin_common.events.operations import Sending


class CallAnswered(Payload):
    """A caller answered after the alarm was sent. If it overtakes that alarm, it waits for it."""

    event_type = "call.answered"
    topic = topics.TYPED

    alarm: str = Field(description="The alarm's key.")
    answers: Chosen
    by: str
    at: AwareDatetime


class AnswerQuestions(IncidentCommand):
    """Each answer replaces the sender's own earlier one, and stands beside those of others."""

    event_type = "incident.answer"

    answers: Chosen
    replaces: tuple[str, ...] = Field((), description="The ids of others' answers to overrule.")


class CrewsAlerted(Sending):
    """Answers have told of a danger since they were sent. It is loud if one cannot be paged."""

    event_type = "crews.alerted"

    alerts: tuple[str, ...] = Field(description="Those that are new to them.")
    units: tuple[str, ...] = ()
    responders: tuple[str, ...] = ()
    agencies: tuple[str, ...] = Field((), description="Neighbours that were asked for aid.")
