"""Compares sentences by their runs of letters, which survive misspelling and lost accents."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

_RUN_LENGTHS = (3, 4, 5)


def _runs(sentence: str) -> list[str]:
    bare = re.sub("['\u0300-\u036f]", "", unicodedata.normalize("NFKD", sentence))
    text = " ".join(["", *re.findall(r"\w+", bare), ""])
    return sorted({text[at : at + n] for n in _RUN_LENGTHS for at in range(len(text) - n + 1)})


class LetterIndex:
    """The cosine of TF-IDF vectors: a run that few examples have counts for more."""

    def __init__(self, examples: Sequence[str]) -> None:
        self._size = len(examples)
        self._counts = Counter(run for each in examples for run in _runs(each))
        self._columns = {run: column for column, run in enumerate(self._counts)}
        self._examples = self._vectors(examples).T.tocsr()

    def likeness(self, sentences: Sequence[str]) -> NDArray[np.float64]:
        """From 0 to 1, with a row for each sentence and a column for each example."""
        return (self._vectors(sentences) @ self._examples).toarray()

    def _vectors(self, sentences: Sequence[str]) -> "csr_array[np.float64, tuple[int, int]]":
        values, columns, starts = [], [], [0]
        for sentence in sentences:
            weights = {
                run: math.log((1 + self._size) / (1 + self._counts[run])) for run in _runs(sentence)
            }
            length = math.hypot(*weights.values()) or 1
            for run, weight in weights.items():
                if run in self._columns:
                    values.append(weight / length)
                    columns.append(self._columns[run])
            starts.append(len(values))
        parts = np.array(values), np.array(columns, dtype=np.int32), np.array(starts, np.int32)
        return csr_array(parts, shape=(len(sentences), len(self._columns)))
