"""The pages: static files that use the API. Leaflet comes from its Python package."""

from importlib.resources import files
from pathlib import Path

from fastapi import FastAPI
from starlette.responses import FileResponse, Response
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

_STATIC = Path(__file__).with_name("static")
_POLICY = (
    "default-src 'self'; img-src 'self' data:{tiles}; media-src 'self' data: blob:;"
    " object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
_HEADERS = {
    "Cache-Control": "no-cache",
    "Referrer-Policy": "strict-origin",
    "X-Content-Type-Options": "nosniff",
}


class _Files(StaticFiles):
    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers.update(_HEADERS)
        return response


def policy_for(tiles: str | None) -> str:
    """Pictures may come from the tiles' server, and nothing else from anywhere else."""
    origin = "/".join(tiles.split("/")[:3]).replace("{s}", "*") if tiles else ""
    return _POLICY.format(tiles=f" {origin}".rstrip())


def add_pages(app: FastAPI) -> None:
    policy = policy_for(app.state.host.settings.map_tiles)

    @app.get("/", include_in_schema=False)
    async def index() -> Response:
        headers = _HEADERS | {"Content-Security-Policy": policy}
        return FileResponse(_STATIC / "index.html", headers=headers)

    app.mount("/static/leaflet", _Files(directory=str(files("xstatic.pkg.leaflet") / "data")))
    app.mount("/static", _Files(directory=_STATIC))
