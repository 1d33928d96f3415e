"""All that PostgreSQL and Kafka hold, out of them and back in."""

import subprocess
from typing import Any, TypedDict

from aiokafka import AIOKafkaConsumer, AIOKafkaProducer, TopicPartition
from aiokafka.admin import NewTopic

from tocsin_cli.stack.postgres import programs
from tocsin_common.broker import admin_client
from tocsin_common.settings import Settings


class Topics(TypedDict):
    partitions: dict[str, int]
    #: In each partition's order, from offset 0. Bytes are written as Latin-1.
    records: list[dict[str, Any]]
    #: Topic, partition and offset, by consumer group.
    offsets: dict[str, list[tuple[str, int, int]]]


def dump_database(settings: Settings) -> str:
    return _postgres(settings, "pg_dump", "--no-owner", "--no-privileges")


def load_database(settings: Settings, dump: str) -> None:
    flags = ("--no-psqlrc", "--single-transaction", "--set=ON_ERROR_STOP=1", "--file=-")
    _postgres(settings, "psql", *flags, script=dump)


def _postgres(settings: Settings, program: str, *flags: str, script: str = "") -> str:
    assert settings.database
    command = [str(programs() / program), *flags, settings.database.get_secret_value()]
    env = {"PGCLIENTENCODING": "UTF8"}
    done = subprocess.run(
        command, input=script.encode(), stdout=subprocess.PIPE, env=env, check=True
    )
    return done.stdout.decode()


async def dump_topics(settings: Settings) -> Topics:
    topics = Topics(partitions={}, records=[], offsets={})
    async with admin_client(settings) as admin:
        names = sorted(name for name in await admin.list_topics() if name.startswith("tocsin."))
        for each in await admin.describe_topics(names):
            topics["partitions"][each["topic"]] = len(each["partitions"])
        for group, *_ in await admin.list_consumer_groups():
            offsets = await admin.list_consumer_group_offsets(group)
            topics["offsets"][group] = [(*at, done.offset) for at, done in offsets.items()]
    every = [TopicPartition(name, n) for name in names for n in range(topics["partitions"][name])]
    options = {"bootstrap_servers": settings.kafka, "auto_offset_reset": "earliest"}
    async with AIOKafkaConsumer(**options) as consumer:
        consumer.assign(every)
        count = sum((await consumer.end_offsets(every)).values())
        records = [await consumer.getone() for _ in range(count)]
    for record in sorted(records, key=lambda each: (each.topic, each.partition, each.offset)):
        topics["records"].append(
            {
                "topic": record.topic,
                "partition": record.partition,
                "timestamp": record.timestamp,
                "key": _text(record.key),
                "value": _text(record.value),
                "headers": [(name, _text(value)) for name, value in record.headers],
            }
        )
    return topics


async def load_topics(settings: Settings, topics: Topics) -> None:
    async with admin_client(settings) as admin:
        await admin.create_topics([NewTopic(*each, 1) for each in topics["partitions"].items()])
    async with AIOKafkaProducer(
        bootstrap_servers=settings.kafka, enable_idempotence=True
    ) as producer:
        receipts = [
            await producer.send(
                record["topic"],
                as_bytes(record["value"]),
                as_bytes(record["key"]),
                record["partition"],
                record["timestamp"],
                [(name, as_bytes(value)) for name, value in record["headers"]],
            )
            for record in topics["records"]
        ]
        for receipt in receipts:
            await receipt
    for group, offsets in topics["offsets"].items():
        done = {TopicPartition(topic, number): offset for topic, number, offset in offsets}
        if not done:
            continue
        options = {"group_id": group, "enable_auto_commit": False}
        async with AIOKafkaConsumer(bootstrap_servers=settings.kafka, **options) as consumer:
            consumer.assign(list(done))
            await consumer.commit(done)


def _text(value: bytes | None) -> str | None:
    return None if value is None else value.decode("latin-1")


def as_bytes(text: str | None) -> bytes | None:
    return None if text is None else text.encode("latin-1")
