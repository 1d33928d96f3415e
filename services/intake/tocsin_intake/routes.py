"""Intake over HTTP. A request is answered only once the broker has its records."""

import asyncio
from collections.abc import Mapping, Sequence
from math import ceil
from typing import Annotated
from uuid import uuid4

from fastapi import FastAPI, Header, Query, Request
from pydantic import BaseModel
from pydantic_core import to_json
from starlette.requests import ClientDisconnect

from tocsin_common import topics
from tocsin_common.api import ProblemError, authorise, new_api, read_body
from tocsin_common.broker import Outgoing
from tocsin_common.centre import Centre
from tocsin_common.events import Event, derive_id
from tocsin_common.events.tokens import TokenChanged
from tocsin_common.runtime import Host
from tocsin_common.throttling import Allowance
from tocsin_common.tokens import TokenBook
from tocsin_intake.answers import SentAnswers, read_answers
from tocsin_intake.aside import Aside
from tocsin_intake.limits import TooMuchError, gunzip, rows_within_limits
from tocsin_intake.openapi import add_components, operation
from tocsin_intake.reading.reader import Reader
from tocsin_intake.reading.rows import Row, UnreadableError

#: A request with more alarms than this is an import, and gives way to live alarms.
MOST_LIVE_ROWS = 100
_SENT_AT_ONCE = 250

CentreId = Annotated[str | None, Query(description="The centre of rows that name none.")]
RetryKey = Annotated[
    str | None, Header(description="With the same key and body, a retry gets the same ids.")
]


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
    app, counter = new_api("Tocsin intake"), Counter(host, book)

    @app.post("/v1/alarms", status_code=202, openapi_extra=operation("Alarm", "application/xml"))
    async def post_alarms(
        request: Request, centre: CentreId = None, idempotency_key: RetryKey = None
    ) -> Receipt:
        """One alarm, an array of them, JSON Lines, CSV, or a CAP, EDXL-DE or EIDO document."""
        return await counter.take(request, topics.ALARMS_IN, centre, idempotency_key)

    @app.post("/v1/messages", status_code=202, openapi_extra=operation("Message"))
    async def post_messages(
        request: Request, centre: CentreId = None, idempotency_key: RetryKey = None
    ) -> Receipt:
        """One message, an array of them, JSON Lines or CSV."""
        return await counter.take(request, topics.MESSAGES_IN, centre, idempotency_key)

    @app.post("/v1/units", status_code=202, openapi_extra=operation("UnitReport"))
    async def post_units(
        request: Request, centre: CentreId = None, idempotency_key: RetryKey = None
    ) -> Receipt:
        """A unit's status or position, an array of them, JSON Lines or CSV. `id` is the unit's."""
        return await counter.take(request, topics.UNITS_IN, centre, idempotency_key)

    body = {"content": {"application/json": {"schema": SentAnswers.model_json_schema()}}}

    @app.post("/v1/answers", status_code=202, openapi_extra={"requestBody": body})
    async def post_answers(request: Request, centre: CentreId = None) -> None:
        """A caller's answers to the key questions, for an alarm that was or is being sent."""
        await counter.take_answers(request, centre)

    add_components(app)
    return app


