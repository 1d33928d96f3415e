"""`tocsin backup` and `tocsin restore`."""

import asyncio
import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import asyncpg
import typer
from aiokafka.errors import KafkaError
from pydantic import ValidationError

from tocsin_cli.backup.archive import BackupError, Manifest
from tocsin_cli.backup.restoring import restorable, restore_backup
from tocsin_cli.backup.tables import shared_tables
from tocsin_cli.backup.taking import take_backup
from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail, print_json, say
from tocsin_cli.stack import connect
from tocsin_cli.stack.errors import StackError
from tocsin_cli.stack.folder import default_data_dir
from tocsin_cli.stack.servers import servers_alone
from tocsin_common.centre import CentreFileError
from tocsin_common.environment import explain
from tocsin_common.settings import Settings


def backup(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The archive to write.")],
    only: Annotated[
        str | None, typer.Option(metavar="CENTRE", help="The id of the one centre to keep.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace FILE if it exists.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Write the database, API tokens, centre files and alarms in flight to one archive."""
    if not file.parent.is_dir():
        fail(f"there is no folder {file.parent}", WRONG_USAGE)
    if file.exists() and not (force and file.is_file()):
        fail(f"{file} exists: choose another name, or replace a file with --force", WRONG_USAGE)
    with _explained("no backup was made"):
        manifest = asyncio.run(take_backup(connect(), file, only))
    _report(manifest, f"Wrote {file}", as_json)
    schemas = manifest.schemas.items()
    shared = [f"{name}.{table}" for name, schema in schemas for table in shared_tables(schema)]
    if only and shared:
        say(f"These tables belong to no one centre, and are kept whole: {', '.join(shared)}.")


def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="An archive from `tocsin backup`.")],
    into: Annotated[
        Path, typer.Option(metavar="FOLDER", help="Where to put the centre files.")
    ] = Path("centres"),
    as_json: JsonFlag = False,
) -> None:
    """Fill an empty database and Kafka from an archive, before any service is started.

    They are those in TOCSIN_DATABASE and TOCSIN_KAFKA, or else a new local stack's.
    """
    with _explained("not restored"):
        manifest = restorable(file)
        with servers_alone(default_data_dir(), Settings(), say) as settings:
            asyncio.run(restore_backup(settings, file, manifest, into))
    paths = [str(into.absolute() / name) for name in manifest.centres.values()]
    _report(manifest, f"Restored {file}", as_json, centre_files=paths)
    options = shlex.join(word for path in paths for word in ("--centre", path))
    say(f"Start the services with these centre files, as in: tocsin up {options}")


def _report(manifest: Manifest, done: str, as_json: bool, **more: object) -> None:
    rows = sum(table.rows for each in manifest.schemas.values() for table in each.tables.values())
    records, centres = sum(manifest.records.values()), list(manifest.centres)
    if as_json:
        counts = {"rows": rows, "records": records}
        print_json({"taken_at": manifest.taken_at, "centres": centres, **counts, **more})
    say(
        f"{done}: {', '.join(centres)} as of {manifest.taken_at:%Y-%m-%d %H:%M:%S} UTC, "
        f"with {rows} rows and {records} Kafka records."
    )


@contextmanager
def _explained(outcome: str) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        fail(explain(error), WRONG_USAGE)
    except (BackupError, StackError, CentreFileError, KafkaError, ValueError, OSError) as error:
        fail(f"{outcome}: {str(error) or type(error).__name__}")
    except (asyncpg.PostgresError, asyncpg.InterfaceError) as error:
        # The lines after the first can quote a row.
        fail(f"{outcome}: PostgreSQL says: {str(error).splitlines()[0]}")
