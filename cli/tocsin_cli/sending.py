"""Publishes a file's rows, and follows them until each is settled."""

import asyncio
import time
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import islice

from tocsin_cli.link import PATIENCE_S, Link
from tocsin_cli.opinions import Unread, wait_for_opinions
from tocsin_cli.output import fail, say
from tocsin_common.broker import Outgoing
from tocsin_common.events import Event, derive_id
from tocsin_common.events.dead_letters import about_message
from tocsin_common.model import Alarm
from tocsin_console.model import outcomes, readings
from tocsin_intake.desk import digest_of
from tocsin_intake.reading.reader import Read, Reader
from tocsin_intake.reading.rows import Row, UnreadableError

_BATCH = 1000
_MOST_NAMED = 20


@dataclass
class Sending:
    link: Link
    reader: Reader
    #: The file's name, for dead letters.
    name: str
    sent: int = 0
    #: How many of those were incident reports.
    reports: int = 0
    flagged: int = 0
    #: Alarms whose incident has no dispatcher, since nobody is on duty.
    waiting: int = 0
    #: Of each centre whose second reader was given up on.
    unread: list[Unread] = field(default_factory=list)
    rejected: list[dict[str, object]] = field(default_factory=list)
    _letters: list[str] = field(default_factory=list)
    #: By centre, the row of each alarm's key, or of each message's id and incident.
    _alarms: dict[str, dict[str, int]] = field(default_factory=lambda: defaultdict(dict))
    _messages: dict[str, dict[tuple[str, str], int]] = field(
        default_factory=lambda: defaultdict(dict)
    )
    #: By centre, the row of each report's key and digest.
    _reports: dict[str, dict[tuple[str, str], int]] = field(
        default_factory=lambda: defaultdict(dict)
    )

    @property
    def unsettled(self) -> int:
        return sum(
            len(rows)
            for each in (self._alarms, self._messages, self._reports)
            for rows in each.values()
        )

    async def publish(self, rows: Iterable[Row], report: Callable[[], None]) -> None:
        """Returns once the broker has every row, a bad one as a dead letter."""
        rows = iter(rows)
        while batch := [self._record(row) for row in islice(rows, _BATCH)]:
            await self.link.publisher.send(batch, timeout=PATIENCE_S)
            report()

    async def wait(self, report: Callable[[], None]) -> None:
        """Returns once the read model shows each row assigned, queued or rejected, with the
        second reader's opinion on it."""
        sent = {centre: dict(rows) for centre, rows in self._alarms.items()}
        await self._wait_until_settled(report)
        db = await self.link.db()
        if {await readings.reported_state(db, centre) for centre in sent} <= {"off"}:
            return
        refused = {each["row"] for each in self.rejected}
        for centre, rows in sent.items():
            if unread := await wait_for_opinions(db, centre, rows):
                self.unread.append(unread)
            self._alarms[centre] = {key: row for key, row in rows.items() if row not in refused}
        # An opinion may have added a service, which needs its dispatcher too.
        self.waiting = 0
        await self._wait_until_settled(lambda: None)

    async def _wait_until_settled(self, report: Callable[[], None]) -> None:
        moved_at = time.monotonic()
        while before := self.unsettled:
            for centre in self.reader.centres:
                await self._settle(centre)
            report()
            if self.unsettled < before:
                moved_at = time.monotonic()
            elif time.monotonic() - moved_at > 2 * PATIENCE_S:
                fail(f"{before} rows are safe in Kafka, but not handled yet; see `tocsin status`")
            if self.unsettled and before - self.unsettled < _BATCH:
                await asyncio.sleep(0.25 if self.unsettled > _BATCH else 0.05)
        if self._letters:
            await self.link.until(lambda db: outcomes.has_seen(db, self._letters), "a dead letter")

    def _record(self, row: Row) -> Outgoing:
        try:
            read = self.reader.read(row)
            record = read.record(self.reader.topic)
        except UnreadableError as error:
            self._reject(row.number, str(error))
            centre, letter = self.reader.reject(row, str(error), f"{self.name}, row {row.number}")
            self._letters.append(id := derive_id(self.reader.origin, row.number, letter.reason))
            return Outgoing.of(Event.first("intake", centre, letter, self.reader.now, id))
        self._note(read)
        return record

    def _note(self, read: Read) -> None:
        self.sent += 1
        if read.item.flags:
            self.flagged += 1
            if self.flagged <= _MOST_NAMED:
                details = "; ".join(flag.detail for flag in read.item.flags)
                say(f"row {read.row} is kept, but flagged: {details}", "yellow")
        if isinstance(read.item, Alarm) and read.item.incident_report:
            self.reports += 1
            self._reports[read.centre][read.item.key, digest_of(read.item)] = read.row
        elif isinstance(read.item, Alarm):
            self._alarms[read.centre][read.item.key] = read.row
        else:
            self._messages[read.centre][read.item.id, read.item.incident] = read.row

    def _reject(self, row: int, reason: str) -> None:
        self.rejected.append({"row": row, "error": reason})
        if len(self.rejected) <= _MOST_NAMED:
            say(f"row {row} is rejected: {reason}", "red")

    async def _settle(self, centre: str) -> None:
        db, alarms, messages = await self.link.db(), self._alarms[centre], self._messages[centre]
        shown: set[str] = set()
        settled = await outcomes.settled_alarms(db, centre, list(islice(alarms, 2 * _BATCH)))
        for key, waits in settled.items():
            del alarms[key]
            self.waiting += waits
        for pair in await outcomes.queued_messages(db, list(islice(messages, 2 * _BATCH))):
            del messages[pair]
        if reports := self._reports[centre]:
            keys = [key for key, _ in islice(reports, _BATCH)]
            for alarm in await outcomes.imported_reports(db, centre, keys):
                reports.pop((alarm.key, digest_of(alarm)), None)
                shown.add(alarm.key)
        if reasons := await outcomes.rejections(db, centre, self.reader.now):
            for key in reasons.keys() & alarms.keys():
                self._reject(alarms.pop(key), reasons[key])
            for pair in [pair for pair in messages if about_message(pair[0]) in reasons]:
                self._reject(messages.pop(pair), reasons[about_message(pair[0])])
            for pair in [pair for pair in reports if pair[0] in shown and pair[0] in reasons]:
                self._reject(reports.pop(pair), reasons[pair[0]])
