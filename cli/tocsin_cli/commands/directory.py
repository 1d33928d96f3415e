"""`tocsin directory`: listing and changing the running directory."""

import asyncio
from pathlib import Path
from typing import Annotated

import typer
import yaml

from tocsin_cli.link import Link, linked, user
from tocsin_cli.output import REFUSED, WRONG_USAGE, JsonFlag, fail, print_json, print_rows, say
from tocsin_common.centre import Centre, CentreFileError, load_centre, load_centres
from tocsin_common.centre.directory import Entry
from tocsin_common.centre.entries import Written, listed, written
from tocsin_common.centre.entry_table import read_entries
from tocsin_common.centre.text import read_text
from tocsin_common.events import directory as told
from tocsin_console.model.directory import listings_of

directory = typer.Typer(no_args_is_help=True, help="List and change the running directory.")

EntryId = Annotated[str, typer.Argument(metavar="ENTRY", help="An entry's id.")]
Which = Annotated[
    str | None, typer.Option("--centre", help="A centre's id or file, where several run.")
]


def chosen_centre(link: Link, which: str | None) -> Centre:
    centres = link.centres()
    if which and which not in centres and Path(which).is_file():
        which = load_centre(Path(which)).id
    found = [each for each in centres.values() if which in (None, each.id)]
    if len(found) != 1:
        fail(f"give --centre, one of {', '.join(centres)}", WRONG_USAGE)
    return found[0]


@directory.command("list")
def list_entries(centre: Which = None, as_json: JsonFlag = False) -> None:
    """List the entries, with the secrets in their contacts hidden."""

    async def work(link: Link) -> dict[str, Written]:
        return await listings_of(await link.db(), chosen_centre(link, centre))

    columns = ("id", "role", "hours", "response_delay", "default")
    print_rows(linked(work).values(), columns, as_json, "The directory is empty.")


@directory.command()
def put(
    file: Annotated[Path, typer.Argument(help="One entry, in YAML or JSON.")],
    centre: Which = None,
    as_json: JsonFlag = False,
) -> None:
    """Add an entry, or replace the one with its id."""
    try:
        # The base loader keeps the postal code 02134 as it is written.
        fields = yaml.load(read_text(file), yaml.BaseLoader)
    except CentreFileError as error:
        fail(str(error), WRONG_USAGE)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        fail(f"{file} is not YAML or JSON; see line {mark.line + 1 if mark else 1}", WRONG_USAGE)
    if not isinstance(fields, dict) or "id" not in fields:
        fail(f"{file} must hold the keys of one entry, with its `id`", WRONG_USAGE)
    given = {key: value for key, value in fields.items() if value not in ("", "null")}
    _send(told.PutEntry(entry=str(fields["id"]), fields=given, by=user()), centre, as_json)


@directory.command()
def remove(entry: EntryId, centre: Which = None, as_json: JsonFlag = False) -> None:
    """Remove an entry. A chain that is calling it moves on after that attempt."""
    _send(told.RemoveEntry(entry=entry, by=user()), centre, as_json)


@directory.command()
def delay(
    entry: EntryId,
    duration: Annotated[str, typer.Argument(help="Such as 20s or 15m.")],
    centre: Which = None,
    as_json: JsonFlag = False,
) -> None:
    """Set an entry's response delay."""
    _send(told.SetResponseDelay(entry=entry, response_delay=duration, by=user()), centre, as_json)


@directory.command()
def override(
    entry: EntryId,
    start: Annotated[str | None, typer.Option(help="Such as 2026-03-10T18:00.")] = None,
    end: Annotated[str | None, typer.Option(help="With no offset, by the entry's clock.")] = None,
    person: Annotated[str | None, typer.Option(help="Who stands in.")] = None,
    contact: Annotated[list[str] | None, typer.Option(help="Theirs; may be repeated.")] = None,
    absent: Annotated[bool, typer.Option("--absent", help="Nobody is on duty.")] = False,
    clear: Annotated[bool, typer.Option("--clear", help="Drop all its overrides.")] = False,
    centre: Which = None,
    as_json: JsonFlag = False,
) -> None:
    """Put someone else on call for a while, or nobody."""
    if any((start, end, person, contact, absent)) if clear else not (start and end):
        fail("give --start and --end with who stands in, or --clear alone", WRONG_USAGE)
    fields: Written = {"start": start, "end": end, "person": person}
    fields |= {"contacts": contact or [], "absent": absent}
    command = told.OverrideEntry(entry=entry, override=None if clear else fields, by=user())
    _send(command, centre, as_json)


@directory.command("import")
def import_table(
    file: Annotated[Path, typer.Argument(help="A CSV table, one entry a row.")],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Only show what is read; needs no running stack.")
    ] = False,
    centre: Which = None,
    as_json: JsonFlag = False,
) -> None:
    """Add or replace the table's entries. Their rotations and overrides, and all others, stay."""

    async def work(link: Link) -> list[tuple[int, Entry | str]]:
        own = chosen_centre(link, centre)
        rows = _read(file, own.region)
        puts = [
            told.PutEntry(entry=each.id, fields=written(each), keep_schedule=True, by=user())
            for _, each in rows
            if isinstance(each, Entry)
        ]
        for at in range(0, len(puts), 50):
            await asyncio.gather(*(link.command(own.id, each) for each in puts[at : at + 50]))
        return rows

    rows = _read(file, _region(centre)) if dry_run else linked(work)
    shown = [
        {"line": line} | ({"error": each} if isinstance(each, str) else listed(each))
        for line, each in rows
    ]
    print_rows(shown, ("line", "id", "role", "default", "error"), as_json, "The table has no row.")
    if rejected := sum("error" in row for row in shown):
        fail(f"rows rejected: {rejected} of {len(shown)}", REFUSED)


def _region(file: str | None) -> str:
    try:
        return next(iter(load_centres([Path(file)] if file else []).values())).region
    except CentreFileError as error:
        fail(str(error), WRONG_USAGE)


def _read(file: Path, region: str) -> list[tuple[int, Entry | str]]:
    try:
        return list(read_entries(file, region))
    except ValueError as error:
        fail(str(error), WRONG_USAGE)


def _send(command: told.DirectoryCommand, centre: str | None, as_json: bool) -> None:
    decision = linked(lambda link: link.command(chosen_centre(link, centre).id, command))
    if as_json:
        print_json({"id": command.entry, "accepted": decision.accepted})
    else:
        say(f"Changed: {command.entry}.")
