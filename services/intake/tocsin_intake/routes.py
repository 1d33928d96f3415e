"""Alarms and messages over HTTP. A request is answered only once the broker has its records."""

from uuid import uuid4

from fastapi import FastAPI, Request
from pydantic import BaseModel

from tocsin_common import topics
from tocsin_common.api import ProblemError, authorise, new_api, read_body
from tocsin_common.broker import MAX_INBOUND_BYTES, Outgoing
from tocsin_common.events import Event, derive_id
from tocsin_common.runtime import Host
from tocsin_common.tokens import TokenBook
from tocsin_intake.reading.json_rows import rows_of_document
from tocsin_intake.reading.reader import Reader
from tocsin_intake.reading.rows import Row, UnreadableError


class Accepted(BaseModel):
    row: int
    id: str
    centre: str


class Rejected(BaseModel):
    row: int
    reason: str


class Receipt(BaseModel):
    accepted: list[Accepted] = []
    rejected: list[Rejected] = []


def intake_api(host: Host, book: TokenBook) -> FastAPI:
    app = new_api("Tocsin intake")

    @app.post("/v1/alarms", status_code=202)
    async def post_alarms(request: Request) -> Receipt:
        """One alarm, an array of them, or JSON Lines."""
        return await _take(host, book, request, topics.ALARMS_IN)

    @app.post("/v1/messages", status_code=202)
    async def post_messages(request: Request) -> Receipt:
        """One message, an array of them, or JSON Lines."""
        return await _take(host, book, request, topics.MESSAGES_IN)

    return app


async def _take(host: Host, book: TokenBook, request: Request, topic: str) -> Receipt:
    token = await authorise(request, book, ("integrator", "administrator"))
    centres = {id: centre for id, centre in host.centres.items() if token.covers(id)}
    if not centres:
        raise ProblemError(403, "the token is for no centre that is served here")
    body = await read_body(request, MAX_INBOUND_BYTES)
    retry_key = request.headers.get("idempotency-key")
    origin = derive_id(token.digest, retry_key, body) if retry_key else uuid4().hex
    reader = Reader(centres, topic, f"http-{origin[:20]}", host.clock())
    try:
        rows, refusal = rows_of_document(body), 422
    except UnreadableError as error:
        rows, refusal = [Row(1, body, error=str(error))], 400
    receipt, records = Receipt(), []
    for row in rows:
        try:
            read = reader.read(row)
            records.append(read.record(topic))
            receipt.accepted.append(Accepted(row=row.number, id=read.item.id, centre=read.centre))
        except UnreadableError as error:
            where = f"HTTP, token {token.name}, row {row.number}"
            centre, letter = reader.reject(row, str(error), where)
            id = derive_id(origin, row.number)
            records.append(Outgoing.of(Event.first("intake", centre, letter, reader.now, id)))
            receipt.rejected.append(Rejected(row=row.number, reason=letter.reason))
    await host.send(records)
    if not receipt.accepted:
        raise ProblemError(refusal, receipt.rejected[0].reason, None, **receipt.model_dump())
    return receipt
