"""All that the checks look at, as plain data."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from chaos.load.provider import Call
from chaos.load.record import Record

Json = dict[str, Any]


class Upset(NamedTuple):
    """A fault, from when it began until it was mended, in seconds since 1970."""

    #: A service's name, or "kafka", "postgres" or "provider".
    part: str
    start: float
    end: float


@dataclass
class History:
    record: Record = field(default_factory=Record)
    #: By topic, without `tocsin.`: each partition's events in order, with their repeats.
    topics: dict[str, list[Json]] = field(default_factory=dict)
    #: The answer to each question in `stores.QUESTIONS`.
    stores: dict[str, list[tuple[Any, ...]]] = field(default_factory=dict)
    #: How many records each consumer group has yet to finish, by the group and the partition.
    unread: dict[str, int] = field(default_factory=dict)
    calls: Sequence[Call] = ()
    upsets: Sequence[Upset] = ()
    #: What `tocsin attention` lists.
    attention: list[Json] = field(default_factory=list)

    def events(self, topic: str, *types: str) -> Iterator[Json]:
        """As a reader should see them: the first of each id."""
        seen = set()
        for event in self.topics.get(topic, ()):
            if event["id"] not in seen and (not types or event["type"] in types):
                seen.add(event["id"])
                yield event

    def rows(self, question: str) -> list[tuple[Any, ...]]:
        return self.stores.get(question, [])

    @cached_property
    def incidents(self) -> dict[str, Json]:
        """Each as it was last told of."""
        return {each["id"]: each for event in self.events("incidents") for each in changed(event)}

    @cached_property
    def open_incidents(self) -> dict[str, Json]:
        return {id: each for id, each in self.incidents.items() if each["status"] == "open"}


def changed(event: Json) -> list[Json]:
    """The incidents that an event on `tocsin.incidents` changes, its own last."""
    if event["type"].startswith("message."):
        return []
    named = (event["data"].get(name) for name in ("absorbed", "origin", "incident"))
    return [each for each in named if isinstance(each, dict)]


def differences(where: str, told: dict[Any, Any], held: dict[Any, Any]) -> Iterator[str]:
    for key in sorted(told.keys() | held.keys()):
        if told.get(key) != held.get(key):
            yield f"{key}: the topics say {told.get(key)}, but {where} has {held.get(key)}"
