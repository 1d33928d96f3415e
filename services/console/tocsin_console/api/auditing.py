"""Puts requests in the audit log before they are answered, whatever their route.

A route may refine its line through `request.state`: `about`, `centres` and `outcome`. One that
shows where members of the public are sets `personal`.
"""

import asyncio
import re

import structlog
from fastapi import Request
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from tocsin_common.logs import describe
from tocsin_common.runtime import Host
from tocsin_console.access.audit import Action, Outcome, record

log = structlog.get_logger()

_SIGNING = ("/login", "/logout", "/login/oidc/callback")
_EXPORT = re.compile(r"/(export|report)$|\.csv$")
#: They change nothing, and are posted at each keystroke only to keep words out of the address.
_QUESTION = re.compile(r"/(preview|hints)$|^/v1/addresses/")
#: A crew's phone, or a page at a seat, sends one every few seconds.
_WHEREABOUTS = re.compile(r"^/v1/(units/.+/position|me/presence)$")
#: The log can never be trimmed, so those who are not signed in must not be able to fill it.
_STRANGERS_A_MINUTE = 120
#: An open page reads people every few seconds. One line stands for a reader's reads in this time.
_READING_S = 300


class Auditing:
    def __init__(self, app: ASGIApp, host: Host) -> None:
        self._app, self._host = app, host
        self._minute, self._strangers = 0, 0
        self._period = 0
        self._readers: set[tuple[object, ...]] = set()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = scope.get("path", "")
        if not (path.startswith("/v1/") or path in _SIGNING):
            return await self._app(scope, receive, send)
        scope.setdefault("state", {})
        answered = False

        async def noting(message: Message) -> None:
            nonlocal answered
            if message["type"] == "http.response.start":
                answered = True
                await self._note(Request(scope), message["status"], Headers(scope=message))
            await send(message)

        try:
            await self._app(scope, receive, noting)
        except Exception:
            if not answered:
                await self._note(Request(scope), 500, Headers())
            raise

    async def _note(self, request: Request, status: int, headers: Headers) -> None:
        if request.scope["state"].get("personal"):
            await self._note_reading(_line(request, status, self._host))
            return
        if "route" not in request.scope or not _is_an_action(request, status, headers):
            return
        line = _line(request, status, self._host)
        known = line.via in ("session", "token") or (line.who and line.outcome == "done")
        if known or self._has_room_for_a_stranger():
            await self._keep(line)

    async def _note_reading(self, line: Action) -> None:
        period = int(line.at.timestamp() // _READING_S)
        if period != self._period:
            self._period, self._readers = period, set()
        reader = (line.who, line.via, line.address, line.centres, line.action)
        if reader not in self._readers and await self._keep(line):
            self._readers.add(reader)

    async def _keep(self, line: Action) -> bool:
        try:
            async with asyncio.timeout(3):
                await record(self._host.pool(), line)
        except Exception as error:
            # What was done stays done, and a dispatcher must still get the answer.
            log.error("not in the audit log", line=line.model_dump(mode="json"), **describe(error))
            return False
        return True

    def _has_room_for_a_stranger(self) -> bool:
        minute = int(self._host.clock().timestamp() // 60)
        self._strangers = self._strangers + 1 if minute == self._minute else 1
        self._minute = minute
        if self._strangers == _STRANGERS_A_MINUTE + 1:
            log.warning("too many refused strangers to audit each in this minute")
        return self._strangers <= _STRANGERS_A_MINUTE


def _is_an_action(request: Request, status: int, headers: Headers) -> bool:
    path = request.scope["path"]
    if status == 403 or path == "/login/oidc/callback":
        return True
    if status in (202, 204) and _WHEREABOUTS.search(path):
        return False
    if request.method not in ("GET", "HEAD"):
        return not (request.method == "POST" and _QUESTION.search(path))
    if status == 401:
        return "authorization" in request.headers
    return "content-disposition" in headers or bool(_EXPORT.search(path))


def _line(request: Request, status: int, host: Host) -> Action:
    state = request.scope["state"]
    account = state.get("account")
    outcome: Outcome = "done" if status < 400 else "refused" if status < 500 else "failed"
    route = request.scope["route"].path
    if request.scope["path"].startswith("/v1/") and not route.startswith("/v1/"):
        route = f"/v1{route}"
    named = [str(each) for each in request.path_params.values()] if account else []
    return Action(
        at=host.clock(),
        who=account and account.name,
        role=account and account.role,
        via=state.get("via", "none"),
        address=request.client and request.client.host,
        centres=state.get("centres", _centres(request, named, host)),
        action=f"{request.method} {route.replace(':path}', '}')}",
        about=state.get("about", " ".join(named) or None),
        outcome=state.get("outcome", outcome),
        status=status,
    )


def _centres(request: Request, named: list[str], host: Host) -> tuple[str, ...]:
    """That of the incident or the one that was named, or else those of whoever asks."""
    account = request.scope["state"].get("account")
    limits: tuple[str, ...] = account.centres if account else ()
    for id in (*(each.rpartition("-")[0] for each in named), request.query_params.get("centre")):
        if id and id in host.centres and id in (limits or host.centres):
            return (id,)
    return limits or (tuple(host.centres) if len(host.centres) == 1 else ())
