"""Reads an alarm's text for its meaning."""

from pathlib import Path

import numpy as np

from tocsin_common.centre import Centre
from tocsin_common.model import Alarm
from tocsin_language.meaning.encoder import Encoder
from tocsin_language.meaning.kinds import kinds_of
from tocsin_language.meaning.opinion import Opinion
from tocsin_language.words import shorten


class SecondReader:
    """Slow to build, so keep one for each centre. Raises `ModelError` for an unusable folder."""

    def __init__(self, model_folder: Path, centre: Centre) -> None:
        self._encoder = Encoder(model_folder)
        kinds = kinds_of(centre.vocabulary)
        self._examples = [(kind, each) for kind in kinds for each in kind.sentences]
        self._vectors = np.array([self._encoder.encode(each) for _, each in self._examples])

    def opinion(self, alarm: Alarm) -> Opinion | None:
        """None unless the text seems to tell of a threat to life."""
        likeness = self._vectors @ self._encoder.encode(shorten(alarm.text or ""))
        kind, example = self._examples[int(likeness.argmax())]
        if not kind.is_threat or likeness.max() < 0.45:
            return None
        why = f'the second reader finds it like "{example}" ({kind.name})'
        return Opinion(urgency=kind.urgency, services=kind.services, why=why)
