"""The public route behind `ack_url`. It needs only the database and the broker, so any replica
can answer it."""

import json

from fastapi import FastAPI, Request, Response
from fastapi.responses import HTMLResponse, JSONResponse

from tocsin_common.api import ProblemError, new_api, read_body, unavailable
from tocsin_common.runtime import Host
from tocsin_common.runtime.ledger import is_outage
from tocsin_notifier import links
from tocsin_notifier.chain import Attempt, Chain
from tocsin_notifier.channels import Report
from tocsin_notifier.sending import report_event
from tocsin_notifier.store import find_chain

_MAX_BODY_BYTES = 64 * 1024
_HEADERS = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "no-referrer",
    "Content-Security-Policy": "default-src 'none'; form-action 'self'; frame-ancestors 'none'",
}
_PAGE = (
    '<!doctype html><html lang="en"><meta charset="utf-8"><title>Tocsin</title>'
    '<meta name="viewport" content="width=device-width, initial-scale=1">{}</html>'
)
_ASK = '<h1>Will you take this call?</h1><form method="post"><button>Acknowledge</button></form>'
_DONE = "<h1>Acknowledged</h1><p>The dispatcher is told that you have taken the call.</p>"


def acknowledgement_api(host: Host) -> FastAPI:
    app = new_api("Tocsin notifier")

    @app.get(links.PATH + "/{token}")
    async def ask(token: str) -> Response:
        """Shows a button. Link previews and mail scanners fetch pages, so this changes nothing."""
        _, _, attempt = await _follow(host, token)
        return _page(_DONE if attempt.state == "acknowledged" else _ASK)

    @app.post(links.PATH + "/{token}")
    async def answer(token: str, request: Request) -> Response:
        """Acknowledges, or declines if the body is `{"acknowledged": false}`."""
        centre, chain, attempt = await _follow(host, token)
        taken = not _declines(await read_body(request, _MAX_BODY_BYTES))
        if not taken and attempt.state == "acknowledged":
            raise ProblemError(409, "this call is already acknowledged: ring the dispatcher")
        report = Report("acknowledged" if taken else "declined", "by its link")
        await host.publish(report_event(centre, chain, attempt.number, report, host.clock()))
        if taken and "text/html" in request.headers.get("accept", ""):
            return _page(_DONE)
        return JSONResponse({"acknowledged": taken}, headers=_HEADERS)

    return app


async def _follow(host: Host, token: str) -> tuple[str, Chain, Attempt]:
    id = links.chain_id_in(token)
    try:
        found = await find_chain(host.pool(), id) if id else None
    except Exception as error:
        if is_outage(error):
            raise unavailable("PostgreSQL does not answer") from error
        raise
    attempt = links.attempt_of(token, found[1]) if found else None
    if found is None or attempt is None:
        raise ProblemError(404, "this link is unknown: check that it was copied whole")
    if host.clock() > attempt.link_expires:
        raise ProblemError(410, "this link has expired: ring the dispatcher")
    if not found[1].takes_acknowledgements:
        raise ProblemError(410, "the incident is closed or the call was withdrawn")
    return *found, attempt


def _declines(body: bytes) -> bool:
    try:
        answer = json.loads(body)
    except (ValueError, RecursionError):
        return False
    return isinstance(answer, dict) and answer.get("acknowledged") is False


def _page(content: str) -> Response:
    return HTMLResponse(_PAGE.format(content), headers=_HEADERS)
