"""Gathers a table's new rows, so that a batch of events costs one statement a table."""

from collections.abc import Mapping, Sequence
from operator import itemgetter

from tocsin_common.database import Db


class Rows:
    """`columns` gives each column's type. A row with a known `key` updates the other columns,
    and gives those in `renewed` their defaults afresh. A null does not replace one in `kept`,
    and nothing replaces one in `first`."""

    def __init__(
        self,
        table: str,
        columns: Mapping[str, str],
        key: Sequence[str] = (),
        renewed: Sequence[str] = (),
        kept: Sequence[str] = (),
        first: Sequence[str] = (),
    ) -> None:
        self._key = itemgetter(*map(list(columns).index, key)) if key else None
        self._rows: dict[object, tuple[object, ...]] = {}
        arrays = ", ".join(f"${n}::{type}[]" for n, type in enumerate(columns.values(), 1))
        self._statement = (
            f"INSERT INTO {table} ({', '.join(columns)}) SELECT * FROM unnest({arrays})"
        )
        if key:
            values = {name: f"excluded.{name}" for name in (*columns, *renewed) if name not in key}
            values |= {name: f"coalesce(excluded.{name}, {table}.{name})" for name in kept}
            values |= {name: f"coalesce({table}.{name}, excluded.{name})" for name in first}
            changes = ", ".join(f"{name} = {value}" for name, value in values.items())
            self._statement += f" ON CONFLICT ({', '.join(key)}) DO UPDATE SET {changes}"

    def add(self, *row: object) -> None:
        self._rows[self._key(row) if self._key else len(self._rows)] = row

    async def save(self, db: Db) -> None:
        rows, self._rows = self._rows, {}
        if rows:
            await db.execute(self._statement, *zip(*rows.values(), strict=True))
