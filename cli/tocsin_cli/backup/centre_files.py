"""Centre files with their side files, in and out of an archive."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from zipfile import ZipFile

from pydantic import BaseModel

from tocsin_cli.backup.archive import CENTRES, BackupError
from tocsin_common.centre import Centre
from tocsin_common.centre.map import MapSource


def pack(archive: ZipFile, path: Path, centre: Centre) -> str:
    """Keeps the files as they lie to each other. Returns the centre file's name among them."""
    main, *others = (
        Path(os.path.normpath(each.absolute())) for each in (path, *_side_files(centre))
    )
    root = os.path.commonpath([each.parent for each in (main, *others)])
    names = {each: f"{centre.id}/{each.relative_to(root).as_posix()}" for each in (main, *others)}
    for file, name in names.items():
        archive.write(file, CENTRES + name)
    return names[main]


def _side_files(value: object) -> Iterator[Path]:
    """A file that holds a secret is not one of them."""
    if isinstance(value, Path):
        yield value
    elif isinstance(value, MapSource):
        yield from value.files()
    elif isinstance(value, BaseModel):
        yield from _side_files([getattr(value, name) for name in type(value).model_fields])
    elif isinstance(value, Mapping):
        yield from _side_files(list(value.values()))
    elif isinstance(value, list | tuple):
        for each in value:
            yield from _side_files(each)


def to_unpack(archive: ZipFile, folder: Path) -> dict[Path, bytes]:
    """The files that `folder` lacks. Refuses if one is there with other content."""
    files = {
        folder / name.removeprefix(CENTRES): archive.read(name)
        for name in archive.namelist()
        if name.startswith(CENTRES)
    }
    for path, content in files.items():
        if path.exists() and path.read_bytes() != content:
            raise BackupError(f"{path} exists and differs: choose another folder with --into")
    return {path: content for path, content in files.items() if not path.exists()}


def unpack(files: Mapping[Path, bytes]) -> None:
    for path, content in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(mode=0o600)
        path.write_bytes(content)
