"""`tocsin waiting`, `way-out` and `no-more-units`: the calls for which no unit is free."""

from typing import Annotated

import typer

from tocsin_cli.link import Link, linked
from tocsin_cli.ordering import Why, at_scene
from tocsin_cli.output import JsonFlag, print_json, print_rows, say
from tocsin_common.events.negotiations import ChooseForShortage, NeedNoMore
from tocsin_console.model.operations.waiting import WaitingCall, waiting_calls

IncidentName = Annotated[str, typer.Argument(help="Its id or number.")]


def waiting(as_json: JsonFlag = False) -> None:
    """List the calls that wait for a unit, the first in line first."""

    async def fetch(link: Link) -> list[WaitingCall]:
        db = await link.db()
        return [each for id in link.centres() for each in await waiting_calls(db, id)]

    rows = (each.model_dump(mode="json") for each in linked(fetch))
    columns = ("place", "incident", "urgency", "lacking", "offered", "since", "summary")
    print_rows(rows, columns, as_json, "No call waits for a unit.")


def way_out(
    incident: IncidentName,
    way: Annotated[str, typer.Argument(help="As `tocsin propose` lists it.")],
    why: Why = "",
    as_json: JsonFlag = False,
) -> None:
    """Take one of the ways out of a proposal for which no unit is free."""
    scene = at_scene(incident, ChooseForShortage, way_out=way, why=why)
    if as_json:
        print_json(scene)
    else:
        lacking = scene.proposal and scene.proposal.state == "open" and scene.proposal.lacking
        has = ", ".join(each.id for each in scene.units) or "no unit"
        say(f"{scene.incident} has {has}" + (f", and lacks {lacking}." if lacking else "."))


def no_more_units(
    incident: IncidentName,
    why: Annotated[str, typer.Option(help="The reason, for the timeline.")],
    as_json: JsonFlag = False,
) -> None:
    """Do without what an incident's run cards still ask for."""
    scene = at_scene(incident, NeedNoMore, why=why)
    if as_json:
        print_json(scene.proposal)
    else:
        say(f"{scene.incident} needs no more units. `tocsin propose` asks for them again.")
