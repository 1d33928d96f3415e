"""Taking a call: a preview while it is typed, sending it, and what became of it."""

import asyncio
from collections.abc import Mapping
from datetime import timedelta
from typing import Annotated

from fastapi import APIRouter, Depends, Path, Query, Request
from pydantic import BaseModel, Field
from pydantic_core import to_json

from tocsin_common import topics
from tocsin_common.api import ProblemError
from tocsin_common.broker import Outgoing
from tocsin_common.callers import caller_number
from tocsin_common.centre import Centre
from tocsin_common.model import SOURCES, Typing, alarm_key
from tocsin_console.api.guard import CallTaker, OwnCentre, Pool, Process
from tocsin_console.calls.asking import Asking, asking_for
from tocsin_console.calls.form import CALL_ID, SOURCE, Call, Draft, time_of
from tocsin_console.calls.likeness import Likeness, alike
from tocsin_console.calls.places import Placing, preview_place
from tocsin_console.calls.second_opinion import with_second_opinion
from tocsin_console.model.calls import Outcome, open_callers, open_incidents, outcome_of
from tocsin_console.model.premises import PremisesFile, premises_file
from tocsin_console.model.readings import ReaderHealth
from tocsin_language import Language
from tocsin_language.questions.questionnaire import Questionnaire
from tocsin_map.ground import ground_of

routes = APIRouter(prefix="/calls", tags=["calls"])


class Choices(BaseModel):
    sources: list[str]
    types: list[str] = Field(description="The centre's keywords. Any other words are taken too.")
    dispatchers: list[str]


class Preview(BaseModel):
    typing: Typing
    prompts: list[str] = Field(description="What to ask or tell the caller, in order.")
    similar: list[Likeness] = Field(description="Open incidents that may be the same.")
    cautions: list[str]
    asking: Asking = Field(description="The key questions, and the instructions that fit.")
    second_reader: ReaderHealth = Field(description="`typing` is final if this is `reading`.")
    place: Placing = Field(description="Where it would be placed, and why.")
    premises: PremisesFile | None = Field(description="Null until it has a place. Holds no code.")


class Receipt(BaseModel):
    id: str
    source: str


async def language_of(request: Request, centre: OwnCentre) -> Language:
    """Built once for each centre, in a thread, as that would hold up every other request."""
    state = request.app.state
    if not hasattr(state, "call_languages"):
        state.call_languages = {}
    builds: dict[str, asyncio.Task[Language]] = state.call_languages
    if centre.id not in builds:
        builds[centre.id] = asyncio.create_task(asyncio.to_thread(Language, centre))
    return await asyncio.shield(builds[centre.id])


OwnLanguage = Annotated[Language, Depends(language_of)]


def require_known(centre: Centre, answers: Mapping[str, str]) -> None:
    book = Questionnaire(centre.questions)
    for question, value in answers.items():
        if fault := book.fault_in(question, value):
            raise ProblemError(422, fault)


@routes.get("/choices")
async def list_choices(_: CallTaker, centre: OwnCentre, language: OwnLanguage) -> Choices:
    """What the form offers."""
    return Choices(
        sources=list(SOURCES),
        types=sorted(each.replace("-", " ") for each in language.keywords),
        dispatchers=[each.id for each in centre.dispatchers],
    )


@routes.post("/preview")
async def preview_call(
    request: Request,
    draft: Draft,
    _: CallTaker,
    centre: OwnCentre,
    language: OwnLanguage,
    host: Process,
    db: Pool,
) -> Preview:
    """Changes nothing. It is a POST so that a caller's words stay out of addresses and logs."""
    now, cautions = host.clock(), []
    try:
        at = time_of(draft.at, now, centre.time_zone)
    except ValueError as error:
        at, cautions = now, [str(error)]
    if now - at > centre.escalation.max_alarm_age:
        cautions.append("with a time so long ago, nobody in the directory will be paged")
    alarm, place = await asyncio.to_thread(preview_place, centre, draft, at)
    typing = await asyncio.to_thread(language.type_alarm, alarm)
    premises = None
    if alarm.address or alarm.position or place.offers:
        premises = await premises_file(db, centre, alarm, now, with_access=False)
    number = caller_number(centre, draft.source, draft.caller_phone)
    callers = None if number is None else await open_callers(db, centre)
    incidents = await open_incidents(db, centre.id)
    similar = alike(alarm, typing, incidents, centre.dedup, number, callers)
    typing, reader = await with_second_opinion(
        request.app.state.second_reader, centre.id, alarm, typing
    )
    book = Questionnaire(centre.questions)
    answers = book.answers(draft.answers, "preview", now)
    typing = book.with_answers(typing, answers)
    words = ". ".join(filter(None, (draft.type, draft.text)))
    asking = asking_for(centre, language, typing, words, answers)
    return Preview(
        typing=typing,
        prompts=[*asking.lines(), *asking.prompts],
        asking=asking,
        similar=similar,
        cautions=cautions,
        second_reader=reader,
        place=place,
        premises=premises,
    )


@routes.post("", status_code=202)
async def send_call(call: Call, actor: CallTaker, centre: OwnCentre, host: Process) -> Receipt:
    """Answers once the broker has the alarm. After any failure, send it again with the same id."""
    try:
        answered = host.clock() - timedelta(seconds=0 if call.at else call.taken_s)
        turned, _flag = call.on_ground(await asyncio.to_thread(ground_of, centre))
        alarm = turned.alarm(call.id, time_of(call.at, answered, centre.time_zone))
    except ValueError as error:
        raise ProblemError(422, str(error)) from None
    if not (alarm.text or alarm.type):
        raise ProblemError(422, "give some text or a type, or mark the call abandoned or silent")
    record = alarm.model_dump(exclude_defaults=True) | {"centre": centre.id, "taken_by": actor.name}
    # The position goes as it was typed, so that intake flags a swapped one as on every way in.
    record |= call.model_dump(include={"abandoned", "silent", "lat", "lon"}, exclude_defaults=True)
    await host.send([Outgoing(topics.ALARMS_IN, centre.id, to_json(record))])
    return Receipt(id=call.id, source=call.source)


@routes.get("/{id}")
async def get_outcome(
    id: Annotated[str, Path(pattern=CALL_ID)],
    _: CallTaker,
    centre: OwnCentre,
    db: Pool,
    source: Annotated[str, Query(pattern=SOURCE)] = "phone",
) -> Outcome:
    """Which incident and dispatchers the call got."""
    return await outcome_of(db, centre.id, alarm_key(source, id))
