"""`tocsin units` and `dispatch`, and the other commands for one unit or responder."""

from typing import Annotated, Literal

import typer

from tocsin_cli.commands.incidents import IncidentName
from tocsin_cli.link import Link, linked
from tocsin_cli.ordering import Kind, Why, at_scene, centre_of, members, order_member, whole_roster
from tocsin_cli.output import JsonFlag, print_json, print_rows, say
from tocsin_common.events import orders
from tocsin_common.operations import WITH_A_PATIENT, Proposal
from tocsin_common.structure import Status
from tocsin_console.model.incidents import View

_NAMED = "Its id or an alias, or CENTRE/ID where several centres have it."
UnitName = Annotated[str, typer.Argument(metavar="UNIT", help=_NAMED)]
ResponderName = Annotated[str, typer.Argument(metavar="RESPONDER", help=_NAMED)]
AtIncident = Annotated[str | None, typer.Argument(help="Only those at this incident.")]
OnlyFree = Annotated[bool, typer.Option("--free", help="Only those that can be sent.")]

unit = typer.Typer(no_args_is_help=True, help="Set a unit's status; move, move up or release it.")
responder = typer.Typer(no_args_is_help=True, help="Send, release or stand down a responder.")


def units(incident: AtIncident = None, free: OnlyFree = False, as_json: JsonFlag = False) -> None:
    """List the units, each with its state and its incident."""
    rows = _listed("unit", incident, free)
    if not as_json:
        rows = [each | {"flags": _flags(each)} for each in rows]
    columns = ("id", "type", "agency", "state", "status", "page", "incident", "task", "flags")
    print_rows(rows, _with_centre(columns, rows), as_json, "There is no such unit.")


def responders(
    incident: AtIncident = None, free: OnlyFree = False, as_json: JsonFlag = False
) -> None:
    """List the responders, each with their state and their incident."""
    rows = _listed("responder", incident, free)
    columns = ("id", "designation", "agency", "available", "state", "incident", "role")
    print_rows(rows, _with_centre(columns, rows), as_json, "There is no such responder.")


def dispatch(
    incident: IncidentName, name: UnitName, why: Why = "", as_json: JsonFlag = False
) -> None:
    """Send a unit to an incident, and page it. The status is 1 if that is refused."""
    _show(order_member("unit", name, orders.DispatchUnit, incident, why=why), as_json)


def propose(incident: IncidentName, as_json: JsonFlag = False) -> None:
    """Show the free units that the incident's run cards ask for. Nothing is sent."""
    _show_proposal(at_scene(incident, orders.ProposeUnits).proposal, as_json)


