"""`tocsin transfer` and `tocsin accept`."""

from typing import Annotated

import typer

from tocsin_cli.commands.incidents import IncidentName, change_incident
from tocsin_cli.link import linked, user
from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail
from tocsin_common.events import transfers
from tocsin_common.events.assignments import AcceptIncident, TransferToColleague
from tocsin_common.events.commands import Command
from tocsin_common.model import ServiceName

Reason = Annotated[str, typer.Option("--reason", help="Why, for the timeline.")]


def transfer(
    incident: IncidentName,
    to: Annotated[str | None, typer.Option(help="A colleague's id.")] = None,
    service: Annotated[ServiceName | None, typer.Option(help="Move only this service.")] = None,
    holder: Annotated[
        str | None, typer.Option("--from", help="Move only what this dispatcher holds.")
    ] = None,
    centre: Annotated[str | None, typer.Option("--to-centre", help="Another centre's id.")] = None,
    withdraw: Annotated[bool, typer.Option("--withdraw", help="Take an offer back.")] = False,
    decline: Annotated[
        bool, typer.Option("--decline", help="Turn down another centre's offer.")
    ] = False,
    reason: Reason = "",
    as_json: JsonFlag = False,
) -> None:
    """Transfer an incident to a colleague or another centre, or withdraw or decline an offer."""
    if [bool(to), bool(centre), withdraw, decline].count(True) != 1:
        fail("give one of --to, --to-centre, --withdraw and --decline", WRONG_USAGE)
    if (service or holder) and not to:
        fail("--service and --from go with --to: a centre takes the whole incident", WRONG_USAGE)
    if decline and not reason.strip():
        fail("--decline needs a --reason for the other centre", WRONG_USAGE)

    def command(id: str) -> Command:
        if to:
            return TransferToColleague(
                incident=id,
                to=to,
                service=service,
                holder=holder,
                supervisor=True,
                by=user(),
                why=reason,
            )
        if centre:
            return transfers.TransferToCentre(incident=id, to=centre, by=user(), why=reason)
        kind = transfers.WithdrawTransfer if withdraw else transfers.DeclineTransfer
        return kind(incident=id, by=user(), why=reason)

    outcome = "is no longer on offer" if withdraw else "is declined"
    if to:
        outcome = f"is transferred to {to}"
    elif centre:
        outcome = f"is offered to {centre}, and stays here until they accept"
    change_incident(incident, command, outcome, as_json)


def accept(
    incident: IncidentName,
    dispatcher: Annotated[
        str | None, typer.Argument(help="Who accepts it, where several hold it.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Accept an assignment, and with it another centre's transfer if the incident is one."""
    view = linked(lambda link: link.incident(incident))
    id, holders = view["id"], sorted(set(view["dispatchers"].values()))
    who = dispatcher or (holders[0] if len(holders) == 1 else None)
    last: Command
    if any(flag["code"] == transfers.RECEIVED for flag in view["flags"]):
        last = transfers.AcceptTransfer(incident=id, by=user())
        outcome = f"is taken over from {view['transferred_from']}"
        if who:
            first = AcceptIncident(incident=id, dispatcher=who, by=user())
            linked(lambda link: link.command(view["centre"], first))
    elif who:
        last = AcceptIncident(incident=id, dispatcher=who, by=user())
        outcome = f"is accepted by {who}"
    elif holders:
        fail(f"name the dispatcher who accepts: {' or '.join(holders)}", WRONG_USAGE)
    else:
        fail(f"{id} is with no dispatcher; see `tocsin duty`")
    change_incident(id, lambda _: last, outcome, as_json)
