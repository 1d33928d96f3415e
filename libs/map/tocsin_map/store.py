"""Where imported maps lie, and which of them a centre uses.

Each centre has a folder of maps, named by what they were made from, and a link to the last good
one. Another process does the importing, so its memory and its crashes stay out of the caller.
"""

import hashlib
import json
import os
import sqlite3
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import tocsin_common
from tocsin_common.centre import Centre
from tocsin_common.centre.kept import digest_of, is_large, make_folder, maps_folder
from tocsin_common.centre.map import Map

if TYPE_CHECKING:
    from tocsin_map.map_file import MapFile

LAST_GOOD = "last-good"

#: Is told what the import is doing, and the share of it that is done.
Progress = Callable[[str, float], None]


@dataclass(frozen=True)
class MapFault:
    """`key` is the way to the file in the `map` section, such as `("streets", 0)`."""

    key: tuple[str | int, ...]
    message: str


@dataclass(frozen=True)
class MapState:
    """With `faults`, `map` is the last good map, if there is one."""

    map: "MapFile | None" = None
    faults: tuple[MapFault, ...] = ()

    @property
    def trouble(self) -> str | None:
        if not self.faults:
            return None
        outcome = "The last good map is in use" if self.map else "No map is in use"
        return ". ".join([*(fault.message for fault in self.faults), outcome])


_states: dict[tuple[str, int], tuple[Map, MapState]] = {}
_preparing = threading.Lock()


def state_of(
    centre: Centre,
    progress: Progress | None = None,
    patience_s: float | None = None,
    maps: Path | None = None,
) -> MapState:
    """As `prepare`, but the first answer for a loaded centre stands for good."""
    if centre.map is None:
        return MapState()
    key = (centre.id, id(centre.map))
    if key not in _states:
        with _preparing:
            if key not in _states:
                _states[key] = (centre.map, prepare(centre, progress, patience_s, maps))
    return _states[key][1]


def prepare(
    centre: Centre,
    progress: Progress | None = None,
    patience_s: float | None = None,
    maps: Path | None = None,
) -> MapState:
    """Imports the map unless that has been done. It raises nothing: faults are in the answer.

    After `patience_s` the import goes on alone, and the answer is the last good map.
    """
    if centre.map is None or not any(centre.map.sources()):
        return MapState()
    folder = (maps or maps_folder()).absolute() / centre.id
    try:
        name = _name(centre.map, centre.region, folder)
        if (found := open_map(folder / name)) is None:
            if not os.access(folder, os.W_OK) and (last := open_map(folder / LAST_GOOD)):
                mend = "run `tocsin map import` as a user who can write there, and restart"
                return MapState(
                    last, (MapFault((), f"the map in {folder} is out of date; {mend}"),)
                )
            target = _writable(folder) / name
            if not open_map(target) and (faults := _import(centre, target, progress, patience_s)):
                return MapState(open_map(folder / LAST_GOOD), faults)
            found = open_map(target)
    except OSError as error:
        fault = MapFault((), f"{error.filename} cannot be used: {error.strerror}")
        return MapState(open_map(folder / LAST_GOOD), (fault,))
    if found:
        with suppress(OSError):  # The folder may be read-only.
            note_last_good(found.path)
    return MapState(found)


def note_last_good(path: Path) -> None:
    link = path.with_name(LAST_GOOD)
    if link.resolve() != path.resolve():
        draft = path.with_name(f"{LAST_GOOD}.{os.getpid()}.draft")
        draft.symlink_to(path.name)
        draft.replace(link)


def open_map(path: Path) -> "MapFile | None":
    from tocsin_map.map_file import FORMAT, MapFile

    try:
        file = MapFile(path.resolve())
    except (OSError, sqlite3.Error, KeyError, ValueError):
        return None
    return file if file.format == FORMAT else None


def _writable(folder: Path) -> Path:
    """That folder, or else a temporary one that only this user can write."""
    with suppress(OSError):
        make_folder(folder)
        if os.access(folder, os.W_OK):
            return folder
    spare = Path(tempfile.gettempdir(), f"tocsin-maps-{os.getuid()}")
    spare.mkdir(mode=0o700, exist_ok=True)
    if spare.lstat().st_uid != os.getuid():
        raise PermissionError(0, "it is not writable; set TOCSIN_MAP_DIR", str(folder))
    (spare / folder.name).mkdir(exist_ok=True)
    return spare / folder.name


def _name(section: Map, region: str, folder: Path) -> str:
    """From the files' contents, their options and the importing code, but not from paths."""
    made_from: list[object] = [code_digest(), region, section.credit]
    for key, _, source in section.sources():
        options = source.model_dump(exclude={"file"})
        made_from += [key, options, source.file.name]
        made_from += (_digest(file, folder) for file in source.files())
    return hashlib.sha256(json.dumps(made_from).encode()).hexdigest()[:20] + ".map"


def _digest(file: Path, folder: Path) -> str:
    """A large file is read again only when its size or its times have changed."""
    status = file.stat()
    note = folder / f"{hashlib.sha256(bytes(file)).hexdigest()[:20]}.digest"
    stamp = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} "
    with suppress(OSError, ValueError):
        if (noted := note.read_text()).startswith(stamp) and len(noted) == len(stamp) + 64:
            return noted.removeprefix(stamp)
    digest = digest_of(file)
    if is_large(file):
        with suppress(OSError):
            note.write_text(stamp + digest)
    return digest


@cache
def code_digest() -> str:
    """A release that reads files or spells addresses otherwise imports afresh."""
    common = Path(tocsin_common.__file__).parent
    files = [*Path(__file__).parent.rglob("*.py"), *common.glob("addresses*.py")]
    files += common.glob("addresses/*.py")
    return hashlib.sha256(b"".join(sorted(file.read_bytes() for file in files))).hexdigest()


def _import(
    centre: Centre, target: Path, progress: Progress | None, patience_s: float | None
) -> tuple[MapFault, ...]:
    assert centre.map is not None
    if patience_s is not None:  # Whoever is in a hurry does not try the same bad files again.
        with suppress(OSError, ValueError):
            known = json.loads(target.with_suffix(".faults").read_bytes())
            return tuple(MapFault(tuple(key), message) for key, message in known)
    job = {"map": centre.map.model_dump(mode="json"), "region": centre.region, "to": str(target)}
    child = subprocess.Popen(
        [sys.executable, "-P", "-m", "tocsin_map.importing"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
    )
    faults: list[MapFault] = []

    def listen() -> None:
        assert child.stdin is not None
        assert child.stdout is not None
        with child:
            with suppress(BrokenPipeError), child.stdin:
                json.dump(job, child.stdin)
            for told in map(json.loads, child.stdout):
                if "fault" in told:
                    faults.append(MapFault(tuple(told["key"]), told["fault"]))
                elif progress:
                    progress(told["doing"], told["done"])

    listener = threading.Thread(target=listen, daemon=True)
    listener.start()
    listener.join(patience_s)
    if listener.is_alive():
        message = "the map is still being imported; restart this service once that is done"
        return (MapFault((), message),)
    if child.returncode and not faults:
        cause = "it may have run out of memory" if child.returncode == -9 else "it crashed"
        return (MapFault((), f"the import ended with status {child.returncode}: {cause}"),)
    return tuple(faults)
