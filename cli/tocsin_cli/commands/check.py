"""`tocsin check`: what is wrong with a centre file, and what looks unmeant."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from tocsin_cli.maps import describe, import_map, map_cautions, summary
from tocsin_cli.output import REFUSED, WRONG_USAGE, JsonFlag, plain, print_json, say
from tocsin_common.centre import Centre, CentreFileError, cautions
from tocsin_common.centre.faults import Fault, suggest
from tocsin_common.centre.loading import read_centre
from tocsin_language import Language
from tocsin_language.alarms.cautions import vocabulary_mistakes
from tocsin_language.learning.cautions import idle_lessons
from tocsin_language.meaning.cautions import example_mistakes
from tocsin_language.questions.cautions import question_mistakes
from tocsin_map.area_cautions import unknown_areas, unknown_units_and_stations
from tocsin_map.store import MapState
from tocsin_warning.wording.cautions import doubtful_wording


def unknown_keywords(centre: Centre) -> Iterator[cautions.Caution]:
    known = sorted(Language(centre).keywords)
    uses: list[cautions.Caution] = [
        *((("notify", index, "when"), rule.when) for index, rule in enumerate(centre.notify)),
        *((("dedup", "keywords", keyword), keyword) for keyword in centre.dedup.keywords),
        *(
            (("run_cards", index, "keywords"), keyword)
            for index, card in enumerate(centre.run_cards)
            for keyword in card.keywords
        ),
    ]
    for key, keyword in uses:
        if keyword not in known:
            mend = suggest(keyword, known, "add it under vocabulary")
            yield key, f"the vocabulary has no keyword {keyword!r}, so this never applies; {mend}"


CHECKS: tuple[cautions.Check, ...] = (
    *cautions.CHECKS,
    unknown_keywords,
    unknown_areas,
    unknown_units_and_stations,
    vocabulary_mistakes,
    example_mistakes,
    question_mistakes,
    idle_lessons,
    doubtful_wording,
)


def check(
    file: Annotated[Path, typer.Argument(help="A centre file.", readable=False)],
    as_json: JsonFlag = False,
) -> None:
    """Check a centre file and its map. Each fault and warning names its line and the mend."""
    try:
        centre, source = read_centre(file)
    except CentreFileError as error:
        _report(file, None, list(error.faults), [], MapState(), as_json)
        raise typer.Exit(WRONG_USAGE if error.unreadable else REFUSED) from None
    state = import_map(centre)
    faults = [source.fault(("map", *fault.key), fault.message) for fault in state.faults]
    warnings = [source.fault(*caution) for each in CHECKS for caution in each(centre)]
    if state.map and not faults:
        warnings += (source.fault(*caution) for caution in map_cautions(state.map.report))
    _report(file, centre, faults, sorted(warnings, key=lambda each: each.line or 0), state, as_json)
    if faults:
        raise typer.Exit(REFUSED)


def _report(
    file: Path,
    centre: Centre | None,
    faults: list[Fault],
    warnings: list[Fault],
    state: MapState,
    as_json: bool,
) -> None:
    if as_json:
        verdict = {"file": file, "ok": not faults, "centre": centre and centre.id}
        print_json(verdict | {"faults": faults, "warnings": warnings, "map": summary(state)})
        return
    if not faults:
        for line in describe(state):
            print(plain(line), flush=True)
    for fault in faults:
        say(str(fault), "red")
    for warning in warnings:
        say(f"{warning} (warning)", "yellow")
    if state.faults:
        say(
            "The last good map stays in use." if state.map else "There is no good map to use.",
            "red",
        )
    elif centre is not None:
        lists = {name: value for name, value in centre if isinstance(value, tuple) and value}
        counts = "".join(
            f", {name}: {len(items)}" for name, items in lists.items() if not name.endswith("_file")
        )
        print(plain(f"{file} is fine (centre: {centre.id}{counts}, warnings: {len(warnings)})"))
