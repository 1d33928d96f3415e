"""An alarm from a row's fields. Reading an alarm's own JSON gives the same alarm again."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, tzinfo
from typing import get_args

from pydantic import JsonValue, TypeAdapter

from tocsin_common.answers import Chosen
from tocsin_common.model import Alarm, AlarmStatus, Caller, Candidate, Flag, Placed, ServiceName
from tocsin_common.reports import REPORT_SOURCE, IncidentReport
from tocsin_intake.reading.calls import CALLS, unspoken_call
from tocsin_intake.reading.details import take_alert, take_attachments
from tocsin_intake.reading.form import Form, Readers
from tocsin_intake.reading.rows import UnreadableError
from tocsin_intake.reading.sources import UNKNOWN_SOURCE, as_source
from tocsin_intake.reading.times import as_time
from tocsin_intake.reading.values import as_json, as_number, as_text, as_whole
from tocsin_map.finding.results import MOST_CANDIDATES

_FLAGS = TypeAdapter(list[Flag])
_ANSWERS: TypeAdapter[dict[str, str]] = TypeAdapter(Chosen)
_CANDIDATES = TypeAdapter(list[Candidate])
_SERVICES: dict[str, ServiceName] = {name: name for name in get_args(ServiceName)}
_SERVICES |= {"ems": "medical", "ambulance": "medical", "law": "police"}
_STATUSES: dict[str, AlarmStatus] = {name: name for name in get_args(AlarmStatus)}
_STATUSES |= {"drill": "exercise", "training": "exercise"}


def read_alarm(fields: Mapping[str, object], id: str, now: datetime, zone: tzinfo) -> Alarm:
    """`id` and `now` stand in for a missing id and time. Raises UnreadableError."""
    form = Form(fields)
    form.take("centre", as_text)
    form.flags += form.take("flags", _as_flags) or ()
    kept = form.take("extra", _as_object) or {}
    text, type = form.take("text", as_text), form.take("type", as_text)
    source, caller = form.take("source", as_source) or UNKNOWN_SOURCE, _take_caller(form)
    # A log's reader files the columns that it does not know under `extra`.
    marks = {**{name.lower(): value for name, value in kept.items()}, **fields} if kept else fields
    if call := unspoken_call(marks, f"{type or ''}\n{text or ''}".strip(), source, caller):
        form.flags.append(CALLS[call])
        type = type if text or type else call
    if text is None and type is None:
        faults = "".join(f"; {flag.detail}" for flag in form.flags)
        raise UnreadableError(f"the alarm has neither `text` nor `type`{faults}")
    stated = form.take_all(_POSITION)
    if len(stated) == 1:
        form.flag("no-position", "a position needs both `lat` and `lon`")
    id = form.take_id() or id
    at = form.take("at", lambda value: as_time(value, zone)) or now
    stated |= form.take_all(_PARTICULARS)
    if "device" not in stated:
        stated["device"] = form.take("device_id", as_text)
    stated |= form.take_all(_HARM)
    stated["attachments"], stated["alert"] = take_attachments(form), take_alert(form)
    stated["candidates"] = form.take("candidates", _as_candidates) or ()
    stated["answers"] = form.take("answers", _as_answers) or {}
    form.take("place_as_sent", _as_place)
    if isinstance(sent := fields.get("place_as_sent"), dict):
        # It is empty where the sender gave no place at all.
        with suppress(ValueError):
            stated["place_as_sent"] = _as_place(sent)
    if carries_report(fields):
        stated["incident_report"] = form.take("incident_report", _as_report)
    return Alarm(
        id=id,
        source=source,
        at=at,
        text=text,
        type=type,
        caller=caller,
        **stated,
        extra=kept | form.rest(),
        flags=tuple(dict.fromkeys(form.flags)),
    )


def carries_report(fields: Mapping[str, object]) -> bool:
    """A live alarm must never pass for history because of one field's name."""
    return fields.get("source") == REPORT_SOURCE and isinstance(fields.get("incident_report"), dict)


def _as_report(value: object) -> IncidentReport:
    try:
        return IncidentReport.model_validate(as_json(value))
    except ValueError:
        raise ValueError("it must be a report as `tocsin read --json` prints one") from None


def _take_caller(form: Form) -> Caller | None:
    form.unfold("caller")
    form.take("caller", _as_object)
    stated = form.take_all(_CALLER)
    if not stated:
        return None
    return Caller(**{name.removeprefix("caller."): value for name, value in stated.items()})


def _as_status(value: object) -> AlarmStatus:
    status = _STATUSES.get(as_text(value).lower())
    if status is None:
        choices = ", ".join(get_args(AlarmStatus))
        raise ValueError(f"it must be one of {choices}; the alarm is taken as actual")
    return status


def _as_services(value: object) -> tuple[ServiceName, ...] | None:
    parts = value if isinstance(value, list) else re.split(r"[,;/+|\s]+", as_text(value))
    names = [as_text(part).lower() for part in parts if part]
    if not _SERVICES.keys() >= set(names):
        raise ValueError(f"each must be one of {', '.join(get_args(ServiceName))}")
    return tuple(dict.fromkeys(_SERVICES[name] for name in names)) or None


def _as_object(value: object) -> dict[str, JsonValue]:
    members = as_json(value)
    if not isinstance(members, dict):
        raise ValueError("it must be an object")
    return members


def _as_place(value: object) -> Placed:
    try:
        return Placed.model_validate(as_json(value))
    except ValueError:
        raise ValueError("it must be an object with `lat`, `lon` or `address`") from None


def _as_candidates(value: object) -> tuple[Candidate, ...]:
    try:
        return tuple(_CANDIDATES.validate_python(as_json(value))[:MOST_CANDIDATES])
    except ValueError:
        raise ValueError("it must list objects with `address`, `lat` and `lon`") from None


def _as_answers(value: object) -> dict[str, str]:
    words = {
        name: ("no", "yes")[each] if isinstance(each, bool) else str(each).strip().lower()
        for name, each in _as_object(value).items()
        if each is not None
    }
    try:
        return _ANSWERS.validate_python(words)
    except ValueError:
        raise ValueError('it must give an answer by question, such as {"awake": "no"}') from None


def _as_flags(value: object) -> list[Flag]:
    try:
        return _FLAGS.validate_python(as_json(value))
    except ValueError:
        raise ValueError("it must list objects with a `code` and a `detail`") from None


_POSITION: Readers = {
    "lat": lambda value: as_number(value, -90, 90),
    "lon": lambda value: as_number(value, -180, 180),
}
_PARTICULARS: Readers = {
    "status": _as_status,
    "address": as_text,
    "postal_code": as_text,
    "urgency": lambda value: as_whole(value, 1, 5),
    "services": _as_services,
    "dispatcher": as_text,
    "same_as": as_text,
    "device": as_text,
}
_HARM: Readers = {"casualties": lambda value: as_whole(value, 0, 1_000_000), "extent": as_text}
_CALLER: Readers = {
    **{f"caller.{name}": as_text for name in ("phone", "name", "address", "sex")},
    "caller.age": lambda value: as_whole(value, 0, 130),
}
