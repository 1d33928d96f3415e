"""Intake: reads what arrives on the inbound topics, and keeps what it cannot read."""

import asyncio
from collections.abc import Sequence
from datetime import UTC, datetime

from starlette.applications import Starlette

from tocsin_common import topics
from tocsin_common.broker import INBOUND_ROOM_BYTES
from tocsin_common.centre import Centre
from tocsin_common.events import Event, Payload, derive_id
from tocsin_common.events.arrivals import AlarmAccepted, MessageAccepted
from tocsin_common.events.dead_letters import DeadLetter, DeadLetterMended
from tocsin_common.events.orders import UnitReported
from tocsin_common.model import Alarm, Flag
from tocsin_common.resending import Resent
from tocsin_common.runtime import Desk, Host, Service
from tocsin_common.runtime.records import Record, place_of
from tocsin_common.tokens import TokenBook
from tocsin_intake.aside import Aside
from tocsin_intake.backlog import Backlog
from tocsin_intake.canary import send_canaries
from tocsin_intake.desk import IntakeDesk
from tocsin_intake.limits import TooMuchError, rows_within_limits
from tocsin_intake.reading.placing import register_of
from tocsin_intake.reading.reader import Reader
from tocsin_intake.reading.rows import Row, UnreadableError
from tocsin_intake.routes import intake_api


class Intake(Service):
    name = "intake"
    pace_s = 0.02
    bulk_topics = (topics.ALARMS_BULK_IN,)
    topics = (topics.ALARMS_IN, topics.MESSAGES_IN, topics.UNITS_IN)
    handles = (AlarmAccepted, MessageAccepted, UnitReported, DeadLetter, DeadLetterMended)
    # Integrators set no key, so a centre's records may be on any partition.
    owns_centres = False
    # Whoever posts an alarm must hear at once that it cannot be kept.
    patient = False

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._book = TokenBook(host.settings)
        self._backlog = Backlog(host.settings)
        self._aside = Aside()
        self._canaries: asyncio.Task[None] | None = None
        # So that the first alarm does not wait for a table to be read.
        for centre in host.centres.values():
            register_of(centre)

    def desk(self, centre: Centre) -> Desk:
        return IntakeDesk(centre)

    def app(self) -> Starlette:
        return intake_api(self.host, self._book)

    async def start(self) -> None:
        await self._book.start()
        self._canaries = asyncio.create_task(send_canaries(self.host))

    async def stop(self) -> None:
        if self._canaries is not None:
            self._canaries.cancel()
        await self._book.stop()
        await self._backlog.close()

    async def has_room_for_bulk(self) -> bool:
        return await self._backlog.is_short(self.host.clock())

    async def decode(self, record: Record) -> Sequence[Event]:
        return await self._aside.run(len(record.value or b""), lambda: self._read(record))

    def _read(self, record: Record) -> Sequence[Event]:
        # With the timestamp, a topic that is made anew does not give out the same ids again.
        where = place_of(record)
        place = derive_id(where, record.timestamp)
        resent, sent = Resent.read(record.headers), self._sent(record)
        centres = self.host.centres
        if resent and resent.centres:
            centres = {id: centres[id] for id in resent.centres if id in centres} or centres
        reader = Reader(
            centres,
            record.topic,
            f"kafka-{place[:20]}",
            min(sent, resent.first_arrival) if resent else sent,
            centre=self._centre_named(record),
        )
        raw, settings = record.value or b"", self.host.settings
        try:
            # Kafka limits a record only as it is packed.
            if len(raw) > settings.intake_max_bytes + INBOUND_ROOM_BYTES:
                raise TooMuchError(f"it is over the limit of {settings.intake_max_bytes} bytes")
            rows = rows_within_limits(raw, reader.options(), settings)
        except UnreadableError as error:
            rows = [Row(1, raw, error=str(error))]
        events = []
        for row in rows:
            at = f"{where}, row {row.number}" if len(rows) > 1 else where
            centre, payload = _arrival(reader, row, at)
            id = derive_id(place, row.number)
            payload, note = _after_resend(payload, resent) if resent else (payload, None)
            events.append(Event.first(self.name, centre, payload, sent, id))
            if note:
                events.append(Event.first(self.name, centre, note, sent, derive_id(id, "mended")))
        return events

    def _centre_named(self, record: Record) -> str | None:
        """By its header `centre`, or by a key that is a centre's id. Any other key is ignored."""
        if header := dict(record.headers).get("centre"):
            return header.decode(errors="replace")
        key = (record.key or b"").decode(errors="replace")
        return key if key in self.host.centres else None

    def _sent(self, record: Record) -> datetime:
        """When the record was published, which may be long ago if intake was down."""
        now = self.host.clock()
        if 0 < record.timestamp < now.timestamp() * 1000:
            return datetime.fromtimestamp(record.timestamp / 1000, UTC)
        return now


def _after_resend(payload: Payload, resent: Resent) -> tuple[Payload, DeadLetterMended | None]:
    """Keeps the thread to its dead letters, whether it is now an alarm or is rejected again."""
    if isinstance(payload, DeadLetter):
        history = {"first_arrival": resent.first_arrival, "earlier": resent.letters}
        return payload.model_copy(update=history), None
    if not isinstance(payload, AlarmAccepted):
        return payload, None
    flag = Flag(code="mended", detail="it was rejected when it first came, and has been resent")
    alarm = payload.alarm.model_copy(update={"flags": (*payload.alarm.flags, flag)})
    note = DeadLetterMended(letters=resent.letters, alarm_key=alarm.key)
    return payload.model_copy(update={"alarm": alarm}), note


def _arrival(reader: Reader, row: Row, where: str) -> tuple[str, Payload]:
    try:
        if reader.topic == topics.UNITS_IN:
            return reader.read_unit(row)
        _, centre, item = reader.read(row)
    except UnreadableError as error:
        return reader.reject(row, str(error), where)
    if isinstance(item, Alarm):
        bulk = reader.topic == topics.ALARMS_BULK_IN
        return centre, AlarmAccepted(alarm=item, received_at=reader.now, bulk=bulk)
    return centre, MessageAccepted(message=item)
