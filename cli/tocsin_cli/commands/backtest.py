"""`tocsin backtest`: types, merges and assigns a past log. It needs no stack."""

import sqlite3
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import product
from typing import Annotated, TypeVar

import typer
from pydantic import ValidationError

from tocsin_cli.backtest.log import Line
from tocsin_cli.backtest.marks import Marks
from tocsin_cli.backtest.replay import Replay, seldom_collecting
from tocsin_cli.backtest.sidecar import SidecarError
from tocsin_cli.backtest.summary import cautions, summary
from tocsin_cli.inputs import FileName, Input, Reading, opened, progress, reading_flags
from tocsin_cli.maps import ready_map
from tocsin_cli.output import REFUSED, WRONG_USAGE, JsonFlag, fail, plain, print_json, say
from tocsin_cli.second_reader import ready_model
from tocsin_common.centre import Centre
from tocsin_common.centre.dedup import Dedup
from tocsin_common.centre.section import parse_duration
from tocsin_common.clock import wall_clock
from tocsin_common.environment import explain
from tocsin_common.model import Alarm
from tocsin_common.settings import Settings
from tocsin_intake.reading.reader import Reader
from tocsin_intake.reading.rows import UnreadableError
from tocsin_language.meaning.encoder import ModelError

T = TypeVar("T")

_MOST_TRIALS = 36
_FARTHEST_M = 20_000_000


def _flag(name: str, metavar: str, help: str) -> object:
    return typer.Option(name, metavar=metavar, help=help, show_default=False)


@reading_flags
def backtest(
    file: FileName,
    reading: Reading,
    distances: Annotated[
        list[str] | None, _flag("--distance", "METRES", "Merge limits to try, such as 300,150.")
    ] = None,
    windows: Annotated[
        list[str] | None, _flag("--window", "TIME", "Merge limits to try, such as 15m,1h.")
    ] = None,
    duplicates: Annotated[
        str | None, _flag("--duplicates", "COLUMN=VALUE", "Score against the log's own marks.")
    ] = None,
    idle: Annotated[
        str | None,
        _flag("--idle", "TIME", "Close incidents idle this long; else 2h, or twice the window."),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Type, merge and assign a past log by the centre's rules, and sum up the result.

    Each distance is tried with each window; the first pair gives the rows and the loads.
    """
    centre = reading.load_centre()
    limits = _limits(centre.dedup, distances, windows)
    idle_time = None if idle is None else _parsed("--idle", idle, parse_duration)
    marks = None if duplicates is None else _parsed("--duplicates", duplicates, Marks)
    ready_map(centre)
    try:
        model = ready_model(Settings())
    except ValidationError as error:
        fail(explain(error), WRONG_USAGE)
    with seldom_collecting(), closing(Replay(centre, limits, idle_time, marks, model)) as replay:
        try:
            with opened(file) as given:
                replay.read(_lines(_Dated(**vars(reading)), given, centre, marks))
            _run(replay, as_json)
            _report(replay, as_json)
        except sqlite3.OperationalError as error:
            fail(f"cannot keep the log in a temporary file: {error}; set TMPDIR to a roomy folder")
        except ModelError as error:
            fail(f"{error}; TOCSIN_SECOND_READER=false runs without it")
        except SidecarError:
            fail("the backtest's second process ended early; the machine may be short of memory")
    if replay.log.rejected:
        raise typer.Exit(REFUSED)


@dataclass(frozen=True)
class _Dated(Reading):
    """Knows the time that its reader gives to a row with none."""

    now: datetime = field(default_factory=wall_clock)

    def reader(self, given: Input, centres: Mapping[str, Centre], topic: str) -> Reader:
        return replace(super().reader(given, centres, topic), now=self.now)


def _lines(reading: _Dated, given: Input, centre: Centre, marks: Marks | None) -> Iterator[Line]:
    for row, read in reading.each(given, centre):
        if isinstance(read, UnreadableError):
            yield Line(row.number, str(read))
        elif isinstance(alarm := read.item, Alarm):
            marked = marks is not None and marks.is_marked(alarm, row.fields)
            yield Line(row.number, alarm, alarm.at != reading.now, marked)
    if marks and marks.columns and not marks.found:
        known = ", ".join(marks.columns)
        fail(f"--duplicates: the log has no column {marks.column!r}; it has {known}", WRONG_USAGE)


def _run(replay: Replay, as_json: bool) -> None:
    with progress() as bars:
        task = bars.add_task("Replaying", total=replay.spool.count_calls())
        for done in replay.run(keep_rows=as_json):
            bars.advance(task, done)


def _report(replay: Replay, as_json: bool) -> None:
    if as_json:
        for row in replay.rows():
            print_json(row)
    typer.echo(plain("\n".join(summary(replay))), err=as_json)
    for caution in cautions(replay):
        say(caution, "yellow")


def _limits(rules: Dedup, distances: list[str] | None, windows: list[str] | None) -> list[Dedup]:
    metres = _each("--distance", distances, _metres) or [rules.distance_m]
    times = _each("--window", windows, parse_duration) or [rules.window]
    if (pairs := len(metres) * len(times)) > _MOST_TRIALS:
        fail(f"that makes {pairs} pairs of limits; try at most {_MOST_TRIALS} at once", WRONG_USAGE)
    return [
        rules.model_copy(update={"distance_m": distance, "window": window})
        for distance, window in product(metres, times)
    ]


def _metres(text: str) -> float:
    number, scale = (text[:-2], 1000) if text.endswith("km") else (text.removesuffix("m"), 1)
    if not number.strip().replace(".", "", 1).isdecimal() or float(number) * scale > _FARTHEST_M:
        raise ValueError("write a distance on earth, such as 300, 300m or 1.5km")
    return float(number) * scale


def _each(name: str, flags: list[str] | None, parse: Callable[[str], T]) -> list[T]:
    parts = (part.strip() for flag in flags or () for part in flag.split(","))
    return list(dict.fromkeys(_parsed(name, part, parse) for part in parts))


def _parsed(name: str, text: str, parse: Callable[[str], T]) -> T:
    try:
        return parse(text)
    except ValueError as error:
        fail(f"{name} {text}: {error}", WRONG_USAGE)
