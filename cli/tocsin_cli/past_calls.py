"""A log's rows as past calls, each with the priority and the services that the agency gave it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import get_args

from tocsin_cli.inputs import Input, Reading, progress
from tocsin_cli.output import WRONG_USAGE, fail
from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.model import Alarm, ServiceName
from tocsin_intake.reading.logs.call_types import code_of
from tocsin_intake.reading.rows import Row, UnreadableError
from tocsin_intake.reading.values import is_blank
from tocsin_language.learning.training import PastCall

_OURS: dict[str, ServiceName] = {name: name for name in get_args(ServiceName)}
_USUAL: dict[str, ServiceName] = _OURS | {"ems": "medical", "ambulance": "medical"}
_USUAL |= {"law": "police", "sheriff": "police", "pd": "police", "fd": "fire"}
_WORDING = ("id", "at", "type", "text")


def value_key(value: object) -> str:
    """A spreadsheet may have made 01 into 1, or 1.0."""
    text = " ".join(unicodedata.normalize("NFKC", str(value)).split())
    return code_of(re.sub(r"(?<=\d)[.,]0+$|(?<=\w)\.$", "", text))


@dataclass(frozen=True)
class PriorityColumn:
    name: str
    #: The highest first.
    priorities: tuple[str, ...]

    @classmethod
    def of(cls, flag: str) -> "PriorityColumn":
        name, _, listed = (part.strip() for part in flag.partition("="))
        priorities = tuple(each.strip() for each in listed.split(","))
        if not name or len(priorities) < 2 or not all(priorities):
            mend = "write COLUMN=HIGHEST,…,LOWEST with two or more, such as priority=A,B,C"
            fail(f"--urgency {flag}: {mend}", WRONG_USAGE)
        if len(set(map(value_key, priorities))) < len(priorities):
            fail(f"--urgency {flag}: a priority is listed twice", WRONG_USAGE)
        return cls(name, priorities)


@dataclass(frozen=True)
class ServiceColumn:
    name: str
    #: The agency's values that are not the names of services.
    meanings: Mapping[str, tuple[ServiceName, ...]] = field(default_factory=dict)

    @classmethod
    def of(cls, flag: str) -> "ServiceColumn":
        name, _, listed = (part.strip() for part in flag.partition("="))
        meanings = {}
        for pair in filter(str.strip, listed.split(",")):
            theirs, _, ours = pair.rpartition(":")
            names = [each.strip().lower() for each in ours.split("+")]
            if not theirs.strip() or not _OURS.keys() >= set(names):
                mend = f"write THEIRS:SERVICE, with one of {', '.join(_OURS)}, or two joined by +"
                fail(f"--services {pair}: {mend}", WRONG_USAGE)
            meanings[value_key(theirs)] = tuple(_OURS[each] for each in names)
        if not name:
            fail("--services needs the name of a column", WRONG_USAGE)
        return cls(name, meanings)

    def services_in(self, value: object) -> tuple[ServiceName, ...]:
        """None at all, if any part of it is unknown."""
        text = " ".join(map(str, value)) if isinstance(value, list) else str(value)
        if whole := self.meanings.get(value_key(text)):
            return whole
        services: list[ServiceName] = []
        for part in filter(None, re.split(r"[,;/+|&\s]+", text)):
            if meant := self.meanings.get(value_key(part)):
                services += meant
            elif usual := _USUAL.get(value_key(part).lower()):
                services.append(usual)
            else:
                return ()
        return tuple(dict.fromkeys(services))


@dataclass
class History:
    calls: list[PastCall] = field(default_factory=list)
    rows: int = 0
    #: Each with its row's number.
    rejected: list[tuple[int, str]] = field(default_factory=list)
    #: Rows by a value that was not understood. An empty cell is "".
    unlisted_priorities: Counter[str] = field(default_factory=Counter)
    unlisted_services: Counter[str] = field(default_factory=Counter)
    drills: int = 0


def read_history(
    given: Input,
    reading: Reading,
    centre: Centre,
    urgency: PriorityColumn | None,
    services: ServiceColumn | None,
) -> History:
    """Rows of one call and wording count once, with their highest priority and every service."""
    named = [f"urgency={urgency.name if urgency else ''}"]
    named.append(f"services={services.name if services else ''}")
    reading = replace(reading, columns=[*(reading.columns or ()), *named], priorities=None)
    reader = reading.reader(given, {centre.id: centre}, topics.ALARMS_IN)
    order = urgency.priorities if urgency else ()
    listed = {value_key(each): each for each in order}
    history = History()
    calls: dict[tuple[str, str, str], PastCall] = {}
    with progress() as bars:
        task = bars.add_task("Reading", total=given.size)
        for row in reading.rows(given, reader):
            history.rows += 1
            if row.number % 500 == 0:
                bars.update(task, completed=given.file.tell())
            # Placing it would only take time.
            fields = {name: row.fields.get(name) for name in (*_WORDING, "status")}
            try:
                alarm = reader.read(row._replace(fields=fields)).item
            except UnreadableError as error:
                history.rejected.append((row.number, str(error)))
                continue
            assert isinstance(alarm, Alarm)
            if alarm.status != "actual":
                history.drills += 1
                continue
            priority, sent = _cell(row, "urgency"), _cell(row, "services")
            call = _past_call(row, alarm)._replace(
                priority=listed.get(value_key(priority)) if priority else None,
                services=services.services_in(row.fields["services"]) if services and sent else (),
            )
            if urgency and call.priority is None:
                history.unlisted_priorities[priority[:40]] += 1
            if services and not call.services:
                history.unlisted_services[sent[:40]] += 1
            if call.priority is not None or call.services:
                key = (alarm.id, call.type, call.text)
                calls[key] = _joined(calls[key], call, order) if key in calls else call
    history.calls = list(calls.values())
    return history


def _cell(row: Row, name: str) -> str:
    value = row.fields.get(name)
    return "" if is_blank(value) else str(value).strip()


def _past_call(row: Row, alarm: Alarm) -> PastCall:
    caller = row.fields.get("caller")
    name = str(caller.get("name") or "") if isinstance(caller, dict) else _cell(row, "caller.name")
    return PastCall(
        # The reader adds `~ROW` where a call's rows differ, but they still belong on one side.
        id=alarm.id.partition("~")[0],
        type=alarm.type or "",
        text=alarm.text or "",
        at=alarm.at if _cell(row, "at") else None,
        code=row.code,
        caller=name,
        address=_cell(row, "address"),
    )


def _joined(first: PastCall, other: PastCall, order: tuple[str, ...]) -> PastCall:
    priorities = [each for each in order if each in (first.priority, other.priority)]
    return first._replace(
        priority=next(iter(priorities), None),
        services=tuple(dict.fromkeys(first.services + other.services)),
    )
