"""An incident as a document in one of the field's standards."""

import asyncio

from fastapi import APIRouter, Response

from tocsin_common.api import ProblemError, unavailable
from tocsin_console.access.reading import may_read_message
from tocsin_console.api.guard import Dispatcher, Pool
from tocsin_console.model.dossiers import IncompleteError, dossier_of
from tocsin_standards.writing import WRITERS, Format

routes = APIRouter(tags=["incidents"])


@routes.get("/incidents/{id}/export", response_class=Response)
async def export_incident(id: str, format: Format, actor: Dispatcher, db: Pool) -> Response:
    """The incident with its alarms and messages. Another centre's incident is not found."""
    try:
        dossier = await dossier_of(db, actor.centres, id)
    except LookupError as error:
        raise ProblemError(404, str(error)) from None
    except IncompleteError as error:
        raise unavailable(str(error)) from None
    readable = dossier.keeping(lambda each: may_read_message(actor, each.typing))
    writer = WRITERS[format]
    # A long log must not hold up the read model, which shares this loop.
    body = await asyncio.to_thread(writer.write, readable)
    return Response(body, media_type=writer.media_type)
