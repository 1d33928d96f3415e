"""The file that a command reads, and the flags that say how to read it."""

import hashlib
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, BinaryIO
from zoneinfo import ZoneInfo

import typer

from tocsin_cli.output import WRONG_USAGE, fail
from tocsin_common.model import Alarm, Caller, Message

FileName = Annotated[str, typer.Argument(metavar="FILE", help="The file, or - for standard input.")]
MapFlag = Annotated[
    list[str] | None,
    typer.Option("--map", metavar="FIELD=COLUMN", help="The column of a field; may be repeated."),
]
ZoneFlag = Annotated[
    str | None,
    typer.Option("--time-zone", metavar="ZONE", help="For times with none; else the centre's."),
]

_FIELDS = {*Alarm.model_fields, *Message.model_fields, "centre"} - {"flags", "extra", "caller"}
_FIELDS |= {f"caller.{name}" for name in Caller.model_fields}


@dataclass(frozen=True)
class Input:
    name: str
    file: BinaryIO
    size: int
    #: Names the content, so that the same file gives the same ids.
    digest: str


@contextmanager
def opened(name: str) -> Iterator[Input]:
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
        shown = "standard input" if name == "-" else Path(name).name
        yield Input(shown, file, size, digest.hexdigest()[:16])


def mapping_of(flags: list[str] | None) -> dict[str, str]:
    mapping = {}
    for flag in flags or ():
        field, _, column = (part.strip() for part in flag.partition("="))
        if field not in _FIELDS or not column:
            choices = ", ".join(sorted(_FIELDS))
            fail(f"--map {flag}: write FIELD=COLUMN, with one of {choices}", WRONG_USAGE)
        mapping[field] = column
    return mapping


def zone_of(flag: str | None) -> ZoneInfo | None:
    try:
        return ZoneInfo(flag) if flag else None
    except (KeyError, ValueError, OSError):
        fail(f"there is no time zone {flag!r}; write one such as America/New_York", WRONG_USAGE)
