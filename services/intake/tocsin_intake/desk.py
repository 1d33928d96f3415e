"""Accepts each alarm once, however often it is sent."""

from collections.abc import Sequence
from functools import cache, partial

from tocsin_common import metrics
from tocsin_common.centre import Centre
from tocsin_common.database import Db
from tocsin_common.events import Event, derive_id
from tocsin_common.events.arrivals import AlarmAccepted, AlarmResent, MessageAccepted
from tocsin_common.events.canaries import is_canary
from tocsin_common.model import SOURCES, SWAPPED_POSITION, Alarm
from tocsin_common.runtime import Desk, Turn
from tocsin_intake.logbook import Logbook
from tocsin_intake.reading.messages import messages_of
from tocsin_intake.reading.placing import register_of


def digest_of(alarm: Alarm) -> str:
    """Of what its sender said. A retry may differ in the rest: its time, or where it was placed."""
    return _digest(_as_sent(alarm))


def _digest(alarm: Alarm) -> str:
    rest = {"at", "flags", "extra", "candidates", "place_as_sent"}
    return derive_id(alarm.model_dump_json(exclude=rest, exclude_defaults=True))


def _as_sent(alarm: Alarm) -> Alarm:
    return alarm.model_copy(update=dict(alarm.place_as_sent)) if alarm.place_as_sent else alarm


def is_resend(alarm: Alarm, digest: str, centre: Centre) -> bool:
    """Whether that digest is of the same alarm. Older ones cover a place that a table gave."""
    sent = _as_sent(alarm)
    forms = [sent, alarm, register_of(centre).at_home(sent)]
    if any(flag.code == SWAPPED_POSITION for flag in alarm.flags):
        forms.append(sent.model_copy(update={"lat": sent.lon, "lon": sent.lat}))
    return digest in map(_digest, forms)


class IntakeDesk(Desk):
    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._logbook: Logbook
        self._counter = cache(partial(metrics.ALARMS.labels, centre.id))

    async def load(self, turn: Turn) -> None:
        self._logbook = Logbook(self._centre, turn.now)

    async def prepare(self, events: Sequence[Event], turn: Turn) -> None:
        alarms = [event.data.alarm for event in events if isinstance(event.data, AlarmAccepted)]
        self._logbook = Logbook(self._centre, turn.now)
        await self._logbook.load(turn.db, [each for each in alarms if not is_canary(each)])

    async def handle(self, event: Event, turn: Turn) -> None:
        accepted = event.data
        if not isinstance(accepted, AlarmAccepted) or is_canary(alarm := accepted.alarm):
            turn.emit(accepted)
            return
        digest, known = digest_of(alarm), self._logbook.digests.get(alarm.key)
        if known is None:
            entered = self._logbook.enter(alarm, digest, accepted.received_at)
            if entered is not alarm:
                accepted = AlarmAccepted(alarm=entered, received_at=accepted.received_at)
            turn.emit(accepted)
            for message in messages_of(alarm):
                turn.emit(MessageAccepted(message=message))
            source = alarm.source if alarm.source in SOURCES else "other"
            turn.after_commit(self._counter(source).inc)
        elif known != digest and not is_resend(alarm, known, self._centre):
            why = f"alarm {alarm.id} came again from {alarm.source} with other content"
            turn.emit(AlarmResent(alarm=alarm, why=why))

    async def save(self, db: Db) -> None:
        await self._logbook.save(db)
