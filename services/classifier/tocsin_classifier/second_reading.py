"""Has the second reader read alarms that are already on their way to a dispatcher."""

import asyncio
from typing import get_args

import structlog
from aiokafka.errors import KafkaError

from tocsin_common import metrics, topics
from tocsin_common.centre import Centre
from tocsin_common.events import Event
from tocsin_common.events.readings import (
    AlarmRead,
    OpinionGiven,
    ReaderReported,
    ReaderState,
    ReadingWanted,
)
from tocsin_common.runtime import Desk, Host, Service, Turn
from tocsin_language.meaning import with_opinion
from tocsin_language.reader_process import NotReadError, ReaderProcess

log = structlog.get_logger()

_NICENESS = 10


class ReadingDesk(Desk):
    """Its handler waits for the model, which holds up nothing but other readings."""

    def __init__(self, centre: str, reader: ReaderProcess, served: set[str]) -> None:
        self._centre = centre
        self._reader = reader
        self._served = served

    async def load(self, turn: Turn) -> None:
        self._served.add(self._centre)
        self._reader.changed.set()

    def release(self) -> None:
        self._served.discard(self._centre)

    async def handle(self, event: Event, turn: Turn) -> None:
        wanted = event.data
        assert isinstance(wanted, ReadingWanted)
        alarm, typing = wanted.alarm, wanted.typing
        try:
            opinion = await self._reader.opinion(self._centre, alarm)
        except NotReadError as error:
            turn.emit(AlarmRead(alarm=alarm.key, why=f"the second reader passed it over: {error}"))
            turn.after_commit(metrics.READINGS.labels(self._centre, "unread").inc)
            return
        raised = with_opinion(typing, opinion, alarm)
        if opinion is None or raised == typing:
            turn.emit(AlarmRead(alarm=alarm.key, why="the second reader has nothing to add"))
            turn.after_commit(metrics.READINGS.labels(self._centre, "unchanged").inc)
            return
        turn.emit(
            OpinionGiven(
                alarm=alarm,
                received_at=wanted.received_at,
                typing=typing,
                raised=raised,
                why=opinion.why,
            )
        )
        turn.after_commit(metrics.READINGS.labels(self._centre, "raised").inc)


class SecondReading(Service):
    name = "second-reader"
    bulk_topics = (topics.READINGS_BULK,)
    topics = (topics.READINGS,)
    handles = (ReadingWanted,)
    stored = False
    # Opinions leave only when their batch is done, and a live call may wait behind a bulk one.
    batch = 16
    bulk_batch = 8

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._reader = ReaderProcess(host.settings, host.centres, _NICENESS)
        #: The centres whose alarms this replica reads.
        self._served: set[str] = set()
        self._reporting: asyncio.Task[None] | None = None
        _show(self._reader.state)

    def desk(self, centre: Centre) -> Desk:
        return ReadingDesk(centre.id, self._reader, self._served)

    async def start(self) -> None:
        self._reader.start()
        self._reporting = self._reporting or asyncio.create_task(self._keep_reporting())

    async def stop(self) -> None:
        if self._reporting is not None:
            self._reporting.cancel()
        await self._reader.stop()

    async def _keep_reporting(self) -> None:
        reader = self._reader
        while await reader.changed.wait():
            reader.changed.clear()
            _show(reader.state)
            tell = log.warning if reader.state == "unavailable" else log.info
            tell("second reader", state=reader.state, why=reader.why)
            report = ReaderReported(state=reader.state, why=reader.why)
            events = [Event.first(self.name, id, report, self.host.clock()) for id in self._served]
            try:
                if events:
                    await self.host.publish(*events)
            except (KafkaError, OSError):
                reader.changed.set()
                await asyncio.sleep(5)


def _show(state: ReaderState) -> None:
    for each in get_args(ReaderState):
        metrics.READER_STATE.labels(each).set(each == state)
