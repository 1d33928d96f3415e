"""The file that a command reads, and the flags that say how to read it.

@reading_flags
def command(file: FileName, reading: Reading) -> None:
    with opened(file) as given:
        for row, read in reading.each(given, reading.load_centre()):
            ...  # `read` is a Read, or the UnreadableError that says why the row is none.
"""

import hashlib
import inspect
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, fields
from functools import wraps
from pathlib import Path
from typing import Annotated, BinaryIO
from zoneinfo import ZoneInfo

import typer
from rich.progress import Progress

from tocsin_cli.output import WRONG_USAGE, CentreFile, err, fail, say
from tocsin_common import topics
from tocsin_common.centre import Centre, load_centres
from tocsin_common.clock import wall_clock
from tocsin_common.model import Alarm, Caller, Message
from tocsin_intake.reading.files import Options, rows_of_file
from tocsin_intake.reading.reader import Read, Reader
from tocsin_intake.reading.rows import Row, UnreadableError

FileName = Annotated[str, typer.Argument(metavar="FILE", help="The file, or - for standard input.")]

_FIELDS = {*Alarm.model_fields, *Message.model_fields, "centre", "position"}
_FIELDS |= {f"caller.{name}" for name in Caller.model_fields}
_FIELDS -= {"flags", "extra", "caller", "alert", "incident_report", "historic"}
_FIELDS -= {"candidates", "place_as_sent"}


@dataclass(frozen=True)
class Input:
    name: str
    file: BinaryIO
    size: int
    #: Names the content, so that the same file gives the same ids.
    digest: str
    path: Path | None = None


@contextmanager
def opened(name: str) -> Iterator[Input]:
    """An UnreadableError inside the block ends the command with status 2."""
    with ExitStack() as stack:
        try:
            file = sys.stdin.buffer if name == "-" else stack.enter_context(Path(name).open("rb"))
            if name == "-" or not file.seekable():
                spool = stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(file, spool)
                file = spool
            file.seek(0)
            digest = hashlib.sha256()
            while chunk := file.read(2**20):
                digest.update(chunk)
        except OSError as error:
            fail(f"cannot read {name}: {error.strerror}", WRONG_USAGE)
        size = file.tell()
        file.seek(0)
        path = None if name == "-" else Path(name)
        shown = path.name if path else "standard input"
        try:
            yield Input(shown, file, size, digest.hexdigest()[:16], path)
        except UnreadableError as error:
            fail(f"cannot read {shown}: {error}", WRONG_USAGE)


def progress(shown: bool = True) -> Progress:
    hidden = not (shown and err.is_terminal)
    return Progress(console=err, transient=True, redirect_stdout=False, disable=hidden)


def _flag(name: str, metavar: str | None, help: str) -> object:
    return typer.Option(
        name, metavar=metavar, help=help, show_default=False, rich_help_panel="Reading the file"
    )


