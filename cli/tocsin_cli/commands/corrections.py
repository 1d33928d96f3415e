"""`tocsin correct`, `change` and `corrections`: a dispatcher's word over the classifier's."""

import sys
from collections.abc import Iterable, Sequence
from typing import Annotated, Any, get_args

import typer
import yaml

from tocsin_cli.commands.incidents import IncidentName, change_incident
from tocsin_cli.link import Link, linked, user
from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail, print_json, print_rows, say
from tocsin_common.events.incidents import ChangeIncident, CorrectMessage
from tocsin_common.model import MessageType, ServiceName
from tocsin_console.model.corrections import doubtful_messages, list_corrections
from tocsin_console.model.incidents import View

_TYPES, _SERVICES = get_args(MessageType), get_args(ServiceName)

Level = Annotated[int | None, typer.Option(min=1, max=5, help="From 1 (routine) to 5.")]
Names = Annotated[list[str] | None, typer.Option(metavar="A,B", help="Replaces them all.")]
Why = Annotated[str, typer.Option(help="A reason, for the timeline.", show_default=False)]


def correct(
    incident: IncidentName,
    message: Annotated[str, typer.Argument(help="The message's id.")],
    type: Annotated[str, typer.Argument(help=f"One of {', '.join(_TYPES)}.")],
    kind: Annotated[str | None, typer.Option(help="Such as mutual-aid.")] = None,
    criticality: Level = None,
    why: Why = "",
    as_json: JsonFlag = False,
) -> None:
    """Correct a logged message's type, or confirm it by giving the type that it has."""
    wanted = _chosen(type, _TYPES, "type")

    async def send(link: Link) -> View:
        view = await link.incident(incident)
        command = CorrectMessage(
            incident=view["id"],
            message=message,
            type=wanted,
            kind=kind,
            criticality=criticality,
            by=user(),
            why=why,
        )
        decision = await link.command(view["centre"], command)
        made = await list_corrections(await link.db(), str(decision.result["incident"]))
        return [each for each in made if each["message"] == message][-1]

    view = linked(send)
    if as_json:
        print_json(view)
    else:
        say(f"Message {message} is {view['why']}.")


def change(
    incident: IncidentName,
    urgency: Level = None,
    services: Names = None,
    keywords: Names = None,
    why: Why = "",
    as_json: JsonFlag = False,
) -> None:
    """Correct an open incident's urgency, services (the leading one first) or keywords."""
    needed = tuple(_chosen(each, _SERVICES, "service") for each in _split(services or ()))
    if urgency is None and not needed and keywords is None:
        fail("give --urgency, --services or --keywords", WRONG_USAGE)
    words = None if keywords is None else tuple("-".join(each.split()) for each in _split(keywords))

    def command(id: str) -> ChangeIncident:
        return ChangeIncident(
            incident=id,
            urgency=urgency,
            services=needed or None,
            keywords=words,
            by=user(),
            why=why,
        )

    change_incident(incident, command, "is changed", as_json)


def corrections(
    doubtful: Annotated[
        bool, typer.Option("--doubtful", help="List flagged lines that nobody has reviewed.")
    ] = False,
    export: Annotated[
        bool, typer.Option("--export", help="Print them as YAML for the centre file.")
    ] = False,
    of: Annotated[str | None, typer.Option(metavar="CENTRE", help="Only this centre's.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """List the corrections of messages, oldest first."""
    if export and (doubtful or as_json):
        fail("--export goes with neither --doubtful nor --json", WRONG_USAGE)

    async def fetch(link: Link) -> list[View]:
        if of and link.settings.centres and of not in (known := link.centres()):
            fail(f"there is no centre {of!r}; choose from {', '.join(known)}", WRONG_USAGE)
        return await (doubtful_messages if doubtful else list_corrections)(await link.db())

    views = [each for each in linked(fetch) if of in (None, each["centre"])]
    if export:
        if len(centres := sorted({each["centre"] for each in views})) > 1:
            fail(f"each centre has its own words: add --of {' or '.join(centres)}", WRONG_USAGE)
        sys.stdout.buffer.write(vocabulary_of(views).encode())
    elif doubtful:
        columns: tuple[str, ...] = ("incident", "message", "type", "text", "why")
        print_rows(views, columns, as_json, "No line is in doubt.")
    else:
        columns = ("incident", "message", "was", "type", "by", "text")
        print_rows(views, columns, as_json, "There is no correction yet.")


def vocabulary_of(corrections: Iterable[View]) -> str:
    """The `vocabulary` section that gives each line the type of its latest correction."""
    lines: dict[str, str] = {}
    for each in corrections:
        lines.pop(each["text"], None)
        lines[each["text"]] = each["type"]
    entries = yaml.safe_dump(lines, default_style='"', sort_keys=False, width=sys.maxsize)
    indented = "".join(f"      {line}\n" for line in entries.splitlines())
    return f"vocabulary:\n  messages:\n    lines:\n{indented}"


def _split(values: Iterable[str]) -> list[str]:
    return [part.strip().lower() for each in values for part in each.split(",") if part.strip()]


def _chosen(given: str, choices: Sequence[Any], what: str) -> Any:
    if given.lower() not in choices:
        fail(f"there is no {what} {given!r}; choose from {', '.join(choices)}", WRONG_USAGE)
    return given.lower()
