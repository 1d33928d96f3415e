"""The commands for one incident's scene: command, tasks, aid, relations and the roll call."""

from collections.abc import Iterable
from typing import Annotated

import typer

from tocsin_cli.commands.incidents import IncidentName
from tocsin_cli.ordering import Why, at_scene
from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail, print_json, print_rows, say
from tocsin_common.events import orders
from tocsin_common.events.asks import Answer, AnswerAsk, AskNeighbour
from tocsin_common.model import ServiceName
from tocsin_common.operations import RelationName, TaskStage
from tocsin_common.value import Value
from tocsin_console.model.operations.paging import UNREACHED
from tocsin_console.model.operations.scene import Scene

TaskName = Annotated[str, typer.Argument(metavar="TASK", help="Its id, or its name.")]

task = typer.Typer(no_args_is_help=True, help="List, add, move on or cancel an incident's tasks.")
aid = typer.Typer(no_args_is_help=True, help="Raise the alarm, or ask neighbours for units.")


def command(
    incident: IncidentName,
    responder: Annotated[str | None, typer.Argument(help="Who takes command.")] = None,
    relieves: Annotated[str | None, typer.Option(help="Who hands it over.")] = None,
    why: Why = "",
    as_json: JsonFlag = False,
) -> None:
    """Show the chain of command, or put a responder in charge."""
    if relieves and responder is None:
        fail("name who takes command", WRONG_USAGE)
    order = None if responder is None else orders.TakeCommand
    scene = at_scene(incident, order, commander=responder, relieves=relieves, why=why)
    columns = ("responder", "in_charge", "follows", "role", "units", "tasks", "agencies")
    _print(scene.chart, columns, as_json, "No responder is at the incident.")


@task.command("list")
def list_tasks(incident: IncidentName, as_json: JsonFlag = False) -> None:
    """List the tasks."""
    _print_tasks(at_scene(incident), as_json)


