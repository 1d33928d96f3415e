"""`tocsin read`: shows a file's alarms as intake understands them. It needs no stack."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Annotated

import typer

from tocsin_cli.inputs import FileName, Reading, opened, reading_flags
from tocsin_cli.output import REFUSED, JsonFlag, out, print_rows, say
from tocsin_common import topics
from tocsin_common.model import Alarm
from tocsin_common.reports import STAGES, IncidentReport
from tocsin_intake.reading.reader import Read
from tocsin_intake.reading.rows import Row, UnreadableError

_ALARM_COLUMNS = ("row", "id", "at", "type", "text", "address", "lat", "lon", "notes")
_MESSAGE_COLUMNS = ("row", "id", "at", "incident", "sender", "text", "notes")
_MOST_NAMED = 20


@reading_flags
def read(
    file: FileName,
    reading: Reading,
    messages: Annotated[bool, typer.Option("--messages", help="It holds messages.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Show the alarms in a call log or a document as intake understands them."""
    centre, counts = reading.load_centre(), Counter[str]()
    topic = topics.MESSAGES_IN if messages else topics.ALARMS_IN
    with opened(file) as given:
        reads = reading.each(given, centre, topic, bar=not (as_json and out.is_terminal))
        shown = _shown(reads, counts, as_json)
        print_rows(shown, _MESSAGE_COLUMNS if messages else _ALARM_COLUMNS, as_json, "No rows.")
    totals = (f"{name}: {counts[name]:,}" for name in ("read", "flagged", "rejected"))
    say(f"Rows {', '.join(totals)}.")
    if counts["rejected"]:
        raise typer.Exit(REFUSED)


def _shown(
    reads: Iterable[tuple[Row, Read | UnreadableError]], counts: Counter[str], as_json: bool
) -> Iterator[dict[str, object]]:
    for row, read in reads:
        if isinstance(read, UnreadableError):
            counts["rejected"] += 1
            if counts["rejected"] <= _MOST_NAMED:
                say(f"row {row.number} is rejected: {read}", "red")
            yield {"row": row.number, "error" if as_json else "notes": str(read)}
            continue
        counts["read"] += 1
        counts["flagged"] += bool(read.item.flags)
        notes = {} if as_json else {"notes": [flag.detail for flag in read.item.flags]}
        yield {"row": row.number, **read.item.model_dump(), **notes}
        if not as_json and isinstance(read.item, Alarm) and read.item.incident_report:
            yield from _parts(read.item.incident_report)


def _parts(report: IncidentReport) -> Iterator[dict[str, object]]:
    for unit in report.units:
        times = [f"{stage} {at:%F %T}" for stage in STAGES if (at := getattr(unit, stage))]
        yield {"id": unit.unit, "type": "vehicle", "text": times, "notes": unit.name}
    for number, each in enumerate(report.comments, 1):
        yield {
            "id": f"comment-{number}",
            "at": each.at,
            "type": "message",
            "text": each.text,
            "notes": each.sender,
        }
    if report.closed_at:
        yield {"at": report.closed_at, "type": "closed"}
