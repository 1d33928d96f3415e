"""One process of the stack: starting it, asking whether it is ready, and ending it."""

import ctypes
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Protocol

from tocsin_cli.stack.errors import StackError
from tocsin_cli.stack.logs import Log

_PR_SET_PDEATHSIG = 1


@dataclass(frozen=True)
class Launch:
    """How to run a program."""

    command: Sequence[str | Path]
    cwd: Path | None = None
    env: Mapping[str, str] | None = None
    #: The user and group to run it as, if not our own.
    account: tuple[int, int] | None = None
    #: Asks it to end cleanly.
    stop_signal: signal.Signals = signal.SIGTERM


class Part(Protocol):
    """A server or a service."""

    @property
    def name(self) -> str: ...

    def prepare(self) -> Launch:
        """Called before each start. Makes what the part needs on disk, or raises StackError."""

    def is_ready(self) -> bool:
        """May block for a few seconds."""


def spawn(launch: Launch, log: Log) -> "subprocess.Popen[bytes]":
    """Starts a program out of the terminal's reach. On Linux it ends if the calling thread does."""
    user, group = launch.account or (None, None)
    with log.open() as output:
        try:
            return subprocess.Popen(
                launch.command,
                cwd=launch.cwd,
                env=launch.env,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                user=user,
                group=group,
                extra_groups=[] if launch.account else None,
                start_new_session=True,
                preexec_fn=_ending_with_parent(launch.stop_signal),
            )
        except OSError as error:
            raise StackError(f"cannot run {launch.command[0]}: {error}") from error


def _ending_with_parent(stop_signal: int) -> Callable[[], object] | None:
    if sys.platform != "linux":
        return None
    return partial(ctypes.CDLL(None).prctl, _PR_SET_PDEATHSIG, int(stop_signal))


def run_to_end(what: str, launch: Launch, log: Log) -> None:
    """Runs a tool. If it fails, raises StackError with the end of its output."""
    process = spawn(launch, log)
    try:
        status = process.wait()
    finally:
        kill(process)
    if status:
        raise StackError(f"{what} {how_it_ended(status)}. {log.ending()}")


def kill(process: "subprocess.Popen[bytes]") -> None:
    """Ends a process from `spawn` at once, with its process group."""
    if process.poll() is None:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def how_it_ended(status: int) -> str:
    return f"was ended by signal {-status}" if status < 0 else f"ended with status {status}"


@contextmanager
def serving(part: Part, log: Log, timeout: float = 120) -> Iterator["subprocess.Popen[bytes]"]:
    """Runs one part alone, unsupervised, from when it is ready to the end of the block."""
    launch = part.prepare()
    process = spawn(launch, log)
    try:
        deadline = time.monotonic() + timeout
        while not part.is_ready():
            if (status := process.poll()) is not None:
                raise StackError(f"{part.name} {how_it_ended(status)}. {log.ending()}")
            if time.monotonic() > deadline:
                raise StackError(f"{part.name} is not ready after {timeout:g} s. {log.ending()}")
            time.sleep(0.1)
        yield process
    finally:
        process.send_signal(launch.stop_signal)
        try:
            process.wait(20)
        finally:
            kill(process)
