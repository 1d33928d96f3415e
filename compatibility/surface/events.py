"""What travels on the topics: Tocsin's events and commands, and what integrators send."""

from collections.abc import Iterator
from typing import TypedDict

from compatibility.surface.fields import Fields, fields_of, input_breaks, output_breaks
from tocsin_common.events import PAYLOADS
from tocsin_intake.inbound import alarm_schema, message_schema, unit_schema


class EventType(TypedDict):
    topic: str
    version: int
    read: Fields
    written: Fields


def describe() -> dict[str, EventType]:
    return {
        name: EventType(
            topic=payload.topic,
            version=payload.version,
            read=fields_of(payload.model_json_schema(mode="validation")),
            written=fields_of(payload.model_json_schema(mode="serialization")),
        )
        for name, payload in sorted(PAYLOADS.items())
        if payload.__module__.startswith("tocsin_")
    }


def breaks(released: dict[str, EventType]) -> Iterator[str]:
    current = describe()
    for name, was in released.items():
        if (now := current.get(name)) is None:
            yield f"{name} is gone"
            continue
        if now["topic"] != was["topic"]:
            yield f"{name} has moved from {was['topic']} to {now['topic']}"
        if now["version"] != was["version"]:
            yield f"{name} has version {now['version']}, which the release's readers refuse"
        yield from input_breaks(f"{name}: data", was["read"], now["read"])
        if ".commands." not in was["topic"]:  # Only the owner reads a command.
            yield from output_breaks(f"{name}: data", was["written"], now["written"])


def describe_inbound() -> dict[str, Fields]:
    schemas = {"alarm": alarm_schema(), "message": message_schema(), "unit": unit_schema()}
    return {name: fields_of(schema) for name, schema in schemas.items()}


def inbound_breaks(released: dict[str, Fields]) -> Iterator[str]:
    current = describe_inbound()
    for name, was in released.items():
        yield from input_breaks(name, was, current[name])
