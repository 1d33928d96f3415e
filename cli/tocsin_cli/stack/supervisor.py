"""The process that starts a stack's parts, restarts those that die, and ends them all.

`control.start` runs it as `python -m tocsin_cli.stack.supervisor FOLDER`, having written the
state to reach, and hands it the folder's lock.
"""

import asyncio
import logging
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import asyncpg
from aiokafka.errors import KafkaError

from tocsin_cli.services import DISPENSABLE
from tocsin_cli.stack.backoff import Backoff
from tocsin_cli.stack.child import Part, how_it_ended, spawn
from tocsin_cli.stack.errors import StackError
from tocsin_cli.stack.folder import Folder
from tocsin_cli.stack.identity import Identity, descendants, end
from tocsin_cli.stack.parts import part_of
from tocsin_cli.stack.state import State
from tocsin_common.broker import ensure_topics
from tocsin_common.database import login
from tocsin_common.settings import Settings

log = logging.getLogger("supervisor")

_TICK_S = 0.1
_START_S = 180
_REACH_S = 30


class Supervisor:
    def __init__(self, folder: Folder, state: State) -> None:
        self._folder = folder
        self._state = state
        self._parts = {name: part_of(name, folder, state) for name in state.parts}
        self._logs = {name: folder.log(name) for name in (*state.parts, "supervisor")}
        self._processes: dict[str, subprocess.Popen[bytes]] = {}
        self._unready = list(state.parts)
        self._stopping = asyncio.Event()

    async def run(self) -> None:
        loop = asyncio.get_running_loop()
        loop.set_default_executor(ThreadPoolExecutor(2 * len(self._parts) + 2))
        for each in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
            loop.add_signal_handler(each, self._stopping.set)
        self._state.supervisor = Identity.of(os.getpid())
        self._folder.save(self._state)
        try:
            async with asyncio.TaskGroup() as group:
                work = [self._start(), self._keep_house(), *map(self._keep, self._parts.values())]
                tasks = [group.create_task(each) for each in work]
                await self._stopping.wait()
                for task in tasks:
                    task.cancel()
        except* (StackError, OSError) as failures:
            self._state.failure = str(failures.exceptions[0])
            log.error("%s", self._state.failure)
        finally:
            self._stop()

    async def _start(self) -> None:
        try:
            async with asyncio.timeout(_START_S):
                await self._until_ready(self._state.servers)
                await self._create_topics()
                await self._reach_database()
                await self._until_ready(self._state.services)
        except TimeoutError:
            name = self._unready[0]
            why = f"{name} is not ready after {_START_S} s. {self._logs[name].ending()}"
            raise StackError(why) from None
        log.info("ready")
        self._state.phase = "running"
        self._folder.save(self._state)

    async def _until_ready(self, names: list[str]) -> None:
        for name in names:
            part, deadline = self._parts[name], time.monotonic() + _REACH_S
            while name not in self._processes or not await asyncio.to_thread(part.is_ready):
                failing = self._state.parts[name].restarts or time.monotonic() > deadline
                if name in DISPENSABLE and failing:
                    self._state.started_without.append(name)
                    break
                await asyncio.sleep(_TICK_S)
            self._unready.remove(name)

    async def _create_topics(self) -> None:
        deadline = time.monotonic() + _REACH_S
        while True:
            try:
                settings = Settings(kafka=self._state.kafka, **self._state.unused_settings())
                return await ensure_topics(settings)
            except (KafkaError, ValueError, OSError) as error:
                if isinstance(error, ValueError) or time.monotonic() > deadline:
                    raise StackError(f"cannot use Kafka at {self._state.kafka}: {error}") from None
            await asyncio.sleep(2 * _TICK_S)

    async def _reach_database(self) -> None:
        deadline = time.monotonic() + _REACH_S
        settings = Settings(database=self._state.database, **self._state.unused_settings())
        while True:
            try:
                db: asyncpg.Connection = await asyncpg.connect(**login(settings))
                return await db.close()
            except (OSError, asyncpg.CannotConnectNowError) as error:
                if time.monotonic() > deadline:
                    raise StackError(f"cannot reach PostgreSQL: {error!r}") from None
            except asyncpg.PostgresError as error:
                raise StackError(f"PostgreSQL refuses the connection: {error}") from None
            except (ValueError, asyncpg.InterfaceError):
                # The error's own words may quote the password.
                raise StackError("TOCSIN_DATABASE is not a postgresql:// address") from None
            await asyncio.sleep(2 * _TICK_S)

    async def _keep(self, part: Part) -> None:
        """A death during the stack's start fails the start. After that, the part is restarted."""
        backoff = Backoff()
        while True:
            born = time.monotonic()
            try:
                fate = f"{part.name} {how_it_ended(await self._live(part))}"
            except (StackError, OSError) as error:
                fate = f"{part.name} cannot start: {error}"
                if self._is_fatal(part):
                    raise StackError(fate) from error
            if self._is_fatal(part):
                raise StackError(f"{fate} while starting. {self._logs[part.name].ending()}")
            wait = backoff.wait_after(time.monotonic() - born)
            when = f"in {wait:g} s" if wait else "now"
            log.warning("%s; starting it again %s (see %s)", fate, when, self._logs[part.name].path)
            self._state.parts[part.name].restarts += 1
            await asyncio.sleep(wait)

    def _is_fatal(self, death_of: Part) -> bool:
        return self._state.phase == "starting" and death_of.name not in DISPENSABLE

    async def _live(self, part: Part) -> int:
        launch = await asyncio.to_thread(part.prepare)
        process = self._processes[part.name] = spawn(launch, self._logs[part.name])
        self._state.parts[part.name].process = Identity.of(process.pid)
        self._state.parts[part.name].stop_signal = launch.stop_signal
        self._publish()
        while (status := process.poll()) is None:
            await asyncio.sleep(_TICK_S)
        return status

    async def _keep_house(self) -> None:
        while self._state.owner is None or self._state.owner.is_alive():
            for each in self._logs.values():
                try:
                    await asyncio.to_thread(each.rotate)
                except OSError as error:
                    log.warning("cannot rotate %s: %s", each.path, error)
            await asyncio.sleep(1)
        log.info("the command that started the stack has gone")
        self._stopping.set()

    def _publish(self) -> None:
        """A full disk is no reason to give up the parts that still run."""
        try:
            self._folder.save(self._state)
        except OSError as error:
            log.warning("cannot write the stack's state: %s", error)

    def _stop(self) -> None:
        self._state.phase = "stopping"
        self._publish()
        self._state.end_parts()
        if self._state.supervisor:  # What is left is a tool of a first start, such as initdb.
            end([(tool, signal.SIGKILL) for tool in descendants(self._state.supervisor)], 0)
        for process in self._processes.values():
            process.poll()
        log.info("stopped")


def main() -> None:
    logging.basicConfig(format="%(asctime)s %(message)s", level=logging.INFO)
    logging.getLogger("aiokafka").setLevel(logging.CRITICAL)
    folder = Folder(Path(sys.argv[1]))
    state = folder.state()
    if state is None:
        sys.exit(f"{folder.path} holds no stack to run")
    asyncio.run(Supervisor(folder, state).run())


if __name__ == "__main__":
    main()
