"""The `--json` fields of the commands that need no stack. The others are asked of stored data."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from typer.testing import CliRunner

from compatibility.answers import lost_fields
from tocsin_cli.main import build_app

_HERE = Path(__file__).parent
_COMMANDS = (
    "read inputs/calls.csv",
    "backtest inputs/calls.csv",
    "classify inputs/log.txt",
    "check inputs/centre.yaml",
    "contacts gas --explain --centre inputs/centre.yaml",
    "warn preview inputs/scenario.json",
    "acls --service tocsin",
)


def describe() -> dict[str, list[Any]]:
    return {command: _rows(command) for command in _COMMANDS}


def breaks(released: dict[str, list[Any]]) -> Iterator[str]:
    for command, rows in released.items():
        yield from lost_fields(rows, _rows(command), f"`tocsin {command} --json`: rows")


def _rows(command: str) -> list[Any]:
    words = [str(_HERE / word) if "/" in word else word for word in command.split()]
    done = CliRunner().invoke(build_app(words[0]), [*words, "--json"], catch_exceptions=False)
    return [json.loads(line) for line in done.stdout.replace(f"{_HERE}/", "").split("\n") if line]
