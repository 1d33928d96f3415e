"""What a backtest found, as lines of text."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from tocsin_cli.backtest.replay import Replay
from tocsin_dedup.limits import figure

_KEYWORDS_SHOWN = 12


def summary(replay: Replay) -> Iterator[str]:
    sections = [_totals(replay), _types(replay), _loads(replay)]
    if len(replay.trials) > 1 or replay.marks:
        sections.append(_comparison(replay))
    for number, section in enumerate(sections):
        yield from ["", *section] if number else section


def cautions(replay: Replay) -> Iterator[str]:
    """Whatever makes the figures mean less than they seem to."""
    log, census = replay.log, replay.census
    for row, reason in log.first_errors:
        yield f"Row {row} was rejected: {reason}"
    if more := log.rejected - len(log.first_errors):
        yield f"{more:,} more were rejected; --json gives each reason."
    if untimed := census.flags["no-time"]:
        yield (
            f"Calls with no usable time: {untimed:,}. Each stands alone and is never merged."
            " If the log has times, name their column with --map at=COLUMN."
        )
    if stragglers := replay.spool.count_stragglers():
        yield (
            f"Rows that repeat the id of a call over a day older: {stragglers:,}. They count as"
            " that call. If they are other calls, name a unique column with --map id=COLUMN."
        )
    widest = max(replay.trials, key=lambda trial: trial.longest_window - trial.idle)
    if widest.idle < widest.longest_window:
        yield (
            f"--idle {spelt(widest.idle)} closes incidents before their merge window of up to"
            f" {spelt(widest.longest_window)} ends, so there may be fewer merges."
        )
    if replay.marks and not census.marked:
        yield f"No row is marked as a duplicate in the column {replay.marks.column}."
    if unassigned := replay.staffing.unassigned:
        yield f"Incidents with no dispatcher, since the centre has nobody on duty: {unassigned:,}."


def spelt(duration: timedelta) -> str:
    """As a centre file would write it."""
    minutes, seconds = divmod(duration.total_seconds(), 60)
    parts = zip((*divmod(minutes, 60), seconds), "hms", strict=True)
    return "".join(f"{amount:g}{unit}" for amount, unit in parts if amount) or "0s"


def _totals(replay: Replay) -> Iterator[str]:
    log, census, trial = replay.log, replay.census, replay.trials[0]
    yield (
        f"Centre {replay.centre.id}: alarms merge within {figure(trial.rules.distance_m)} m and"
        f" {spelt(trial.rules.window)}; an incident closes after {spelt(trial.idle)} idle."
    )
    if census.first and census.last:
        yield f"Calls from {census.first.isoformat(' ')} to {census.last.isoformat(' ')}."
    counts = {
        "rows": log.rows,
        "rejected rows": log.rejected,
        "further rows of a call": log.rows - log.rejected - census.calls,
        "calls": census.calls,
        "incidents": trial.score.incidents,
        "merges": trial.score.merges,
        "near misses": trial.score.near_misses,
        "untyped": census.flags["untyped"],
    }
    if replay.model:
        counts["raised by the second reader"] = census.raised
    else:
        yield "The second reader did not run: these are the keyword rules' results alone."
    counts |= {f"flagged {code}": n for code, n in census.flags.most_common() if code != "untyped"}
    yield ""
    yield from _table([(name, f"{count:,}") for name, count in counts.items()])


def _types(replay: Replay) -> Iterator[str]:
    census = replay.census
    groups = {
        "Leading service": census.services.most_common(),
        "Commonest types": census.keywords.most_common(_KEYWORDS_SHOWN),
        "Urgency": [(str(level), n) for level, n in sorted(census.urgencies.items())],
    }
    lines = []
    for title, counts in groups.items():
        lines += [("", "", ""), (title, "calls", "share")]
        lines += [(name, f"{n:,}", _share(n, census.calls)) for name, n in counts]
    return _table(lines[1:])


def _loads(replay: Replay) -> Iterator[str]:
    census, seconds = replay.census, 0.0
    if census.first and census.last:
        seconds = (census.last - census.first + replay.trials[0].idle).total_seconds()
    lines = [("Dispatcher", "incidents", "mean load", "peak load")]
    for id, each in replay.staffing.workloads.items():
        mean = f"{each.load_seconds / seconds:,.1f}" if seconds else "-"
        lines.append((id, f"{each.incidents:,}", mean, f"{each.peak:,}"))
    return _table(lines)


def _comparison(replay: Replay) -> Iterator[str]:
    lines = [["Limits", "incidents", "merges", "near misses"]]
    if replay.marks:
        yield f"Calls marked as duplicates in {replay.marks.column}: {replay.census.marked:,}."
        lines[0] += ["marked merged", "yield", "marked merged or flagged"]
        lines[0] += ["either end merged", "or flagged"]
    for trial in replay.trials:
        score = trial.score
        line = [f"{figure(trial.rules.distance_m)} m, {spelt(trial.rules.window)}"]
        line += [f"{count:,}" for count in (score.incidents, score.merges, score.near_misses)]
        if replay.marks:
            merged, caught = score.marked_merged, score.marked_merged + score.marked_flagged
            line += [f"{merged:,}", _share(merged, score.merges), f"{caught:,}"]
            line += [f"{score.marked_linked:,}", f"{score.marked_caught:,}"]
        lines.append(line)
    yield from _table(lines)


def _share(part: int, whole: int) -> str:
    return f"{part / whole:.1%}" if whole else "-"


def _table(lines: Sequence[Sequence[str]]) -> Iterator[str]:
    """Never folded to a terminal's width, so that a figure stays on its line."""
    first, *widths = (max(map(len, column)) for column in zip(*lines, strict=True))
    for name, *cells in lines:
        yield "  ".join([name.ljust(first), *map(str.rjust, cells, widths)]).rstrip()
