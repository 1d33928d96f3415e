"""The Faust app, which hands over every record of the topics from their beginning.

It commits no offset and keeps no table, so no fault in Faust's acknowledging can lose a count.
"""

from collections.abc import Callable
from typing import Any
from uuid import uuid4

import faust
from faust.app.base import BootStrategy
from faust.tables import TableManager
from faust.types import Message, StreamT

from tocsin_common import topics
from tocsin_common.broker import connection, group_of
from tocsin_common.settings import Settings

TOPICS = (topics.INCIDENTS, topics.STATISTICS)


class _OnlyReading(BootStrategy):
    enable_kafka_producer = False
    enable_sensors = False


class _App(faust.App):
    BootStrategy = _OnlyReading

    async def on_first_start(self) -> None:
        """Faust would make folders for its tables here."""


def is_reading(app: faust.App) -> bool:
    """Whether it has been given its partitions."""
    return isinstance(app.tables, TableManager) and app.tables.recovery.completed.is_set()


def latest_ends(app: faust.App) -> dict[tuple[str, int], int]:
    """Where each partition ended when it was last fetched from."""
    return {each: app.consumer.highwater(each) or 0 for each in app.consumer.assignment()}


def credentials(settings: Settings) -> faust.SASLCredentials | faust.SSLCredentials | None:
    options = connection(settings)
    context = options.get("ssl_context")
    if "sasl_mechanism" in options:
        return faust.SASLCredentials(
            username=options["sasl_plain_username"],
            password=options["sasl_plain_password"],
            mechanism=options["sasl_mechanism"],
            ssl_context=context,
        )
    return faust.SSLCredentials(context) if context else None


def _fetch_in_batches(app: faust.App) -> None:
    """One fetch in 1.5 s, not one for each record, which loads the broker. Faust has no setting."""
    consumer: Any = app.consumer
    consumer._thread._consumer._fetcher._fetch_min_bytes = 2**19


def new_app(settings: Settings, take: Callable[[Message], None]) -> faust.App:
    """`take` must not raise. After a rebalance it is given the same records again."""
    servers = connection(settings)["bootstrap_servers"].split(",")
    app = _App(
        # A group of its own: it reads every partition, and never waits for a dead forerunner.
        f"{group_of('statistics')}.{uuid4().hex[:12]}",
        broker=[f"kafka://{server.strip()}" for server in servers],
        broker_credentials=credentials(settings),
        broker_session_timeout=10,
        broker_heartbeat_interval=3,
        broker_request_timeout=15,
        broker_max_poll_records=1000,
        consumer_auto_offset_reset="earliest",
        env_prefix="TOCSIN_FAUST_",  # Or it would obey a stray BROKER_URL.
        stream_buffer_maxsize=1000,
        stream_recovery_delay=0,
        stream_wait_empty=False,
        table_standby_replicas=0,
        topic_allow_declare=False,
        topic_disable_leader=True,
        web_enabled=False,
    )
    source = app.topic(
        *TOPICS, key_serializer="raw", value_serializer="raw", allow_empty=True, acks=False
    )

    @app.agent(source)
    async def count(stream: StreamT[Any]) -> None:
        hasty = True
        async for event in stream.events():
            if hasty:
                hasty = False
                _fetch_in_batches(app)
            take(event.message)

    return app
