"""The Kafka records that a backup keeps: API tokens, and what a service may not have handled."""

import asyncio
from collections.abc import AsyncIterator, Iterator, Mapping
from typing import Self

from aiokafka import AIOKafkaConsumer, TopicPartition
from aiokafka.admin import AIOKafkaAdminClient
from pydantic import BaseModel, ConfigDict

from tocsin_cli.services import SERVICES, service_class
from tocsin_common import topics
from tocsin_common.broker import group_of, partitions_of
from tocsin_common.runtime.records import Record

Offsets = dict[TopicPartition, int]

_PATIENCE_S = 30


class Kept(BaseModel):
    model_config = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")

    topic: str
    partition: int
    timestamp: int
    key: bytes | None
    value: bytes | None
    headers: list[tuple[str, bytes | None]]

    @classmethod
    def of(cls, record: Record) -> Self:
        return cls.model_validate(record, from_attributes=True)


async def partitions(admin: AIOKafkaAdminClient) -> list[TopicPartition]:
    """Of those of Tocsin's topics that exist."""
    names = {*topics.INBOUND, *topics.BY_CENTRE, *topics.COMPACTED} & {*await admin.list_topics()}
    return await partitions_of(admin, names)


async def done_to(admin: AIOKafkaAdminClient, among: list[TopicPartition]) -> Offsets:
    """Where the slowest reader of each partition stands. A compacted topic is never done with."""
    done = {each: 0 for each in among if each.topic in topics.COMPACTED}
    for group, names in _readers():
        offsets = await admin.list_consumer_group_offsets(group)
        for each in among:
            if each.topic in names:
                offset = max(0, offsets[each].offset) if each in offsets else 0
                done[each] = min(offset, done.get(each, offset))
    return done


def _readers() -> Iterator[tuple[str, tuple[str, ...]]]:
    """Statistics is not among them: it commits no offset, and counts whatever the topics hold."""
    for kind in (service_class(name) for name in SERVICES if name != "statistics"):
        for each in (kind, *kind.sidelines):
            yield group_of(each.name), each.topics
            if each.bulk_topics:
                yield group_of(f"{each.name}.bulk"), each.bulk_topics


async def between(
    consumer: AIOKafkaConsumer,
    starts: Mapping[TopicPartition, int],
    ends: Mapping[TopicPartition, int],
) -> AsyncIterator[Record]:
    firsts = await consumer.beginning_offsets(list(starts))
    for partition, start in starts.items():
        if (start := max(start, firsts[partition])) >= ends[partition]:
            continue
        consumer.assign([partition])
        consumer.seek(partition, start)
        while start < ends[partition]:
            async with asyncio.timeout(_PATIENCE_S):
                batch = []
                while await consumer.position(partition) == start:
                    batch += (await consumer.getmany(timeout_ms=200)).get(partition, [])
                start = await consumer.position(partition)
            for record in batch:
                if record.offset < ends[partition]:
                    yield record
