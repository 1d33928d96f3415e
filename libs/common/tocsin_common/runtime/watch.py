"""A replica's watch: it reads its partitions, and hands each centre's records to that ledger."""

import asyncio
import random
import time
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import AsyncExitStack, suppress

import structlog
from aiokafka import AIOKafkaConsumer, ConsumerRebalanceListener, TopicPartition
from aiokafka.coordinator.assignors.range import RangePartitionAssignor
from aiokafka.coordinator.protocol import ConsumerProtocolMemberMetadata
from aiokafka.errors import KafkaError

from tocsin_common import metrics
from tocsin_common.broker import group_of, partition_of, reading
from tocsin_common.logs import describe
from tocsin_common.runtime.feed import Feed
from tocsin_common.runtime.ledger import Ledger, StaleError
from tocsin_common.runtime.records import Record, sort_records
from tocsin_common.runtime.service import Service

log = structlog.get_logger()

_SESSION_MS = 6000
_HEARTBEAT_MS = 1700
# Offsets are committed now and then: handled ids make a repeat harmless, and a commit for each
# batch would cost a round trip for each alarm.
_COMMIT_AFTER_RECORDS = 200
_COMMIT_AFTER_S = 3.0


def _jittered(period: float) -> float:
    """Services start together, and would otherwise all turn to the broker at the same moment."""
    return period * random.uniform(0.7, 1)


class _Range(RangePartitionAssignor):  # type: ignore[misc]
    @classmethod
    def metadata(cls, topics: Iterable[str]) -> ConsumerProtocolMemberMetadata:
        """Never the same twice: Kafka does not rebalance for a member that rejoins unchanged."""
        return ConsumerProtocolMemberMetadata(cls.version, list(topics), random.randbytes(8))


