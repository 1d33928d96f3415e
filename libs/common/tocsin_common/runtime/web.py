"""A service's HTTP port: its own routes, `/metrics`, `/healthz` and `/readyz`."""

import socket
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager

import uvicorn
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from tocsin_common import metrics


class WebServer(uvicorn.Server):
    """Leaves signals to the process, which has more to finish than requests."""

    def __init__(self, app: Starlette) -> None:
        # No access log: paths hold acknowledgement tokens.
        super().__init__(
            uvicorn.Config(
                app,
                log_config=None,
                access_log=False,
                lifespan="off",
                ws="none",
                server_header=False,
                timeout_graceful_shutdown=3,
            )
        )

    @contextmanager
    def capture_signals(self) -> Iterator[None]:
        yield


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    listener = socket.create_server((host, port), family=family, backlog=1024)
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def add_probes(
    app: Starlette,
    service: str,
    observe: Callable[[], None],
    trouble: Callable[[], Awaitable[str | None]],
) -> None:
    """`trouble` says why the service cannot work now, or gives None."""
    own = metrics.FedBy(service)

    async def scrape(_: Request) -> Response:
        metrics.READY.set(await trouble() is None)
        observe()
        return Response(generate_latest(own), media_type=CONTENT_TYPE_LATEST)

    async def health(_: Request) -> Response:
        return JSONResponse({"alive": True})

    async def readiness(_: Request) -> Response:
        why = await trouble()
        return JSONResponse({"ready": why is None, "why": why}, 200 if why is None else 503)

    probes = {"/metrics": scrape, "/healthz": health, "/readyz": readiness}
    app.router.routes[:0] = [Route(path, f, include_in_schema=False) for path, f in probes.items()]
