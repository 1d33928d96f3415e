"""`tocsin learn`: urgencies and services from a centre's own past calls. It needs no stack."""

import shutil
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Annotated

import typer

from tocsin_cli.inputs import Reading, opened, reading_flags
from tocsin_cli.output import REFUSED, WRONG_USAGE, JsonFlag, fail, plain, print_json, say
from tocsin_cli.past_calls import History, PriorityColumn, ServiceColumn, read_history, value_key
from tocsin_common.centre import Centre, CentreFileError
from tocsin_language.learning import training
from tocsin_language.learning.scale import scale_of
from tocsin_language.learning.training import LEAST_CALLS, PastCall
from tocsin_language.learning.trial import Ranking, Score, Trial, split
from tocsin_language.learning.writing import as_yaml

_MOST_NAMED = 20
_FEW_HELD_OUT = 100
_OWN_URGENCY = PriorityColumn("urgency", ("5", "4", "3", "2", "1"))
_CORRECTED = {f"corrected to {level}": level for level in (5, 4, 3, 2, 1)}

Figures = dict[str, dict[str, float]]


@reading_flags
def learn(
    log: Annotated[str, typer.Argument(metavar="LOG", help="Past calls, or - for standard input.")],
    reading: Reading,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The YAML file to write.")],
    urgency: Annotated[
        str | None,
        typer.Option(metavar="COLUMN=HIGHEST,…,LOWEST", help="The priorities, and their column."),
    ] = None,
    services: Annotated[
        str | None,
        typer.Option(metavar="COLUMN[=THEIRS:SERVICE,…]", help="The column of services."),
    ] = None,
    corrections: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="More calls, from `tocsin corrections --training`."),
    ] = None,
    hold_out: Annotated[
        float, typer.Option(min=0, max=0.9, metavar="SHARE", help="The part to measure on.")
    ] = 0.25,
    as_json: JsonFlag = False,
) -> None:
    """Learn urgencies and services from a past log, and measure them on a held-out part."""
    if urgency is None and services is None:
        fail("give --urgency COLUMN=HIGHEST,…,LOWEST, or --services COLUMN, or both", WRONG_USAGE)
    column = None if urgency is None else PriorityColumn.of(urgency)
    desks = None if services is None else ServiceColumn.of(services)
    _check_out(out, [log, corrections, reading.centre, reading.call_types])
    try:
        centre = reading.load_centre()
    except CentreFileError as error:
        fail(str(error), WRONG_USAGE)
    with opened(log) as given:
        history = read_history(given, reading, centre, column, desks)
    _tell_left_out(history, given.name)
    if column and all(call.priority is None for call in history.calls):
        fail(f"no row of {given.name} has a priority that --urgency lists; nothing is written")
    if desks and not any(call.services for call in history.calls) and not column:
        fail("no row names a service; say what they mean, as in --services agency=PD:police")
    corrected = _corrections(corrections, centre) if corrections else History()
    order = column.priorities if column else ()
    scale = _scale(column, history.calls, reading.stated_priorities()) if column else {}
    used = {call.priority for call in corrected.calls}
    scale |= {name: level for name, level in _CORRECTED.items() if name in used}

    trial, parts = Trial(centre.vocabulary), split(history.calls, hold_out)
    tried = training.learn(parts.learnt_from, scale, trial.rules)
    by_rules = trial.score(parts.held_out, order)
    figures = _figures(by_rules, trial.score(parts.held_out, order, tried))
    learned = training.learn([*history.calls, *corrected.calls], scale, trial.rules)
    if not (learned.types or learned.words):
        fail(f"too few calls to learn from: no wording or word is in {LEAST_CALLS} of them")

    count = len(history.calls) + len(corrected.calls)
    lines = [f"Learnt from {count:,} calls of {given.name}."]
    if figures:
        which = "the latest" if parts.by_time else "a random"
        lines.append(f"Measured on {which} {len(parts.held_out):,}, after learning from the rest:")
        lines += _in_words(figures)
    _write(out, as_yaml(learned, lines))
    _tell_doubts(figures, len(parts.held_out))
    if as_json:
        print_json(
            {"out": out, "rows": history.rows, "calls": count, "rejected": len(history.rejected)}
            | {"priorities": scale, "types": len(learned.types), "words": len(learned.words)}
            | {"unlisted_priorities": history.unlisted_priorities}
            | {"unlisted_services": history.unlisted_services}
            | {"held_out": len(parts.held_out), "by_time": parts.by_time, "accuracy": figures}
        )
    else:
        if scale:
            lines.insert(1, f"Priorities as urgencies: {plain(scale)}. --priority overrides.")
        lines.append(
            f"Wrote {len(learned.types):,} types and {len(learned.words):,} words to {out}."
        )
        print(plain("\n".join(lines)))
        say(f"To use it, put this in the centre file: vocabulary: {{learned: {out.name}}}")
    if history.rejected or corrected.rejected:
        raise typer.Exit(REFUSED)


def _corrections(file: str, centre: Centre) -> History:
    with opened(file) as given:
        found = read_history(given, Reading(), centre, _OWN_URGENCY, ServiceColumn("services"))
    # A dispatcher often corrects only one of the two.
    del found.unlisted_priorities[""], found.unlisted_services[""]
    _tell_left_out(found, given.name)
    found.calls = [
        call._replace(priority=call.priority and f"corrected to {call.priority}")
        for call in found.calls
    ]
    return found