def confirm(
    incident: IncidentName,
    proposal: Annotated[
        str | None, typer.Option(metavar="ID", help="Refuse if the proposal is no longer this one.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Send the units that are proposed, and list all that the incident now has."""
    units(at_scene(incident, orders.ConfirmProposal, proposal=proposal).incident, as_json=as_json)


@unit.command("status")
def set_status(
    name: UnitName,
    status: Annotated[Status, typer.Argument(help="`available` also puts it back in service.")],
    incident: Annotated[str | None, typer.Option(help="Needed if it is at none yet.")] = None,
    why: Why = "",
    as_json: JsonFlag = False,
    *,
    to: Annotated[str | None, typer.Option(metavar="HOSPITAL", help="Of a transport.")] = None,
) -> None:
    """Set a unit's status."""
    row = order_member(
        "unit", name, orders.SetUnitStatus, incident, status=status, destination=to, why=why
    )
    _show(row, as_json)


@unit.command("move")
def move(name: UnitName, incident: IncidentName, why: Why = "", as_json: JsonFlag = False) -> None:
    """Take a unit from the incident that has it, and send it to this one."""
    _show(order_member("unit", name, orders.MoveUnit, incident, why=why), as_json)


@unit.command("move-up")
def move_up(
    name: UnitName,
    station: Annotated[str, typer.Argument(help="The name of a station or post.")],
    why: Why = "",
    as_json: JsonFlag = False,
) -> None:
    """Page a free unit to stand by at another station."""
    _show(order_member("unit", name, orders.MoveUpUnit, station=station, why=why), as_json)


@unit.command("arrived")
def arrived(name: UnitName, as_json: JsonFlag = False) -> None:
    """Say that a unit has reached the station to which it was to move up."""
    _show(order_member("unit", name, orders.ReportMoveUp, stage="there"), as_json)


@unit.command("return")
def end_move_up(name: UnitName, why: Why = "", as_json: JsonFlag = False) -> None:
    """End a unit's move-up, and page it back to its own station."""
    _show(order_member("unit", name, orders.EndMoveUp, why=why), as_json)


@unit.command("release")
def release_unit(name: UnitName, why: Why = "", as_json: JsonFlag = False) -> None:
    """Release a unit from its incident."""
    _show(order_member("unit", name, orders.ReleaseUnit, why=why), as_json)


@responder.command("dispatch")
def dispatch_responder(
    incident: IncidentName,
    name: ResponderName,
    role: Annotated[str | None, typer.Option(help="Such as `safety officer`.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Send a responder to an incident, and page them."""
    _show(order_member("responder", name, orders.DispatchResponder, incident, role=role), as_json)


@responder.command("release")
def release_responder(name: ResponderName, why: Why = "", as_json: JsonFlag = False) -> None:
    """Release a responder from their incident."""
    _show(order_member("responder", name, orders.ReleaseResponder, why=why), as_json)


@responder.command("status")
def set_responder_status(
    name: ResponderName,
    status: Literal["en-route", "staging", "at-scene", "available"],
    why: Why = "",
    as_json: JsonFlag = False,
) -> None:
    """Set the status of a responder who was sent without a unit."""
    row = order_member("responder", name, orders.SetResponderStatus, status=status, why=why)
    _show(row, as_json)


@responder.command("available")
def set_available(
    name: ResponderName, answer: Literal["yes", "no"], as_json: JsonFlag = False
) -> None:
    """Say whether a responder can be called out."""
    row = order_member("responder", name, orders.SetAvailability, available=answer == "yes")
    _show(row, as_json)


def _listed(kind: Kind, incident: str | None, free: bool) -> list[View]:
    async def fetch(link: Link) -> list[View]:
        if incident is None:
            return await whole_roster(link, kind)
        view = await link.incident(incident)
        return await members(link, kind, [centre_of(link, view)], view["id"])

    return [each for each in linked(fetch) if each["free"] or not free]


def _with_centre(columns: tuple[str, ...], rows: list[View]) -> tuple[str, ...]:
    return ("centre", *columns) if len({each["centre"] for each in rows}) > 1 else columns


def _flags(row: View) -> list[str]:
    flags = (
        row["overdue"] and f"overdue: {row['overdue']}",
        row["stale"] and f"position {row['position_age_s'] // 60} min old",
        not row["listed"] and "not in the roster",
        _move_up(row),
        _transport(row),
        row["note"],
        row["questioned"],
    )
    return [each for each in flags if each]


def _transport(row: View) -> str | None:
    trips = row["times"]["transports"] if row.get("status") in WITH_A_PATIENT else ()
    to = trips[-1]["destination"] if trips else None
    origin = row["transport_for"]
    return ", ".join(filter(None, (origin and f"patient from {origin}", to and f"to {to}"))) or None


def _move_up(row: View) -> str | None:
    if not (move_up := row.get("move_up")):
        return None
    return f"{'moved' if move_up['stage'] == 'there' else 'moving'} up to {move_up['station']}"


def _show(row: View, as_json: bool) -> None:
    if as_json:
        print_json(row)
        return
    status = row.get("status") or row["progress"] or row["state"]
    status = status if row.get("available", True) else "not available"
    where = ", ".join(filter(None, (row["incident"], _move_up(row), _transport(row))))
    say(f"{row['id']} is {status}" + (f" ({where})." if where else "."))


def _show_proposal(proposal: Proposal | None, as_json: bool) -> None:
    if proposal is None or proposal.state != "open":
        say("Its run cards ask for nothing more.")
    elif as_json:
        print_json(proposal)
    else:
        rows = (each.model_dump() for each in proposal.units)
        print_rows(rows, ("unit", "type", "agency", "why"), False, "No suitable unit is free.")
        if proposal.note:
            say(proposal.note, "yellow")
        if proposal.units:
            say(f"To send them: tocsin confirm {proposal.incident} --proposal {proposal.id}")
        if proposal.ways_out:
            say(f"Or choose with `tocsin way-out {proposal.incident} WAY`:")
            for way in proposal.ways_out:
                say(f"  {way.id}  {way.label}")
