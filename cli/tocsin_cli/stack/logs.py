"""The log file of one process of the stack."""

import os
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

MAX_LOG_BYTES = 10 * 2**20

_TAIL_BYTES = 6000
_TAIL_LINES = 20


class Log:
    """The process appends to the file itself, so it never waits for a reader."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._opened_at = 0

    def open(self) -> BinaryIO:
        self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        file = self.path.open("ab")
        self._opened_at = file.tell()
        return file

    def rotate(self, limit: int = MAX_LOG_BYTES) -> None:
        """Past the limit, moves the content to `NAME.log.1` in place of what was there."""
        with suppress(FileNotFoundError):
            if self.path.stat().st_size > limit:
                try:
                    shutil.copyfile(self.path, f"{self.path}.1")
                finally:
                    os.truncate(self.path, 0)
                    self._opened_at = 0

    def follow(self) -> Callable[[], list[str]]:
        """A function that gives the lines written since this call, each once."""
        seen = self.path.stat().st_size

        def fresh() -> list[str]:
            nonlocal seen
            with suppress(FileNotFoundError), self.path.open("rb") as file:
                file.seek(seen if seen <= self.path.stat().st_size else 0)
                text, seen = file.read(), file.tell()
                return text.decode(errors="replace").splitlines()
            return []

        return fresh

    def ending(self) -> str:
        """The last lines since the log was opened, as the end of an error message."""
        try:
            with self.path.open("rb") as file:
                file.seek(max(self._opened_at, self.path.stat().st_size - _TAIL_BYTES))
                lines = file.read().decode(errors="replace").splitlines()[-_TAIL_LINES:]
        except OSError:
            lines = []
        if not lines:
            return f"It wrote nothing to {self.path}."
        return "\n    ".join([f"The end of {self.path}:", *lines])
