"""How callers' first words are typed, by the rules alone and with the second reader.

The sentences are model-written and model-labelled. Of the held-out half only counts are printed,
so that it stays unseen.
"""

import argparse
import csv
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from time import process_time
from typing import NamedTuple

from benchmarks.shares import share
from tocsin_common.centre import Centre
from tocsin_common.model import Alarm, Typing
from tocsin_language import Language
from tocsin_language.meaning import SecondReader, with_opinion, worth_reading

_AT = datetime(2026, 1, 1, tzinfo=UTC)
_LANGUAGES = {"all": ("en", "es", "mixed"), "English": ("en",), "Spanish, mixed": ("es", "mixed")}


class Call(NamedTuple):
    text: str
    language: str
    mechanism: str
    manner: str
    #: With several, as in `fire/medical`, any one is right.
    service: str
    urgency: str
    #: `threat` (to life), `routine` or `between`.
    grade: str


class Result(NamedTuple):
    call: Call
    typing: Typing

    @property
    def is_high(self) -> bool:
        return self.typing.urgency >= 4

    @property
    def has_right_service(self) -> bool:
        return any(service in self.typing.services for service in self.call.service.split("/"))


def calls_of(half: str) -> list[Call]:
    path = Path(__file__).with_name(f"callers_{half}.tsv")
    with path.open(encoding="utf-8", newline="") as file:
        return [Call(**row) for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)]


def _typed(call: Call, language: Language, reader: SecondReader | None) -> Result:
    alarm = Alarm(id="a", source="phone", at=_AT, text=call.text)
    typing = language.type_alarm(alarm)
    if reader and worth_reading(alarm, typing):
        typing = with_opinion(typing, reader.opinion(alarm), alarm)
    return Result(call, typing)


def _figures(results: Sequence[Result]) -> dict[str, list[bool]]:
    threats, between, routine = (
        [each for each in results if each.call.grade == grade]
        for grade in ("threat", "between", "routine")
    )
    lookalikes = [each for each in routine if each.call.mechanism.startswith("lookalike")]
    return {
        "threats at 4 or 5": [each.is_high for each in threats],
        "threats at 1 or 2": [each.typing.urgency <= 2 for each in threats],
        "routine at 4 or 5": [each.is_high for each in routine],
        "  lookalikes alone": [each.is_high for each in lookalikes],
        "between at 4 or 5": [each.is_high for each in between],
        "right service": [each.has_right_service for each in results],
        "  threats alone": [each.has_right_service for each in threats],
    }


def print_figures(title: str, results: Sequence[Result]) -> None:
    columns = [
        _figures([each for each in results if each.call.language in codes])
        for codes in _LANGUAGES.values()
    ]
    print(f"\n{title}\n{'':18}", *(f"{name:>24}" for name in _LANGUAGES))
    for name in columns[0]:
        print(f"{name:18}", *(f"{share(column[name]):>24}" for column in columns))


def _print_misses(results: Sequence[Result]) -> None:
    threats = [each for each in results if each.call.grade == "threat"]
    misses = {
        "threats below 4": [each for each in threats if not each.is_high],
        "threats at 4 or 5 without the right service": [
            each for each in threats if each.is_high and not each.has_right_service
        ],
        "routine at 4 or 5": [
            each for each in results if each.call.grade == "routine" and each.is_high
        ],
    }
    for title, missed in misses.items():
        print(f"\nTuning half, {title}: {len(missed)}")
        for call, typing in missed:
            print(f"  {typing.urgency} {'+'.join(typing.services)} [{call.mechanism}] {call.text}")


def _reader(folder: Path | None, centre: Centre) -> SecondReader | None:
    if folder is None:
        print("The second reader is not measured: give its folder with --model.")
        return None
    return SecondReader(folder, centre)


def main(options: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks callers", description=__doc__)
    parser.add_argument("--model", type=Path, metavar="FOLDER", help="the second reader's model")
    parser.add_argument("--tuning", action="store_true", help="leave the held-out half unscored")
    chosen = parser.parse_args(options)
    centre = Centre(id="benchmark")
    language = Language(centre)
    designs: dict[str, SecondReader | None] = {"rules alone": None}
    if reader := _reader(chosen.model, centre):
        designs["with the second reader"] = reader
    _print_misses([_typed(call, language, reader) for call in calls_of("tuning")])
    print("\nGoal: 95% of threats at 4 or 5, and at most 25% of routine calls.")
    print("In brackets: 95% confidence intervals.")
    for half in ("tuning",) if chosen.tuning else ("tuning", "held_out"):
        calls = calls_of(half)
        for design, second in designs.items():
            started = process_time()
            results = [_typed(call, language, second) for call in calls]
            cost = f"{(process_time() - started) / len(calls) * 1e3:.1f} ms of CPU a call"
            print_figures(f"{half.replace('_', '-').capitalize()} half, {design}: {cost}", results)
