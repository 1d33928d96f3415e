"""The records of releases: one folder each, written once and never edited."""

import json
import lzma
from pathlib import Path
from typing import Any

RECORDED = Path(__file__).with_name("recorded")
SURFACE = "surface.json.xz"
STORED = "stored.json.xz"
BACKUP = "backup.zip"


def releases() -> list[Path]:
    return sorted(path.parent for path in RECORDED.glob(f"*/{SURFACE}"))


def save(path: Path, content: object) -> None:
    path.write_bytes(lzma.compress(json.dumps(content, indent=1).encode()))


def load(path: Path) -> Any:
    return json.loads(lzma.decompress(path.read_bytes()))
