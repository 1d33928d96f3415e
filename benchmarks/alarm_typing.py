"""How well and how fast alarms are typed, on the real call logs in TOCSIN_CORPUS."""

import csv
import json
import os
from collections import Counter
from datetime import UTC, datetime
from pathlib import Path
from time import process_time
from typing import NamedTuple

from typer.testing import CliRunner

from tocsin_cli.main import build_app
from tocsin_common.centre import EXAMPLE, Centre
from tocsin_common.model import Alarm
from tocsin_language import Language

_DESKS = {"EMS": "medical", "Fire": "fire", "Traffic": "traffic"}


class Duplicates(NamedTuple):
    """Counts of calls marked DUP. The agency may mark either call of a pair."""

    merges: int
    #: Those that joined an earlier incident, and those that did so or opened one as a near miss.
    joined: int
    joined_or_flagged: int
    #: The same, counting either end of the link.
    linked: int
    linked_or_flagged: int


def _rows(corpus: Path, name: str) -> list[dict[str, str]]:
    with (corpus / "calls" / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def _alarm(text: str) -> Alarm:
    return Alarm(id="a", source="log", at=datetime.now(UTC), text=text)


def agreement(corpus: Path, language: Language) -> float:
    """The share of Montgomery's calls whose leading service is the agency's own."""
    titles = Counter(row["title"] for row in _rows(corpus, "montgomery-911") if row["e"])
    agreed = 0
    for title, calls in titles.items():
        desk, words = title.split(":")
        typing = language.type_alarm(_alarm(words))
        is_crash = "crash" in typing.keywords and typing.services[0] == "traffic"
        agreed += calls * (typing.services[0] == _DESKS[desk] or is_crash)
    return agreed / titles.total()


def duplicates(corpus: Path) -> Duplicates:
    log = corpus / "calls/san-diego-police.csv"
    command = ["backtest", str(log), "--centre", str(EXAMPLE), "--json"]
    lines = CliRunner().invoke(build_app("backtest"), command).stdout.splitlines()
    pairs = zip(map(json.loads, lines), _rows(corpus, log.stem), strict=True)
    calls = [(call, row["disposition"] == "DUP") for call, row in pairs if "error" not in call]
    sizes = Counter(call["incident"] for call, _ in calls)
    named = {call["possible_duplicate_of"] for call, _ in calls}
    marked = [call for call, is_marked in calls if is_marked]
    alone = [call for call in marked if sizes[call["incident"]] == 1]
    unnoticed = [c for c in alone if not c["possible_duplicate_of"] and c["incident"] not in named]
    return Duplicates(
        merges=sum(call["merged"] for call, _ in calls),
        joined=sum(call["merged"] for call in marked),
        joined_or_flagged=sum(bool(c["merged"] or c["possible_duplicate_of"]) for c in marked),
        linked=len(marked) - len(alone),
        linked_or_flagged=len(marked) - len(unnoticed),
    )


def main() -> None:
    if not (folder := os.environ.get("TOCSIN_CORPUS")):
        print("skipped: set TOCSIN_CORPUS to the folder of real call logs")
        return
    corpus = Path(folder)
    started = process_time()
    language = Language(Centre(id="benchmark"))
    print(f"building the vocabulary: {process_time() - started:.2f} s")
    print(f"Montgomery, leading service agrees: {agreement(corpus, language):.1%}")
    types = {row["description"] for row in _rows(corpus, "san-diego-call-types")}
    alarms = [_alarm(words) for words in sorted(types)]
    untyped = [str(each.text) for each in alarms if language.type_alarm(each).flags]
    print(f"San Diego, {len(untyped)} of {len(types)} call types untyped: {'; '.join(untyped)}")
    started = process_time()
    for alarm in alarms * 20:
        language.type_alarm(alarm)
    print(f"typing: {(process_time() - started) / (20 * len(alarms)) * 1e6:.0f} µs an alarm")
    print(f"San Diego, {duplicates(corpus)}")


if __name__ == "__main__":
    main()
