"""Writes a random password to each file named that has none yet. Compose runs it at every start."""

import os
import secrets
import sys
from pathlib import Path


def make(path: Path) -> bool:
    """Whether a password was needed. A power cut leaves the whole of it or nothing."""
    if path.exists() and path.read_bytes().strip():
        return False
    draft = path.with_suffix(".draft")
    draft.unlink(missing_ok=True)
    with draft.open("w") as file:
        file.write(secrets.token_hex(24))
        file.flush()
        os.fsync(file.fileno())
    # Its readers are different users. Each volume is mounted only where its password is needed.
    draft.chmod(0o444)
    draft.replace(path)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)
    return True


if __name__ == "__main__":
    for name in sys.argv[1:]:
        try:
            print("made" if make(Path(name)) else "kept", name)
        except OSError as error:
            sys.exit(f"cannot make {name}: {error.strerror}")
