"""`tocsin road`: closing a road for everyone, for a time."""

from typing import Annotated

import typer

from tocsin_cli.commands.directory import Which, chosen_centre
from tocsin_cli.link import Link, linked
from tocsin_cli.ordering import give
from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail, print_json, print_rows, say
from tocsin_common.centre.section import parse_duration
from tocsin_common.clock import wall_clock
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.roads import CloseRoad, ReopenRoad
from tocsin_common.travel import Closure
from tocsin_console.model.operations.closures import closures_in_force

road = typer.Typer(no_args_is_help=True, help="Close and reopen roads.")

Why = Annotated[str, typer.Option(help="A reason, which crews see too.", show_default=False)]


@road.command()
def close(
    *,
    name: Annotated[str | None, typer.Argument(metavar="ROAD", help="As the map has it.")] = None,
    lasts: Annotated[str, typer.Option("--for", metavar="TIME", help="Such as 90m or 3d.")],
    between: Annotated[
        tuple[str, str] | None,
        typer.Option(metavar="STREET STREET", help="Without them, the whole road is closed."),
    ] = None,
    at: Annotated[
        list[str] | None,
        typer.Option(metavar="LAT,LON", help="Instead of a name: the stretch here. Repeatable."),
    ] = None,
    why: Why = "",
    centre: Which = None,
    as_json: JsonFlag = False,
) -> None:
    """Close a road, or change the end of its closure."""
    try:
        duration = parse_duration(lasts)
    except ValueError as error:
        fail(f"--for: {error}", WRONG_USAGE)
    if any(each.count(",") != 1 for each in at or ()):
        fail("--at: write a position as 38.88,-77.1", WRONG_USAGE)
    part = {"road": name, "between": between, "at": [each.split(",") for each in at or ()]}

    async def work(link: Link) -> CommandDecided:
        id = chosen_centre(link, centre).id
        return await give(link, id, CloseRoad, part=part, until=wall_clock() + duration, why=why)

    _show(linked(work), f"is closed for {lasts}", as_json)


@road.command()
def reopen(
    closure: Annotated[str, typer.Argument(help="Its id, from `tocsin road list`.")],
    why: Why = "",
    centre: Which = None,
    as_json: JsonFlag = False,
) -> None:
    """End a closure before its time."""

    async def work(link: Link) -> CommandDecided:
        id = chosen_centre(link, centre).id
        return await give(link, id, ReopenRoad, closure=closure, why=why)

    _show(linked(work), "is open again", as_json)


@road.command("list")
def list_closures(centre: Which = None, as_json: JsonFlag = False) -> None:
    """List the roads that are closed."""

    async def work(link: Link) -> list[Closure]:
        return await closures_in_force(
            await link.db(), chosen_centre(link, centre).id, wall_clock()
        )

    rows = (each.model_dump(mode="json") for each in linked(work))
    print_rows(rows, ("id", "road", "until", "why", "by"), as_json, "No road is closed.")


def _show(decision: CommandDecided, news: str, as_json: bool) -> None:
    closure = decision.result["closure"]
    assert isinstance(closure, dict)
    if as_json:
        print_json(closure)
    else:
        say(f"{closure['road']} {news} ({closure['id']}).")
