"""Weighs sentences against every known example, the harmless ones too."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tocsin_language.meaning.encoder import Encoder
from tocsin_language.meaning.kinds import Kind
from tocsin_language.meaning.letters import LetterIndex
from tocsin_language.meaning.passages import tidy
from tocsin_language.meaning.vector_cache import vectors_of

Numbers = NDArray[np.float64]

_SHARPNESS = 3
_RIDGE = 0.1
_NEIGHBOURS = 3
_MARGIN_WEIGHT = 2


class Weighing(NamedTuple):
    """Each has a row for each sentence."""

    #: Kernel ridge regression: about 1 for a threat, and -1 for a harmless sentence.
    fitted: Numbers
    #: The mean cosine of the nearest threats, less that of the nearest harmless examples.
    margins: Numbers
    #: A column for each kind of threat: about 1 if it is of that kind, and else 0.
    kinds: Numbers
    #: A column for each example of a threat: up to 1 for the meaning, and 1 for the letters.
    likeness: Numbers

    @property
    def scores(self) -> Numbers:
        """The margin keeps a few shared words from outweighing the meaning."""
        return self.fitted + _MARGIN_WEIGHT * self.margins


class ThreatScale:
    """It has no random part, and is fitted anew at each start, with the centre's own examples."""

    def __init__(self, encoder: Encoder, kinds: Sequence[Kind]) -> None:
        self.kinds = [kind for kind in kinds if kind.is_threat and kind.sentences]
        self.threats = [(kind, each) for kind in self.kinds for each in kind.sentences]
        self.is_threat = np.array([kind.is_threat for kind in kinds for _ in kind.sentences])
        sentences = [tidy(each) for kind in kinds for each in kind.sentences]
        self._encoder = encoder
        self._letters = LetterIndex(sentences)
        self.vectors = vectors_of(sentences, encoder).astype(np.float64)
        cosines = _product(self.vectors, self.vectors)
        labels = np.where(self.is_threat, 1.0, -1.0)
        self._weights = _fit(self._likeness(sentences, cosines), labels)
        members = np.repeat(np.eye(len(self.kinds)), [len(k.sentences) for k in self.kinds], axis=0)
        among_threats = cosines[np.ix_(self.is_threat, self.is_threat)]
        self._kind_weights = _fit(np.exp(among_threats - 1), members).T

    def weigh(self, sentences: Sequence[str]) -> Weighing:
        """The sentences must be tidy."""
        vectors = np.array([self._encoder.encode(each) for each in sentences], dtype=np.float64)
        cosines = _product(vectors, self.vectors)
        likeness = self._likeness(sentences, cosines)
        threats, harmless = cosines[:, self.is_threat], cosines[:, ~self.is_threat]
        return Weighing(
            fitted=(likeness * self._weights).sum(axis=1),
            margins=_nearest(threats) - _nearest(harmless),
            kinds=_product(np.exp(threats - 1), self._kind_weights),
            likeness=likeness[:, self.is_threat],
        )

    def _likeness(self, sentences: Sequence[str], cosines: Numbers) -> Numbers:
        return np.exp(_SHARPNESS * (cosines - 1)) + self._letters.likeness(sentences)


def _fit(kernel: Numbers, labels: Numbers) -> Numbers:
    return np.asarray(np.linalg.solve(kernel + _RIDGE * np.eye(len(kernel)), labels))


def _nearest(cosines: Numbers) -> Numbers:
    return np.asarray(np.sort(cosines, axis=1)[:, -_NEIGHBOURS:].mean(axis=1))


def _product(left: Numbers, right: Numbers) -> Numbers:
    """Each row of one with each row of the other. Unlike `@`, einsum starts no threads."""
    return np.asarray(np.einsum("ld,rd->lr", left, right))
