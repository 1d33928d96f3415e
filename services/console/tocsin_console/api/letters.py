"""Dead letters: what was rejected and why, and resending or dismissing it."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from datetime import datetime
from typing import Annotated

from fastapi import APIRouter, Path, Query
from pydantic import BaseModel, ConfigDict, Field
from pydantic_core import from_json

from tocsin_common import topics
from tocsin_common.api import ProblemError
from tocsin_common.bounds import OUTAGES
from tocsin_common.database import Readable
from tocsin_common.events import Event, Payload
from tocsin_common.events.dead_letters import (
    MAX_KEPT_BYTES,
    DeadLetterDismissed,
    DeadLetterResent,
)
from tocsin_common.runtime import Host
from tocsin_console.access.actors import Actor
from tocsin_console.api.commanding import PATIENCE_S
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process
from tocsin_console.model.letters import Filed, claim_letter, find_letter, page_of_letters
from tocsin_console.model.outcomes import has_seen

routes = APIRouter(prefix="/dead-letters", tags=["dead letters"])
LetterId = Annotated[str, Path(pattern=r"^[^\x00]{1,200}$")]


class Letter(BaseModel):
    id: str
    at: datetime
    service: str = Field(description="The one that rejected it.")
    reason: str
    origin: str = Field(description="The topic to which it is resent.")
    where: str
    centre_known: bool
    resent_at: datetime | None
    dismissed_at: datetime | None
    settled_by: str | None
    incidents: list[str] = Field([], description="Those that it made or joined when it was resent.")
    text: str = Field(description="The record; in a list, its start.")
    exact: bool = Field(description="Whether `text` is the whole record, byte for byte.")


class Letters(BaseModel):
    items: list[Letter]
    next: str | None


class Resend(BaseModel):
    model_config = ConfigDict(extra="forbid")

    mended: str | None = Field(
        None, min_length=1, max_length=MAX_KEPT_BYTES // 4, description="Sent in its place."
    )


@routes.get("")
async def list_dead_letters(
    actor: Dispatcher,
    centre: OwnCentre,
    host: Process,
    db: Pool,
    settled: Annotated[bool, Query(description="Add those resent or dismissed.")] = False,
    limit: Annotated[int, Query(ge=1, le=200)] = 50,
    after: Annotated[str | None, Query(pattern=r"^[0-9]{1,18}$")] = None,
) -> Letters:
    """Newest first. A letter whose centre is unknown is shown only to those who have all."""
    before, strays = int(after) if after else None, _has_all(actor, host)
    found = await page_of_letters(
        db, centre.id, strays=strays, settled=settled, before=before, limit=limit + 1
    )
    items = [_shown(each, each.letter.raw[:200], exact=False) for each in found[:limit]]
    return Letters(items=items, next=str(found[limit - 1].seq) if found[limit:] else None)


@routes.get("/{id}")
async def get_dead_letter(
    id: LetterId, actor: Dispatcher, centre: OwnCentre, host: Process, db: Pool
) -> Letter:
    filed = await _own(db, centre.id, id, _has_all(actor, host))
    record = filed.letter.original()
    text = record.decode(errors="backslashreplace").replace("\x00", "\\x00")
    return _shown(filed, text, text.encode() == record and not filed.letter.truncated)


@routes.post("/{id}/resend", status_code=204)
async def resend_dead_letter(
    id: LetterId, given: Resend, actor: Dispatcher, centre: OwnCentre, host: Process
) -> None:
    """Once only. If the record is rejected again, it becomes a new letter."""
    async with _claimed(host, actor, centre.id, id) as (db, filed):
        mended = None if given.mended is None else given.mended.encode()
        _check_reach(filed, mended, actor, _has_all(actor, host))
        try:
            record = filed.record(mended, None if _has_all(actor, host) else actor.centres)
        except ValueError as error:
            raise ProblemError(422, str(error)) from None
        await host.send([record])
        await _note(host, db, filed, DeadLetterResent(letter=id, by=actor.name))


@routes.post("/{id}/dismiss", status_code=204)
async def dismiss_dead_letter(
    id: LetterId, actor: Dispatcher, centre: OwnCentre, host: Process
) -> None:
    """Takes it off the list. It is kept, and can still be resent."""
    async with _claimed(host, actor, centre.id, id) as (db, filed):
        if filed.is_open:
            await _note(host, db, filed, DeadLetterDismissed(letter=id, by=actor.name))


def _has_all(actor: Actor, host: Host) -> bool:
    return actor.centres.keys() >= host.centres.keys()


def _shown(filed: Filed, text: str, exact: bool) -> Letter:
    return Letter(**filed._asdict(), **dict(filed.letter), text=text, exact=exact)


async def _own(db: Readable, centre: str, id: str, strays: bool) -> Filed:
    if filed := await find_letter(db, centre, id, strays=strays):
        return filed
    raise ProblemError(404, "there is no such dead letter")


@asynccontextmanager
async def _claimed(
    host: Host, actor: Actor, centre: str, id: str
) -> AsyncIterator[tuple[Readable, Filed]]:
    async with host.pool().acquire() as db, db.transaction():
        claimed = await claim_letter(db, id)
        filed = await _own(db, centre, id, _has_all(actor, host))
        if not claimed:
            raise ProblemError(409, "someone else is resending or dismissing it just now")
        if filed.resent_at:
            raise ProblemError(409, f"{filed.settled_by} has already resent it")
        yield db, filed


def _check_reach(filed: Filed, mended: bytes | None, actor: Actor, has_all: bool) -> None:
    """Mending must not be a way to write into another centre, or to make up an event."""
    if mended is None:
        return
    if filed.letter.origin not in topics.INBOUND:
        if not (has_all and actor.role == "administrator"):
            raise ProblemError(403, "only an administrator of all centres may mend an event")
    elif not has_all:
        try:
            fields = from_json(mended)
        except ValueError:
            fields = None
        if not isinstance(fields, dict) or fields.get("centre") not in (None, *actor.centres):
            raise ProblemError(403, "write it as one JSON object that names no other centre")


async def _note(host: Host, db: Readable, filed: Filed, what: Payload) -> None:
    """Waits for the read model, so that whoever comes next finds the letter settled."""
    event = Event.first("console", filed.centre, what, host.clock())
    await host.publish(event)
    with suppress(OSError, *OUTAGES):
        for _ in range(int(PATIENCE_S / 0.05)):
            if await has_seen(db, [event.id]):
                return
            await asyncio.sleep(0.05)
