"""API tokens: making them, and knowing them from the compacted topic that holds their hashes."""

import asyncio
import secrets
from contextlib import AsyncExitStack, suppress
from hashlib import sha256

from aiokafka import AIOKafkaConsumer, TopicPartition
from aiokafka.errors import KafkaError

from tocsin_common import topics
from tocsin_common.broker import Outgoing, reading
from tocsin_common.clock import wall_clock
from tocsin_common.events import Event
from tocsin_common.events.envelope import UnreadableEventError
from tocsin_common.events.tokens import TokenChanged
from tocsin_common.settings import Settings

_PARTITION = TopicPartition(topics.TOKENS, 0)


def new_token() -> str:
    return f"tocsin_{secrets.token_urlsafe(32)}"


def digest_of(token: str) -> str:
    """A plain hash will do, since a token is 256 random bits."""
    return sha256(token.encode(errors="replace")).hexdigest()


def record_of(change: TokenChanged) -> Outgoing:
    return Outgoing.of(Event.first("console", "", change, wall_clock()))._replace(key=change.digest)


class TokenBook:
    """Follows the topic, so it needs neither the console nor the database."""

    def __init__(self, settings: Settings) -> None:
        self.tokens: dict[str, TokenChanged] = {}
        self._settings = settings
        self._stack = AsyncExitStack()
        self._consumer: AIOKafkaConsumer | None = None
        self._read_to = 0
        self._moved = asyncio.Condition()
        self._catching_up: asyncio.Task[None] | None = None

    async def start(self) -> None:
        """Returns once it knows every token made so far."""
        await self.stop()
        consumer = await self._stack.enter_async_context(
            reading(self._settings, fetch_max_wait_ms=500)
        )
        consumer.assign([_PARTITION])
        self._stack.callback(asyncio.create_task(self._follow(consumer)).cancel)
        await self._catch_up(consumer)
        self._consumer = consumer

    async def stop(self) -> None:
        self._consumer = None
        await self._stack.aclose()

    async def find(self, token: str) -> TokenChanged | None:
        """The token if it is in force. Raises KafkaError or TimeoutError if that cannot be told."""
        digest = digest_of(token)
        if digest not in self.tokens:
            if self._consumer is None:
                raise KafkaError("the tokens have not been read yet")
            # It may have been made a moment ago. Unknown tokens share one question to the broker.
            if self._catching_up is None or self._catching_up.done():
                self._catching_up = asyncio.create_task(self._catch_up(self._consumer))
            await asyncio.shield(self._catching_up)
        found = self.tokens.get(digest)
        return None if found is None or found.revoked else found

    async def refresh(self) -> None:
        """Returns once it knows of every change made so far."""
        if self._consumer is None:
            raise KafkaError("the tokens have not been read yet")
        await self._catch_up(self._consumer)

    async def _catch_up(self, consumer: AIOKafkaConsumer) -> None:
        async with asyncio.timeout(5):
            end = (await consumer.end_offsets([_PARTITION]))[_PARTITION]
            async with self._moved:
                await self._moved.wait_for(lambda: self._read_to >= end)

    async def _follow(self, consumer: AIOKafkaConsumer) -> None:
        while True:
            try:
                record = await consumer.getone()
            except KafkaError:
                await asyncio.sleep(1)
                continue
            with suppress(UnreadableEventError):
                if isinstance(change := Event.decode(record.value).data, TokenChanged):
                    self.tokens[change.digest] = change
            async with self._moved:
                self._read_to = record.offset + 1
                self._moved.notify_all()
