"""JSON logs on standard error. They carry ids and reasons, never a caller's words or a secret."""

import logging
import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from json.encoder import encode_basestring_ascii as quoted

import structlog

from tocsin_common.events import Event
from tocsin_common.model import Alarm, AlarmBrief, Incident, Message

#: The service whose trail this process writes; it is empty above the level `info`.
_trail_of = ""
_LONGEST_ID = 200


def configure_logs(service: str, level: str) -> None:
    global _trail_of
    _trail_of = service if level in ("debug", "info") else ""
    stamp: list[structlog.typing.Processor] = [
        structlog.contextvars.merge_contextvars,
        structlog.processors.add_log_level,
        structlog.processors.TimeStamper(fmt="iso", utc=True),
    ]
    render = structlog.processors.JSONRenderer()
    structlog.configure(
        processors=[*stamp, render],
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=structlog.WriteLoggerFactory(sys.stderr),
        cache_logger_on_first_use=True,
    )
    structlog.contextvars.bind_contextvars(service=service)
    libraries = logging.StreamHandler(sys.stderr)
    libraries.setFormatter(
        structlog.stdlib.ProcessorFormatter(
            foreign_pre_chain=[*stamp, structlog.stdlib.add_logger_name, _describe_exception],
            processors=[structlog.stdlib.ProcessorFormatter.remove_processors_meta, render],
        )
    )
    logging.basicConfig(handlers=[libraries], level=logging.WARNING, force=True)
    # It logs every retry of an outage, which the runtime reports itself.
    logging.getLogger("aiokafka").setLevel(logging.INFO if level == "debug" else logging.CRITICAL)


def log_trail(events: Sequence[Event]) -> None:
    """One line of ids for each event that was acted on. It is on every alarm's path, so it writes
    the lines itself, and all at once."""
    if not (_trail_of and events):
        return
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%S.%fZ")
    end = f', "service": "{_trail_of}", "level": "info", "timestamp": "{now}"}}\n'
    lines = [
        f'{{"event": "{event.data.event_type}", "centre": {quoted(event.centre)},'
        f' "trace": {quoted(event.trace[:_LONGEST_ID])}{_ids(event)}{end}'
        for event in events
    ]
    # A full disk must not stop alarms.
    with suppress(OSError):
        sys.stderr.write("".join(lines))
        sys.stderr.flush()


def _ids(event: Event) -> str:
    fields, ids = vars(event.data), ""
    for name in ("alarm", "message", "incident"):
        if (value := fields.get(name)) is None:
            continue
        if type(value) in (Alarm, AlarmBrief, Message, Incident):
            ids += f', "{name}": {quoted(value.id[:_LONGEST_ID])}'
        elif name == "incident" and isinstance(value, str):
            ids += f', "{name}": {quoted(value[:_LONGEST_ID])}'
    return ids


def describe(error: BaseException) -> dict[str, object]:
    """An exception's class and where it rose, without its message, which may quote a caller."""
    frames = traceback.extract_tb(error.__traceback__)[-6:]
    return {
        "error": type(error).__name__,
        "frames": [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames],
    }


def _describe_exception(
    _logger: object, _name: str, entry: structlog.typing.EventDict
) -> structlog.typing.EventDict:
    info = entry.pop("exc_info", None)
    if isinstance(info, tuple) and info[1] is not None:
        entry.update(describe(info[1]))
    return entry
