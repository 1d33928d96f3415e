"""The public route behind `ack_url`. It needs only the database and the broker, so any replica
can answer it."""

import json
from html import escape

from fastapi import FastAPI, Request, Response
from fastapi.responses import HTMLResponse, JSONResponse

from tocsin_common.api import ProblemError, new_api, read_body
from tocsin_common.runtime import Host
from tocsin_notifier import links
from tocsin_notifier.answering import Answerable, from_store
from tocsin_notifier.channels import Report
from tocsin_notifier.store import find_chain

_MAX_BODY_BYTES = 64 * 1024
_HEADERS = {
    "Cache-Control": "no-store",
    "X-Robots-Tag": "noindex",
    "Referrer-Policy": "no-referrer",
    "Content-Security-Policy": "default-src 'none'; form-action 'self'; frame-ancestors 'none'",
}
_PAGE = (
    '<!doctype html><html lang="en"><meta charset="utf-8"><title>Tocsin</title>'
    '<meta name="viewport" content="width=device-width, initial-scale=1">{}</html>'
)
_ASK = (
    '<h1>Will you take this call?</h1><p>{}</p><form method="post"><button>Acknowledge</button>'
    "</form>"
)
_DONE = "<h1>Acknowledged</h1><p>The dispatcher is told that you have taken the call.</p><p>{}</p>"


def acknowledgement_api(host: Host) -> FastAPI:
    app = new_api("Tocsin notifier")

    @app.head(links.PATH + "/{token}", include_in_schema=False)
    @app.get(links.PATH + "/{token}")
    async def ask(token: str) -> Response:
        """Shows a button. Link previews and mail scanners fetch pages, so this changes nothing."""
        attempt = (await _follow(host, token)).attempt
        return _page(_DONE if attempt.state == "acknowledged" else _ASK, attempt.text)

    @app.post(links.PATH + "/{token}")
    async def answer(token: str, request: Request) -> Response:
        """Acknowledges, or declines if the body is `{"acknowledged": false}`."""
        call = await _follow(host, token)
        taken = not _declines(await read_body(request, _MAX_BODY_BYTES))
        if not taken and call.attempt.state == "acknowledged":
            raise ProblemError(409, "this call is already acknowledged: ring the dispatcher")
        await call.report(Report("acknowledged" if taken else "declined", "by its link"))
        if taken and "text/html" in request.headers.get("accept", ""):
            return _page(_DONE, call.attempt.text)
        return JSONResponse({"acknowledged": taken}, headers=_HEADERS)

    if any(centre.paging.twilio for centre in host.centres.values()):
        from tocsin_notifier.channels.twilio.callbacks import twilio_routes

        app.include_router(twilio_routes(host))
    return app


async def _follow(host: Host, token: str) -> Answerable:
    id = links.chain_id_in(token)
    found = await from_store(lambda: find_chain(host.pool(), id)) if id else None
    attempt = links.attempt_of(token, found[1]) if found else None
    if found is None or attempt is None:
        raise ProblemError(404, "this link is unknown: check that it was copied whole")
    call = Answerable(host, *found, attempt)
    if lapse := call.lapse():
        raise ProblemError(410, lapse)
    return call


def _declines(body: bytes) -> bool:
    try:
        answer = json.loads(body)
    except (ValueError, RecursionError):
        return False
    return isinstance(answer, dict) and answer.get("acknowledged") is False


def _page(content: str, text: str) -> Response:
    return HTMLResponse(_PAGE.format(content.format(escape(text))), headers=_HEADERS)
