"""What a service gives the runtime, and what it gets back."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import TYPE_CHECKING, ClassVar, Protocol

import asyncpg
from starlette.applications import Starlette

from tocsin_common.broker import Outgoing
from tocsin_common.centre import Centre
from tocsin_common.clock import Clock
from tocsin_common.database import Db
from tocsin_common.events import Event, Payload
from tocsin_common.runtime.turn import Turn
from tocsin_common.settings import Settings

if TYPE_CHECKING:
    from tocsin_common.runtime.records import Record


class RefusedError(Exception):
    """Raised by a handler, before it changes anything, with a reason that a person can act on.

    A command is answered with that reason; any other event becomes a dead letter.
    """


class Send(Protocol):
    def __call__(self, records: Sequence[Outgoing], /) -> Awaitable[None]: ...


@dataclass
class Host:
    """What the process around a service provides."""

    settings: Settings
    centres: Mapping[str, Centre]
    clock: Clock
    #: Returns once the broker has the records; raises KafkaError in an outage.
    send: Send
    #: Where outsiders reach this service's routes, with no slash at the end.
    url: str
    #: Raises ConnectionError until the database has been reached and migrated.
    pool: Callable[[], asyncpg.Pool]
    #: Set at shutdown, so that an answer with no end of its own can end.
    stopping: asyncio.Event = field(default_factory=asyncio.Event)

    async def publish(self, *events: Event) -> None:
        """Publishes from outside a turn, such as from a route. No outbox stands behind it."""
        await self.send([Outgoing.of(event) for event in events])


class Desk:
    """One service's working state for one centre, and the handlers that change it.

    The runtime calls one method at a time, inside a transaction. If that fails, the desk is thrown
    away and a new one is loaded, so a handler never has to undo anything. A handler must not wait
    for anything but `turn.db`; it starts outside work through `turn.after_commit`.
    """

    async def load(self, turn: Turn) -> None:
        """Reads the working state, and takes up work that a crash or a new centre file left."""

    async def prepare(self, events: Sequence[Event], turn: Turn) -> None:
        """Fetches in one go what the handlers of this batch will need."""

    async def handle(self, event: Event, turn: Turn) -> None:
        """Takes one event, never twice. An exception makes it a dead letter."""
        raise NotImplementedError

    async def wake(self, key: str, turn: Turn) -> None:
        """Takes a timer that is due. It is gone unless it is set again."""

    async def save(self, db: Db) -> None:
        """Writes what changed since the last call."""

    def observe(self, now: datetime) -> None:
        """Sets gauges from the working state, before each scrape."""

    def release(self) -> None:
        """The desk is being thrown away: removes its gauges."""


class Service:
    """One per process. A `migrations` folder beside the subclass's module holds its tables."""

    name: ClassVar[str]
    topics: ClassVar[tuple[str, ...]]
    #: Events of other types are passed over unread.
    handles: ClassVar[tuple[type[Payload], ...]] = ()
    #: Without a store there is no database, and so no timers. An event may then be handled twice,
    #: which is harmless if the handler is a pure function: the outgoing ids are the same.
    stored: ClassVar[bool] = True
    #: Whether one replica owns each centre. If not, desks keep nothing in memory and set no timers.
    owns_centres: ClassVar[bool] = True
    #: More topics, which are read only while `has_room_for_bulk` says so.
    bulk_topics: ClassVar[tuple[str, ...]] = ()
    #: The most records that are taken at once.
    batch: ClassVar[int] = 500
    #: Likewise of the bulk topics. A live alarm may wait behind one such batch in each service.
    bulk_batch: ClassVar[int] = 80
    #: The least time from one batch to the next, unless the first was large. A service that is not
    #: on an alarm's way to its dispatcher sets it, and so leaves the processor to those that are.
    pace_s: ClassVar[float] = 0
    #: Above 0, it gives way to other processes when the processor is busy.
    niceness: ClassVar[int] = 0
    #: Whether a send waits some seconds for Kafka to come back, or fails once no broker answers.
    patient: ClassVar[bool] = True
    #: Services that run in its process, for work that must never hold up its own. Each has its own
    #: schema, consumer group, connections and transactions. They have no routes.
    sidelines: ClassVar[tuple[type["Service"], ...]] = ()

    def __init__(self, host: Host) -> None:
        self.host = host

    def desk(self, centre: Centre) -> Desk:
        raise NotImplementedError

    def app(self) -> Starlette:
        """The service's own routes. The runtime adds `/metrics`, `/healthz` and `/readyz`."""
        return Starlette()

    async def start(self) -> None:
        """Called once the topics and tables exist. In an outage it is called again."""

    async def stop(self) -> None:
        """Called at shutdown, even if `start` never was."""

    async def decode(self, record: "Record") -> Sequence[Event]:
        """The events in a record. Raises UnreadableEventError to make it a dead letter."""
        return (Event.decode(record.value),)

    async def has_room_for_bulk(self) -> bool:
        """Whether another batch may be taken from the bulk topics now."""
        return True
