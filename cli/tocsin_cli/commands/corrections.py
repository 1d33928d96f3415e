"""`tocsin correct`, `change` and `corrections`: a dispatcher's word over the classifier's."""

import math
import sys
from collections.abc import Iterable, Sequence
from typing import Annotated, Any, get_args

import typer
import yaml

from tocsin_cli.commands.incidents import IncidentName, change_incident
from tocsin_cli.link import Link, linked, user
from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail, print_json, print_rows, say
from tocsin_common.events.incidents import MAX_ADDRESS, ChangeIncident, CorrectMessage
from tocsin_common.model import Incident, MessageType, Placed, ServiceName
from tocsin_console.csv_text import Row, csv_lines
from tocsin_console.model.corrections import doubtful_messages, list_corrections
from tocsin_console.model.incidents import View
from tocsin_console.model.training_rows import (
    TRAINING_COLUMNS,
    centres_with_incidents,
    training_rows,
)

_TYPES, _SERVICES = get_args(MessageType), get_args(ServiceName)

Level = Annotated[int | None, typer.Option(min=1, max=5, help="From 1 (routine) to 5.")]
Names = Annotated[list[str] | None, typer.Option(metavar="A,B", help="Replaces them all.")]
Degrees = Annotated[
    float | None, typer.Option(min=-180, max=180, help="A position alone gets its nearest address.")
]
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
    address: Annotated[
        str | None, typer.Option(help="Alone, it is looked up.", show_default=False)
    ] = None,
    lat: Degrees = None,
    lon: Degrees = None,
    unplaced: Annotated[
        bool, typer.Option("--unplaced", help="Take an unsure address with no position.")
    ] = False,
) -> None:
    """Correct an open incident's place, urgency, services (the leading one first) or keywords."""
    needed = tuple(_chosen(each, _SERVICES, "service") for each in _split(services or ()))
    if (lat is None) != (lon is None) or math.isnan((lat or 0) + (lon or 0)):
        fail("give both --lat and --lon, in degrees", WRONG_USAGE)
    if address is not None and not 0 < len(address.strip()) <= MAX_ADDRESS:
        fail(f"--address takes 1 to {MAX_ADDRESS} characters", WRONG_USAGE)
    moves = address is not None or lat is not None
    if urgency is None and not needed and keywords is None and not moves:
        fail(
            "give --urgency, --services or --keywords, or --address or --lat and --lon", WRONG_USAGE
        )
    words = None if keywords is None else tuple("-".join(each.split()) for each in _split(keywords))

    seen = Placed.model_validate(linked(lambda link: link.incident(incident))) if moves else None

    def command(id: str) -> ChangeIncident:
        return ChangeIncident(
            incident=id,
            urgency=urgency,
            services=needed or None,
            keywords=words,
            address=address and address.strip(),
            lat=lat,
            lon=lon,
            keep_unplaced=unplaced,
            seen_place=seen,
            by=user(),
            why=why,
        )

    view = change_incident(incident, command, "is changed", as_json)
    if moves:
        after = Incident.model_validate(view)
        say(f"Its place is now {after.place_in_words()}.")
        for flag in after.flags:
            if flag.is_about_place or flag.code == "possible-duplicate":
                say(f"{flag.code}: {flag.detail}")


def corrections(
    doubtful: Annotated[
        bool, typer.Option("--doubtful", help="List flagged lines that nobody has reviewed.")
    ] = False,
    export: Annotated[
        bool, typer.Option("--export", help="Print them as YAML for the centre file.")
    ] = False,
    of: Annotated[str | None, typer.Option(metavar="CENTRE", help="Only this centre's.")] = None,
    as_json: JsonFlag = False,
    training: Annotated[
        bool,
        typer.Option("--training", help="Print those of urgency and services, as CSV for `learn`."),
    ] = False,
) -> None:
    """List the corrections of messages, oldest first, or export those of incidents."""
    if training:
        if doubtful or export:
            fail("--training goes with neither --doubtful nor --export", WRONG_USAGE)
        _print_training_rows(of, as_json)
        return
    if export and (doubtful or as_json):
        fail("--export goes with neither --doubtful nor --json", WRONG_USAGE)

    async def fetch(link: Link) -> list[View]:
        _require_centre(link, of)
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


def _require_centre(link: Link, of: str | None) -> None:
    if of and link.settings.centres and of not in (known := link.centres()):
        fail(f"there is no centre {of!r}; choose from {', '.join(known)}", WRONG_USAGE)


def _print_training_rows(of: str | None, as_json: bool) -> None:
    async def fetch(link: Link) -> list[Row]:
        _require_centre(link, of)
        db = await link.db()
        if len(centres := [of] if of else await centres_with_incidents(db)) > 1:
            fail(f"each centre has its own history: add --of {' or '.join(centres)}", WRONG_USAGE)
        return await training_rows(db, centres[0]) if centres else []

    rows = linked(fetch)
    if as_json:
        for row in rows:
            print_json(dict(zip(TRAINING_COLUMNS, row, strict=True)))
    else:
        sys.stdout.buffer.write(csv_lines([TRAINING_COLUMNS, *rows]).encode("utf-8-sig"))
    if not rows:
        say("No incident's urgency or services have been corrected yet.")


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
