"""`tocsin radio` shows the queues, `channel` gives an order, and `answered` marks a request."""

import asyncio
from contextlib import suppress
from typing import Annotated

import typer
from rich.live import Live
from rich.table import Table

from tocsin_cli.commands.incidents import IncidentName
from tocsin_cli.link import Link, linked, user
from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail, out, plain, print_json, print_rows, say
from tocsin_common.centre import Centre
from tocsin_common.clock import wall_clock
from tocsin_common.events.radio import MarkAnswered, OrderChannel
from tocsin_common.radio_talk import ChannelOrder
from tocsin_console.model.incidents import View
from tocsin_console.model.radio import radio_channels

_REFRESH_S = 0.5
_SHOWN = 3
_COLUMNS = ("centre", "channel", "uses", "incidents", "depth", "longest_wait_s")


def radio(
    once: Annotated[bool, typer.Option("--once", help="Print the queues and end.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Show each radio channel's queue: live in a terminal, else once."""
    if out.is_terminal and not (once or as_json):
        with suppress(KeyboardInterrupt):
            linked(_watch)
        return
    views = linked(lambda link: _views(link, list(link.centres().values())))
    rows = views if as_json else map(_brief, views)
    print_rows(rows, (*_COLUMNS, "unanswered", "on_air"), as_json, "There is no centre.")


def channel(
    incident: IncidentName,
    number: Annotated[int | None, typer.Argument(help="An operations channel.")] = None,
    function: Annotated[
        str | None, typer.Option("--for", help="A function, such as staging.")
    ] = None,
    police: Annotated[
        bool | None,
        typer.Option("--join-police/--part-police", help="Join police traffic to operations."),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Name an incident's radio channel, or join the police channel to it."""
    if (number is None) == (police is None) or (function is not None and number is None):
        fail("give a channel's number, or else --join-police or --part-police", WRONG_USAGE)
    if function is not None and not 0 < len(function.strip()) <= len(function) <= 40:
        fail("--for takes a name of 1 to 40 characters", WRONG_USAGE)
    if police is None:
        action = "function" if function else "operations"
        order = ChannelOrder.model_validate(
            {"action": action, "channel": number, "function": function}
        )
    else:
        order = ChannelOrder(action="join-police" if police else "part-police")

    async def work(link: Link) -> View:
        view = await link.incident(incident)
        await link.command(
            view["centre"], OrderChannel(incident=view["id"], order=order, by=user())
        )
        return {"incident": view["id"], **order.model_dump()}

    given = linked(work)
    if as_json:
        print_json(given)
    else:
        say(f"The order for {given['incident']} is in force.")


def answered(
    incident: IncidentName,
    message: Annotated[str, typer.Argument(help="The line's id, as `tocsin timeline` gives it.")],
    undo: Annotated[bool, typer.Option("--not", help="It is not answered after all.")] = False,
    why: Annotated[str, typer.Option(help="For the timeline.")] = "",
    as_json: JsonFlag = False,
) -> None:
    """Mark a request or notification as answered, or as not answered."""

    async def work(link: Link) -> View:
        view = await link.incident(incident)
        mark = {"incident": view["id"], "message": message, "answered": not undo}
        await link.command(view["centre"], MarkAnswered(**mark, by=user(), why=why))
        return mark

    given = linked(work)
    if as_json:
        print_json(given)
    else:
        say(f"{message} is marked {'not ' if undo else ''}answered.")


async def _views(link: Link, centres: list[Centre]) -> list[View]:
    db, now = await link.db(), wall_clock()
    return [view for centre in centres for view in await radio_channels(db, centre, now)]


async def _watch(link: Link) -> None:
    centres = list(link.centres().values())
    with Live(board(await _views(link, centres)), console=out, auto_refresh=False) as live:
        while True:
            live.update(board(await _views(link, centres)), refresh=True)
            await asyncio.sleep(_REFRESH_S)


def _brief(view: View) -> View:
    return view | {
        "unanswered": len(view["unanswered"]),
        "on_air": (view["on_air"] or {}).get("text"),
    }


def board(views: list[View]) -> Table:
    """The live view: a line for each channel, and under it the first messages that wait."""
    table = Table(box=None, pad_edge=False, expand=True, caption="Ctrl-C ends this.")
    for heading in ("channel", "incidents", "waiting"):
        table.add_column(heading, max_width=28)
    table.add_column("on the air, then in the queue", no_wrap=True, ratio=1)
    several = len({view["centre"] for view in views}) > 1
    for view in views:
        name = f"{view['centre'] if several else ''} {view['channel']} {plain(view['uses'])}"
        waiting = f"{view['depth']}, {view['longest_wait_s']:.0f} s" if view["depth"] else ""
        on_air = view["on_air"]["text"] if view["on_air"] else ""
        cells = map(_line, (name, view["incidents"], waiting, on_air))
        table.add_row(*cells, style="bold" if on_air else None)
        for each in view["unanswered"][:_SHOWN]:
            table.add_row(
                "", _line(each["incident"]), "NO ANSWER", _line(each["text"]), style="red"
            )
        for each in view["waiting"][:_SHOWN]:
            text = f"({each['criticality']}) {each['text'] or each['message']}"
            style = "red" if each["criticality"] == 5 else "dim"
            wait = f"{each['wait_s']:.0f} s"
            table.add_row("", _line(each["incident"]), wait, _line(text), style=style)
    return table


def _line(value: object) -> str:
    return " ".join(plain(value).split())
