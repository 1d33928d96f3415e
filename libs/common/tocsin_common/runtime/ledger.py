"""Makes each event of one centre take effect once.

One transaction notes the handled ids, changes the state and fills the outbox; then the outbox is
published. Whatever fails, and wherever, the caller offers the same events again.
"""

from collections import Counter
from collections.abc import AsyncIterator, Awaitable, Sequence
from contextlib import asynccontextmanager
from datetime import datetime, timedelta

import asyncpg
import structlog
from pydantic import JsonValue

from tocsin_common import metrics
from tocsin_common.broker import MAX_RECORD_BYTES, Outgoing
from tocsin_common.centre import Centre
from tocsin_common.database import Db
from tocsin_common.events import Event, derive_id
from tocsin_common.events.commands import Command, CommandDecided
from tocsin_common.events.dead_letters import DeadLetter, about_message
from tocsin_common.logs import describe, log_trail
from tocsin_common.runtime import journal
from tocsin_common.runtime.records import Delivery, place_of
from tocsin_common.runtime.service import Desk, RefusedError, Service
from tocsin_common.runtime.stale_orders import ChangedError
from tocsin_common.runtime.timers import Timers
from tocsin_common.runtime.turn import Turn

log = structlog.get_logger()

_TIMERS_PER_TURN = 500
_SIGN_OF_LIFE = timedelta(seconds=1)
_TIMER_RETRY = timedelta(seconds=30)


class StaleError(Exception):
    """Another replica has decided for this centre since this one loaded it."""


def is_outage(error: BaseException) -> bool:
    """Whether the fault lies with the database, and not with what was being handled."""
    if isinstance(error, asyncpg.PostgresError):
        # Only bad data, a broken constraint and an exceeded limit can be a record's doing.
        return (error.sqlstate or "")[:2] not in ("22", "23", "54")
    if isinstance(error, ValueError):
        return False
    return isinstance(
        error, OSError | StaleError | asyncpg.InterfaceError | asyncpg.InternalClientError
    )


