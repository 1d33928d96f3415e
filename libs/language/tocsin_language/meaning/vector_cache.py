"""Keeps the examples' vectors on disk, since making them takes many seconds."""

import contextlib
import hashlib
import uuid
from collections.abc import Sequence
from pathlib import Path
from zipfile import BadZipFile

import numpy as np
import platformdirs

from tocsin_language.meaning.encoder import Encoder, Vectors


def vectors_of(sentences: Sequence[str], encoder: Encoder) -> Vectors:
    """Kept beside the model or, if that cannot be written, in the user's cache, or else nowhere."""
    name = f"examples-{encoder.fingerprint}.npz"
    paths = [encoder.folder / name, platformdirs.user_cache_path("tocsin") / name]
    known = _load(paths[1]) | _load(paths[0])
    keys = [hashlib.sha256(each.encode()).hexdigest()[:24] for each in sentences]
    if new := {key: each for key, each in zip(keys, sentences, strict=True) if key not in known}:
        known |= {key: encoder.encode(each) for key, each in new.items()}
        for path in paths:
            with contextlib.suppress(OSError):
                _save(known, path)
                break
    return np.array([known[key] for key in keys])


def _load(path: Path) -> dict[str, Vectors]:
    try:
        with path.open("rb") as file, np.load(file) as saved:
            return dict(zip(saved["keys"].tolist(), saved["vectors"], strict=True))
    except (OSError, ValueError, KeyError, EOFError, BadZipFile):
        return {}


def _save(known: dict[str, Vectors], path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid.uuid4().hex}.npz")
    try:
        np.savez(draft, keys=np.array(list(known)), vectors=np.array(list(known.values())))
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
