"""What an archive keeps of tables, inbound records and centre files."""

import io
import json
from types import SimpleNamespace
from zipfile import ZipFile

import asyncpg
import pytest
import yaml

from tests.support.rig import START, Rig
from tocsin_cli.backup import centre_files
from tocsin_cli.backup.archive import BackupError
from tocsin_cli.backup.restoring import copy_in, known_migrations
from tocsin_cli.backup.sifting import HalfHandledError, Sieve
from tocsin_cli.backup.tables import copy_out
from tocsin_cli.backup.taking import connected
from tocsin_common import topics
from tocsin_common.centre import EXAMPLE, load_centres
from tocsin_common.database import apply_migrations
from tocsin_common.runtime import Service
from tocsin_intake.service import Intake


async def round_trip(db, schema, only=None):
    with ZipFile(io.BytesIO(), "w") as archive:
        about = await copy_out(db, archive, schema, only)
        await db.execute(f"DROP SCHEMA {schema} CASCADE")
        await copy_in(db, archive, schema, about)


async def test_an_older_archive_is_migrated(settings):
    first = known_migrations("console")["service"][1]
    async with connected(settings) as db, db.transaction():
        await db.execute("SET search_path = console")
        await apply_migrations(db, "console", {"service": {1: first}})
        await db.execute(
            "INSERT INTO incidents (id, centre, number, status, doc)"
            " VALUES ('a-1', 'a', 1, 'open', '{}')"
        )
        await round_trip(db, "console")
        assert tuple(await db.fetchrow("SELECT id, changed_at FROM incidents")) == ("a-1", None)


async def test_one_centre_takes_only_its_own_rows_and_accounts(settings):
    async with connected(settings) as db, db.transaction():
        await db.execute("SET search_path = console")
        await apply_migrations(db, "console", known_migrations("console"))
        await db.execute(
            "INSERT INTO duty VALUES ('a', 'ours', true), ('a-1', 'theirs', true);"
            "INSERT INTO assignments VALUES ('a-1', 'fire', 'ours'), ('a-1-1', 'fire', 'theirs');"
            "INSERT INTO accounts (name, role, centres) VALUES ('ours', 'supervisor', '{a}'),"
            " ('shared', 'supervisor', '{}'), ('theirs', 'supervisor', '{a-1}')"
        )
        await round_trip(db, "console", only="a")
        for table in ("duty", "assignments"):
            assert await db.fetchval(f"SELECT array_agg(dispatcher) FROM {table}") == ["ours"]
        names = await db.fetchval("SELECT array_agg(name ORDER BY name) FROM accounts")
        assert names == ["ours", "shared"]


async def test_the_audit_log_comes_back_and_is_still_append_only(settings):
    async with connected(settings) as db, db.transaction():
        await db.execute("SET search_path = console")
        await apply_migrations(db, "console", known_migrations("console"))
        add = (
            "INSERT INTO audit (at, via, centres, action, outcome)"
            " VALUES (now(), 'cli', '{}', 'tried', 'done') RETURNING seq"
        )
        first = await db.fetchval(add)
        await round_trip(db, "console")
        await db.execute(add)
        assert await db.fetchval("SELECT array_agg(seq) FROM audit") == [first, first + 1]
        await db.execute("SET LOCAL session_replication_role = replica")
        with pytest.raises(asyncpg.InsufficientPrivilegeError, match="append-only"):
            await db.execute("DELETE FROM audit")


async def test_an_inbound_record_is_kept_only_until_intake_has_handled_it(settings):
    class WithoutTokens(Intake):
        __module__ = Intake.__module__
        start = Service.start

    centres = load_centres([])
    record = SimpleNamespace(
        topic=topics.ALARMS_IN,
        partition=0,
        offset=7,
        timestamp=int(START.timestamp() * 1000),
        key=None,
        value=json.dumps([{"text": "house on fire"}, {"text": "chest pain"}]).encode(),
        headers=[],
    )
    async with Rig(WithoutTokens, centres["example"], settings) as rig, connected(settings) as db:
        sieve = Sieve(settings, centres, db, None)
        first, second = await rig.service.decode(record)
        assert await sieve.keeps(record)
        assert not await Sieve(settings, centres, db, "another").keeps(record)
        await rig.give(first)
        with pytest.raises(HalfHandledError):
            await sieve.keeps(record)
        await rig.give(second)
        assert not await sieve.keeps(record)


def test_side_files_come_back_where_the_centre_file_finds_them(tmp_path):
    (tmp_path / "old").mkdir()
    (tmp_path / "lines.csv").write_text("type,text\nrequest,send a ladder\n")
    path = tmp_path / "old" / "centre.yaml"
    centre = yaml.safe_load(EXAMPLE.read_text())
    centre["vocabulary"] = {"messages": {"training_file": "../lines.csv"}}
    path.write_text(yaml.safe_dump(centre))
    with ZipFile(io.BytesIO(), "w") as archive:
        name = centre_files.pack(archive, path, load_centres([path])["example"])
        content = (tmp_path / "lines.csv").read_bytes()
        (tmp_path / "lines.csv").unlink()
        centre_files.unpack(centre_files.to_unpack(archive, tmp_path / "new"))
        restored = load_centres([tmp_path / "new" / name])["example"]
        assert restored.vocabulary.messages.training_file.read_bytes() == content
        (tmp_path / "new" / name).write_text("changed")
        with pytest.raises(BackupError, match="exists and differs"):
            centre_files.to_unpack(archive, tmp_path / "new")
