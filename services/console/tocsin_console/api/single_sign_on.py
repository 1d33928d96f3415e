"""Signing in through the centre's identity provider."""

import secrets
from urllib.parse import urlencode

import structlog
from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from tocsin_common.api import ProblemError
from tocsin_common.runtime import Host
from tocsin_console.access.oidc import NotAdmittedError, Provider, admit
from tocsin_console.api.guard import Pool, Process
from tocsin_console.api.sessions import begin_session, is_secure

log = structlog.get_logger()
public = APIRouter(tags=["sessions"])

_PENDING = "tocsin_sign_on"


def _provider(request: Request, host: Host) -> Provider:
    if not host.settings.oidc_issuer:
        raise ProblemError(404, "single sign-on is not set up")
    if not hasattr(request.app.state, "provider"):
        request.app.state.provider = Provider(host.settings, f"{host.url}/login/oidc/callback")
    provider: Provider = request.app.state.provider
    return provider


@public.get("/login/oidc", status_code=303)
async def go_to_the_provider(request: Request, host: Process) -> Response:
    provider = _provider(request, host)
    try:
        url, *pending = await provider.begin()
    except Exception as error:
        return _failed(request, host, error)
    response = RedirectResponse(url, 303)
    # Lax, as the browser comes back from another site.
    secure = is_secure(request, host)
    response.set_cookie(_PENDING, ".".join(pending), 600, httponly=True, secure=secure)
    return response


@public.get("/login/oidc/callback", status_code=303)
async def come_back_from_the_provider(
    request: Request, host: Process, db: Pool, code: str = "", state: str = ""
) -> Response:
    provider, request.state.via = _provider(request, host), "oidc"
    pending = request.cookies.get(_PENDING, "").split(".")
    if len(pending) != 3 or not all(pending) or not _same(pending[0], state):
        return _refused(request, host, "failed")
    try:
        claims = await provider.claims_for(code, *pending[1:])
        account = await admit(db, claims, host.settings, host.centres)
    except NotAdmittedError as error:
        log.info("single sign-on refused", why=str(error))
        return _refused(request, host, "not-admitted")
    except Exception as error:
        return _failed(request, host, error)
    request.state.account = account
    response = RedirectResponse(f"{host.url}/", 303)
    response.delete_cookie(_PENDING)
    await begin_session(request, response, host, account.name)
    return response


def _same(one: str, other: str) -> bool:
    return secrets.compare_digest(one.encode(errors="replace"), other.encode(errors="replace"))


def _failed(request: Request, host: Host, error: Exception) -> Response:
    """Whatever a provider answers, the way back to the password form stays open."""
    log.warning("single sign-on failed", error=type(error).__name__)
    return _refused(request, host, "failed")


def _refused(request: Request, host: Host, code: str) -> Response:
    request.state.outcome = "refused"
    response = RedirectResponse(f"{host.url}/?{urlencode({'sign-on': code})}", 303)
    response.delete_cookie(_PENDING)
    return response