class Ledger:
    def __init__(self, service: Service, centre: Centre) -> None:
        self.desk: Desk | None = None
        self._service = service
        self._host = service.host
        self._centre = centre
        self._timers = Timers(centre.id)
        self._version = 0
        self._published: list[int] = []
        self._waking: str | None = None
        #: How many committed events wait to be published, and since when.
        self._unsent = 0
        self._unsent_since: datetime | None = None

    async def claim(self) -> Desk:
        """Loads the centre, which makes any other replica stale, and publishes its outbox."""
        if self.desk is not None:
            return self.desk
        desk = self._service.desk(self._centre)
        self._timers = Timers(self._centre.id)
        backlog: dict[int, list[Outgoing]] = {}
        sent = set(self._published)
        async with self._turn() as (turn, db):
            if db is not None:
                if self._service.owns_centres:
                    # Loading a large centre may take longer than a frozen replica is given.
                    await db.execute("SET LOCAL idle_in_transaction_session_timeout = '60s'")
                await journal.oust_frozen(db, self._centre.id)
                self._version = await journal.advance(db, self._centre.id)
                backlog = await journal.unpublished(db, self._centre.id)
                await self._timers.load(db)
            cause = derive_id("load", self._centre.id, self._version)
            turn.begin(cause, cause)
            await desk.load(turn)
            outgoing = await self._write(desk, turn, db, [])
        backlog = {version: backlog[version] for version in backlog if version not in sent}
        self._note_unsent(len(outgoing) + sum(map(len, backlog.values())))
        for version, records in backlog.items():
            await self._host.send(records)
            self._published.append(version)
            self._note_unsent(self._unsent - len(records))
        await self._publish(turn, outgoing)
        self.desk = desk
        return desk

    def release(self) -> None:
        if self.desk is not None:
            self.desk.release()
        self.desk = None

    def give_up(self) -> None:
        """The centre, with its outbox, goes to another replica."""
        self.release()
        self._note_unsent(0)

    def observe(self, now: datetime) -> None:
        """Sets the centre's gauges."""
        wait = now - (self._unsent_since or now)
        metrics.OUTBOX.labels(self._centre.id).set(self._unsent)
        metrics.OUTBOX_AGE.labels(self._centre.id).set(max(0, wait.total_seconds()))
        if self.desk is not None:
            self.desk.observe(now)

    def _note_unsent(self, count: int) -> None:
        self._unsent = count
        self._unsent_since = (self._unsent_since or self._host.clock()) if count else None

    def next_due(self) -> datetime | None:
        return None if self.desk is None else self._timers.next_due()

    async def apply(self, deliveries: Sequence[Delivery]) -> None:
        """Returns once each event has taken effect or is a dead letter, and all that it caused is
        on the broker. Raises only in an outage."""
        fault = await self._attempt(deliveries)
        if fault is None:
            return
        if len(deliveries) > 1:
            half = len(deliveries) // 2
            await self.apply(deliveries[:half])
            await self.apply(deliveries[half:])
            return
        event = deliveries[0].event
        log.error("handler failed", event_id=event.id, trace=event.trace, **describe(fault))
        detail = "" if event.data.secret else f": {fault}"
        reason = f"{self._service.name} failed on it: {type(fault).__name__}{detail}"[:500]
        await self._host.publish(*self._rejection(deliveries[0], reason))
        metrics.DEAD_LETTERS.labels(self._centre.id).inc()

    async def fire_timers(self) -> None:
        """Wakes the desk for timers that are due. One whose handler fails is put off, not lost."""
        due = self.next_due()
        if due is None or due > self._host.clock():
            return
        if fault := await self._attempt((), timers=True):
            log.error("timer failed", **describe(fault))
            if self._waking is None or await self._attempt((), put_off=self._waking):
                raise fault

    async def tidy(self) -> None:
        """Clears published outbox rows that no later transaction has cleared."""
        if self._published:
            async with self._host.pool().acquire() as db:
                await journal.clear(db, self._centre.id, self._published)
            self._published = []

    async def _attempt(
        self, deliveries: Sequence[Delivery], timers: bool = False, put_off: str | None = None
    ) -> Exception | None:
        """One transaction and its publishing. Returns a handler's fault; raises in an outage."""
        desk = await self.claim()
        try:
            async with self._turn() as (turn, db):
                fresh = await self._unhandled(db, deliveries)
                await desk.prepare([each.event for each in fresh], turn)
                handled = await self._handle_all(desk, fresh, turn, db)
                before_timers = len(turn.events)
                if timers:
                    await self._wake(desk, turn)
                if put_off is not None:
                    turn.set_timer(put_off, turn.now + _TIMER_RETRY)
                outgoing = await self._write(desk, turn, db, handled)
        except BaseException as error:
            self.release()
            if isinstance(error, Exception) and not is_outage(error):
                return error
            raise
        metrics.EVENTS_HANDLED.labels(self._centre.id).inc(len(handled))
        try:
            await self._or_release(self._publish(turn, outgoing))
        finally:
            # After publishing, so that the next service does not wait for the log.
            log_trail([each.event for each in fresh] + turn.events[before_timers:])
        return None

    async def _or_release(self, work: Awaitable[None]) -> None:
        try:
            await work
        except BaseException:
            self.release()
            raise

    @asynccontextmanager
    async def _turn(self) -> AsyncIterator[tuple[Turn, Db | None]]:
        name, centre = self._service.name, self._centre.id
        if not self._service.stored:
            yield Turn(name, centre, self._host.clock(), None, self._timers), None
            return
        async with self._host.pool().acquire() as db, db.transaction():
            yield Turn(name, centre, self._host.clock(), db, self._timers), db

    async def _unhandled(self, db: Db | None, deliveries: Sequence[Delivery]) -> list[Delivery]:
        first: dict[str, Delivery] = {}
        for each in deliveries:
            first.setdefault(each.event.id, each)
        handled: set[str] | None = set()
        if db is not None:
            handled = await journal.advance_from(db, self._centre.id, self._version, list(first))
            if handled is None and not self._service.owns_centres:
                # Lock first and look after, so as to see all that the other replica has handled.
                self._version = await journal.advance(db, self._centre.id)
                handled = await journal.advance_from(db, self._centre.id, self._version, [*first])
            self._version += 1
        if handled is None:
            raise StaleError(self._centre.id)
        return [each for id, each in first.items() if id not in handled]

    async def _handle_all(
        self, desk: Desk, deliveries: Sequence[Delivery], turn: Turn, db: Db | None
    ) -> list[str]:
        """PostgreSQL ends a silent transaction as that of a frozen replica. One that is only slow,
        on a busy machine, must show that it lives, or it would fail the same batch for ever."""
        handled, heard_at = [], self._host.clock()
        for each in deliveries:
            if await self._handle(desk, each, turn):
                handled.append(each.event.id)
            if db is not None and (now := self._host.clock()) - heard_at >= _SIGN_OF_LIFE:
                await db.execute("SELECT 1")
                heard_at = now
        return handled

    async def _handle(self, desk: Desk, delivery: Delivery, turn: Turn) -> bool:
        """Whether the event is done with. A dead letter is not, so that it can be resent."""
        event, before = delivery.event, len(turn.events)
        turn.begin(event.id, event.trace)
        try:
            await desk.handle(event, turn)
        except RefusedError as refusal:
            if isinstance(refusal, ChangedError):
                turn.result |= refusal.result
            turn.events += self._rejection(delivery, str(refusal), turn.result)
            return isinstance(event.data, Command)
        if isinstance(event.data, Command) and not turn.undecided:
            effects = tuple(each.id for each in turn.events[before:] if each.centre == event.centre)
            decision = _decision(event, event.data, accepted=True)
            turn.emit(decision.model_copy(update={"effects": effects, "result": turn.result}))
        return True

    async def _wake(self, desk: Desk, turn: Turn) -> None:
        self._waking = None
        for _ in range(_TIMERS_PER_TURN):
            timer = self._timers.pop_due(turn.now)
            if timer is None:
                return
            self._waking = timer.key
            metrics.TIMER_LATENESS.observe((turn.now - timer.due).total_seconds())
            cause = derive_id(self._centre.id, timer.key, self._version, len(turn.events))
            turn.begin(cause, timer.trace or cause)
            await desk.wake(timer.key, turn)

    def _rejection(
        self, delivery: Delivery, reason: str, result: dict[str, JsonValue] | None = None
    ) -> list[Event]:
        """A command's refusal, and a dead letter for anything but a refused command.

        A handler that refused has a `result`; one that failed has none.
        """
        refused = result is not None
        event, record = delivery
        payloads: list[CommandDecided | DeadLetter] = []
        if isinstance(event.data, Command):
            decision = _decision(event, event.data, accepted=False, why=reason)
            payloads.append(decision.model_copy(update={"result": result or {}}))
        if (
            not (refused and payloads)
            and not event.data.secret
            and not isinstance(event.data, DeadLetter)
        ):
            raw, origin = (record.value, record.topic) if record else (None, event.data.topic)
            where = place_of(record) if record else ""
            payloads.append(
                DeadLetter.of(raw or event.encode(), reason, origin, where, _about(event))
            )
        name, now, offset = self._service.name, self._host.clock(), record and record.offset
        return [
            Event(
                derive_id(name, event.id, offset, p.event_type),
                name,
                now,
                event.centre,
                p,
                event.trace,
            )
            for p in payloads
        ]

    async def _write(
        self, desk: Desk, turn: Turn, db: Db | None, handled: Sequence[str]
    ) -> list[Outgoing]:
        outgoing = [Outgoing.of(event) for event in turn.events]
        # Once in the outbox, an event that Kafka will never take would block its centre.
        if any(len(record.value) > MAX_RECORD_BYTES - 1024 for record in outgoing):
            raise ValueError("an event that it causes is too large for Kafka")
        if db is not None:
            await desk.save(db)
            await self._timers.save(db)
            await journal.note(
                db, self._centre.id, self._version, turn.now, handled, outgoing, self._published
            )
            self._published = []
        return outgoing

    async def _publish(self, turn: Turn, outgoing: Sequence[Outgoing]) -> None:
        for callback in turn.callbacks:
            callback()
        if not outgoing:
            return
        self._note_unsent(len(outgoing))
        await self._host.send(outgoing)
        self._note_unsent(0)
        if self._service.stored:
            self._published.append(self._version)
        for (centre, kind), count in Counter((each.key, each.type) for each in outgoing).items():
            metrics.EVENTS_EMITTED.labels(centre, kind).inc(count)
            if kind == DeadLetter.event_type:
                metrics.DEAD_LETTERS.labels(centre).inc(count)
        for event in turn.events if self._host.settings.log_level == "debug" else ():
            kind = event.data.event_type
            log.debug(kind, centre=event.centre, trace=event.trace, incident=event.data.subject)


def _decision(event: Event, command: Command, accepted: bool, why: str = "") -> CommandDecided:
    return CommandDecided(
        command=event.id,
        command_type=command.event_type,
        by=command.by,
        accepted=accepted,
        about=command.about,
        why=why,
    )


def _about(event: Event) -> str | None:
    """What someone who waits for this alarm or message knows it by."""
    if key := getattr(getattr(event.data, "alarm", None), "key", None):
        return str(key)
    if id := getattr(getattr(event.data, "message", None), "id", None):
        return about_message(id)
    return None
