"""Sends a test alarm to each centre now and then, by the topic that integrators use."""

import asyncio

import structlog
from aiokafka.errors import KafkaError
from pydantic_core import to_json

from tocsin_common import topics
from tocsin_common.broker import Outgoing
from tocsin_common.events.canaries import CANARY_SOURCE
from tocsin_common.runtime import Host

log = structlog.get_logger()

_CANARY = {"source": CANARY_SOURCE, "status": "test", "text": "test of the path: smoke showing"}


async def send_canaries(host: Host) -> None:
    while host.settings.canary_every_s:
        records = [
            Outgoing(topics.ALARMS_IN, centre, to_json(_CANARY | {"centre": centre}))
            for centre in host.centres
        ]
        try:
            await host.send(records)
        except (KafkaError, OSError) as error:
            log.warning("canary not sent", error=type(error).__name__)
        await asyncio.sleep(host.settings.canary_every_s)
