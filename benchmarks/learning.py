"""What `tocsin learn` gains on the later half of each real log in TOCSIN_CORPUS."""

import csv
import json
import os
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

from typer.testing import CliRunner

from tocsin_cli.main import build_app
from tocsin_common.centre.vocabulary import Vocabulary
from tocsin_language.learning.training import PastCall, learn
from tocsin_language.learning.trial import Trial


def _report(title: str, log: Path, flags: Sequence[str], scratch: Path) -> None:
    command = ["learn", str(log), *flags, "--out", str(scratch / "learned.yaml"), "--json"]
    started = process_time()
    printed = CliRunner().invoke(build_app("learn"), [*command, "--hold-out", "0.5"]).stdout
    result = json.loads(printed)
    print(
        f"{title}: {result['held_out']:,} of {result['calls']:,} calls held out,"
        f" {process_time() - started:.1f} s of CPU"
    )
    for name, shares in result["accuracy"].items():
        print(f"  {name}: {', '.join(f'{side} {share:.1%}' for side, share in shares.items())}")


def _without_labels(log: Path, copy: Path) -> Path:
    """Montgomery's titles begin with their service, which here becomes a column of its own."""
    with log.open(encoding="utf-8", newline="") as source, copy.open("w", newline="") as target:
        writer = csv.writer(target)
        writer.writerow(["at", "service", "type"])
        for row in csv.DictReader(source):
            if row["e"]:
                writer.writerow([row["timeStamp"], *row["title"].split(":")])
    return copy


def _unseen_types(calls: Path) -> None:
    """Each fifth of San Diego's types, typed by the words of the other four."""
    with (calls / "san-diego-call-types.csv").open(encoding="utf-8-sig", newline="") as file:
        meanings = {row["call_type"]: row["description"] for row in csv.DictReader(file)}
    scale = {"0": 5, "1": 4, "2": 3, "3": 2, "4": 1}
    with (calls / "san-diego-police.csv").open(encoding="utf-8", newline="") as file:
        past = [
            PastCall(row["incident_num"], meanings[row["call_type"]], priority=row["priority"])
            for row in csv.DictReader(file)
            if row["call_type"] in meanings and row["priority"] in scale
        ]
    trial, types = Trial(Vocabulary()), sorted({call.type for call in past})
    pairs = by_rules = by_words = 0
    for unseen in (set(types[start::5]) for start in range(5)):
        learned = learn([call for call in past if call.type not in unseen], scale, trial.rules)
        held_out = [call for call in past if call.type in unseen]
        rules = trial.score(held_out, list(scale)).overall
        pairs, by_rules = pairs + rules.pairs, by_rules + rules.right
        by_words += trial.score(held_out, list(scale), learned).overall.right
    print("San Diego, types that were never seen:")
    shares = f"rules {by_rules / pairs:.1%}, learned {by_words / pairs:.1%}"
    print(f"  any priority ranked above a lower: {shares}")


def main() -> None:
    if not (folder := os.environ.get("TOCSIN_CORPUS")):
        print("skipped: set TOCSIN_CORPUS to the folder of real call logs")
        return
    calls = Path(folder) / "calls"
    police = calls / "san-diego-police.csv"
    with TemporaryDirectory() as name:
        scratch = Path(name)
        (coded := scratch / "codes" / police.name).parent.mkdir()
        coded.write_bytes(police.read_bytes())
        for title, log, flags in (
            ("San Diego", police, ["--urgency", "priority=0,1,2,3,4,9"]),
            ("San Diego, three priorities", police, ["--urgency", "priority=1,2,3"]),
            ("San Diego, codes alone", coded, ["--urgency", "priority=0,1,2,3,4,9"]),
            (
                "San Francisco",
                calls / "san-francisco-fire.csv",
                ["--urgency", "Final Priority=3,2"],
            ),
            (
                "Montgomery",
                _without_labels(calls / "montgomery-911.csv", scratch / "montgomery.csv"),
                ["--services", "service"],
            ),
        ):
            _report(title, log, flags, scratch)
    _unseen_types(calls)


if __name__ == "__main__":
    main()
