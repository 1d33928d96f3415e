"""`tocsin duty`: who is on duty, with what load, and signing on and off."""

from typing import Annotated, Literal

import typer

from tocsin_cli.link import Link, linked, user
from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail, print_rows
from tocsin_common.events.assignments import SetDuty
from tocsin_console.model.board import roster_of
from tocsin_console.model.incidents import View


def duty(
    dispatcher: Annotated[
        str | None, typer.Argument(help="A dispatcher's id, or CENTRE/ID where several share it.")
    ] = None,
    change: Annotated[Literal["on", "off"] | None, typer.Argument(help="Sign on or off.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """List the dispatchers with their loads, or sign one on or off."""

    async def work(link: Link) -> list[View]:
        rows = await _rosters(link)
        if dispatcher is not None:
            found = [
                row for row in rows if dispatcher in (row["id"], f"{row['centre']}/{row['id']}")
            ]
            if len(found) != 1:
                choices = ", ".join(f"{row['centre']}/{row['id']}" for row in found or rows)
                fail(
                    f"{dispatcher!r} names no single dispatcher; choose from {choices}", WRONG_USAGE
                )
            if change is None:
                return found
            command = SetDuty(dispatcher=found[0]["id"], on_duty=change == "on", by=user())
            await link.command(found[0]["centre"], command)
            return await _rosters(link)
        return rows

    columns = ("centre", "id", "services", "on_duty", "incidents", "load")
    print_rows(linked(work), columns, as_json, "The centre file names no dispatcher.")


async def _rosters(link: Link) -> list[View]:
    return [
        {"centre": centre.id, **row}
        for centre in link.centres().values()
        for row in await roster_of(await link.db(), centre)
    ]
