"""`tocsin backtest --json` on a seeded log: its time and peak memory.

`python -m benchmarks.backtest 1000000` takes a million rows, and `--dense` one day's calls
repeated at the same places and times.
"""

import argparse
import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from itertools import cycle, islice
from pathlib import Path

from benchmarks.load import alarms

ROWS = 100_000
_CALLS_A_DAY = 2_000
_START = datetime(2025, 1, 1, tzinfo=UTC)


def _calls() -> Iterator[list[object]]:
    """No two texts are the same, so each must be typed. Rows are up to ten minutes out of order."""
    chance = random.Random(1)
    for number, call in enumerate(alarms("past")):
        at = _START + timedelta(seconds=number * 86_400 // _CALLS_A_DAY + chance.randrange(600))
        text = f"{call['text']}, ref {number}"
        yield [at.isoformat(), text, call["lat"], call["lon"], call["address"]]


def write_log(path: Path, rows: int, dense: bool) -> None:
    calls = cycle(islice(_calls(), _CALLS_A_DAY)) if dense else _calls()
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["id", "at", "text", "lat", "lon", "address"])
        writer.writerows([f"c{number}", *call] for number, call in enumerate(islice(calls, rows)))


def main(rows: int = ROWS, dense: bool = False) -> None:
    with tempfile.TemporaryDirectory() as folder:
        log, printed, said = (Path(folder) / name for name in ("log.csv", "out", "err"))
        write_log(log, rows, dense)
        command = [sys.executable, "-m", "tocsin_cli", "backtest", str(log), "--json"]
        with printed.open("w+b") as out, said.open("wb") as err:
            start = time.perf_counter()
            with subprocess.Popen(command, stdout=out, stderr=err) as process:
                _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            out.seek(0)
            if status or sum(1 for _ in out) != rows:
                sys.exit(f"the backtest did not print every row:\n{said.read_text()}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(
        f"{rows:,} rows in {seconds:.1f} s ({usage.ru_utime + usage.ru_stime:.1f} s of CPU),"
        f" {rows / seconds:,.0f} a second, {megabytes:.0f} MiB in its larger process"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="?", type=int, default=ROWS)
    parser.add_argument("--dense", action="store_true")
    main(**vars(parser.parse_args()))
