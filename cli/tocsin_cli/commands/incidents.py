"""`tocsin incidents` and `timeline`, and the commands that change an incident."""

from collections.abc import Callable
from typing import Annotated

import typer

from tocsin_cli.link import Link, linked, user
from tocsin_cli.output import JsonFlag, print_json, print_rows, say
from tocsin_common.events.commands import Command
from tocsin_common.events.incidents import CloseIncident, MergeIncident, SplitAlarm
from tocsin_console.model.incidents import View, find_incident, list_incidents, timeline_of

_NAMED = "Its id, its number, or the id of one of its alarms."
IncidentName = Annotated[str, typer.Argument(metavar="INCIDENT", help=_NAMED)]


def incidents(
    only_open: Annotated[bool, typer.Option("--open", help="Only the open ones.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """List the incidents, oldest first."""

    async def fetch(link: Link) -> list[View]:
        return [each async for each in list_incidents(await link.db(), only_open)]

    views = linked(fetch)
    columns = ("id", "status", "urgency", "keywords", "alarms", "dispatchers", "flags", "summary")
    rows = views if as_json else map(_brief, views)
    print_rows(rows, columns, as_json, "There is no such incident yet.")


def _brief(view: View) -> View:
    flags = [flag["code"] for flag in view["flags"]]
    if view["alarm_status"] != "actual":
        flags.insert(0, view["alarm_status"])
    held = {name: view["dispatchers"].get(name, "NOBODY") for name in view["services"]}
    return view | {"alarms": len(view["alarms"]), "flags": flags, "dispatchers": held}


def timeline(incident: IncidentName, as_json: JsonFlag = False) -> None:
    """Show an incident's events in order, each with its reason."""

    async def fetch(link: Link) -> list[View]:
        return await timeline_of(await link.db(), (await link.incident(incident))["id"])

    entries = linked(fetch)
    if not as_json:
        entries = [each | {"at": f"{each['at'].astimezone():%F %T}"} for each in entries]
    print_rows(entries, ("at", "type", "why"), as_json, "It has no events yet.")


def close(incident: IncidentName, as_json: JsonFlag = False) -> None:
    """Close an incident."""
    change_incident(
        incident, lambda id: CloseIncident(incident=id, by=user()), "is closed", as_json
    )


def merge(
    incident: IncidentName,
    into: Annotated[str, typer.Argument(help=f"The incident that stays. {_NAMED}")],
    as_json: JsonFlag = False,
) -> None:
    """Merge an incident, with all its alarms, into another."""
    kept = linked(lambda link: link.incident(into))["id"]
    change_incident(
        incident,
        lambda id: MergeIncident(incident=id, into=kept, by=user()),
        f"is merged into {kept}",
        as_json,
    )


def split(
    incident: IncidentName,
    alarm: Annotated[str, typer.Argument(help="The sender's id of the alarm.")],
    as_json: JsonFlag = False,
) -> None:
    """Take an alarm out of an incident, into a new one."""
    change_incident(
        incident,
        lambda id: SplitAlarm(incident=id, alarm=alarm, by=user()),
        f"now holds alarm {alarm}",
        as_json,
    )


def change_incident(
    name: str, command: Callable[[str], Command], outcome: str, as_json: bool
) -> View:
    async def send(link: Link) -> View:
        before = await link.incident(name)
        decision = await link.command(before["centre"], command(before["id"]))
        changed = decision.result.get("incident", before["id"])
        return await find_incident(await link.db(), str(changed))

    view = linked(send)
    if as_json:
        print_json(view)
    else:
        say(f"{view['id']} {outcome}.")
    return view
