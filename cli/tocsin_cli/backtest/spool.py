"""A log's rows on disk, so that any number can go out in time order and come back in file order."""

import sqlite3
from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import inf
from typing import NamedTuple

from tocsin_common.model import Alarm, Typing

_DAY_S = 86_400
_TABLES = """
PRAGMA journal_mode = OFF;
PRAGMA cache_size = -16000;
CREATE TABLE rows (row INTEGER PRIMARY KEY, key, id, at, marked, error, alarm, typing);
CREATE TABLE members (row INTEGER PRIMARY KEY, call, marked, later_s);
CREATE TABLE results (call INTEGER, result);
"""
_GATHER = """
INSERT INTO members
SELECT row, first_value(row) OVER call, max(marked) OVER call, at - first_value(at) OVER call
FROM rows WHERE error IS NULL
WINDOW call AS (
    PARTITION BY key ORDER BY at, row ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING
)
ORDER BY row
"""


class Entry(NamedTuple):
    """A row as it is stored: an error, or all the rest."""

    row: int
    key: str | None = None
    id: str | None = None
    #: Seconds since the epoch; infinite for a row with no usable time.
    at: float = inf
    marked: bool = False
    error: str | None = None
    alarm: str | None = None


class Call(NamedTuple):
    """The earliest of the rows that share a source and an id."""

    row: int
    alarm: Alarm
    typing: Typing
    timed: bool
    #: Whether the log marks any of its rows as a duplicate.
    marked: bool
    #: The typing as the second reader raised it, if it did.
    raised: Typing | None = None

    @classmethod
    def of(cls, stored: "StoredCall") -> "Call":
        row, alarm, typing, at, marked = stored
        first, *raised = map(_typing, typing.split("\n"))
        return cls(row, Alarm.model_validate_json(alarm), first, at < inf, bool(marked), *raised)

    @property
    def final_typing(self) -> Typing:
        return self.raised or self.typing


#: A call as it is stored, which is also cheap to pass to another process.
StoredCall = tuple[int, str, str, float, int]


class Spool:
    """Raises sqlite3.OperationalError when the temporary folder is full."""

    def __init__(self) -> None:
        # With no name, SQLite makes a private file that goes when the process does.
        self._db = sqlite3.connect("")
        self._db.executescript(_TABLES)

    def close(self) -> None:
        self._db.close()

    def fill(self, typed: Iterable[tuple[Entry, str | None]]) -> None:
        entries = ((*entry, typing) for entry, typing in typed)
        self._db.executemany("INSERT INTO rows VALUES (?, ?, ?, ?, ?, ?, ?, ?)", entries)
        self._db.execute(_GATHER)

    def count_calls(self) -> int:
        return self._count("row = call")

    def count_stragglers(self) -> int:
        """The further rows that come over a day after their call, as when an id is used again."""
        return self._count(f"later_s > {_DAY_S} AND later_s < 1e300")

    def calls(self, in_order: bool) -> Iterator[StoredCall]:
        """By time. Only in a file that is `in_order` does a row's place say which came first."""
        ties = "row" if in_order else "length(id), id, key"
        return self._db.execute(
            "SELECT row, alarm, typing, at, members.marked FROM members JOIN rows USING (row)"
            f" WHERE row = call ORDER BY at, {ties}"
        )

    def keep_result(self, call: int, result: bytes) -> None:
        self._db.execute("INSERT INTO results VALUES (?, ?)", (call, result))

    def results(self) -> Iterator[tuple[int, str | None, int, bytes]]:
        """In the file's order: each row, its error, and else its call and that call's result."""
        self._db.execute("CREATE INDEX by_call ON results (call)")
        return self._db.execute(
            "SELECT row, error, call, result FROM rows"
            " LEFT JOIN members USING (row) LEFT JOIN results USING (call) ORDER BY row"
        )

    def _count(self, condition: str) -> int:
        return int(
            self._db.execute(f"SELECT count(*) FROM members WHERE {condition}").fetchone()[0]
        )


@lru_cache(maxsize=4096)
def _typing(stored: str) -> Typing:
    return Typing.model_validate_json(stored)
