"""The servers that everything else stands on are real, and work with our clients."""

import asyncio
import random
import uuid

import asyncpg
import pytest
from aiokafka import AIOKafkaProducer
from aiokafka.admin import NewTopic

from tocsin_common.broker import MAX_RECORD_BYTES, admin_client, reading
from tocsin_common.settings import Settings


@pytest.fixture
async def topic(kafka):
    name = f"ground-{uuid.uuid4().hex}"
    async with admin_client(Settings(kafka=kafka)) as admin:
        await admin.create_topics([NewTopic(name, 1, 1)])
    return name


async def produce(kafka, topic, *values, **options):
    async with AIOKafkaProducer(
        bootstrap_servers=kafka, enable_idempotence=True, **options
    ) as producer:
        for value in values:
            await producer.send_and_wait(topic, value)


async def take_one(kafka, topic):
    """Joins the topic's group, reads a record, commits it and leaves."""
    async with asyncio.timeout(60), reading(Settings(kafka=kafka), topic, group_id=topic) as member:
        record = await member.getone()
        await member.commit()
    return record.value


async def test_a_group_reads_an_idempotent_producers_records_and_resumes_at_its_commit(
    kafka, topic
):
    await produce(kafka, topic, b"first", b"second")
    assert await take_one(kafka, topic) == b"first"
    assert await take_one(kafka, topic) == b"second"


@pytest.mark.parametrize("codec", ["gzip", "snappy", "lz4", "zstd"])
async def test_kafka_takes_each_compression_that_an_integrator_may_use(kafka, topic, codec):
    await produce(kafka, topic, b"smoke " * 100, compression_type=codec)
    assert await take_one(kafka, topic) == b"smoke " * 100


async def test_kafka_takes_the_largest_record(kafka, topic):
    value = random.Random(1).randbytes(MAX_RECORD_BYTES - 1024)
    await produce(kafka, topic, value, max_request_size=MAX_RECORD_BYTES)
    assert await take_one(kafka, topic) == value


async def test_a_misspelt_topic_is_not_created(kafka):
    async with AIOKafkaProducer(bootstrap_servers=kafka) as producer:
        await producer.client.add_topic("misspelt")
    async with admin_client(Settings(kafka=kafka)) as admin:
        assert "misspelt" not in await admin.list_topics()


async def test_postgres_gives_each_test_an_empty_database_on_loopback(settings):
    db = await asyncpg.connect(settings.database.get_secret_value())
    try:
        assert await db.fetchval("SELECT count(*) FROM pg_stat_user_tables") == 0
        assert await db.fetchval("SHOW listen_addresses") == "127.0.0.1"
        assert await db.fetchval("SELECT lower($1::text)", "ÉCOLE") == "école"
    finally:
        await db.close()


async def test_postgres_refuses_a_wrong_password(settings):
    with pytest.raises(asyncpg.InvalidPasswordError):
        await asyncpg.connect(settings.database.get_secret_value(), password="wrong")