def _scale(
    column: PriorityColumn, calls: Sequence[PastCall], stated: Mapping[str, int]
) -> dict[str, int]:
    order = column.priorities
    if column.name.lower() == "urgency" and order == tuple(
        each for each in _OWN_URGENCY.priorities if each in order
    ):
        scale = {each: int(each) for each in order}
    else:
        scale = scale_of(order, Counter(call.priority or "" for call in calls))
    listed = {value_key(each): each for each in order}
    for theirs, ours in stated.items():
        if value_key(theirs) not in listed:
            fail(f"--priority names {theirs!r}, which --urgency does not list", WRONG_USAGE)
        scale[listed[value_key(theirs)]] = ours
    if list(scale.values()) != sorted(scale.values(), reverse=True):
        fail(f"--priority goes against the order of --urgency: {plain(scale)}", WRONG_USAGE)
    return scale


def _figures(rules: Score, learnt: Score) -> Figures:
    """Shares from 0 to 1, by what was measured. A tie is not right."""

    def ranked(before: Ranking, after: Ranking) -> dict[str, float]:
        counts = {"rules": before.right, "learned": after.right}
        counts |= {"rules_tied": before.tied, "learned_tied": after.tied}
        return {name: round(count / after.pairs, 4) for name, count in counts.items()}

    figures: Figures = {}
    if pairs := list(learnt.rankings):
        ends = pairs[0][0], pairs[-1][1]
        figures[f"priority {ends[0]} ranked above {ends[1]}"] = ranked(
            rules.rankings[ends], learnt.rankings[ends]
        )
    if len(pairs) > 1:
        figures["any priority ranked above a lower"] = ranked(rules.overall, learnt.overall)
    if count := learnt.with_services:
        figures["leading service right"] = {
            "rules": round(rules.right_services / count, 4),
            "learned": round(learnt.right_services / count, 4),
        }
    return figures


def _in_words(figures: Figures) -> Iterator[str]:
    for name, shares in figures.items():
        before, after = (
            f"{shares[side]:.1%}"
            + (f" ({shares[f'{side}_tied']:.1%} tied)" if f"{side}_tied" in shares else "")
            for side in ("rules", "learned")
        )
        yield f"  {name}: {after} with learning, {before} by the rules alone"


def _tell_doubts(figures: Figures, held_out: int) -> None:
    if not figures:
        say("Too few calls are held out to measure its accuracy.", "yellow")
    elif held_out < _FEW_HELD_OUT:
        say(f"Only {held_out} calls are held out, so the figures are rough.", "yellow")
    for name, shares in figures.items():
        if shares["learned"] < shares["rules"]:
            say(f"The rules alone do better at: {name}.", "yellow")
    ends = next(iter(figures.values()), {})
    if ends.get("learned_tied", 0) > 0.5:
        say("The type and text say little of the priority. --map can name other columns.", "yellow")
    if "rules_tied" in ends and 1 - ends["rules"] - ends["rules_tied"] > 2 * ends["rules"] + 0.1:
        say("The rules mostly rank these the other way. Is the highest listed first?", "yellow")


def _tell_left_out(history: History, file: str) -> None:
    for number, reason in history.rejected[:_MOST_NAMED]:
        say(f"row {number} is rejected: {reason}", "red")
    if history.rejected:
        say(f"Rows of {file} rejected: {len(history.rejected):,} of {history.rows:,}.")
    if history.drills:
        say(f"Rows left out as drills or tests: {history.drills:,}.")
    for what, values in (
        ("priority is not in the list", history.unlisted_priorities),
        ("service is not known", history.unlisted_services),
    ):
        if values:
            most = values.most_common(_MOST_NAMED)
            named = [f"{repr(value) if value else 'empty'} ({count:,})" for value, count in most]
            if len(values) > len(most):
                named.append(f"and {len(values) - len(most):,} more")
            say(f"Rows whose {what}: {values.total():,}: {', '.join(named)}.", "yellow")


def _check_out(out: Path, inputs: Sequence[str | Path | None]) -> None:
    if out.is_dir() or not out.parent.is_dir():
        fail(f"--out {out}: give a file in a folder that exists", WRONG_USAGE)
    if any(each and Path(each).resolve() == out.resolve() for each in inputs):
        fail(f"--out {out} is a file that is being read; give another", WRONG_USAGE)


def _write(out: Path, text: str) -> None:
    """Whole or not at all. A file that it replaces may hold a person's edits, and is kept."""
    content, draft = text.encode(), out.with_name(f".{out.name}.new")
    try:
        if out.exists() and not out.is_file():
            out.write_bytes(content)
            return
        draft.write_bytes(content)
        if out.exists() and out.read_bytes() not in (content, b""):
            kept = shutil.copy(out, out.with_name(f"{out.name}.previous"))
            say(f"The earlier file is kept as {kept}.")
        draft.replace(out)
    except OSError as error:
        fail(f"cannot write {out}: {error.strerror}", WRONG_USAGE)
