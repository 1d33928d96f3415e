"""Decides what each row is: an alarm, a message, a unit's report, or a rejection with its cause."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, tzinfo
from functools import lru_cache
from typing import NamedTuple

from pydantic_core import to_json

from tocsin_common import topics
from tocsin_common.broker import INBOUND_ROOM_BYTES, MAX_INBOUND_BYTES, Outgoing
from tocsin_common.centre import Centre
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.events.orders import UnitReported
from tocsin_common.model import Alarm, Message
from tocsin_intake.reading.alarms import carries_report, read_alarm
from tocsin_intake.reading.grounding import grounded, turned_round
from tocsin_intake.reading.messages import read_message
from tocsin_intake.reading.options import Options
from tocsin_intake.reading.placing import register_of
from tocsin_intake.reading.rows import Row, UnreadableError
from tocsin_intake.reading.units import read_report
from tocsin_intake.reading.values import is_blank
from tocsin_map.ground import ground_of


class Read(NamedTuple):
    row: int
    centre: str
    item: Alarm | Message

    def sent_with(self, token: str) -> "Read":
        """Names the token on a chain that it carries, in place of whatever the sender claimed."""
        alert = self.item.alert if isinstance(self.item, Alarm) else None
        if alert is None or alert.chain is None:
            return self
        alert = alert.model_copy(update={"chain": alert.chain.model_copy(update={"token": token})})
        return self._replace(item=self.item.model_copy(update={"alert": alert}))

    def record(self, topic: str) -> Outgoing:
        """For an inbound topic, from which intake reads the very same item.

        Raises UnreadableError if Kafka would refuse it.
        """
        value = to_json({"centre": self.centre, **self.item.model_dump(exclude_defaults=True)})
        if len(value) > MAX_INBOUND_BYTES + INBOUND_ROOM_BYTES - 1024:
            raise UnreadableError(f"it is over the limit of {MAX_INBOUND_BYTES // 2**20} MiB")
        return Outgoing(topic, self.centre, value)


@dataclass(slots=True)
class Reader:
    """Reads the rows of one record, request or file."""

    centres: Mapping[str, Centre]
    #: The inbound topic that the rows came by or are bound for.
    topic: str
    #: Names the record, request or file. With its row's number, it stands in for a missing id.
    origin: str
    now: datetime
    #: For times that have no zone, in place of the centre's.
    zone: tzinfo | None = None
    #: The centre of rows that name none.
    centre: str | None = None

    def options(self) -> Options:
        """For reading a record or body, in the ways of the centre that it is for."""
        centre = self.centres.get(self.centre or "") or next(iter(self.centres.values()))
        return _options(self.topic, centre.language, centre.region, self.zone or centre.time_zone)

    def read(self, row: Row) -> Read:
        """Raises UnreadableError."""
        if row.error is not None:
            raise UnreadableError(row.error)
        centre = self._centre(row.fields)
        is_message = self.topic == topics.MESSAGES_IN and not carries_report(row.fields)
        read = read_message if is_message else read_alarm
        id = f"{self.origin}-{row.number}"
        fields, turned = turned_round(row.fields, ground_of(centre))
        item = read(fields, id, self.now, self.zone or centre.time_zone)
        if isinstance(item, Alarm):
            item = grounded(register_of(centre).place(item), ground_of(centre), turned)
        return Read(row.number, centre.id, item)

    def read_unit(self, row: Row) -> tuple[str, UnitReported]:
        """A unit's report, and its centre. Raises UnreadableError."""
        if row.error is not None:
            raise UnreadableError(row.error)
        centre = self._centre(row.fields)
        fields, turned = turned_round(row.fields, ground_of(centre))
        report = read_report(fields, self.now, self.zone or centre.time_zone)
        return centre.id, report.model_copy(update={"why": turned.detail}) if turned else report

    def reject(self, row: Row, reason: str, where: str) -> tuple[str, DeadLetter]:
        """The row's dead letter, and the centre under which to file it: else the first."""
        named = row.fields.get("centre") or self.centre
        centre = (
            named if isinstance(named, str) and named in self.centres else next(iter(self.centres))
        )
        topic = topics.ALARMS_IN if self.topic == topics.ALARMS_BULK_IN else self.topic
        letter = DeadLetter.of(row.raw, reason, topic, where)
        # A token for one centre speaks for that centre, whatever its record says.
        known = centre == named or len(self.centres) == 1
        return centre, letter.model_copy(update={"centre_known": known})

    def _centre(self, fields: Mapping[str, object]) -> Centre:
        named = fields.get("centre")
        if is_blank(named):
            named = self.centre
        if is_blank(named):
            if len(self.centres) == 1:
                return next(iter(self.centres.values()))
            # An incident's id is its centre's, a hyphen and a number.
            named = str(fields.get("incident")).rpartition("-")[0]
            if named not in self.centres:
                raise UnreadableError(f"`centre` is needed; choose from {', '.join(self.centres)}")
        centre = self.centres.get(str(named).strip())
        if centre is None:
            known = ", ".join(self.centres)
            raise UnreadableError(f"there is no centre {str(named)[:70]!r}; choose from {known}")
        return centre


@lru_cache(256)
def _options(topic: str, language: str, region: str, zone: tzinfo) -> Options:
    return Options(
        language=language,
        messages=topic == topics.MESSAGES_IN,
        units=topic == topics.UNITS_IN,
        region=region,
        zone=zone,
    )
