"""Compares ways of telling a threat to life from the second reader's examples.

It uses the tuning half of the callers' sentences, and no rules.
"""

import argparse
import random
import re
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

import numpy as np

from benchmarks.callers import calls_of
from tocsin_common.centre import Centre
from tocsin_common.settings import Settings
from tocsin_language.meaning.encoder import Encoder
from tocsin_language.meaning.kinds import kinds_of
from tocsin_language.meaning.passages import tidy
from tocsin_language.meaning.reader import overall, whole_and_passages
from tocsin_language.meaning.scale import Numbers, ThreatScale, Weighing
from tocsin_language.model_files import fault_in, model_folder

_ROUTINE_RAISED = 0.15
_OPENINGS = (
    "Yes, hello, um, this is Dana Whitlock at 1820 Larkspur Court.",
    "911, where is your emergency? Uh, we're at the gas station on Highway 12,",
    "Hi, yeah, I'm, I'm calling from unit 14 at the Brookside apartments, and, uh,",
    "Okay, so, ma'am, listen, I just got here a minute ago and",
)
_ENDINGS = (
    "I don't know what to do.",
    "It's the second driveway past the church.",
    "My phone number is 555 0188, okay?",
    "Can you send somebody?",
)


def _designs(encoder: Encoder) -> dict[str, Callable[[str], float]]:
    """Each gives a tidy text a score."""
    scale = ThreatScale(encoder, kinds_of(Centre(id="benchmark").vocabulary))
    examples, threats = scale.vectors, scale.is_threat
    labels = np.where(threats, 1.0, -1.0)
    linear = np.linalg.solve(examples @ examples.T + np.eye(len(labels)), labels)
    kernel = np.linalg.solve(
        np.exp(3 * (examples @ examples.T - 1)) + 0.1 * np.eye(len(labels)), labels
    )

    @cache
    def cosines(text: str) -> Numbers:
        return np.asarray(examples @ encoder.encode(text))

    @cache
    def weighed(text: str) -> Weighing:
        return scale.weigh(whole_and_passages(text))

    def margin(text: str, count: int) -> float:
        near, far = (np.sort(cosines(text)[side])[-count:].mean() for side in (threats, ~threats))
        return float(near - far)

    return {
        "nearest threat": lambda text: cosines(text)[threats].max(),
        "its margin over the nearest harmless": lambda text: margin(text, 1),
        "the margin of five neighbours' mean": lambda text: margin(text, 5),
        "linear head": lambda text: float(cosines(text) @ linear),
        "kernel ridge": lambda text: float(np.exp(3 * (cosines(text) - 1)) @ kernel),
        "with runs of letters": lambda text: weighed(text).fitted[0],
        "and with the neighbours' margin": lambda text: weighed(text).scores[0],
        "the same, worst passage": lambda text: weighed(text).scores.max(),
        "the same, passage and whole (chosen)": lambda text: overall(weighed(text).scores),
    }


def _caught(scores: Numbers, is_threat: Sequence[bool]) -> float:
    bar = np.quantile(scores[np.logical_not(is_threat)], 1 - _ROUTINE_RAISED, method="higher")
    return float((scores[np.array(is_threat)] > bar).mean())


def main(options: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser("python -m benchmarks reader_designs", description=__doc__)
    parser.add_argument("--model", type=Path, metavar="FOLDER", help="another sentence model")
    folder = parser.parse_args(options).model
    if folder is None and (fault := fault_in(folder := model_folder(Settings()))):
        print(f"skipped: {fault}; run `tocsin model fetch`")
        return
    calls = [call for call in calls_of("tuning") if call.grade != "between"]
    is_threat = [call.grade == "threat" for call in calls]
    choose = random.Random(1).choice
    padded = [f"{choose(_OPENINGS)} {call.text}. {choose(_ENDINGS)}" for call in calls]
    forms = {
        "as written": [call.text for call in calls],
        "amid filler": padded,
        "no stops": [re.sub("[.,?!]", "", text) for text in padded],
    }
    print(
        f"Threats caught, of {sum(is_threat)}, with {_ROUTINE_RAISED:.0%} of routine calls raised"
    )
    print(f"{'':38}", *(f"{form:>12}" for form in forms))
    for name, design in _designs(Encoder(folder)).items():
        scores = [np.array([design(tidy(text)) for text in texts]) for texts in forms.values()]
        print(f"{name:38}", *(f"{_caught(each, is_threat):12.1%}" for each in scores))
