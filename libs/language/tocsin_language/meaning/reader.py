"""Reads an alarm's text for its meaning."""

from collections import defaultdict
from functools import lru_cache
from pathlib import Path

import numpy as np

from tocsin_common.centre import Centre
from tocsin_common.model import Alarm, ServiceName
from tocsin_language.meaning.encoder import encoder_of
from tocsin_language.meaning.kinds import Kind, kinds_of
from tocsin_language.meaning.opinion import THREAT, Opinion
from tocsin_language.meaning.passages import passages, tidy
from tocsin_language.meaning.scale import Numbers, ThreatScale
from tocsin_language.meaning.speech import is_speech, said

# Scores run from about -1, harmless, to 1, a threat. These suit the pinned model.
_RAISES = 0.0
#: For a few words that may be a call type, which the rules know better.
_RAISES_TERSE = 0.5
#: From here the kind's own urgency is given, and not just 4.
_SURE = 0.45
#: The share of a call's score that its worst passage decides.
_WORST_PASSAGE = 0.6
#: A text less like every known threat than this is about something else.
_FAMILIAR = 0.27
#: For a keyword, the nearest example is this alike, and its kind has this share of the vote.
_KEYWORD_LIKENESS = 0.6
_KEYWORD_VOTE = 0.65
#: Short of that, a service beside the likeliest needs this share.
_SERVICE_VOTE = 0.7
_VOTERS = 7


class SecondReader:
    """Slow to build, so keep one for each centre. Raises `ModelError` for an unusable folder."""

    def __init__(self, model_folder: Path, centre: Centre) -> None:
        self._scale = ThreatScale(encoder_of(model_folder), kinds_of(centre.vocabulary))
        self._judge = lru_cache(maxsize=4096)(self._judged)

    def opinion(self, alarm: Alarm) -> Opinion | None:
        """None unless the text seems to tell of a threat to life."""
        text = tidy(said(alarm))
        return self._judge(text) if text else None

    def _judged(self, text: str) -> Opinion | None:
        likeness = self._scale.likeness(list(dict.fromkeys([text, *passages(text)])))
        scores = self._scale.scores(likeness)
        score = overall(scores)
        if score < (_RAISES if is_speech(text) else _RAISES_TERSE):
            return None
        likeness *= self._scale.is_threat
        if likeness.max() < _FAMILIAR:
            return None
        # The worst passage names the danger, and the whole text gives it its setting.
        to_threats = (likeness[0] + likeness[scores.argmax()]) / 2
        return self._explained(to_threats, is_sure=score >= _SURE)

    def _explained(self, likeness: Numbers, *, is_sure: bool) -> Opinion:
        """The nearest threats vote on the kind of call and on its services."""
        nearest = np.argsort(-likeness, kind="stable")[:_VOTERS]
        weights = likeness[nearest] ** 4
        voters: list[tuple[Kind, str, float]] = [
            (*self._scale.examples[index], weight)
            for index, weight in zip(nearest, weights / weights.sum(), strict=True)
        ]
        kinds: dict[str, float] = defaultdict(float)
        services: dict[ServiceName, float] = defaultdict(float)
        for voter, _, weight in voters:
            kinds[voter.name] += weight
            for service in voter.services:
                services[service] += weight
        kind, example, _ = max(voters, key=lambda voter: kinds[voter[0].name])
        is_plain = (
            is_sure and kinds[kind.name] >= _KEYWORD_VOTE and likeness.max() >= _KEYWORD_LIKENESS
        )
        enough = min(_SERVICE_VOTE, max(services.values(), default=0))
        voted = tuple(service for service, share in services.items() if share >= enough)
        manner = "like" if is_sure else "somewhat like"
        return Opinion(
            urgency=kind.urgency if is_sure else THREAT,
            services=kind.services if is_plain else voted,
            keywords=kind.keywords if is_plain else (),
            limits=kind.limits if is_plain else {},
            why=f'the second reader finds it {manner} "{example}" ({kind.name.replace("-", " ")})',
        )


def overall(scores: Numbers) -> float:
    """A call's score, from that of its whole text, which is first, and those of its passages."""
    return float(_WORST_PASSAGE * scores.max() + (1 - _WORST_PASSAGE) * scores[0])
