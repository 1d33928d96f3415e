"""Turns a sentence into a vector, with a pretrained model. Like meanings get like vectors."""

import hashlib
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Vectors = NDArray[np.float32]

MODEL_FILE = "model.onnx"
TOKENIZER_FILE = "tokenizer.json"
_MAX_TOKENS = 96


class ModelError(Exception):
    """The folder holds no model that can be used."""


class Encoder:
    """Uses one thread, and may be called from several."""

    def __init__(self, folder: Path) -> None:
        # Imported here, since most programs that import this package never load a model.
        import onnxruntime
        from tokenizers import Tokenizer

        self.folder = folder
        digest = hashlib.sha256()
        for name in (MODEL_FILE, TOKENIZER_FILE):
            try:
                with (folder / name).open("rb") as file:
                    digest.update(hashlib.file_digest(file, "sha256").digest())
            except OSError as error:
                raise ModelError(f"cannot read {folder / name}: {error.strerror}") from error
        #: Differs between any two models.
        self.fingerprint = digest.hexdigest()[:16]
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.log_severity_level = 4
        onnxruntime.disable_telemetry_events()
        try:
            self._tokenizer = Tokenizer.from_file(str(folder / TOKENIZER_FILE))
            self._tokenizer.no_padding()
            self._tokenizer.enable_truncation(_MAX_TOKENS)
            self._session = onnxruntime.InferenceSession(
                str(folder / MODEL_FILE), options, providers=["CPUExecutionProvider"]
            )
            self._inputs = [each.name for each in self._session.get_inputs()]
            self.encode("help")
        except Exception as error:  # Neither library has a narrower class for its errors.
            raise ModelError(f"{folder} holds no usable sentence model: {error}") from error

    def encode(self, sentence: str) -> Vectors:
        """A vector of length 1.

        One sentence at a time: in a quantized model, a batch's members change each other's result.
        """
        ids = np.array([self._tokenizer.encode(sentence).ids], dtype=np.int64)
        given = {
            "input_ids": ids,
            "attention_mask": np.ones_like(ids),
            "token_type_ids": np.zeros_like(ids),
        }
        tokens = self._session.run(None, {name: given[name] for name in self._inputs})[0][0]
        vector: Vectors = tokens.mean(axis=0)
        vector /= np.linalg.norm(vector)
        return vector


def encoder_of(folder: Path) -> Encoder:
    """Centres share one, since a model takes much memory. Changed files are loaded anew."""
    paths = [folder / MODEL_FILE, folder / TOKENIZER_FILE]
    try:
        changed = tuple(path.stat().st_mtime_ns for path in paths)
    except OSError as error:
        raise ModelError(f"cannot read {error.filename}: {error.strerror}") from error
    return _shared(folder, changed)


@lru_cache(maxsize=1)
def _shared(folder: Path, _changed: tuple[int, ...]) -> Encoder:
    return Encoder(folder)
