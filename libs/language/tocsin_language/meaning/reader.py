"""Reads an alarm's text for its meaning."""

from functools import lru_cache
from pathlib import Path

import numpy as np

from tocsin_common.centre import Centre
from tocsin_common.model import Alarm
from tocsin_language.alarms.lexicon import AlarmLexicon
from tocsin_language.meaning.encoder import encoder_of
from tocsin_language.meaning.kinds import kinds_of
from tocsin_language.meaning.opinion import THREAT, Opinion
from tocsin_language.meaning.passages import passages, tidy
from tocsin_language.meaning.scale import Numbers, ThreatScale
from tocsin_language.meaning.speech import is_speech, said

# Scores run from about -1.5, harmless, to 1.5, a threat. These suit the pinned model.
_RAISES = 0.08
#: For a few words that may be a call type, which the rules know better.
_RAISES_TERSE = 0.55
#: From here the kind's own urgency is given, and not just 4.
_SURE = 0.65
#: The share of a call's score that its worst passage decides.
_WORST_PASSAGE = 0.6
#: A text less like every known threat than this is about something else.
_FAMILIAR = 0.27
#: How much the one nearest example adds to its kind.
_NEAREST_WEIGHT = 0.15
#: For a keyword, its kind leads the next by this much.
_PLAIN_LEAD = 0.4


class SecondReader:
    """Slow to build, so keep one for each centre. Raises `ModelError` for an unusable folder."""

    def __init__(self, model_folder: Path, centre: Centre) -> None:
        encoder = encoder_of(model_folder)
        self._lexicon = AlarmLexicon(centre.vocabulary)
        self._scale = ThreatScale(encoder, kinds_of(centre.vocabulary, self._lexicon))
        self._judge = lru_cache(maxsize=4096)(self._judged)

    def opinion(self, alarm: Alarm) -> Opinion | None:
        """None unless the text seems to tell of a threat to life."""
        text = tidy(said(alarm))
        return self._judge(text) if text else None

    def _judged(self, text: str) -> Opinion | None:
        weighing = self._scale.weigh(whole_and_passages(text))
        score = overall(weighing.scores)
        needed = _RAISES if is_speech(text) else _RAISES_TERSE
        if score < needed or weighing.likeness.max() < _FAMILIAR:
            return None
        if score < _SURE and self._rests_on_a_lookalike(text, weighing.scores):
            return None
        # The worst passage names the danger, and the whole text gives it its setting.
        rows = [0, int(weighing.scores.argmax())]
        return self._explained(
            weighing.kinds[rows].mean(axis=0),
            weighing.likeness[rows].mean(axis=0),
            is_sure=score >= _SURE,
        )

    def _rests_on_a_lookalike(self, text: str, scores: Numbers) -> bool:
        """Whether each alarming passage has words that the rules know to be past or harmless."""
        if not (set_aside := {each.hit.name for each in self._lexicon.find(text).lookalikes}):
            return False
        for passage, score in zip(whole_and_passages(text), scores, strict=True):
            found = self._lexicon.find(passage)
            names = [name for name, _, _ in found.keywords] + [x.hit.name for x in found.lookalikes]
            if score >= _RAISES and set_aside.isdisjoint(names):
                return False
        return True

    def _explained(self, kinds: Numbers, likeness: Numbers, *, is_sure: bool) -> Opinion:
        nearest = [self._scale.threats[index] for index in np.argsort(-likeness, kind="stable")]
        kinds[self._scale.kinds.index(nearest[0][0])] += _NEAREST_WEIGHT * likeness.max()
        kind = self._scale.kinds[int(kinds.argmax())]
        example = next(sentence for its_kind, sentence in nearest if its_kind is kind)
        lead = np.diff(np.sort(np.append(kinds, 0)))[-1]
        is_plain = is_sure and lead >= _PLAIN_LEAD and nearest[0][0] is kind
        manner = "like" if is_plain else "somewhat like"
        return Opinion(
            urgency=kind.urgency if is_sure else THREAT,
            services=kind.services,
            keywords=kind.keywords if is_plain else (),
            limits=kind.limits if is_plain else {},
            why=f'the second reader finds it {manner} "{example}" ({kind.name.replace("-", " ")})',
        )


def whole_and_passages(text: str) -> list[str]:
    return list(dict.fromkeys([text, *passages(text)]))


def overall(scores: Numbers) -> float:
    """A call's score, from that of its whole text, which is first, and those of its passages."""
    return float(_WORST_PASSAGE * scores.max() + (1 - _WORST_PASSAGE) * scores[0])
