"""The console's HTTP API. Every route under `/v1/` needs a token with a role."""

from fastapi import FastAPI

from tocsin_common.api import new_api
from tocsin_common.runtime import Host
from tocsin_common.tokens import TokenBook
from tocsin_console.api.directory import directory_routes
from tocsin_console.api.edxl import edxl_routes
from tocsin_console.api.export import export_routes


def console_api(host: Host, book: TokenBook) -> FastAPI:
    app = new_api("Tocsin console")
    app.include_router(export_routes(host, book), prefix="/v1")
    app.include_router(directory_routes(host, book), prefix="/v1")
    app.include_router(edxl_routes(host, book), prefix="/v1")
    return app
