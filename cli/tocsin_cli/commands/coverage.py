"""`tocsin coverage`: which areas the free units reach in time."""

import shlex

from tocsin_cli.commands.directory import Which, chosen_centre
from tocsin_cli.link import Link, linked
from tocsin_cli.ordering import whole_roster
from tocsin_cli.output import JsonFlag, print_rows, say
from tocsin_common.clock import wall_clock
from tocsin_console.model.operations.coverage import Coverage, CoverageWatch


def coverage(centre: Which = None, as_json: JsonFlag = False) -> None:
    """List how much of each area the free units reach in time, and the move-ups that would help."""

    async def work(link: Link) -> Coverage:
        await whole_roster(link, "unit")  # A stack that has just started may not have it yet.
        watch = CoverageWatch(chosen_centre(link, centre))
        return await watch.coverage(await link.db(), wall_clock())

    found = linked(work)
    rows = [
        {"type": each.type, "within_s": round(each.within_s), "area": area.name}
        | area.model_dump(include={"percent", "usual_percent", "covered"})
        | {"move_up": None if area.covered else each.move_up}
        for each in found.types
        for area in each.areas
    ]
    nothing = "No unit is of a type that is watched: see `coverage.within`."
    if found.basis == "no-areas":
        nothing = "The centre's map has no response areas."
    columns = ("type", "within_s", "area", "percent", "usual_percent", "covered")
    print_rows(rows, columns, as_json, nothing)
    for move in (each.move_up for each in found.types if each.move_up):
        words = ["return", move.unit] if move.is_home else ["move-up", move.unit, move.station]
        say(f"tocsin unit {shlex.join(words)}: it {move.why}", "yellow")
