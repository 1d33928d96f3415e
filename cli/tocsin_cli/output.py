"""How commands speak: results on standard output, all else on standard error."""

import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, NoReturn

import typer
from pydantic_core import to_json
from rich.console import Console
from rich.table import Table

#: Exit statuses.
REFUSED = 1
WRONG_USAGE = 2

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")]
CentreFile = Annotated[
    Path | None, typer.Option("--centre", metavar="FILE", help="A centre file.", show_default=False)
]

out = Console(markup=False, highlight=False, emoji=False)
err = Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True)

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def plain(value: object) -> str:
    """A value as text that cannot steer the terminal."""
    if isinstance(value, Mapping):
        return ", ".join(f"{plain(key)}: {plain(each)}" for key, each in value.items())
    if isinstance(value, list | tuple):
        return ", ".join(map(plain, value))
    text = "" if value is None else str(value)
    return _CONTROLS.sub(lambda match: f"\\x{ord(match[0]):02x}", text)


def say(message: str, style: str | None = None) -> None:
    err.print(plain(message), style=style)


def fail(message: str, status: int = REFUSED) -> NoReturn:
    say(f"tocsin: {message}", "red")
    raise typer.Exit(status)


def print_json(row: object) -> None:
    sys.stdout.buffer.write(to_json(row) + b"\n")
    if sys.stdout.line_buffering:
        sys.stdout.buffer.flush()


def print_rows(
    rows: Iterable[Mapping[str, object]], columns: Sequence[str], as_json: bool, empty: str
) -> None:
    """Every field as JSON Lines, or `columns` as a table; `empty` is said if there is no row."""
    if as_json:
        for row in rows:
            print_json(row)
        return
    cells = [[plain(row.get(column)) for column in columns] for row in rows]
    if not cells:
        say(empty)
    elif out.is_terminal and len(cells) <= 1000:
        table = Table(box=None, pad_edge=False)
        for column in columns:
            table.add_column(column, overflow="fold")
        for line in cells:
            table.add_row(*line)
        out.print(table)
    else:
        for line in [list(columns), *cells]:
            print("\t".join(" ".join(cell.split()) for cell in line))
