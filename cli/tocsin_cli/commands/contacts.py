"""`tocsin contacts`: who would be called for a need, in which order."""

from pathlib import Path
from typing import Annotated

import typer

from tocsin_cli.output import WRONG_USAGE, CentreFile, JsonFlag, fail, print_rows, say
from tocsin_common.centre import CentreFileError, load_centres
from tocsin_common.centre.directory import Sensitivity
from tocsin_common.clock import wall_clock
from tocsin_language.directory import Directory
from tocsin_language.directory.answers import answer, read_time


def contacts(
    query: Annotated[str, typer.Argument(help="Who is needed and where, in plain words.")],
    at: Annotated[
        str | None, typer.Option(metavar="TIME", help="With no offset, it is the centre's time.")
    ] = None,
    explain: Annotated[bool, typer.Option("--explain", help="Add the entries left out.")] = False,
    sensitivity: Annotated[
        Sensitivity, typer.Option(help="What an entry must be cleared for.")
    ] = "unclassified",
    live: Annotated[bool, typer.Option("--live", help="Ask the running directory.")] = False,
    centre: CentreFile = None,
    as_json: JsonFlag = False,
) -> None:
    """Rank the directory for a query, the best first. Nobody is called."""
    if not query.strip():
        fail('say who is needed, such as "gas technician in 22222"', WRONG_USAGE)
    try:
        directory = _running(centre) if live else _filed(centre)
        when = read_time(at, directory, wall_clock())
    except (CentreFileError, ValueError) as error:
        fail(str(error), WRONG_USAGE)
    rows = answer(directory, query, when, explain, sensitivity)
    columns = ("id", "role", "chain", *(("left_out", "reason") if explain else ()))
    nobody = "Nobody fits at that place and time; --explain says why."
    print_rows(rows, columns, as_json, nobody)
    if as_json and not rows:
        say(nobody)


def _filed(file: Path | None) -> Directory:
    (centre,) = load_centres([file] if file else []).values()
    return Directory.of(centre)


def _running(file: Path | None) -> Directory:
    # The link is slow to import, and most queries need none.
    from tocsin_cli.commands.directory import chosen_centre
    from tocsin_cli.link import Link, linked
    from tocsin_console.model.directory import directory_of

    async def work(link: Link) -> Directory:
        centre = chosen_centre(link, str(file) if file else None)
        return await directory_of(await link.db(), centre)

    return linked(work)
