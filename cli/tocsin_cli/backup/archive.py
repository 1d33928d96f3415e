"""The archive: a ZIP file with a manifest, tables, Kafka records and centre files."""

import json
import os
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path, PurePosixPath
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from pydantic import BaseModel, Field

FORMAT = 1
MANIFEST = "manifest.json"
RECORDS = "records.jsonl"
CENTRES = "centres/"


class BackupError(Exception):
    """Its message says why a backup or a restore was not made."""


class Table(BaseModel):
    columns: list[str]
    rows: int


class Schema(BaseModel):
    #: The numbers that had been applied, by part.
    migrations: dict[str, list[int]]
    #: A table comes after those that it refers to.
    tables: dict[str, Table] = Field(default_factory=dict)
    sequences: dict[str, int] = Field(default_factory=dict)


class Manifest(BaseModel):
    format: int = FORMAT
    release: str
    taken_at: datetime
    #: Each centre's file, as a path under `centres/`.
    centres: dict[str, str]
    schemas: dict[str, Schema]
    #: How many records are kept, by topic.
    records: dict[str, int]
    members: list[str]


def table_member(schema: str, table: str) -> str:
    return f"tables/{schema}/{table}.copy"


@contextmanager
def writing(path: Path) -> Iterator[ZipFile]:
    """Only its owner can read the file, and it has its name only once it is whole and on disk."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".tocsin-backup-") as folder:
        draft = Path(folder, "draft")
        draft.touch(mode=0o600)
        with draft.open("wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
                yield archive
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)


def check(path: Path) -> Manifest:
    """Reads the whole archive, and returns its manifest if nothing is wrong with it."""
    with path.open("rb") as file:
        try:
            with ZipFile(file) as archive:
                return _checked(path, archive)
        except _UNREADABLE as error:
            cause = str(error).partition("\n")[0]
            raise BackupError(f"{path} is damaged, or is not a backup: {cause}") from None


_UNREADABLE = (
    *(BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
    *(KeyError, TypeError, ValueError),
)


def _checked(path: Path, archive: ZipFile) -> Manifest:
    fields = json.loads(archive.read(MANIFEST))
    if fields["format"] > FORMAT:
        raise BackupError(f"{path} has format {fields['format']}, from a later release of Tocsin")
    manifest = Manifest.model_validate(fields)
    if sorted(archive.namelist()) != sorted([*manifest.members, MANIFEST]):
        raise ValueError("its files are not those that its manifest lists")
    for name in manifest.members:
        inner = PurePosixPath(name.removeprefix(CENTRES))
        if inner.is_absolute() or ".." in inner.parts:
            raise ValueError(f"the name {name} leads out of its folder")
    if broken := archive.testzip():
        raise ValueError(f"the checksum of {broken} is wrong")
    return manifest
