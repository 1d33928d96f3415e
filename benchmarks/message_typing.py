"""Message typing: accuracy, confusion matrices, doubtful lines and time a line.

The California lines are read from the folder in TOCSIN_CORPUS. Every third row is held out: rules
are never written from it. Only counts are printed, so that it stays unseen. The same goes for the
model-written, model-labelled lines in the files `*_lines_held_out.tsv`.
"""

import csv
import os
import time
from collections import Counter
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.shares import share
from tocsin_common.centre import Centre
from tocsin_common.model import Message
from tocsin_language import Language

TYPES = ("notification", "request", "response", "update")
_AT = datetime(2026, 1, 1, tzinfo=UTC)
_ROUNDS = 5

#: A line's type, and its text.
Labelled = tuple[str, str]


def labelled(path: Path) -> list[Labelled]:
    """The rows of a file with the columns `type` and `text`."""
    rows = [row.partition("\t") for row in path.read_text("utf-8-sig").splitlines()[1:]]
    return [(label, text) for label, _, text in rows]


def fire_and_ems() -> list[Labelled]:
    return labelled(Path(__file__).with_name("fire_ems_lines.tsv"))


def request_samples() -> list[Labelled]:
    return labelled(Path(__file__).with_name("request_lines.tsv"))


def held_out(log: str) -> list[Labelled]:
    return labelled(Path(__file__).with_name(f"{log}_lines_held_out.tsv"))


def trained(pack: str, lines: Sequence[Labelled]) -> Language:
    with TemporaryDirectory() as folder:
        path = Path(folder) / "lines.tsv"
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter="\t").writerows([("type", "text"), *lines])
        vocabulary = {"packs": [pack], "messages": {"training_file": path}}
        return Language(Centre.model_validate({"id": "c", "vocabulary": vocabulary}))


def report(title: str, pack: str, lines: list[Labelled], training: Sequence[Labelled] = ()) -> None:
    language = trained(pack, training)
    messages = [Message(id="m", incident="c-1", at=_AT, text=text) for _, text in lines]
    seconds = []
    for _ in range(_ROUNDS):
        start = time.process_time()
        typings = [language.type_message(message) for message in messages]
        seconds.append(time.process_time() - start)
    pairs = [(label, typing) for (label, _), typing in zip(lines, typings, strict=True)]
    counts = Counter((label, str(typing.type)) for label, typing in pairs)
    errors = [typing for label, typing in pairs if typing.type != label]
    right = len(lines) - len(errors)
    print(f"\n{title}, pack {pack}: {right} of {len(lines)}, {right / len(lines):.1%}")
    print(f"{'labelled / typed':16}", *(f"{name:>12}" for name in TYPES), "   right")
    for label in TYPES:
        row = [counts[label, name] for name in TYPES]
        recall = f"{counts[label, label] / sum(row):8.1%}" if any(row) else ""
        print(f"{label:16}", *(f"{count:12}" for count in row), recall)
    found = [typing.type == "request" for label, typing in pairs if label == "request"]
    mistaken = [typing.type == "request" for label, typing in pairs if label != "request"]
    print(f"requests found: {share(found)}; other lines read as requests: {share(mistaken)}")
    flagged = sum(bool(typing.flags) for typing in typings)
    caught = sum(bool(typing.flags) for typing in errors)
    print(
        f"doubtful: {flagged} ({flagged / len(lines):.1%}), with {caught} of {len(errors)} errors"
    )
    print(f"{min(seconds) / len(lines) * 1e6:.0f} µs of CPU a line")


def main() -> None:
    report("Fire and EMS samples", "us", fire_and_ems())
    report("Request samples", "us-california", request_samples())
    report("Model-written fire and EMS lines, held out", "us", held_out("fire_ems"))
    report("Model-written patrol lines, held out", "us-california", held_out("patrol"))
    if not (corpus := os.environ.get("TOCSIN_CORPUS")):
        print("\nSet TOCSIN_CORPUS to measure the California lines too.")
        return
    lines = labelled(Path(corpus) / "messages" / "california-lines.tsv")
    working = [line for number, line in enumerate(lines, 1) if number % 3]
    for pack in ("us-california", "us"):
        report("California, working two thirds", pack, working)
        report("California, held-out third", pack, lines[2::3])
        report("California, held-out third, trained on the rest", pack, lines[2::3], working)
