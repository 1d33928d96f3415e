"""`tocsin unmerge` and `move-line`: putting right what went to the wrong incident."""

from typing import Annotated

import typer

from tocsin_cli.commands.corrections import Why
from tocsin_cli.commands.incidents import IncidentName, change_incident
from tocsin_cli.link import linked, user
from tocsin_cli.output import JsonFlag
from tocsin_common.events.incidents import MoveMessage, UnmergeIncident


def unmerge(
    incident: Annotated[str, typer.Argument(help="The id or number of the one that was merged.")],
    why: Why = "",
    as_json: JsonFlag = False,
) -> None:
    """Undo a merge: the incident opens again, with its alarms, log and units."""
    change_incident(
        incident,
        lambda id: UnmergeIncident(incident=id, by=user(), why=why),
        "is open again",
        as_json,
    )


def move_line(
    incident: IncidentName,
    message: Annotated[str, typer.Argument(help="The message's id.")],
    to: Annotated[str, typer.Argument(help="The incident that it belongs to.")],
    why: Why = "",
    as_json: JsonFlag = False,
) -> None:
    """Move a line of an incident's log to another incident."""
    target = linked(lambda link: link.incident(to))["id"]
    change_incident(
        incident,
        lambda id: MoveMessage(incident=id, message=message, to=target, by=user(), why=why),
        f"now has message {message}",
        as_json,
    )