class Counter:
    """Where requests are handed in."""

    def __init__(self, host: Host, book: TokenBook) -> None:
        self._host = host
        self._book = book
        self._settings = host.settings
        self._allowance = Allowance(host.settings.intake_rate)
        self._unpacking = Aside()
        self._reading = Aside()

    async def _sender(self, request: Request) -> TokenChanged:
        token = await authorise(request, self._book, ("integrator", "administrator"))
        if wait := self._allowance.take(token.digest, self._host.clock()):
            limit = (
                f"the token is over its limit of {self._settings.intake_rate:g} requests a second"
            )
            raise ProblemError(429, limit, {"Retry-After": str(ceil(wait))})
        return token

    async def take_answers(self, request: Request, centre: str | None) -> None:
        token = await self._sender(request)
        centres = self._centres(token, centre)
        named = {centre: centres[centre]} if centre else centres
        event = read_answers(await self._body(request), named, token.name, self._host.clock())
        await self._host.publish(event)

    async def take(
        self, request: Request, topic: str, centre: str | None, retry_key: str | None
    ) -> Receipt:
        token = await self._sender(request)
        centres = self._centres(token, centre)
        body = await self._body(request)

        def read() -> tuple[Receipt, list[Outgoing], int]:
            origin = derive_id(token.digest, retry_key, body) if retry_key else uuid4().hex
            now = self._host.clock()
            reader = Reader(centres, topic, f"http-{origin[:20]}", now, centre=centre or None)
            try:
                rows, refusal = rows_within_limits(body, reader.options(), self._settings), 422
            except TooMuchError as error:
                raise ProblemError(413, str(error)) from None
            except UnreadableError as error:
                rows, refusal = [Row(1, body, error=str(error))], 400
            return *_sort(reader, rows, token.name), refusal

        receipt, records, refusal = await self._reading.run(len(body), read)
        for start in range(0, len(records), _SENT_AT_ONCE):
            await self._host.send(records[start : start + _SENT_AT_ONCE])
        if not receipt.accepted:
            raise ProblemError(refusal, receipt.rejected[0].reason, None, **receipt.model_dump())
        return receipt

    def _centres(self, token: TokenChanged, named: str | None) -> Mapping[str, Centre]:
        centres = {id: centre for id, centre in self._host.centres.items() if token.covers(id)}
        if not centres:
            raise ProblemError(403, "the token is for no centre that is served here")
        if named and not token.covers(named):
            raise ProblemError(403, f"the token is only for {', '.join(centres)}")
        if named and named not in centres:
            known = ", ".join(centres)
            raise ProblemError(422, f"there is no centre {named[:70]!r}; choose from {known}")
        return centres

    async def _body(self, request: Request) -> bytes:
        limit, patience = self._settings.intake_max_bytes, self._settings.intake_body_timeout_s
        encoding = request.headers.get("content-encoding", "").strip().lower()
        if encoding not in ("", "identity", "gzip", "x-gzip"):
            raise ProblemError(415, "send it plain or as gzip", {"Accept-Encoding": "gzip"})
        try:
            async with asyncio.timeout(patience):
                body = await read_body(request, limit)
        except (TimeoutError, ClientDisconnect):
            late = f"the body did not come within the limit of {patience:g} s"
            raise ProblemError(408, late, {"Connection": "close"}) from None
        if not encoding.endswith("gzip"):
            return body
        try:
            return await self._unpacking.run(len(body), lambda: gunzip(body, limit))
        except UnreadableError as error:
            status = 413 if isinstance(error, TooMuchError) else 400
            raise ProblemError(status, str(error)) from None


def _sort(reader: Reader, rows: Sequence[Row], token: str) -> tuple[Receipt, list[Outgoing]]:
    """A record for each good row, and a dead letter for each bad one."""
    is_import = reader.topic == topics.ALARMS_IN and len(rows) > MOST_LIVE_ROWS
    lane = topics.ALARMS_BULK_IN if is_import else reader.topic
    receipt, records = Receipt(), []
    for row in rows:
        try:
            id, centre, record = _admit(reader, row, token, lane)
            records.append(record)
            receipt.accepted.append(Accepted(row=row.number, id=id, centre=centre))
        except UnreadableError as error:
            where = f"HTTP, token {token}, row {row.number}"
            centre, letter = reader.reject(row, str(error), where)
            id = derive_id(reader.origin, row.number)
            records.append(Outgoing.of(Event.first("intake", centre, letter, reader.now, id)))
            receipt.rejected.append(Rejected(row=row.number, reason=letter.reason))
    return receipt, records


def _admit(reader: Reader, row: Row, token: str, lane: str) -> tuple[str, str, Outgoing]:
    """The row's id, centre and record. Raises UnreadableError."""
    if lane == topics.UNITS_IN:
        centre, report = reader.read_unit(row)
        value = to_json({"centre": centre, **report.model_dump(exclude_defaults=True)})
        return report.unit, centre, Outgoing(lane, centre, value)
    read = reader.read(row).sent_with(token)
    return read.item.id, read.centre, read.record(lane)
