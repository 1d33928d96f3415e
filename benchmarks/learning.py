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


if __name__ == "__main__":
    main()
