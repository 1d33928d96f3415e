"""Copying the services' schemas out of PostgreSQL."""

from collections.abc import Collection
from graphlib import TopologicalSorter
from typing import IO
from zipfile import ZipFile

import asyncpg

from tocsin_cli.backup.archive import Schema, Table, table_member

#: How a centre's rows are told, by the first of these columns that a table has.
_OF_CENTRE = {
    "centre": "centre = $1 OR centre = '' OR centre IS NULL",
    "centres": "cardinality(centres) = 0 OR $1 = ANY(centres)",
    "incident": "regexp_replace(incident, '-[0-9]+$', '') = $1",
    # The answers to commands name no centre, and only a sender who still waits would read them.
    "command": "$1::text IS NULL",
    "letter": "letter IN (SELECT id FROM console.dead_letters WHERE centre = $1)",
    "account": "account IN (SELECT name FROM console.accounts"
    " WHERE cardinality(centres) = 0 OR $1 = ANY(centres))",
}


def quoted(*names: str) -> str:
    return ".".join('"' + name.replace('"', '""') + '"' for name in names)


async def schemas_with(db: asyncpg.Connection, table: str, column: str) -> list[str]:
    rows = await db.fetch(
        "SELECT nspname FROM pg_namespace n JOIN pg_class c ON relnamespace = n.oid"
        " JOIN pg_attribute ON attrelid = c.oid WHERE relname = $1 AND attname = $2 ORDER BY 1",
        table,
        column,
    )
    return [row["nspname"] for row in rows]


async def copy_out(db: asyncpg.Connection, archive: ZipFile, name: str, only: str | None) -> Schema:
    applied = await db.fetch(
        f"SELECT part, array_agg(number) FROM {quoted(name, 'migrations')} GROUP BY part"
    )
    schema = Schema(migrations={part: sorted(numbers) for part, numbers in applied})
    for table, columns in (await _tables(db, name)).items():
        query = f"SELECT {', '.join(map(quoted, columns))} FROM {quoted(name, table)}"
        rule = _rule(columns) if only else None
        with archive.open(table_member(name, table), "w", force_zip64=True) as member:
            if rule:
                rows = await _copy(db, member, f"{query} WHERE {rule}", only)
            else:
                rows = await _copy(db, member, query)
        schema.tables[table] = Table(columns=columns, rows=rows)
    sequences = await db.fetch(
        "SELECT sequencename, last_value FROM pg_sequences"
        " WHERE schemaname = $1 AND last_value IS NOT NULL",
        name,
    )
    schema.sequences = {row["sequencename"]: row["last_value"] for row in sequences}
    return schema


def shared_tables(schema: Schema) -> list[str]:
    """Those whose rows belong to no one centre. Handled ids are left unsaid: they are digests."""
    return [
        name
        for name, table in schema.tables.items()
        if table.rows and name != "handled" and not _rule(table.columns)
    ]


def _rule(columns: Collection[str]) -> str | None:
    return next((rule for column, rule in _OF_CENTRE.items() if column in columns), None)


async def _copy(db: asyncpg.Connection, member: IO[bytes], query: str, *values: object) -> int:
    async def write(data: bytes) -> None:
        member.write(data)

    return int((await db.copy_from_query(query, *values, output=write)).split()[-1])


async def _tables(db: asyncpg.Connection, schema: str) -> dict[str, list[str]]:
    """The columns of each table, which comes after those that it refers to."""
    rows = await db.fetch(
        "SELECT relname, ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = c.oid"
        "  AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns,"
        " ARRAY(SELECT other.relname FROM pg_constraint JOIN pg_class other"
        "  ON other.oid = confrelid WHERE conrelid = c.oid AND confrelid <> c.oid) AS refers_to"
        " FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace"
        " WHERE nspname = $1 AND relkind = 'r' AND relname <> 'migrations' ORDER BY 1",
        schema,
    )
    columns = {row["relname"]: row["columns"] for row in rows}
    order = TopologicalSorter({row["relname"]: row["refers_to"] for row in rows}).static_order()
    return {name: columns[name] for name in order if name in columns}
