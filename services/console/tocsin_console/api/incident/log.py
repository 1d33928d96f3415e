"""An incident's log: reading it, adding a line, and correcting a line's type."""

import asyncio
from contextlib import suppress
from datetime import datetime
from functools import partial
from typing import Literal
from uuid import uuid4

from fastapi import APIRouter
from pydantic import BaseModel, ConfigDict, Field
from pydantic_core import to_json

from tocsin_common import topics
from tocsin_common.api import ProblemError
from tocsin_common.bounds import OUTAGES
from tocsin_common.broker import Outgoing
from tocsin_common.events import derive_id
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.dead_letters import about_message
from tocsin_common.events.incidents import CorrectMessage
from tocsin_common.events.radio import MarkAnswered
from tocsin_common.model import Criticality, Message, MessageType, MessageTyping
from tocsin_console.access.reading import visible_messages
from tocsin_console.api.commanding import PATIENCE_S
from tocsin_console.api.guard import Pool
from tocsin_console.api.incident.finding import (
    DECISIONS,
    NOT_FOUND,
    STORABLE,
    Found,
    Name,
    ToDispatch,
    ToRead,
    Wish,
)
from tocsin_console.api.incident.paging import After, Limit, Listed, page_of
from tocsin_console.model.incident_file import logged_in, messages_before
from tocsin_console.model.incidents import View
from tocsin_console.model.outcomes import rejections

routes = APIRouter(responses=NOT_FOUND)


class LogLine(Message):
    incident: str = Field(description="Where it was logged, which may since have been merged.")
    typing: MessageTyping
    doubtful: bool = Field(description="The typing is unsure, and nobody has looked at it.")
    channel: int | None = Field(description="Null until the router has queued it.")
    answer: Literal["answered", "unanswered"] | None = Field(
        None, description="Null while it is neither, or asks for nothing."
    )


class NewLogLine(BaseModel):
    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)

    text: str = Field(min_length=1, max_length=2000, pattern=STORABLE)
    sender: Name | None = Field(None, description="You, unless you log what someone else said.")
    criticality: Criticality | None = None
    key: Name | None = Field(None, description="The same line with the same key is logged once.")


class LoggedLine(BaseModel):
    id: str
    incident: str = Field(description="Where it was logged: after a merge, the holder.")


class LineCorrection(Wish):
    message: Name = Field(description="The line's id.")
    type: MessageType
    kind: Name | None = None
    criticality: Criticality | None = None


class AnswerMark(Wish):
    message: Name = Field(description="The line's id.")
    answered: bool
    logged_in: Name | None = Field(None, description="The line's `incident`, if ids are shared.")


@routes.get("/{id}/messages", response_model=Listed[LogLine])
async def read_log(found: ToRead, db: Pool, limit: Limit = 100, after: After = None) -> View:
    """The lines that you may read, the newest first."""

    async def readable(lines: list[View]) -> list[View]:
        return visible_messages(found.actor, lines)

    return await page_of(partial(messages_before, db, found.incident.id), readable, limit, after)


@routes.post("/{id}/messages", status_code=201, responses=DECISIONS)
async def add_log_line(found: ToRead, line: NewLogLine) -> LoggedLine:
    """Sends the line by the inbound topic, and answers once it is in the log."""
    actor, centre, now = found.actor, found.centre.id, found.host.clock()
    sender = line.sender or actor.seat
    if actor.role == "responder" and sender != actor.seat:
        raise ProblemError(403, f"a responder logs only under their own name, {actor.seat}")
    record = {"incident": found.incident.id, "sender": sender, "text": line.text}
    id = derive_id(actor.name, line.key or uuid4(), line.criticality, *record.values())
    sent = record | {"id": id, "centre": centre, "at": now, "criticality": line.criticality}
    await found.host.send([Outgoing(topics.MESSAGES_IN, centre, to_json(sent))])
    try:
        async with asyncio.timeout(PATIENCE_S):
            return LoggedLine(id=id, incident=await _until_logged(found, id, now))
    except TimeoutError:
        detail = f"the line was sent and may yet be logged, but is not after {PATIENCE_S:g} s"
        raise ProblemError(504, detail, id=id) from None


@routes.post("/{id}/messages/corrections", responses=DECISIONS)
async def correct_log_line(found: ToDispatch, wish: LineCorrection) -> CommandDecided:
    """Corrects or confirms a line's typing. The line is not sent again."""
    return await found.command(CorrectMessage, wish)


@routes.post("/{id}/messages/answers", responses=DECISIONS)
async def mark_answered(found: ToDispatch, wish: AnswerMark) -> CommandDecided:
    """Says that a request or notification is answered, or that it is not."""
    return await found.command(MarkAnswered, wish)


async def _until_logged(found: Found, id: str, since: datetime) -> str:
    while True:
        await asyncio.sleep(0.05)
        with suppress(OSError, *OUTAGES):
            db = found.host.pool()
            if incident := await logged_in(db, id):
                return incident
            if reason := (await rejections(db, found.centre.id, since)).get(about_message(id)):
                raise ProblemError(409, reason, accepted=False)
