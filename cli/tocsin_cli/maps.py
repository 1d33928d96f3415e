"""Importing a centre's map in front of a person, and telling what came of it."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

from tocsin_cli.output import err, plain, say
from tocsin_common.centre import Centre
from tocsin_common.centre.cautions import Caution
from tocsin_map.store import MapState, state_of

#: With more of the roads than this cut off, drive times cannot be trusted.
_MOST_CUT_OFF = 0.05


def import_map(centre: Centre, maps: Path | None = None) -> MapState:
    """Shows a progress bar, if the map has not been imported yet."""
    columns = (BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    bar = Progress(
        *columns, TextColumn("{task.description}", markup=False), console=err, transient=True
    )
    task = bar.add_task("")

    def show(doing: str, done: float) -> None:
        if err.is_terminal:
            bar.update(task, description=plain(doing), completed=100 * done)
            bar.start()
        else:
            say(f"Map of {centre.id}: {done:4.0%} {doing}")

    try:
        if centre.intake.addresses_file:
            from tocsin_map.finding.own_places import shared_table

            shared_table(centre, maps)
        return state_of(centre, show, maps=maps)
    finally:
        if bar.live.is_started:
            bar.stop()


def ready_map(centre: Centre, maps: Path | None = None) -> str | None:
    """For a command that goes on even with a faulty map. Says and returns what is wrong."""
    if trouble := import_map(centre, maps).trouble:
        say(f"The map of {centre.id} is at fault: {trouble}.", "yellow")
    return trouble


def summary(state: MapState) -> dict[str, Any] | None:
    """For `--json`. If `last_good` is true, it is of the map from before the fault."""
    if (file := state.map) is None:
        return None
    about = {"id": file.id, "file": file.path, "bytes": file.path.stat().st_size}
    return about | {"last_good": bool(state.faults), "bounds": file.bounds} | file.report


def map_cautions(report: Mapping[str, Any]) -> Iterator[Caution]:
    for each in report["files"]:
        key = ("map", each["key"], each["index"])
        yield from ((key, f"{each['file']}: {warning}") for warning in each["warnings"])
        if count := sum(rows["count"] for rows in each["skipped"].values() if rows["faulty"]):
            yield key, f"{each['file']}: {count:,} of its {each['rows']:,} rows cannot be used"
    if (roads := report["roads"]) and roads["cut_off_share"] > _MOST_CUT_OFF:
        share = f"{roads['cut_off_share']:.0%} of the roads are cut off from the rest"
        yield ("map",), f"{share}, so drive times there are guessed; add the roads that join them"


def describe(state: MapState) -> Iterator[str]:
    """What was read and skipped, in lines for a person."""
    if state.map is None:
        return
    report = state.map.report
    for each in report["files"]:
        yield from _describe_file(each)
    if roads := report["roads"]:
        yield from _describe_roads(roads)
    size = state.map.path.stat().st_size / 1e6
    yield f"map: {_counts(report['holds'])}; {size:.1f} MB in {state.map.path}"


def _counts(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{kind.replace('_', ' ')}: {n:,}" for kind, n in counts.items() if n)


def _describe_file(file: Mapping[str, Any]) -> Iterator[str]:
    layer = "" if file["layer"] in (None, Path(file["file"]).stem) else f"layer {file['layer']}"
    about = ", ".join(filter(None, (layer, file["crs"], f"{file['rows']:,} rows")))
    yield f"map.{file['key']}: {file['file']} ({about})"
    yield f"  read     {_counts(file['read'])}"
    if file["columns"]:
        yield "  columns  " + ", ".join(f"{key}: {each}" for key, each in file["columns"].items())
    for why, rows in file["skipped"].items():
        first = ", ".join(map(str, rows["rows"])) + (", …" * (rows["count"] > len(rows["rows"])))
        which = f"{'row' if file['layer'] else 'id'} {first}"
        yield f"  skipped  {rows['count']:,} because {why} ({which})"
    yield from (f"  note     {note}" for note in file["notes"])


def _describe_roads(roads: Mapping[str, Any]) -> Iterator[str]:
    yield (
        f"roads: {roads['km']:,.1f} km, of which {roads['cut_off_km']:,.1f} km "
        f"({roads['cut_off_share']:.1%}) are cut off from the rest"
    )
    for piece in roads["largest_cut_off"]:
        names = ", ".join(piece["streets"]) or "unnamed roads"
        yield f"  cut off  {piece['km']} km at {piece['lat']:.5f}, {piece['lon']:.5f}: {names}"
    if (more := roads["cut_off_pieces"] - len(roads["largest_cut_off"])) > 0:
        yield f"  cut off  {more:,} smaller pieces"
    if barred := roads["one_way_barred_km"]:
        yield f"  one-way  {barred} km more can be only entered or only left"
    joins = ("split_lines", "snapped_ends", "merged_duplicates", "bridges")
    if joined := _counts({key: roads[key] for key in joins}):
        yield f"  joining  {joined}"
