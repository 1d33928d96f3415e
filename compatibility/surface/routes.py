"""Each service's HTTP routes, with their parameters, bodies and declared answers."""

import re
from collections.abc import Iterator
from typing import Any, NoReturn, TypedDict

from fastapi import FastAPI
from fastapi.routing import iter_route_contexts
from starlette.applications import Starlette

from compatibility.surface.fields import Fields, Schema, fields_of, input_breaks, output_breaks
from tocsin_cli.services import SERVICES, service_class
from tocsin_common.centre import Centre
from tocsin_common.clock import wall_clock
from tocsin_common.runtime import Host
from tocsin_common.settings import Settings
from tocsin_statistics.reader import Reader
from tocsin_statistics.routes import statistics_api

_PLACEHOLDER = re.compile(r"\{[^}]*\}")
#: The notifier has Twilio's routes only for a centre with an account. Nothing is sent to it.
_TWILIO = {"account_sid": "AC" + "0" * 32, "auth_token": "0" * 32, "number": "+17035550100"}


class Route(TypedDict):
    request: Fields
    #: By the status of a success and its media type.
    answers: dict[str, Fields]


def describe() -> dict[str, Route]:
    """By service, method and path. A placeholder's name is nothing to a caller, so it is `{}`."""
    routes = {}
    for service in SERVICES:
        app = _app_of(service)
        for each in iter_route_contexts(app.routes):  # Also those that the document leaves out.
            for method in sorted(each.methods or ()):
                routes[_name(service, method, each.path or "")] = Route(request={}, answers={})
        document = app.openapi() if isinstance(app, FastAPI) else {"paths": {}}
        for path, operations in document["paths"].items():
            for method, operation in operations.items():
                routes[_name(service, method, path)] = _route(operation, document)
    return routes


def _name(service: str, method: str, path: str) -> str:
    return f"{service} {method.upper()} {_PLACEHOLDER.sub('{}', path)}"


def _app_of(service: str) -> Starlette:
    def no_server(*_: Any) -> NoReturn:
        raise ConnectionError("describing routes needs no server")

    centres = {"county": Centre.model_validate({"id": "county", "paging": {"twilio": _TWILIO}})}
    if service == "statistics":
        return statistics_api(Reader(centres, wall_clock), wall_clock)
    host = Host(Settings(), centres, wall_clock, no_server, "", no_server)
    return service_class(service)(host).app()


def _route(operation: Schema, document: Schema) -> Route:
    request: Schema = {"type": "object", "properties": {}, "required": []}

    def add(name: str, schema: Schema, required: bool) -> None:
        request["properties"][name] = schema
        request["required"] += [name] * required

    places = iter(range(1, 100))
    for each in operation.get("parameters", ()):
        name = next(places) if each["in"] == "path" else each["name"]
        add(f"{each['in']}:{name}", each["schema"], each.get("required", False))
    body = operation.get("requestBody", {})
    content = body.get("content", {})
    for media, each in content.items():
        required = body.get("required", False) and len(content) == 1
        add(f"body:{media.replace('.', '-')}", each.get("schema", {}), required)
    answers = {
        f"{status} {media}".strip(): fields_of(each.get("schema", {}), document)
        for status, answer in operation["responses"].items()
        if status < "400"
        for media, each in answer.get("content", {"": {}}).items()
    }
    return Route(request=fields_of(request, document), answers=answers)


def breaks(released: dict[str, Route]) -> Iterator[str]:
    current = describe()
    for name, was in released.items():
        if (now := current.get(name)) is None:
            yield f"{name} is gone"
            continue
        yield from input_breaks(f"{name}: request", was["request"], now["request"])
        for answer, fields in was["answers"].items():
            if answer in now["answers"]:
                yield from output_breaks(f"{name}: answer", fields, now["answers"][answer])
            else:
                yield f"{name} no longer answers {answer}"
