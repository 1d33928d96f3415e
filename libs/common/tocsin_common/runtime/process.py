"""One service as a process: starting, riding out outages, and stopping cleanly."""

import asyncio
import gc
import signal
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from datetime import timedelta

import asyncpg
import structlog
import uvloop
from aiokafka.errors import KafkaError

from tocsin_common import metrics
from tocsin_common.broker import Publisher, admin_client, ensure_topics
from tocsin_common.centre import Centre
from tocsin_common.clock import wall_clock
from tocsin_common.database import open_pool
from tocsin_common.logs import configure_logs, describe
from tocsin_common.runtime import journal, web
from tocsin_common.runtime.lag import Offsets, measure_lag
from tocsin_common.runtime.ledger import Ledger, is_outage
from tocsin_common.runtime.priority import give_way
from tocsin_common.runtime.service import Host, Service
from tocsin_common.runtime.unpacking import stand_in_for_bad_records
from tocsin_common.runtime.watch import Watch
from tocsin_common.settings import Settings

log = structlog.get_logger()

_HOUSEKEEPING_S = 10
_SHUTDOWN_S = 6


def run_service(kind: type[Service], settings: Settings, centres: Mapping[str, Centre]) -> None:
    """Returns after SIGTERM or SIGINT."""
    configure_logs(kind.name, settings.log_level)
    stand_in_for_bad_records()
    uvloop.run(Process(kind, settings, centres).run())


class Process:
    def __init__(self, kind: type[Service], settings: Settings, centres: Mapping[str, Centre]):
        self._settings = settings
        self._pool: asyncpg.Pool | None = None
        self._publisher = Publisher(settings)
        self._listener = web.listen(settings.host, settings.port)
        url = (settings.public_url or web.url_of(self._listener)).rstrip("/")
        host = Host(settings, centres, wall_clock, self._publisher.send, url, self._reached_pool)
        self._service = kind(host)
        self._ledgers = {id: Ledger(self._service, centre) for id, centre in centres.items()}
        self._busy = asyncio.Lock()
        lanes = (False, True) if kind.bulk_topics else (False,)
        self._watches = [Watch(self._service, self._ledgers, self._busy, bulk) for bulk in lanes]
        self._stopping = host.stopping
        self._started = False

    async def run(self) -> None:
        for each in (signal.SIGTERM, signal.SIGINT):
            asyncio.get_running_loop().add_signal_handler(each, self._stopping.set)
        app = self._service.app()
        metrics.start_at_zero(self._service.name, centre=self._ledgers)
        web.add_probes(app, self._service.name, self._observe, self._trouble)
        server = web.WebServer(app)
        serving = asyncio.create_task(server.serve([self._listener]))
        working = asyncio.create_task(self._work())
        working.add_done_callback(lambda _: self._stopping.set())
        log.info("starting", url=web.url_of(self._listener), centres=list(self._ledgers))
        measuring = asyncio.create_task(measure_lag(self._settings, self._progress))
        await self._stopping.wait()
        measuring.cancel()
        server.should_exit = True
        for watch in self._watches:
            watch.stop()
        await asyncio.wait([working], timeout=_SHUTDOWN_S if self._started else 0)
        working.cancel()
        await asyncio.wait([working, serving, measuring], timeout=3)
        await self._service.stop()
        await self._publisher.close()
        if self._pool is not None:
            self._pool.terminate()
        if working.done() and not working.cancelled():
            working.result()
        log.info("stopped")

    async def _work(self) -> None:
        await self._persist("Kafka", lambda: ensure_topics(self._settings))
        if self._service.stored:
            await self._persist("PostgreSQL", self._open_database)
        await self._persist("start", self._service.start)
        # What is loaded by now stays for good, so collections need not look at it again.
        gc.collect()
        gc.freeze()
        gc.set_threshold(20_000, 20, 100)
        if self._service.niceness:
            give_way(self._service.niceness)
        self._started = True
        async with asyncio.TaskGroup() as tasks:
            for watch in self._watches:
                tasks.create_task(self._persist("Kafka", watch.run))
            if self._service.stored:
                tasks.create_task(self._keep_house())

    async def _persist(self, what: str, work: Callable[[], Awaitable[None]]) -> None:
        """Tries until it succeeds, for as long as it is an outage that stops it."""
        tries = 0
        while not self._stopping.is_set():
            try:
                return await work()
            except Exception as error:
                if not (isinstance(error, KafkaError) or is_outage(error)):
                    raise
                if tries % 20 == 0:
                    log.warning("waiting", needs=what, error=type(error).__name__, cause=str(error))
            tries += 1
            await asyncio.sleep(0.5)
        raise asyncio.CancelledError

    async def _open_database(self) -> None:
        pool = await open_pool(self._settings, self._service.name)
        try:
            await journal.migrate_service(pool, type(self._service))
        except BaseException:
            pool.terminate()
            raise
        self._pool = pool

    def _reached_pool(self) -> asyncpg.Pool:
        if self._pool is None:
            raise ConnectionError("the database has not been reached yet")
        return self._pool

    async def _keep_house(self) -> None:
        kept = timedelta(days=self._settings.retention_days + 1)
        while True:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._stopping.wait(), _HOUSEKEEPING_S)
                return
            try:
                async with self._reached_pool().acquire() as db:
                    await journal.forget_handled(db, wall_clock() - kept)
                    left = await journal.left_behind(db, wall_clock() - timedelta(seconds=5))
                # A shared centre has no next owner to publish what a dead replica left.
                if not self._service.owns_centres:
                    async with self._busy:
                        for centre in left & self._ledgers.keys():
                            self._ledgers[centre].release()
            except Exception as error:
                log.warning("housekeeping put off", **describe(error))

    def _observe(self) -> None:
        metrics.OUTBOX.clear()
        metrics.OUTBOX_AGE.clear()
        for watch in self._watches:
            for ledger in watch.ledgers:
                ledger.observe(wall_clock())

    async def _progress(self) -> Offsets:
        return {
            each: at for watch in self._watches for each, at in (await watch.progress()).items()
        }

    async def _trouble(self) -> str | None:
        if not self._started:
            return "it is starting"
        if self._stopping.is_set() or not all(watch.working for watch in self._watches):
            return "it is not reading its topics"
        needs = "PostgreSQL"
        try:
            async with asyncio.timeout(3):
                if self._pool is not None:
                    await self._pool.fetchval("SELECT 1")
                needs = "Kafka"
                async with admin_client(self._settings):
                    return None
        except Exception:
            return f"{needs} does not answer"
