"""Taking a backup of a running installation, as it is at one moment."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from zipfile import ZipFile

import asyncpg

from tocsin_cli.backup import centre_files, records, tables
from tocsin_cli.backup.archive import MANIFEST, RECORDS, BackupError, Manifest, writing
from tocsin_cli.backup.sifting import HalfHandledError, Sieve
from tocsin_common.broker import admin_client, reading
from tocsin_common.centre import EXAMPLE, load_centres
from tocsin_common.clock import wall_clock
from tocsin_common.database import login
from tocsin_common.runtime.unpacking import stand_in_for_bad_records
from tocsin_common.settings import Settings

_TRIES = 5
#: The longest that a backup may keep the services waiting.
_PAUSE_S = 2


async def take_backup(settings: Settings, path: Path, only: str | None = None) -> Manifest:
    stand_in_for_bad_records()
    for _ in range(_TRIES):
        with suppress(HalfHandledError, TimeoutError), writing(path) as archive:
            return await _fill(archive, settings, only)
        await asyncio.sleep(1)
    raise BackupError(f"the servers were too busy for a snapshot in {_TRIES} tries; try again")


@asynccontextmanager
async def connected(settings: Settings) -> AsyncIterator[asyncpg.Connection]:
    session = {"application_name": "tocsin-backup", "DateStyle": "ISO", "extra_float_digits": "3"}
    db = await asyncpg.connect(**login(settings), server_settings=session)
    try:
        yield db
    finally:
        with suppress(Exception):  # It then drops the connection, which ends it too.
            await db.close(timeout=1)


async def _fill(archive: ZipFile, settings: Settings, only: str | None) -> Manifest:
    centres = load_centres(settings.centres)
    if only is not None and only not in centres:
        raise BackupError(f"there is no centre {only!r}; choose from {', '.join(centres)}")
    async with AsyncExitStack() as stack:
        admin = await stack.enter_async_context(admin_client(settings))
        consumer = await stack.enter_async_context(
            reading(settings, isolation_level="read_committed", fetch_max_wait_ms=10)
        )
        snapshot = await stack.enter_async_context(connected(settings))
        names = await tables.schemas_with(snapshot, "migrations", "part")
        partitions = await records.partitions(admin)
        if not names or not partitions:
            raise BackupError("Tocsin has not run on this database and this Kafka")

        # Offsets first: all that lies before them is then sure to be in the snapshot.
        starts = await records.done_to(admin, partitions)
        await consumer.end_offsets(partitions)  # So that the pause does not include connecting.
        async with _paused(settings):
            await snapshot.execute("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SELECT 1")
            taken_at = wall_clock()
            ends = await consumer.end_offsets(partitions)

        sieve, counts = Sieve(settings, centres, snapshot, only), Counter[str]()
        with archive.open(RECORDS, "w", force_zip64=True) as member:
            async for record in records.between(consumer, starts, ends):
                if await sieve.keeps(record):
                    member.write(records.Kept.of(record).model_dump_json().encode() + b"\n")
                    counts[record.topic] += 1
        schemas = {name: await tables.copy_out(snapshot, archive, name, only) for name in names}
    files = {
        centre.id: centre_files.pack(archive, path, centre)
        for path, centre in zip(settings.centres or [EXAMPLE], centres.values(), strict=True)
        if only in (None, centre.id)
    }
    manifest = Manifest(
        release=version("tocsin"),
        taken_at=taken_at,
        centres=files,
        schemas=schemas,
        records=counts,
        members=archive.namelist(),
    )
    archive.writestr(MANIFEST, manifest.model_dump_json(indent=2))
    return manifest


@asynccontextmanager
async def _paused(settings: Settings) -> AsyncIterator[None]:
    """No service commits meanwhile, since each of its transactions begins by raising a version.

    So Kafka holds no event of a decision that the snapshot lacks, and each event of a decision
    that it has is either in Kafka or still in an outbox.
    """
    async with connected(settings) as db:
        names = await tables.schemas_with(db, "versions", "centre")
        # PostgreSQL ends the pause itself if this process freezes.
        for limit in ("statement_timeout", "idle_in_transaction_session_timeout"):
            await db.execute(f"SET {limit} = '{_PAUSE_S + 1}s'")
        async with asyncio.timeout(_PAUSE_S):
            locked = ", ".join(tables.quoted(name, "versions") for name in names)
            await db.execute(f"BEGIN; LOCK {locked} IN SHARE MODE")
            yield
            await db.execute("ROLLBACK")
