"""Lets root run a program as `nobody` without opening up any folder that is not Tocsin's."""

import os
import pwd
import shutil
import stat
import tempfile
from collections.abc import Sequence
from pathlib import Path

import platformdirs

from tocsin_cli.stack.errors import StackError

_WORKING_FOLDER = Path("/proc/self/cwd")


def account() -> tuple[int, int] | None:
    """The user and group of `nobody` if we are root, and None otherwise."""
    if os.geteuid() != 0:
        return None
    try:
        entry = pwd.getpwnam("nobody")
    except KeyError:
        raise StackError(
            "PostgreSQL does not run as root, and this system has no user `nobody`: "
            "run Tocsin as an ordinary user, or set TOCSIN_DATABASE"
        ) from None
    return entry.pw_uid, entry.pw_gid


def hand_over(path: Path) -> None:
    """As root, gives one of Tocsin's own files or folders to `nobody`."""
    if (owner := account()) and path.lstat().st_uid != owner[0]:
        for each in (path, *path.rglob("*")):
            os.chown(each, *owner, follow_symlinks=False)


def seen_from_within(folder: Path) -> Path:
    """A path to `folder` for a process that starts in it and may not enter its parents."""
    return _WORKING_FOLDER if account() and _WORKING_FOLDER.exists() else folder


def reachable(root: Path, folders: Sequence[str], name: str) -> Path:
    """`root`, or a copy of its `folders` in the system's cache if `nobody` cannot get at them."""
    if account() is None or all(_open_to_all(root / folder) for folder in folders):
        return root
    cache = platformdirs.site_cache_path("tocsin")
    copy = cache / name
    try:
        if not copy.exists():
            cache.mkdir(parents=True, exist_ok=True)
            cache.chmod(0o755)
            _copy(root, folders, copy)
    except OSError as error:
        raise StackError(
            f"the user `nobody` cannot read {root}, and it cannot be copied to {cache}: {error}"
        ) from error
    return copy


def _open_to_all(folder: Path) -> bool:
    folder = folder.resolve()
    return all(each.stat().st_mode & stat.S_IXOTH for each in (folder, *folder.parents))


def _copy(root: Path, folders: Sequence[str], copy: Path) -> None:
    with tempfile.TemporaryDirectory(dir=copy.parent) as scratch:
        draft = Path(scratch, "draft")
        for folder in folders:
            shutil.copytree(root / folder, draft / folder)
        for path in (draft, *draft.rglob("*")):
            path.chmod(0o755 if path.stat().st_mode & stat.S_IXUSR else 0o644)
        try:
            draft.rename(copy)
        except OSError:
            if not copy.exists():  # Otherwise another stack has just made the same copy.
                raise
