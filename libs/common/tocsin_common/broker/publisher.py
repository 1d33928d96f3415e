"""Sends records, each to the partition of its key."""

import asyncio
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple, Self

from aiokafka import AIOKafkaProducer
from aiokafka.errors import (
    KafkaConnectionError,
    KafkaTimeoutError,
)
from aiokafka.partitioner import murmur2

from tocsin_common.broker.clients import connection
from tocsin_common.broker.layout import MAX_RECORD_BYTES
from tocsin_common.events import Event
from tocsin_common.settings import Settings

#: Lets a consumer pass over an event without parsing it.
TYPE_HEADER = "tocsin-type"

_PUBLISH_TIMEOUT_S = 10
_BATCH_BYTES = 256 * 2**10
#: Fewer records than this are sent singly, so that they can share a batch with other callers'.
_WORTH_A_BATCH = 8


class Outgoing(NamedTuple):
    topic: str
    key: str
    value: bytes
    #: The event's type, or "" for a record on an inbound topic.
    type: str = ""

    @classmethod
    def of(cls, event: Event) -> Self:
        return cls(event.data.topic, event.centre, event.encode(), event.data.event_type)

    @property
    def headers(self) -> list[tuple[str, bytes]]:
        return _headers(self.type)


@cache
def partition_of(key: str, partitions: int) -> int:
    """The partition that Kafka's own clients choose for this key."""
    return int(murmur2(key.encode()) & 0x7FFFFFFF) % partitions


class Publisher:
    """An idempotent producer. Records with one key reach a topic in the order given.

    Unless it is `patient`, a send fails as soon as no broker answers, and not at its timeout.
    """

    def __init__(self, settings: Settings, patient: bool = True) -> None:
        self._settings = settings
        self._patient = patient
        self._deadlines: set[asyncio.Timeout] = set()
        self._producer: AIOKafkaProducer | None = None
        self._opening = asyncio.Lock()
        self._partitions: dict[str, int] = {}

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def close(self) -> None:
        producer, self._producer = self._producer, None
        if producer is not None:
            await abandon(producer)

    async def publish(self, *events: Event) -> None:
        await self.send(map(Outgoing.of, events))

    async def send(self, records: Iterable[Outgoing], timeout: float = _PUBLISH_TIMEOUT_S) -> None:
        """Returns once the broker has every record. After a KafkaError it may have some of them."""
        producer, deadline = None, asyncio.timeout(timeout)
        try:
            async with deadline:
                self._deadlines.add(deadline)
                try:
                    producer = self._producer or await self._open()
                    receipts: list[asyncio.Future[Any]] = []
                    for (topic, key), run in _runs(records).items():
                        receipts += await self._enqueue(producer, topic, key, run)
                    for receipt in receipts:
                        await receipt
                finally:
                    self._deadlines.discard(deadline)
        except BaseException as error:
            # An idempotent producer retries for ever, and never recovers from some errors.
            if producer is not None and producer is self._producer:
                await self.close()
            if not isinstance(error, TimeoutError):
                raise
            if deadline.when() == 0:
                raise KafkaConnectionError("no broker answers") from None
            raise KafkaTimeoutError(f"no answer from Kafka in {timeout:g} s") from None

    def _give_up(self, _error: object) -> None:
        for deadline in self._deadlines:
            if not deadline.expired():
                deadline.reschedule(0)

    async def _open(self) -> AIOKafkaProducer:
        async with self._opening:
            if self._producer is None:
                producer = AIOKafkaProducer(
                    **connection(self._settings),
                    enable_idempotence=True,
                    max_batch_size=_BATCH_BYTES,
                    max_request_size=MAX_RECORD_BYTES,
                )
                try:
                    await producer.start()
                except BaseException:
                    await abandon(producer)
                    raise
                if not self._patient:
                    # aiokafka calls it once it has tried every broker, and has no public hook.
                    producer.client.cluster.failed_update = self._give_up
                self._producer = producer
            return self._producer

    async def _enqueue(
        self, producer: AIOKafkaProducer, topic: str, key: str, run: list[Outgoing]
    ) -> list[asyncio.Future[Any]]:
        if topic not in self._partitions:
            self._partitions[topic] = len(await producer.partitions_for(topic))
        partition, raw_key = partition_of(key, self._partitions[topic]), key.encode()
        if len(run) < _WORTH_A_BATCH or any(len(each.value) > _BATCH_BYTES for each in run):
            return [
                await producer.send(topic, each.value, raw_key, partition, headers=each.headers)
                for each in run
            ]
        receipts, batch = [], producer.create_batch()
        for each in run:
            # An empty batch takes any record.
            while not batch.append(
                timestamp=None, key=raw_key, value=each.value, headers=each.headers
            ):
                receipts.append(await producer.send_batch(batch, topic, partition=partition))
                batch = producer.create_batch()
        return [*receipts, await producer.send_batch(batch, topic, partition=partition)]


def _runs(records: Iterable[Outgoing]) -> dict[tuple[str, str], list[Outgoing]]:
    """By topic and key."""
    runs: dict[tuple[str, str], list[Outgoing]] = {}
    for record in records:
        runs.setdefault((record.topic, record.key), []).append(record)
    return runs


@cache
def _headers(event_type: str) -> list[tuple[str, bytes]]:
    if not event_type:
        return []
    return [("content-type", b"application/cloudevents+json"), (TYPE_HEADER, event_type.encode())]


async def abandon(producer: AIOKafkaProducer) -> None:
    """Stops a producer even if it holds records that the broker will never take."""
    # Its own `stop` waits for those. Cut short, it leaves a task that goes on sending them.
    producer._closed = True
    with suppress(TimeoutError):
        async with asyncio.timeout(1):
            await producer._message_accumulator.close()
    if (sending := producer._sender.sender_task) is not None:
        sending.cancel()
        await asyncio.wait([sending], timeout=1)
    await producer.client.close()
