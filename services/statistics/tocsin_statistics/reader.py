"""Takes records into the centres' tallies, and knows whether it has caught up."""

from collections.abc import Mapping
from datetime import datetime

import structlog
from faust.types import Message

from tocsin_common import metrics
from tocsin_common.broker import TYPE_HEADER
from tocsin_common.centre import Centre
from tocsin_common.clock import Clock
from tocsin_common.events import Event
from tocsin_common.events.envelope import UnreadableEventError
from tocsin_common.events.incidents import (
    AlarmSplit,
    IncidentChanged,
    IncidentOpened,
    IncidentsMerged,
)
from tocsin_common.events.statistics import SurgeEnded, SurgeStarted
from tocsin_common.logs import describe, log_trail
from tocsin_statistics.tally import Tally

log = structlog.get_logger()

Partition = tuple[str, int]

_KINDS = (IncidentOpened, IncidentChanged, IncidentsMerged, AlarmSplit, SurgeStarted, SurgeEnded)
_WANTED = {each.event_type.encode() for each in _KINDS}


class Reader:
    def __init__(self, centres: Mapping[str, Centre], clock: Clock) -> None:
        self.tallies = {id: Tally(centre) for id, centre in centres.items()}
        #: Where each partition that held records ended when reading began.
        self.ends: Mapping[Partition, int] | None = None
        self._clock = clock
        self._next: dict[Partition, int] = {}
        #: An offset that was seen waiting, and when.
        self._waiting: dict[Partition, tuple[int, datetime]] = {}

    @property
    def caught_up(self) -> bool:
        return self.ends is not None and all(
            self._next.get(partition, 0) >= end for partition, end in self.ends.items()
        )

    def lag(self, topic: str, ends: Mapping[Partition, int]) -> tuple[int, float]:
        """The records that wait, and how many seconds the oldest has waited at least."""
        records, now = 0, self._clock()
        oldest = now
        for partition, end in ends.items():
            unread = 0 if partition in (self.ends or ()) else end
            position = self._next.get(partition, unread)
            if partition[0] == topic and position < end:
                if self._waiting.get(partition, (0, now))[0] <= position:
                    self._waiting[partition] = (end, now)
                records += end - position
                oldest = min(oldest, self._waiting[partition][1])
        return records, (now - oldest).total_seconds()

    @property
    def progress(self) -> Mapping[Partition, int]:
        """The next offset of each partition that it has read from."""
        return self._next

    def take(self, record: Message) -> None:
        partition = (record.topic, record.partition)
        if record.offset < self._next.get(partition, 0):
            return
        self._next[partition] = record.offset + 1
        kind = dict(record.headers or ()).get(TYPE_HEADER)
        if kind and kind not in _WANTED:
            return
        try:
            event = Event.decode(record.value)
            if event.centre not in self.tallies:
                raise UnreadableEventError("statistics does not have its centre")
            self.tallies[event.centre].take(event, self._clock())
            # Not again for what it reads to rebuild its counts.
            if self.ends is not None and record.offset >= self.ends.get(partition, 0):
                log_trail([event])
        except Exception as error:
            metrics.STATISTICS_SKIPPED.inc()
            cause = {"cause": str(error)} if isinstance(error, UnreadableEventError) else None
            where = f"{record.topic}, partition {record.partition}, offset {record.offset}"
            log.warning("record skipped", where=where, **(cause or describe(error)))
