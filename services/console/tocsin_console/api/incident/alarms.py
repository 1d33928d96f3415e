"""An incident's alarms, and what is attached to them."""

from functools import partial
from typing import Annotated
from urllib.parse import quote, urlencode

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from tocsin_common.api import ProblemError
from tocsin_common.model import Alarm, Typing
from tocsin_console.access.reading import visible_alarm, visible_alarms
from tocsin_console.api.guard import Pool
from tocsin_console.api.incident.attachments import DOWNLOAD, Kind, content_of, kind_of, safe_type
from tocsin_console.api.incident.finding import NOT_FOUND, STORABLE, ToRead
from tocsin_console.api.incident.paging import After, Limit, Listed, page_of
from tocsin_console.model.incident_file import alarm_of, alarms_after
from tocsin_console.model.incidents import View

routes = APIRouter(responses=NOT_FOUND)

_EMBEDDED = ("audio", "picture", "file")
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; sandbox",
    "X-Content-Type-Options": "nosniff",
}


class ShownAttachment(BaseModel):
    kind: Kind = Field(description="`audio`, `picture` and `file` are embedded in the alarm.")
    url: str | None = Field(description="An http(s) link, or a path from the console's root.")
    reference: str | None = Field(description="Any other address, to be shown only as text.")
    mime_type: str | None = None
    description: str | None = None
    size: int | None = None


class ShownAlarm(Alarm):
    alarm_key: str = Field(alias="key", description="What names it within its centre.")
    typing: Typing
    attachments: tuple[ShownAttachment, ...] = ()  # type: ignore[assignment]


@routes.get("/{id}/alarms", response_model=Listed[ShownAlarm])
async def list_alarms(found: ToRead, db: Pool, limit: Limit = 50, after: After = None) -> View:
    """The oldest first. A responder sees neither callers nor attachments."""
    id = found.incident.id

    async def readable(alarms: list[View]) -> list[View]:
        return [
            alarm | {"attachments": _shown(id, alarm)}
            for alarm in visible_alarms(found.actor, alarms)
        ]

    return await page_of(partial(alarms_after, db, id), readable, limit, after)


@routes.get(
    "/{id}/attachment",
    response_class=Response,
    responses={200: {"content": {"*/*": {}}}, 409: {"description": "Its data is damaged."}},
)
async def read_attachment(
    found: ToRead,
    db: Pool,
    alarm: Annotated[str, Query(pattern=STORABLE, description="The alarm's key.")],
    number: Annotated[int, Query(ge=1, description="Its place in the alarm, from 1.")],
) -> Response:
    """An embedded attachment. All but the common kinds of audio and picture are downloads."""
    held = await alarm_of(db, found.centre.id, found.incident.id, alarm)
    attachments = visible_alarm(found.actor, held)["attachments"] if held else []
    uri = attachments[number - 1]["uri"] if number <= len(attachments) else None
    if uri is None or kind_of(uri) not in _EMBEDDED:
        raise ProblemError(404, f"{found.incident.id} has no such embedded attachment")
    try:
        content = content_of(uri)
    except ValueError as error:
        raise ProblemError(409, f"the attachment arrived damaged: {error}") from None
    media = safe_type(uri)
    saved = {"Content-Disposition": "attachment"} if media == DOWNLOAD else {}
    return Response(content, media_type=media, headers=_HEADERS | saved)


def without_content(alarm: View) -> View:
    """The alarm with what is embedded in it left out."""
    attachments = [
        each | {"uri": None} if kind_of(each["uri"]) in _EMBEDDED else each
        for each in alarm["attachments"]
    ]
    return alarm | {"attachments": attachments}


def _shown(incident: str, alarm: View) -> list[View]:
    shown = []
    for number, each in enumerate(alarm["attachments"], 1):
        kind, url = kind_of(each["uri"]), None
        if kind == "link":
            url = each["uri"]
        elif kind in _EMBEDDED:
            query = urlencode({"alarm": alarm["key"], "number": number})
            url = f"v1/incidents/{quote(incident, safe='')}/attachment?{query}"
        shown.append(each | {"kind": kind, "url": url, "reference": None if url else each["uri"]})
    return shown