class Watch(ConsumerRebalanceListener):  # type: ignore[misc]
    """One member of a consumer group. A bulk watch reads only as far as the service allows."""

    _feed: Feed

    def __init__(
        self, service: Service, ledgers: dict[str, Ledger], busy: asyncio.Lock, bulk: bool = False
    ) -> None:
        #: Whether it has its partitions and its last round went well.
        self.working = False
        self._service = service
        self._ledgers = ledgers
        self._busy = busy
        self._bulk = bulk
        self._topics = service.bulk_topics if bulk else service.topics
        self._consumer: AIOKafkaConsumer = None
        self._mine: list[Ledger] | None = None
        self._assigned_topics: set[str] = set()
        self._in_hand: list[Record] = []
        self._done: dict[TopicPartition, int] = {}
        self._done_count = 0
        self._commit_due = 0.0
        self._committing: asyncio.Task[None] | None = None
        self._rested_at = 0.0
        self._poll: asyncio.Timeout | None = None
        self._stopping = False

    async def run(self) -> None:
        """Works until `stop`. Raises KafkaError if the group is lost; call it again to rejoin."""
        settings = self._service.host.settings
        lane = f"{self._service.name}.bulk" if self._bulk else self._service.name
        async with AsyncExitStack() as stack:
            self._consumer = await stack.enter_async_context(
                reading(
                    settings,
                    group_id=group_of(lane),
                    group_instance_id=settings.instance,
                    # Range gives one replica the same partition of every topic.
                    partition_assignment_strategy=[_Range],
                    session_timeout_ms=_SESSION_MS,
                    heartbeat_interval_ms=_jittered(_HEARTBEAT_MS),
                    rebalance_timeout_ms=10_000,
                    max_poll_interval_ms=2**31 - 1,
                    isolation_level="read_committed",
                    # How often its fetcher, which has only offsets to look up, wakes for nothing.
                    consumer_timeout_ms=1000,
                )
            )
            self._feed = Feed(settings, self._consumer)
            stack.callback(self._let_go)
            # A member can be given partitions before it knows how many there are, and so which
            # centres they hold.
            await self._consumer._client._wait_on_metadata(self._topics[0])
            self._consumer.subscribe(self._topics, listener=self)
            renewed, self._assigned_topics = False, set()
            while not self._stopping:
                if not renewed and self._has_other_topics():
                    renewed = True
                    self._consumer.subscribe(self._topics, listener=self)
                await self._take()
                await self._round()
            async with self._busy:
                await self._commit()

    def stop(self) -> None:
        """Has `run` return once the batch in hand is done."""
        self._stopping = True
        self._interrupt()

    @property
    def ledgers(self) -> Sequence[Ledger]:
        """Those of the centres that this replica works for now."""
        return self._mine or ()

    async def progress(self) -> dict[TopicPartition, int]:
        """The first offset that is not finished, of each of its partitions."""
        if self._mine is None:
            return {}
        reached = {each: await self._feed.position(each) for each in self._consumer.assignment()}
        for record in reversed(self._in_hand):
            reached[TopicPartition(record.topic, record.partition)] = record.offset
        return reached

    async def on_partitions_revoked(self, revoked: Collection[TopicPartition]) -> None:
        async with self._busy:
            await self._commit()
            self._let_go()

    async def on_partitions_assigned(self, assigned: Collection[TopicPartition]) -> None:
        self._feed.assign(assigned)
        self._mine = [
            ledger for id, ledger in self._ledgers.items() if self._owns(id, set(assigned))
        ]
        self._assigned_topics = {each.topic for each in assigned}
        log.info("partitions assigned", partitions=len(assigned), centres=len(self._mine))
        self._interrupt()

    def _has_other_topics(self) -> bool:
        """Kafka gives a restarted replica its old partitions, even if this release reads more."""
        return self._assigned_topics not in (set(), set(self._topics))

    def _owns(self, centre: str, assigned: set[TopicPartition]) -> bool:
        if not self._service.owns_centres:
            return not self._bulk
        topic = self._topics[0]
        count = len(self._consumer.partitions_for_topic(topic) or ())
        return bool(count) and TopicPartition(topic, partition_of(centre, count)) in assigned

    def _let_go(self) -> None:
        self._feed.assign(())
        for ledger in self._mine or ():
            ledger.give_up()
        self._mine, self._in_hand, self._done, self.working = None, [], {}, False

    def _interrupt(self) -> None:
        if self._poll is not None and not self._poll.expired():
            self._poll.reschedule(0)

    async def _take(self) -> None:
        """Takes whatever has arrived, waiting for a record no longer than the next timer allows."""
        if self._in_hand or (self._mine is not None and not self.working):
            return
        with suppress(TimeoutError):
            async with asyncio.timeout(None) as self._poll:
                try:
                    self._in_hand = await self._fetch()
                finally:
                    self._poll = None

    async def _fetch(self) -> list[Record]:
        if (rest := self._rested_at - time.monotonic()) > 0:
            await asyncio.sleep(rest)
        patience = _COMMIT_AFTER_S if self._done else 5.0
        now = self._service.host.clock()
        for ledger in self._mine or ():
            if (due := ledger.next_due()) is not None:
                patience = min(patience, 1.0, max(0.0, (due - now).total_seconds() + 0.001))
        most = self._service.bulk_batch if self._bulk else self._service.batch
        taken = await self._feed.take(most, patience)
        if 0 < len(taken) < most // 4 and not self._feed.behind:
            self._rested_at = time.monotonic() + self._service.pace_s
        return taken

    async def _round(self) -> None:
        try:
            if self._bulk and self._in_hand and not await self._service.has_room_for_bulk():
                await asyncio.sleep(0.05)
                return
            async with self._busy:
                if self._mine is not None:
                    await self._work(self._mine)
                    self.working = True
        except Exception as error:
            self.working = False
            metrics.RETRIES.inc()
            log.warning("work put off", **describe(error))
            # A stale replica waits for the heartbeat that tells it that its partitions are gone.
            await asyncio.sleep(2 * _HEARTBEAT_MS / 1000 if isinstance(error, StaleError) else 0.5)

    async def _work(self, mine: Sequence[Ledger]) -> None:
        for ledger in mine:
            await ledger.claim()
        if self._in_hand:
            await self._deliver(self._in_hand)
            for record in self._in_hand:
                self._done[TopicPartition(record.topic, record.partition)] = record.offset + 1
            self._done_count += len(self._in_hand)
            self._in_hand = []
        else:
            for ledger in mine:
                await ledger.tidy()
        for ledger in mine:
            await ledger.fire_timers()
        overdue = time.monotonic() >= self._commit_due
        wanted = self._done and (overdue or self._done_count >= _COMMIT_AFTER_RECORDS)
        if wanted and (self._committing is None or self._committing.done()):
            self._committing = asyncio.create_task(self._commit())

    async def _deliver(self, records: Sequence[Record]) -> None:
        deliveries, letters = await sort_records(self._service, records, self._is_mine())
        if letters:
            await self._service.host.publish(*letters)
            metrics.DEAD_LETTERS.labels(letters[0].centre).inc(len(letters))
        for centre, batch in deliveries.items():
            await self._ledgers[centre].apply(batch)

    def _is_mine(self) -> Callable[[str], bool]:
        if not self._service.owns_centres:
            return lambda _centre: True
        return lambda centre: self._ledgers[centre] in (self._mine or ())

    async def _commit(self) -> None:
        done, self._done, self._done_count = self._done, {}, 0
        mine = self._mine
        if done:
            self._commit_due = time.monotonic() + _jittered(_COMMIT_AFTER_S)
            try:
                async with asyncio.timeout(3):
                    await self._consumer.commit(done)
            except (KafkaError, TimeoutError) as error:
                log.warning("offsets not committed", **describe(error))
                # Or a quiet partition would look unread to everyone else until its next record.
                if mine is self._mine:
                    self._done = done | self._done
