"""The importing process. It reads a job from standard input and tells of it in JSON lines."""

import fcntl
import gc
import json
import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

from tocsin_common.centre.map import Map
from tocsin_map import store
from tocsin_map.map_file import WRITERS, write_map

#: Besides the newest, so that undoing a change of files needs no import.
_KEPT = 2
_READING_SHARE = 0.6


def _tell(**told: object) -> None:
    with suppress(BrokenPipeError):  # Whoever asked may have stopped waiting.
        os.write(sys.stdout.fileno(), json.dumps(told).encode() + b"\n")


def _import(section: Map, region: str, target: Path) -> None:
    from tocsin_map.importing.importer import MapError, read_map

    def reading(doing: str, done: float) -> None:
        _tell(doing=doing, done=done * _READING_SHARE)

    def writing(name: str) -> None:
        done = _READING_SHARE + (1 - _READING_SHARE) * WRITERS.index(name) / len(WRITERS)
        _tell(doing=f"Writing the map: {name.split('.')[1]}", done=done)

    try:
        features, report = read_map(section, region, reading, target.parent)
    except MapError as error:
        known = [(fault.key, fault.message) for fault in error.faults]
        target.with_suffix(".faults").write_text(json.dumps(known))
        for fault in error.faults:
            _tell(key=fault.key, fault=fault.message)
        return
    write_map(features, target, report, writing)
    store.note_last_good(target)


def _tidy(folder: Path) -> None:
    """Removes what failed imports left, and old maps that no process has open."""
    for draft in (*folder.glob("*.draft"), *folder.glob("*.faults")):
        if draft.is_dir():
            shutil.rmtree(draft)
        elif not draft.is_symlink():
            draft.unlink()
    for old in sorted(folder.glob("*.map"), key=lambda each: -each.stat().st_mtime)[_KEPT:]:
        if old.resolve() != (folder / store.LAST_GOOD).resolve():
            with suppress(OSError), old.open("rb") as unused:
                fcntl.flock(unused, fcntl.LOCK_EX | fcntl.LOCK_NB)
                old.unlink()


def main() -> None:
    job = json.load(sys.stdin)
    target = Path(job["to"])
    gc.disable()  # Nearly all that is made lives until the end.
    try:
        with (target.parent / "lock").open("a") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                _tell(doing="Waiting for another import", done=0)
                fcntl.flock(lock, fcntl.LOCK_EX)
            if store.open_map(target) is None:
                _tidy(target.parent)
                _import(Map.model_validate(job["map"]), job["region"], target)
    except Exception as error:
        _tell(key=(), fault=f"the import into {target.parent} failed: {error!r}")


if __name__ == "__main__":
    main()