@task.command("add")
def add_task(
    incident: IncidentName,
    name: str,
    unit: Annotated[list[str] | None, typer.Option(help="It can be repeated.")] = None,
    responder: Annotated[list[str] | None, typer.Option(help="It can be repeated.")] = None,
    commander: Annotated[str | None, typer.Option(help="If not whoever is in charge.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Add a task."""
    staff = {"units": unit or (), "responders": responder or (), "commander": commander}
    _print_tasks(at_scene(incident, orders.CreateTask, name=name, **staff), as_json)


@task.command("set")
def set_task(
    incident: IncidentName, name: TaskName, state: TaskStage, as_json: JsonFlag = False
) -> None:
    """Move a task to its next state."""
    id = _task_id(incident, name)
    _print_tasks(at_scene(incident, orders.MoveTask, task=id, state=state), as_json)


@task.command("cancel")
def cancel_task(
    incident: IncidentName, name: TaskName, why: Why = "", as_json: JsonFlag = False
) -> None:
    """Call a task off."""
    id = _task_id(incident, name)
    _print_tasks(at_scene(incident, orders.CancelTask, task=id, why=why), as_json)


@aid.command("list")
def list_aid(incident: IncidentName, as_json: JsonFlag = False) -> None:
    """List the requests for aid."""
    _print_aid(at_scene(incident), as_json)


@aid.command("request")
def request_aid(
    incident: IncidentName,
    type: Annotated[ServiceName | None, typer.Option(help="If not the leading service.")] = None,
    level: Annotated[int | None, typer.Option(help="If not the next alarm level.")] = None,
    mutual: Annotated[bool, typer.Option("--mutual", help="Propose neighbours' units.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Raise the alarm level, or open it to neighbours. `tocsin propose` shows the units."""
    _print_aid(
        at_scene(incident, orders.RequestAid, type=type, level=level, mutual=mutual), as_json
    )
    if mutual:
        say("This asks no neighbour yet: confirm a proposal, or use `tocsin aid ask`.", "yellow")


@aid.command("ask")
def ask_neighbour(
    incident: IncidentName,
    neighbour: Annotated[str, typer.Argument(help="An agency's id or alias.")],
    unit_type: Annotated[str, typer.Argument(metavar="TYPE", help="Such as ambulance.")],
    count: Annotated[int, typer.Option(help="How many.")] = 1,
    as_json: JsonFlag = False,
) -> None:
    """Ask a neighbour for units, whatever the run cards ask for."""
    wanted = {"neighbour": neighbour, "unit_type": unit_type, "count": count}
    _print_asks(at_scene(incident, AskNeighbour, **wanted), as_json)


@aid.command("asks")
def list_asks(incident: IncidentName, as_json: JsonFlag = False) -> None:
    """List what neighbours were asked for, and what has come of it."""
    _print_asks(at_scene(incident), as_json)


@aid.command("answer")
def answer_ask(
    incident: IncidentName,
    ask: Annotated[str, typer.Argument(help="The ask's id.")],
    state: Annotated[Answer, typer.Argument(help="`ended` withdraws the ask.")],
    count: Annotated[int | None, typer.Option(help="If the neighbour sends fewer.")] = None,
    why: Why = "",
    as_json: JsonFlag = False,
) -> None:
    """Record what a neighbour has answered."""
    _print_asks(at_scene(incident, AnswerAsk, ask=ask, state=state, count=count, why=why), as_json)


@aid.command("end")
def end_aid(incident: IncidentName, id: str, as_json: JsonFlag = False) -> None:
    """End a request, and what was asked for it. Units that came stay until released."""
    _print_aid(at_scene(incident, orders.EndAid, aid=id), as_json)


def relations(
    incident: IncidentName,
    source: Annotated[str | None, typer.Argument(help="Such as a task's id.")] = None,
    relation: Annotated[RelationName | None, typer.Argument(help="Such as `deploy`.")] = None,
    target: Annotated[str | None, typer.Argument(help="Such as a unit's id.")] = None,
    end: Annotated[bool, typer.Option("--end", help="End it.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """List the relations that hold at an incident, or begin or end one."""
    if target is None and (source is not None or end):
        fail("give the source, the relation and the target", WRONG_USAGE)
    order = None if target is None else orders.Relate
    link = {"source": source, "relation": relation, "target": target}
    scene = at_scene(incident, order, holds=not end, **link)
    _print(scene.relations, tuple(link), as_json, "No relation holds.")


def roll_call(
    incident: IncidentName,
    start: Annotated[bool, typer.Option("--start", help="Begin a new one.")] = False,
    answer: Annotated[
        str | None, typer.Option(metavar="ID", help="A unit or responder that has answered.")
    ] = None,
    as_json: JsonFlag = False,
    *,
    account_for: Annotated[
        str | None, typer.Option(metavar="ID", help="One that is silent but safe; give --why.")
    ] = None,
    why: Why = "",
) -> None:
    """Show the latest roll call, begin one, note an answer, or account for a silent crew."""
    scene = at_scene(incident, orders.StartRollCall if start else None)
    if answer is not None:
        scene = at_scene(scene.incident, orders.AnswerRollCall, member=answer)
    if account_for is not None:
        scene = at_scene(scene.incident, orders.AccountForCrew, member=account_for, why=why)
    if scene.roll_call is None:
        say("There has been no roll call.")
    elif as_json:
        print_json(scene.roll_call)
    else:
        _print([scene.roll_call], ("state", "missing", "answered"), False, "")
        for each in scene.roll_call.accounted_for:
            say(f"{each.by} accounts for {each.member}: {each.why}")


def _task_id(incident: str, name: str) -> str:
    live = [each for each in at_scene(incident).tasks if not each.ended]
    found = [each.id for each in live if each.name.casefold() == name.strip().casefold()]
    if len(found) > 1:
        fail(f"several tasks have that name; choose from {', '.join(found)}", WRONG_USAGE)
    return found[0] if found else name


def _print_tasks(scene: Scene, as_json: bool) -> None:
    columns = ("id", "name", "state", "ended", "commander", "units", "responders")
    _print(scene.tasks, columns, as_json, "It has no task.")


def _print_aid(scene: Scene, as_json: bool) -> None:
    columns = ("id", "type", "level", "mutual", "ended", "agencies")
    _print(scene.aid, columns, as_json, "No aid has been requested.")


def _print_asks(scene: Scene, as_json: bool) -> None:
    columns = ("id", "agency", "count", "type", "units", "state", "page")
    _print(scene.asks, columns, as_json, "No neighbour has been asked.")
    for each in scene.asks:
        if each.page in UNREACHED:
            say(f"Tocsin has not reached {each.name}: call them for {each.what}.", "yellow")


def _print(things: Iterable[Value], columns: tuple[str, ...], as_json: bool, empty: str) -> None:
    print_rows((each.model_dump() for each in things), columns, as_json, empty)
