"""`tocsin dead-letters`: what was rejected and why, and sending it again."""

from typing import Annotated

import typer

from tocsin_cli.link import Link, linked, user
from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail, print_rows, say
from tocsin_common.clock import wall_clock
from tocsin_common.events import Event
from tocsin_common.events.dead_letters import DeadLetterDismissed, DeadLetterResent
from tocsin_console.model.letters import Filed, list_letters
from tocsin_console.model.outcomes import has_seen


def dead_letters(
    resend: Annotated[
        str | None, typer.Option(metavar="ID", help="Send this one again; its id's start will do.")
    ] = None,
    mended: Annotated[
        typer.FileBinaryRead | None,
        typer.Option(metavar="FILE", help="With --resend: send this in its place; - reads input."),
    ] = None,
    dismiss: Annotated[
        str | None, typer.Option(metavar="ID", help="Take this one off the list; it is kept.")
    ] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="List those resent or dismissed too.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """List the records that were rejected, each with its reason, or resend or dismiss one."""
    if dismiss:
        if resend or mended:
            fail("give either --dismiss or --resend", WRONG_USAGE)
        linked(lambda link: _dismiss(link, dismiss))
        say("Dismissed.")
        return
    if resend:
        content = mended.read() if mended else None
        say(f"Resent to {linked(lambda link: _resend(link, resend, content))}.")
        return
    if mended:
        fail("--mended needs --resend ID", WRONG_USAGE)

    async def fetch(link: Link) -> list[Filed]:
        return await list_letters(await link.db())

    rows = [_row(each, as_json) for each in linked(fetch) if everything or each.is_open]
    columns = ("id", "at", "where", "reason", "raw", *(["incidents"] if everything else []))
    print_rows(rows, columns, as_json, "Nothing is rejected.")


def _row(filed: Filed, whole: bool) -> dict[str, object]:
    row = filed._asdict() | filed.letter.model_dump(exclude={"why"})
    del row["letter"], row["seq"]
    if whole:
        return row
    at = f"{filed.at.astimezone():%F %T}"
    return row | {"id": filed.id[:10], "at": at, "raw": filed.letter.raw[:200]}


async def _one(link: Link, id: str) -> Filed:
    found = await list_letters(await link.db(), id)
    if len(found) != 1:
        fail(f"{len(found) or 'no'} dead letters have an id that starts with {id!r}")
    return found[0]


async def _dismiss(link: Link, id: str) -> None:
    if (filed := await _one(link, id)).is_open:
        dismissed = DeadLetterDismissed(letter=filed.id, by=user())
        await link.publisher.publish(
            note := Event.first("cli", filed.centre, dismissed, wall_clock())
        )
        await link.until(lambda db: has_seen(db, [note.id]), "the record")


async def _resend(link: Link, id: str, content: bytes | None) -> str:
    filed = await _one(link, id)
    try:
        record = filed.record(content)
    except ValueError as error:
        fail(f"{error} with --mended")
    note = Event.first(
        "cli", filed.centre, DeadLetterResent(letter=filed.id, by=user()), wall_clock()
    )
    await link.publisher.send([record])
    await link.publisher.publish(note)
    await link.until(lambda db: has_seen(db, [note.id]), "the record")
    return record.topic
