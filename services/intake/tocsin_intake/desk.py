"""Accepts each alarm once, however often it is sent."""

from collections.abc import Sequence
from datetime import datetime

from tocsin_common import metrics
from tocsin_common.centre import Centre
from tocsin_common.database import Db
from tocsin_common.events import Event, derive_id
from tocsin_common.events.arrivals import AlarmAccepted, AlarmResent, MessageAccepted
from tocsin_common.events.canaries import is_canary
from tocsin_common.model import SOURCES, Alarm
from tocsin_common.runtime import Desk, Turn
from tocsin_intake.call_log import CallLog
from tocsin_intake.reading.messages import messages_of


def digest_of(alarm: Alarm) -> str:
    """Of what a dispatcher would read. A retry may differ in the rest, such as in its time."""
    return derive_id(alarm.model_dump_json(exclude={"at", "flags", "extra"}, exclude_defaults=True))


class IntakeDesk(Desk):
    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._calls: CallLog
        self._digests: dict[str, str] = {}
        self._new: dict[str, datetime] = {}

    async def load(self, turn: Turn) -> None:
        self._calls = CallLog(self._centre, turn.now)

    async def prepare(self, events: Sequence[Event], turn: Turn) -> None:
        alarms = [event.data.alarm for event in events if isinstance(event.data, AlarmAccepted)]
        rows = await turn.db.fetch(
            "SELECT found.* FROM unnest($2::text[]) AS given (key), LATERAL"
            " (SELECT key, digest FROM alarms WHERE centre = $1 AND key = given.key LIMIT 1) found",
            self._centre.id,
            [alarm.key for alarm in alarms],
        )
        self._digests = {row["key"]: row["digest"] for row in rows}
        self._calls = CallLog(self._centre, turn.now)
        await self._calls.load(turn.db, alarms)

    async def handle(self, event: Event, turn: Turn) -> None:
        if not isinstance(event.data, AlarmAccepted) or is_canary(event.data.alarm):
            turn.emit(event.data)
            return
        alarm = event.data.alarm
        digest = digest_of(alarm)
        if alarm.key not in self._digests:
            self._digests[alarm.key] = digest
            self._new[alarm.key] = event.data.received_at
            turn.emit(event.data.model_copy(update={"alarm": self._calls.check(alarm)}))
            turn.emit(*(MessageAccepted(message=each) for each in messages_of(alarm)))
            source = alarm.source if alarm.source in SOURCES else "other"
            turn.after_commit(metrics.ALARMS.labels(self._centre.id, source).inc)
        elif self._digests[alarm.key] != digest:
            why = f"alarm {alarm.id} came again from {alarm.source} with other content"
            turn.emit(AlarmResent(alarm=alarm, why=why))

    async def save(self, db: Db) -> None:
        await self._calls.save(db)
        new, self._new = self._new, {}
        if new:
            await db.execute(
                "INSERT INTO alarms"
                " SELECT $1, * FROM unnest($2::text[], $3::text[], $4::timestamptz[])",
                self._centre.id,
                list(new),
                [self._digests[key] for key in new],
                list(new.values()),
            )
