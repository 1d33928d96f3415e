"""The second reader in a process of its own, so that it can hang or die at no cost to others."""

import asyncio
import os
import pickle
import signal
import sys
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from pydantic import TypeAdapter

from tocsin_common.centre import Centre
from tocsin_common.events.readings import ReaderState
from tocsin_common.model import Alarm
from tocsin_common.settings import Settings
from tocsin_language.meaning import Opinion
from tocsin_language.model_files import fault_in, model_folder

SWITCHED_OFF = "it is switched off by TOCSIN_SECOND_READER"

_LOAD_S = 180
_ANSWER_S = 20
_LOOK_AGAIN_S = 5
_LOAD_AGAIN_S = 60
#: So that an alarm which kills the process does not hold up all those after it.
_MOST_TRIES = 3
_ANSWER: TypeAdapter[Opinion | None] = TypeAdapter(Opinion | None)
_READY = b"ready\n"


class NotReadError(Exception):
    """No opinion will come. The text says why."""


@dataclass
class _Request:
    centre: str
    alarm: Alarm
    answer: asyncio.Future[Opinion | None]
    tries: int = 0

    def refuse(self, why: str) -> None:
        if not self.answer.done():
            self.answer.set_exception(NotReadError(why))


class ReaderProcess:
    """Starts the process again if it ends, and takes up a model that arrives later."""

    def __init__(self, settings: Settings, centres: Mapping[str, Centre], niceness: int) -> None:
        self.state: ReaderState = "starting" if settings.second_reader else "off"
        self.why = "it is loading its model" if settings.second_reader else SWITCHED_OFF
        #: Set at each change of the two above.
        self.changed = asyncio.Event()
        self._folder = model_folder(settings)
        self._setup = (self._folder, dict(centres), niceness)
        self._requests: asyncio.Queue[_Request] = asyncio.Queue()
        self._keeping: asyncio.Task[None] | None = None

    def start(self) -> None:
        if self._keeping is None and self.state != "off":
            self._keeping = asyncio.create_task(self._keep_running())

    async def stop(self) -> None:
        if self._keeping is not None:
            self._keeping.cancel()
            await asyncio.wait([self._keeping], timeout=2)

    async def opinion(self, centre: str, alarm: Alarm) -> Opinion | None:
        """Waits out a start or a restart, and may be cancelled. Raises NotReadError."""
        if self.state in ("off", "unavailable"):
            raise NotReadError(self.why)
        request = _Request(centre, alarm, asyncio.get_running_loop().create_future())
        self._requests.put_nowait(request)
        return await request.answer

    def _become(self, state: ReaderState, why: str) -> None:
        if (state, why) != (self.state, self.why):
            self.state, self.why = state, why
            self.changed.set()
        while state == "unavailable" and not self._requests.empty():
            self._requests.get_nowait().refuse(why)

    async def _keep_running(self) -> None:
        while True:
            if fault := await asyncio.to_thread(fault_in, self._folder):
                self._become("unavailable", f"{fault}; run `tocsin model fetch`")
                await asyncio.sleep(_LOOK_AGAIN_S)
                continue
            try:
                await self._run_once()
            except Exception as error:
                cause = str(error) or type(error).__name__
                self._become("unavailable", f"its model does not load: {cause}")
                await asyncio.sleep(_LOAD_AGAIN_S)
            else:
                self._become("starting", "its process ended or hung, and is being started again")
                await asyncio.sleep(1)

    async def _run_once(self) -> None:
        """Raises if it never came to read."""
        child = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-m", __name__),
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "TOKENIZERS_PARALLELISM": "false"},
            start_new_session=True,
        )
        try:
            if (said := await _exchange(child, self._setup, _LOAD_S)) != _READY:
                raise NotReadError(said.decode(errors="replace").strip() or "its process ended")
            self._become("reading", "")
            tasks = [asyncio.create_task(each) for each in (self._pass_on(child), child.wait())]
            try:
                await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
            finally:
                for task in tasks:
                    task.cancel()
        finally:
            with suppress(ProcessLookupError):
                child.kill()
            await child.wait()

    async def _pass_on(self, child: asyncio.subprocess.Process) -> None:
        """Returns once the process fails to answer. The request in hand waits for the next one."""
        while True:
            request = await self._requests.get()
            if request.answer.done():
                continue
            request.tries += 1
            try:
                said = await _exchange(child, (request.centre, request.alarm), _ANSWER_S)
                opinion = _ANSWER.validate_json(said)
                if not request.answer.done():
                    request.answer.set_result(opinion)
            except (OSError, RuntimeError, ValueError):
                return
            finally:
                if request.tries >= _MOST_TRIES:
                    request.refuse(f"it failed on this alarm {_MOST_TRIES} times")
                if not request.answer.done():
                    self._requests.put_nowait(request)


async def _exchange(child: asyncio.subprocess.Process, given: object, patience_s: float) -> bytes:
    assert child.stdin is not None
    assert child.stdout is not None
    async with asyncio.timeout(patience_s):
        child.stdin.write(pickle.dumps(given))
        return await child.stdout.readline()


def _serve() -> None:
    """Ends when its input does, as when its parent is killed. It prints no error, since that
    might quote a caller."""
    from tocsin_common.runtime.priority import give_way
    from tocsin_language.meaning import SecondReader

    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    # Whatever a library prints must not pass for an answer.
    answers = os.fdopen(os.dup(1), "wb", buffering=0)
    os.dup2(2, 1)
    folder, centres, niceness = pickle.load(sys.stdin.buffer)
    try:
        readers = {id: SecondReader(folder, centre) for id, centre in centres.items()}
    except Exception as error:
        answers.write(" ".join(f"{type(error).__name__}: {error}".split())[:300].encode() + b"\n")
        return
    give_way(niceness)
    answers.write(_READY)
    with suppress(Exception):
        while True:
            centre, alarm = pickle.load(sys.stdin.buffer)
            answers.write(_ANSWER.dump_json(readers[centre].opinion(alarm)) + b"\n")


if __name__ == "__main__":
    _serve()
