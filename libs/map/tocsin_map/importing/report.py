"""What an import read, guessed and left out. It is kept in the map, for `tocsin check`."""

from dataclasses import dataclass, field

_EXAMPLES = 3


class BadFileError(Exception):
    """A file cannot be used. The text gives the cause and the mend, without the file's name."""


@dataclass
class Skipped:
    count: int = 0
    #: The first few, counted from 1; for OpenStreetMap, their ids.
    rows: list[int] = field(default_factory=list)
    #: False for what is sound but not wanted, such as a street that was never built.
    faulty: bool = True


@dataclass
class Reading:
    """Of one layer of one file."""

    key: str
    index: int
    file: str
    layer: str | None = None
    crs: str | None = None
    rows: int = 0
    #: How many of each kind of thing.
    read: dict[str, int] = field(default_factory=dict)
    #: The column that was taken for each key.
    columns: dict[str, str] = field(default_factory=dict)
    #: By cause.
    skipped: dict[str, Skipped] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def skip(self, row: int, why: str, faulty: bool = True) -> None:
        skipped = self.skipped.setdefault(why, Skipped(faulty=faulty))
        skipped.count += 1
        if len(skipped.rows) < _EXAMPLES:
            skipped.rows.append(row)

    def refuse_if_mostly_faulty(self) -> None:
        """A file that is largely unusable is likelier broken than meant to replace a good map."""
        faults = {why: each.count for why, each in self.skipped.items() if each.faulty}
        if any(self.read.values()) and sum(faults.values()) <= self.rows / 2:
            return
        causes = faults or {why: each.count for why, each in self.skipped.items()}
        if not causes:
            raise BadFileError(f"it holds no {self.key.replace('_', ' ')}; export it again")
        listed = "; ".join(f"{why} ({count:,})" for why, count in causes.items())
        raise BadFileError(f"too few of its {self.rows:,} rows can be used: {listed}")
