"""A second process that takes half the work of a long log."""

import gc
import multiprocessing
import os
import signal
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")

#: A replay makes few cycles, and a dense log holds many objects for the collector to visit.
GC_THRESHOLDS = (100_000, 50, 100)
#: With fewer batches, starting a process costs more than it saves.
WORTHWHILE = 40
_BATCH = 250


class SidecarError(Exception):
    """The second process ended before its work did."""


def batches(items: Iterable[Item]) -> Iterator[list[Item]]:
    rest = iter(items)
    while batch := list(islice(rest, _BATCH)):
        yield batch


class Sidecar:
    def __init__(self) -> None:
        self._process: BaseProcess | None = None
        self._pipe: Connection | None = None

    def map(
        self, job: Callable[[Item], Answer], items: Iterable[Item]
    ) -> Iterator[tuple[Item, Answer]]:
        """In order. `job` may run as a copy, so its answers must hold all that is wanted of it."""
        rest = iter(items)
        head = list(islice(rest, 1 if self._pipe else WORTHWHILE))
        if not self._pipe and len(head) == WORTHWHILE and (os.cpu_count() or 1) > 1:
            self._start()
        if not (self._pipe and head):
            yield from ((item, job(item)) for item in chain(head, rest))
            return
        self._send(self._pipe, job)
        # One item at a time is under way, so that neither side can block the other's sending.
        self._send(self._pipe, given := head.pop(0))
        for item in chain(head, rest):
            answer = self._receive(self._pipe)
            self._send(self._pipe, item)
            yield given, answer  # type: ignore[misc]
            given = item
        yield given, self._receive(self._pipe)  # type: ignore[misc]

    def close(self) -> None:
        if self._process and self._pipe:
            self._process.terminate()
            self._process.join()
            self._pipe.close()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self._process.start()
        theirs.close()

    def _send(self, pipe: Connection, value: object) -> None:
        try:
            pipe.send(value)
        except OSError:
            raise SidecarError from None

    def _receive(self, pipe: Connection) -> object:
        try:
            return pipe.recv()
        except (EOFError, OSError):
            raise SidecarError from None


def _serve(pipe: Connection) -> None:
    """Ends when the pipe does, as when the command is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(*GC_THRESHOLDS)
    with suppress(EOFError, ConnectionError):
        job = pipe.recv()
        while True:
            if callable(given := pipe.recv()):
                job = given
            else:
                pipe.send(job(given))
