"""The key questions of a call that was sent and of an incident, and answers to them."""

from typing import Annotated

from fastapi import APIRouter, Path, Query, Request
from pydantic import BaseModel, ConfigDict, Field

from tocsin_common.answers import Chosen
from tocsin_common.database import Readable
from tocsin_common.events import Event
from tocsin_common.events.answers import AnswerQuestions, CallAnswered
from tocsin_common.events.commands import CommandDecided
from tocsin_common.model import Incident, alarm_key
from tocsin_console.api.calls import OwnLanguage, Receipt, language_of, require_known
from tocsin_console.api.guard import CallTaker, OwnCentre, Pool, Process
from tocsin_console.api.incident.finding import DECISIONS, NOT_FOUND, Name, ToRead, Wish
from tocsin_console.calls.asking import Asking, asking_for
from tocsin_console.calls.form import CALL_ID, SOURCE
from tocsin_console.model.incident_file import alarms_after, holder_of

routes = APIRouter(tags=["questions"])

CallId = Annotated[str, Path(pattern=CALL_ID)]
Source = Annotated[str, Query(pattern=SOURCE)]
#: An incident's instructions go by the words of this many of its first alarms.
_ALARMS_READ = 10


class CallerAnswers(BaseModel):
    model_config = ConfigDict(extra="forbid")

    answers: Chosen = Field(min_length=1, description="By question.")


class IncidentAnswers(Wish):
    answers: Chosen = Field(min_length=1, description="By question.")
    replaces: list[Name] = Field([], max_length=200, description="Others' answers to overrule.")


class CallQuestions(BaseModel):
    incident: Incident | None = Field(None, description="Null while the call is on its way.")
    asking: Asking | None = None


@routes.get("/calls/{id}/questions")
async def read_call_questions(
    *,
    id: CallId,
    _: CallTaker,
    centre: OwnCentre,
    language: OwnLanguage,
    db: Pool,
    source: Source = "phone",
) -> CallQuestions:
    """Those of the incident that holds the call, in its own caller's language."""
    key = alarm_key(source, id)
    incident = await _incident_of(db, centre.id, key)
    if incident is None:
        return CallQuestions()
    row = await db.fetchrow(
        "SELECT concat_ws('. ', doc ->> 'type', doc ->> 'text'), typing ->> 'language'"
        " FROM alarms WHERE centre = $1 AND key = $2",
        centre.id,
        key,
    )
    words, spoken = row or ("", None)
    call = incident.model_copy(update={"language": spoken or incident.language})
    asking = asking_for(centre, language, call, words or incident.summary, incident.answers)
    return CallQuestions(incident=incident, asking=asking)


@routes.post("/calls/{id}/answers", status_code=202)
async def send_call_answers(
    *,
    id: CallId,
    sent: CallerAnswers,
    actor: CallTaker,
    centre: OwnCentre,
    host: Process,
    source: Source = "phone",
) -> Receipt:
    """Answers once the broker has them. They wait for the call if it has no incident yet."""
    require_known(centre, sent.answers)
    now, key = host.clock(), alarm_key(source, id)
    answered = CallAnswered(alarm=key, answers=sent.answers, by=actor.name, at=now)
    await host.publish(Event.first("console", centre.id, answered, now))
    return Receipt(id=id, source=source)


@routes.get("/incidents/{id}/questions", responses=NOT_FOUND)
async def read_incident_questions(
    _: CallTaker, found: ToRead, request: Request, db: Pool
) -> Asking:
    """Its questions with the answers that stand, and what to tell a caller."""
    incident, language = found.incident, await language_of(request, found.centre)
    alarms = await alarms_after(db, incident.id, None, _ALARMS_READ)
    words = ". ".join(str(each.get(part) or "") for each in alarms for part in ("type", "text"))
    return asking_for(found.centre, language, incident, words, incident.answers)


@routes.post("/incidents/{id}/answers", responses=DECISIONS)
async def answer_questions(
    _: CallTaker, found: ToRead, wish: IncidentAnswers, db: Pool
) -> CommandDecided:
    """Each replaces your own earlier one. If the incident was merged, its holder takes them."""
    require_known(found.centre, wish.answers)
    holder = await holder_of(db, found.incident)
    return await found.command(AnswerQuestions, wish, incident=holder.id)


async def _incident_of(db: Readable, centre: str, key: str) -> Incident | None:
    doc = await db.fetchval(
        "SELECT incidents.doc FROM alarms JOIN incidents ON incidents.id = incident"
        " WHERE alarms.centre = $1 AND key = $2",
        centre,
        key,
    )
    return None if doc is None else Incident.model_validate_json(doc)
