"""What each format's reader yields, before anything is known about alarms."""

from collections.abc import Mapping
from typing import NamedTuple


class UnreadableError(ValueError):
    """Nothing can be read from a record or a file. The text names the cause, and the mend."""


class Row(NamedTuple):
    #: Counts data rows from 1.
    number: int
    #: As it was sent, for a dead letter.
    raw: bytes
    fields: Mapping[str, object] = {}
    #: Why it has no fields.
    error: str | None = None
    #: Whether a standard gave the fields their names, so that no column needs finding.
    standard: bool = False
    #: Whether its last cells were absent, and are taken as empty.
    short: bool = False
    #: The agency's own code, where a table gave `type` its meaning.
    code: str | None = None
