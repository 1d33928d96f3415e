"""An incident as a document in one of the field's standards."""

import asyncio
from typing import Annotated

import asyncpg
from fastapi import APIRouter, Depends, Request, Response

from tocsin_common.api import ProblemError, authorise, unavailable
from tocsin_common.centre import Centre
from tocsin_common.runtime import Host
from tocsin_common.tokens import TokenBook
from tocsin_console.model.dossiers import IncompleteError, dossier_of
from tocsin_standards.writing import WRITERS, Format

_HEADERS = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}


def export_routes(host: Host, book: TokenBook) -> APIRouter:
    routes = APIRouter()

    async def own_centres(request: Request) -> dict[str, Centre]:
        token = await authorise(request, book, ("dispatcher", "supervisor", "administrator"))
        return {id: centre for id, centre in host.centres.items() if token.covers(id)}

    @routes.get("/incidents/{id}/export", response_class=Response)
    async def export_incident(
        id: str, format: Format, centres: Annotated[dict[str, Centre], Depends(own_centres)]
    ) -> Response:
        """The incident with its alarms and messages. Another centre's incident is not found."""
        try:
            dossier = await dossier_of(host.pool(), centres, id)
        except LookupError as error:
            raise ProblemError(404, str(error)) from None
        except IncompleteError as error:
            raise unavailable(str(error)) from None
        except (
            asyncpg.PostgresConnectionError,
            asyncpg.OperatorInterventionError,
            asyncpg.InterfaceError,
        ) as error:
            raise unavailable("PostgreSQL does not answer") from error
        writer = WRITERS[format]
        # A long log must not hold up the read model, which shares this loop.
        body = await asyncio.to_thread(writer.write, dossier)
        return Response(body, media_type=writer.media_type, headers=_HEADERS)

    return routes
