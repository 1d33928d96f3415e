"""What is kept on disk about a centre's large files, so that each is read only once."""

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import platformdirs

#: About 20,000 addresses. A smaller table is read in less time than a process takes to start.
_LARGE = 2**20


def maps_folder() -> Path:
    if chosen := os.environ.get("TOCSIN_MAP_DIR"):
        return Path(chosen).expanduser().absolute()
    data_dir = os.environ.get("TOCSIN_DATA_DIR") or platformdirs.user_data_path("tocsin")
    return Path(data_dir).expanduser().absolute() / "maps"


def make_folder(folder: Path) -> None:
    """One that lies directly within the maps' folder."""
    if not os.environ.get("TOCSIN_MAP_DIR"):  # The local stack's folder is private.
        folder.parent.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    folder.mkdir(parents=True, exist_ok=True)


def digest_of(file: Path) -> str:
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


def is_large(file: Path) -> bool:
    return file.stat().st_size > _LARGE


def check_once(file: Path, check: Callable[[], None]) -> None:
    """Runs the check, unless the file is large and the same content has passed before."""
    if not is_large(file):
        check()
        return
    passed = maps_folder() / ".checked" / digest_of(file)
    if not os.access(passed, os.F_OK):
        check()
        with suppress(OSError):
            make_folder(passed.parent)
            passed.touch()
