"""Weighs a sentence against every known example, the harmless ones too."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from tocsin_language.meaning.encoder import Encoder, Vectors
from tocsin_language.meaning.kinds import Kind
from tocsin_language.meaning.letters import LetterIndex
from tocsin_language.meaning.passages import tidy
from tocsin_language.meaning.vector_cache import vectors_of

Numbers = NDArray[np.float64]

_SHARPNESS = 3
_RIDGE = 0.1


class ThreatScale:
    """Kernel ridge regression, fitted to 1 for each threat and -1 for each harmless example.

    It has no random part, and is fitted anew at each start, with the centre's own examples.
    """

    def __init__(self, encoder: Encoder, kinds: Sequence[Kind]) -> None:
        self.examples = [(kind, each) for kind in kinds for each in kind.sentences]
        self.is_threat = np.array([kind.is_threat for kind, _ in self.examples])
        sentences = [tidy(each) for _, each in self.examples]
        self._encoder = encoder
        self.vectors = vectors_of(sentences, encoder)
        self._letters = LetterIndex(sentences)
        among = self._likeness(sentences, self.vectors)
        self._weights = np.linalg.solve(
            among + _RIDGE * np.eye(len(among)), np.where(self.is_threat, 1.0, -1.0)
        )

    def likeness(self, sentences: Sequence[str]) -> Numbers:
        """Of each tidy sentence to each example: up to 1 for the meaning, and 1 for the letters."""
        return self._likeness(sentences, np.array([self._encoder.encode(s) for s in sentences]))

    def scores(self, likeness: Numbers) -> Numbers:
        scores: Numbers = (likeness * self._weights).sum(axis=1)
        return scores

    def _likeness(self, sentences: Sequence[str], vectors: Vectors) -> Numbers:
        # Unlike `@`, einsum starts no threads.
        cosines = np.einsum("sd,ed->se", vectors, self.vectors)
        likeness: Numbers = np.exp(_SHARPNESS * (cosines - 1)) + self._letters.likeness(sentences)
        return likeness