@dataclass(frozen=True)
class Reading:
    """Each field is a flag of every command that has `@reading_flags`."""

    centre: CentreFile = None
    columns: Annotated[
        list[str] | None,
        _flag("--map", "FIELD=COLUMN", "A field's column: A+B joins two, and FIELD= takes none."),
    ] = None
    time_zone: Annotated[
        str | None, _flag("--time-zone", "ZONE", "For times with none; else the centre's.")
    ] = None
    day_first: Annotated[
        bool | None, _flag("--day-first/--month-first", None, "How to read a date such as 04/07.")
    ] = None
    call_types: Annotated[
        Path | None, _flag("--call-types", "FILE", "A table of type codes and their meanings.")
    ] = None
    priorities: Annotated[
        list[str] | None,
        _flag("--priority", "THEIRS=URGENCY", "The urgency of each priority, such as E=5,1=4."),
    ] = None
    encoding: Annotated[str | None, _flag("--encoding", "NAME", "Such as cp1250.")] = None
    sheet: Annotated[str | None, _flag("--sheet", "NAME", "The sheet of a workbook.")] = None
    source: Annotated[str | None, _flag("--source", "NAME", "For rows that name none.")] = None

    def load_centre(self) -> Centre:
        """The one that `--centre` names, else the bundled example."""
        return next(iter(load_centres([self.centre] if self.centre else []).values()))

    def stated_priorities(self) -> dict[str, int]:
        return _priorities_of(self.priorities)

    def reader(self, given: Input, centres: Mapping[str, Centre], topic: str) -> Reader:
        return Reader(centres, topic, given.digest, wall_clock(), _zone_of(self.time_zone))

    def rows(self, given: Input, reader: Reader) -> Iterator[Row]:
        centre = next(iter(reader.centres.values()))
        options = Options(
            mapping=_mapping_of(self.columns),
            language=centre.language,
            messages=reader.topic == topics.MESSAGES_IN,
            note=say,
            day_first=self.day_first,
            region=centre.region,
            zone=reader.zone or (centre.time_zone if len(reader.centres) == 1 else None),
            encoding=self.encoding,
            sheet=self.sheet,
            source=self.source,
            call_types=self.call_types,
            siblings=_siblings(given.path) if given.path else (),
            priorities=self.stated_priorities(),
        )
        given.file.seek(0)
        return rows_of_file(given.file, options)

    def each(
        self, given: Input, centre: Centre, topic: str = topics.ALARMS_IN, bar: bool = True
    ) -> Iterator[tuple[Row, Read | UnreadableError]]:
        """Every data row with what intake makes of it, under a progress bar."""
        reader = self.reader(given, {centre.id: centre}, topic)
        with progress(bar) as bars:
            task = bars.add_task("Reading", total=given.size)
            for row in self.rows(given, reader):
                try:
                    yield row, reader.read(row)
                except UnreadableError as error:
                    yield row, error
                if row.number % 500 == 0:
                    bars.update(task, completed=given.file.tell())


def reading_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command the flags of `Reading`, gathered in its parameter `reading`."""

    @wraps(command)
    def run(**given: object) -> None:
        flags = {each.name: given.pop(each.name) for each in fields(Reading)}
        command(reading=Reading(**flags), **given)  # type: ignore[arg-type]

    parameters = {**inspect.signature(command).parameters, **inspect.signature(Reading).parameters}
    del parameters["reading"]
    named = [each.replace(kind=each.KEYWORD_ONLY) for each in parameters.values()]
    run.__signature__ = inspect.Signature(named)  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in named}
    return run


def _mapping_of(flags: list[str] | None) -> dict[str, str]:
    mapping = {}
    for flag in flags or ():
        field, equals, column = (part.strip() for part in flag.partition("="))
        if field not in _FIELDS or not equals:
            choices = ", ".join(sorted(_FIELDS))
            fail(f"--map {flag}: write FIELD=COLUMN, with one of {choices}", WRONG_USAGE)
        mapping[field] = column
    return mapping


def _priorities_of(flags: list[str] | None) -> dict[str, int]:
    urgencies = {}
    for pair in (pair for flag in flags or () for pair in flag.split(",")):
        theirs, _, ours = (part.strip() for part in pair.rpartition("="))
        if not theirs or ours not in ("1", "2", "3", "4", "5"):
            fail(f"--priority {pair}: write THEIRS=URGENCY, from 1 (routine) to 5", WRONG_USAGE)
        urgencies[theirs] = int(ours)
    return urgencies


def _zone_of(flag: str | None) -> ZoneInfo | None:
    try:
        return ZoneInfo(flag) if flag else None
    except (KeyError, ValueError, OSError):
        fail(f"there is no time zone {flag!r}; write one such as America/New_York", WRONG_USAGE)


def _siblings(path: Path) -> list[Path]:
    try:
        return sorted(each for each in path.parent.iterdir() if each != path)
    except OSError:
        return []
