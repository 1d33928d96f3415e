"""A message from a row's fields."""

from collections.abc import Mapping
from datetime import datetime, tzinfo

from tocsin_common.model import Alarm, Message
from tocsin_intake.reading.form import Form
from tocsin_intake.reading.rows import UnreadableError
from tocsin_intake.reading.times import as_time
from tocsin_intake.reading.values import as_text, as_whole


def read_message(fields: Mapping[str, object], id: str, now: datetime, zone: tzinfo) -> Message:
    """`id` and `now` stand in for a missing id and time. Raises UnreadableError."""
    form = Form(fields)
    text, incident = form.take("text", as_text), form.take("incident", as_text)
    if text is None:
        raise UnreadableError("the message has no `text`")
    if incident is None:
        raise UnreadableError("the message names no `incident`")
    return Message(
        id=form.take_id() or id,
        incident=incident,
        at=form.take("at", lambda value: as_time(value, zone)) or now,
        sender=form.take("sender", as_text),
        text=text,
        criticality=form.take("criticality", lambda value: as_whole(value, 1, 5)),
        flags=tuple(form.flags),
    )


def messages_of(alarm: Alarm) -> list[Message]:
    """The comments of the report that it carries, if any."""
    comments = alarm.incident_report.comments if alarm.incident_report else ()
    return [
        Message(id=f"comment-{number}", incident=alarm.key, historic=True, **comment.model_dump())
        for number, comment in enumerate(comments, 1)
    ]
