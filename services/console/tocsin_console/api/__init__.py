"""The console's HTTP API and pages. Every route under `/v1/` needs a session or a token."""

from fastapi import FastAPI

from tocsin_common.api import new_api
from tocsin_common.bounds import add_bounds
from tocsin_common.runtime import Host
from tocsin_common.tokens import TokenBook
from tocsin_console.api import (
    accounts,
    addresses,
    attention,
    audit,
    board,
    calls,
    directory,
    edxl,
    events,
    export,
    incident,
    incident_list,
    letters,
    map,
    operations,
    presence,
    questions,
    radio,
    reports,
    sessions,
    single_sign_on,
    statistics,
    surges,
    tokens,
    warning,
)
from tocsin_console.api.auditing import Auditing
from tocsin_console.attention.lookout import Lookout
from tocsin_console.live.feed import Feed
from tocsin_console.pages import add_pages

#: Room for a whole dead letter, as JSON.
_LARGEST_BODY = 16 * 2**20


def console_api(host: Host, book: TokenBook) -> FastAPI:
    app = new_api("Tocsin console")
    app.state.host, app.state.book = host, book
    app.state.feeds = {id: Feed(host.pool, id) for id in host.centres}
    app.state.lookouts = {id: Lookout(host, id) for id in host.centres}
    add_bounds(app, _LARGEST_BODY)
    app.add_middleware(Auditing, host=host)
    app.include_router(sessions.public)
    app.include_router(single_sign_on.public)
    app.include_router(accounts.routes, prefix="/v1")
    app.include_router(tokens.routes, prefix="/v1")
    app.include_router(audit.routes, prefix="/v1")
    app.include_router(sessions.routes, prefix="/v1")
    app.include_router(presence.routes, prefix="/v1")
    app.include_router(export.routes, prefix="/v1")
    app.include_router(calls.routes, prefix="/v1")
    app.include_router(questions.routes, prefix="/v1")
    app.include_router(addresses.routes, prefix="/v1")
    app.include_router(radio.routes, prefix="/v1")
    app.include_router(directory.routes, prefix="/v1")
    app.include_router(letters.routes, prefix="/v1")
    app.include_router(edxl.routes, prefix="/v1")
    app.include_router(attention.routes, prefix="/v1")
    app.include_router(board.routes, prefix="/v1")
    app.include_router(incident_list.routes, prefix="/v1")
    app.include_router(events.routes, prefix="/v1")
    app.include_router(map.routes, prefix="/v1")
    app.include_router(reports.routes, prefix="/v1")
    app.include_router(statistics.routes, prefix="/v1")
    app.include_router(surges.routes, prefix="/v1")
    app.include_router(incident.routes, prefix="/v1")
    app.include_router(operations.routes, prefix="/v1")
    app.include_router(warning.routes, prefix="/v1")
    add_pages(app)
    return app
