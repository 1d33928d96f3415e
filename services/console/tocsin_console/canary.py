"""Meets each canary at the end of its path, and keeps it out of the read model."""

from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial

from tocsin_common import metrics
from tocsin_common.database import Db
from tocsin_common.events import Event
from tocsin_common.events.arrivals import AlarmTyped
from tocsin_common.events.canaries import CanaryAssigned, CanaryOpened, is_canary
from tocsin_common.runtime import Desk, Turn

_OVERDUE = "canary"


class CanaryDesk(Desk):
    """Hands every other event to `inner`, which sets no timers."""

    def __init__(self, inner: Desk, centre: str, every_s: float) -> None:
        self._inner = inner
        self._centre = centre
        self._every = timedelta(seconds=every_s)

    async def load(self, turn: Turn) -> None:
        await self._inner.load(turn)
        self._expect(turn, periods=2)

    async def handle(self, event: Event, turn: Turn) -> None:
        match event.data:
            case CanaryAssigned(sent_at=sent_at):
                turn.after_commit(partial(self._passed, sent_at, turn.now))
                self._expect(turn, periods=2)
            case CanaryOpened():
                pass
            case AlarmTyped(alarm=alarm) if is_canary(alarm):
                pass
            case _:
                await self._inner.handle(event, turn)

    async def wake(self, key: str, turn: Turn) -> None:
        turn.after_commit(metrics.CANARIES.labels(self._centre, "lost").inc)
        self._expect(turn, periods=1)

    async def save(self, db: Db) -> None:
        await self._inner.save(db)

    def release(self) -> None:
        with suppress(KeyError):
            metrics.CANARY_DELAY.remove(self._centre)
            metrics.CANARY_LAST.remove(self._centre)

    def _expect(self, turn: Turn, periods: int) -> None:
        if self._every:
            turn.set_timer(_OVERDUE, turn.now + periods * self._every)
        else:
            turn.cancel_timer(_OVERDUE)

    def _passed(self, sent_at: datetime, now: datetime) -> None:
        metrics.CANARIES.labels(self._centre, "passed").inc()
        metrics.CANARY_DELAY.labels(self._centre).set(max(0, (now - sent_at).total_seconds()))
        metrics.CANARY_LAST.labels(self._centre).set(now.timestamp())
