"""Knowing a process again later, when its id may have passed to another program."""

import os
import signal
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, Self

import psutil


class Identity(NamedTuple):
    pid: int
    #: When it started, in a form that is good only for comparing.
    started: str

    @classmethod
    def of(cls, pid: int) -> Self | None:
        """None if that process has ended."""
        started = _started(pid)
        return None if started is None else cls(pid, started)

    def is_alive(self) -> bool:
        return _started(self.pid) == self.started

    def send(self, number: int) -> None:
        if self.is_alive():
            with suppress(ProcessLookupError):
                os.kill(self.pid, number)


def _started(pid: int) -> str | None:
    try:
        if sys.platform == "linux":
            # Ticks since boot: psutil's start time moves when the system's clock is set.
            fields = Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].decode().split()
            boot = Path("/proc/sys/kernel/random/boot_id").read_text().strip()
            state, threads, ticks = fields[0], fields[17], fields[19]
            # A killed process holds its ports and locks until its last thread has gone.
            return None if state in "ZX" and int(threads) <= 1 else f"{boot}+{ticks}"
        process = psutil.Process(pid)
        return None if process.status() == psutil.STATUS_ZOMBIE else str(process.create_time())
    except (OSError, IndexError, psutil.Error):
        return None


def descendants(process: Identity) -> list[Identity]:
    with suppress(psutil.Error):
        if process.is_alive():
            children = psutil.Process(process.pid).children(recursive=True)
            return [found for child in children if (found := Identity.of(child.pid))]
    return []


def end(processes: Iterable[tuple[Identity, int]], grace: float) -> None:
    """Sends each its signal, and after `grace` seconds kills what is left of them and theirs."""
    family = []
    for process, number in processes:
        family += [process, *descendants(process)]
        process.send(number)
    if not _ended(family, grace):
        for process in family:
            process.send(signal.SIGKILL)
        _ended(family, 10)


def _ended(processes: list[Identity], timeout: float) -> bool:
    deadline = time.monotonic() + timeout
    while any(process.is_alive() for process in processes):
        if time.monotonic() > deadline:
            return False
        time.sleep(0.03)
    return True
